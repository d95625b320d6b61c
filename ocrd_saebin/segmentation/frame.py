"""One clean four-sided frame around the page."""

import cv2
import numpy as np
import shapely
from shapely import Polygon

from ..imaging.pixels import Floats, Mask

MAX_SLOPE = 0.2
RAGGED = 8  # pixels off a straight line
ROOM = 3  # pixels between the frame and anything that it has to hold


def find_sheet(on_page: Floats) -> Mask:
    """The page, or both pages of a spread, without crumbs and without the strip that shows of a facing page."""
    mask = cv2.morphologyEx((on_page > 0.5).astype(np.uint8), cv2.MORPH_OPEN, np.ones((15, 15), np.uint8))
    count, parts, stats, _ = cv2.connectedComponentsWithStats(mask)
    areas = stats[:, cv2.CC_STAT_AREA] * (np.arange(count) > 0)
    if areas.max() < 0.05 * mask.size:  # no page in sight: rather keep everything
        return np.ones(mask.shape, bool)
    return (areas > 0.35 * areas.max()).take(parts)


def frame_around(sheet: Mask, content: np.ndarray) -> Polygon:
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
