"""Parting columns and marginal notes that the class map joins. Sizes are pixels at a long side of 1024."""

import cv2
import numpy as np

from ..imaging.pixels import Floats, Mask
from .morphology import close, components, dilate, numbered, opening, sums

GAP_CHANCE = 0.5
NOTE_GAP_CHANCE = 0.05
SHORTEST_GUTTER = 45
WIDEST_GUTTER = 61
LONGEST_BRIDGE = 60


def part_columns(text: Mask, gap_chances: Floats, decoration: Mask, ink: Mask) -> Mask:
    """The text without its gutters, and cut across where a heading or a footer still joins two columns."""
    gaps = dilate(opening(gap_chances > GAP_CHANCE, 9, 1), 9, 1) | _notes_apart(text, gap_chances)
    solid = opening(text & ~gaps, 1, 9)
    between = close(solid, 1, WIDEST_GUTTER) & ~solid & ~dilate(decoration, 5, 5)
    gutters = opening(dilate(between, 1, 3), SHORTEST_GUTTER, 1) & between | _bare_gutters(text, ink)
    gutters = _to_their_ends(gutters, opening(ink, 3, 1))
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
                row = _cut_across(cores, blocks == block, ink, end)  # it flanks the gutter, and spans it further on
                cores[min(row, end) : max(row, end) + 1, left : left + width] &= ~tip  # up to the cut
    return cores


def _to_their_ends(gutters: Mask, ink: Mask) -> Mask:
    """A gutter goes on while no ink crosses its whole width: over bare bridges, but not between a heading's words."""
    ended = np.zeros_like(gutters)
    numbers, boxes = components(gutters)
    for number, (left, top, width, height) in enumerate(boxes, 1):
        columns = slice(left, left + width)
        own = numbers[top : top + height, columns] == number
        widths = own.sum(axis=1)
        first, last = np.flatnonzero(widths >= 0.75 * np.median(widths))[[0, -1]]
        ended[top + first : top + last + 1, columns] |= own[first : last + 1]
        for tip, step in ((first, -1), (last, 1)):
            rows = np.clip(top + tip + step * np.arange(LONGEST_BRIDGE), 0, len(ink) - 1)
            middle = np.flatnonzero(own[tip])[widths[tip] // 5 : widths[tip] - widths[tip] // 5] + left
            ended[np.ix_(rows[ink[np.ix_(rows, middle)].any(axis=1).cumsum() == 0], middle)] = True
    return ended


def _bare_gutters(text: Mask, ink: Mask) -> Mask:
    """Long strips without ink between two broad stretches of writing, whatever the class map says."""
    written = close(opening(close(ink & text, 1, 7), 3, 5), 25, 1)  # lines joined; specks and hairlines dropped
    strips = opening(~written & close(written, 1, WIDEST_GUTTER), 151, 9)
    columns = opening(close(written, 1, 31) & ~strips, 1, 101)
    return opening(strips & close(columns, 1, 2 * WIDEST_GUTTER), 151, 1)


def _notes_apart(text: Mask, gap_chances: Floats) -> Mask:
    """The seams where something short sticks out sideways from a column, if the network sees a hint of a gap."""
    body = opening(close(text, 31, 1), 121, 1)
    limbs = text & ~dilate(body, 1, 3)
    limbs = dilate(opening(limbs, 5, 21), 9, 9) & limbs
    seams = dilate(limbs, 11, 1) & dilate(body, 1, 9)
    numbers, count = numbered(seams)
    hinted = sums(numbers, seams & dilate(gap_chances > NOTE_GAP_CHANCE, 1, 9), count)
    return (hinted > 0.3 * sums(numbers, seams, count)).take(numbers)


def _cut_across(cores: Mask, block: Mask, ink: Mask, near: int) -> int:
    """Along the row with the least ink, which lies between two lines; returns that row."""
    rows = slice(max(0, near - 12), near + 12)
    crossed = (ink[rows] & block[rows]).sum(axis=1)
    row = rows.start + int(np.argmin(crossed + 0.5 * np.abs(np.arange(len(crossed)) + rows.start - near)))
    cores[row] &= ~block[row]
    return row
