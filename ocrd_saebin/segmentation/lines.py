"""From the band to text lines. Distances are in line heights, unless they say otherwise."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from shapely import LineString, Polygon

from ..imaging.pixels import Floats, Mask
from ..layout import TEXT_TYPES, Line
from ..networks.page_lines import BAND_INSET, BAND_RISE, LINE_HEIGHT, Planes
from .classes import sigmoid
from .sight import CELL, Sight

# Of the band. Each next threshold is for the pieces that reach `SURE_PEAK`, and then for lines that stick together.
THRESHOLDS = (0.12, 0.4, 0.6, 0.8, 0.92)
FORK = 1.0  # over this length a band must run twice for it to be two lines
LEAST_PEAK, SURE_PEAK = 0.35, 0.6  # a lone figure or letter often stays between these
FEWEST_PIXELS = 5  # of its band
KNOT = 6  # pixels of the band between the points of a line's curves
OVERHANG = 0.1  # beyond each end
HEADROOM, FOOTROOM = 0.08, 0.06  # above and below
SPREAD = 1  # knots to either side over which an ascender or descender keeps the outline wide
LEAST_ASCENT, LEAST_DESCENT = 0.3, 0.1
TOLERANCE = 0.04  # by which a line's outline is simplified

TOP, BASE, BOTTOM = range(3)


@dataclass(frozen=True, eq=False)
class Trace:
    """A line in the pixels of the close view."""

    xs: np.ndarray  # rising
    ys: np.ndarray  # (top, baseline, bottom) × xs
    height: float
    confidence: float
    opening: float  # the chance that a region begins with it
    kinds: np.ndarray  # the logits of the types of text

    @property
    def left(self) -> float:
        return float(self.xs[0])

    @property
    def right(self) -> float:
        return float(self.xs[-1])

    @property
    def length(self) -> float:
        return self.right - self.left

    @cached_property
    def slope(self) -> float:
        across = self.xs - self.xs.mean()
        return float(across @ self.ys[BASE] / (across @ across))

    def at(self, xs: np.ndarray | float, curve: int = BASE) -> np.ndarray:
        return np.asarray(np.interp(xs, self.xs, self.ys[curve]))

    def middle(self, xs: np.ndarray | float) -> np.ndarray:
        return self.at(xs) - BAND_RISE * self.height

    def between(self, left: float, right: float) -> "Trace":
        xs = np.concatenate([[left], self.xs[(self.xs > left) & (self.xs < right)], [right]])
        return replace(self, xs=xs, ys=np.array([self.at(xs, curve) for curve in range(3)]))

    @cached_property
    def outline(self) -> Polygon:
        upper, lower = (self._curve(curve, TOLERANCE) for curve in (TOP, BOTTOM))
        outline = Polygon(np.vstack([upper, lower[::-1]]))
        return outline if outline.is_valid else outline.envelope

    def as_line(self) -> Line:
        return Line(self.outline, LineString(self._curve(BASE, 2 * TOLERANCE)), self.confidence)

    def _curve(self, curve: int, tolerance: float) -> np.ndarray:
        points = np.column_stack([self.xs, self.ys[curve]]).astype(np.float32)
        return cv2.approxPolyDP(points, tolerance * self.height, closed=False)[:, 0]


def trace_lines(sight: Sight) -> list[Trace]:
    """Each connected piece of the band, as a line."""
    return [_trace(sight, *piece) for piece in _pieces(sight.band, sight.band > THRESHOLDS[0], 0, (0, 0))]


def _pieces(band: Floats, mask: Mask, level: int, corner: tuple[int, int]) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """The rows and columns of each piece of the mask, which has its `corner` at (x, y) of the whole band."""
    _, numbers, boxes, _ = cv2.connectedComponentsWithStats(mask.view(np.uint8), connectivity=4)
    for number in np.flatnonzero(boxes[1:, cv2.CC_STAT_AREA] >= FEWEST_PIXELS) + 1:
        left, top, width, height = boxes[number, :4].tolist()
        window = np.s_[top : top + height, left : left + width]
        own, chances = numbers[window] == number, band[window]
        runs = own[0] + (own[1:] & ~own[:-1]).sum(axis=0)
        peak, forked = chances[own].max(), (runs > 1).sum() > FORK * LINE_HEIGHT / 2
        if (forked or (not level and peak >= SURE_PEAK)) and level + 1 < len(THRESHOLDS):
            surer = own & (chances > THRESHOLDS[level + 1])
            yield from _pieces(chances, surer, level + 1, (corner[0] + left, corner[1] + top))
        elif peak >= LEAST_PEAK:
            rows, columns = np.nonzero(own)
            yield rows + top + corner[1], columns + left + corner[0]


def _trace(sight: Sight, rows: np.ndarray, columns: np.ndarray) -> Trace:
    chances, cells = sight.band[rows, columns], (slice(None), rows // 2, columns // 2)
    said, weights = sight.logits[cells], chances / chances.sum()
    height = LINE_HEIGHT * float(np.exp(np.clip(said[Planes.SIZE] @ weights, -1.5, 2.5)))
    first, last = int(columns.min()), int(columns.max()) + 1
    knots = (columns - first) * max((last - first) // KNOT, 1) // (last - first)
    totals = np.bincount(knots, chances)
    edges = (rows // 2 + 0.5) * CELL + LINE_HEIGHT * said[Planes.EDGES].clip(-12, 12)
    xs, *curves = (np.bincount(knots, chances * values) / totals for values in (2 * columns + 1, *edges))
    reach = (BAND_INSET + OVERHANG) * height
    ys = np.array(curves)[:, [0, *range(len(xs)), -1]]
    around = sliding_window_view(np.pad(ys, ((0, 0), (SPREAD, SPREAD)), "edge"), 2 * SPREAD + 1, axis=1)
    top = np.minimum(around[TOP].min(axis=1), ys[BASE] - LEAST_ASCENT * height)
    bottom = np.maximum(around[BOTTOM].max(axis=1), ys[BASE] + LEAST_DESCENT * height)
    return Trace(
        np.r_[2 * first - reach, xs, 2 * last + reach],
        np.array([top - HEADROOM * height, ys[BASE], bottom + FOOTROOM * height]),
        height,
        min(float(chances @ weights), 1.0),
        float(sigmoid(said[Planes.OPENING]) @ weights),
        sight.kinds[cells][: len(TEXT_TYPES)] @ weights,
    )


def joined(pieces: Sequence[Trace]) -> Trace:
    """One line of pieces that follow each other from left to right."""
    if len(pieces) == 1:
        return pieces[0]
    xs, ys = np.concatenate([piece.xs for piece in pieces]), np.hstack([piece.ys for piece in pieces])
    rising = xs > np.r_[-np.inf, np.maximum.accumulate(xs)[:-1]]
    lengths = [piece.length for piece in pieces]
    height, confidence, opening = np.average([(p.height, p.confidence, p.opening) for p in pieces], 0, lengths).tolist()
    kinds = np.average([piece.kinds for piece in pieces], 0, lengths)
    return Trace(xs[rising], ys[:, rising], height, confidence, opening, kinds)
