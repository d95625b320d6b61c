"""Finding pictures and displayed formulas. Each is a box that takes the lines inside it out of the running text."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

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
from ..lines.rows import in_rows
from ..lines.textline import TextLine
from ..overlays import difference, intersection, largest_part, parts_of, union
from .patches import find_patches

# In line heights: the side of a square as large as the smallest patch, and the widest gap between two patches of one.
SMALLEST = {PICTURE: 3.5, FORMULA: 1.3}
WIDEST_GAP = {PICTURE: 2.0, FORMULA: 0.3}
LIKELY = {PICTURE: 0.45, FORMULA: 0.4}  # A patch has more than this probability at each pixel,
SURE = 0.75  # and more than this at one.
NARROWEST = {PICTURE: 9, FORMULA: 3}  # Parts of a patch that are narrower than so many pixels of the map are dropped.
INSIDE = 0.5  # A line is taken only if this share of it lies in the box,
POSSIBLE = 0.2  # and if the mean probability along it is above this.
REACHING = 0.25  # A line of prose parts two formulas if this share of it lies in their box.
LONGEST_PIECE = 4  # A shorter line than this, in its own heights, belongs to a formula in whose row it stands.
COLUMN_REACH = 4  # Prose within so many line heights above or below a formula shows how wide its column is.


@dataclass(frozen=True)
class Figure:
    type: str
    outline: Polygon
    confidence: float
    lines: list[TextLine]


def find_figures(maps: Maps, type_: str, lines: Sequence[TextLine], frame: Frame) -> list[Figure]:
    """Return the pictures or the formulas, as boxes that are level in the `frame`, less the running text in them."""
    plane = maps.pictures if type_ == PICTURE else maps.formulas
    found = find_patches(opened(plane > LIKELY[type_], NARROWEST[type_]), (SMALLEST[type_] * LINE_HEIGHT / STRIDE) ** 2)
    patches = [patch for patch in found if patch.values(plane).max() > SURE]
    if not patches:
        return []
    parts = frame.shapes_from_view(shapely.transform([patch.outline for patch in patches], lambda xy: STRIDE * xy))
    shapes = frame.shapes_from_view(np.array([line.shape for line in lines], object))
    is_free = np.ones(len(lines), bool)
    is_possible = np.array([_along(line, maps, plane) > POSSIBLE for line in lines], bool)
    boxes, figures = list(shapely.envelope(parts)), []
    if type_ == FORMULA:
        is_short = np.array(list(map(_is_short, lines)), bool)
        boxes = [_whole_row(box, [*boxes, *shapes[is_short]], shapes[~is_short & ~is_possible]) for box in boxes]
        is_possible |= is_short
    boxes = _joined(boxes, prose := shapes[~is_possible], WIDEST_GAP[type_] * LINE_HEIGHT)
    if type_ == FORMULA:
        boxes = [part for box in boxes for part in _parted_by_prose(box, prose, shapes[is_possible])]
    for box in boxes:
        held = is_free & is_possible & (shapely.area(intersection(shapes, box)) > INSIDE * shapely.area(shapes))
        is_free &= ~held
        whole = union(box, *shapes[held]).envelope
        others = _as_blocks(shapes[~held & shapely.intersects(shapes, whole)])
        outline = Polygon(largest_part(union(difference(whole, others), *shapes[held])).exterior)
        if outline and (own := list(compress(patches, box.intersects(shapely.envelope(parts))))):
            confidence = float(np.mean([patch.confidence(plane) for patch in own]))
            figures.append(Figure(type_, frame.shapes_to_view(outline), confidence, list(compress(lines, held))))
    return figures


def in_formula_order(pieces: list[TextLine]) -> list[TextLine]:
    """Return a formula's pieces row by row, but its number at the right end last."""
    end = max((piece.right for piece in pieces), default=0)
    return sorted(in_rows(pieces, False), key=lambda piece: _is_short(piece) and end - piece.right < piece.height)


def _is_short(line: TextLine) -> bool:
    return line.length < LONGEST_PIECE * line.height


def _along(line: TextLine, maps: Maps, plane: Floats) -> float:
    return float(Sampler(maps, line.frame).at(plane, STRIDE, line.xs, line.middle_at(line.xs)).mean())


def _whole_row(box: Polygon, pieces: list[Polygon], prose: np.ndarray) -> Polygon:
    """Return a formula's box with the pieces beside it, such as its number, as far as its column of prose reaches."""
    left, top, right, bottom = box.bounds
    around = shapely.box(left, top - COLUMN_REACH * LINE_HEIGHT, right, bottom + COLUMN_REACH * LINE_HEIGHT)
    start, _, end, _ = shapely.total_bounds([box, *prose[shapely.intersects(prose, around)]])
    is_level = shapely.contains(shapely.box(start, top, end, bottom), shapely.centroid(pieces))
    return shapely.box(*shapely.total_bounds([box, *compress(pieces, is_level)]))


def _parted_by_prose(box: Polygon, prose: np.ndarray, pieces: np.ndarray) -> list[Polygon]:
    """Return the formulas in a box, above and below each line of prose that reaches well into it."""
    left, top, right, bottom = box.bounds
    reaching = prose[shapely.area(intersection(prose, box)) > REACHING * shapely.area(prose)]
    rows = [shapely.box(left, y0, right, y1) for _, y0, _, y1 in shapely.bounds(reaching) if top < y0 < y1 < bottom]
    if not rows:
        return [box]
    return [part for part in parts_of(difference(box, union(*rows))) if part.contains(shapely.centroid(pieces)).any()]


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
