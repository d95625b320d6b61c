"""Stacking the boxes of a column, so that no cut runs through it where its paragraphs happen to end."""

from collections.abc import Sequence

from .boxes import Box, Sheet, stack_of


def stacked(boxes: Sequence[Box]) -> list[Box]:
    """Return the boxes as stacks. A box goes under the one above it, unless the two together would cover a third."""
    sheet = Sheet(stack_of([box]) for box in sorted(boxes, key=lambda box: box.y.middle))
    for lower in list(sheet.boxes):
        if upper := sheet.above(lower):
            both = stack_of([*upper.parts, *lower.parts])
            if _covered(both, sheet) <= {upper, lower} | _covered(upper, sheet) | _covered(lower, sheet):
                sheet.replace(upper, both)
                sheet.remove(lower)
    return sheet.boxes


def _covered(box: Box, sheet: Sheet) -> set[Box]:
    """Return the boxes that reach well into this one, and the narrow ones that lie just inside its side."""
    near = sheet.meeting(box.x, box.inner_y)
    return {other for other in near if other.is_in_line_with(box) or box.x.holds(other.inner_x)}
