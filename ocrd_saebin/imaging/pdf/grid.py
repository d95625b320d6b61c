"""Where the scan lies on a PDF page, and how large its pixels are. Lengths are the page's units, as a rule points."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import TypeAlias

import cv2
import numpy as np
import pypdfium2 as pdfium
from pypdfium2 import raw

from ..pixels import plausible_dpi
from ..resolution import SQUARE
from .stored import StoredPage

Box: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top

DEFAULT_DPI = 300  # for a page that is not a scan
SCAN_SHARE = 0.5  # On a page with visible type, images have to cover this share to count as its scan.
LAYER_SHARE = 0.1  # Finer images that cover less than this share of the scan are logos and stamps.
GROUND_DPI, GROUND_SIDE = 200, 2200  # an image below both, in dpi and in pixels, may be a mere ground for the writing
FINEST_WRITING_DPI = 600  # small images on such a ground that are finer still are logos
FOOTER_SHARE = 0.03  # A library's footer or stamp inks at most this share of a page.
GLANCE_SIDE = 600  # pixels at which the page is drawn to see how much type shows
MARK_CONTRAST = 24  # grey levels between neighbouring pixels at the edge of a stroke, when the page is drawn so small
RECTANGLE_SEGMENTS = 5


@dataclass(frozen=True)
class Grid:
    """A part of the page, divided into pixels."""

    box: Box
    columns: int
    rows: int

    @property
    def pixel(self) -> float:
        """The width of one."""
        return (self.box[2] - self.box[0]) / self.columns

    def matrix(self, rotation: int) -> np.ndarray:
        """Return the 3 × 3 matrix from the pixels to the page, which is shown rotated clockwise by so many degrees."""
        left, bottom, right, top = self.box
        corners = np.roll([(left, top), (right, top), (right, bottom), (left, bottom)], rotation // 90, axis=0)
        width, height = (self.rows, self.columns) if rotation % 180 else (self.columns, self.rows)
        across, down = (corners[1] - corners[0]) / width, (corners[3] - corners[0]) / height
        return np.vstack([np.column_stack([across, down, corners[0]]), (0, 0, 1)])


@dataclass(frozen=True)
class _Layer:
    """An image or a mask on the page, with its pixels to an inch."""

    box: Box
    across: float
    up: float

    @property
    def dpi(self) -> int:
        return round(max(self.across, self.up))


def find_grid(page: pdfium.PdfPage, stored: StoredPage, annotations: list[Box]) -> tuple[Grid, bool]:
    """Return all that is visible on the page in the pixels of its scan, and whether the page is a scan at all.

    Empty margins around the scan are left out.
    """
    frame, inch = page.get_bbox(), stored.inch
    whole_page = _snap(frame, _at_default_dpi(frame), inch)
    visible = [part for part in page.get_objects() if _is_visible(part) and _area(_within(_box(part), frame))]
    images = [_layer(_matrix(part), part.get_px_size(), inch) for part in visible if isinstance(part, pdfium.PdfImage)]
    masks = [_layer(mask.matrix, mask.size, inch) for mask in stored.images if mask.is_mask]
    layers = _on_page(images + masks, frame)
    if not images or not layers:
        return whole_page, False
    scan = _scan_among(layers)
    is_ground = scan.dpi < GROUND_DPI and scan.dpi * _long_side(frame) / inch < GROUND_SIDE
    is_picture = sum(_area(_within(image.box, frame)) for image in images) < SCAN_SHARE * _area(frame)
    type_share, marks_share = _shares(page, [part for part in visible if _may_be_type(part, frame)])
    is_footer = type_share <= FOOTER_SHARE and marks_share > type_share and not is_picture
    is_scan = not type_share or is_footer
    if type_share and (is_picture or is_ground or (type_share > FOOTER_SHARE and scan.dpi < DEFAULT_DPI)):
        return whole_page, is_scan
    if is_ground:
        stencils = [_layer(image.matrix, image.size, inch) for image in stored.images if image.is_stencil]
        scan = _writing_on(scan, _on_page(stencils, frame) if plausible_dpi(scan.dpi) else layers)
    boxes = [*map(_box, visible), *(box for box in annotations if _area(_within(box, frame)))]
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return _snap(_within((min(lefts), min(bottoms), max(rights), max(tops)), frame), scan, inch), is_scan


def text_boxes(page: pdfium.PdfPage) -> list[Box]:
    """Return the box of each text object, hidden or not, in the order in which they are drawn."""
    return [_box(part) for part in page.get_objects([raw.FPDF_PAGEOBJ_TEXT])]


def shrink(image: pdfium.PdfImage, length: float) -> None:
    """Move each edge of the image inwards, in memory only."""
    matrix = _matrix(image)
    x, y = (length / max(math.hypot(*side), 4 * length) for side in ((matrix.a, matrix.b), (matrix.c, matrix.d)))
    image.set_matrix(pdfium.PdfMatrix(1 - 2 * x, 0, 0, 1 - 2 * y, x, y).multiply(image.get_matrix()))


def _scan_among(layers: list[_Layer]) -> _Layer:
    """Return the largest layer of the finest resolution whose layers together cover much of the page."""
    areas: Counter[int] = Counter()
    for layer in layers:
        areas[layer.dpi] += math.ceil(_area(layer.box))
    finest = max(dpi for dpi, area in areas.items() if area >= LAYER_SHARE * max(areas.values()))
    return max((layer for layer in layers if layer.dpi == finest), key=lambda layer: _area(layer.box))


def _writing_on(ground: _Layer, layers: list[_Layer]) -> _Layer:
    """Return the layer that sets the resolution where a few words are stored apart from a coarse ground."""
    if not (finer := [layer for layer in layers if layer.dpi > ground.dpi]):
        return ground
    writing = _scan_among(finer)
    return writing if writing.dpi <= FINEST_WRITING_DPI else _at_default_dpi(ground.box)


def _on_page(layers: list[_Layer], frame: Box) -> list[_Layer]:
    return [layer for layer in layers if layer.across and layer.up and _area(_within(layer.box, frame))]


def _may_be_type(part: pdfium.PdfObject, frame: Box) -> bool:
    """Return whether it is text, or a path other than a large rectangle or a long rule. Type may be outlines."""
    if part.type != raw.FPDF_PAGEOBJ_PATH:
        return part.type == raw.FPDF_PAGEOBJ_TEXT
    return raw.FPDFPath_CountSegments(part) > RECTANGLE_SEGMENTS or _long_side(_box(part)) < _long_side(frame) / 4


def _shares(page: pdfium.PdfPage, parts: list[pdfium.PdfObject]) -> tuple[float, float]:
    """Return the share of the page that these parts change, and the share that has dark or light marks without them.

    The text of an OCR changes nothing if it lies beneath the scan, or is transparent.
    """
    if not parts:
        return 0, 0
    glances = []
    for is_active in (False, True):
        for part in parts:
            raw.FPDFPageObj_SetIsActive(part, is_active)
        glances.append(page.render(GLANCE_SIDE / max(page.get_size()), draw_annots=False).to_numpy())
    contrast = cv2.morphologyEx(glances[0][..., 1], cv2.MORPH_GRADIENT, np.ones((2, 2), np.uint8))
    return float(np.not_equal(*glances).any(axis=2).mean()), float((contrast > MARK_CONTRAST).mean())


def _at_default_dpi(box: Box) -> _Layer:
    return _Layer(box, DEFAULT_DPI, DEFAULT_DPI)


def _snap(box: Box, scan: _Layer, inch: float) -> Grid:
    """Return the box in whole pixels that coincide with the scan's. Oblong pixels, as a fax has, become square."""
    across, up = scan.across / inch, scan.up / inch
    if max(across, up) > SQUARE * min(across, up):
        across = up = max(across, up)
    x, y = scan.box[:2]
    left, right = (round((edge - x) * across) for edge in box[::2])
    bottom, top = (round((edge - y) * up) for edge in box[1::2])
    right, top = max(right, left + 1), max(top, bottom + 1)
    return Grid((x + left / across, y + bottom / up, x + right / across, y + top / up), right - left, top - bottom)


def _is_visible(part: pdfium.PdfObject) -> bool:
    """Return false for the hidden text that OCR adds, and for a form, whose parts are listed by themselves."""
    if part.type == raw.FPDF_PAGEOBJ_TEXT:
        return raw.FPDFTextObj_GetTextRenderMode(part) != raw.FPDF_TEXTRENDERMODE_INVISIBLE
    return part.type != raw.FPDF_PAGEOBJ_FORM


def _to_page(part: pdfium.PdfObject) -> pdfium.PdfMatrix:
    """Return the matrix from the coordinates of the form that holds the part, if any, to those of the page."""
    form = part.container
    return pdfium.PdfMatrix() if form is None else form.get_matrix().multiply(_to_page(form))


def _box(part: pdfium.PdfObject) -> Box:
    return _to_page(part).on_rect(*part.get_bounds())


def _matrix(image: pdfium.PdfImage) -> pdfium.PdfMatrix:
    return image.get_matrix().multiply(_to_page(image))


def _layer(matrix: pdfium.PdfMatrix, size: tuple[int, int], inch: float) -> _Layer:
    """Return the layer of an image of this width and height, whose unit square the matrix puts on the page."""
    sides = math.hypot(matrix.a, matrix.b), math.hypot(matrix.c, matrix.d)
    dpis = [inch * pixels / side if side else 0 for pixels, side in zip(size, sides, strict=True)]
    is_sideways = abs(matrix.b) > abs(matrix.a)
    return _Layer(matrix.on_rect(0, 0, 1, 1), *(dpis[::-1] if is_sideways else dpis))


def _long_side(box: Box) -> float:
    return max(box[2] - box[0], box[3] - box[1])


def _within(box: Box, frame: Box) -> Box:
    return max(box[0], frame[0]), max(box[1], frame[1]), min(box[2], frame[2]), min(box[3], frame[3])


def _area(box: Box) -> float:
    return max(box[2] - box[0], 0) * max(box[3] - box[1], 0)
