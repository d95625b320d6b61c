"""ALTO files → shapes. Any version is read, with the zones' names as eScriptorium and kraken give them."""

import math

from lxml import etree
from shapely import LineString, Polygon, box

from ..layout import PICTURE, Label, Layout, Line, Region
from .shapes import (
    Zone,
    make_region,
    name_of,
    named_zone,
    optional_number,
    page_size,
    parse_baseline,
    parse_length,
    parse_numbers,
    parse_points,
)

ROUNDING = 2  # pixels


def size_of(page: etree._Element) -> tuple[int, int]:
    return page_size(page.get("WIDTH"), page.get("HEIGHT"))


def image_name(page: etree._Element) -> str:
    return page.getroottree().findtext("{*}Description/{*}sourceImageInformation/{*}fileName", "").strip()


def layout_of(page: etree._Element) -> Layout:
    """The shapes of a `Page` element, in its own unit of length."""
    tags = {tag.get("ID", ""): tag.get("LABEL", "") for tag in page.getroottree().iterfind("{*}Tags/{*}*")}
    regions, separators = [], []
    for block in _blocks_in_order(page):
        if zone := _zone(block, tags):
            regions.append(make_region(zone, _outline(block), None, list(map(_line, block.iterfind("{*}TextLine")))))
        else:
            separators.append(_outline(block))
    rotations = {optional_number(block.get("ROTATION")) for block in page.iter("{*}TextBlock")}
    return Layout(
        *size_of(page),
        border=_border(page),
        regions=[region for region in regions if region],
        separators=[separator for separator in separators if not separator.is_empty],
        orientation=rotations.pop() if len(rotations) == 1 else None,
        confidence=optional_number(page.get("PC")),
    )


def _blocks_in_order(page: etree._Element) -> list[etree._Element]:
    named = [reference.get("REF") for reference in page.getroottree().iterfind("{*}ReadingOrder//{*}ElementRef")]
    places = {name: place for place, name in enumerate(dict.fromkeys(named))}
    blocks = page.iter("{*}TextBlock", "{*}Illustration", "{*}GraphicalElement")
    return sorted(blocks, key=lambda block: places.get(block.get("ID", ""), len(places)))


def _zone(block: etree._Element, tags: dict[str, str]) -> Zone | None:
    """None for a separator."""
    for reference in block.get("TAGREFS", "").split():
        if zone := named_zone(tags.get(reference)):
            return zone
    if name_of(block) == "TextBlock":
        return Zone(Label.TEXT)
    is_picture = name_of(block) == "Illustration" or block.getparent().get("TYPE", "").lower() == "illustration"
    return Zone(Label.DECORATION, PICTURE) if is_picture else None


def _border(page: etree._Element) -> Region | None:
    """A `PrintSpace` with a polygon. One with a mere box is the whole image, or the type area."""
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
    """Its polygon, or else its box; empty if it has neither."""
    if not (polygon := _polygon(element)).is_empty:
        return polygon
    left, top, width, height = (parse_length(element.get(name)) for name in ("HPOS", "VPOS", "WIDTH", "HEIGHT"))
    if left is None or top is None or not (width and height):
        return Polygon()
    return box(left, top, left + width, top + height)
