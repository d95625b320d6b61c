"""Putting what was read in cutouts back in its place on the page, in the terms of OCRmyPDF's renderer."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass, replace

import numpy as np
from ocrmypdf import Baseline, BoundingBox, OcrClass, OcrElement

from .cutouts import Cutout, axes

LEAST_ASCENT = 8  # pixels; a line of dashes has next to none
ALIKE = 1.6  # Lines of one type, with and without tall letters, differ in ascent by less than this factor.
SIZE_IN_SPACING, LARGEST_SIZE = 0.75, 2  # the type size as a share of the line spacing, and at most in ascents
SPACE = 0.4  # Two words are at least so many ascents apart.
LEVEL = 0.5  # The ends of a line may be moved by so many type sizes to set it level.


@dataclass(frozen=True)
class PlacedLine:
    """In the page's pixels."""

    element: OcrElement  # with its words in place
    start: np.ndarray  # of its baseline
    angle: float  # of its baseline, in degrees clockwise
    length: float
    ascent: float

    @property
    def middle(self) -> np.ndarray:
        return self.start + np.array([self.length, -self.ascent]) / 2 @ axes(self.angle)


def place(line: OcrElement, cutout: Cutout) -> PlacedLine:
    assert line.bbox
    left, top, right, bottom = astuple(line.bbox)
    slope, intercept = astuple(line.baseline or Baseline())
    highest_foot = bottom + intercept + min(0, slope * (right - left))
    ascent = max(highest_foot - top, LEAST_ASCENT)
    boxes = _apart([word.bbox or line.bbox for word in line.children], SPACE * ascent)
    words = [replace(word, bbox=_moved(box, cutout)) for word, box in zip(line.children, boxes, strict=True)]
    return PlacedLine(
        replace(line, children=words),
        start=cutout.to_page(np.array([left, bottom + intercept])),
        angle=cutout.angle + math.degrees(math.atan(slope)),
        length=right - left,
        ascent=ascent,
    )


def paragraph(lines: Sequence[PlacedLine]) -> OcrElement:
    """Return the lines as a paragraph with one type size.

    Viewers and `pdftotext` follow a column only while its lines have one type size, and are close for that size.
    """
    usual = size = float(np.median([line.ascent for line in lines]))
    if len(lines) > 1:
        steps = np.diff([line.start for line in lines], axis=0) @ axes(lines[0].angle)[1]
        size = float(np.clip(SIZE_IN_SPACING * np.median(np.abs(steps)), usual, LARGEST_SIZE * usual))
    sizes = (size if 1 / ALIKE < line.ascent / usual < ALIKE else line.ascent for line in lines)
    return OcrElement(OcrClass.PARAGRAPH, children=list(map(_element, lines, sizes)))


def _element(line: PlacedLine, size: float) -> OcrElement:
    """Return the line for OCRmyPDF's renderer.

    The renderer takes the type size from the line's box, and would take a slanting line's for huge. So `textangle` gets
    the right angles, the baseline's slope gets the rest, and the box is that of the line as if it ran level from its
    start. One that is nearly level is set level, since `pdftotext` breaks up those that slant.
    """
    right_angle = 90 * round(line.angle / 90)
    frame, start, slope = axes(right_angle), line.start, math.tan(math.radians(line.angle - right_angle))
    if abs(drop := slope * line.length / 2) < LEVEL * size:
        start, slope = start + drop * frame[1], 0
    return replace(
        line.element,
        bbox=_around(start + np.array([(0, 0), (line.length, -size)]) @ frame),
        textangle=-right_angle % 360,
        baseline=Baseline(slope),
    )


def _apart(boxes: Sequence[BoundingBox], space: float) -> Iterator[BoundingBox]:
    """Yield the words' boxes with a space between them.

    Tesseract's words may touch or overlap, and would be taken for one. Each gives up at most its right half.
    """
    for box in boxes:
        next_left = min((other.left for other in boxes if other.left > box.left), default=math.inf)
        yield replace(box, right=max(min(box.right, next_left - space), box.left + box.width / 2))


def _moved(box: BoundingBox, cutout: Cutout) -> BoundingBox:
    return _around(cutout.to_page(np.array([(x, y) for x in (box.left, box.right) for y in (box.top, box.bottom)])))


def _around(points: np.ndarray) -> BoundingBox:
    return BoundingBox(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())
