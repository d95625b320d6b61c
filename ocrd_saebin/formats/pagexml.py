"""PAGE files → shapes. Any version of the schema is read, and nothing but the geometry is required."""

import math
from collections.abc import Iterator
from pathlib import Path

from lxml import etree
from shapely import Polygon

from ..errors import reading
from ..layout import Label, Layout, Region

MAX_COORDINATE = 10**7
GEOMETRY_FEATURES = {"cropped", "deskewed", "rotated-90", "rotated-180", "rotated-270"}


def parse_page(path: Path) -> etree._Element:
    """The `Page` element."""
    with reading(path, "PAGE file"):
        root = etree.fromstring(path.read_bytes(), etree.XMLParser(resolve_entities=False, huge_tree=True))
        if (page := root.find("{*}Page")) is None:
            raise ValueError("it has no Page element")
        return page


def read_layout(path: Path, annotations: Label = Label.IGNORED) -> Layout:
    """The Border and all regions; `annotations` is the class for handwritten notes that are marked as graphics."""
    page = parse_page(path)
    with reading(path, "PAGE file"):
        width, height = (int(page.get(name, 0)) for name in ("imageWidth", "imageHeight"))
        if not (0 < width < MAX_COORDINATE and 0 < height < MAX_COORDINATE):
            raise ValueError("its Page has no valid imageWidth and imageHeight")
        border = page.find("{*}Border")
        regions = [_region(element, _label(element, annotations)) for element in _regions_in_order(page)]
        frame = None if border is None else _region(border, Label.BACKGROUND)
        return Layout(width, height, frame, [region for region in regions if region])


def parse_points(points: str) -> Polygon:
    """Empty if there are too few points for an area."""
    try:
        numbers = [float(number) for number in points.replace(",", " ").split()]
    except ValueError:
        numbers = [math.nan]
    if len(numbers) % 2 or not all(abs(number) < MAX_COORDINATE for number in numbers):
        raise ValueError(f"invalid points {points!r:.40}")
    return Polygon(zip(numbers[::2], numbers[1::2], strict=True)) if len(numbers) >= 6 else Polygon()


def parse_confidence(text: str | None) -> float | None:
    try:
        return value if math.isfinite(value := float(text or "")) else None
    except ValueError:
        return None


def features(comments: str | None) -> list[str]:
    """What has been done to an `AlternativeImage`."""
    return [feature for feature in (comments or "").split(",") if feature]


def rank(comments: str | None) -> int:
    """OCR-D hands on the `AlternativeImage` of the highest rank, and among equals the last."""
    return len(set(features(comments)) - GEOMETRY_FEATURES)


def _regions_in_order(page: etree._Element) -> list[etree._Element]:
    def references(group: etree._Element) -> Iterator[str | None]:
        for child in sorted(group.iterchildren("{*}*"), key=lambda child: int(child.get("index", 0))):
            yield child.get("regionRef")
            yield from references(child)

    named = [name for order in page.iterfind("{*}ReadingOrder") for name in references(order) if name]
    rank = {name: index for index, name in enumerate(named)}
    regions = [element for element in page.iter("{*}*") if etree.QName(element).localname.endswith("Region")]
    return sorted(regions, key=lambda element: rank.get(element.get("id", ""), len(named)))


def _region(element: etree._Element, label: Label | None) -> Region | None:
    if label is None or (coords := element.find("{*}Coords")) is None:
        return None
    old_style = " ".join(f"{point.get('x')},{point.get('y')}" for point in coords.iterfind("{*}Point"))
    polygon = parse_points(coords.get("points", old_style))
    return None if polygon.is_empty else Region(label, polygon, parse_confidence(coords.get("conf")))


def _label(element: etree._Element, annotations: Label) -> Label | None:
    match etree.QName(element).localname, element.get("type"):
        case "SeparatorRegion" | "NoiseRegion", _:
            return None
        case ("TextRegion", "drop-capital") | ("ImageRegion" | "LineDrawingRegion", _):
            return Label.DECORATION
        case "GraphicRegion", None | "decoration" | "frame":
            return Label.DECORATION
        case "GraphicRegion", "handwritten-annotation":
            return annotations
        case "TextRegion" | "TableRegion", _:
            return Label.TEXT
    return Label.IGNORED
