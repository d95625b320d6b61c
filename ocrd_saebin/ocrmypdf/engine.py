"""The OCR engine that OCRmyPDF sees: our ink, lines, order and orientation, and Tesseract's words."""

import logging
from dataclasses import replace
from pathlib import Path

from ocrmypdf import BoundingBox, OcrClass, OcrElement, OcrOptions, OrientationConfidence, SubprocessOutputError
from ocrmypdf.builtin_plugins.tesseract_ocr import TesseractOcrEngine
from PIL import Image
from shapely import MultiLineString, affinity, box

from ..imaging.decoding import Scan, as_scan
from ..layout import PICTURE, Layout, normalized_angle
from ..straightening.skew import off_square
from .recognition import is_upside_down, recognize_layout
from .steps import steps_for
from .tesseract import read_page

CONFIDENT = 15  # OCRmyPDF rotates a page from 14 on. The segmenter gives no rotation where it has doubts.
HALF_TURN = 135  # An orientation of more than so many degrees counts as upside down.

log = logging.getLogger(__name__)


class SaebinEngine(TesseractOcrEngine):
    """A page on which the segmenter finds no text and no picture is left to Tesseract."""

    @staticmethod
    def creator_tag(options: OcrOptions) -> str:
        return f"{TesseractOcrEngine.creator_tag(options)} + ocrd_saebin"

    @staticmethod
    def get_orientation(input_file: Path, options: OcrOptions) -> OrientationConfidence:
        """Return by how many right angles the page has been rotated clockwise."""
        layout = _find_layout(_open(input_file), options)
        if not _has_lines(layout):
            return TesseractOcrEngine.get_orientation(input_file, options)
        return OrientationConfidence(-90 * round((layout.orientation or 0) / 90) % 360, CONFIDENT)

    @staticmethod
    def get_deskew(input_file: Path, options: OcrOptions) -> float:
        """Return the counterclockwise rotation that levels the lines.

        OCRmyPDF cuts off what that takes out of the page.
        """
        layout = steps_for(options).segmenter.segment(_open(input_file).pixels)
        if not _has_lines(layout):
            return TesseractOcrEngine.get_deskew(input_file, options)
        skew = off_square(layout.orientation or 0)
        page = box(0, 0, layout.width, layout.height)
        lines = (line for region in layout.all_regions for line in region.lines)
        baselines = MultiLineString([line.baseline for line in lines if line.baseline])
        if not page.covers(affinity.rotate(baselines, skew, page.centroid)):
            log.warning("not deskewed: a rotation by %.1f° would cut writing off", skew)
            return 0
        return -skew

    @staticmethod
    def supports_generate_ocr() -> bool:
        return True

    @staticmethod
    def generate_ocr(input_file: Path, options: OcrOptions, page_number: int = 0) -> tuple[OcrElement, str]:
        scan = _open(input_file)
        recognized = None
        try:
            if options.tesseract.timeout > 0 and _is_readable(layout := _find_layout(scan, options), options):
                ink = steps_for(options).binarizer.binarize(scan.pixels, scan.dpi)
                recognized = recognize_layout(ink, layout, options)
        except SubprocessOutputError:
            log.warning("Tesseract failed on the page's lines, and gets the whole page instead")
        paragraphs, text = recognized or read_page(input_file, options)
        bounds, dpi = BoundingBox(0, 0, scan.pixels.shape[1], scan.pixels.shape[0]), _raster_dpi(input_file)
        return OcrElement(OcrClass.PAGE, bounds, children=paragraphs, dpi=dpi, page_number=page_number), text


def _open(file: Path) -> Scan:
    """Return the scan. Pillow opens it, so that the limit on its size is `--max-image-mpixels`."""
    with Image.open(file) as image:
        return as_scan(image, colour=True)


def _raster_dpi(file: Path) -> float:
    """Return the resolution by which OCRmyPDF is to size the text layer. It may be finer than the scan's."""
    with Image.open(file) as image:
        return image.info["dpi"][0]


def _find_layout(scan: Scan, options: OcrOptions) -> Layout:
    """Return the page's layout.

    Tesseract may veto a half turn: a wrong one loses the page, and scripts that hang from their line invite it.
    """
    binarizer, segmenter = steps_for(options)
    layout = segmenter.segment(scan.pixels, scan.dpi)
    orientation = layout.orientation or 0
    if abs(orientation) > HALF_TURN and is_upside_down(binarizer.binarize(scan.pixels, scan.dpi), layout, options):
        as_it_lies = segmenter.segment(scan.pixels, scan.dpi, orient=False)
        return replace(as_it_lies, orientation=normalized_angle(orientation + 180))
    return layout


def _is_readable(layout: Layout, options: OcrOptions) -> bool:
    """Return whether the layout has lines or a picture, or text regions from a model that gives nothing finer."""
    if steps_for(options).segmenter.finds_lines:
        return _has_lines(layout) or any(region.type == PICTURE for region in layout.regions)
    return any(region.is_read for region in layout.regions)


def _has_lines(layout: Layout) -> bool:
    return any(region.lines for region in layout.all_regions)
