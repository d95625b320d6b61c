"""Clean outlines around blocks of lines: rectangles, less what belongs to a neighbour."""

from collections.abc import Sequence
from itertools import pairwise

import cv2
import numpy as np
import shapely
from shapely import Polygon, affinity

from ..imaging.pixels import Floats
from ..layout import Label, Region
from .blocks import Block
from .lines import Trace
from .polygons import parts_of
from .sight import CELL

MOST_GROWTH = 1.0  # line heights by which a side follows the class of text outwards
GROWTH_CHANCE = 0.4  # the mean that the class must have along that side
NARROWEST = 0.3  # line heights: half the width of the narrowest limb of a rectangle that is kept


def text_regions(
    blocks: Sequence[Block], others: Sequence[Polygon], text: Floats, skew: float, padding: float
) -> list[Region]:
    """A region for each block. `text` is that class's chance on the cells; the regions keep clear of the `others`."""
    cores = [_core(block.lines) for block in blocks]
    taken = np.array([*cores, *others], object)
    regions = []
    for number, (block, core) in enumerate(zip(blocks, cores, strict=True)):
        height = float(np.median([line.height for line in block.lines]))
        box = _rectangle(core, text, skew, padding, height)
        met = shapely.intersects(taken, box)
        met[number] = False
        if met.any():
            free = box.difference(shapely.union_all(taken[met]))
            broad = free.buffer(-NARROWEST * height, join_style="mitre").buffer(NARROWEST * height, join_style="mitre")
            box = max(parts_of(broad.intersection(free).union(core)), key=lambda part: part.intersection(core).area)
        taken[number] = box
        confidence = float(
            np.average([line.confidence for line in block.lines], weights=[line.length for line in block.lines])
        )
        regions.append(Region(Label.TEXT, box, confidence, block.type, tuple(line.as_line() for line in block.lines)))
    return regions


def _core(lines: Sequence[Trace]) -> Polygon:
    """The lines and the spaces between them, in one piece."""
    shapes = [line.outline for line in lines]
    for upper, lower in pairwise(lines):
        left, right = sorted([max(upper.left, lower.left), min(upper.right, lower.right)])
        corners = [
            (x, float(line.middle(x)) + dy)
            for line, dy in ((upper, -1), (lower, 1))
            for x in (left - 0.01, right + 0.01)
        ]
        shapes.append(shapely.MultiPoint(corners).convex_hull)
    whole = shapely.union_all(shapely.make_valid(shapes))
    pieces = parts_of(whole)
    return Polygon(pieces[0].exterior) if len(pieces) == 1 else whole.convex_hull


def _rectangle(core: Polygon, text: Floats, skew: float, padding: float, height: float) -> Polygon:
    """Around the core and square to the writing. Each side has its padding, and more while it still runs over text."""
    bounds = np.array(affinity.rotate(core, skew, origin=(0, 0)).bounds)
    back = cv2.getRotationMatrix2D((0, 0), skew, 1)[:, :2].T
    steps = np.arange(CELL / 2, MOST_GROWTH * height, CELL / 2)
    grown = bounds.copy()
    for side, outwards in enumerate((-1, -1, 1, 1)):
        axis = side % 2
        across, along = np.meshgrid(bounds[side] + outwards * steps, np.linspace(*bounds[1 - axis :: 2], 24))
        points = (np.dstack([along, across] if axis else [across, along]) @ back / CELL).astype(int)
        chances = text[points[..., 1].clip(0, len(text) - 1), points[..., 0].clip(0, text.shape[1] - 1)].mean(axis=0)
        grown[side] += outwards * (padding + CELL / 2 * np.cumprod(chances > GROWTH_CHANCE).sum())
    return affinity.rotate(shapely.box(*grown), -skew, origin=(0, 0))
