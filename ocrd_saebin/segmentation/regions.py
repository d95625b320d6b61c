"""Clean outlines around blocks of lines. Distances are in line heights, unless they say otherwise."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import cv2
import numpy as np
import shapely
from shapely import Polygon

from ..imaging.pixels import Floats
from ..layout import Label, Region
from .blocks import Block
from .lines import Trace
from .polygons import parts_of
from .sight import CELL

MOST_GROWTH = 1.0  # by which a side follows the class of text outwards
GROWTH_CHANCE = 0.6  # the mean that the class must have along that side
LEAST_STEP = 2.0  # a line that falls short of its block's side by less leaves that side straight
NARROWEST = 0.3  # half the width of the narrowest limb that is kept beside a neighbour
PROBES = 16  # points along a side at which the class is looked up


@dataclass(frozen=True)
class Ground:
    """The chance of text on the cells, looked at square to the writing."""

    text: Floats
    skew: float

    def straight(self, shapes: np.ndarray) -> np.ndarray:
        return shapely.transform(shapes, lambda points: points @ self._turn)

    def back(self, shape: Polygon) -> Polygon:
        return shapely.transform(shape, lambda points: points @ self._turn.T)

    def reach(self, bounds: np.ndarray, side: int, most: float) -> float:
        """Where a side of (left, top, right, bottom) gets to if it moves out, by `most` pixels at most, over text."""
        axis, outwards, step = side % 2, 1 if side > 1 else -1, CELL / 2
        ahead = bounds[side] + outwards * np.arange(step, most, step)
        across, along = np.meshgrid(ahead, np.linspace(bounds[1 - axis], bounds[3 - axis], PROBES))
        cells = (np.dstack([along, across] if axis else [across, along]) @ self._turn.T / CELL).astype(int)
        columns, rows = cells.clip(0, np.subtract(self.text.shape[::-1], 1)).T
        return float(
            bounds[side] + outwards * step * np.cumprod(self.text[rows, columns].mean(1) > GROWTH_CHANCE).sum()
        )

    @property
    def _turn(self) -> np.ndarray:
        return cv2.getRotationMatrix2D((0, 0), self.skew, 1)[:, :2]


def text_regions(blocks: Sequence[Block], others: Sequence[Polygon], ground: Ground, padding: float) -> list[Region]:
    """A region for each block, which keeps clear of the other blocks and of the `others`. `padding` is in pixels."""
    cores = [_core(block.lines) for block in blocks]
    taken = np.array([*cores, *others], object)
    regions = []
    for number, (block, core) in enumerate(zip(blocks, cores, strict=True)):
        height = float(np.median([line.height for line in block.lines]))
        outline = _stepped_box(block.lines, ground, height).buffer(padding, join_style="mitre")
        met = shapely.intersects(taken, outline)
        met[number] = False
        if met.any():
            hulls = shapely.convex_hull(taken[met])  # which have straighter sides
            free = outline.difference(shapely.union_all(np.where(shapely.intersects(hulls, core), taken[met], hulls)))
            broad = free.buffer(-NARROWEST * height, join_style="mitre").buffer(NARROWEST * height, join_style="mitre")
            outline = broad.intersection(free)
        outline = max(parts_of(outline.union(core)), key=lambda part: part.intersection(core).area)
        taken[number] = outline = Polygon(outline.exterior).simplify(0.25)
        confidence = np.average([line.confidence for line in block.lines], 0, [line.length for line in block.lines])
        lines = tuple(line.as_line() for line in block.lines)
        regions.append(Region(Label.TEXT, outline, float(confidence), block.type, lines))
    return regions


def _core(lines: Sequence[Trace]) -> Polygon:
    """The lines and the spaces between them, in one piece."""
    shapes = [line.outline for line in lines]
    for upper, lower in pairwise(lines):
        left, right = sorted([max(upper.left, lower.left), min(upper.right, lower.right)])
        corners = [(x, float(line.middle(x))) for line in (upper, lower) for x in (left, right)]
        shapes.append(shapely.MultiPoint(corners).convex_hull.buffer(1, join_style="bevel", cap_style="square"))
    whole = shapely.union_all(shapely.make_valid(shapes))
    pieces = parts_of(whole)
    return Polygon(pieces[0].exterior) if len(pieces) == 1 else whole.convex_hull


def _stepped_box(lines: Sequence[Trace], ground: Ground, height: float) -> Polygon:
    """A rectangle square to the writing, with a step where a line and the class of text both fall well short."""
    boxes = shapely.bounds(ground.straight(np.array([line.outline for line in lines])))
    tight = np.r_[boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)]
    left, top, right, bottom = (ground.reach(tight, side, MOST_GROWTH * height) for side in range(4))
    between = (boxes[:-1, 3] + boxes[1:, 1]) / 2
    tops, bottoms = np.minimum(boxes[:, 1], np.r_[top, between]), np.maximum(boxes[:, 3], np.r_[between, bottom])

    def end(box: np.ndarray, side: int, edge: float) -> float:
        short = abs(edge - box[side])
        reached = ground.reach(box, side, short) if short > LEAST_STEP * height else edge
        return reached if abs(edge - reached) > LEAST_STEP * height else edge

    starts, ends = ([end(box, side, edge) for box in boxes] for side, edge in ((0, left), (2, right)))
    return ground.back(shapely.union_all(shapely.box(starts, tops, ends, bottoms)))
