"""Shapes → ALTO 4, laid out as eScriptorium does it, so that it and kraken read them."""

from collections.abc import Iterator
from itertools import count

import shapely
from lxml import etree
from lxml.builder import ElementMaker

from ..layout import CAPTION, DROP_CAPITAL, FORMULA, GRAPHIC, MUSIC, PICTURE, Label, Layout, Line, Region, Table
from .alto import WRITING_ID
from .shapes import whole_points

NAMESPACE = "http://www.loc.gov/standards/alto/ns-v4#"
SCHEMA = "http://www.loc.gov/standards/alto/v4/alto-4-2.xsd"
XSI = "http://www.w3.org/2001/XMLSchema-instance"
E = ElementMaker(namespace=NAMESPACE, nsmap={None: NAMESPACE, "xsi": XSI})

SEGMONTO = {
    "paragraph": "MainZone",
    "heading": "MainZone:head",
    "header": "RunningTitleZone",
    "page-number": "NumberingZone",
    "marginalia": "MarginTextZone",
    "footnote": "MarginTextZone:footnote",
    "catch-word": "QuireMarksZone:catchwords",
    "signature-mark": "QuireMarksZone:signature",
    CAPTION: "MainZone:caption",
    FORMULA: "MainZone:formula",
    PICTURE: "GraphicZone:illustration",
    GRAPHIC: "GraphicZone",
    DROP_CAPITAL: "DropCapitalZone",
    MUSIC: "MusicZone",
}
TABLE_ZONE = "TableZone"
CELL_ID = "_row{row}x{row_span}_column{column}x{column_span}"


def alto_file(image_name: str, layout: Layout) -> bytes:
    """Return an ALTO file whose regions are `TextBlock`s in reading order, named as SegmOnto zones.

    eScriptorium and kraken find lines only in blocks at the top level. So an empty `ComposedBlock` gives a table's
    outline, and its cells follow it. ALTO has no rows and columns, so the cells' IDs say where they stand.
    The writing in a picture is nested in a `ComposedBlock` that follows it, which keeps it out of their running text.
    """
    zones = dict.fromkeys(filter(None, map(_zone, layout.all_regions)))
    tags = {zone: f"zone{number}" for number, zone in enumerate(zones, 1)}
    line_ids = (f"line{number:04d}" for number in count(1))

    def tagged(zone: str | None) -> dict[str, str]:
        return {"TAGREFS": tags[zone]} if zone else {}

    def text_block(region: Region, name: str, zone: str | None = None) -> etree._Element:
        block = E.TextBlock(*_outline(region.outline), tagged(zone or _zone(region)), ID=name)
        block.extend(_line(line, line_ids) for line in region.lines)
        # ALTO gives the text's rotation to the left, which is the page's to the right.
        if rotation := layout.orientation if region.orientation is None else region.orientation:
            block.set("ROTATION", f"{rotation:g}")
        return block

    space = E.PrintSpace(_box(shapely.box(0, 0, layout.width, layout.height)))
    if layout.border:
        space = E.PrintSpace(*_outline(layout.border.polygon))
    for number, region in enumerate(layout.regions, 1):
        name = f"region{number:04d}"
        if isinstance(region, Table) and region.cells:
            space.append(E.ComposedBlock(*_outline(region.outline), tagged(TABLE_ZONE), ID=name, TYPE="table"))
            space.extend(text_block(cell, name + CELL_ID.format_map(vars(cell)), TABLE_ZONE) for cell in region.cells)
        else:
            space.append(text_block(region, name))
        if region.writing:
            blocks = (text_block(text, f"{name}_text{index:04d}") for index, text in enumerate(region.writing, 1))
            space.append(E.ComposedBlock(*_outline(region.outline), *blocks, ID=name + WRITING_ID, TYPE="illustration"))
    for number, separator in enumerate(layout.separators, 1):
        space.append(E.GraphicalElement(*_outline(separator), ID=f"separator{number:04d}"))
    page = E.Page(space, ID="page", PHYSICAL_IMG_NR="1", WIDTH=str(layout.width), HEIGHT=str(layout.height))
    if layout.confidence is not None:
        page.set("PC", f"{layout.confidence:.4f}")
    root = E.alto(
        {f"{{{XSI}}}schemaLocation": f"{NAMESPACE} {SCHEMA}"},
        E.Description(E.MeasurementUnit("pixel"), E.sourceImageInformation(E.fileName(image_name))),
        E.Tags(*(E.OtherTag(ID=name, LABEL=zone, DESCRIPTION=f"block type {zone}") for zone, name in tags.items())),
        E.Layout(page),
    )
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _zone(region: Region) -> str | None:
    if isinstance(region, Table):
        return TABLE_ZONE
    return SEGMONTO.get(region.type or "", None if region.label == Label.TEXT else "GraphicZone:ornamentation")


def _line(line: Line, ids: Iterator[str]) -> etree._Element:
    # The schema wants a String in every line.
    element = E.TextLine(*_outline(line.polygon), E.String(_box(line.polygon), CONTENT=""), ID=next(ids))
    if line.baseline:
        element.set("BASELINE", _points(line.baseline))
    return element


def _outline(polygon: shapely.Polygon) -> tuple[dict[str, str], etree._Element]:
    """Return the attributes and the child that give an element its place."""
    return _box(polygon), E.Shape(E.Polygon(POINTS=_points(polygon)))


def _box(polygon: shapely.Polygon) -> dict[str, str]:
    points = whole_points(polygon)
    (left, top), (right, bottom) = points.min(axis=0), points.max(axis=0)
    return {"HPOS": str(left), "VPOS": str(top), "WIDTH": str(right - left), "HEIGHT": str(bottom - top)}


def _points(shape: shapely.Polygon | shapely.LineString) -> str:
    return " ".join(map(str, whole_points(shape).ravel()))
