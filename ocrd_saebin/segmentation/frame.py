"""One clean four-sided frame around the page. Sizes are pixels at a long side of `SIDE`."""

from collections.abc import Sequence

import cv2
import numpy as np
import shapely
from shapely import Polygon, affinity

from ..imaging.masks import square
from ..imaging.pixels import Floats, Mask, scaled
from ..layout import Label, Region
from .patches import covered

SIDE = 512
CRUMB = 7  # narrower parts of the sheet are dropped
LEAST_SHEET = 0.05  # of the image
LEAST_SECOND_PAGE = 0.35  # of the first; less is a strip of the facing page
MAX_SLOPE = 0.2
RAGGED = 4  # off a straight line
ROOM = 1.5  # between the frame and anything that it has to hold
LEAST_INSIDE = 0.4  # the share of a shape that has to lie on the sheet


class Sheet:
    """The page in an image of `shape`, by each place's chance of being on it. A `cropped` image is all page."""

    def __init__(self, on_page: Floats, shape: tuple[int, ...], cropped: bool) -> None:
        rows, columns = scaled(shape, SIDE / max(shape))
        self._on_page = None if cropped else cv2.resize(on_page, (columns, rows))
        self._scale = np.array([shape[1] / columns, shape[0] / rows])
        self._mask = np.ones((rows, columns), bool) if self._on_page is None else _find_sheet(self._on_page)
        self._outline = self._enlarged(_frame_around(self._mask, np.empty((0, 2))))

    def holds(self, shape: Polygon) -> bool:
        return self._on_page is None or shape.intersection(self._outline).area > LEAST_INSIDE * shape.area

    def border(self, content: Sequence[Polygon]) -> Region | None:
        """The frame, moved out to hold the content. Its confidence is the expected IoU with the page."""
        if self._on_page is None:
            return None
        frame = _frame_around(self._mask, shapely.get_coordinates(content) / self._scale)
        inside = covered([frame], self._mask.shape)
        overlap = float(self._on_page[inside].sum())
        confidence = overlap / max(inside.sum() + float(self._on_page.sum()) - overlap, 1)
        return Region(Label.BACKGROUND, self._enlarged(frame), float(np.clip(confidence, 0, 1)))

    def _enlarged(self, frame: Polygon) -> Polygon:
        return affinity.scale(frame, *self._scale, origin=(0, 0))


def _find_sheet(on_page: Floats) -> Mask:
    """The page, or both pages of a spread, without crumbs and without the strip that shows of a facing page."""
    mask = cv2.morphologyEx((on_page > 0.5).astype(np.uint8), cv2.MORPH_OPEN, square(CRUMB))
    count, parts, stats, _ = cv2.connectedComponentsWithStats(mask)
    areas = stats[:, cv2.CC_STAT_AREA] * (np.arange(count) > 0)
    if areas.max() < LEAST_SHEET * mask.size:  # no page in sight: rather keep everything
        return np.ones(mask.shape, bool)
    return (areas > LEAST_SECOND_PAGE * areas.max()).take(parts)


def _frame_around(sheet: Mask, content: np.ndarray) -> Polygon:
    """A line fitted to each side of the sheet, then moved out as far as the `content` points (x, y) need."""
    height, width = sheet.shape
    x, y = content.reshape(-1, 2).T
    sides = [
        _inner_side(sheet, x, y),
        _inner_side(sheet[:, ::-1], width - x, y) * (-1, 1) + (width, 0),
        _inner_side(sheet.T, y, x)[:, ::-1],
        _inner_side(sheet.T[:, ::-1], height - y, x)[:, ::-1] * (1, -1) + (0, height),
    ]
    frame = shapely.intersection_all([shapely.box(0, 0, width, height), *map(Polygon, sides)])
    return frame if isinstance(frame, Polygon) else Polygon()


def _inner_side(sheet: Mask, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """The corners of the half-plane right of the sheet's left edge."""
    rows = np.flatnonzero(sheet.any(axis=1))
    rows = rows[len(rows) // 10 : len(rows) - len(rows) // 10]  # corners are often rounded or torn
    edge = sheet[rows].argmax(axis=1)
    half = len(rows) // 2
    slopes = (edge[half : 2 * half] - edge[:half]) / (rows[half : 2 * half] - rows[:half])
    slope = float(np.clip(np.median(slopes), -MAX_SLOPE, MAX_SLOPE)) if half else 0.0
    offset = np.median(edge - slope * rows)
    if np.percentile(np.abs(edge - slope * rows - offset), 75) > RAGGED:  # no edge to be seen, so stay well outside
        slope, offset = 0.0, np.percentile(edge, 25)
    offset = min(offset, np.min(x - slope * y, initial=np.inf) - ROOM)
    far = 10 * max(sheet.shape)
    return np.array([(offset - slope * far, -far), (offset + slope * far, far), (far, far), (far, -far)])
