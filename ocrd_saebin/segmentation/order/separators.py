"""Putting together the separators that run across a page. Distances are in line heights."""

from collections.abc import Sequence
from dataclasses import replace

from ..spans import Span
from .boxes import NARROWEST_COLUMN, Box, Sheet

LARGEST_STEP = 0.8  # One piece of a separator lies at most this much higher than the next.
WIDEST_BREAK = 3  # Pieces that are further apart are joined only over blank paper.
CROWDED = 12  # Where separators follow each other more closely than this, two are often level by chance.
DOUBLE_RULE = 1.5  # The two strokes of one separator are at most this far apart.


def flat_separators(boxes: Sequence[Box]) -> list[Box]:
    """Return the separators that run across, with their pieces joined, and without those that underline text."""
    text = Sheet(box for box in boxes if box.is_text and not box.is_speck)
    flat = Sheet(box for box in boxes if box.is_flat_separator and not _underlines(box, text))
    upright = Sheet(box for box in boxes if not box.region and not box.is_flat_separator)
    ends: list[Box] = []
    wholes: list[Box] = []
    for piece in sorted(flat.boxes, key=lambda box: box.x.start):
        for number, last in enumerate(ends):
            if _are_in_line(last, piece, text) and not _are_level_by_chance(last, piece, flat, upright):
                ends[number] = max(last, piece, key=lambda box: box.x.end)
                wholes[number] = replace(wholes[number], x=Span.around([wholes[number].x, piece.x]))
                break
        else:
            ends.append(piece)
            wholes.append(piece)
    return wholes


def _underlines(separator: Box, text: Sheet) -> bool:
    return any(box.x.overlap(separator.x) > separator.x.length / 2 for box in text.meeting(separator.x, separator.y))


def _are_in_line(left: Box, right: Box, text: Sheet) -> bool:
    """Return whether the two are level, and either meet or have only a column's blank gap between them."""
    if abs(left.y.start - right.y.start) > LARGEST_STEP:
        return False
    gap, are_long = Span(left.x.end, right.x.start), min(left.x.length, right.x.length) > NARROWEST_COLUMN
    return gap.length < WIDEST_BREAK or (are_long and not text.meeting(gap.inset(1), left.room))


def _are_level_by_chance(left: Box, right: Box, flat: Sheet, upright: Sheet) -> bool:
    """Return whether an upright rule parts the two and both are among close separators, as between advertisements."""

    def is_crowded(piece: Box) -> bool:
        near = flat.meeting(piece.inner_x, piece.y.inset(-CROWDED))
        return any(abs(other.y.start - piece.y.start) > DOUBLE_RULE for other in near)

    between = upright.meeting(Span(left.inner_x.end, right.inner_x.start), left.y)
    return any(rule.y.holds(left.y.inset(-DOUBLE_RULE)) for rule in between) and is_crowded(left) and is_crowded(right)
