"""Drawing outlines around blocks of lines. Distances are in line heights, unless they say otherwise."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from ...imaging.pixels import Floats
from ...layout import Label, Region
from ..lines.textline import TextLine
from ..overlays import difference, intersection, parts_of, union
from .blocks import Block

MOST_GROWTH = 2.0  # A side moves outwards over the class of text by no more than this.
GROWTH_PROBABILITY = 0.8  # A side moves on while the mean probability of text along it is above this.
ALONG_SIDE = np.linspace(0, 1, 16)  # The class is looked up at these shares of a side's length.
ADVANCE = 2.0  # A side moves in steps of so many pixels.
LEAST_NOTCH = 0.5  # A line that falls short of its block's side by less than this leaves that side straight.
NARROWEST = 0.3  # Beside a neighbour, a limb of an outline is dropped if half its width is less than this.

LEFT, TOP, RIGHT, BOTTOM = range(4)  # the sides of a box, as in shapely's bounds


TextAt = Callable[[np.ndarray, np.ndarray], Floats]  # the probability of text at points (x, y) of the lines' frame


def text_regions(
    blocks: Sequence[Block], obstacles: Sequence[Polygon], text_at: TextAt, padding: float
) -> list[Region]:
    """Return a region in the close view for each block. Its outline avoids the other blocks and the obstacles.

    The blocks and the obstacles are in one frame, and `padding` is in pixels.
    """
    cores = [_core(block.lines) for block in blocks]
    heights = [float(np.median([line.height for line in block.lines])) for block in blocks]
    boxes = [_notched_box(block.lines, text_at, height) for block, height in zip(blocks, heights, strict=True)]
    outlines = shapely.buffer(np.array(boxes, object), padding, join_style="mitre")
    taken, nearby = np.array([*cores, *obstacles], object), shapely.STRtree([*outlines, *obstacles])
    regions = []
    for number, (block, core, outline, height) in enumerate(zip(blocks, cores, outlines, heights, strict=True)):
        others = taken[np.setdiff1d(nearby.query(outline), number)]
        if len(met := others[shapely.intersects(others, outline)]):
            hulls = shapely.convex_hull(met)  # which have straighter sides
            free = difference(outline, union(*np.where(shapely.intersects(hulls, core), met, hulls)))
            broad = free.buffer(-NARROWEST * height, join_style="mitre").buffer(NARROWEST * height, join_style="mitre")
            outline = intersection(broad, free)
        outline = max(parts_of(union(outline, core)), key=lambda part: intersection(part, core).area)
        taken[number] = outline = Polygon(outline.exterior).simplify(0.25)
        confidence = np.average([line.confidence for line in block.lines], 0, [line.length for line in block.lines])
        lines, in_view = tuple(line.as_line() for line in block.lines), block.lines[0].frame.shapes_to_view(outline)
        regions.append(Region(Label.TEXT, in_view, float(confidence), block.type, lines))
    return regions


def _core(lines: Sequence[TextLine]) -> Polygon:
    """Return the lines and the spaces between them as one polygon, which every outline has to hold."""
    corners = []
    for upper, lower in pairwise(lines):
        xs = np.array([max(upper.left, lower.left), min(upper.right, lower.right)])
        corners += [(xs, line.middle_at(xs)) for line in (upper, lower)]
    spaces = shapely.convex_hull(shapely.linestrings(np.reshape(corners, (-1, 2, 2)).swapaxes(1, 2).reshape(-1, 4, 2)))
    spaces = shapely.buffer(spaces, 1, join_style="bevel", cap_style="square")
    whole = union(*(line.outline for line in lines), *spaces)
    pieces = parts_of(whole)
    return Polygon(pieces[0].exterior) if len(pieces) == 1 else whole.convex_hull


def _notched_box(lines: Sequence[TextLine], text_at: TextAt, height: float) -> Polygon:
    """Return a rectangle around the lines, with a notch where a line and the class of text both fall short."""
    boxes = shapely.bounds([line.outline for line in lines])
    tight = np.r_[boxes[:, [LEFT, TOP]].min(axis=0), boxes[:, [RIGHT, BOTTOM]].max(axis=0)]
    left, top, right, bottom = (
        _reach(text_at, tight, side, MOST_GROWTH * height) for side in (LEFT, TOP, RIGHT, BOTTOM)
    )
    between = (boxes[:-1, BOTTOM] + boxes[1:, TOP]) / 2
    tops, bottoms = np.minimum(boxes[:, TOP], np.r_[top, between]), np.maximum(boxes[:, BOTTOM], np.r_[between, bottom])

    def end(box: np.ndarray, side: int, edge: float) -> float:
        short = abs(edge - box[side])
        reached = _reach(text_at, box, side, short) if short > LEAST_NOTCH * height else edge
        return reached if abs(edge - reached) > LEAST_NOTCH * height else edge

    starts, ends = ([end(box, side, edge) for box in boxes] for side, edge in ((LEFT, left), (RIGHT, right)))
    return union(*shapely.box(starts, tops, ends, bottoms))


def _reach(text_at: TextAt, box: np.ndarray, side: int, most: float) -> float:
    """Return where a side of the box gets to if it moves outwards over text, by no more than `most` pixels."""
    outwards = 1 if side in (RIGHT, BOTTOM) else -1
    ahead = box[side] + outwards * np.arange(ADVANCE, most, ADVANCE)[:, None]
    if side in (LEFT, RIGHT):
        text = text_at(ahead, box[TOP] + ALONG_SIDE * (box[BOTTOM] - box[TOP]))
    else:
        text = text_at(box[LEFT] + ALONG_SIDE * (box[RIGHT] - box[LEFT]), ahead)
    return float(box[side] + outwards * ADVANCE * np.cumprod(text.mean(axis=1) > GROWTH_PROBABILITY).sum())
