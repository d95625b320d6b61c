"""Telling the two pages of a spread apart. Distances are in line heights."""

from dataclasses import replace
from itertools import compress, pairwise

import numpy as np
import shapely

from ...layout import Layout
from ..frames import Frame
from ..spans import Span
from .boxes import NARROWEST_COLUMN, Box, as_boxes
from .xycut import columns

NARROWEST_SPREAD = 1.05  # A spread is at least this many times as wide as it is high.
LEAST_PAGE = 0.35  # Each page of a spread has at least this share of the text's width.
STRAY = 4  # Text that is no wider than this can lie on the fold.
OVERRUN = 0.05  # Lines may run into the fold by this share of their length.
WIDE_FOLD = 3  # A gap that is wider than this can be the fold.
FULL_PAGE = 25  # A narrower gap can be the fold only if the text is higher than this.


def as_pages(layout: Layout, right_to_left: bool, skew: float) -> list[list[Box]]:
    """Return the boxes of each page. The pages of a spread are levelled separately."""
    boxes = as_boxes(layout, right_to_left, skew)
    sheet = layout.border.polygon if layout.border else shapely.box(0, 0, layout.width, layout.height)
    width, height = np.ptp(Frame(-skew).from_view(shapely.get_coordinates(sheet)), axis=0)
    if width < NARROWEST_SPREAD * height or (fold := _fold(boxes)) is None:
        return [boxes]
    pages = []
    for is_second in (False, True):
        held = [(box.x.middle > fold.middle) == is_second for box in boxes]
        regions, separators = compress(layout.regions, held), compress(layout.separators, held[len(layout.regions) :])
        pages.append(as_boxes(replace(layout, regions=list(regions), separators=list(separators)), right_to_left, skew))
    return pages


def _fold(boxes: list[Box]) -> Span | None:
    """Return the widest gap in the text near the middle, or None if it is too slight or a separator crosses it."""
    if not (text := [box for box in boxes if box.is_text and box.x.length > STRAY]):
        return None
    x, y = Span.around(box.x for box in text), Span.around(box.y for box in text)
    narrowed = {replace(box, x=box.x.inset(OVERRUN * box.x.length)): box for box in text}
    extents = (Span.around(narrowed[box].x for box in group) for group in columns(list(narrowed)))
    gaps = [Span(left.end, right.start) for left, right in pairwise(extents)]
    middle = x.inset(LEAST_PAGE * x.length)
    if not (central := [gap for gap in gaps if gap.end > middle.start and gap.start < middle.end]):
        return None
    fold = max(central, key=lambda gap: gap.length)
    rules = (box.x for box in boxes if box.is_flat_separator and y.holds(box.y))
    is_crossed = any(rule.holds(fold.inset(-NARROWEST_COLUMN)) for rule in rules)
    return fold if not is_crossed and (fold.length > WIDE_FOLD or y.length > FULL_PAGE) else None
