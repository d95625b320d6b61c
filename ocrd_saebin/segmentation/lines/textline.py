"""A line of upright writing, while the segmenter works on it. Distances are in line heights."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import cv2
import numpy as np
from shapely import LineString, Polygon

from ...layout import TEXT_TYPES, Line
from ...networks.page_lines import BAND_INSET, BAND_RISE
from ..spans import Span

BEYOND_BAND = BAND_INSET + 0.1  # by which a line reaches past each end of its band
LEAST_ASCENT = 0.3  # from the baseline to the top
TOLERANCE = 0.04  # by which the outline is simplified


@dataclass(frozen=True, eq=False)
class TextLine:
    """Its top, baseline and bottom are functions of x, in the pixels of the close view."""

    xs: np.ndarray  # rising
    top_ys: np.ndarray
    baseline_ys: np.ndarray
    bottom_ys: np.ndarray
    height: float
    confidence: float
    region_start: float  # the probability that a region begins with it
    type_logits: np.ndarray  # of the `TEXT_TYPES`

    @property
    def left(self) -> float:
        return float(self.xs[0])

    @property
    def right(self) -> float:
        return float(self.xs[-1])

    @property
    def length(self) -> float:
        return self.right - self.left

    @property
    def likeliest_type(self) -> str:
        return TEXT_TYPES[self.type_logits.argmax()]

    @cached_property
    def slope(self) -> float:
        across = self.xs - self.xs.mean()
        return float(across @ self.baseline_ys / (across @ across))

    def span(self, right_to_left: bool) -> Span:
        """Where it starts and ends, on an axis that runs in the direction of writing."""
        return Span(-self.right, -self.left) if right_to_left else Span(self.left, self.right)

    def top_at(self, xs: np.ndarray | float) -> np.ndarray:
        return np.asarray(np.interp(xs, self.xs, self.top_ys))

    def baseline_at(self, xs: np.ndarray | float) -> np.ndarray:
        return np.asarray(np.interp(xs, self.xs, self.baseline_ys))

    def bottom_at(self, xs: np.ndarray | float) -> np.ndarray:
        return np.asarray(np.interp(xs, self.xs, self.bottom_ys))

    def middle_at(self, xs: np.ndarray | float) -> np.ndarray:
        """Where its band runs."""
        return self.baseline_at(xs) - BAND_RISE * self.height

    def between(self, left: float, right: float) -> "TextLine":
        xs = np.concatenate([[left], self.xs[(self.xs > left) & (self.xs < right)], [right]])
        return replace(
            self, xs=xs, top_ys=self.top_at(xs), baseline_ys=self.baseline_at(xs), bottom_ys=self.bottom_at(xs)
        )

    def scaled(self, across: float, down: float) -> "TextLine":
        return replace(
            self,
            xs=self.xs * across,
            top_ys=self.top_ys * down,
            baseline_ys=self.baseline_ys * down,
            bottom_ys=self.bottom_ys * down,
            height=float(self.height * down),
        )

    @cached_property
    def outline(self) -> Polygon:
        upper, lower = (self._simplified(ys, TOLERANCE) for ys in (self.top_ys, self.bottom_ys))
        outline = Polygon(np.vstack([upper, lower[::-1]]))
        return outline if outline.is_valid else outline.envelope

    def as_line(self) -> Line:
        return Line(self.outline, LineString(self._simplified(self.baseline_ys, 2 * TOLERANCE)), self.confidence)

    def _simplified(self, ys: np.ndarray, tolerance: float) -> np.ndarray:
        points = np.column_stack([self.xs, ys]).astype(np.float32)
        return cv2.approxPolyDP(points, tolerance * self.height, closed=False)[:, 0]


def joined(pieces: Sequence[TextLine]) -> TextLine:
    """One line of pieces that follow each other from left to right."""
    if len(pieces) == 1:
        return pieces[0]
    points = np.hstack([(piece.xs, piece.top_ys, piece.baseline_ys, piece.bottom_ys) for piece in pieces])
    rising = points[0] > np.r_[-np.inf, np.maximum.accumulate(points[0])[:-1]]
    xs, top_ys, baseline_ys, bottom_ys = points[:, rising]
    lengths = [piece.length for piece in pieces]
    height, confidence, start = np.average([(p.height, p.confidence, p.region_start) for p in pieces], 0, lengths)
    type_logits = np.average([piece.type_logits for piece in pieces], 0, lengths)
    return TextLine(xs, top_ys, baseline_ys, bottom_ys, float(height), float(confidence), float(start), type_logits)
