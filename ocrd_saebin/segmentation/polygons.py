"""Making polygons that PAGE accepts: valid, without holes, on whole pixels, inside the frame and apart."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ..layout import Label, Region

CLEARANCE = 1  # more than rounding to whole pixels can move an edge


def fit_frame(frame: Polygon, width: int, height: int) -> Polygon:
    """The frame within the image; the whole image if nothing of it is left."""
    image = shapely.box(0, 0, width, height)
    parts = _rounded(shapely.make_valid(frame).intersection(image))
    return max(parts, key=lambda part: part.area, default=image)


def fit_regions(regions: Iterable[Region], frame: Polygon, kept: Sequence[Polygon] = ()) -> list[Region]:
    """Each region gives way to the `kept` polygons and to the earlier ones of its class; some fall into pieces.

    Text may surround a decoration, such as an initial within a line: cutting a way to it would cut letters.
    """
    frame = shapely.make_valid(frame)
    inside = frame.buffer(-CLEARANCE, join_style="mitre")
    taken: dict[Label, list[BaseGeometry]] = {label: [_with_clearance(other) for other in kept] for label in Label}
    fitted = []
    for region in regions:
        whole = shapely.make_valid(region.polygon, method="structure", keep_collapsed=False)
        shape = whole.intersection(inside)
        for other in taken[region.label]:
            shape = shape.difference(other) if shape.intersects(other) else shape
        smallest = 0.02 * whole.area if shape.area < 0.99 * whole.area else 0  # no slivers around what is taken
        for part in _rounded(_opened(shape)):
            if part.area > max(smallest, 4):
                fitted.append(replace(region, polygon=part))
                taken[region.label].append(_with_clearance(part))
    return fitted


def _with_clearance(polygon: Polygon) -> BaseGeometry:
    return shapely.make_valid(polygon).buffer(CLEARANCE, join_style="mitre")


def _polygons(shape: BaseGeometry) -> list[Polygon]:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, Polygon) and not part.is_empty]


def _opened(shape: BaseGeometry) -> BaseGeometry:
    """With a slit from each hole to the outside, since a PAGE polygon has only one ring."""
    slits = [
        shapely.shortest_line(hole, part.exterior).buffer(2 * CLEARANCE, cap_style="square")
        for part in _polygons(shape)
        for hole in part.interiors
    ]
    return shapely.MultiPolygon(_polygons(shape)).difference(shapely.union_all(slits))


def _rounded(shape: BaseGeometry) -> list[Polygon]:
    snapped = shapely.set_precision(shapely.MultiPolygon(_polygons(shape)), 1)
    parts = []
    for part in _polygons(shapely.set_precision(snapped, 0)):
        if any(Polygon(hole).area > 16 for hole in part.interiors):  # rounding has closed a narrow mouth
            parts += _rounded(_opened(part))
        else:
            outline = Polygon(part.exterior).simplify(0)
            parts.append(outline if len(outline.exterior.coords) > 4 else _with_fourth_point(outline))
    return parts


def _with_fourth_point(triangle: Polygon) -> Polygon:
    """PAGE wants four points; the first one twice is still a valid polygon."""
    points = list(triangle.exterior.coords)
    return Polygon([points[0], *points])
