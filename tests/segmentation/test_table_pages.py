"""The default model on drawn tables, and on what only looks like one."""

import numpy as np
import pytest
from drawn_layouts import INK, DrawnPage

from ocrd_saebin import Table

EDGES = [100, 300, 425, 550, 675, 800]


def tables_of(layout):
    return [region for region in layout.regions if isinstance(region, Table)]


def assert_grid(table, rows, columns):
    assert (table.rows, table.columns) == (rows, columns)
    assert [(cell.row, cell.column, len(cell.lines)) for cell in table.cells] == [
        (*place, 1) for place in np.ndindex(rows, columns)
    ]


@pytest.mark.parametrize("rules", ["all", "some", "none"])
def test_a_table_amid_prose_is_read_by_rows(segmenter, rules):
    page = DrawnPage().write(100, 110, 800, 8)
    page.table(EDGES, 390, page.figures(11, 5), rules=rules).write(100, 840, 800, 9)
    page.assert_whole(layout := segmenter.segment(page.scan()))
    (table,) = tables_of(layout)
    assert_grid(table, 11, 5)


def test_two_tables_on_a_page_stay_apart(segmenter):
    page = DrawnPage()
    page.table(EDGES, 110, page.figures(9, 5), rules="all").write(100, 490, 800, 6)
    page.table(EDGES[::2] + EDGES[-1:], 720, page.figures(10, 3), rules="some")
    page.assert_whole(layout := segmenter.segment(page.scan()))
    assert [(table.rows, table.columns) for table in tables_of(layout)] == [(9, 5), (10, 3)]


def test_sideways_heads_come_before_the_rows(segmenter):
    page, edges = DrawnPage().write(100, 110, 800, 7), np.linspace(100, 800, 6).astype(int).tolist()
    for left, head in zip(edges, ["town and church", "river harvest", "old market", "winter", "carried"], strict=False):
        page.paste(DrawnPage(180, 40).put(90, 20, head, anchor="mm"), left + 50, 370, quarters=1)
    page.table(edges, 560, page.figures(10, 5)[1:])
    for rule in [*((x, 360, x, 890) for x in edges), *((100, y, 800, y) for y in (360, 556, 890))]:
        page.draw.line(rule, INK, 2)
    page.assert_whole(layout := segmenter.segment(page.scan()))
    assert_grid(table := tables_of(layout)[0], 10, 5)
    assert [round(cell.orientation or 0, -1) for cell in table.cells[:6]] == [90] * 5 + [0]


@pytest.mark.parametrize("is_verse", [False, True])
def test_columns_of_prose_and_verse_are_no_table(segmenter, is_verse):
    page = DrawnPage()
    for left in (70, 330, 590):
        page.write(left, 130, left + 235, 34, size=20, justified=not is_verse, leading=1.45)
    page.assert_whole(layout := segmenter.segment(page.scan()))
    assert not tables_of(layout)
