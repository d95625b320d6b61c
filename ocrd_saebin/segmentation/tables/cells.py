"""Putting lines into the cells of grids. Distances are in line heights."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from ...layout import Cell, Label, Table
from ..inference.maps import Maps
from ..inference.sampler import Sampler
from ..lines.flows import Flow
from ..lines.rows import in_rows
from ..lines.textline import TextLine
from ..polygons import largest_part
from .grids import Grid, Place, find_grids
from .prediction import TableMaps

OVERRUN = 1.0  # by which a line may reach into the next cell and stay whole
CUT_SLACK = 0.6  # a cut moves this far from the boundary, to where the band is weakest
FEWEST_CELLS = 4  # with writing, in at least two rows and two columns

Entries = dict[Place, list[tuple[Flow, TextLine]]]


def find_tables(
    table_maps: TableMaps, maps: Maps, flows: Sequence[Flow], right_to_left: bool
) -> tuple[list[Table], list[Flow]]:
    """The tables in the close view, and the flows with the lines that are in none."""
    filled = []
    for grid in sorted(find_grids(table_maps.planes), key=lambda grid: -np.prod(grid.shape)):
        entries, rest = _entries(grid, table_maps, maps, flows)
        rows, columns = ({place[axis] for place in entries} for axis in (0, 1))
        if len(entries) >= FEWEST_CELLS and min(len(rows), len(columns)) > 1:
            filled.append((grid, entries))
            flows = rest
    held = [line for _, entries in filled for cell in entries.values() for _, line in cell]
    lines = [*held, *(line for flow in flows for line in flow.lines)]
    shapes = shapely.STRtree([line.shape for line in lines] if filled else [])
    return [_table(*each, table_maps, shapes, right_to_left) for each in filled], list(flows)


def _entries(grid: Grid, table_maps: TableMaps, maps: Maps, flows: Sequence[Flow]) -> tuple[Entries, list[Flow]]:
    entries, rest = defaultdict(list), []
    for flow in flows:
        rest.append(replace(flow, lines=[]))
        for line in flow.lines:
            for place, piece in _cut_at_columns(line, grid, table_maps, Sampler(maps, flow.frame)):
                if place:
                    entries[place].append((flow, piece))
                else:
                    rest[-1].lines.append(piece)
    return entries, rest


def _cut_at_columns(
    line: TextLine, grid: Grid, table_maps: TableMaps, sampler: Sampler
) -> list[tuple[Place | None, TextLine]]:
    """Its pieces, each with its cell. It keeps to the row that holds most of it, however it sways."""
    xs = np.linspace(line.left, line.right, int(line.length / 2) + 2)
    ys = line.middle_at(xs)
    rows, columns = grid.place_of(table_maps.from_view(line.frame.to_view(np.column_stack([xs, ys])))).T
    row = int(np.sort(rows)[len(rows) // 2])
    starts = [0, *np.flatnonzero(np.diff(columns)) + 1, len(xs)]
    stretches = [(end - start, start, grid.cells.get((row, columns[start]))) for start, end in pairwise(starts)]
    step = xs[1] - xs[0]
    long = [stretch for stretch in stretches if stretch[0] * step > OVERRUN * line.height] or [max(stretches)]
    cuts, places, slack = [line.left], [long[0][2]], int(CUT_SLACK * line.height / step / 2) + 1
    for _, start, place in long[1:]:
        if place != places[-1] and place and places[-1]:
            near = slice(max(start - slack, 1), min(start + slack, len(xs) - 1))
            cuts.append(
                float(xs[near][sampler.band_along(xs[near], ys[near]).argmin()]) if start + 1 < len(xs) else xs[-2]
            )
            places.append(place)
        places[-1] = places[-1] or place
    if len(places) == 1:
        return [(places[0], line)]
    ends = pairwise([*cuts, line.right])
    return [(place, line.between(*span)) for place, span in zip(places, ends, strict=True) if span[1] > span[0]]


def _table(grid: Grid, entries: Entries, table_maps: TableMaps, lines: shapely.STRtree, right_to_left: bool) -> Table:
    def outline(place: Place, own: list[Polygon]) -> Polygon:
        """Its place in the grid, with all of its own lines and nothing of others."""
        shape = largest_part(Polygon(table_maps.to_view(grid.outline(place))))
        mine = set(map(id, own))
        others = [other for other in lines.geometries[lines.query(shape, "intersects")] if id(other) not in mine]
        if not others and shapely.covers(shape, own).all():
            return shape
        whole = shapely.union_all([shape.difference(shapely.union_all(others)), *own])
        return (
            Polygon(largest.exterior)
            if shapely.covers((largest := largest_part(whole)).buffer(0.1), own).all()
            else whole.convex_hull
        )

    cells = []
    for place in sorted(entries, key=lambda place: (place.row, -place.column if right_to_left else place.column)):
        by_flow = defaultdict(list)
        for flow, line in entries[place]:
            by_flow[flow.frame].append(line)
        own = [line for lines_of_flow in by_flow.values() for line in in_rows(lines_of_flow, right_to_left)]
        flow, _ = max(entries[place], key=lambda entry: entry[1].length)
        cell = Cell(
            Label.TEXT,
            outline(place, [line.shape for line in own]),
            sum(line.confidence for line in own) / len(own),
            lines=tuple(line.as_line() for line in own),
            **place._asdict(),
        )
        cells.append(flow.marked(cell, -table_maps.frame.angle, right_to_left))
    rows, columns = grid.shape
    own_lines = [line.shape for cell in entries.values() for _, line in cell]
    whole = shapely.union_all([outline(Place(0, 0, rows, columns), own_lines), *(cell.polygon for cell in cells)])
    polygon = Polygon(largest_part(whole).exterior).simplify(0.25)
    return Table(Label.TEXT, polygon, grid.confidence, rows=rows, columns=columns, cells=tuple(cells))
