"""Pictures and headings that divide a page across its columns, as separators do. Distances are in line heights."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..spans import Span
from .boxes import CLEARANCE, FLAT, RUNNING_HEAD, Box, Sheet
from .xycut import rows

BAND = 8  # A picture that is more than this many times as wide as it is high divides like a separator.
DEEPEST_MASTHEAD = 25  # A row that is higher than this is no part of a masthead.


def dividing_pictures(boxes: Sequence[Box]) -> list[Box]:
    """Return the ornamental bands, and the pictures with no prose beside them. Columns run on past all others."""
    prose = [box for box in boxes if box.is_prose]
    pictures = (box for box in boxes if box.is_picture)
    return [box for box in pictures if box.x.length > BAND * box.y.length or not any(map(box.is_level_with, prose))]


def under_the_head(text: Sequence[Box]) -> list[Box]:
    """Return a separator to go under the running head and under each row of a masthead, since few are printed."""
    sheet, width, separators = Sheet(text), Span.around(box.x for box in text), []
    for row, following in pairwise(rows(text)):
        y, next_y = (Span.around(box.y for box in boxes) for boxes in (row, following))
        is_running_head = y.length <= FLAT and any(box.type in RUNNING_HEAD or box.is_speck for box in row)
        is_apart = y.length <= DEEPEST_MASTHEAD and next_y.start - y.end > CLEARANCE
        if not is_running_head and not (is_apart and any(box.is_heading and sheet.spans_a_gutter(box) for box in row)):
            break
        level = (max(box.inner_y.end for box in row) + min(box.inner_y.start for box in following)) / 2
        separators.append(Box(width, Span(level, level)))
    return separators


def with_dividers_widened(boxes: Sequence[Box], obstacles: Sequence[Box]) -> list[Box]:
    """Return the boxes, with each heading as wide as the columns that begin under it.

    A short heading is then read after all columns above it and before all those below. The same goes for any other
    flat box that is placed like a heading or already reaches over a gutter, such as a separator with a piece missing.
    """
    specks = [box for box in boxes if box.is_speck and not box.is_heading]
    sheet, in_the_way = Sheet(box for box in boxes if box not in specks), Sheet([*obstacles, *specks])
    for box in sorted(sheet.boxes, key=lambda box: -box.y.middle):
        if box.is_heading or (box.y.length <= FLAT and (sheet.spans_a_gutter(box) or _leads_on(box, sheet))):
            free = _free_stretch(box, sheet, in_the_way)
            columns = [other.x for other in sheet.below(box, free) if free.holds(other.inner_x)]
            sheet.replace(box, replace(box, x=Span.around([box.x, *columns])))
    return [*sheet.boxes, *specks]


def _leads_on(box: Box, sheet: Sheet) -> bool:
    """Return whether the box is text that stands nearer to what follows than to what is above it."""
    above, below = sheet.above(box), sheet.below(box, box.inner_x)
    if not (box.is_text and above and below):
        return False
    return box.y.start - above.y.end > min(other.y.start for other in below) - box.y.end + CLEARANCE


def _free_stretch(box: Box, *sheets: Sheet) -> Span:
    """Return how far the blank paper reaches to both sides of the box. A separator may cross others, and specks."""
    level = (other for sheet in sheets for other in sheet.meeting(Span(-np.inf, np.inf), box.room))
    beside = [other for other in level if not other.is_in_line_with(box)]
    if box.is_flat_separator:
        beside = [other for other in beside if other.region and not other.is_speck]
    return Span(
        max((other.x.end for other in beside if other.x.middle < box.x.middle), default=-np.inf),
        min((other.x.start for other in beside if other.x.middle > box.x.middle), default=np.inf),
    )
