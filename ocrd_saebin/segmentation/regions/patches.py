"""Turning masks into polygons, and back."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import cv2
import numpy as np
from shapely import Polygon

from ...imaging.masks import grown
from ...imaging.pixels import Floats, Mask
from ..overlays import largest_part


@dataclass(frozen=True)
class Patch:
    """A connected component of a mask."""

    outline: Polygon
    rows: np.ndarray  # The coordinates of its pixels.
    columns: np.ndarray

    @property
    def area(self) -> int:
        return len(self.rows)

    def values(self, plane: np.ndarray) -> np.ndarray:
        return plane[self.rows, self.columns]

    def mean(self, plane: np.ndarray) -> float:
        return float(self.values(plane).mean())

    def confidence(self, probabilities: Floats) -> float:
        return float(np.clip(self.mean(probabilities), 0, 1))


def find_patches(mask: Mask, smallest: float) -> Iterator[Patch]:
    """Yield the mask's patches that have at least `smallest` pixels."""
    if np.count_nonzero(mask) < smallest:
        return
    _, numbers, boxes, _ = cv2.connectedComponentsWithStats(mask.astype(np.uint8), connectivity=4)
    for number in np.flatnonzero(boxes[1:, cv2.CC_STAT_AREA] >= smallest) + 1:
        left, top, width, height = boxes[number, :4].tolist()
        own = numbers[top : top + height, left : left + width] == number
        # With one more row and column, a contour through the pixels' middles runs along the patch's outer edge.
        widened = grown(np.pad(own, (0, 1)), 2).view(np.uint8)
        contour = cv2.findContours(widened, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE, offset=(left, top))[0][0]
        if outline := largest_part(Polygon(contour[:, 0]).simplify(0.75)):
            rows, columns = np.nonzero(own)
            yield Patch(outline, rows + top, columns + left)


def rasterize(polygons: Iterable[Polygon], shape: tuple[int, ...], scale: float = 1) -> Mask:
    """Return a mask of (height, width) with the polygons painted in, at `scale` times their size."""
    mask = np.zeros(shape, np.uint8)
    for polygon in polygons:
        if not polygon.is_empty:
            points = np.asarray(polygon.exterior.coords) * scale - 0.5
            cv2.fillPoly(mask, [points.round().clip(-30_000, 30_000).astype(np.int32)], (1,))
    return mask.view(bool)
