"""Ordering boxes by recursive XY cuts: column by column, below whatever spans the columns."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

from shapely import Polygon

from ..spans import Span

TOLERANCES = (0.02, 0.1, 0.25)  # shares of a box that a cut may take off, tried in this order: skewed boxes overlap
LEAST_LEVEL = 0.5  # the share of the lower box's height that two boxes beside each other have in common
MARGIN_WIDTH = 0.4  # of the next column's width; a first column that is narrower may be marginal notes
FLATTEST_COLUMN = 0.3  # its height over its width; what is flatter is a row, and has no margin


@dataclass(frozen=True)
class Box:
    number: int
    x: Span
    y: Span

    def is_level_with(self, other: "Box") -> bool:
        return self.y.overlap(other.y) > LEAST_LEVEL * min(self.y.length, other.y.length)


Boxes = list[Box]


def xy_cut_order(polygons: Sequence[Polygon], guess_margin: bool) -> list[int]:
    """Their numbers as they are read. With `guess_margin`, a narrow first column is taken for marginal notes."""
    bounds = enumerate(polygon.bounds for polygon in polygons)
    boxes = [Box(number, Span(left, right), Span(top, bottom)) for number, (left, top, right, bottom) in bounds]
    return [box.number for box in _ordered(boxes, guess_margin)]


def _ordered(boxes: Boxes, guess_margin: bool) -> Boxes:
    if len(boxes) < 2:
        return boxes
    for tolerance in TOLERANCES:
        groups = _columns(boxes, tolerance)
        if len(groups) == 1:
            groups = _sections(boxes, tolerance)
        elif guess_margin and _is_margin(groups[0], beside=groups[1]):
            groups[:2] = groups[1], groups[0]
        if len(groups) > 1:
            return [box for group in groups for box in _ordered(group, guess_margin)]
    return sorted(boxes, key=lambda box: (box.y.start, box.x.start))


def _cut(boxes: Boxes, span_of: Callable[[Box], Span]) -> list[Boxes]:
    """Groups that no box bridges, in their order along one axis."""
    groups: list[Boxes] = []
    reach = -math.inf
    for span, box in sorted(((span_of(box), box) for box in boxes), key=lambda pair: pair[0].start):
        if span.start >= reach:
            groups.append([])
        groups[-1].append(box)
        reach = max(reach, span.end)
    return groups


def _columns(boxes: Boxes, tolerance: float) -> list[Boxes]:
    """From the left. Boxes that are only staggered, like a letter's date and greeting, are one column."""
    columns: list[Boxes] = []
    for group in _cut(boxes, lambda box: box.x.inset(tolerance)):
        if columns and not any(one.is_level_with(other) for one, other in product(columns[-1], group)):
            columns[-1] += group
        else:
            columns.append(group)
    return columns


def _sections(boxes: Boxes, tolerance: float) -> list[Boxes]:
    """From the top. Sections that share a gutter stay together, so that each column is read to its end."""
    sections: list[Boxes] = []
    for group in _cut(boxes, lambda box: box.y.inset(tolerance)):
        if sections and len(_columns(sections[-1] + group, tolerance)) > 1:
            sections[-1] += group
        else:
            sections.append(group)
    return sections


def _is_margin(column: Boxes, beside: Boxes) -> bool:
    own_width, width = (_extent([box.x for box in boxes]) for boxes in (column, beside))
    return own_width < MARGIN_WIDTH * width and _extent([box.y for box in beside]) > FLATTEST_COLUMN * width


def _extent(spans: Sequence[Span]) -> float:
    return max(span.end for span in spans) - min(span.start for span in spans)
