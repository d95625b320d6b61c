"""Stacking the boxes of a column, so that no cut runs through it where its paragraphs happen to end."""

from collections.abc import Sequence

from .boxes import Box, Sheet, stack_of


def stacked(boxes: Sequence[Box]) -> list[Box]:
    """Return stacks. A box goes under the one above it, unless the two together would cover a third."""
    sheet = Sheet(stack_of([box]) for box in sorted(boxes, key=lambda box: box.y.middle))
    for lower in list(sheet.boxes):
        if upper := sheet.above(lower):
            both = stack_of([*upper.parts, *lower.parts])
            covered, *already = (set(sheet.meeting(box.inner_x, box.inner_y)) for box in (both, upper, lower))
            if not covered.difference([upper, lower], *already):
                sheet.replace(upper, both)
                sheet.remove(lower)
    return sheet.boxes
