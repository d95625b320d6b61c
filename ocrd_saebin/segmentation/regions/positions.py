"""Where each line stands in relation to the column of body text that is nearest to it."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from ...networks.planes import LINE_HEIGHT
from ..lines.textline import TextLine
from ..medians import weighted_median

BODY_LENGTH = 0.55  # of the usual line; shorter ones do not show where a column is
NEAREST = 9  # lines of the body that give a column's edges
SIDEWAYS = 6  # how much more a sideways distance to them counts
# In line heights:
NEXT_ROW, WIDEST_SPACING = 0.55, 3  # between the baselines of two rows
HEADER_DEPTH = 2  # below the first baseline; a separator above that belongs to the header
TABLE_SEPARATOR = 10  # the length of an upright separator in a table
FEWEST_TABLE_SEPARATORS = 4
MOST_PLACED = 2000  # lines; each is compared with every other, and a sheet with more has no body of text


def is_tabular(separators: Sequence[Polygon]) -> bool:
    x0, y0, x1, y1 = shapely.bounds(np.array(separators, object)).reshape(-1, 4).T
    long_and_upright = (y1 - y0 > TABLE_SEPARATOR * LINE_HEIGHT) & (y1 - y0 > x1 - x0)
    return bool(long_and_upright.sum() >= FEWEST_TABLE_SEPARATORS)


class ColumnPositions:
    """Whether the page is `tabular`, and arrays with an entry for each line:

    start, end: in the direction of writing, where the column runs from 0 to 1.
    letters: its length in line heights.
    size: its height over that of the usual line.
    fineness: its height or its spacing, whichever is less, over that at the top of the page.
    above, below, beside: which other lines of its column are there.
    drop: how many line heights it stands below the nearest of those.
    body_above, body_below: how many of those are body text.
    separators_above: how many lie between it and the header.
    """

    def __init__(self, lines: Sequence[TextLine], separators: Sequence[Polygon], right_to_left: bool) -> None:
        left, right, height = np.array([(line.left, line.right, line.height) for line in lines]).T
        y = np.array([line.baseline_at((line.left + line.right) / 2) for line in lines])
        x0, y0, x1, y1 = shapely.bounds(np.array(separators, object)).reshape(-1, 4).T
        self.tabular = is_tabular(separators)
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
        self.size = height / weighted_median(height, length)

        drop = (y - y[:, None]) / height[:, None]  # from each line down to each other
        in_column = (right > column_left[:, None]) & (left < column_right[:, None])
        self.above, self.below = in_column & (drop < -NEXT_ROW), in_column & (drop > NEXT_ROW)
        self.beside = in_column & (np.abs(drop) <= NEXT_ROW) & ~np.eye(len(lines), dtype=bool)
        self.body_above, self.body_below = ((side & in_body).sum(axis=1) for side in (self.above, self.below))
        self.drop = np.where(self.above, -drop, np.inf).min(axis=1)
        spacing = np.where(self.above | self.below, np.abs(drop), np.inf).min(axis=1).clip(0, WIDEST_SPACING) * height
        top = body[np.argsort(y[body])[:NEAREST]]
        self.fineness = np.minimum(height / np.median(height[top]), spacing / np.median(spacing[top]))


def _column_edges(
    left: np.ndarray, right: np.ndarray, y: np.ndarray, body: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """For each line, where most of the nearest lines of the `body` begin and end."""
    middle = ((left + right) / 2)[:, None]
    aside = np.maximum(np.maximum(left[body] - middle, middle - right[body]), 0)
    nearest = body[np.argsort(SIDEWAYS * aside + np.abs(y[body] - y[:, None]), axis=1)[:, :NEAREST]]
    return np.percentile(left[nearest], 25, axis=1), np.percentile(right[nearest], 75, axis=1)
