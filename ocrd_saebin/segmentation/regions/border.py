"""One clean four-sided border around the page. Sizes are pixels at a long side of `SIDE`."""

from collections.abc import Sequence

import cv2
import numpy as np
import shapely
from shapely import Polygon, affinity

from ...imaging.masks import opened
from ...imaging.pixels import Floats, Mask, scaled
from ...layout import Label, Region
from .patches import rasterize

SIDE = 512
CRUMB = 7  # narrower parts of the page are dropped
LEAST_PAGE = 0.05  # of the image
LEAST_SECOND_PAGE = 0.35  # of the first; less is a strip of the facing page
MAX_SLOPE = 0.2
RAGGED = 4  # off a straight line
ROOM = 1.5  # between the border and anything that it has to hold
LEAST_INSIDE = 0.4  # the share of a shape that has to lie on the page


class Border:
    """Of the page in an image of `shape`, by each pixel's probability of being on it. A `cropped` image is all page."""

    def __init__(self, on_page: Floats, shape: tuple[int, ...], cropped: bool) -> None:
        rows, columns = scaled(shape, SIDE / max(shape))
        self._on_page = None if cropped else cv2.resize(on_page, (columns, rows))
        self._scale = np.array([shape[1] / columns, shape[0] / rows])
        self._mask = np.ones((rows, columns), bool) if self._on_page is None else _page_mask(self._on_page)
        self._outline = self._enlarged(_fit_sides(self._mask, np.empty((0, 2))))

    def holds(self, shape: Polygon) -> bool:
        """Whether enough of the shape lies on the page for it to be kept."""
        return self._on_page is None or shape.intersection(self._outline).area > LEAST_INSIDE * shape.area

    def around(self, content: Sequence[Polygon]) -> Region | None:
        """The border, moved out to hold the content. Its confidence is the expected IoU with the page."""
        if self._on_page is None:
            return None
        border = _fit_sides(self._mask, shapely.get_coordinates(content) / self._scale)
        inside = rasterize([border], self._mask.shape)
        overlap = float(self._on_page[inside].sum())
        confidence = overlap / max(inside.sum() + float(self._on_page.sum()) - overlap, 1)
        return Region(Label.BACKGROUND, self._enlarged(border), float(np.clip(confidence, 0, 1)))

    def _enlarged(self, border: Polygon) -> Polygon:
        return affinity.scale(border, *self._scale, origin=(0, 0))


def _page_mask(on_page: Floats) -> Mask:
    """The page, or both pages of a spread, without crumbs and without the strip that shows of a facing page."""
    mask = opened(on_page > 0.5, CRUMB)
    count, parts, stats, _ = cv2.connectedComponentsWithStats(mask.view(np.uint8))
    areas = stats[:, cv2.CC_STAT_AREA] * (np.arange(count) > 0)
    if areas.max() < LEAST_PAGE * mask.size:  # no page in sight: rather keep everything
        return np.ones(mask.shape, bool)
    return (areas > LEAST_SECOND_PAGE * areas.max()).take(parts)


def _fit_sides(page: Mask, content: np.ndarray) -> Polygon:
    """A line fitted to each side of the page, then moved out as far as the `content` points (x, y) need."""
    height, width = page.shape
    x, y = content.reshape(-1, 2).T
    sides = [
        _inner_side(page, x, y),
        _inner_side(page[:, ::-1], width - x, y) * (-1, 1) + (width, 0),
        _inner_side(page.T, y, x)[:, ::-1],
        _inner_side(page.T[:, ::-1], height - y, x)[:, ::-1] * (1, -1) + (0, height),
    ]
    border = shapely.intersection_all([shapely.box(0, 0, width, height), *map(Polygon, sides)])
    return border if isinstance(border, Polygon) else Polygon()


def _inner_side(page: Mask, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """The corners of the half-plane right of the page's left edge."""
    rows = np.flatnonzero(page.any(axis=1))
    rows = rows[len(rows) // 10 : len(rows) - len(rows) // 10]  # corners are often rounded or torn
    edge = page[rows].argmax(axis=1)
    half = len(rows) // 2
    slopes = (edge[half : 2 * half] - edge[:half]) / (rows[half : 2 * half] - rows[:half])
    slope = float(np.clip(np.median(slopes), -MAX_SLOPE, MAX_SLOPE)) if half else 0.0
    offset = np.median(edge - slope * rows)
    if np.percentile(np.abs(edge - slope * rows - offset), 75) > RAGGED:  # no edge to be seen, so stay well outside
        slope, offset = 0.0, np.percentile(edge, 25)
    offset = min(offset, np.min(x - slope * y, initial=np.inf) - ROOM)
    far = 10 * max(page.shape)
    return np.array([(offset - slope * far, -far), (offset + slope * far, far), (far, far), (far, -far)])
