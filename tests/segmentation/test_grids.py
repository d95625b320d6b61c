"""Tables from made-up maps: 4 rows of 80 pixels and 3 columns of 160, with a line in each cell."""

import cv2
import numpy as np
import pytest
import shapely
from made_up_maps import block, maps_of, straight, table_maps_of

from ocrd_saebin import Label, Table
from ocrd_saebin.networks.planes import TablePlanes
from ocrd_saebin.segmentation.lines.detection import detect_lines
from ocrd_saebin.segmentation.page import Options, find_layout
from ocrd_saebin.segmentation.polygons import fit_layout
from ocrd_saebin.segmentation.tables.grids import find_grids

BOX = (80, 200, 560, 520)
ROWS = [[(80, y), (560, y)] for y in (280, 360, 440)]
COLUMNS = [[(x, 200), (x, 520)] for x in (240, 400)]
ENTRIES = {(row, column): straight(115 + 160 * column, 240 + 80 * row, 90) for row, column in np.ndindex(4, 3)}


def regions(lines, rows=ROWS, columns=COLUMNS, right_to_left=False, weaken=None):
    maps, table_maps = maps_of(list(lines)), table_maps_of(BOX, rows, columns)
    if weaken:
        table_maps.planes[weaken] *= 0.5
    return fit_layout(find_layout(maps, detect_lines(maps), 0, Options(0, True, right_to_left), table_maps)).regions


def without(*places):
    return [line for place, line in ENTRIES.items() if place not in places]


def places(table):
    return [(cell.row, cell.column) for cell in table.cells]


def test_each_line_is_in_its_cell_and_cells_are_read_by_rows():
    (table,) = regions(ENTRIES.values())
    assert (table.rows, table.columns, places(table)) == (4, 3, list(ENTRIES))
    for (row, column), middle in ENTRIES.items():
        cell, left, top = table.cell(row, column), 80 + 160 * column, 200 + 80 * row
        assert cell.polygon.hausdorff_distance(shapely.box(left, top, left + 160, top + 80)) < 6
        assert [line.polygon.covers(shapely.LineString(middle).centroid) for line in cell.lines] == [True]
    assert table.confidence > 0.8


def test_close_rows_are_parted_at_their_lines_where_the_network_gives_a_blur():
    lines = [*block(100, 216, 100, 12), *block(260, 216, 100, 12)]
    maps, table_maps = maps_of(lines), table_maps_of(BOX, [], COLUMNS)
    table_maps.planes[TablePlanes.ROW_BOUNDARY, 55:125, 20:95] = 0.6
    cv2.polylines(table_maps.lines, np.int32(lines) // 4, False, 1, 2)
    table_maps.lines[:] = cv2.blur(table_maps.lines, (1, 3))
    (table,) = find_layout(maps, detect_lines(maps), 0, Options(0, True), table_maps).regions
    assert places(table) == list(np.ndindex(12, 2))


def test_a_wide_blank_channel_parts_two_columns_where_the_network_sees_no_boundary():
    lines = [straight(*line[0], 60) for line in ENTRIES.values()]
    maps, table_maps = maps_of(lines), table_maps_of(BOX, ROWS, COLUMNS[1:])
    cv2.polylines(table_maps.lines, np.int32(lines) // 4, False, 1, 2)
    (table,) = find_layout(maps, detect_lines(maps), 0, Options(0, True), table_maps).regions
    assert places(table) == list(ENTRIES)


def test_a_line_that_only_reaches_into_the_table_stays_outside():
    table, note = sorted(regions([*without((1, 0)), straight(4, 320, 105)]), key=lambda each: -len(each.lines))
    assert table.cell(1, 0) is None and len(note.lines) == 1


def test_a_line_that_begins_in_a_cell_and_runs_out_of_the_table_stays_in_its_row():
    (table,) = regions([*without((1, 2)), straight(510, 320, 120)])
    assert len(table.cell(1, 2).lines) == 1 and table.cell(1, 2).polygon.bounds[2] > 620


def test_from_the_right_only_the_order_changes():
    (table,) = regions(ENTRIES.values(), right_to_left=True)
    assert places(table)[:4] == [(0, 2), (0, 1), (0, 0), (1, 2)]
    assert table.cell(0, 0).polygon.bounds[0] < 100


def test_an_empty_cell_is_left_out_and_one_may_hold_many_lines():
    (table,) = regions([*without((1, 1), (2, 0)), *block(115, 374, 90, 3)])
    assert table.cell(1, 1) is None and len(table.cells) == 11
    assert [round(line.polygon.centroid.y / 26) for line in table.cell(2, 0).lines] == [14, 15, 16]


def test_a_line_across_a_boundary_is_cut_there_but_one_that_only_overruns_is_not():
    (table,) = regions([*without((0, 0), (0, 1), (1, 0)), straight(115, 240, 250), straight(115, 320, 137)])
    (first,), (second,), (overrunning,) = (table.cell(*place).lines for place in ((0, 0), (0, 1), (1, 0)))
    assert first.polygon.bounds[2] == pytest.approx(240, abs=9) == second.polygon.bounds[0]
    assert overrunning.polygon.bounds[2] > 249 and len(table.cell(1, 1).lines) == 1
    assert table.cell(1, 1).polygon.intersection(overrunning.polygon).area < 30


def test_cells_span_where_no_boundary_is_seen():
    rows, columns = [[(240, 280), (560, 280)], *ROWS[1:]], [COLUMNS[0], [(400, 280), (400, 520)]]
    (table,) = regions([*without((0, 1), (0, 2), (1, 0)), straight(300, 240, 200)], rows, columns)
    assert [(cell.row_span, cell.column_span) for cell in table.cells[:3]] == [(2, 1), (1, 2), (1, 1)]
    assert table.cell(1, 0) is table.cell(0, 0) and len(table.cell(0, 2).lines) == 1


def test_a_margin_and_a_double_rule_make_no_column_but_a_wide_empty_one_stays():
    slivers = [[(x, 200), (x, 520)] for x in (104, 372)]
    (table,) = regions(ENTRIES.values(), columns=COLUMNS + slivers)
    assert (table.columns, places(table)) == (3, list(ENTRIES)) and table.polygon.bounds[0] > 100
    (table,) = regions(without(*((row, 1) for row in range(4))))
    assert (table.columns, places(table)[:2]) == (3, [(0, 0), (0, 2)])


def test_blank_paper_beside_and_below_the_writing_is_no_part_of_the_table():
    (table,) = regions(line for (row, column), line in ENTRIES.items() if row < 3 and column > 0)
    assert (table.rows, table.columns) == (3, 2)
    assert table.polygon.hausdorff_distance(shapely.box(240, 200, 560, 440)) < 6


@pytest.mark.parametrize("is_ruled", [False, True])
def test_a_head_that_stands_beside_its_figures_is_in_their_column_unless_a_rule_parts_them(is_ruled):
    lines = without((0, 2), (1, 1), (2, 1), (3, 1))
    (table,) = regions(lines, weaken=None if is_ruled else np.s_[TablePlanes.COLUMN_BOUNDARY, :, 90:110])
    assert places(table)[:4] == [(0, 0), (0, 1), (1, 0), (1, 1 + is_ruled)]


def test_rows_go_on_across_a_jump_at_the_gutter():
    rows = [[(80, y), (398, y), (402, y + 16), (560, y + 24)] for y in (280, 360, 440)]
    lines = [np.add(line, (0, 45 * (column == 2))) for (row, column), line in ENTRIES.items() if row < 3]
    (table,) = regions(lines, rows)
    assert (table.rows, places(table)) == (3, list(ENTRIES)[:9])


def test_a_sideways_head_has_its_orientation():
    (table,) = regions([*without((0, 1)), straight(320, 272, 64, -90)])
    assert [cell.orientation for cell in table.cells[:3]] == [None, pytest.approx(90, abs=2), None]


def test_a_doubtful_line_down_a_column_becomes_a_level_line_in_each_cell():
    maps = maps_of(without(*((row, 1) for row in range(4))), vertical=[straight(320, 220, 280, 90)])
    maps.band[:, 150:170] *= 0.6
    maps.classes[Label.TEXT] = 1
    (table,) = find_layout(maps, detect_lines(maps), 0, Options(0, True), table_maps_of(BOX, ROWS, COLUMNS)).regions
    assert places(table) == list(ENTRIES) and len(table.lines) == 12
    assert all(np.ptp(line.baseline.xy[1]) < 1 for line in table.lines)
    assert {(cell.orientation, cell.reading_direction) for cell in table.cells} == {(None, None)}


def test_a_clear_sideways_line_stays_whole_beside_several_rows():
    (table,) = regions([*without(*((row, 0) for row in range(4))), straight(160, 500, 280, -90)])
    assert len(table.lines) == 9


@pytest.mark.parametrize("plane, shape", [(TablePlanes.COLUMN_BOUNDARY, (4, 3)), (TablePlanes.ROW_BOUNDARY, (3, 3))])
def test_a_faint_boundary_parts_columns_but_no_rows(plane, shape):
    table_maps = table_maps_of(BOX, ROWS, COLUMNS)
    table_maps.planes[np.s_[plane, :, 90:110] if plane == TablePlanes.COLUMN_BOUNDARY else np.s_[plane, 85:95]] *= 0.33
    assert [grid.shape for grid in find_grids(table_maps.planes, table_maps.lines)] == [shape]


def test_writing_outside_keeps_its_regions_and_its_place_in_the_order():
    found = regions([*block(80, 60, 480, 4), *ENTRIES.values(), *block(80, 560, 480, 2)])
    assert [(isinstance(region, Table), len(region.lines)) for region in found] == [(False, 4), (True, 12), (False, 2)]


@pytest.mark.parametrize("rows, columns", [([], COLUMNS), (ROWS, [])])
def test_columns_without_rows_and_rows_without_columns_are_no_table(rows, columns):
    found = regions(ENTRIES.values(), rows, columns)
    assert not any(isinstance(region, Table) for region in found)
    assert sum(len(region.lines) for region in found) == 12


def test_a_doubtful_boundary_lowers_the_confidence():
    (table,) = regions(ENTRIES.values(), weaken=np.s_[1, 85:95])
    assert table.confidence < 0.75


@pytest.mark.parametrize(
    "columns, probability, is_table", [(2, 1, True), (2, 0.5, False), (2, 0.6, False), (3, 0.5, True)]
)
def test_two_columns_whose_rows_are_a_guess_are_no_table(columns, probability, is_table):
    rows = [[(80, y), (560, y)] for y in range(220, 520, 20)]
    table_maps = table_maps_of(BOX, rows, COLUMNS[: columns - 1])
    planes = table_maps.planes
    planes[TablePlanes.ROW_BOUNDARY] *= probability / planes[TablePlanes.ROW_BOUNDARY].max()
    assert [grid.shape for grid in find_grids(planes, table_maps.lines)] == [(16, columns)] * is_table
