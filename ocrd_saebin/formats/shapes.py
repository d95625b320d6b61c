"""What PAGE and ALTO have in common: XML, lists of points, and the names that editors give to zones."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from lxml import etree
from shapely import LineString, Polygon, linestrings, polygons

from ..layout import (
    CAPTION,
    DROP_CAPITAL,
    FORMULA,
    GRAPHIC,
    MUSIC,
    PICTURE,
    TEXT_TYPES,
    Cell,
    Label,
    Line,
    Region,
    Table,
)

MAX_COORDINATE = 10**7
MAX_CELLS = 10**5  # along a side of a table
ABOVE_BASELINE = 0.75  # of a line's height
# What PAGE adds to the orientation of vertical writing. OCR-D turns a region by its orientation alone, and recognizers
# need the columns to lie on their left side.
VERTICAL_TURN = -90
TABLE = "table"  # as a type, it makes a region a `Table`


class Zone(NamedTuple):
    """What a region is: its class and its type."""

    label: Label
    type: str | None = None


class Place(NamedTuple):
    """Where a cell stands in its table."""

    row: int
    column: int
    row_span: int
    column_span: int


# SegmOnto's zones without "Zone", and other common names; in lower case, without hyphens.
ZONES: dict[str, Zone] = {
    **{name.replace("-", ""): Zone(Label.TEXT, name) for name in TEXT_TYPES},
    "main": Zone(Label.TEXT, "paragraph"),
    **dict.fromkeys(["mainhead", "title"], Zone(Label.TEXT, "heading")),
    "runningtitle": Zone(Label.TEXT, "header"),
    "numbering": Zone(Label.TEXT, "page-number"),
    **dict.fromkeys(["margintext", "margin", "marginal"], Zone(Label.TEXT, "marginalia")),
    "margintextfootnote": Zone(Label.TEXT, "footnote"),
    **dict.fromkeys(["quiremarkscatchword", "quiremarkscatchwords", "catchwords"], Zone(Label.TEXT, "catch-word")),
    **dict.fromkeys(["quiremarkssignature", "signatures"], Zone(Label.TEXT, "signature-mark")),
    "dropcapital": Zone(Label.DECORATION, DROP_CAPITAL),
    "maincaption": Zone(Label.TEXT, CAPTION),
    **dict.fromkeys(["formula", "equation", "maths", "mainformula", "mainmaths"], Zone(Label.TEXT, FORMULA)),
    "graphic": Zone(Label.DECORATION, GRAPHIC),
    **{
        stem + name: Zone(Label.DECORATION, kind)
        for kind, names in [(PICTURE, ["illustration", "figure", "image"]), (None, ["decoration", "ornamentation"])]
        for name in names
        for stem in ("", "graphic")
    },
    "music": Zone(Label.IGNORED, MUSIC),
    "table": Zone(Label.TEXT, TABLE),
    **dict.fromkeys(["stamp", "seal", "damage"], Zone(Label.IGNORED)),
    **dict.fromkeys(["digitizationartefact", "digitisationartefact"], Zone(Label.IGNORED)),
}


def parse_xml(path: Path) -> etree._Element:
    return etree.fromstring(path.read_bytes(), etree.XMLParser(resolve_entities=False, huge_tree=True))


def name_of(element: etree._Element) -> str:
    return etree.QName(element).localname


def named_zone(name: str | None) -> Zone | None:
    """Return what a name like `MarginTextZone:note#2` stands for, if it is a known one."""
    whole = (name or "").partition("#")[0].lower().removesuffix("-continued")
    stem = re.split(r":|(?<=zone)-", whole)[0]
    keys = (re.sub(r"zone|[-_: ]", "", text) for text in (whole, stem))
    return next((ZONES[key] for key in keys if key in ZONES), None)


def parse_numbers(text: str) -> np.ndarray:
    try:
        numbers = np.array(re.sub(r"[,()]", " ", text).split(), float)
    except ValueError:
        numbers = np.array([math.nan])
    if not (np.abs(numbers) < MAX_COORDINATE).all():
        raise ValueError(f"invalid points {text!r:.40}")
    return numbers


def parse_points(points: str) -> Polygon:
    """Return the polygon, which is empty if there are too few points for an area."""
    return polygons(corners) if len(corners := _pairs(points)) >= 3 else Polygon()


def parse_baseline(points: str) -> LineString | None:
    return linestrings(corners) if len(corners := _pairs(points)) >= 2 else None


def optional_number(text: str | None) -> float | None:
    """Return the number, or None for anything but a finite one.

    A confidence or an angle is not worth refusing a file.
    """
    try:
        return value if math.isfinite(value := float(text or "")) else None
    except ValueError:
        return None


def parse_length(text: str | None) -> float | None:
    """Return one number, whose decimal mark may be a comma, or None if there is no text."""
    if len(numbers := parse_numbers((text or "").replace(",", "."))) > 1:
        raise ValueError(f"invalid length {text!r:.40}")
    return float(numbers[0]) if len(numbers) else None


def page_size(width: str | None, height: str | None) -> tuple[int, int]:
    size = round(parse_length(width) or 0), round(parse_length(height) or 0)
    if min(size) < 1:
        raise ValueError("its Page has no valid width and height")
    return size


def make_region(zone: Zone, polygon: Polygon, confidence: float | None, lines: list[Line]) -> Region | None:
    """Return the region, or None if it has no shape. A region without an outline is kept for the sake of its lines."""
    if not (kept := _outlined(lines)) and polygon.is_empty:
        return None
    if zone.type == TABLE:
        return Table(zone.label, polygon, confidence, lines=kept)
    return Region(zone.label, polygon, confidence, zone.type, kept)


def parse_place(row: str | None, column: str | None, row_span: str | None, column_span: str | None) -> Place:
    place = Place(int(row or 0), int(column or 0), max(int(row_span or 1), 1), max(int(column_span or 1), 1))
    if not 0 <= min(place) <= max(place) < MAX_CELLS:
        raise ValueError(f"invalid table cell in row {row!r:.20} and column {column!r:.20}")
    return place


def make_cell(region: Region, place: Place) -> Cell:
    return Cell(**vars(region), **place._asdict())


def with_cells(table: Region, cells: Sequence[Cell], rows: float | None = None, columns: float | None = None) -> Region:
    """Return the table with these cells, and a grid that is at least as large as they need."""
    if not cells:
        return table
    return replace(
        Table(**vars(table)),
        rows=max(int(rows or 0), *(cell.row + cell.row_span for cell in cells)),
        columns=max(int(columns or 0), *(cell.column + cell.column_span for cell in cells)),
        cells=tuple(cells),
    )


def whole_points(shape: Polygon | LineString) -> np.ndarray:
    """Return the points (x, y) as a file lists them: on whole pixels, and an outline's first point only once."""
    points = shape.exterior.coords[:-1] if isinstance(shape, Polygon) else shape.coords
    return np.maximum(np.round(points), 0).astype(int)


def _outlined(lines: list[Line]) -> tuple[Line, ...]:
    """Return the lines with outlines.

    A line that is only a baseline gets an outline as high as its neighbours; it is dropped if it has none.
    """
    drawn = [line for line in lines if not line.polygon.is_empty]
    if len(drawn) in (0, len(lines)):
        return tuple(drawn)
    height = float(np.median([2 * line.polygon.area / max(line.polygon.length, 1) for line in drawn]))

    def outlined(line: Line) -> Line:
        if not line.polygon.is_empty or not line.baseline:
            return line
        points = np.asarray(line.baseline.coords)
        run, drop = points[-1] - points[0]
        up = np.array([drop, -run]) * height / max(math.hypot(run, drop), 1e-9)
        top = points + ABOVE_BASELINE * up
        return replace(line, polygon=Polygon([*top, *(top[::-1] - up)]))

    return tuple(line for line in map(outlined, lines) if not line.polygon.is_empty)


def _pairs(points: str) -> np.ndarray:
    if len(numbers := parse_numbers(points)) % 2:
        raise ValueError(f"invalid points {points!r:.40}")
    return numbers.reshape(-1, 2)
