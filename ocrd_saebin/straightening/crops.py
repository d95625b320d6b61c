"""Deciding what becomes of a scan: which parts of it are pages, and how each is rotated."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import LineString, Polygon

from ..imaging.pixels import Pixels
from ..layout import Layout
from ..segmentation.overlays import intersection, union
from .gutter import WholeError, find_gutter
from .marks import find_marks
from .skew import STEEPEST_SKEW, upright_angle
from .views import View

MIN_CONFIDENCE = 0.2  # A page whose lines have less confidence stays as it is.
MIN_TURN_CONFIDENCE = 0.6  # A turn needs more, since an unknown script can pass for a known one on its side.
MIN_BORDER_CONFIDENCE = 0.6

PAPER_PERCENTILE = 75  # of the grey levels inside the border
OVERLAP = 0.04  # A page follows a mark across the gutter by up to this share of the scan's width.
NOTABLE_GROWTH = 1.1  # The user is told if writing outside the border enlarges the page by this factor.


@dataclass(frozen=True)
class Crop:
    """A page is the upright rectangle around `outline`. What that shows outside of `side` is painted over."""

    outline: Polygon
    angle: float
    side: Polygon  # the scan, or its part on one side of the gutter
    note: str = ""

    def scaled(self, across: float, down: float) -> "Crop":
        outline, side = shapely.transform([self.outline, self.side], lambda points: points * (across, down))
        return replace(self, outline=outline, side=side)


def find_crops(grey: Pixels, layout: Layout, split: bool) -> list[Crop]:
    """Return the page, or the left and the right one. `grey` is the scan at the working size, dark on light."""
    across, down = layout.width / grey.shape[1], layout.height / len(grey)
    return [crop.scaled(across, down) for crop in _crops(grey, layout.resized(*grey.shape[::-1]), split)]


def _crops(grey: Pixels, layout: Layout, split: bool) -> list[Crop]:
    scan = shapely.box(0, 0, layout.width, layout.height)
    angle = _page_angle(layout)
    if doubt := _doubt(layout, angle):
        return [Crop(scan, 0, scan, f"stays as it is, since {doubt}")]
    assert layout.border and angle is not None
    mask = View.around(scan, 0).mask
    paper_light = max(float(np.percentile(grey[mask([layout.border.polygon])], PAPER_PERCENTILE)), 1)
    marks = list(find_marks(grey, paper_light, mask(region.outline for region in layout.regions)))
    gutter, note = None, ""
    try:
        gutter = find_gutter(grey, layout, angle, paper_light) if split else None
    except WholeError as reason:
        note = f"is not split, since {reason}"
    if not gutter:
        crop = _crop(layout, marks, scan, angle)
        return [replace(crop, note="; ".join(filter(None, [note, crop.note])))]
    return [_crop(layout, marks, side, _own_angle(layout, side, angle)) for side in _sides(gutter, scan)]


def _page_angle(layout: Layout) -> float | None:
    """Return the angle that sets the page upright.

    Where the segmenter gives none, the lines may still agree on a skew.
    """
    if layout.orientation is not None:
        return layout.orientation
    skew = upright_angle(layout.regions, 0)
    return skew if skew is not None and abs(skew) <= STEEPEST_SKEW else None


def _doubt(layout: Layout, angle: float | None) -> str:
    """Return why the scan had better be left alone, or an empty string."""
    if not any(region.lines for region in layout.regions):
        return "no line of running text was found on it"
    if angle is None:
        return "its lines do not show which way is up"
    needed = MIN_TURN_CONFIDENCE if abs(angle) > STEEPEST_SKEW else MIN_CONFIDENCE
    if layout.confidence is not None and layout.confidence < needed:
        return f"the confidence in its lines is only {100 * layout.confidence:.0f} %"
    border = layout.border
    is_unsure = border and border.confidence is not None and border.confidence < MIN_BORDER_CONFIDENCE
    if not border or border.polygon.is_empty or is_unsure:
        return "its border is in doubt"
    return ""


def _sides(gutter: LineString, scan: Polygon) -> Iterator[Polygon]:
    """Yield the scan to the left of the gutter, as the spread stands upright, and to its right."""
    top, bottom = shapely.get_coordinates(gutter)
    down = (bottom - top) * scan.length / gutter.length
    for outwards in (down[::-1] * (-1, 1), down[::-1] * (1, -1)):
        yield scan.intersection(Polygon([top - down, top + down, top + down + outwards, top - down + outwards]))


def _own_angle(layout: Layout, side: Polygon, spread_angle: float) -> float:
    """Return the angle for one page of a spread. A page with too little writing follows its spread."""
    regions = [
        replace(region, lines=tuple(line for line in region.lines if side.contains(line.polygon.centroid)))
        for region in layout.regions
    ]
    angle = upright_angle(regions, spread_angle)
    return spread_angle if angle is None else angle


def _crop(layout: Layout, marks: Sequence[Polygon], side: Polygon, angle: float) -> Crop:
    """Return the crop of this side of the border, and more where there is writing beyond it.

    A mark on the gutter is on both pages.
    """
    assert layout.border
    reach = side.buffer(OVERLAP * layout.width).intersection(shapely.box(0, 0, layout.width, layout.height))
    lines = [line.polygon for region in layout.all_regions for line in region.lines]
    found = [layout.border.polygon, *(region.outline for region in layout.regions), *lines]
    page = _hull(intersection(found, side))
    own_marks = [intersection(mark, reach) for mark in marks if intersection(mark, side).area]
    outline = _hull([page, *own_marks])
    has_grown = View.around(outline, angle).outline.area > NOTABLE_GROWTH * View.around(page, angle).outline.area
    note = "is cropped less, since there seems to be writing outside its border" if has_grown else ""
    return Crop(outline, angle, union(side, *shapely.envelope(own_marks)), note)


def _hull(shapes: Sequence[Polygon] | np.ndarray) -> Polygon:
    return shapely.multipoints(shapely.get_coordinates(shapes)).convex_hull
