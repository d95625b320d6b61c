"""Fitting a border of four straight sides around the page. Sizes are pixels at a long side of `SIDE`."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import cv2
import numpy as np
import shapely
from shapely import Polygon, affinity

from ...imaging.masks import grown, opened
from ...imaging.pixels import Floats, Mask, Pixels, resize, scaled
from ...layout import Label, Region
from ..overlays import intersection
from .patches import rasterize

SIDE = 512
ON_PAGE = 0.4  # A pixel is kept inside the border from this probability on, since cutting off is worse.
CRUMB = 7  # Parts of the page that are narrower than this are dropped.
LEAST_PAGE = 0.05  # If the page covers less than this share of the image, the whole image is kept.
LEAST_SECOND_PAGE = 0.35  # A second page has this share of the first one's area. Less is a strip of the facing page.
MAX_SLOPE = 0.2  # No side of the border slants more than this.
RAGGED = 4  # A side of the page that strays further than this from a straight line shows no edge.
ROOM = 1.5  # The border keeps this distance from anything that it has to hold.
EVEN = 0.988  # Plain paper is nowhere darker than this share of its brightest place.
RULE = 5  # A flat stroke that is thinner than this is a printed rule, and no edge of the sheet.
CUT_OFF = 4  # A line that ends so near the image's side is cut off by it.
INLAND = 8  # The way from a line outside leads this far into the page, past any edge of the sheet.
LEAST_INSIDE = 0.4  # A shape is kept if more than this share of it lies on the page.


class _Edge(NamedTuple):
    """The line x = offset + slope × y."""

    offset: float
    slope: float

    def inner_side(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Return the corners of the half-plane to its right, moved left as far as these points need."""
        offset, far = min(self.offset, np.min(x - self.slope * y, initial=np.inf) - ROOM), 10 * SIDE
        return np.array([(offset - self.slope * far, -far), (offset + self.slope * far, far), (far, far), (far, -far)])


class Border:
    """The page's border in an image of `shape`, from each pixel's probability of being on the page.

    An image that is `cropped` already is all page.
    """

    def __init__(self, on_page: Floats, shape: tuple[int, ...], cropped: bool) -> None:
        rows, columns = scaled(shape, SIDE / max(shape))
        self._on_page = None if cropped else cv2.resize(on_page, (columns, rows))
        self._scale = np.array([shape[1] / columns, shape[0] / rows])
        self._mask = np.ones((rows, columns), bool) if self._on_page is None else _page_mask(self._on_page)
        self._edges = [
            _left_edge(mask) for mask in (self._mask, self._mask[:, ::-1], self._mask.T, self._mask.T[:, ::-1])
        ]
        self._outline = self._enlarged(self._fitted(np.empty((0, 2))))

    def holds(self, shape: Polygon) -> bool:
        """Return whether enough of the shape lies on the page for it to be kept."""
        return self._on_page is None or intersection(shape, self._outline).area > LEAST_INSIDE * shape.area

    def holds_lines(self, lines: Sequence[Polygon], grey: Pixels) -> list[bool]:
        """Return for each line whether it is kept: on the page, or linked to it by the page's own plain paper.

        Where a scan shows no edge of the sheet, the network guesses one, and a page number may lie beyond that.
        """
        held = shapely.covers(self._outline, np.array(lines, object))
        held[~held] = [self.holds(lines[number].envelope) for number in np.flatnonzero(~held).tolist()]
        inland = shapely.transform(self._outline, self._reduced).buffer(-INLAND)
        if not held.all() and inland:
            outlines = shapely.transform(np.array(lines, object), self._reduced)
            paper = _bare_paper(resize(grey, *self._mask.shape), outlines)
            outside = np.flatnonzero(~held)
            outside = outside[~_on_a_facing_page(outlines[outside], inland, self._mask.shape[1])]
            held[outside] = [_is_linked(outline, inland, paper) for outline in outlines[outside]]
        return held.tolist()

    def around(self, content: Sequence[Polygon]) -> Region | None:
        """Return the border, moved out to hold the content. Its confidence is the expected IoU with the page."""
        if self._on_page is None:
            return None
        border = self._fitted(self._reduced(shapely.get_coordinates(content)))
        inside = rasterize([border], self._mask.shape)
        overlap = float(self._on_page[inside].sum())
        confidence = overlap / max(inside.sum() + float(self._on_page.sum()) - overlap, 1)
        return Region(Label.BACKGROUND, self._enlarged(border), float(np.clip(confidence, 0, 1)))

    def _fitted(self, content: np.ndarray) -> Polygon:
        """Return the polygon between the page's edges, moved out as far as the `content` points (x, y) need."""
        (height, width), (x, y), (left, right, top, bottom) = self._mask.shape, content.T, self._edges
        sides = [
            left.inner_side(x, y),
            right.inner_side(width - x, y) * (-1, 1) + (width, 0),
            top.inner_side(y, x)[:, ::-1],
            bottom.inner_side(height - y, x)[:, ::-1] * (1, -1) + (0, height),
        ]
        border = reduce(intersection, map(Polygon, sides), shapely.box(0, 0, width, height))
        return border if isinstance(border, Polygon) else Polygon()

    def _reduced(self, points: np.ndarray) -> np.ndarray:
        return points / self._scale

    def _enlarged(self, border: Polygon) -> Polygon:
        return affinity.scale(border, *self._scale, origin=(0, 0))


def _page_mask(on_page: Floats) -> Mask:
    """Return the page, or both pages of a spread, without crumbs and without the strip of a facing page."""
    mask = opened(on_page > ON_PAGE, CRUMB)
    count, parts, stats, _ = cv2.connectedComponentsWithStats(mask.view(np.uint8))
    areas = stats[:, cv2.CC_STAT_AREA] * (np.arange(count) > 0)
    if areas.max() < LEAST_PAGE * mask.size:  # no page in sight: rather keep everything
        return np.ones(mask.shape, bool)
    return (areas > LEAST_SECOND_PAGE * areas.max()).take(parts)


def _left_edge(page: Mask) -> _Edge:
    rows = np.flatnonzero(page.any(axis=1))
    rows = rows[len(rows) // 10 : len(rows) - len(rows) // 10]  # corners are often rounded or torn
    edge = page[rows].argmax(axis=1)
    half = len(rows) // 2
    slopes = (edge[half : 2 * half] - edge[:half]) / (rows[half : 2 * half] - rows[:half])
    slope = float(np.clip(np.median(slopes), -MAX_SLOPE, MAX_SLOPE)) if half else 0.0
    offset = np.median(edge - slope * rows)
    if np.percentile(np.abs(edge - slope * rows - offset), 75) > RAGGED:  # no edge to be seen, so stay well outside
        return _Edge(float(np.percentile(edge, 25)), 0.0)
    return _Edge(float(offset), slope)


def _bare_paper(grey: Pixels, lines: np.ndarray) -> Floats:
    """Return the brightness of the scan without thin flat rules. Under the lines, it is not a number."""
    unruled = cv2.morphologyEx(grey, cv2.MORPH_CLOSE, np.ones((RULE, 1), np.uint8))
    return np.where(grown(rasterize(lines, grey.shape), 3), np.float32("nan"), unruled)


def _on_a_facing_page(lines: np.ndarray, page: Polygon, width: int) -> Mask:
    """Return which lines stand on a side of the page where the image cuts any of them off."""
    left, _, right, _ = shapely.bounds(lines).T
    sides = (left < page.bounds[0], left < CUT_OFF), (right > page.bounds[2], right > width - CUT_OFF)
    return np.any([beside & cut.any() for beside, cut in sides], axis=0)


def _is_linked(line: Polygon, page: Polygon, paper: Floats) -> bool:
    """Return whether the paper is evenly bright on the shortest way from the line to the page."""
    start, end = shapely.get_coordinates(shapely.shortest_line(line.centroid, page))
    x, y = np.linspace(start, end, SIDE).clip(0, np.subtract(paper.shape[::-1], 1)).astype(int).T
    seen = paper[y, x][~np.isnan(paper[y, x])]
    return bool(len(seen) and seen.min() > EVEN * seen.max())
