"""A page as its file stores it, through pikepdf. PDFium tells nothing of masks, and does not heed `/UserUnit`."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import pikepdf
import pypdfium2 as pdfium

POINTS_PER_INCH = 72


@dataclass(frozen=True)
class StoredImage:
    """An image or a mask that a page draws."""

    stream: Any
    matrix: pdfium.PdfMatrix  # from the unit square to the page
    is_mask: bool

    @property
    def is_stencil(self) -> bool:
        return bool(self.stream.get("/ImageMask", False))

    @property
    def size(self) -> tuple[int, int]:
        return int(self.stream.get("/Width", 0)), int(self.stream.get("/Height", 0))


@dataclass(frozen=True)
class StoredPage:
    inch: float  # in the page's units of length
    images: list[StoredImage]


def stored_page(page: pikepdf.Page) -> StoredPage:
    """Return the page's unit and its images, which can be read while its file is open."""
    unit: Any = page.obj.get("/UserUnit")
    page.externalize_inline_images(min_size=0)  # in memory only
    images = list(_images(page, page.obj.get("/Resources"), pdfium.PdfMatrix()))
    return StoredPage(POINTS_PER_INCH / (float(unit) if _is_number(unit) and unit > 0 else 1), images)


def _images(content: Any, resources: Any, matrix: pdfium.PdfMatrix, forms: tuple = ()) -> Iterator[StoredImage]:
    """Yield what a page or a form draws. `forms` are those that it lies in, since a damaged one may hold itself."""
    saved = []
    for instruction in pikepdf.parse_content_stream(content, "q Q cm gs Do"):
        operator, operands = str(instruction.operator), list(instruction.operands)
        if operator == "q":
            saved.append(matrix)
        elif operator == "Q" and saved:
            matrix = saved.pop()
        elif operator == "cm":
            matrix = _matrix(operands).multiply(matrix)
        elif operator == "Do" and operands:
            yield from _drawn(_entry(resources, "/XObject", operands[-1]), resources, matrix, forms)
        elif operator == "gs" and operands:
            soft_mask = _entry(resources, "/ExtGState", operands[-1], "/SMask", "/G")
            for image in _drawn(soft_mask, resources, matrix, forms):
                yield StoredImage(image.stream, image.matrix, is_mask=True)


def _drawn(part: Any, resources: Any, matrix: pdfium.PdfMatrix, forms: tuple) -> Iterator[StoredImage]:
    """Yield an image with its mask, or all that a form draws."""
    if not isinstance(part, pikepdf.Stream) or part.objgen in forms:
        return
    if part.get("/Subtype") == "/Form":
        inner = _matrix(list(part.get("/Matrix", []))).multiply(matrix)
        yield from _images(part, part.get("/Resources", resources), inner, (*forms, part.objgen))
    elif part.get("/Subtype") == "/Image":
        yield StoredImage(part, matrix, is_mask=False)
        if isinstance(mask := part.get("/SMask", part.get("/Mask")), pikepdf.Stream):  # an array names colours
            yield StoredImage(mask, matrix, is_mask=True)


def _entry(found: Any, *keys: Any) -> Any:
    """Return what the keys lead to through nested dictionaries, or None."""
    for key in keys:
        is_there = isinstance(found, pikepdf.Dictionary) and isinstance(key, str | pikepdf.Name)
        found = found.get(key) if is_there else None
    return found


def _matrix(numbers: list[Any]) -> pdfium.PdfMatrix:
    is_sound = len(numbers) == 6 and all(map(_is_number, numbers))
    return pdfium.PdfMatrix(*map(float, numbers)) if is_sound else pdfium.PdfMatrix()


def _is_number(value: Any) -> bool:
    return isinstance(value, int | Decimal)
