"""ALTO files → shapes. Any version is read, with the zones' names as eScriptorium and kraken give them."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace

from lxml import etree
from shapely import LineString, MultiPolygon, Polygon, box

from ..layout import PICTURE, RIGHT_TO_LEFT, TOP_TO_BOTTOM, Label, Layout, Line, Region
from .shapes import (
    Place,
    Zone,
    make_cell,
    make_region,
    name_of,
    named_zone,
    optional_number,
    page_size,
    parse_baseline,
    parse_length,
    parse_numbers,
    parse_place,
    parse_points,
    with_cells,
)

ROUNDING = 2  # pixels
CELL_ID = re.compile(r"(?P<table>.*)_row(?P<row>\d+)x(?P<row_span>\d+)_column(?P<column>\d+)x(?P<column_span>\d+)")
WRITING_ID = "_writing"  # added to the ID of a picture, for the block that holds its writing
DIRECTIONS = {"rtl": RIGHT_TO_LEFT, "ttb": TOP_TO_BOTTOM}


def size_of(page: etree._Element) -> tuple[int, int]:
    return page_size(page.get("WIDTH"), page.get("HEIGHT"))


def image_name(page: etree._Element) -> str:
    return page.getroottree().findtext("{*}Description/{*}sourceImageInformation/{*}fileName", "").strip()


def layout_of(page: etree._Element) -> Layout:
    """Return the shapes of a `Page` element, in its own unit of length."""
    tags = {tag.get("ID", ""): tag.get("LABEL", "") for tag in page.getroottree().iterfind("{*}Tags/{*}*")}
    rotations = Counter(optional_number(block.get("ROTATION")) for block in page.iter("{*}TextBlock"))
    orientation = rotations.most_common(1)[0][0] if rotations else None
    regions: list[Region | None] = []
    separators = []
    tables = cell_places(blocks := _blocks_in_order(page))
    writing = _writing(page, blocks)
    nested = {block for texts in writing.values() for block in texts}
    outlines = {block.get("ID"): _outline(block) for block in page.iter("{*}ComposedBlock")}
    for block in (block for block in blocks if block not in nested):
        if cell_id := CELL_ID.fullmatch(block.get("ID", "")):
            if cells := tables.pop(cell_id["table"], None):  # A table stands in the place of its first cell.
                regions.append(_table(outlines.get(cell_id["table"]), cells, orientation))
        elif zone := _zone(block, tags):
            texts = [_region(text, _zone(text, tags) or zone, orientation) for text in writing.get(block, [])]
            region = _region(block, zone, orientation)
            regions.append(region and replace(region, writing=tuple(filter(None, texts))))
        else:
            separators.append(_outline(block))
    return Layout(
        *size_of(page),
        border=_border(page),
        regions=[region for region in regions if region],
        separators=[separator for separator in separators if not separator.is_empty],
        orientation=orientation,
        confidence=optional_number(page.get("PC")),
    )


def cell_places(blocks: Iterable[etree._Element]) -> dict[str, dict[etree._Element, Place]]:
    """Return, by each table's ID, the blocks whose IDs give their places in it, as ours do."""
    tables: dict[str, dict[etree._Element, Place]] = defaultdict(dict)
    for block in blocks:
        if cell_id := CELL_ID.fullmatch(block.get("ID", "")):
            tables[cell_id["table"]][block] = parse_place(*cell_id.group("row", "column", "row_span", "column_span"))
    return tables


def _blocks_in_order(page: etree._Element) -> list[etree._Element]:
    named = [reference.get("REF") for reference in page.getroottree().iterfind("{*}ReadingOrder//{*}ElementRef")]
    places = {name: place for place, name in enumerate(dict.fromkeys(named))}
    blocks = page.iter("{*}TextBlock", "{*}Illustration", "{*}GraphicalElement")
    return sorted(blocks, key=lambda block: places.get(block.get("ID", ""), len(places)))


def _writing(page: etree._Element, blocks: list[etree._Element]) -> dict[etree._Element, list[etree._Element]]:
    """Return the blocks of writing by the block of their picture, where the IDs tell it, as ours do."""
    groups = {group.get("ID"): group.findall("{*}TextBlock") for group in page.iter("{*}ComposedBlock")}
    return {block: groups.get(block.get("ID", "") + WRITING_ID, []) for block in blocks}


def _table(outline: Polygon | None, places: dict[etree._Element, Place], orientation: float | None) -> Region | None:
    """Return the table of these cells. Their hull stands in for the outline, which eScriptorium does not keep."""
    cells = [
        make_cell(region, place)
        for block, place in places.items()
        if (region := _region(block, Zone(Label.TEXT), orientation))
    ]
    outline = outline or MultiPolygon([cell.outline for cell in cells]).convex_hull
    return with_cells(Region(Label.TEXT, outline), cells) if outline else None


def _region(block: etree._Element, zone: Zone, orientation: float | None) -> Region | None:
    """Return the block's region. It has an orientation of its own where that is not the page's."""
    region = make_region(zone, _outline(block), None, list(map(_line, block.iterfind("{*}TextLine"))))
    own, direction = optional_number(block.get("ROTATION")), DIRECTIONS.get(block.get("BASEDIRECTION", ""))
    is_rotated = name_of(block) == "TextBlock" and own != orientation
    return region and replace(region, orientation=(own or 0.0) if is_rotated else None, reading_direction=direction)


def _zone(block: etree._Element, tags: dict[str, str]) -> Zone | None:
    """Return the block's zone, or None for a separator."""
    for reference in block.get("TAGREFS", "").split():
        if zone := named_zone(tags.get(reference)):
            return zone
    if name_of(block) == "TextBlock":
        return Zone(Label.TEXT)
    if name_of(block) != "Illustration" and block.getparent().get("TYPE", "").lower() != "illustration":
        return None
    stated = named_zone(block.get("TYPE"))
    return stated if stated and stated.label != Label.TEXT else Zone(Label.DECORATION, PICTURE)


def _border(page: etree._Element) -> Region | None:
    """Return the `PrintSpace` if it has a polygon. One with a mere box is the whole image, or the type area."""
    space = page.find("{*}PrintSpace")
    polygon = Polygon() if space is None else _polygon(space)
    return None if polygon.is_empty else Region(Label.BACKGROUND, polygon)


def _line(line: etree._Element) -> Line:
    polygon, baseline = _outline(line), line.get("BASELINE", "")
    if len(numbers := parse_numbers(baseline)) != 1:
        drawn = parse_baseline(baseline)  # eScriptorium gives a line without a mask the box of its baseline
        is_bare = drawn and polygon and _polygon(line).is_empty and math.dist(polygon.bounds, drawn.bounds) <= ROUNDING
        return Line(Polygon() if is_bare else polygon, drawn)
    if polygon.is_empty:
        return Line(polygon)
    left, _, right, _ = polygon.bounds  # before ALTO 4.2, a baseline was just a height
    return Line(polygon, LineString([(left, numbers[0]), (right, numbers[0])]))


def _polygon(element: etree._Element) -> Polygon:
    shape = element.find("{*}Shape/{*}Polygon")
    return parse_points("" if shape is None else shape.get("POINTS", ""))


def _outline(element: etree._Element) -> Polygon:
    """Return its polygon, or else its box. That is empty if it has neither."""
    if not (polygon := _polygon(element)).is_empty:
        return polygon
    left, top, width, height = (parse_length(element.get(name)) for name in ("HPOS", "VPOS", "WIDTH", "HEIGHT"))
    if left is None or top is None or not (width and height):
        return Polygon()
    return box(left, top, left + width, top + height)
