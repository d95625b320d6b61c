"""Where the reading order is drawn: a stop in each region, and a place for its label that hides no writing."""

from collections.abc import Sequence

import cv2
import numpy as np
import shapely

from ..layout import PICTURE, Layout, Region, Table
from .masks import grown
from .paper import rough_ink
from .pixels import Mask, Pixels

REACH = 1.5  # A label on the page is within so many heights of its region. Farther off, it would seem another's.
STEP = 3  # Places are tried at so many pixels from each other.


def numbered_regions(layout: Layout) -> list[Region]:
    """Return the regions that have a number, in their order."""
    return [region for region in layout.regions if region.is_read and not region.outline.is_empty]


def stop_in(region: Region) -> np.ndarray:
    """Return the region's middle, or another point inside if it is bent around that."""
    outline = region.outline
    is_inside = shapely.contains_xy(outline, *outline.centroid.coords[0])
    return shapely.get_coordinates(outline.centroid if is_inside else outline.point_on_surface())[0]


def occupied(layout: Layout, grey: Pixels) -> Mask:
    """Return what a label must not cover: all ink and lines, and tables and pictures, whose part it would seem.

    `grey` is the scan at any size, which the mask then has.
    """
    regions, scale = layout.all_regions, grey.shape[1] / layout.width
    is_bold = grey < np.median(grey[::STEP, ::STEP]) / 2  # `rough_ink` takes the strokes of a masthead for dark paper.
    mask = (rough_ink(grey) | is_bold).astype(np.uint8)
    outlines = [line.polygon for region in regions for line in region.lines]
    outlines += [region.outline for region in regions if isinstance(region, Table) or region.type == PICTURE]
    for outline in filter(None, outlines):
        cv2.fillPoly(mask, [(shapely.get_coordinates(outline.exterior) * scale).round().astype(np.int32)], (1,))
    return grown(mask > 0, 3)


def free_places(
    taken: Mask, margin: int, stops: np.ndarray, boxes: np.ndarray, sizes: Sequence[tuple[float, float]]
) -> np.ndarray:
    """Return the free place that is nearest to each stop: by its region's box, or else in the margins.

    If those are full, it is anywhere on the page, and if that is full too, it is not a number. `sizes` has the width
    and the height of each label.
    """
    places, covered = np.full(stops.shape, np.nan), np.pad(taken, ((0, 0), (margin, margin))).astype(np.uint8)
    size, shift = np.array(covered.shape[::-1]), np.array([margin, 0])
    for index, (stop, box, label) in enumerate(zip(stops + shift, boxes + shift, sizes, strict=True)):
        half = np.ceil(np.divide(label, 2)).astype(int)
        reach = REACH * label[1] + half
        around = np.clip([box[0] - reach, box[1] + reach], 0, size).astype(int)
        margins = np.array([[(0, 0), (margin, size[1])], [(size[0] - margin, 0), size]])
        for windows in ([around], margins, [np.array([(0, 0), size])]):
            if len(free := np.concatenate([_free_points(covered, window, half) for window in windows])):
                place = free[np.hypot(*(free - stop).T).argmin()]
                cv2.rectangle(covered, (place - half - 1).tolist(), (place + half + 1).tolist(), (1,), cv2.FILLED)
                places[index] = place - shift
                break
    return places


def _free_points(covered: Pixels, window: np.ndarray, half: np.ndarray) -> np.ndarray:
    """Return the points around which a label, of twice the size `half`, lies in the window and covers nothing."""
    (left, top), (right, bottom) = window
    if right <= left or bottom <= top:
        return np.empty((0, 2), int)
    label = np.ones(2 * half[::-1] + 1, np.uint8)
    blocked = cv2.dilate(covered[top:bottom, left:right], label, borderType=cv2.BORDER_CONSTANT, borderValue=(1,))
    return STEP * np.argwhere(blocked[::STEP, ::STEP] == 0)[:, ::-1] + (left, top)
