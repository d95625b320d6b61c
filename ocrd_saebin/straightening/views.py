"""A rotated rectangle of a scan, and its pixels."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import cv2
import numpy as np
import shapely
from shapely import Polygon

from ..imaging.pixels import Mask, Pixels

ROUNDING = 1e-6  # pixels by which a shape may pass a whole number and not count for one more
TILE = 1024  # pixels along the side of what is resampled at a time
KERNEL_REACH = 4  # pixels; no filter looks further


@dataclass(frozen=True)
class View:
    matrix: np.ndarray  # 3 × 3, from the scan's points to the view's
    width: int
    height: int

    @classmethod
    def around(cls, shape: shapely.Geometry, angle: float) -> "View":
        """Return the smallest view that holds the shape after a rotation.

        At right angles its pixels lie on the scan's.
        """
        cos, sin = np.cos(np.radians(angle)).round(12), np.sin(np.radians(angle)).round(12)
        rotation = np.array([[cos, -sin], [sin, cos]])
        points = shapely.get_coordinates(shape) @ rotation.T
        start, end = np.floor(points.min(axis=0) + ROUNDING), np.ceil(points.max(axis=0) - ROUNDING)
        matrix = np.vstack([np.column_stack([rotation, -start]), (0, 0, 1)])
        return cls(matrix, *np.maximum(end - start, 1).astype(int).tolist())

    @property
    def outline(self) -> Polygon:
        """On the scan."""
        return self.to_scan(shapely.box(0, 0, self.width, self.height))

    def move(self, points: np.ndarray) -> np.ndarray:
        return points @ self.matrix[:2, :2].T + self.matrix[:2, 2]

    def to_scan(self, shape: Any) -> Any:
        return shapely.transform(shape, replace(self, matrix=np.linalg.inv(self.matrix)).move)

    def of(self, pixels: Pixels, fill: Any, interpolation: int = cv2.INTER_LINEAR) -> Pixels:
        """Return what it shows of the scan, with the grey or colour `fill` beyond.

        It is made in tiles, since OpenCV refuses an image as long as a scroll.
        """
        shown = np.empty((self.height, self.width, *pixels.shape[2:]), np.uint8)
        for top, left in product(range(0, self.height, TILE), range(0, self.width, TILE)):
            tile = shown[top : top + TILE, left : left + TILE]
            view = View(_shift(-left, -top) @ self.matrix, *tile.shape[1::-1])
            tile[:] = view._resample(pixels, fill, interpolation)
        return shown

    def _resample(self, pixels: Pixels, fill: Any, interpolation: int) -> Any:
        bounds = np.reshape(self.outline.bounds, (2, 2)) + np.array([[-KERNEL_REACH], [KERNEL_REACH]])
        (left, top), (right, bottom) = bounds.clip(0, pixels.shape[1::-1]).astype(int)
        if not (part := pixels[top:bottom, left:right]).size:
            return fill
        from_part = _shift(-0.5, -0.5) @ self.matrix @ _shift(left + 0.5, top + 0.5)  # OpenCV counts from the middles
        size, beyond = (self.width, self.height), np.atleast_1d(fill).tolist()
        return cv2.warpAffine(part, from_part[:2], size, flags=interpolation, borderValue=beyond)

    def mask(self, shapes: Iterable[Polygon]) -> Mask:
        """Return a mask that is true on these polygons of the scan."""
        canvas = np.zeros((self.height, self.width), np.uint8)
        for shape in filter(None, shapes):
            cv2.fillPoly(canvas, [self.move(shapely.get_coordinates(shape.exterior)).round().astype(np.int32)], (1,))
        return canvas.view(bool)


def _shift(across: float, down: float) -> np.ndarray:
    return np.array([[1, 0, across], [0, 1, down], [0, 0, 1]])
