"""PAGE files → shapes. Any version of the schema is read, and nothing but the geometry is required."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from pathlib import Path

from lxml import etree
from shapely import Polygon

from ..errors import reading
from ..layout import (
    CAPTION,
    DROP_CAPITAL,
    FORMULA,
    GRAPHIC,
    MUSIC,
    PICTURE,
    RIGHT_TO_LEFT,
    TOP_TO_BOTTOM,
    Cell,
    Label,
    Layout,
    Line,
    Region,
    normalized_angle,
)
from .shapes import (
    TABLE,
    VERTICAL_TURN,
    Place,
    Zone,
    make_cell,
    make_region,
    name_of,
    named_zone,
    optional_number,
    page_size,
    parse_baseline,
    parse_place,
    parse_points,
    parse_xml,
    with_cells,
)

ROTATION_FEATURES = {"deskewed", "rotated-90", "rotated-180", "rotated-270"}
GEOMETRY_FEATURES = {"cropped", *ROTATION_FEATURES}


def parse_page(path: Path) -> etree._Element:
    """Return the `Page` element."""
    with reading(path, "PAGE file"):
        if (page := parse_xml(path).find("{*}Page")) is None:
            raise ValueError("it has no Page element")
        return page


def size_of(page: etree._Element) -> tuple[int, int]:
    return page_size(page.get("imageWidth"), page.get("imageHeight"))


def layout_of(page: etree._Element, annotations: Label, ignored: Collection[str] = ()) -> Layout:
    """Return the shapes of a `Page` element."""
    size, border = size_of(page), page.find("{*}Border")
    separators = [_outline(separator) for separator in page.iter("{*}SeparatorRegion")]
    return Layout(
        *size,
        border=None if border is None else _region(border, Zone(Label.BACKGROUND)),
        regions=list(regions_of(page, annotations, ignored).values()),
        separators=[separator for separator in separators if not separator.is_empty],
        orientation=optional_number(page.get("orientation")),
        confidence=optional_number(page.get("conf")),
    )


def regions_of(
    page: etree._Element, annotations: Label = Label.IGNORED, ignored: Collection[str] = ()
) -> dict[etree._Element, Region]:
    """Return the regions by their elements, in reading order. Cells are in their tables, and writing in its picture."""
    elements = _regions_in_order(page)
    order = {element: index for index, element in enumerate(elements)}
    cells = {element: _cells(element, order) for element in elements if name_of(element) == "TableRegion"}
    regions = {
        element: _table(element, cells[element])
        if element in cells
        else _region(element, _zone(element, annotations, ignored))
        for element in elements
        if _role(element) is None
    }
    return _nested({element: region for element, region in regions.items() if region}, set(_ordered_ids(page)))


def cell_places(table: etree._Element) -> dict[etree._Element, Place]:
    """Return the places of its regions that have a role, and of the `TableCell`s that Transkribus adds to PAGE."""
    places = {
        region: parse_place(*map(role.get, ("rowIndex", "columnIndex", "rowSpan", "colSpan")))
        for region in table.iterchildren("{*}*")
        if (role := _role(region)) is not None
    }
    for cell in table.iterfind("{*}TableCell"):
        places[cell] = parse_place(*map(cell.get, ("row", "col", "rowSpan", "colSpan")))
    return places


def features(comments: str | None) -> list[str]:
    """Return what has been done to an `AlternativeImage`."""
    return [feature for feature in (comments or "").split(",") if feature]


def rank(comments: str | None) -> int:
    """Return an `AlternativeImage`'s rank by its features.

    OCR-D hands on the `AlternativeImage` of the highest rank, and among equals the last. An empty item, as in
    `,binarized`, counts as a feature.
    """
    return len(set((comments or "").split(",")) - GEOMETRY_FEATURES)


def _nested(regions: dict[etree._Element, Region], ordered: set[str]) -> dict[etree._Element, Region]:
    """Return the regions with the text inside each picture as its writing, and that inside a formula as its lines.

    A caption, and whatever the file's reading order names, stays a region of the page.
    """
    outer = dict(regions)
    for element, region in regions.items():
        holder = outer.get(parent := element.getparent())
        if not holder or region.label != Label.TEXT or region.type == CAPTION or element.get("id") in ordered:
            continue
        if holder.type == PICTURE:
            outer[parent] = replace(holder, writing=(*holder.writing, outer.pop(element)))
        elif holder.type == FORMULA:
            outer[parent] = replace(holder, lines=holder.lines + outer.pop(element).lines)
    return outer


def _ordered_ids(page: etree._Element) -> list[str]:
    def references(group: etree._Element) -> Iterator[str | None]:
        for child in sorted(group.iterchildren("{*}*"), key=lambda child: int(child.get("index", 0))):
            yield child.get("regionRef")
            yield from references(child)

    return [name for order in page.iterfind("{*}ReadingOrder") for name in references(order) if name]


def _regions_in_order(page: etree._Element) -> list[etree._Element]:
    named = _ordered_ids(page)
    rank = {name: index for index, name in enumerate(named)}
    regions = [element for element in page.iter("{*}*") if name_of(element).endswith("Region")]

    def place(region: etree._Element) -> int:
        """Return its place in the order. A table may be named only by its cells."""
        cells = (child for child in region.iterchildren("{*}TextRegion") if _role(child) is not None)
        return min(rank.get(element.get("id", ""), len(named)) for element in [region, *cells])

    return sorted(regions, key=place)


def _role(element: etree._Element) -> etree._Element | None:
    """Return the `TableCellRole` of a region in a table."""
    return element.find("{*}Roles/{*}TableCellRole") if name_of(element.getparent()) == "TableRegion" else None


def _cells(table: etree._Element, order: dict[etree._Element, int]) -> list[Cell]:
    """Return the table's cells in the order of the regions. Those of Transkribus keep the file's order."""
    places = cell_places(table)
    elements = sorted(places, key=lambda element: order.get(element, len(order)))
    return [make_cell(region, places[cell]) for cell in elements if (region := _region(cell, Zone(Label.TEXT)))]


def _table(element: etree._Element, cells: list[Cell]) -> Region | None:
    table = _region(element, Zone(Label.TEXT, TABLE)) or (Region(Label.TEXT, Polygon()) if cells else None)
    return table and with_cells(table, cells, *(optional_number(element.get(name)) for name in ("rows", "columns")))


def _region(element: etree._Element, zone: Zone | None) -> Region | None:
    if zone is None:
        return None
    lines = [
        Line(_outline(line), parse_baseline(_points(line.find("{*}Baseline"))), _confidence(line))
        for line in element.iterfind("{*}TextLine")
    ]
    region = make_region(zone, _outline(element), _confidence(element), lines)
    direction = element.get("readingDirection") or _inherited_direction(element)
    return region and replace(
        region,
        orientation=_orientation(element),
        reading_direction=direction if direction in (RIGHT_TO_LEFT, TOP_TO_BOTTOM) else None,
    )


def _inherited_direction(region: etree._Element) -> str | None:
    """Return `right-to-left` for text on a page that states that."""
    of_page = next(region.iterancestors("{*}Page")).get("readingDirection")
    return of_page if of_page == RIGHT_TO_LEFT and name_of(region) in ("TextRegion", "TableCell") else None


def _orientation(region: etree._Element) -> float | None:
    """Return the rotation that sets the region's letters upright, or None if the page's does that."""
    stated = optional_number(region.get("orientation"))
    if stated is None or region.get("readingDirection") != TOP_TO_BOTTOM:
        return stated
    of_page = optional_number(next(region.iterancestors("{*}Page")).get("orientation")) or 0
    upright = normalized_angle(stated - VERTICAL_TURN)
    return None if upright == normalized_angle(of_page) else upright


def _points(shape: etree._Element | None) -> str:
    if shape is None:
        return ""
    return shape.get("points") or " ".join(f"{point.get('x')},{point.get('y')}" for point in shape.iterfind("{*}Point"))


def _outline(element: etree._Element) -> Polygon:
    return parse_points(_points(element.find("{*}Coords")))


def _confidence(element: etree._Element) -> float | None:
    return None if (coords := element.find("{*}Coords")) is None else optional_number(coords.get("conf"))


def _zone(element: etree._Element, annotations: Label, ignored: Collection[str]) -> Zone | None:
    """Return the element's zone, or None if it is no region to us."""
    match name_of(element), element.get("type"):
        case "SeparatorRegion" | "NoiseRegion", _:
            return None
        case "GraphicRegion", "other" if element.find("{*}MusicRegion") is not None:
            return None
        case "TextRegion", "other" if element.find("{*}MathsRegion") is not None:
            return Zone(Label.TEXT, FORMULA)
        case "MathsRegion", _ if name_of(outer := element.getparent()) == "TextRegion" and outer.get("type") == "other":
            return None
        case tag, _ if tag in ignored:
            return Zone(Label.IGNORED)
        case "MathsRegion", _:
            return Zone(Label.TEXT, FORMULA)
        case "ImageRegion" | "LineDrawingRegion" | "ChartRegion" | "MapRegion", _:
            return Zone(Label.DECORATION, PICTURE)
        case "GraphicRegion", None | "frame":
            return Zone(Label.DECORATION, GRAPHIC)
        case "GraphicRegion", "decoration":
            return Zone(Label.DECORATION)
        case "GraphicRegion", "handwritten-annotation":
            return Zone(annotations)
        case "MusicRegion", _:
            return Zone(Label.IGNORED, MUSIC)
        case "TextRegion", stated:
            return _text_zone(stated, element.get("custom", ""))
    return Zone(Label.IGNORED)


def _text_zone(stated: str | None, custom: str) -> Zone:
    """Return a text region's zone.

    eScriptorium and Transkribus name a zone in `custom`, where PAGE has no type for it.
    """
    named = re.search(r"structure\s*\{[^}]*?\btype:([^;}]*)", custom)
    if stated in (None, "other") and named and (zone := named_zone(named[1].replace(r"\u0020", " ").strip())):
        return zone
    if stated == DROP_CAPITAL:
        return Zone(Label.DECORATION, DROP_CAPITAL)
    return Zone(Label.TEXT, stated and stated.removesuffix("-continued"))
