"""Regions and separators as boxes on the deskewed page. Distances are in line heights.

A page that is read from the right is mirrored, so that every page can be read from the left.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
import shapely
from shapely import Polygon

from ...layout import FORMULA, Layout, Region, Table
from ..medians import weighted_median
from ..spans import Span
from .levelling import levelling

SIDE_SLACK = 1.5  # A box may overlap the one beside it by this distance,
SIDE_SHARE = 0.1  # but by no more than this share of its width.
END_SLACK = 0.6  # A box may overlap the one above or below it by this distance,
END_SHARE = 0.25  # but by no more than this share of its height.
LEAST_LEVEL = 0.5  # Two boxes are level if they have this share of the smaller height in common.
LARGE_TYPE = 1.5  # A line that is higher than this is a heading, whatever the type of its region.
FLAT = 3.5  # A box that is no higher than this holds a few lines at most.
LINES_ON_A_PAGE = 60  # If no region has lines, the regions together are taken to be this many lines high.
SPECK = 3  # A box that is neither wider nor higher than this may be dirt, and so does not affect other boxes.
ROW_DEPTH = 2.5  # The columns under a heading begin within this distance of each other.
NARROWEST_COLUMN = 12  # Text that is narrower than this is a list or a note, and no column.
RULE_ROOM = 0.5  # A flat separator has no height, so it needs this much blank paper on top of `CLEARANCE`.
CLEARANCE = 0.3  # A divider needs this much blank paper above and below, to reach over another column.
RUNNING_HEAD = ("header", "page-number")


@dataclass(frozen=True, eq=False)
class Box:
    """The bounds of a region, a separator or a stack of boxes.

    Only the first has a `region`. A flat separator, which is one that runs across the page, has no height.
    """

    x: Span
    y: Span
    region: Region | None = None
    type_size: float = 1  # The height of its first line.
    first_line: Span | None = None  # Where its first line begins and ends.
    last_line: Span | None = None
    parts: tuple["Box", ...] = ()  # The boxes of a stack, from the top.

    @cached_property
    def inner_x(self) -> Span:
        return self.x.inset(min(SIDE_SLACK, SIDE_SHARE * self.x.length))

    @cached_property
    def inner_y(self) -> Span:
        return self.y.inset(min(END_SLACK, END_SHARE * self.y.length))

    @property
    def room(self) -> Span:
        """Return the range of y that must be blank beside it if it is to divide other columns too."""
        return self.y.inset(-CLEARANCE - (RULE_ROOM if self.is_flat_separator else 0))

    @property
    def type(self) -> str | None:
        return self.region.type if self.region else None

    @property
    def is_flat_separator(self) -> bool:
        return not self.region and not self.y.length

    @property
    def is_speck(self) -> bool:
        return max(self.x.length, self.y.length) <= SPECK

    @property
    def is_text(self) -> bool:
        return self.region is not None and self.region.is_read

    @property
    def is_picture(self) -> bool:
        """Return whether it is a region that is not read, which includes ornaments and music."""
        return self.region is not None and not self.is_text

    @property
    def is_heading(self) -> bool:
        if not self.is_text or isinstance(self.region, Table):
            return False
        return self.type in ("heading", *RUNNING_HEAD) or self.type_size > LARGE_TYPE

    @property
    def is_prose(self) -> bool:
        """Return whether it is running text of more than a few lines."""
        return self.is_text and not self.is_heading and self.y.length > FLAT

    def distance(self, other: "Box") -> float:
        return math.hypot(min(self.x.overlap(other.x), 0), min(self.y.overlap(other.y), 0))

    def is_level_with(self, other: "Box") -> bool:
        return self.y.overlap(other.y) > LEAST_LEVEL * min(self.y.length, other.y.length)

    def is_in_line_with(self, other: "Box") -> bool:
        """Return whether one of the two stands over the other."""
        return self.inner_x.overlap(other.inner_x) > 0


def stack_of(parts: Sequence[Box]) -> Box:
    return Box(Span.around(part.x for part in parts), Span.around(part.y for part in parts), parts=tuple(parts))


class Sheet:
    """Finds the boxes at a place. Only their inner parts count, since skewed and loose boxes overlap."""

    def __init__(self, boxes: Iterable[Box]) -> None:
        self.boxes = list(boxes)
        self._bounds = np.array([(*box.inner_x, *box.inner_y) for box in self.boxes]).reshape(-1, 4)

    def meeting(self, x: Span, y: Span) -> list[Box]:
        left, right, top, bottom = self._bounds.T
        met = (left < x.end) & (right > x.start) & (top < y.end) & (bottom > y.start)
        return [self.boxes[number] for number in np.flatnonzero(met)]

    def above(self, box: Box) -> Box | None:
        """Return the nearest box over this one."""
        others = self.meeting(box.inner_x, Span(-np.inf, box.inner_y.start))
        higher = (other for other in others if other.y.middle < box.y.middle)
        return max(higher, key=lambda other: other.y.end, default=None)

    def below(self, box: Box, x: Span) -> list[Box]:
        """Return the next row of boxes after this one, as far as it lies in the stretch `x`."""
        lower = [
            other for other in self.meeting(x, Span(box.y.middle, np.inf)) if other.inner_y.start > box.inner_y.end
        ]
        first = min((other.y.start for other in lower), default=0)
        return [other for other in lower if other.y.start <= first + ROW_DEPTH]

    def spans_a_gutter(self, box: Box) -> bool:
        """Return whether two boxes stand side by side right under this one."""
        below = [other for other in self.below(box, box.inner_x) if not other.is_speck]
        return any(one.is_level_with(other) and not one.is_in_line_with(other) for one, other in combinations(below, 2))

    def replace(self, old: Box, new: Box) -> None:
        number = self.boxes.index(old)
        self.boxes[number], self._bounds[number] = new, (*new.inner_x, *new.inner_y)

    def remove(self, box: Box) -> None:
        self._bounds = np.delete(self._bounds, number := self.boxes.index(box), axis=0)
        del self.boxes[number]


def as_boxes(layout: Layout, right_to_left: bool, skew: float) -> list[Box]:
    """Return a box around the lines of each region, and then one for each separator."""
    regions, move = layout.regions, levelling(layout.regions, layout.separators, skew)

    def levelled(shapes: Sequence[Polygon]) -> np.ndarray:
        return shapely.transform(
            np.array(shapes, object), lambda points: move(points) * (-1 if right_to_left else 1, 1)
        )

    writing = [levelled([line.polygon for line in region.lines] or [region.polygon]) for region in regions]
    lines = [shapes for shapes, region in zip(writing, regions, strict=True) if region.lines]
    _, top, _, bottom = shapely.total_bounds(np.concatenate(writing))
    unit = _usual_height(np.concatenate(lines)) if lines else (bottom - top) / LINES_ON_A_PAGE

    def spans(shapes: np.ndarray) -> tuple[Span, Span]:
        left, top, right, bottom = (shapely.total_bounds(shapes) / unit).tolist()
        return Span(left, right), Span(top, bottom)

    boxes = []
    for region, shapes in zip(regions, writing, strict=True):
        type_size = _usual_height(shapes[:1]) / unit if region.lines and region.type != FORMULA else 1
        boxes.append(Box(*spans(shapes), region, type_size, spans(shapes[:1])[0], spans(shapes[-1:])[0]))
    for x, y in map(spans, levelled(layout.separators)):
        boxes.append(Box(x, Span(y.middle, y.middle) if x.length > y.length else y))
    return boxes


def _usual_height(lines: np.ndarray) -> float:
    """Return the median thickness of the outlines, weighted by their lengths."""
    left, top, right, bottom = shapely.bounds(lines).T
    lengths = np.maximum(np.maximum(right - left, bottom - top), 1)
    return max(weighted_median(shapely.area(lines) / lengths, lengths), 1)
