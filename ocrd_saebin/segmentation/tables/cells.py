"""Putting lines into the cells of grids. Distances are in line heights."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from operator import itemgetter

import numpy as np
import shapely
from shapely import Polygon

from ...layout import Cell, Label, Table
from ..frames import between_axes
from ..lines.flows import Flow
from ..lines.rows import in_rows
from ..lines.textline import TextLine
from ..overlays import difference, largest_part, union
from ..spans import Span
from .grids import Grid, Place, find_grids
from .prediction import TableMaps

OVERRUN = 1.0  # A line may reach this far into the next cell and stay whole.
LEAST_HELD = 0.25  # A line that begins with this share in a cell belongs to it, even if it runs out of the table.
SAMPLING = 2  # A line is looked up in the grid in steps of so many pixels.
DOUBTFUL = 0.75  # A line with less confidence that runs down through several cells is a column of their entries.
FEWEST_CELLS = 4  # A table has at least so many cells with writing, in two rows and two columns or more.

Entries = dict[Place, list[tuple[Flow, TextLine]]]


def find_tables(table_maps: TableMaps, flows: Sequence[Flow], right_to_left: bool) -> tuple[list[Table], list[Flow]]:
    """Return the tables in the close view, and the flows with the lines that are in none."""
    filled = []
    for grid in sorted(find_grids(table_maps.planes, table_maps.lines), key=lambda grid: -np.prod(grid.shape)):
        entries, rest = _entries(grid, table_maps, flows, right_to_left)
        if _is_filled(entries) and (tidy := grid.tidied(table_maps.from_view(_centres(entries)))) is not grid:
            grid, (entries, rest) = tidy, _entries(tidy, table_maps, flows, right_to_left)
        if _is_filled(entries):
            filled.append((grid, entries))
            flows = rest
    held = [line for _, entries in filled for cell in entries.values() for _, line in cell]
    lines = [*held, *(line for flow in flows for line in flow.lines)]
    shapes = shapely.STRtree([line.shape for line in lines] if filled else [])
    return [_table(*each, table_maps, shapes, right_to_left) for each in filled], list(flows)


def _is_filled(entries: Entries) -> bool:
    rows, columns = ({place[axis] for place in entries} for axis in (0, 1))
    return len(entries) >= FEWEST_CELLS and min(len(rows), len(columns)) > 1


def _centres(entries: Entries) -> np.ndarray:
    return np.array([line.middle_in_view().mean(axis=0) for cell in entries.values() for _, line in cell])


def _entries(
    grid: Grid, table_maps: TableMaps, flows: Sequence[Flow], right_to_left: bool
) -> tuple[Entries, list[Flow]]:
    """Return the lines of each cell, and the flows with the lines that lie outside the grid."""
    entries, rest, level = defaultdict(list), [], Flow(table_maps.frame, [])
    for flow in flows:
        rest.append(replace(flow, lines=[]))
        runs_down = abs(between_axes(flow.frame.angle, level.frame.angle)) > 45
        for line in flow.lines:
            is_column = runs_down and line.confidence < DOUBTFUL
            pieces = _cut_at_cells(line, _stretches(line, grid, table_maps, is_column), right_to_left)
            for place, piece in pieces:
                if not place:
                    rest[-1].lines.append(piece)
                elif is_column and len(pieces) > 1:
                    entries[place].append((level, piece.in_frame(level.frame, vertical=False)))
                else:
                    entries[place].append((flow, piece))
    return entries, rest


def _stretches(line: TextLine, grid: Grid, table_maps: TableMaps, is_column: bool) -> list[tuple[Place | None, Span]]:
    """Return the cells along the line. They are those of the row, or else the column, that holds most of it."""
    xs = np.linspace(line.left, line.right, int(line.length / SAMPLING) + 2)
    places = grid.place_of(table_maps.from_view(line.frame.to_view(np.column_stack([xs, line.middle_at(xs)]))))
    places[:, int(is_column)] = np.sort(places[:, int(is_column)])[len(xs) // 2]
    samples = zip(map(grid.cells.get, map(tuple, places.tolist())), xs.tolist(), strict=True)
    runs = ((place, [x for _, x in run]) for place, run in groupby(samples, itemgetter(0)))
    return [(place, Span(along[0], along[-1])) for place, along in runs]


def _cut_at_cells(
    line: TextLine, stretches: list[tuple[Place | None, Span]], right_to_left: bool
) -> list[tuple[Place | None, TextLine]]:
    """Return the line's pieces, each with its cell."""
    long = [(place, span) for place, span in stretches if place and span.length > OVERRUN * line.height]
    if len(long) < 2:
        start = stretches[-1 if right_to_left else 0]
        is_held = start in long and start[1].length > LEAST_HELD * line.length
        home, _ = start if is_held else max(stretches, key=lambda stretch: stretch[1].length)
        return [(home, line)]
    ends = pairwise([line.left, *(span.start for _, span in long[1:]), line.right])
    return [(place, line.between(*span)) for (place, _), span in zip(long, ends, strict=True)]


def _outline(area: Polygon, own: list[Polygon], lines: shapely.STRtree) -> Polygon:
    """Return a part of the grid, changed to hold all of its own lines and nothing of the page's others."""
    mine = set(map(id, own))
    others = [other for other in lines.geometries[lines.query(area, "intersects")] if id(other) not in mine]
    if not others and shapely.covers(area, own).all():
        return area
    whole = union(difference(area, union(*others)), *own)
    largest = Polygon(largest_part(whole).exterior)
    return largest if shapely.covers(largest.buffer(0.1), own).all() else whole.convex_hull


def _table(grid: Grid, entries: Entries, table_maps: TableMaps, lines: shapely.STRtree, right_to_left: bool) -> Table:
    def outline(place: Place, own: list[Polygon]) -> Polygon:
        return _outline(largest_part(Polygon(table_maps.to_view(grid.outline(place)))), own, lines)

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
    whole = union(outline(Place(0, 0, rows, columns), own_lines), *(cell.polygon for cell in cells))
    polygon = Polygon(largest_part(whole).exterior).simplify(0.25)
    return Table(Label.TEXT, polygon, grid.confidence, rows=rows, columns=columns, cells=tuple(cells))
