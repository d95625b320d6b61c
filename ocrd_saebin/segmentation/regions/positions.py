"""Measuring where each line stands in relation to the nearest column of body text."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from ...networks.planes import LINE_HEIGHT
from ..lines.textline import TextLine
from ..medians import weighted_median

BODY_LENGTH = 0.55  # A line with this share of the usual length is body text, and shows where its column is.
NEAREST = 9  # So many of the nearest lines of body text give a column's edges.
SIDEWAYS = 6  # In finding the nearest lines, a sideways distance counts so many times as much as one downwards.
# The baselines of two rows are at least, and count as at most, so many line heights apart.
NEXT_ROW, WIDEST_SPACING = 0.55, 3
HEADER_DEPTH = 2  # A separator within so many line heights below the first baseline belongs to the header.
MOST_PLACED = 2000  # A sheet with more lines than this has no body of text, and comparing them all would be slow.


class ColumnPositions:
    """The place of each line in its column. Each attribute is an array with an entry for each line.

    start, end: in the direction of writing, where the column runs from 0 to 1.
    letters: its length in line heights.
    fineness: its height or its spacing, whichever is less, over that at the top of the page.
    above, below, beside: which other lines of its column are there.
    body_above, body_below: how many of the former two are body text.
    separators_above: how many lie between it and the header.
    """

    def __init__(self, lines: Sequence[TextLine], separators: Sequence[Polygon], right_to_left: bool) -> None:
        left, right, height = np.array([(line.left, line.right, line.height) for line in lines]).T
        y = np.array([line.baseline_at((line.left + line.right) / 2) for line in lines])
        x0, y0, x1, y1 = shapely.bounds(np.array(separators, object)).reshape(-1, 4).T
        overhead = (x1 - x0 > y1 - y0) & (x0 < right[:, None]) & (x1 > left[:, None]) & (y1 < y[:, None])
        self.separators_above = (overhead & (y0 > y.min() + HEADER_DEPTH * LINE_HEIGHT)).sum(axis=1)

        left, right = (-right, -left) if right_to_left else (left, right)
        length = right - left
        in_body = length >= BODY_LENGTH * weighted_median(length, length)
        body = np.flatnonzero(in_body)
        column_left, column_right = _column_edges(left, right, y, body)
        width = column_right - column_left
        self.start, self.end = (left - column_left) / width, (right - column_left) / width
        self.letters = length / height

        drop = (y - y[:, None]) / height[:, None]  # from each line down to each other
        in_column = (right > column_left[:, None]) & (left < column_right[:, None])
        self.above, self.below = in_column & (drop < -NEXT_ROW), in_column & (drop > NEXT_ROW)
        self.beside = in_column & (np.abs(drop) <= NEXT_ROW) & ~np.eye(len(lines), dtype=bool)
        self.body_above, self.body_below = ((side & in_body).sum(axis=1) for side in (self.above, self.below))
        spacing = np.where(self.above | self.below, np.abs(drop), np.inf).min(axis=1).clip(0, WIDEST_SPACING) * height
        top = body[np.argsort(y[body])[:NEAREST]]
        self.fineness = np.minimum(height / np.median(height[top]), spacing / np.median(spacing[top]))


def _column_edges(
    left: np.ndarray, right: np.ndarray, y: np.ndarray, body: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return, for each line, where most of the nearest lines of the `body` begin and end."""
    middle = ((left + right) / 2)[:, None]
    aside = np.maximum(np.maximum(left[body] - middle, middle - right[body]), 0)
    nearest = body[np.argsort(SIDEWAYS * aside + np.abs(y[body] - y[:, None]), axis=1)[:, :NEAREST]]
    return np.percentile(left[nearest], 25, axis=1), np.percentile(right[nearest], 75, axis=1)
