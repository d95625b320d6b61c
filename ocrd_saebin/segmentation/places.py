"""Where each line stands in relation to the column of body text that is nearest to it."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from ..networks.page_lines import LINE_HEIGHT
from .lines import Trace

BODY_LENGTH = 0.55  # of the usual line; shorter ones do not show where a column is
NEAREST = 9  # lines of the body that give a column's edges
SIDEWAYS = 6  # how much more a sideways distance to them counts
TABLE_RULES, TABLE_RULE = 4, 10  # a page with so many upright rules, so many line heights long, is tabular
NEXT_ROW = 0.55  # line heights between the baselines of two rows


class Places:
    """Arrays with an entry for each line. Writing runs from `start` to `end`, and the column from 0 to 1."""

    def __init__(self, traces: Sequence[Trace], rules: Sequence[Polygon], skew: float, backwards: bool) -> None:
        left, right, height, y = np.array([(t.left, t.right, t.height, t.at((t.left + t.right) / 2)) for t in traces]).T
        x0, y0, x1, y1 = shapely.bounds(np.array(rules, object)).reshape(-1, 4).T
        self.tabular = ((y1 - y0 > TABLE_RULE * LINE_HEIGHT) & (y1 - y0 > x1 - x0)).sum() >= TABLE_RULES
        over = (x1 - x0 > y1 - y0) & (x0 < right[:, None]) & (x1 > left[:, None]) & (y1 < y[:, None])
        self.rules_above = (over & (y0 > y.min() + 2 * LINE_HEIGHT)).sum(axis=1)  # not counting one under a header

        slope = np.tan(np.radians(skew))
        left, right, y = left - slope * y, right - slope * y, y + slope * (left + right) / 2
        left, right = (-right, -left) if backwards else (left, right)
        length, middle = right - left, (left + right) / 2
        body = np.flatnonzero(length >= BODY_LENGTH * _weighted_median(length, length))
        aside = np.maximum(np.maximum(left[body] - middle[:, None], middle[:, None] - right[body]), 0)
        nearest = body[np.argsort(SIDEWAYS * aside + np.abs(y[body] - y[:, None]), axis=1)[:, :NEAREST]]
        column_left, column_right = np.percentile(left[nearest], 25, axis=1), np.percentile(right[nearest], 75, axis=1)
        width = column_right - column_left

        self.start, self.end = (left - column_left) / width, (right - column_left) / width
        self.letters = length / height  # the length in line heights
        self.size = height / _weighted_median(height, length)
        drop = (y - y[:, None]) / height[:, None]  # from each line down to each other
        in_column = (right > column_left[:, None]) & (left < column_right[:, None])
        in_body = np.isin(np.arange(len(traces)), body)
        self.above, self.below = in_column & (drop < -NEXT_ROW), in_column & (drop > NEXT_ROW)  # lines × lines
        self.beside = in_column & (np.abs(drop) <= NEXT_ROW) & ~np.eye(len(traces), dtype=bool)
        step = np.where(self.above | self.below, np.abs(drop), np.inf).min(axis=1).clip(0, 3) * height
        top = body[np.argsort(y[body])[:NEAREST]]
        self.fineness = np.minimum(
            height / np.median(height[top]), step / np.median(step[top])
        )  # against the page's top
        self.body_above, self.body_below = ((side & in_body).sum(axis=1) for side in (self.above, self.below))


def _weighted_median(values: np.ndarray, weights: np.ndarray) -> float:
    return float(np.quantile(values, 0.5, weights=weights, method="inverted_cdf"))
