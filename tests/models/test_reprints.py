from dataclasses import replace

import numpy as np
from shapely import LineString, box

from models.recipes.extra_pages.reprints import reprint
from ocrd_saebin.layout import Cell, Label, Layout, Line, Region, Table
from ocrd_saebin.training.synthetic.scripts import PLAIN_LATIN


def line(left, right, y):
    return Line(box(left, y - 38, right, y + 10), LineString([(left, y), (right, y)]))


def cell(row, column, lines=1):
    left, top = 100 + 250 * column, 100 + 50 * row * lines
    own = tuple(line(left + 30, left + 200, top + 40 + 50 * number) for number in range(lines))
    return Cell(Label.TEXT, box(left, top, left + 250, top + 50 * lines), lines=own, row=row, column=column)


def labels(lines_to_a_cell):
    rows = 120 // lines_to_a_cell
    cells = tuple(cell(row, column, lines_to_a_cell) for row in range(rows) for column in range(3))
    table = Table(Label.TEXT, box(100, 100, 850, 6100), rows=rows, columns=3, cells=cells)
    prose = tuple(line(1000, 2200, y) for y in range(140, 6100, 50))
    return Layout(2400, 6300, None, [table, Region(Label.TEXT, box(1000, 100, 2200, 6100), None, "paragraph", prose)])


def test_a_part_of_a_tall_page_is_set_with_its_table():
    sheet = reprint(np.random.default_rng(0), labels(1), PLAIN_LATIN)
    table, prose = sheet.regions
    assert 50 < table.rows < 80 and len(table.lines) == 3 * table.rows and 50 < len(prose.lines) < 80
    assert all(cell.polygon.contains(cell.lines[0].baseline) for cell in table.cells)
    assert all(sheet.area(line.polygon.bounds).any() for line in table.lines + prose.lines)


def test_a_table_whose_labels_lump_rows_together_is_left_out():
    page, rng = labels(10), np.random.default_rng(0)
    assert [region.type for region in reprint(rng, page, PLAIN_LATIN).regions] == ["paragraph"]
    assert reprint(rng, replace(page, regions=page.regions[:1]), PLAIN_LATIN) is None
