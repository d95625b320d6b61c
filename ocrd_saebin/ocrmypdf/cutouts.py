"""Cutting lines and regions out of a page's ink, so that they run from left to right. Angles are degrees, clockwise."""

import math
from dataclasses import dataclass

import cv2
import numpy as np
import shapely
from shapely import Polygon

from ..formats.shapes import whole_points
from ..imaging.pixels import Pixels
from ..layout import TOP_TO_BOTTOM, Layout, Line, Region
from ..segmentation.overlays import intersection, largest_part

TELLING_LENGTH = 3  # From this length in heights on, a line tells its direction better than its region does.
MARGIN = 12  # pixels of paper around a cutout; Tesseract reads worse with less


@dataclass(frozen=True)
class Cutout:
    pixels: Pixels  # black on white
    angle: float  # of its x axis on the page
    corner: np.ndarray  # its top left, on the page
    is_line: bool  # or a region whose lines are unknown

    @property
    def has_ink(self) -> bool:
        return bool(self.pixels.min() < 128)

    def to_page(self, points: np.ndarray) -> np.ndarray:
        return points @ axes(self.angle) + self.corner


def axes(angle: float) -> np.ndarray:
    """Return the x axis and the y axis of a rotated frame, as rows."""
    cos, sin = round(math.cos(math.radians(angle)), 12), round(math.sin(math.radians(angle)), 12)
    return np.array([[cos, sin], [-sin, cos]])


def cut_region(ink: Pixels, region: Region, layout: Layout) -> list[Cutout]:
    """Return a cutout for each line with ink, or of the whole region if it has no lines.

    `ink` is 255 on ink, and 0 on paper. Vertical writing comes to lie on its left side, which is how Tesseract's models
    for it have learned it.
    """
    orientation = (layout.orientation or 0) if region.orientation is None else region.orientation
    vertical = region.reading_direction == TOP_TO_BOTTOM
    angle = 90 * vertical - orientation
    shapes = [(line.polygon, _direction(line, angle)) for line in region.lines] or [(region.polygon, angle)]
    cutouts = (_cut(ink, polygon, angle, bool(region.lines)) for polygon, angle in shapes)
    return [cutout for cutout in cutouts if cutout.has_ink]


def cut_rest(ink: Pixels, layout: Layout) -> Cutout | None:
    """Return the upright page without its text regions and separators, or None if that leaves no ink."""
    rest = ink.copy()
    for polygon in [*(region.outline for region in layout.all_regions if region.is_read), *layout.separators]:
        cv2.fillPoly(rest, [whole_points(polygon)], 0)
    # Two pixels less on each side keep the largest image that Tesseract takes within the size that OpenCV warps.
    page = shapely.box(2, 2, layout.width - 2, layout.height - 2)
    if layout.border and not (page := largest_part(intersection(page, layout.border.polygon.convex_hull))):
        return None
    cutout = _cut(rest, page, -(layout.orientation or 0), is_line=False)
    return cutout if cutout.has_ink else None


def _direction(line: Line, of_region: float) -> float:
    if not line.baseline or line.baseline.length**2 < TELLING_LENGTH * line.polygon.area:
        return of_region
    run, drop = np.subtract(line.baseline.coords[-1], line.baseline.coords[0])
    return math.degrees(math.atan2(drop, run))


def _cut(ink: Pixels, polygon: Polygon, angle: float, is_line: bool) -> Cutout:
    """Return the ink within the polygon. It is resampled to grey, which keeps the shapes of small letters."""
    frame = axes(angle)
    outline = shapely.get_coordinates(polygon.exterior) @ frame.T
    start = np.floor(outline.min(axis=0)) - MARGIN
    width, height = (np.ceil(outline.max(axis=0)) + MARGIN - start).astype(int).tolist()
    corner = start @ frame
    first_pixel = corner + frame.sum(axis=0) / 2 - 0.5  # OpenCV counts from the middle of a pixel
    left, top, right, bottom = np.add(polygon.bounds, (-1, -1, 2, 2)).clip(0).astype(int)
    window = ink[top:bottom, left:right]  # OpenCV warps no image with a side of 32,767, which Tesseract still takes
    matrix = np.column_stack([frame.T, first_pixel - (left, top)])
    upright = cv2.warpAffine(window, matrix, (width, height), flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)
    inside = cv2.fillPoly(np.zeros_like(upright), [np.rint(outline - start).astype(np.int32)], 255)
    return Cutout(~np.minimum(upright, inside), angle, corner, is_line)
