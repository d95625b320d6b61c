"""Shapes → PAGE, through OCR-D's object model."""

from datetime import datetime
from itertools import count
from typing import Any

import numpy as np
from ocrd_models.ocrd_page import (
    BorderType,
    CoordsType,
    GraphicRegionType,
    MetadataType,
    OrderedGroupType,
    PageType,
    PcGtsType,
    ReadingOrderType,
    RegionRefIndexedType,
    TextRegionType,
    to_xml,
)
from ocrd_utils import points_from_polygon

from ..layout import Label, Layout, Region

REGION_KINDS = "Text Image LineDrawing Graphic Table Chart Map Separator Maths Chem Music Advert Noise Unknown Custom"


def new_page(image_name: str, width: int, height: int) -> PcGtsType:
    now = datetime.now().replace(microsecond=0)
    page = PageType(imageFilename=image_name, imageWidth=width, imageHeight=height)
    return PcGtsType(Metadata=MetadataType(Creator="ocrd_saebin", Created=now, LastChange=now), Page=page)


def page_file(image_name: str, layout: Layout) -> bytes:
    pcgts = new_page(image_name, layout.width, layout.height)
    add_layout(pcgts.get_Page(), layout)
    return to_xml(pcgts).encode()


def remove_regions(page: PageType) -> None:
    """With everything that refers to them."""
    for kind in REGION_KINDS.split():
        getattr(page, f"set_{kind}Region")([])
    page.set_ReadingOrder(None)
    page.set_Layers(None)
    page.set_Relations(None)


def add_layout(page: PageType, layout: Layout) -> None:
    """Add the border, if there is one, and the regions. New text is read after whatever the page holds already."""
    if layout.border:
        page.set_Border(BorderType(Coords=_coords(layout.border)))
    taken = _ids(page)
    fresh = (name for number in count(1) if (name := f"region{number:04d}") not in taken)
    unordered = [] if page.get_ReadingOrder() else [region.id for region in page.get_AllRegions(classes=["Text"])]
    added = []
    for region, name in zip(layout.regions, fresh, strict=False):
        if region.label == Label.TEXT:
            page.add_TextRegion(TextRegionType(id=name, Coords=_coords(region)))
            added.append(name)
        else:
            page.add_GraphicRegion(GraphicRegionType(id=name, type_="decoration", Coords=_coords(region)))
    if added:
        group_id = next(name for number in count(1) if (name := f"reading-order{number}") not in taken)
        _append_to_order(page, unordered + added, group_id)


def _coords(region: Region) -> CoordsType:
    points = np.asarray(region.polygon.exterior.coords)[:-1].astype(int)
    confidence = None if region.confidence is None else round(region.confidence, 4)
    return CoordsType(points=points_from_polygon(points), conf=confidence)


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
