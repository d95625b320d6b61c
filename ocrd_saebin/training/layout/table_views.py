"""Table views of training pages, with the area and the boundaries of their grids."""

from dataclasses import replace

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.masks import FRACTION_BITS, fixed_point
from ...imaging.pixels import Floats
from ...networks.planes import LINE_HEIGHT, TABLE_ZOOM, TablePlanes, table_view
from .degradation import paled, rescanned
from .grids import Grid
from .truth import Truth
from .warps import Placement, Warp

STRIDE = 2  # The targets are this many times smaller than the view.
BOUNDARY_SPREAD = 0.09  # A boundary is drawn as a ridge, whose standard deviation is this share of the usual cell.
SPREAD_RANGE = 1.8, 4.5  # The bounds of a ridge's standard deviation, in pixels.
OUTSIDE_WEIGHT = 0.3  # The weight of the boundaries' loss outside of tables.
RIM, RIM_WEIGHT = 9, 3  # The area's loss weighs more along a rim of this width, so that close tables stay apart.
AT_A_TABLE = 0.75  # The probability that a view is placed on a table, and not anywhere on its page.
SQUEEZED = 0.3  # The probability that a view is squeezed, so that its rows stand as close as in a written index.
MIRRORED, SAGGING, PALE = 0.12, 0.35, 0.2  # The probabilities that a view is mirrored, bent at a fold, and faded.
LINE_MISSED = 0.03  # The probability that a line is left out of the input, as the segmenter misses some too.
# By how many of their heights a page's lines usually overshoot their ends, each with its probability.
OVERRUNS = {0.15: 0.65, 0.7: 0.25, 1.5: 0.1}


def draw_table_view(rng: Generator, page: Truth, side: int) -> tuple[Floats, Floats, Floats]:
    """Return a random view of the page, and its targets and their weights as `TablePlanes` × half the size."""
    assert page.grey is not None
    placement, warp = _placed(rng, page, side), Warp(side, rng.normal(0, 0.8), rng.random() < MIRRORED)
    if rng.random() < SAGGING:  # as the two pages of a spread do
        xs = np.sort(rng.uniform(-0.3, 0.3) * side + np.array([-side, -4, 4, side], np.float32))
        warp = replace(warp, sag=(xs, rng.normal(0, [0.015 * side, 2, 2, 0.015 * side]).astype(np.float32)))

    def in_view(points: np.ndarray) -> np.ndarray:
        return warp.to_window(placement.to_canvas(points))

    halved = cv2.resize(page.grey, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    places = placement.to_page(warp.canvas_under(1)) / np.float32(2) - np.float32(0.5)
    grey = cv2.remap(halved, places, None, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
    grey = rescanned(rng, paled(rng, grey) if rng.random() < PALE else grey, may_be_bitonal=True)
    targets = np.zeros((TablePlanes.COUNT, side // STRIDE, side // STRIDE), np.float32)
    weights = np.full_like(targets, OUTSIDE_WEIGHT)
    weights[TablePlanes.AREA] = 1
    for grid in page.grids:
        _draw(grid.moved(in_view), targets, weights)
    middles = _as_found(rng, page)
    ends = np.cumsum([len(points) for points in middles], dtype=int)
    return table_view(grey, np.split(in_view(np.vstack([np.empty((0, 2)), *middles])), ends)[:-1]), targets, weights


def _placed(rng: Generator, page: Truth, side: int) -> Placement:
    """Return a placement that shows as much of the page as fits, or a part of it around a table."""
    assert page.line_height
    zoom = TABLE_ZOOM * LINE_HEIGHT / page.line_height * np.exp(rng.normal(0, 0.18) + rng.normal(0, [0.12, 0.05]))
    zoom[1] *= rng.uniform(0.6, 0.9) if rng.random() < SQUEEZED else 1
    size, reach = np.array(page.size), side / 2 / zoom
    is_aimed = page.grids and rng.random() < AT_A_TABLE
    outline = page.grids[rng.integers(len(page.grids))].outline if is_aimed else np.array([(0, 0), size])
    middle = rng.uniform(outline.min(axis=0), outline.max(axis=0)).clip(*np.sort([reach, size - reach], axis=0))
    return Placement(np.column_stack([np.diag(zoom), -zoom * middle]))


def _as_found(rng: Generator, page: Truth) -> list[np.ndarray]:
    """Return the middles of the lines with errors like the segmenter's: a few are missing, and some too long."""
    spread, count = rng.choice(list(OVERRUNS), p=list(OVERRUNS.values())), len(page.lines)
    overruns = np.abs(rng.normal(0, spread, (count, 2, 1))) * [[-1], [1]]
    middles = []
    for line, overrun, shift in zip(page.lines, overruns, rng.normal(0, 1, (count, 2)), strict=True):
        points = line["point"][[*range(0, len(line) - 1, 6), -1]] + shift
        points[[0, -1]] += overrun * line["height"][0] * line["along"][0]
        middles.append(points)
    return [points for points in middles if rng.random() > LINE_MISSED]


def _draw(grid: Grid, targets: Floats, weights: Floats) -> None:
    """Draw the table's area and boundaries into the targets and the weights."""

    def fixed(points: np.ndarray) -> np.ndarray:
        return fixed_point(points / STRIDE - 0.5)

    inside = cv2.fillPoly(np.zeros(targets.shape[1:], np.uint8), [fixed(grid.outline)], (1,), shift=FRACTION_BITS) > 0
    targets[TablePlanes.AREA, inside] = 1
    cv2.polylines(weights[TablePlanes.AREA], [fixed(grid.outline)], True, (RIM_WEIGHT,), RIM, shift=FRACTION_BITS)
    for plane, pieces, crossing in (
        (TablePlanes.ROW_BOUNDARY, grid.row_boundaries, grid.column_boundaries),
        (TablePlanes.COLUMN_BOUNDARY, grid.column_boundaries, grid.row_boundaries),
    ):
        weights[plane, inside] = grid.rows > 0
        if len(pieces):
            drawn = cv2.polylines(
                np.ones(inside.shape, np.uint8), list(fixed(pieces)), False, (0,), shift=FRACTION_BITS
            )
            cell = np.median(np.linalg.norm(np.diff(crossing, axis=1), axis=2)) if len(crossing) else np.inf
            spread = np.clip(BOUNDARY_SPREAD * cell, *SPREAD_RANGE) / STRIDE
            ridge = np.exp(-0.5 * (cv2.distanceTransform(drawn, cv2.DIST_L2, 3) / spread) ** 2)
            np.maximum(targets[plane], np.minimum(1.3 * ridge, 1), out=targets[plane])
