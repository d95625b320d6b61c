"""A text line, while the segmenter works on it. Distances are in line heights."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import cv2
import numpy as np
import shapely
from shapely import Polygon

from ...layout import TEXT_TYPES, Line, normalized_angle
from ...networks.planes import BAND_INSET, BAND_RISE
from ..frames import Frame, between_axes

BEYOND_BAND = BAND_INSET + 0.1  # A line reaches this far past each end of its band.
LEAST_HALF = 0.28  # A line's top and bottom are at least this far from its middle.
ASKEW = 30  # A line keeps only its bounding box in a frame that differs from its own by more than this many degrees.
TOLERANCE = 0.04  # Simplifying an outline moves it by no more than this.


@dataclass(frozen=True, eq=False)
class TextLine:
    """A line whose top, baseline and bottom are functions of x in its `frame`, which may lie at any angle.

    Lines that are compared or joined share a frame.
    """

    xs: np.ndarray  # They increase from left to right.
    top_ys: np.ndarray
    baseline_ys: np.ndarray
    bottom_ys: np.ndarray
    height: float
    confidence: float
    region_start: float  # The probability that a region begins with this line.
    type_logits: np.ndarray  # One for each of the `TEXT_TYPES`.
    ups: np.ndarray = field(default_factory=lambda: np.eye(4)[0])  # The probability that each of `UPS` is up.
    frame: Frame = field(default_factory=Frame)
    vertical: bool = False  # Whether its letters stand one below the other, as in Japanese.

    @cached_property
    def left(self) -> float:
        return float(self.xs[0])

    @cached_property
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

    @cached_property
    def angle(self) -> float:
        """Return its direction in the close view, in degrees clockwise."""
        return self.frame.angle + math.degrees(math.atan(self.slope))

    def top_at(self, xs: np.ndarray | float) -> np.ndarray:
        return np.asarray(np.interp(xs, self.xs, self.top_ys))

    def baseline_at(self, xs: np.ndarray | float) -> np.ndarray:
        return np.asarray(np.interp(xs, self.xs, self.baseline_ys))

    def bottom_at(self, xs: np.ndarray | float) -> np.ndarray:
        return np.asarray(np.interp(xs, self.xs, self.bottom_ys))

    def middle_at(self, xs: np.ndarray | float) -> np.ndarray:
        """Return the y of its middle, where the band runs."""
        return self.baseline_at(xs) - BAND_RISE * self.height

    def middle_in_view(self) -> np.ndarray:
        return self.frame.to_view(np.column_stack([self.xs, self.baseline_ys - BAND_RISE * self.height]))

    def in_frame(self, frame: Frame, vertical: bool) -> "TextLine":
        """Return the same line in another frame, read along that frame's x axis."""
        rotation = Frame(normalized_angle(frame.angle - self.frame.angle))
        if not rotation.angle:
            return replace(self, frame=frame, vertical=vertical)
        curves = self.top_ys, self.baseline_ys - BAND_RISE * self.height, self.bottom_ys
        points = rotation.from_view(np.stack([np.broadcast_to(self.xs, (3, len(self.xs))), curves], axis=2))
        if abs(rotation.angle) > 90:
            points = points[::-1, ::-1]
        if abs(between_axes(rotation.angle, 0)) > ASKEW or points[1, -1, 0] - points[1, 0, 0] < 1:
            (left, upper), (right, lower) = points.min(axis=(0, 1)), points.max(axis=(0, 1))
            points = np.array([[(left, y), (right, y)] for y in np.linspace(upper, lower, 3)])
        xs, middle = points[1, _rising(points[1, :, 0])].T
        top, bottom = (np.interp(xs, np.maximum.accumulate(side[:, 0]), side[:, 1]) for side in points[::2])
        half = LEAST_HALF * self.height
        return replace(
            self,
            xs=xs,
            top_ys=np.minimum(top, middle - half),
            baseline_ys=middle + BAND_RISE * self.height,
            bottom_ys=np.maximum(bottom, middle + half),
            frame=frame,
            vertical=vertical,
        )

    def between(self, left: float, right: float) -> "TextLine":
        xs = np.concatenate([[left], self.xs[(self.xs > left) & (self.xs < right)], [right]])
        return replace(
            self, xs=xs, top_ys=self.top_at(xs), baseline_ys=self.baseline_at(xs), bottom_ys=self.bottom_at(xs)
        )

    def scaled(self, zoom: float) -> "TextLine":
        sizes = ("xs", "top_ys", "baseline_ys", "bottom_ys", "height")
        return replace(self, **{name: zoom * getattr(self, name) for name in sizes})

    @cached_property
    def outline(self) -> Polygon:
        """Return its outline in its own frame."""
        upper, lower = (self._simplified(ys, TOLERANCE) for ys in (self.top_ys, self.bottom_ys))
        outline = shapely.polygons(np.concatenate([upper, lower[::-1]], dtype=float))
        return outline if outline.is_valid else outline.envelope

    @cached_property
    def shape(self) -> Polygon:
        """Return its outline in the close view."""
        return self.frame.shapes_to_view(self.outline)

    def as_line(self) -> Line:
        """Return it as a `Line` in the close view."""
        baseline = self._simplified(self.baseline_ys - self.vertical * BAND_RISE * self.height, 2 * TOLERANCE)
        return Line(self.shape, shapely.linestrings(self.frame.to_view(baseline)), self.confidence)

    def _simplified(self, ys: np.ndarray, tolerance: float) -> np.ndarray:
        points = np.column_stack([self.xs, ys]).astype(np.float32)
        return cv2.approxPolyDP(points, tolerance * self.height, closed=False)[:, 0]


def joined(pieces: Sequence[TextLine]) -> TextLine:
    """Return one line made of pieces that follow each other from left to right."""
    if len(pieces) == 1:
        return pieces[0]
    points = np.hstack([(piece.xs, piece.top_ys, piece.baseline_ys, piece.bottom_ys) for piece in pieces])
    xs, top_ys, baseline_ys, bottom_ys = points[:, _rising(points[0])]
    lengths = [piece.length for piece in pieces]
    means = ("height", "confidence", "region_start", "type_logits", "ups")
    averaged: dict[str, Any] = {
        name: np.average([getattr(piece, name) for piece in pieces], 0, lengths) for name in means
    }
    return replace(pieces[0], xs=xs, top_ys=top_ys, baseline_ys=baseline_ys, bottom_ys=bottom_ys, **averaged)


def _rising(xs: np.ndarray) -> np.ndarray:
    """Return which of the values are greater than all that come before them."""
    return np.concatenate([[True], xs[1:] > np.maximum.accumulate(xs)[:-1]])
