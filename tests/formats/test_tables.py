"""Tables, music and directions in PAGE and ALTO."""

import csv
import sys
from dataclasses import replace

import pytest
from lxml import etree
from shapely import LineString, box
from support import run

from benchmarks.common import ROOT
from ocrd_saebin import InputError, Label, Layout, Line, Region, Table
from ocrd_saebin.formats.altowriter import alto_file
from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.formats.pagewriter import page_file
from ocrd_saebin.layout import MUSIC, TOP_TO_BOTTOM, Cell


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


@pytest.mark.parametrize("write", [page_file, alto_file])
def test_what_is_written_is_read_back(tmp_path, write):
    (tmp_path / "a.xml").write_bytes(write("a.png", LAYOUT))
    read = read_layout(tmp_path / "a.xml")
    assert (read.regions, read.orientation) == (LAYOUT.regions, 2)


def test_page_lists_the_cells_in_the_reading_order_and_alto_has_a_composed_block():
    page = etree.fromstring(page_file("a.png", LAYOUT))
    order = [reference.get("regionRef") for reference in page.iter("{*}RegionRefIndexed")]
    assert order == ["region0001", *(f"region0002_cell000{number}" for number in (1, 2, 3)), "region0003"]
    (block,) = etree.fromstring(alto_file("a.png", LAYOUT)).iter("{*}ComposedBlock")
    assert block.get("TYPE") == "table" and len(block.findall("{*}TextBlock/{*}TextLine")) == 3


def test_columns_of_a_vertical_script_follow_from_the_right():
    page = page_file("a.png", Layout(400, 400, None, [replace(TITLE, reading_direction=TOP_TO_BOTTOM)]))
    (region,) = etree.fromstring(page).iter("{*}TextRegion")
    assert (region.get("readingDirection"), region.get("textLineOrder")) == ("top-to-bottom", "right-to-left")


def transkribus(folder, row):
    (folder / "a.xml").write_text(f"""<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2013-07-15">
        <Page imageFilename="a.png" imageWidth="400" imageHeight="400"><TableRegion id="t">
        <Coords points="0,0 300,0 300,200 0,200"/><TableCell id="c" row="{row}" col="2" rowSpan="2" colSpan="1">
        <Coords points="200,100 300,100 300,200 200,200"/>
        <TextLine id="l"><Coords points="210,110 290,110 290,130 210,130"/></TextLine>
        </TableCell></TableRegion></Page></PcGts>""")
    return folder / "a.xml"


def test_the_cells_of_transkribus_are_read(tmp_path):
    (table,) = read_layout(transkribus(tmp_path, 1)).regions
    assert (table.rows, table.columns, len(table.cell(2, 2).lines), table.cell(0, 2)) == (3, 3, 1, None)


@pytest.mark.parametrize("row", ["-1", "one", "9" * 12])
def test_a_cell_at_no_place_is_refused(tmp_path, row):
    with pytest.raises(InputError, match=rf"a\.xml: .*{row}"):
        read_layout(transkribus(tmp_path, row))


def test_the_example_script_writes_a_table_as_csv_and_no_formula(tmp_path):
    page = etree.fromstring(page_file("a.png", LAYOUT))
    for cell, text in zip(
        page.iterfind(".//{*}TableRegion/{*}TextRegion"), ['Müller,\n"Jan"', "=1+1", "-3,5"], strict=True
    ):
        etree.SubElement(etree.SubElement(cell, "TextEquiv"), "Unicode").text = text
    (tmp_path / "a.xml").write_bytes(etree.tostring(page))
    run(sys.executable, ROOT / "workflows/tables_to_csv.py", tmp_path / "a.xml")
    with (tmp_path / "a.region0002.csv").open(encoding="utf-8-sig", newline="") as file:
        assert list(csv.reader(file)) == [['Müller, "Jan"', "", "'=1+1"], ["", "-3,5", ""]]
