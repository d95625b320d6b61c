"""Shapes → PAGE, through OCR-D's object model."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from itertools import count
from typing import Any

from ocrd_models.ocrd_page import (
    BaselineType,
    BorderType,
    CoordsType,
    GraphicRegionType,
    ImageRegionType,
    MathsRegionType,
    MetadataType,
    MusicRegionType,
    OrderedGroupType,
    PageType,
    PcGtsType,
    ReadingOrderType,
    RegionRefIndexedType,
    RolesType,
    SeparatorRegionType,
    TableCellRoleType,
    TableRegionType,
    TextLineType,
    TextRegionType,
    to_xml,
)
from ocrd_utils import points_from_polygon
from shapely import Polygon

from ..layout import (
    CAPTION,
    FORMULA,
    GRAPHIC,
    LEFT_TO_RIGHT,
    MUSIC,
    PICTURE,
    RIGHT_TO_LEFT,
    TOP_TO_BOTTOM,
    Layout,
    Line,
    Region,
    Table,
    normalized_angle,
)
from .shapes import VERTICAL_TURN, whole_points

CONFIDENCE_DIGITS = 4
REGION_TAGS = "Text Image LineDrawing Graphic Table Chart Map Separator Maths Chem Music Advert Noise Unknown Custom"


def new_page(image_name: str, width: int, height: int) -> PcGtsType:
    now = datetime.now().replace(microsecond=0)
    page = PageType(imageFilename=image_name, imageWidth=width, imageHeight=height)
    return PcGtsType(Metadata=MetadataType(Creator="ocrd_saebin", Created=now, LastChange=now), Page=page)


def page_file(image_name: str, layout: Layout) -> bytes:
    pcgts = new_page(image_name, layout.width, layout.height)
    add_layout(pcgts.get_Page(), layout)
    return to_xml(pcgts).encode()


def remove_regions(page: PageType) -> None:
    """Remove all regions, and everything that refers to them."""
    for tag in REGION_TAGS.split():
        getattr(page, f"set_{tag}Region")([])
    page.set_ReadingOrder(None)
    page.set_Layers(None)
    page.set_Relations(None)
    page.set_conf(None)


def add_layout(page: PageType, layout: Layout) -> None:
    """Add all that the layout has. New text is read after whatever the page holds already."""
    if layout.border:
        page.set_Border(BorderType(Coords=_coords(layout.border.polygon, layout.border.confidence)))
    if layout.orientation is not None:
        page.set_orientation(_angle(layout.orientation))
    if layout.confidence is not None:
        page.set_conf(round(layout.confidence, CONFIDENCE_DIGITS))
    taken = _ids(page)
    unordered, is_empty = [] if page.get_ReadingOrder() else _running_text(page), not page.get_AllRegions()
    if is_right_to_left := is_empty and layout.reading_direction == RIGHT_TO_LEFT:
        page.set_readingDirection(RIGHT_TO_LEFT)
    added, page_orientation = [], page.get_orientation() or 0
    for region, name in zip(layout.regions, _fresh_ids("region{:04d}", taken), strict=False):
        coords = _coords(region.outline, region.confidence)
        if isinstance(region, Table) and region.cells:
            page.add_TableRegion(table := _table_region(region, name, taken, page_orientation))
            # The cells follow their table, since OCR-D's validator crashes on a group that refers to a table.
            added += [name, *(cell.id for cell in table.get_TextRegion())]
        elif region.is_read:
            page.add_TextRegion(_text_region(region, name, taken, page_orientation))
            added.append(name)
        elif region.type == MUSIC:
            # page-to-alto refuses a page with a MusicRegion at the top level, and makes this an Illustration.
            music = MusicRegionType(id=next(_fresh_ids("_music{}", taken, name)), Coords=coords)
            page.add_GraphicRegion(GraphicRegionType(id=name, type_="other", Coords=coords, MusicRegion=[music]))
        elif region.type == PICTURE:
            texts = zip(region.writing, _fresh_ids("_text{:04d}", taken, name), strict=False)
            writing = [_text_region(text, text_name, taken, page_orientation) for text, text_name in texts]
            page.add_ImageRegion(ImageRegionType(id=name, Coords=coords, TextRegion=writing))
        else:
            kind = None if region.type == GRAPHIC else "decoration"
            page.add_GraphicRegion(GraphicRegionType(id=name, type_=kind, Coords=coords))
    for separator, name in zip(layout.separators, _fresh_ids("separator{:04d}", taken), strict=False):
        page.add_SeparatorRegion(SeparatorRegionType(id=name, Coords=_coords(separator)))
    if is_right_to_left:
        for text in page.get_AllRegions(["Text"]):  # A region that states no direction would inherit the page's.
            text.set_readingDirection(text.get_readingDirection() or LEFT_TO_RIGHT)
    if layout.writing and not (added or unordered or page.get_ReadingOrder()):
        # Without an order, tools take every text region for running text, and an order cannot be empty.
        added = [picture.id for picture in page.get_ImageRegion()]
    if added or (unordered and layout.writing):
        _append_to_order(page, unordered + added, next(_fresh_ids("reading-order{}", taken)))


def add_lines(page: PageType, lines: Iterable[tuple[TextRegionType, Sequence[Line]]]) -> None:
    """Give lines to text regions that the page holds already."""
    taken = _ids(page)
    for region, own in lines:
        _add_lines(region, own, taken)


def _running_text(page: PageType) -> list[str]:
    """Return the IDs of the page's text regions and tables, without the writing in its pictures."""
    writing = {text.id for image in page.get_ImageRegion() for text in image.get_TextRegion() if text.type_ != CAPTION}
    return [region.id for region in page.get_AllRegions(["Text", "Table"]) if region.id not in writing]


def _text_region(region: Region, name: str, taken: set[str], page_orientation: float) -> TextRegionType:
    orientation = region.orientation
    if region.reading_direction == TOP_TO_BOTTOM:
        orientation = normalized_angle((page_orientation if orientation is None else orientation) + VERTICAL_TURN)
    element = TextRegionType(
        id=name,
        type_="other" if region.type == FORMULA else region.type,
        Coords=_coords(region.outline, region.confidence),
        orientation=_angle(orientation),
        readingDirection=region.reading_direction,
        textLineOrder=RIGHT_TO_LEFT if region.reading_direction == TOP_TO_BOTTOM else None,
    )
    if region.type == FORMULA:
        # A MathsRegion cannot hold lines, and page-to-alto refuses a page with one at the top level.
        maths = MathsRegionType(id=next(_fresh_ids("_maths{}", taken, name)), Coords=_coords(region.outline))
        element.add_MathsRegion(maths)
    _add_lines(element, region.lines, taken)
    return element


def _table_region(table: Table, name: str, taken: set[str], page_orientation: float) -> TableRegionType:
    coords, orientation = _coords(table.outline, table.confidence), _angle(table.orientation)
    element = TableRegionType(id=name, Coords=coords, rows=table.rows, columns=table.columns, orientation=orientation)
    for cell, cell_name in zip(table.cells, _fresh_ids("_cell{:04d}", taken, name), strict=False):
        role = TableCellRoleType(cell.row, cell.column, cell.row_span, cell.column_span)
        element.add_TextRegion(text := _text_region(cell, cell_name, taken, page_orientation))
        text.set_Roles(RolesType(TableCellRole=role))
    return element


def _angle(degrees: float | None) -> float | None:
    return None if degrees is None else round(degrees, 2)


def _add_lines(region: TextRegionType, lines: Sequence[Line], taken: set[str]) -> None:
    for line, name in zip(lines, _fresh_ids("_line{:04d}", taken, region.id), strict=False):
        baseline = BaselineType(points=points_from_polygon(whole_points(line.baseline))) if line.baseline else None
        region.add_TextLine(TextLineType(id=name, Coords=_coords(line.polygon, line.confidence), Baseline=baseline))


def _coords(polygon: Polygon, confidence: float | None = None) -> CoordsType:
    rounded = None if confidence is None else round(confidence, CONFIDENCE_DIGITS)
    return CoordsType(points=points_from_polygon(whole_points(polygon)), conf=rounded)


def _fresh_ids(pattern: str, taken: set[str], prefix: str = "") -> Iterator[str]:
    return (name for number in count(1) if (name := prefix + pattern.format(number)) not in taken)


def _ids(node: Any) -> set[str]:
    return set(node.to_etree().xpath("//@id"))


def _append_to_order(page: PageType, names: list[str], group_id: str) -> None:
    order = page.get_ReadingOrder() or ReadingOrderType()
    page.set_ReadingOrder(order)
    if unordered := order.get_UnorderedGroup():
        unordered.add_OrderedGroup(group := OrderedGroupType(id=group_id))
    else:
        order.set_OrderedGroup(group := order.get_OrderedGroup() or OrderedGroupType(id=group_id))
    first = max((member.index for member in group.get_AllIndexed(index_sort=False)), default=-1) + 1
    for index, name in enumerate(names, first):
        group.add_RegionRefIndexed(RegionRefIndexedType(index=index, regionRef=name))
