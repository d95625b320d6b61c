"""Making polygons that PAGE accepts: valid, without holes, on whole pixels, inside the border and apart."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString, Polygon, affinity
from shapely.geometry.base import BaseGeometry

from ..layout import Layout, Line, Region, Table
from .overlays import difference, intersection, parts_of, union, valid

CLEARANCE = 1  # Shapes keep this many pixels apart, which is more than rounding can move an edge.
TIP = 2  # A baseline is shortened by this many pixels at each end, where it would touch its outline.
SMALLEST = 4  # A shape with an area of no more pixels than this is dropped.
LEAST_LEFT = 0.3  # A line or a cell is dropped if cutting leaves less than this share of it.


def fit_border(border: Polygon, width: int, height: int) -> Polygon:
    """Return the part of the border that lies within the image, or the whole image if none does."""
    image = shapely.box(0, 0, width, height)
    parts = _rounded(intersection(border, image))
    return max(parts, key=lambda part: part.area, default=image)


def fit_regions(regions: Sequence[Region], border: Polygon, kept: Sequence[Polygon] = ()) -> list[Region]:
    """Return the regions, cut to the border and clear of `kept` and of earlier regions of their class.

    A region may fall into pieces. Text may surround a decoration, such as a drop capital within a line, since a slit
    that leads to it would cut letters.
    """
    inside = _inner(border)
    wholes = [_around_its_writing(region) for region in regions]
    taken = [[_with_clearance(other)] for other in kept]  # The pieces of each fitted region are appended.
    nearby = shapely.STRtree([*(shapes[0] for shapes in taken), *wholes])
    fitted = []
    for region, whole in zip(regions, wholes, strict=True):
        shape = intersection(whole, inside)
        for number in sorted(nearby.query(whole.envelope.buffer(3 * CLEARANCE, join_style="mitre"))):
            is_rival = number < len(kept) or (number < len(taken) and regions[number - len(kept)].label == region.label)
            for other in taken[number] if is_rival else ():
                shape = difference(shape, other) if shape.intersects(other) else shape
        smallest = 0.02 * whole.area if shape.area < 0.99 * whole.area else 0  # Slivers from cutting are dropped.
        parts = [part for part in _rounded(_opened(shape)) if part.area > max(smallest, SMALLEST)]
        fitted += [_within(region, part) for part in parts]
        taken.append([_with_clearance(part) for part in parts])
    return fitted


def _around_its_writing(region: Region) -> BaseGeometry:
    """Return the region's shape. A picture grows to hold its writing, which would otherwise be cut off."""
    if not region.writing:
        return valid(region.polygon)
    whole = union(valid(region.polygon), *(_with_clearance(text.polygon) for text in region.writing))
    return whole if isinstance(whole, Polygon) and not whole.interiors else whole.convex_hull


def _within(region: Region, outline: Polygon) -> Region:
    """Return the region with this outline, and all that it holds cut to that. Cells may overlap each other."""
    if not isinstance(region, Table) or not region.cells:
        writing = tuple(fit_regions(region.writing, outline)) if region.writing else ()
        return replace(region, polygon=outline, lines=fit_lines(region.lines, outline), writing=writing)
    parts = _cut_to(outline, [cell.polygon for cell in region.cells])
    cells = (
        replace(cell, polygon=part, lines=fit_lines(cell.lines, part))
        for cell, part in zip(region.cells, parts, strict=True)
        if not part.is_empty
    )
    return replace(region, polygon=outline, lines=(), cells=tuple(cells))


def fit_lines(lines: Iterable[Line], region: Polygon) -> tuple[Line, ...]:
    """Return the lines, cut to the region, each with its baseline inside. Lines mostly outside are dropped."""
    if not (lines := list(lines)):
        return ()
    outlines = _cut_to(region, [line.polygon for line in lines])
    baselines = _baselines_in(np.array([line.baseline for line in lines], object), outlines)
    return tuple(
        replace(line, polygon=outline, baseline=baseline)
        for line, outline, baseline in zip(lines, outlines, baselines, strict=True)
        if not outline.is_empty
    )


def _cut_to(parent: Polygon, children: Sequence[Polygon]) -> np.ndarray:
    """Return each child's largest piece inside the parent, which is empty if too little is left."""
    parent, inside = valid(parent), _inner(parent)
    shapely.prepare([parent, inside])
    given = np.array(children, object)
    outlines = shapely.transform(given, np.round)
    is_plain = shapely.is_valid(outlines) & (shapely.get_num_coordinates(outlines) > 4) & shapely.covers(inside, given)
    least = np.full(len(given), float(SMALLEST))
    for number in np.flatnonzero(~is_plain | (shapely.get_num_interior_rings(given) > 0)):
        whole = valid(given[number])
        outlines[number] = max(_rounded(intersection(whole, inside)), key=lambda part: part.area, default=Polygon())
        least[number] = max(LEAST_LEFT * whole.area, SMALLEST)
    outlines[(shapely.area(outlines) <= least) | ~shapely.covers(parent, outlines)] = Polygon()
    return outlines


def fit_separators(separators: Iterable[Polygon], border: Polygon) -> list[Polygon]:
    """Return the parts of the separators that lie inside the border."""
    inside = _inner(border)
    parts = (part for shape in separators for part in _rounded(_opened(intersection(shape, inside))))
    return [part for part in parts if part.area > SMALLEST]


def fit_layout(layout: Layout) -> Layout:
    """Return the layout with all shapes fit for PAGE, and inside the border or else the image."""
    border = fit_border(layout.border.polygon if layout.border else Polygon(), layout.width, layout.height)
    return replace(
        layout,
        border=layout.border and replace(layout.border, polygon=border),
        regions=fit_regions(layout.regions, border),
        separators=fit_separators(layout.separators, border),
    )


def _baselines_in(baselines: np.ndarray, outlines: np.ndarray) -> np.ndarray:
    """Return each baseline on whole pixels inside its outline, or None if it has no place there.

    Most only lose their tips, which is done for all at once.
    """
    lengths = np.nan_to_num(shapely.length(baselines))
    points, owners = shapely.get_coordinates(baselines, return_index=True)
    is_long = lengths > 4 * TIP
    for end, distance in ((np.diff(owners, prepend=-1) > 0, TIP), (np.diff(owners, append=len(baselines)) > 0, -TIP)):
        points[end] = shapely.get_coordinates(shapely.line_interpolate_point(baselines[owners[end]], distance))
    fitted = shapely.set_coordinates(baselines.copy(), points.round())
    for number in np.flatnonzero(~(is_long & shapely.contains_properly(outlines, fitted))):
        fitted[number] = _baseline_in(baselines[number], outlines[number]) if lengths[number] else None
    return fitted


def _baseline_in(baseline: LineString, outline: Polygon) -> LineString | None:
    """Return the baseline's longest stretch inside. If most of it is cut off, it is first moved inside."""
    core = _inner(outline)
    stretch = _longest_stretch(baseline, core)
    if stretch.length < LEAST_LEFT * baseline.length and not core.is_empty:
        inner = core.point_on_surface()
        shift = np.subtract(inner.coords[0], baseline.interpolate(baseline.project(inner)).coords[0])
        stretch = max(stretch, _longest_stretch(affinity.translate(baseline, *shift), core), key=lambda s: s.length)
    if stretch.length < 2:
        return None
    rounded = shapely.remove_repeated_points(LineString(shapely.get_coordinates(stretch).round()))
    return rounded if rounded.is_valid and outline.covers(rounded) else None


def _longest_stretch(line: LineString, shape: BaseGeometry) -> LineString:
    """Return the line's longest part inside the shape, running in the line's own direction."""
    stretches = (part for part in shapely.get_parts(intersection(line, shape)) if part.length)
    longest = max(stretches, key=lambda stretch: stretch.length, default=LineString())
    start, end = shapely.line_locate_point(line, shapely.get_point(longest, [0, -1]))
    return longest.reverse() if start > end else longest


def _inner(polygon: Polygon) -> BaseGeometry:
    """Return the part in which a shape stays inside the polygon when it is rounded."""
    return valid(polygon).buffer(-CLEARANCE, join_style="mitre")


def _with_clearance(polygon: Polygon) -> BaseGeometry:
    return valid(polygon).buffer(CLEARANCE, join_style="mitre")


def _opened(shape: BaseGeometry) -> BaseGeometry:
    """Return the shape with a slit from each hole to the outside, since a PAGE polygon has only one ring."""
    slits = [
        shapely.shortest_line(hole, part.exterior).buffer(2 * CLEARANCE, cap_style="square")
        for part in parts_of(shape)
        for hole in part.interiors
    ]
    return difference(shape, union(*slits)) if slits else shape


def _rounded(shape: BaseGeometry) -> list[Polygon]:
    """Return the shape's polygons on whole pixels, without holes and with four points or more."""
    snapped = shapely.set_precision(valid(shape), 1)
    parts = []
    for part in parts_of(shapely.set_precision(snapped, 0)):
        if any(Polygon(hole).area > 16 for hole in part.interiors):  # Rounding has closed a narrow slit.
            parts += _rounded(_opened(part))
        else:
            outline = Polygon(part.exterior).simplify(0)
            parts.append(outline if len(outline.exterior.coords) > 4 else _with_fourth_point(outline))
    return parts


def _with_fourth_point(triangle: Polygon) -> Polygon:
    """Return the triangle with its first point twice, since PAGE wants four points."""
    points = list(triangle.exterior.coords)
    return Polygon([points[0], *points])
