"""Regions straight from a map of chances: decoration, and text that no line holds."""

from collections.abc import Iterable, Iterator

import cv2
import numpy as np
from shapely import Polygon

from ..imaging.masks import square
from ..imaging.pixels import Floats, Mask, Pixels
from .polygons import parts_of

PAPER_REACH = 13  # pixels; what is narrower and darker than its surroundings is ink
FAINTEST_INK = 0.08


def find_ink(grey: Pixels) -> Mask:
    """A rough and generous ink mask."""
    paper = cv2.morphologyEx(grey, cv2.MORPH_CLOSE, square(PAPER_REACH))
    darkness = cv2.subtract(paper, grey) / np.maximum(paper, np.float32(64))
    return darkness > max(FAINTEST_INK, 0.3 * np.percentile(darkness[::3, ::3], 99))


def covered(polygons: Iterable[Polygon], shape: tuple[int, ...], scale: float = 1) -> Mask:
    """A mask of (height, width) with the polygons painted in, `scale` times their size."""
    mask = np.zeros(shape, np.uint8)
    for polygon in polygons:
        if not polygon.is_empty:
            points = np.asarray(polygon.exterior.coords) * scale - 0.5
            cv2.fillPoly(mask, [points.round().clip(-30_000, 30_000).astype(np.int32)], (1,))
    return mask.view(bool)


def patches(mask: Mask, smallest: float) -> Iterator[tuple[Polygon, tuple[np.ndarray, np.ndarray]]]:
    """The outline, and the rows and columns, of each connected part that has at least `smallest` pixels."""
    _, numbers, boxes, _ = cv2.connectedComponentsWithStats(mask.astype(np.uint8), connectivity=4)
    for number in np.flatnonzero(boxes[1:, cv2.CC_STAT_AREA] >= smallest) + 1:
        left, top, width, height = boxes[number, :4].tolist()
        own = numbers[top : top + height, left : left + width] == number
        # With one more row and column, a contour through the pixels' middles runs along the part's outer edge.
        widened = cv2.dilate(np.pad(own, (0, 1)).view(np.uint8), square(2))
        contour = cv2.findContours(widened, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE, offset=(left, top))[0][0]
        outline = max(
            parts_of(Polygon(contour[:, 0]).simplify(0.75).buffer(0)), key=lambda part: part.area, default=None
        )
        if outline:
            rows, columns = np.nonzero(own)
            yield outline, (rows + top, columns + left)


def mean_chance(chances: Floats, where: tuple[np.ndarray, np.ndarray]) -> float:
    return float(np.clip(chances[where].mean(), 0, 1))
