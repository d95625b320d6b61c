"""A page's content for a page that is made from it: without the text that is cut off, and perhaps without pictures."""

from dataclasses import dataclass, field
from typing import Any

import pikepdf
from pikepdf import ContentStreamInstruction, Dictionary, Name, Operator

SHOWING = {"Tj", "TJ", "'", '"'}
POSITIONING = {"BT", "Td", "TD", "Tm", "T*", "'", '"'}  # after these, text does not follow on what was shown before
FOR_HIDDEN_TEXT = {*SHOWING, *POSITIONING, *"ET Tc Tw Tz TL Tf Ts q Q cm BMC BDC EMC Do".split()}
INVISIBLE = b"3 Tr\n"


def rewritten(pdf: pikepdf.Pdf, page: Any, is_kept: list[bool], text_only: bool) -> tuple[bytes, Dictionary]:
    """Return the page's new content and resources. With `text_only`, they draw nothing but invisible text.

    `is_kept` has an entry for each of PDFium's text objects. Where those are not the page's strings, all text stays.
    """
    rewriter = _Rewriter(pdf, text_only, list(is_kept))
    result = rewriter.rewrite(page, page.get("/Resources", Dictionary()))
    return result if rewriter.strings == len(is_kept) or all(is_kept) else rewritten(pdf, page, [], text_only)


def copy_of(pdf: pikepdf.Pdf, stream: Any, content: bytes) -> pikepdf.Stream:
    """Return a new stream with this content, and with the other's entries."""
    entries = {key: value for key, value in stream.items() if key not in ("/Length", "/Filter", "/DecodeParms")}
    return pdf.make_stream(content, Dictionary(entries))


@dataclass
class _Rewriter:
    pdf: pikepdf.Pdf
    text_only: bool
    is_kept: list[bool]
    strings: int = 0  # how many it has met
    _forms: list[tuple[int, int]] = field(default_factory=list)  # those it is in, since a damaged one may hold itself

    def rewrite(self, owner: Any, resources: Any) -> tuple[bytes, Dictionary]:
        """Rewrite a page or a form. It goes backwards, since a string has to stay if a kept one follows on it."""
        drawn, instructions, is_followed = Dictionary(), [], False
        for instruction in reversed(_balanced(pikepdf.parse_content_stream(owner))):
            operator, operands = str(instruction.operator), list(instruction.operands)
            if self.text_only and operator not in FOR_HIDDEN_TEXT:
                continue
            if operator in SHOWING and operands and _has_letters(operands[-1]):
                self.strings += 1
                is_followed |= self.is_kept.pop() if self.is_kept else True
                if not is_followed:
                    nothing = pikepdf.Array() if operator == "TJ" else pikepdf.String("")
                    instruction = ContentStreamInstruction([*operands[:-1], nothing], Operator(operator))
            elif operator == "Do":
                if (part := self._part(operands, resources)) is None:
                    continue
                drawn[operands[-1]] = part
            is_followed &= operator not in POSITIONING
            instructions.append(instruction)
        kept = {key: value for key, value in resources.items() if not self.text_only or key in ("/Font", "/Properties")}
        content = INVISIBLE * self.text_only + pikepdf.unparse_content_stream(instructions[::-1])
        return content, Dictionary(kept | {"/XObject": drawn})

    def _part(self, operands: list[Any], resources: Any) -> Any:
        """Return what a `Do` is to draw: a rewritten form, an image, or None."""
        part = resources.get("/XObject", {}).get(str(operands[-1])) if operands else None
        if not isinstance(part, pikepdf.Stream) or part.objgen in self._forms:
            return None
        if part.get("/Subtype") != Name.Form:
            return None if self.text_only else part
        self._forms.append(part.objgen)
        content, own_resources = self.rewrite(part, part.get("/Resources", resources))
        self._forms.pop()
        form = copy_of(self.pdf, part, content)
        form.Resources = own_resources
        return form


def _balanced(instructions: list[Any]) -> list[Any]:
    """Return them with a `Q` for each `q`. One too many would undo the page's placement."""
    depth, kept = 0, []
    for instruction in instructions:
        step = {"q": 1, "Q": -1}.get(str(instruction.operator), 0)
        if depth + step >= 0:
            depth += step
            kept.append(instruction)
    return kept + depth * [ContentStreamInstruction([], Operator("Q"))]


def _has_letters(operand: Any) -> bool:
    strings = operand if isinstance(operand, pikepdf.Array) else [operand]
    return any(isinstance(string, pikepdf.String) and bytes(string) for string in strings)
