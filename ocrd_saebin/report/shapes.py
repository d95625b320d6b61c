"""What is drawn on a page, in the same colours on its thumbnails, in the viewer and in the legend."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import cv2
import numpy as np
import shapely
from PIL import ImageColor

from ..imaging.pixels import Pixels, to_rgb
from ..imaging.stops import numbered_regions
from ..layout import CAPTION, DROP_CAPITAL, FORMULA, MUSIC, PICTURE, TEXT_TYPES, Cell, Label, Layout, Region, Table

ERASED, TEXT, TABLE, CELL, WRITING = "erased", "text", "table", "cell", "writing"
# Each kind of shape with its colour and its name in the legend.
KINDS = {
    "border": ("#00a000", "border"),
    TEXT: ("#3a7ca5", "text"),
    "paragraph": ("#0040ff", "paragraph"),
    "heading": ("#8a2be2", "heading"),
    "header": ("#008b8b", "running title"),
    "page-number": ("#b8860b", "page number"),
    "marginalia": ("#c71585", "marginal note"),
    "footnote": ("#556b2f", "footnote"),
    "catch-word": ("#8b4513", "catchword"),
    "signature-mark": ("#483d8b", "signature mark"),
    CAPTION: ("#880e4f", "caption"),
    FORMULA: ("#37474f", "formula"),
    DROP_CAPITAL: ("#ff7f50", "drop capital"),
    TABLE: ("#00695c", "table"),
    CELL: ("#26a69a", "table cell"),
    MUSIC: ("#6d4c7d", "music"),
    PICTURE: ("#a05a00", "picture"),
    WRITING: ("#7cb342", "writing in a picture"),
    "decoration": ("#b00000", "decoration"),
    "ignored": ("#808080", "other region"),
    "separator": ("#d4b000", "separator"),
    "line": ("#00b4d8", "text line"),
    "baseline": ("#e63946", "baseline"),
    ERASED: ("#ff00ff", "writing may be erased"),
}
LINE_KINDS = ("line", "baseline")  # These are too fine for a thumbnail.
TINT = 0.2  # The opacity of a region on a thumbnail.
ROOM = 0.006  # The gap between an erased place and its outline, as a share of the page's longer side.
RING = 7  # The radius in pixels of the ring around an erased place on a thumbnail.


@dataclass(frozen=True)
class Shape:
    kind: str
    points: list[list[int]]
    confidence: float | None = None
    order: int | None = None  # a region's place in the reading order, from 1
    type: str | None = None
    place: str | None = None  # of a cell in its table


def shapes_of(layout: Layout, erased: Sequence[shapely.Polygon]) -> list[Shape]:
    """Return all that there is to draw, from the bottom up."""
    shapes = [_shape("border", layout.border.polygon, layout.border.confidence)] if layout.border else []
    shapes += _regions(layout)
    shapes += [_shape("separator", separator) for separator in layout.separators]
    lines = [line for region in layout.all_regions for line in region.lines]
    shapes += [_shape("line", line.polygon, line.confidence) for line in lines]
    shapes += [_shape("baseline", line.baseline) for line in lines if line.baseline]
    room = ROOM * max(layout.width, layout.height)
    shapes += [_shape(ERASED, place.buffer(room, join_style="mitre")) for place in erased]
    return [shape for shape in shapes if shape.points]


def drawn(thumbnail: Pixels, shapes: Sequence[Shape], page_width: int) -> Pixels:
    """Return a copy of the thumbnail with the regions tinted and a ring around each erased place."""
    picture = to_rgb(thumbnail).copy()
    for shape in (shape for shape in shapes if shape.kind not in LINE_KINDS):
        colour = ImageColor.getrgb(KINDS[shape.kind][0])
        points = (np.array(shape.points) * picture.shape[1] / page_width).round().astype(np.int32)
        if shape.kind == ERASED:
            cv2.circle(picture, points.mean(axis=0).astype(int).tolist(), RING, colour, 2, cv2.LINE_AA)
            continue
        if shape.kind not in ("border", CELL):
            cv2.addWeighted(cv2.fillPoly(picture.copy(), [points], colour), TINT, picture, 1 - TINT, 0, picture)
        cv2.polylines(picture, [points], True, colour, 1, cv2.LINE_AA)
    return picture


def _regions(layout: Layout) -> Iterator[Shape]:
    numbers = {id(region): number for number, region in enumerate(numbered_regions(layout), 1)}
    for region in (region for region in layout.regions if not region.outline.is_empty):
        yield Shape(_kind(region), _points(region.outline), region.confidence, numbers.get(id(region)), region.type)
        for cell in region.cells if isinstance(region, Table) else ():
            yield Shape(CELL, _points(cell.outline), cell.confidence, place=_place(cell))
        yield from (_shape(WRITING, text.outline, text.confidence) for text in region.writing)


def _kind(region: Region) -> str:
    if isinstance(region, Table):
        return TABLE
    if region.type in (*TEXT_TYPES, FORMULA, DROP_CAPITAL, PICTURE, MUSIC):
        return region.type
    return Label(region.label).name.lower()


def _place(cell: Cell) -> str:
    """Return the cell's row and column in words, counted from 1."""
    spans = ("row", cell.row, cell.row_span), ("column", cell.column, cell.column_span)
    return ", ".join(
        f"{name} {first + 1}" if span == 1 else f"{name}s {first + 1} to {first + span}" for name, first, span in spans
    )


def _shape(kind: str, outline: shapely.Geometry, confidence: float | None = None) -> Shape:
    return Shape(kind, _points(outline), confidence)


def _points(outline: shapely.Geometry) -> list[list[int]]:
    is_area = isinstance(outline, shapely.Polygon)
    points = shapely.get_coordinates(outline.exterior if is_area else outline).round().astype(int).tolist()
    return points[:-1] if is_area else points
