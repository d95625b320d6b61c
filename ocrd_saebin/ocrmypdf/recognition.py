"""Reading a page's ink by its layout."""

from collections.abc import Sequence

import numpy as np
from ocrmypdf import OcrOptions

from ..imaging.pixels import Mask
from ..layout import Layout
from .cutouts import Cutout, cut_region
from .tesseract import Recognized, read_blocks, read_lines
from .textlayer import paragraph, place

SAMPLE = 5  # of the longest lines
CLEAR_LEAD = 0.2  # in mean confidence; what Tesseract cannot read, such as handwriting, is as bad either way up


def read_layout(ink: Mask, layout: Layout, options: OcrOptions) -> Recognized:
    """A paragraph for each region, in reading order. In a region without lines, Tesseract finds them."""
    regions = _cut_regions(ink, layout)
    cutouts = [cutout for region in regions for cutout in region]
    lines = iter(read_lines([cutout.pixels for cutout in cutouts if cutout.is_line], options))
    blocks = iter(read_blocks([cutout.pixels for cutout in cutouts if not cutout.is_line], options))
    paragraphs, texts = [], []
    for region in regions:
        read = [(cutout, next(lines if cutout.is_line else blocks)) for cutout in region]
        if placed := [place(line, cutout) for cutout, recognized in read for line in recognized.lines]:
            paragraphs.append(paragraph(placed))
        texts.append("".join(f"{text}\n" for _, recognized in read if (text := recognized.text.strip())))
    return Recognized(paragraphs, "\n".join(filter(None, texts)))


def is_upside_down(ink: Mask, layout: Layout, options: OcrOptions) -> bool:
    """Whether its lines read clearly better the other way up than as the layout has them."""
    lines = (cutout.pixels for region in _cut_regions(ink, layout) for cutout in region if cutout.is_line)
    sample = sorted(lines, key=lambda pixels: pixels.shape[1])[-SAMPLE:]
    read = read_lines([*sample, *(pixels[::-1, ::-1] for pixels in sample)], options)
    return _confidence(read[len(sample) :]) > _confidence(read[: len(sample)]) + CLEAR_LEAD


def _cut_regions(ink: Mask, layout: Layout) -> list[list[Cutout]]:
    pixels = ink * np.uint8(255)
    return [cut_region(pixels, region, layout) for region in layout.regions if region.is_read]


def _confidence(read: Sequence[Recognized]) -> float:
    """The mean over all letters."""
    words = [word for recognized in read for line in recognized.lines for word in line.words]
    return sum((word.confidence or 0) * len(word.text) for word in words) / max(1, sum(len(w.text) for w in words))
