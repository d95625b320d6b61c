"""Where the viewer draws the reading order: a stop in each region, and a place for its number that hides no writing."""

from dataclasses import dataclass

import cv2
import numpy as np
import shapely

from ..imaging.masks import grown
from ..imaging.paper import rough_ink
from ..imaging.pixels import Mask, Pixels
from ..layout import Layout, Region, Table

DIGIT_WIDTH = 0.45  # A label is a square, and each further digit widens it by this share of its height.
# So many labels fit into the page's width, and into its height, if each is just readable on a screen of 1280 × 720.
LABELS_ACROSS, LABELS_DOWN = 60, 44
MARGIN = 3  # The room for labels on each side of the page, in heights of a label.
REACH = 1.5  # A label on the page is within so many heights of its region. Farther off, it would seem another's.
STEP = 3  # Places are tried at so many pixels from each other, at the working size.

Point = list[int]


@dataclass(frozen=True)
class Labels:
    """The labels for one zoom, in the page's pixels."""

    height: float
    margin: float  # beside the page, where labels may stand too
    places: list[Point]  # their middles


@dataclass(frozen=True)
class Order:
    stops: list[Point]
    far: Labels  # for the whole page
    near: Labels  # for the page's width, and for full resolution


def order_of(layout: Layout, grey: Pixels) -> Order:
    """Return the order of a page, whose upright scan is given at the working size with dark ink."""
    regions = read_regions(layout)
    scale = grey.shape[1] / layout.width
    stops = np.array([_stop(region) for region in regions]).reshape(-1, 2)
    boxes = np.array([region.outline.bounds for region in regions]).reshape(-1, 2, 2)
    writing = _writing(regions, grey, scale) if regions else np.zeros(grey.shape, bool)
    near = grey.shape[1] / LABELS_ACROSS

    def labels(height: float) -> Labels:
        margin = round(MARGIN * height)
        places = _free_places(writing, margin, stops * scale, boxes * scale, height)
        return Labels(height / scale, margin / scale, (places / scale).round().astype(int).tolist())

    return Order(stops.round().astype(int).tolist(), labels(max(near, len(grey) / LABELS_DOWN)), labels(near))


def read_regions(layout: Layout) -> list[Region]:
    """Return the regions that have a number, in their order."""
    return [region for region in layout.regions if region.is_read and not region.outline.is_empty]


def _stop(region: Region) -> np.ndarray:
    """Return the region's middle, or another point inside if it is bent around that."""
    outline = region.outline
    is_inside = shapely.contains_xy(outline, *outline.centroid.coords[0])
    return shapely.get_coordinates(outline.centroid if is_inside else outline.point_on_surface())[0]


def _writing(regions: list[Region], grey: Pixels, scale: float) -> Mask:
    """Return what a label must not cover: lines, tables, where it would pass for an entry, and all other ink."""
    is_bold = grey < np.median(grey) / 2  # `rough_ink` takes the strokes of a masthead for dark paper.
    mask = (rough_ink(grey) | is_bold).astype(np.uint8)
    outlines = [line.polygon for region in regions for line in region.lines if line.polygon]
    for outline in outlines + [region.outline for region in regions if isinstance(region, Table)]:
        cv2.fillPoly(mask, [(shapely.get_coordinates(outline.exterior) * scale).round().astype(np.int32)], (1,))
    return grown(mask > 0, 3)


def _free_places(writing: Mask, margin: int, stops: np.ndarray, boxes: np.ndarray, height: float) -> np.ndarray:
    """Return the free place that is nearest to each stop: by its region's box, or else in the margins.

    If those are full, it is anywhere on the page, and if that is full too, it is the stop itself.
    """
    places, covered = stops.copy(), np.pad(writing, ((0, 0), (margin, margin))).astype(np.uint8)
    for index, (stop, (first, last)) in enumerate(zip(stops, boxes, strict=True)):
        half = np.ceil(np.array([1 + DIGIT_WIDTH * (len(str(index + 1)) - 1), 1]) * height / 2).astype(int)
        label = np.ones(2 * half[::-1] + 1, np.uint8)
        blocked = cv2.dilate(covered, label, borderType=cv2.BORDER_CONSTANT, borderValue=(1,))
        y, x = (STEP * along for along in np.nonzero(blocked[::STEP, ::STEP] == 0))
        if not len(x):
            continue
        x -= margin
        (left, top), (right, bottom) = first - REACH * height, last + REACH * height
        is_clear = ((left < x) & (x < right) & (top < y) & (y < bottom)) | (x < 0) | (x > writing.shape[1])
        best = np.argmin(np.hypot(x - stop[0], y - stop[1]) + ~is_clear * sum(covered.shape))
        places[index] = x[best], y[best]
        middle = np.array([x[best] + margin, y[best]])
        cv2.rectangle(covered, (middle - half - 1).tolist(), (middle + half + 1).tolist(), (1,), cv2.FILLED)
    return places
