"""Reading a page's ink by its layout."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

import numpy as np
import shapely
from ocrmypdf import OcrElement, OcrOptions

from ..imaging.pixels import Mask, Pixels
from ..layout import PICTURE, Cell, Layout, Region, Table
from .cutouts import Cutout, cut_region, cut_rest
from .tesseract import Recognized, read_blocks, read_lines, read_scattered
from .textlayer import PlacedLine, paragraph, place

SAMPLE = 5  # The number of long lines that decide which way is up.
# How much higher the mean confidence must be for the other way up. Handwriting reads as badly either way.
CLEAR_LEAD = 0.2
# A line outside the text regions is kept from this confidence and this many letters or digits on.
SURE, FEWEST_LETTERS = 0.8, 2


class Passage(NamedTuple):
    """What has been read in one region."""

    lines: list[PlacedLine]
    text: str  # what it adds to the running text


def recognize_layout(ink: Mask, layout: Layout, options: OcrOptions) -> Recognized:
    """Return a paragraph for each region in reading order, and then those of all other writing.

    Writing in a picture is in the paragraphs, which make it searchable, and not in the running text.
    """
    pixels = ink * np.uint8(255)
    regions = [region for region in layout.regions if region.is_read]
    parts = iter(_read_regions(pixels, _parts([*regions, *layout.writing]), layout, options))
    passages = [_by_rows(cells, parts) if (cells := _cells(region)) else next(parts) for region in regions]
    passages += [in_picture._replace(text="") for in_picture in parts]
    passages += _read_rest(pixels, layout, options)
    paragraphs = [paragraph(passage.lines) for passage in passages if passage.lines]
    return Recognized(paragraphs, "\n".join(f"{passage.text}\n" for passage in passages if passage.text.strip()))


def is_upside_down(ink: Mask, layout: Layout, options: OcrOptions) -> bool:
    """Return whether the page's lines read clearly better the other way up than as the layout has them."""
    pixels = ink * np.uint8(255)
    parts = (part for part in _parts(layout.all_regions) if part.lines)
    cutouts = (cutout for part in parts for cutout in cut_region(pixels, part, layout))
    sample = sorted((cutout.pixels for cutout in cutouts), key=lambda line: line.shape[1])[-SAMPLE:]
    # This is no OCR but orientation, which goes on under `--tesseract-timeout 0`.
    read = read_lines([*sample, *(line[::-1, ::-1] for line in sample)], options, options.tesseract.non_ocr_timeout)
    as_it_is = [line for recognized in read[: len(sample)] for line in recognized.lines]
    turned = [line for recognized in read[len(sample) :] for line in recognized.lines]
    return _confidence(turned) > _confidence(as_it_is) + CLEAR_LEAD


def _cells(region: Region) -> tuple[Cell, ...]:
    return region.cells if isinstance(region, Table) else ()


def _parts(regions: Sequence[Region]) -> list[Region]:
    """Return the regions, with each table replaced by its cells."""
    return [part for region in regions for part in (_cells(region) or (region,))]


def _read_regions(ink: Pixels, regions: Sequence[Region], layout: Layout, options: OcrOptions) -> list[Passage]:
    """Return a passage for each region. In one without lines, Tesseract finds them."""
    cut = [cut_region(ink, region, layout) for region in regions]
    cutouts = [cutout for of_region in cut for cutout in of_region]
    lines = iter(
        read_lines([cutout.pixels for cutout in cutouts if cutout.is_line], options, options.tesseract.timeout)
    )
    blocks = iter(read_blocks([cutout.pixels for cutout in cutouts if not cutout.is_line], options))
    return [
        _passage([(cutout, next(lines if cutout.is_line else blocks)) for cutout in of_region]) for of_region in cut
    ]


def _passage(read: Sequence[tuple[Cutout, Recognized]]) -> Passage:
    lines = [place(line, cutout) for cutout, recognized in read for line in recognized.lines]
    return Passage(lines, "\n".join(text for _, recognized in read if (text := recognized.text.strip())))


def _by_rows(cells: Sequence[Cell], passages: Iterator[Passage]) -> Passage:
    """Join the next passages, which are those of a table's cells. A row is one line, with tabs between its cells."""
    rows = [[next(passages) for _ in row] for _, row in groupby(cells, attrgetter("row"))]
    text = "\n".join("\t".join(" ".join(cell.text.split()) for cell in row) for row in rows)
    return Passage([line for row in rows for cell in row for line in cell.lines], text)


def _read_rest(ink: Pixels, layout: Layout, options: OcrOptions) -> list[Passage]:
    """Return the lines outside the text regions of which Tesseract is sure. Most ink there is no writing."""
    if not (cutout := cut_rest(ink, layout)):
        return []
    passages, pictures = [], [region.polygon for region in layout.regions if region.type == PICTURE]
    for line in read_scattered(cutout.pixels, options).lines:
        text = " ".join(word.text for word in line.words)
        if _confidence([line]) >= SURE and sum(map(str.isalnum, text)) >= FEWEST_LETTERS:
            placed = place(line, cutout)
            in_picture = any(shapely.contains_xy(picture, *placed.middle) for picture in pictures)
            passages.append(Passage([placed], "" if in_picture else text))
    return passages


def _confidence(lines: Sequence[OcrElement]) -> float:
    """Return the mean confidence over all letters."""
    words = [word for line in lines for word in line.words]
    return sum((word.confidence or 0) * len(word.text) for word in words) / max(1, sum(len(w.text) for w in words))
