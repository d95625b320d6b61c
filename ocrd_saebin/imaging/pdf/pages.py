"""The pages of a PDF file → 8-bit pixels, one for each pixel of the scan that a page shows.

A page is drawn, not unpacked, since scanners also store it in strips, in layers, rotated or cropped.
"""

import ctypes
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
import pypdfium2 as pdfium
from pypdfium2 import raw

from ...errors import reading
from ...runtime.room import make_room
from ..decoding import MAX_MEGAPIXELS, Scan, check_size
from ..pixels import BAND, Mask, Pixels, quick_grey, to_grey, to_rgb
from ..resolution import dpi_of
from .appearances import missing_appearance
from .files import opened
from .grid import Box, Grid, find_grid, shrink
from .stored import stored_page
from .truncation import breaks_off

SLACK = 0.25  # pixels that an image may be out of place by, through rounding
SLOW_FILTERS = {"JPXDecode", "JBIG2Decode"}  # PDFium decodes all of such an image to tell whether it can
UNSEEN_KINDS = (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP)
UNSEEN_FLAGS = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW


def count_pages(path: Path) -> int:
    with reading(path, "PDF"), opened(path) as file:
        return len(file.document)


def read_page(path: Path, index: int, colour: bool = False, max_megapixels: float = MAX_MEGAPIXELS) -> Scan:
    """Return the page with this index from 0 as a PDF viewer shows it: upright, cropped, and with its annotations."""
    name = f"{path}, page {index + 1}"
    with reading(name, "PDF"), opened(path) as file, file.page(index) as (page, twin):
        images, stored = list(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])), stored_page(twin)
        sizes = [*(image.get_px_size() for image in images), *(image.size for image in stored.images)]
        check_size(name, max((width * height for width, height in sizes), default=0), max_megapixels)
        annotations = _prepare_annotations(page, twin.obj.get("/Annots"))
        grid, is_scan = find_grid(page, stored, annotations)
        check_size(name, grid.columns * grid.rows, max_megapixels)
        make_room(grid.columns * grid.rows)
        pixels, to_page = _draw(page, images, grid), grid.matrix(page.get_rotation())
        is_blank = _holds(pixels, lambda rows: rows == pixels[:1, :1])
        if is_blank and not images and not raw.FPDF_DocumentHasValidCrossReferenceTable(page.pdf):
            raise ValueError("the file is damaged, and nothing is left of this page")
        asked = [image for image in images if is_blank or annotations or SLOW_FILTERS.isdisjoint(image.get_filters())]
        if not all(map(_is_decodable, asked)) or any(map(breaks_off, stored.images)):
            raise ValueError("the page's image is damaged")
    if _holds(pixels, lambda rows: rows == to_rgb(quick_grey(rows))):
        pixels = quick_grey(pixels)
    dpi = stored.inch / grid.pixel
    return Scan(pixels if colour else to_grey(pixels), dpi_of(dpi, dpi), to_page=to_page if is_scan else None)


def _holds(pixels: Pixels, test: Callable[[Pixels], Mask]) -> bool:
    """Return whether all samples pass the test. It goes band by band, since the first one settles most pages."""
    return all(test(pixels[top : top + BAND]).all() for top in range(0, len(pixels), BAND))


def _prepare_annotations(page: pdfium.PdfPage, stored: Any) -> list[Box]:
    """Have PDFium draw all annotations that a viewer shows, by changes in memory, and return their boxes."""
    boxes = []
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation, box = raw.FPDFPage_GetAnnot(page, index), raw.FS_RECTF()
        kind, flags = raw.FPDFAnnot_GetSubtype(annotation), raw.FPDFAnnot_GetFlags(annotation)
        if kind not in UNSEEN_KINDS and not flags & UNSEEN_FLAGS and raw.FPDFAnnot_GetRect(annotation, box):
            (left, right), (bottom, top) = sorted((box.left, box.right)), sorted((box.bottom, box.top))
            boxes.append((left, bottom, right, top))
            if drawing := missing_appearance(stored[index]):
                raw.FPDFAnnot_SetAP(annotation, raw.FPDF_ANNOT_APPEARANCEMODE_NORMAL, _wide(drawing))
            if kind == raw.FPDF_ANNOT_WIDGET:  # PDFium draws a form's fields only for filling them in
                raw.FPDFAnnot_SetStringValue(annotation, b"Subtype", _wide(b"Stamp"))
        raw.FPDFPage_CloseAnnot(annotation)
    return boxes


def _wide(text: bytes) -> Any:
    """Return ASCII text as PDFium takes a string."""
    return (ctypes.c_ushort * (len(text) + 1))(*text)


def _draw(page: pdfium.PdfPage, images: list[pdfium.PdfImage], grid: Grid) -> Pixels:
    """Return the grid's part of the page in RGB."""
    for image in images:
        shrink(image, SLACK * grid.pixel)  # or PDFium stretches it over each pixel that it touches
    width, height = (grid.rows, grid.columns) if page.get_rotation() % 180 else (grid.columns, grid.rows)
    pixels = np.full((height, width, 3), 255, np.uint8)
    buffer = (ctypes.c_ubyte * pixels.size).from_buffer(pixels.data)
    with closing(pdfium.PdfBitmap.new_native(width, height, raw.FPDFBitmap_BGR, buffer=buffer)) as bitmap:
        frame = page.get_bbox()
        _crop(page, grid.box)
        raw.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, raw.FPDF_ANNOT | raw.FPDF_REVERSE_BYTE_ORDER)
        _crop(page, frame)  # for the next reading, since the file stays open
    return pixels


def _crop(page: pdfium.PdfPage, box: Box) -> None:
    page.set_mediabox(*box)
    page.set_cropbox(*box)


def _is_decodable(image: pdfium.PdfImage) -> bool:
    """Return whether PDFium can draw the image. If it cannot, it leaves the image out and reports no error."""
    return image.get_metadata().bits_per_pixel > 0
