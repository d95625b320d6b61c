"""Ordering boxes by recursive XY cuts: column by column, below whatever spans the columns."""

import math
from collections.abc import Callable, Sequence
from itertools import product

from ..spans import Span
from .boxes import Box, Sheet

Boxes = list[Box]


def xy_cut_order(boxes: Sequence[Box]) -> Boxes:
    """Return the boxes in reading order."""
    ordered: Boxes = []
    pending = [list(boxes)]
    while pending:
        if len(group := pending.pop()) < 2:
            ordered += group
        else:
            pending += reversed(_parted(group))
    return ordered


def _parted(boxes: Boxes) -> list[Boxes]:
    """Return the columns, or else the sections. Where neither can be cut, the top left box is taken off."""
    for cut in (columns, _sections):
        if len(groups := cut(boxes)) > 1:
            return groups
    sheet = Sheet(boxes)
    first = next(box for box in sorted(boxes, key=lambda box: box.x.start) if not sheet.above(box))
    return [[first], [box for box in boxes if box is not first]]


def _cut(boxes: Sequence[Box], span_of: Callable[[Box], Span]) -> list[Boxes]:
    """Return the groups that no box bridges, in their order along one axis."""
    groups: list[Boxes] = []
    reach = -math.inf
    for box in sorted(boxes, key=span_of):
        if span_of(box).start >= reach:
            groups.append([])
        groups[-1].append(box)
        reach = max(reach, span_of(box).end)
    return groups


def columns(boxes: Boxes) -> list[Boxes]:
    """Return the columns from the left. Staggered boxes, like a letter's date and greeting, are one column."""
    found: list[Boxes] = []
    for group in _cut(boxes, lambda box: box.inner_x):
        if found and not _are_side_by_side(found[-1], group):
            found[-1] += group
        else:
            found.append(group)
    return found


def _are_side_by_side(left: Boxes, right: Boxes) -> bool:
    """Return whether the two groups are level somewhere, and neither is a narrow box just inside the other's side."""
    one, other = (Span.around(box.x for box in boxes) for boxes in (left, right))
    is_inside = one.overlap(other) > min(one.length, other.length) / 2
    return not is_inside and any(first.is_level_with(second) for first, second in product(left, right))


def rows(boxes: Sequence[Box]) -> list[Boxes]:
    """Return the rows from the top."""
    return _cut(boxes, lambda box: box.inner_y)


def _sections(boxes: Boxes) -> list[Boxes]:
    """Return the sections from the top. Rows that share a gutter are one, so that a column is read to its end."""
    sections: list[Boxes] = []
    for group in rows(boxes):
        if sections and len(columns(sections[-1] + group)) > 1:
            sections[-1] += group
        else:
            sections.append(group)
    return sections
