"""Trimming lines of different blocks that overlap, so that their regions need not. Distances are in line heights."""

from dataclasses import replace

import numpy as np

from ..lines.neighbours import Neighbours
from ..lines.textline import TextLine
from .groups import Group, owners

SIDE_ROOM = 0.5  # A line is trimmed up to this distance beyond the other line's ends.
LEAST_ASCENT = 0.3  # A trimmed line keeps this much above its baseline.
LEAST_DESCENT = 1  # A trimmed line keeps so many pixels below its baseline.


def without_overlaps(groups: list[Group], near: Neighbours) -> list[TextLine]:
    """Return all lines. Where one overlaps a line of another group below it, both are trimmed."""
    owner, lines = owners(groups), list(near.lines)
    stacked = near.pairs[near.pairs.above & (owner[near.pairs.first] != owner[near.pairs.second])]
    for upper, lower in zip(stacked.first, stacked.second, strict=True):
        lines[upper] = _with_bottom_raised(lines[upper], near.lines[upper], near.lines[lower])
        lines[lower] = _with_top_lowered(lines[lower], near.lines[lower], near.lines[upper])
    return lines


def _with_bottom_raised(line: TextLine, untrimmed: TextLine, below: TextLine) -> TextLine:
    meeting = _meeting(untrimmed, below, line.xs)
    bottom_ys = np.where(_facing(line, below), np.minimum(line.bottom_ys, meeting), line.bottom_ys)
    return _with_edges(line, line.top_ys, bottom_ys)


def _with_top_lowered(line: TextLine, untrimmed: TextLine, above: TextLine) -> TextLine:
    meeting = _meeting(above, untrimmed, line.xs)
    top_ys = np.where(_facing(line, above), np.maximum(line.top_ys, meeting), line.top_ys)
    return _with_edges(line, top_ys, line.bottom_ys)


def _meeting(upper: TextLine, lower: TextLine, xs: np.ndarray) -> np.ndarray:
    """Return the y at which two lines meet. The higher one gives way more, since it has more room to spare."""
    return (upper.bottom_at(xs) * lower.height + lower.top_at(xs) * upper.height) / (upper.height + lower.height)


def _facing(line: TextLine, other: TextLine) -> np.ndarray:
    """Return which of the line's points have the other line above or below them."""
    room = SIDE_ROOM * line.height
    return (line.xs > other.left - room) & (line.xs < other.right + room)


def _with_edges(line: TextLine, top_ys: np.ndarray, bottom_ys: np.ndarray) -> TextLine:
    """Return the line with this top and bottom, as far as they leave it the body of its letters."""
    return replace(
        line,
        top_ys=np.minimum(top_ys, line.baseline_ys - LEAST_ASCENT * line.height),
        bottom_ys=np.maximum(bottom_ys, line.baseline_ys + LEAST_DESCENT),
    )
