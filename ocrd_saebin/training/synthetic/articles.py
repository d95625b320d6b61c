"""Pages of scientific articles and of magazines. Each public function fills a new sheet, like those in `pages`."""

from collections.abc import Sequence
from itertools import pairwise

from numpy.random import Generator

from ..textures import log_uniform, pick
from . import prose
from .captions import caption
from .compositor import Align, Compositor
from .figures import POPULAR, SCIENTIFIC, Panel, figure
from .maths import formula
from .passages import Jargon, algorithm, items, paragraph, section
from .printed_tables import printed_table
from .sheet import Box, Sheet
from .typefaces import bold, italic
from .words import Face


def article(compositor: Compositor) -> None:
    """Set one or two columns with figures, tables and formulas, as LaTeX does."""
    rng, count = compositor.rng, pick(compositor.rng, [1, 2])
    editor = _Editor(compositor, SCIENTIFIC, maths=pick(rng, [0, 0.1, 0.3, 0.6, 0.8]))
    if count == 1 and rng.random() < 0.25:
        compositor.leading = rng.uniform(1.4, 2)
    page_width = rng.uniform(58, 66) if count == 2 else rng.uniform(49, 62)
    box = editor.type_area(page_width, rng.uniform(0.78, 0.86) if count == 2 else rng.uniform(0.56, 0.8))
    if rng.random() < 0.08:
        while box.height > 16 * compositor.em and (box.top < box.height or rng.random() < 0.7):
            box = box.below(editor.figure(box, 0.95))
        return
    if rng.random() < 0.1:
        box = box.below(editor.title(box))
    elif rng.random() < (0.3 if count == 2 else 0.5):
        box = box.below(editor.figure(box, 0.6) if rng.random() < 0.85 else editor.table(box))
    editor.columns(box, count)


def magazine(compositor: Compositor) -> None:
    """Set a page of a magazine or a report, with a headline, and pictures across columns or beside the text."""
    rng, editor = compositor.rng, _Editor(compositor, POPULAR, maths=0)
    compositor.justified, compositor.leading = rng.random() < 0.5, rng.uniform(1.1, 1.45)
    box, count = editor.type_area(rng.uniform(48, 68), rng.uniform(0.8, 0.92)), pick(rng, [1, 2, 2, 3, 3])
    if rng.random() < 0.4:
        box = box.below(prose.heading(compositor, box, 3.5))
    if rng.random() < 0.4:
        box = box.below(editor.figure(box, 0.6))
    elif rng.random() < 0.6:
        upper = box.above(box.top + rng.uniform(0.3, 0.6) * box.height)
        text, beside = _side_by_side(rng, upper, rng.uniform(0.35, 0.65), compositor.em)
        end = editor.figure(beside, 1, fills=True)
        compositor.paragraph(text.above(end))
        box = box.below(end + 0.3 * compositor.em)
    editor.columns(box, count)


class _Editor:
    """Chooses what comes next on a page. A method that returns a number gives the y at which the page goes on."""

    def __init__(self, compositor: Compositor, kinds: Sequence[Panel], maths: float) -> None:
        self.compositor, self.rng, self.kinds, self.maths = compositor, (rng := compositor.rng), kinds, maths
        self.em, self.body = (em := compositor.em), compositor.body
        compositor.vocabulary = Jargon(rng, compositor.script, 0.25 * maths)
        compositor.leading, compositor.space = rng.uniform(1.12, 1.3), rng.uniform(0.25, 0.35)
        compositor.justified = True
        compositor.indent = em * pick(rng, [0, 1, 1, 1.5, 1.5])
        self.numbered, self.chapter = pick(rng, [0, 0.5, 0.9, 1]), pick(rng, ["", "", f"{rng.integers(1, 9)}."])
        self.formula_indent = pick(rng, [None] * 6 + [2 * em])
        self.floats = pick(rng, [0.03, 0.12, 0.25]) * (1 - maths)  # The probability of a figure after a paragraph.

    def type_area(self, ems: float, share: float) -> Box:
        """Begin a sheet that is `ems` wide, with its head and foot. Return a type area of this share of its width."""
        rng, compositor, em, width = self.rng, self.compositor, self.em, ems * self.em
        compositor.sheet = Sheet(width, height := width * pick(rng, [1.294, 1.414]))
        left = (1 - share) * width * pick(rng, [0.5, 0.5, rng.uniform(0.35, 0.65)])
        box = Box(left, height * rng.uniform(0.07, 0.14), left + share * width, height * rng.uniform(0.82, 0.93))
        head, number_below = box.top - em * rng.uniform(1.3, 2.5), rng.random() < 0.5
        if rng.random() < (0.25 if number_below else 0.7):
            face = Face(pick(rng, [self.body.font, italic(self.body.font)]), 0.85 * em)
            ends = box.left + 3 * em * (not number_below), box.right - 3 * em
            align = pick(rng, [Align.LEFT, Align.CENTRE, Align.RIGHT])
            compositor.add("header", [compositor.text(face, *ends, head, rng.uniform(0.2, 0.8), align)])
            if rng.random() < 0.25:
                compositor.sheet.rule(Box(box.left, head + em / 2, box.right, head + em / 2))
        y = box.bottom + 2.5 * em if number_below else head
        align = Align.CENTRE if number_below else pick(rng, [Align.LEFT, Align.RIGHT])
        if rng.random() < 0.85:
            prose.lone_mark(compositor, "page-number", str(int(log_uniform(rng, 1, 200))), box, y, align)
        return box

    def title(self, box: Box) -> float:
        """Set the title, the authors and the abstract."""
        rng, compositor, em = self.rng, self.compositor, self.em
        face = compositor.sized(Face(pick(rng, [self.body.font, bold(self.body.font)]), em), 1.3, 2.1)
        y = compositor.block("heading", face, box, pick(rng, [1, 2, 2]), Align.CENTRE)
        for font in (self.body.font, italic(self.body.font)):
            y = compositor.block("paragraph", Face(font, em), box.below(y + em), pick(rng, [1, 2, 3]), Align.CENTRE)
        abstract = _narrowed(box.below(y + 1.5 * em), 0.8)
        return paragraph(compositor, abstract, Face(self.body.font, 0.9 * em), rng.integers(4, 12).item()) + 2 * em

    def columns(self, box: Box, count: int) -> None:
        rng, gutter = self.rng, self.em * self.rng.uniform(1, 2.4)
        edges = [box.left + number * (box.width + gutter) / count for number in range(count + 1)]
        for left, right in pairwise(edges):
            column = box._replace(left=left, right=right - gutter)
            if count > 1 and column.height > 18 * self.em and rng.random() < 0.3:
                column = column.below(self.figure(column, 0.7))
            if column.height > 20 * self.em and rng.random() < 0.15:
                column = prose.footnotes(self.compositor, column, Face(self.body.font, 0.8 * self.em))
            while self.compositor.room(column, self.body) > 0:
                column = column.below(self._passage(column))

    def figure(self, box: Box, most: float, fills: bool = False) -> float:
        """Set a figure of at most this share of the box's height, with its caption below, above or beside it."""
        rng, compositor, em = self.rng, self.compositor, self.em
        frame = box if fills else _narrowed(box, min(rng.uniform(0.5 if box.width > 28 * em else 0.75, 1.2), 1))
        height = max(min(frame.width * rng.uniform(0.33, 1.05), most * box.height - 4 * em), 7 * em)
        gap, after, place = em * rng.uniform(0.4, 1.8), em * rng.uniform(0.7, 2.4), rng.random()
        if place < 0.07 and box.width > 34 * em:
            text, frame = _side_by_side(rng, box, rng.uniform(0.3, 0.4), gap)
            end = figure(compositor, frame.above(box.top + height), self.kinds)
            return max(end, caption(compositor, text.above(end))) + after
        if place < (0.25 if self.kinds is POPULAR else 0.09):
            top = caption(compositor, box, most_lines=2) + gap / 2
            return figure(compositor, frame.below(top).above(top + height), self.kinds) + after
        end = figure(compositor, frame.above(box.top + height), self.kinds)
        if place > (0.85 if self.kinds is POPULAR else 0.97):
            return end + after
        text = _narrowed(box, pick(rng, [1, 1, 1, 1, 0.85])).below(end + gap)
        return caption(compositor, text, most_lines=4 if self.kinds is POPULAR else 10) + after

    def table(self, box: Box) -> float:
        rng, compositor, em = self.rng, self.compositor, self.em
        is_above, gap = rng.random() < 0.6, em * rng.uniform(0.4, 1.2)
        top = caption(compositor, box, of_table=True, most_lines=4) + gap if is_above else box.top
        frame = _narrowed(box, rng.uniform(0.7, 1) if box.width > 30 * em else 1)
        end = printed_table(compositor, frame.below(top).above(min(top + em * rng.uniform(6, 16), box.bottom - 3 * em)))
        end = end if is_above else caption(compositor, box.below(end + gap), of_table=True, most_lines=6)
        return end + em * rng.uniform(1, 2.2)

    def _passage(self, box: Box) -> float:
        """Set a paragraph, and what may follow it."""
        rng, compositor, em = self.rng, self.compositor, self.em
        has_formula = rng.random() < self.maths
        count = min(int(log_uniform(rng, *(1, 6) if has_formula else (2, 16))), compositor.room(box, self.body))
        lead = [compositor.vocabulary.word(Face(bold(self.body.font), em)) for _ in range(2 * (rng.random() < 0.1))]
        is_theorem = lead and rng.random() < self.maths
        face = Face(italic(self.body.font), em) if is_theorem else self.body
        indent = compositor.indent * (not lead and rng.random() > self.maths)
        box = box.below(paragraph(compositor, box, face, count, indent, lead))
        if has_formula:
            number = f"({self.chapter}{rng.integers(1, 40)})" if rng.random() < self.numbered else None
            skip = em * rng.uniform(0.35, 1.1)
            return formula(compositor, box.below(box.top + skip), number, self.formula_indent) + skip + 0.15 * em
        box = box.below(box.top + 0.6 * em * (not compositor.indent))
        if box.height > 16 * em and box.width > 12 * em:
            rest = box.below(box.top + em * rng.uniform(0.4, 1.5))
            if rng.random() < self.floats:
                return self.figure(rest, 0.9)
            if rng.random() < 0.09:
                return pick(rng, [items, items, algorithm])(compositor, rest)
            if rng.random() < 0.07 and box.width > 18 * em:
                return self.table(rest)
        return section(compositor, box) if box.height > 7 * em and rng.random() < 0.25 else box.top


def _narrowed(box: Box, share: float) -> Box:
    """Return the middle of the box, which has this share of its width."""
    inset = (1 - share) * box.width / 2
    return box._replace(left=box.left + inset, right=box.right - inset)


def _side_by_side(rng: Generator, box: Box, share: float, gap: float) -> tuple[Box, Box]:
    """Return this share of the box, at its left or its right, and the rest."""
    width = share * box.width - gap
    if rng.random() < 0.5:
        return box._replace(right=box.left + width), box._replace(left=box.left + width + gap)
    return box._replace(left=box.right - width), box._replace(right=box.right - width - gap)
