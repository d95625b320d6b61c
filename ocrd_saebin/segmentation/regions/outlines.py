"""Clean outlines around blocks of lines. Distances are in line heights, unless they say otherwise."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import cv2
import numpy as np
import shapely
from shapely import Polygon

from ...imaging.pixels import Floats
from ...layout import Label, Region
from ..lines.textline import TextLine
from ..polygons import parts_of
from .blocks import Block

MOST_GROWTH = 1.0  # by which a side follows the class of text outwards
GROWTH_PROBABILITY = 0.6  # the mean that the class must have along that side
SAMPLES, ADVANCE = 16, 2.0  # points along a side at which the class is looked up, and pixels by which the side moves
LEAST_NOTCH = 2.0  # a line that falls short of its block's side by less leaves that side straight
NARROWEST = 0.3  # half the width of the narrowest limb that is kept beside a neighbour

LEFT, TOP, RIGHT, BOTTOM = range(4)  # the sides of a box, as in shapely's bounds


@dataclass(frozen=True)
class DeskewedText:
    """The class of text, looked at square to the writing."""

    text_at: Callable[[np.ndarray, np.ndarray], Floats]  # its probability at points (x, y), in the lines' coordinates
    skew: float

    def deskew(self, shapes: np.ndarray) -> np.ndarray:
        return shapely.transform(shapes, lambda points: points @ self._rotation)

    def reskew(self, shape: Polygon) -> Polygon:
        return shapely.transform(shape, lambda points: points @ self._rotation.T)

    def reach(self, box: np.ndarray, side: int, most: float) -> float:
        """Where a side of a deskewed box gets to if it moves out over text, by `most` pixels at most."""
        outwards = 1 if side in (RIGHT, BOTTOM) else -1
        ahead = box[side] + outwards * np.arange(ADVANCE, most, ADVANCE)
        if side in (LEFT, RIGHT):
            grid = np.meshgrid(ahead, np.linspace(box[TOP], box[BOTTOM], SAMPLES))
        else:
            grid = np.meshgrid(np.linspace(box[LEFT], box[RIGHT], SAMPLES), ahead, indexing="ij")
        xs, ys = (np.dstack(grid) @ self._rotation.T).T
        on_text = self.text_at(xs, ys).mean(axis=1) > GROWTH_PROBABILITY
        return float(box[side] + outwards * ADVANCE * np.cumprod(on_text).sum())

    @property
    def _rotation(self) -> np.ndarray:
        return cv2.getRotationMatrix2D((0, 0), self.skew, 1)[:, :2]


def text_regions(
    blocks: Sequence[Block], obstacles: Sequence[Polygon], text: DeskewedText, padding: float
) -> list[Region]:
    """A region for each block, which avoids the other blocks and the obstacles. `padding` is in pixels."""
    cores = [_core(block.lines) for block in blocks]
    taken = np.array([*cores, *obstacles], object)
    regions = []
    for number, (block, core) in enumerate(zip(blocks, cores, strict=True)):
        height = float(np.median([line.height for line in block.lines]))
        outline = _notched_box(block.lines, text, height).buffer(padding, join_style="mitre")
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


def _core(lines: Sequence[TextLine]) -> Polygon:
    """The lines and the spaces between them, in one piece."""
    shapes = [line.outline for line in lines]
    for upper, lower in pairwise(lines):
        left, right = sorted([max(upper.left, lower.left), min(upper.right, lower.right)])
        corners = [(x, float(line.middle_at(x))) for line in (upper, lower) for x in (left, right)]
        shapes.append(shapely.MultiPoint(corners).convex_hull.buffer(1, join_style="bevel", cap_style="square"))
    whole = shapely.union_all(shapely.make_valid(shapes))
    pieces = parts_of(whole)
    return Polygon(pieces[0].exterior) if len(pieces) == 1 else whole.convex_hull


def _notched_box(lines: Sequence[TextLine], text: DeskewedText, height: float) -> Polygon:
    """A rectangle square to the writing, with a notch where a line and the class of text both fall well short."""
    boxes = shapely.bounds(text.deskew(np.array([line.outline for line in lines])))
    tight = np.r_[boxes[:, [LEFT, TOP]].min(axis=0), boxes[:, [RIGHT, BOTTOM]].max(axis=0)]
    left, top, right, bottom = (text.reach(tight, side, MOST_GROWTH * height) for side in (LEFT, TOP, RIGHT, BOTTOM))
    between = (boxes[:-1, BOTTOM] + boxes[1:, TOP]) / 2
    tops, bottoms = np.minimum(boxes[:, TOP], np.r_[top, between]), np.maximum(boxes[:, BOTTOM], np.r_[between, bottom])

    def end(box: np.ndarray, side: int, edge: float) -> float:
        short = abs(edge - box[side])
        reached = text.reach(box, side, short) if short > LEAST_NOTCH * height else edge
        return reached if abs(edge - reached) > LEAST_NOTCH * height else edge

    starts, ends = ([end(box, side, edge) for box in boxes] for side, edge in ((LEFT, left), (RIGHT, right)))
    return text.reskew(shapely.union_all(shapely.box(starts, tops, ends, bottoms)))
