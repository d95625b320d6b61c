"""ALTO files → shapes. Any version is read, with the zones' names as eScriptorium and kraken give them."""

from lxml import etree
from shapely import LineString, Polygon, box

from ..layout import Label, Layout, Line, Region
from .shapes import make_region, name_of, page_size, parse_baseline, parse_numbers, parse_points, zone_kind


def size_of(page: etree._Element) -> tuple[int, int]:
    return page_size(page.get("WIDTH"), page.get("HEIGHT"))


def layout_of(page: etree._Element) -> Layout:
    """The shapes of a `Page` element, in its own unit of length."""
    tags = {tag.get("ID"): tag.get("LABEL") for tag in page.getroottree().iterfind("{*}Tags/{*}*")}
    regions = [_region(block, tags) for block in page.iter("{*}TextBlock", "{*}Illustration")]
    rules = [_outline(rule) for rule in page.iter("{*}GraphicalElement")]
    separators = [rule for rule in rules if not rule.is_empty]
    return Layout(*size_of(page), None, [region for region in regions if region], separators)


def _region(block: etree._Element, tags: dict[str | None, str | None]) -> Region | None:
    kinds = (zone_kind(tags.get(reference)) for reference in block.get("TAGREFS", "").split())
    plain = Label.TEXT if name_of(block) == "TextBlock" else Label.DECORATION
    lines = [_line(line) for line in block.iterfind("{*}TextLine")]
    return make_region(next(filter(None, kinds), (plain, None)), _outline(block), None, lines)


def _line(line: etree._Element) -> Line:
    polygon, baseline = _outline(line), line.get("BASELINE", "")
    if len(numbers := parse_numbers(baseline)) != 1:
        return Line(polygon, parse_baseline(baseline))
    if polygon.is_empty:
        return Line(polygon)
    left, _, right, _ = polygon.bounds  # before ALTO 4.2, a baseline was just a height
    return Line(polygon, LineString([(left, numbers[0]), (right, numbers[0])]))


def _outline(element: etree._Element) -> Polygon:
    """Its polygon, or else its box; empty if it has neither."""
    shape = element.find("{*}Shape/{*}Polygon")
    if shape is not None and not (polygon := parse_points(shape.get("POINTS", ""))).is_empty:
        return polygon
    numbers = parse_numbers(" ".join(element.get(name, "") for name in ("HPOS", "VPOS", "WIDTH", "HEIGHT")))
    if len(numbers) != 4 or min(numbers[2:]) <= 0:
        return Polygon()
    left, top, width, height = numbers
    return box(left, top, left + width, top + height)
