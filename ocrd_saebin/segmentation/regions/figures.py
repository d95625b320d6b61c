"""Finding pictures and displayed formulas. Each is a box that takes the lines inside it out of the running text."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon

from ...imaging.masks import opened
from ...imaging.pixels import Floats
from ...layout import FORMULA, PICTURE
from ...networks.planes import LINE_HEIGHT
from ..frames import Frame
from ..inference.maps import STRIDE, Maps
from ..inference.sampler import Sampler
from ..lines.textline import TextLine
from ..overlays import difference, intersection, largest_part, union
from .patches import find_patches

# In line heights: the side of a square as large as the smallest patch, and the widest gap between two patches of one.
SMALLEST = {PICTURE: 2.5, FORMULA: 1.3}
WIDEST_GAP = {PICTURE: 2.0, FORMULA: 0.3}
LIKELY = 0.5  # A patch has more than this probability at each pixel.
NARROWEST = 3  # Parts of a patch that are narrower than so many pixels of the map are dropped.
INSIDE = 0.5  # A line is taken only if this share of it lies in the box,
POSSIBLE = 0.2  # and if the mean probability along it is above this.


@dataclass(frozen=True)
class Figure:
    type: str
    outline: Polygon
    confidence: float
    lines: list[TextLine]


def find_figures(maps: Maps, type_: str, lines: Sequence[TextLine], frame: Frame) -> list[Figure]:
    """Return the pictures or the formulas, as boxes that are level in the `frame`, less the running text in them."""
    plane = maps.pictures if type_ == PICTURE else maps.formulas
    patches = list(find_patches(opened(plane > LIKELY, NARROWEST), (SMALLEST[type_] * LINE_HEIGHT / STRIDE) ** 2))
    if not patches:
        return []
    parts = frame.shapes_from_view(shapely.transform([patch.outline for patch in patches], lambda xy: STRIDE * xy))
    shapes = frame.shapes_from_view(np.array([line.shape for line in lines], object))
    is_free = np.ones(len(lines), bool)
    is_possible = np.array([_along(line, maps, plane) > POSSIBLE for line in lines], bool)
    figures = []
    for box in _joined(list(shapely.envelope(parts)), shapes[~is_possible], WIDEST_GAP[type_] * LINE_HEIGHT):
        held = is_free & is_possible & (shapely.area(intersection(shapes, box)) > INSIDE * shapely.area(shapes))
        is_free &= ~held
        whole = union(box, *shapes[held]).envelope
        others = _as_blocks(shapes[~held & shapely.intersects(shapes, whole)])
        outline = Polygon(largest_part(union(difference(whole, others), *shapes[held])).exterior)
        own = [patch.confidence(plane) for patch, part in zip(patches, parts, strict=True) if box.covers(part.envelope)]
        if outline:
            taken = [lines[number] for number in np.flatnonzero(held).tolist()]
            figures.append(Figure(type_, frame.shapes_to_view(outline), float(np.mean(own)), taken))
    return figures


def _along(line: TextLine, maps: Maps, plane: Floats) -> float:
    return float(Sampler(maps, line.frame).at(plane, STRIDE, line.xs, line.middle_at(line.xs)).mean())


def _as_blocks(lines: np.ndarray) -> Polygon:
    """Return the area of the lines' boxes and of the spaces between them."""
    grown = shapely.buffer(shapely.envelope(lines), LINE_HEIGHT, join_style="mitre")
    return union(*grown).buffer(-LINE_HEIGHT, join_style="mitre")


def _joined(boxes: list[Polygon], text: np.ndarray, widest_gap: float) -> list[Polygon]:
    """Return the boxes with near ones made one, as the panels of a figure are, unless that takes in running text."""
    middles = shapely.STRtree(shapely.centroid(text))
    done: list[Polygon] = []
    while boxes:
        box = boxes.pop()
        for other in (each for each in done if each.distance(box) < widest_gap):
            both = union(box, other).envelope
            if not len(middles.query(difference(both, union(box, other)), "contains")):
                done.remove(other)
                boxes.append(both)
                break
        else:
            done.append(box)
    return done
