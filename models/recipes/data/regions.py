"""Rewriting a publisher's PAGE or ALTO file: as its regions alone on the reduced scan, or with a direction.

This copies elements and does not go through `Layout`, which keeps only the types that the segmenter tells apart.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime

import numpy as np
from lxml import etree
from lxml.builder import ElementMaker

from ocrd_saebin.formats.shapes import name_of, page_size, parse_numbers

from .images import Size

PAGE = "http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15"

# SegmOnto's zones as PAGE's elements and types.
ZONES: dict[str, tuple[str, str | None]] = {
    "MainZone": ("TextRegion", "paragraph"),
    "MarginTextZone": ("TextRegion", "marginalia"),
    "NumberingZone": ("TextRegion", "page-number"),
    "RunningTitleZone": ("TextRegion", "header"),
    "QuireMarksZone": ("TextRegion", "signature-mark"),
    "TitlePageZone": ("TextRegion", "heading"),
    "DropCapitalZone": ("TextRegion", "drop-capital"),
    "GraphicZone": ("GraphicRegion", None),
    "DecorationZone": ("GraphicRegion", "decoration"),
    "StampZone": ("GraphicRegion", "stamp"),
    "SealZone": ("GraphicRegion", "stamp"),
    "MusicZone": ("MusicRegion", None),
}


@dataclass(frozen=True)
class Region:
    element: str
    type: str | None
    points: str


def read_regions(content: bytes, size: Size) -> tuple[str, list[Region]]:
    """Return the points of the `Border`, if any, and the regions at any depth, scaled to an image of this size."""
    root = etree.fromstring(content, etree.XMLParser(resolve_entities=False))
    if (page := root.find(".//{*}Page")) is None:
        raise ValueError("it has no Page element")
    stated = page_size(page.get("imageWidth") or page.get("WIDTH"), page.get("imageHeight") or page.get("HEIGHT"))

    def scaled(points: str) -> str:
        corners = parse_numbers(points).reshape(-1, 2) * size / stated
        return " ".join(f"{x},{y}" for x, y in np.clip(corners.round(), 0, size).astype(int))

    found = _alto_regions(root) if name_of(root) == "alto" else _page_regions(page)
    border = scaled(_points(page, "{*}Border/{*}Coords", "points"))
    return border, [Region(region.element, region.type, scaled(region.points)) for region in found]


def page_file(image: str, size: Size, border: str, regions: list[Region], credit: str) -> bytes:
    """Return a PAGE file of the regions. Without the points of a `border`, its periphery is unknown."""
    make, now = ElementMaker(namespace=PAGE, nsmap={None: PAGE}), datetime.now(UTC).isoformat(timespec="seconds")
    page = make.Page(imageFilename=image, imageWidth=str(size[0]), imageHeight=str(size[1]))
    if border:
        page.append(make.Border(make.Coords(points=border)))
    for number, region in enumerate(regions):
        typed = {"type": region.type} if region.type else {}
        page.append(make(region.element, make.Coords(points=region.points), id=f"r{number}", **typed))
    metadata = make.Metadata(
        make.Creator("ocrd_saebin"), make.Created(now), make.LastChange(now), make.Comments(credit)
    )
    return etree.tostring(make.PcGts(metadata, page), encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _page_regions(page: etree._Element) -> Iterator[Region]:
    for element in page.iter("{*}*"):
        if name_of(element).endswith("Region"):
            yield Region(name_of(element), element.get("type"), _points(element, "{*}Coords", "points"))


def _alto_regions(root: etree._Element) -> Iterator[Region]:
    labels = {tag.get("ID"): tag.get("LABEL", "") for tag in root.iterfind("{*}Tags/{*}*")}
    for block in root.iter("{*}TextBlock"):
        zone = labels.get(block.get("TAGREFS"), "").partition("#")[0]
        if zone not in ZONES:
            raise ValueError(f"the block {block.get('ID')} has the unknown zone {zone!r}")
        yield Region(*ZONES[zone], _points(block, "{*}Shape/{*}Polygon", "POINTS"))


def _points(element: etree._Element, path: str, attribute: str) -> str:
    return "" if (shape := element.find(path)) is None else shape.get(attribute, "")


def from_the_right(labels: bytes) -> bytes:
    """Return the PAGE or ALTO file with all of its text stated to run from right to left."""
    root = etree.fromstring(labels)
    for region in root.iter("{*}TextRegion"):
        region.set("readingDirection", "right-to-left")
    for block in root.iter("{*}TextBlock"):
        block.set("BASEDIRECTION", "rtl")
    return etree.tostring(root, encoding="utf-8", xml_declaration=True)
