"""Making polygons that PAGE accepts: valid, without holes, on whole pixels, inside the border and apart."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from ..layout import Label, Layout, Line, Region

CLEARANCE = 1  # more than rounding to whole pixels can move an edge
SMALLEST = 4  # pixels of any shape
LEAST_LINE = 0.3  # the share of a line that has to be left of it


def fit_border(border: Polygon, width: int, height: int) -> Polygon:
    """The border within the image; the whole image if nothing of it is left."""
    image = shapely.box(0, 0, width, height)
    parts = _rounded(shapely.make_valid(border).intersection(image))
    return max(parts, key=lambda part: part.area, default=image)


def fit_regions(regions: Iterable[Region], border: Polygon, kept: Sequence[Polygon] = ()) -> list[Region]:
    """Each region gives way to the `kept` polygons and to the earlier ones of its class; some fall into pieces.

    Text may surround a decoration, such as a drop capital within a line: cutting a way to it would cut letters.
    """
    border = shapely.make_valid(border)
    inside = border.buffer(-CLEARANCE, join_style="mitre")
    taken: dict[Label, list[BaseGeometry]] = {label: [_with_clearance(other) for other in kept] for label in Label}
    fitted = []
    for region in regions:
        whole = shapely.make_valid(region.polygon, method="structure", keep_collapsed=False)
        shape = whole.intersection(inside)
        for other in taken[region.label]:
            shape = shape.difference(other) if shape.intersects(other) else shape
        smallest = 0.02 * whole.area if shape.area < 0.99 * whole.area else 0  # no slivers around what is taken
        for part in _rounded(_opened(shape)):
            if part.area > max(smallest, SMALLEST):
                fitted.append(replace(region, polygon=part, lines=fit_lines(region.lines, part)))
                taken[region.label].append(_with_clearance(part))
    return fitted


def fit_lines(lines: Iterable[Line], region: Polygon) -> tuple[Line, ...]:
    """The lines, cut to the region, each with its baseline inside it. One that lies mostly outside is dropped."""
    region = shapely.make_valid(region)
    inside = region.buffer(-CLEARANCE, join_style="mitre")
    shapely.prepare([region, inside])
    fitted = []
    for line in lines:
        whole = shapely.make_valid(line.polygon, method="structure", keep_collapsed=False)
        parts = _rounded(whole if inside.covers(whole) else whole.intersection(inside))
        outline = max(parts, key=lambda part: part.area, default=Polygon())
        if outline.area > max(LEAST_LINE * whole.area, SMALLEST) and region.covers(outline):
            fitted.append(
                replace(line, polygon=outline, baseline=line.baseline and _baseline_in(line.baseline, outline))
            )
    return tuple(fitted)


def fit_separators(separators: Iterable[Polygon], border: Polygon) -> list[Polygon]:
    """What lies of each separator inside the border."""
    inside = shapely.make_valid(border).buffer(-CLEARANCE, join_style="mitre")
    parts = (part for shape in separators for part in _rounded(_opened(shapely.make_valid(shape).intersection(inside))))
    return [part for part in parts if part.area > SMALLEST]


def fit_layout(layout: Layout) -> Layout:
    """All shapes made fit, inside the border or else the image."""
    border = fit_border(layout.border.polygon if layout.border else Polygon(), layout.width, layout.height)
    return replace(
        layout,
        border=layout.border and replace(layout.border, polygon=border),
        regions=fit_regions(layout.regions, border),
        separators=fit_separators(layout.separators, border),
    )


def _baseline_in(baseline: LineString, outline: Polygon) -> LineString | None:
    """The longest stretch of the baseline that stays inside the outline on whole pixels, in its own direction."""
    stretches = shapely.get_parts(baseline.intersection(outline.buffer(-CLEARANCE, join_style="mitre")))
    longest = max(stretches, key=lambda stretch: stretch.length, default=None)
    if longest is None or longest.length < 2:
        return None
    points = shapely.get_coordinates(longest).round()
    forwards = baseline.project(shapely.Point(points[0])) <= baseline.project(shapely.Point(points[-1]))
    rounded = shapely.remove_repeated_points(LineString(points if forwards else points[::-1]))
    return rounded if rounded.is_valid and outline.covers(rounded) else None


def _with_clearance(polygon: Polygon) -> BaseGeometry:
    """All that the polygon may be meant to cover, even if it crosses itself, and a little more."""
    whole = polygon if polygon.is_valid else shapely.make_valid(polygon).union(polygon.buffer(0))
    return whole.buffer(CLEARANCE, join_style="mitre")


def parts_of(shape: BaseGeometry) -> list[Polygon]:
    """The polygons in any geometry."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, Polygon) and not part.is_empty]


def _opened(shape: BaseGeometry) -> BaseGeometry:
    """With a slit from each hole to the outside, since a PAGE polygon has only one ring."""
    slits = [
        shapely.shortest_line(hole, part.exterior).buffer(2 * CLEARANCE, cap_style="square")
        for part in parts_of(shape)
        for hole in part.interiors
    ]
    return shapely.MultiPolygon(parts_of(shape)).difference(shapely.union_all(slits))


def _rounded(shape: BaseGeometry) -> list[Polygon]:
    snapped = shapely.set_precision(shapely.MultiPolygon(parts_of(shape)), 1)
    parts = []
    for part in parts_of(shapely.set_precision(snapped, 0)):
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
