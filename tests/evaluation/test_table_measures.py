import pytest
from shapely import LineString, Polygon, box

from ocrd_saebin.evaluation.table_measures import count_tables, table_scores
from ocrd_saebin.layout import Cell, Label, Layout, Line, Table

LINE = Line(box(20, 40, 80, 60), LineString([(20, 55), (80, 55)]))


def page(outline):
    cell = Cell(Label.TEXT, outline, lines=(Line(outline, LINE.baseline),))
    return Layout(100, 100, regions=[Table(Label.TEXT, box(0, 0, 100, 100), rows=1, columns=1, cells=(cell,))])


@pytest.mark.parametrize(
    "outline, score",
    [
        (Polygon([(0, 0), (100, 0), (100, 100), (10, 100), (10, 10), (90, 10), (90, 90), (0, 90)]), 100),
        (Polygon([(0, 54.6), (50, 54.6), (100, 54.6)]), 0),
    ],
    ids=["wound twice around it", "without an area"],
)
def test_an_invalid_outline_holds_the_lines_that_it_encloses(outline, score):
    assert set(table_scores(count_tables(page(outline), page(LINE.polygon))).values()) == {score}
