"""Parting columns and marginal notes that the class map joins. Sizes are pixels at a long side of 1024."""

import cv2
import numpy as np

from ..images import Mask
from .morphology import close, components, dilate, erode, opening

SHORTEST_GUTTER = 45
WIDEST_GUTTER = 61


def part_columns(text: Mask, gaps: Mask, decoration: Mask, ink: Mask) -> Mask:
    """The text without its gutters, and cut across where a heading or a footer still joins two columns."""
    gaps = opening(gaps, 15, 1)
    solid = opening(text & ~gaps, 1, 9)
    between = close(solid, 1, WIDEST_GUTTER) & ~solid & ~dilate(decoration, 5, 5)
    gutters = opening(dilate(between, 1, 3), SHORTEST_GUTTER, 1) & between
    # A gutter goes on for as long as no ink crosses it, so bare bridges in the class map fall away.
    clear = opening(erode(~ink, 1, 3), SHORTEST_GUTTER, 1)
    gutters |= dilate(gutters, 121, 1) & clear & dilate(opening(gutters & clear, SHORTEST_GUTTER // 2, 1), 121, 1)
    cores = text & ~gaps & ~gutters
    blocks = cv2.connectedComponents(cores.astype(np.uint8), connectivity=4)[1]
    numbers, boxes = components(gutters)
    for number, (left, top, width, height) in enumerate(boxes, 1):
        middle = top + height // 2
        across = np.flatnonzero(numbers[middle, left : left + width] == number) + left
        block = _block_on_both_sides(blocks[middle], across[0], across[-1])
        if block and height > 2 * SHORTEST_GUTTER:
            for end in (top, top + height):
                _cut_across(cores, blocks == block, ink, end)
    return cores


def _block_on_both_sides(row: np.ndarray, left: int, right: int) -> int:
    before, after = row[max(0, left - WIDEST_GUTTER) : left], row[right + 1 : right + WIDEST_GUTTER]
    before, after = before[before > 0], after[after > 0]
    return int(before[-1]) if before.size and after.size and before[-1] == after[0] else 0


def _cut_across(cores: Mask, block: Mask, ink: Mask, near: int) -> None:
    """Along the row with the least ink, which lies between two lines."""
    if not (block[: max(0, near - 12)].any() and block[near + 12 :].any()):
        return
    rows = slice(max(0, near - 12), near + 12)
    crossed = (ink[rows] & block[rows]).sum(axis=1)
    row = rows.start + int(np.argmin(crossed + 0.5 * np.abs(np.arange(len(crossed)) + rows.start - near)))
    cores[row] &= ~block[row]
