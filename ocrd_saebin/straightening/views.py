"""A rotated rectangle of a scan, and its pixels."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import cv2
import numpy as np
import shapely
from PIL import Image
from shapely import Polygon

from ..imaging.pixels import Mask, Pixels

ROUNDING = 1e-6  # pixels by which a shape may pass a whole number and not count for one more


@dataclass(frozen=True)
class View:
    matrix: np.ndarray  # 3 × 3, from the scan's points to the view's
    width: int
    height: int

    @classmethod
    def around(cls, shape: shapely.Geometry, angle: float) -> "View":
        """The smallest that holds the shape after a rotation. At right angles its pixels lie on the scan's."""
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

    def of(self, pixels: Pixels, fill: Any, resampling: Image.Resampling = Image.Resampling.BILINEAR) -> Pixels:
        """What it shows of the scan, with the grey or colour `fill` beyond. OpenCV would refuse a long scroll."""
        size, to_scan = (self.width, self.height), np.linalg.inv(self.matrix)[:2].ravel().tolist()
        fill = tuple(int(value) for value in np.atleast_1d(fill))
        return np.array(
            Image.fromarray(pixels).transform(size, Image.Transform.AFFINE, to_scan, resampling, fillcolor=fill)
        )

    def mask(self, shapes: Iterable[Polygon]) -> Mask:
        """True on these polygons of the scan."""
        canvas = np.zeros((self.height, self.width), np.uint8)
        for shape in filter(None, shapes):
            cv2.fillPoly(canvas, [self.move(shapely.get_coordinates(shape.exterior)).round().astype(np.int32)], (1,))
        return canvas.view(bool)
