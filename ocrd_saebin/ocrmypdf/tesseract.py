"""Having Tesseract read images, through OCRmyPDF's own call of it, so that the user's options for it hold."""

import logging
import re
from collections.abc import Iterator, Sequence
from itertools import chain, repeat
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace
from typing import NamedTuple

from lxml import etree
from ocrmypdf import OcrElement, OcrOptions
from ocrmypdf.builtin_plugins.tesseract_ocr import TesseractOcrEngine
from ocrmypdf.hocrtransform import HocrParser
from PIL import Image

from ..imaging.pixels import Pixels

SINGLE_BLOCK, SINGLE_LINE, SPARSE_TEXT, RAW_LINE = 6, 7, 11, 13  # page segmentation modes
SKIPPED = "[skipped page]"  # what OCRmyPDF writes after a time-out
FRAME_COUNT = re.compile(r"\[tesseract\] Page \d+")  # what it says for each frame of a TIFF file

logging.getLogger("ocrmypdf._exec.tesseract").addFilter(lambda record: not FRAME_COUNT.fullmatch(record.getMessage()))


class Recognized(NamedTuple):
    paragraphs: list[OcrElement]
    text: str

    @property
    def lines(self) -> list[OcrElement]:
        return [line for paragraph in self.paragraphs for line in paragraph.lines]


def read_page(image: Path, options: OcrOptions) -> Recognized:
    """Return the page as Tesseract reads it without the plugin."""
    return next(_read(image, options, options.tesseract.pagesegmode, options.tesseract.timeout))


def read_blocks(images: Sequence[Pixels], options: OcrOptions) -> list[Recognized]:
    return _read_images(images, options, SINGLE_BLOCK, options.tesseract.timeout)


def read_scattered(image: Pixels, options: OcrOptions) -> Recognized:
    """Return the lines that Tesseract finds anywhere in the image."""
    return _read_images([image], options, SPARSE_TEXT, options.tesseract.timeout)[0]


def read_lines(images: Sequence[Pixels], options: OcrOptions, timeout: float) -> list[Recognized]:
    """Return what each line holds.

    Tesseract reads better if it may measure a line first, but it then takes some lines for no text. Those are read
    again as raw lines.
    """
    first = _read_images(images, options, SINGLE_LINE, timeout)
    if any(each.text == SKIPPED for each in first):
        return first
    passed_over = [image for image, each in zip(images, first, strict=True) if not each.paragraphs]
    second = iter(_read_images(passed_over, options, RAW_LINE, timeout))
    return [each if each.paragraphs else next(second) for each in first]


def _read_images(images: Sequence[Pixels], options: OcrOptions, mode: int, timeout: float) -> list[Recognized]:
    """Return what each image holds.

    They go to one process as the frames of a TIFF file, since loading a language takes longer than a line.
    """
    if not images:
        return []
    with TemporaryDirectory() as folder:
        first, *others = map(Image.fromarray, images)
        first.save(file := Path(folder, "frames.tif"), save_all=True, append_images=others)
        return [recognized for _, recognized in zip(images, _read(file, options, mode, timeout), strict=False)]


def _read(image: Path, options: OcrOptions, mode: int | None, timeout: float) -> Iterator[Recognized]:
    """Return what each frame holds, followed by empty results without end.

    A time-out leaves only `SKIPPED`, as the first text.
    """
    settings = options.tesseract.model_copy(update={"pagesegmode": mode, "timeout": timeout, "omp_thread_limit": 1})
    with TemporaryDirectory() as folder:
        hocr, text = Path(folder, "frames.hocr"), Path(folder, "text")
        own_options = SimpleNamespace(languages=options.languages, tesseract=settings)  # other pages use `options`
        TesseractOcrEngine.generate_hocr(image, hocr, text, own_options)
        frames, texts = list(_paragraphs(hocr)), text.read_text(encoding="utf-8").split("\f")
    return map(Recognized, chain(frames, repeat([])), chain(texts, repeat("")))


def _paragraphs(hocr: Path) -> Iterator[list[OcrElement]]:
    """Yield the paragraphs of each frame.

    The parser reads only a file's first page, so each gets the file to itself.
    """
    if hocr.stat().st_size:
        document = etree.parse(hocr)
        body = document.find("{*}body")
        for page in list(body):
            body[:] = [page]
            document.write(hocr)
            yield HocrParser(hocr).parse().paragraphs
