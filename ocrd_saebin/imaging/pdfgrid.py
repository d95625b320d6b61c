"""Where the scan lies on a PDF page, and how large its pixels are. Lengths are points, counted from the bottom left."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import TypeAlias

import pypdfium2 as pdfium
from pypdfium2 import raw

Box: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top

POINTS_PER_INCH = 72
DEFAULT_DPI = 300  # for a page that is not a scan
SCAN_SHARE = 0.5  # of a page with visible type, which images have to cover to count as its scan
LAYER_SHARE = 0.1  # of the scan; finer images that cover less are logos and stamps
COARSE_LAYER_DPI = 200  # layers below this are colours, shown through a finer mask whose size PDFium does not tell
SQUARE = 1.02  # a pixel whose sides differ by less is square but for rounding


@dataclass(frozen=True)
class Grid:
    """A part of the page, divided into pixels."""

    box: Box
    columns: int
    rows: int

    @property
    def dpi(self) -> float:
        return POINTS_PER_INCH * self.columns / (self.box[2] - self.box[0])


@dataclass(frozen=True)
class _Placed:
    """An image on the page, with its pixels to a point."""

    box: Box
    across: float
    up: float

    @property
    def dpi(self) -> int:
        return round(POINTS_PER_INCH * max(self.across, self.up))


def find_grid(page: pdfium.PdfPage) -> Grid:
    """All that is visible on the page, in the pixels of its scan. Empty margins around the scan are left out."""
    frame = page.get_bbox()
    visible = [part for part in page.get_objects() if _is_visible(part) and _area(_within(_box(part), frame))]
    images = [_place(part) for part in visible if isinstance(part, pdfium.PdfImage)]
    covered = sum(_area(_within(image.box, frame)) for image in images)
    has_type = any(part.type == raw.FPDF_PAGEOBJ_TEXT for part in visible)
    if not images or (has_type and covered < SCAN_SHARE * _area(frame)):
        return _snap(frame, _at_default_dpi(frame))
    lefts, bottoms, rights, tops = zip(*map(_box, visible), strict=True)
    return _snap(_within((min(lefts), min(bottoms), max(rights), max(tops)), frame), _scan_among(images))


def shrink(image: pdfium.PdfImage, points: float) -> None:
    """Move each edge of the image inwards, in memory only."""
    matrix = image.get_matrix().multiply(_to_page(image))
    x, y = (points / max(math.hypot(*side), 4 * points) for side in ((matrix.a, matrix.b), (matrix.c, matrix.d)))
    image.set_matrix(pdfium.PdfMatrix(1 - 2 * x, 0, 0, 1 - 2 * y, x, y).multiply(image.get_matrix()))


def _scan_among(images: list[_Placed]) -> _Placed:
    """The largest image of the finest resolution that covers much of the page, be it in strips."""
    areas: Counter[int] = Counter()
    for image in images:
        areas[image.dpi] += math.ceil(_area(image.box))
    finest = max(dpi for dpi, area in areas.items() if area >= LAYER_SHARE * max(areas.values()))
    scan = max((image for image in images if image.dpi == finest), key=lambda image: _area(image.box))
    layers = sum(_area(_within(image.box, scan.box)) > SCAN_SHARE * _area(scan.box) for image in images)
    return _at_default_dpi(scan.box) if layers > 1 and scan.dpi < COARSE_LAYER_DPI else scan


def _at_default_dpi(box: Box) -> _Placed:
    return _Placed(box, DEFAULT_DPI / POINTS_PER_INCH, DEFAULT_DPI / POINTS_PER_INCH)


def _snap(box: Box, scan: _Placed) -> Grid:
    """The box in whole pixels that coincide with the scan's. Oblong pixels, as a fax has, become square."""
    across, up = scan.across, scan.up
    if max(across, up) > SQUARE * min(across, up):
        across = up = max(across, up)
    x, y = scan.box[:2]
    left, right = (round((edge - x) * across) for edge in box[::2])
    bottom, top = (round((edge - y) * up) for edge in box[1::2])
    right, top = max(right, left + 1), max(top, bottom + 1)
    return Grid((x + left / across, y + bottom / up, x + right / across, y + top / up), right - left, top - bottom)


def _is_visible(part: pdfium.PdfObject) -> bool:
    """False for the hidden text that OCR adds, and for a form, whose parts are listed by themselves."""
    if part.type == raw.FPDF_PAGEOBJ_TEXT:
        return raw.FPDFTextObj_GetTextRenderMode(part) != raw.FPDF_TEXTRENDERMODE_INVISIBLE
    return part.type != raw.FPDF_PAGEOBJ_FORM


def _to_page(part: pdfium.PdfObject) -> pdfium.PdfMatrix:
    """From the coordinates of the form that holds the part, if any, to those of the page."""
    form = part.container
    return pdfium.PdfMatrix() if form is None else form.get_matrix().multiply(_to_page(form))


def _box(part: pdfium.PdfObject) -> Box:
    return _to_page(part).on_rect(*part.get_bounds())


def _place(image: pdfium.PdfImage) -> _Placed:
    matrix = image.get_matrix().multiply(_to_page(image))
    width, height = image.get_px_size()
    along_rows, along_columns = width / math.hypot(matrix.a, matrix.b), height / math.hypot(matrix.c, matrix.d)
    is_sideways = abs(matrix.b) > abs(matrix.a)
    return _Placed(_box(image), *((along_columns, along_rows) if is_sideways else (along_rows, along_columns)))


def _within(box: Box, frame: Box) -> Box:
    return max(box[0], frame[0]), max(box[1], frame[1]), min(box[2], frame[2]), min(box[3], frame[3])


def _area(box: Box) -> float:
    return max(box[2] - box[0], 0) * max(box[3] - box[1], 0)
