"""The pages of a PDF file → 8-bit pixels, one for each pixel of the scan that a page shows.

A page is drawn, not unpacked, since scanners also store it in strips, in layers, rotated or cropped.
"""

import io
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium
from pypdfium2 import raw

from ...errors import InputError, reading
from ..decoding import MAX_MEGAPIXELS, Scan
from ..pixels import Pixels, to_grey
from ..resolution import dpi_of
from .grid import Grid, find_grid, shrink
from .stored import stored_page
from .truncation import breaks_off

END_MARK, END_MARK_REACH = b"%%EOF", 1024  # bytes from the file's end
SLACK = 0.25  # pixels that an image may be out of place by, through rounding
SLOW_FILTERS = {"JPXDecode", "JBIG2Decode"}  # PDFium decodes all of such an image to tell whether it can
CAUSES = {
    raw.FPDF_ERR_PASSWORD: "it is encrypted; save a copy without the password",
    raw.FPDF_ERR_SECURITY: "it is encrypted in a way that PDFium does not know",
}
_one_thread = threading.Lock()  # PDFium is not made for more


def count_pages(path: Path) -> int:
    with _one_thread, reading(path, "PDF"), _document(path) as document:
        return len(document)


def read_page(path: Path, index: int, colour: bool = False, max_megapixels: float = MAX_MEGAPIXELS) -> Scan:
    """The page with this index from 0, upright as a PDF viewer shows it, but without annotations."""
    name = f"{path}, page {index + 1}"

    def check_sizes(*sizes: tuple[int, int]) -> None:
        if (megapixels := max((width * height for width, height in sizes), default=0) / 1e6) > max_megapixels:
            raise InputError(f"{name}: {megapixels:.4g} megapixels are more than max_megapixels ({max_megapixels:g})")

    with _one_thread, reading(name, "PDF"), _page(path, index) as page, stored_page(path, page.pdf, index) as stored:
        images = list(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]))
        check_sizes(*(image.get_px_size() for image in images), *(image.size for image in stored.images))
        grid = find_grid(page, stored)
        check_sizes((grid.columns, grid.rows))
        pixels = _draw(page, images, grid)
        is_blank = np.ptp(pixels, axis=(0, 1)).max() == 0
        if is_blank and not images and not raw.FPDF_DocumentHasValidCrossReferenceTable(page.pdf):
            raise ValueError("the file is damaged, and nothing is left of this page")
        asked = [image for image in images if is_blank or SLOW_FILTERS.isdisjoint(image.get_filters())]
        if not all(map(_is_decodable, asked)) or any(map(breaks_off, stored.images)):
            raise ValueError("the page's image is damaged")
    is_grey = (pixels[..., 0] == pixels[..., 1]).all() and (pixels[..., 1] == pixels[..., 2]).all()
    return Scan(pixels if colour and not is_grey else to_grey(pixels), dpi_of(dpi := stored.inch / grid.pixel, dpi))


@contextmanager
def _document(path: Path) -> Iterator[pdfium.PdfDocument]:
    """The open file. It is opened anew for each page, since PDFium keeps in memory all that it has read."""
    with path.open("rb") as file:
        if not (size := file.seek(0, io.SEEK_END)):
            raise ValueError("the file is empty")
        file.seek(max(0, size - END_MARK_REACH))
        has_end = END_MARK in file.read()
    try:
        document = pdfium.PdfDocument(path)
    except pdfium.PdfiumError as error:
        raise ValueError(CAUSES.get(error.err_code, "it is damaged, or not a PDF")) from None
    with closing(document):
        if not has_end and not raw.FPDF_DocumentHasValidCrossReferenceTable(document):
            raise ValueError("it is damaged: its end is missing")
        yield document


@contextmanager
def _page(path: Path, index: int) -> Iterator[pdfium.PdfPage]:
    try:
        with _document(path) as document, closing(document[index]) as page:
            yield page
    except pdfium.PdfiumError:
        raise ValueError("the page is damaged") from None


def _draw(page: pdfium.PdfPage, images: list[pdfium.PdfImage], grid: Grid) -> Pixels:
    """The grid's part of the page in RGB."""
    page.set_mediabox(*grid.box)
    page.set_cropbox(*grid.box)
    for image in images:
        shrink(image, SLACK * grid.pixel)  # or PDFium stretches it over each pixel that it touches
    width, height = (grid.rows, grid.columns) if page.get_rotation() % 180 else (grid.columns, grid.rows)
    with closing(pdfium.PdfBitmap.new_native(width, height, raw.FPDFBitmap_BGR)) as bitmap:
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, width, height)
        raw.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, 0)
        return np.ascontiguousarray(bitmap.to_numpy()[..., ::-1])


def _is_decodable(image: pdfium.PdfImage) -> bool:
    """Whether PDFium can draw the image. If not, it leaves it out in silence."""
    return image.get_metadata().bits_per_pixel > 0
