"""A made-up layout: a title, a table with a spanning and a sideways cell, a sideways note, and music."""

from dataclasses import replace

from shapely import LineString, box

from ocrd_saebin import Label, Layout, Line, Region, Table
from ocrd_saebin.layout import MUSIC, Cell


def cell(row, column, column_span=1, orientation=None):
    left, top = 100 * column, 100 + 50 * row
    line = Line(
        box(left + 10, top + 10, left + 90, top + 40), LineString([(left + 10, top + 32), (left + 90, top + 32)])
    )
    outline = box(left, top, left + 100 * column_span, top + 50)
    return Cell(Label.TEXT, outline, None, None, (line,), orientation, None, row, column, 1, column_span)


TABLE = Table(
    Label.TEXT, box(0, 100, 300, 200), rows=2, columns=3, cells=(cell(0, 0, 2), cell(0, 2, 1, 92), cell(1, 1))
)
TITLE, NOTE = (Region(Label.TEXT, box(0, top, 300, top + 50), type="paragraph") for top in (0, 220))
STAVES = Region(Label.IGNORED, box(0, 300, 300, 350), type=MUSIC)
LAYOUT = Layout(400, 400, None, [TITLE, TABLE, replace(NOTE, orientation=-88), STAVES], orientation=2)
