"""The pages of a PDF file → 8-bit pixels, one for each pixel of the scan that a page shows.

A page is drawn, not unpacked, since scanners also store it in strips, in layers, turned or cropped.
"""

import io
import threading
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium
from PIL import Image
from pypdfium2 import raw

from ..errors import InputError, reading
from .decoding import MAX_MEGAPIXELS, Scan
from .pdfgrid import POINTS_PER_INCH, Grid, find_grid, shrink
from .pixels import Pixels, plausible_dpi, to_grey

END_MARK, END_MARK_REACH = b"%%EOF", 1024  # bytes from the file's end
SLACK = 0.25  # pixels that an image may be out of place by, through rounding
CHUNK = 1 << 14  # bytes of a compressed stream that are checked at a time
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
    with _one_thread, reading(name, "PDF"), _page(path, index) as page:
        grid = find_grid(page)
        images = list(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]))
        sizes = [(grid.columns, grid.rows), *(image.get_px_size() for image in images)]
        if (megapixels := max(width * height for width, height in sizes) / 1e6) > max_megapixels:
            raise InputError(f"{name}: {megapixels:.4g} megapixels are more than max_megapixels ({max_megapixels:g})")
        pixels = _draw(page, images, grid)
        if np.ptp(pixels, axis=(0, 1)).max() == 0:
            _check_blank(page, images)
        for image in images:
            _check_whole(image)
    is_grey = (pixels[..., 0] == pixels[..., 1]).all() and (pixels[..., 1] == pixels[..., 2]).all()
    return Scan(pixels if colour and not is_grey else to_grey(pixels), plausible_dpi(round(grid.dpi)))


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
        shrink(image, SLACK / grid.dpi * POINTS_PER_INCH)  # or PDFium stretches it over each pixel that it touches
    width, height = (grid.rows, grid.columns) if page.get_rotation() % 180 else (grid.columns, grid.rows)
    with closing(pdfium.PdfBitmap.new_native(width, height, raw.FPDFBitmap_BGR)) as bitmap:
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, width, height)
        raw.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, 0)
        return np.ascontiguousarray(bitmap.to_numpy()[..., ::-1])


def _check_blank(page: pdfium.PdfPage, images: list[pdfium.PdfImage]) -> None:
    """Fail if a page came out blank since its scan is lost or cannot be decoded, about which PDFium is silent."""
    if not images and not raw.FPDF_DocumentHasValidCrossReferenceTable(page.pdf):
        raise ValueError("the file is damaged, and nothing is left of this page")
    for image in images:
        image.get_bitmap().close()


def _check_whole(image: pdfium.PdfImage) -> None:
    """Fail if the image's data breaks off, where PDFium would leave the rest of the page blank."""
    filters = image.get_filters()
    try:
        if filters[-1:] == ["DCTDecode"]:
            with Image.open(io.BytesIO(image.get_data(decode_simple=True))) as jpeg:
                jpeg.draft(None, (1, 1))
                jpeg.load()
        elif filters == ["FlateDecode"]:
            data, stream = memoryview(image.get_data()), zlib.decompressobj()
            size = sum(len(stream.decompress(data[start : start + CHUNK])) for start in range(0, len(data), CHUNK))
            if not stream.eof and size % image.get_px_size()[1]:  # some programs write all rows, but no end
                raise EOFError
    except (OSError, EOFError, zlib.error):
        raise ValueError("the page's image is damaged") from None
