"""Parting columns and marginal notes that the class map joins. Sizes are pixels at a long side of 1024."""

import cv2
import numpy as np

from ..images import Floats, Mask
from .morphology import close, components, dilate, erode, opening, sums

GAP_CHANCE = 0.5
NOTE_GAP_CHANCE = 0.05
SHORTEST_GUTTER = 45
WIDEST_GUTTER = 61


def part_columns(text: Mask, gap_chances: Floats, decoration: Mask, ink: Mask) -> Mask:
    """The text without its gutters, and cut across where a heading or a footer still joins two columns."""
    gaps = dilate(opening(gap_chances > GAP_CHANCE, 9, 1), 9, 1) | _notes_apart(text, gap_chances)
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
        if height < 2 * SHORTEST_GUTTER:
            continue
        own = numbers[top : top + height, left : left + width] == number
        flanks = set(blocks[top + height // 2, max(0, left - 30) : left + width + 30].tolist()) - {0}
        for end, tip, beyond in (
            (top, own[0], slice(max(0, top - 30), top)),
            (top + height, own[-1], slice(top + height, top + height + 30)),
        ):
            for block in flanks.intersection(blocks[beyond, left + int(np.flatnonzero(tip).mean())].tolist()):
                _cut_across(cores, blocks == block, ink, end)  # it lies beside the gutter, and spans it further on
    return cores


def _notes_apart(text: Mask, gap_chances: Floats) -> Mask:
    """The seams where something short sticks out sideways from a column, if the network sees a hint of a gap."""
    body = opening(close(text, 31, 1), 121, 1)
    limbs = text & ~dilate(body, 1, 3)
    limbs = dilate(opening(limbs, 5, 21), 9, 9) & limbs
    seams = dilate(limbs, 11, 1) & dilate(body, 1, 9)
    numbers, boxes = components(seams)
    hinted = sums(numbers, seams & dilate(gap_chances > NOTE_GAP_CHANCE, 1, 9), len(boxes))
    return (hinted > 0.3 * sums(numbers, seams, len(boxes)))[numbers]


def _cut_across(cores: Mask, block: Mask, ink: Mask, near: int) -> None:
    """Along the row with the least ink, which lies between two lines."""
    if not (block[: max(0, near - 12)].any() and block[near + 12 :].any()):
        return
    rows = slice(max(0, near - 12), near + 12)
    crossed = (ink[rows] & block[rows]).sum(axis=1)
    row = rows.start + int(np.argmin(crossed + 0.5 * np.abs(np.arange(len(crossed)) + rows.start - near)))
    cores[row] &= ~block[row]
