"""Tables and music in `segment`, its overlay and the report. The layouts are made up."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from browsing import offered, open_page, paste, visit
from commands import RELEASED, call, outcome, report
from PIL import Image
from playwright.sync_api import expect
from shapely import LineString, box
from support import page, save

from ocrd_saebin import Label, Layout, Region, Segmenter, Table
from ocrd_saebin.imaging.overlay import MUSIC_COLOUR, TABLE_COLOUR
from ocrd_saebin.layout import MUSIC, Cell, Line
from ocrd_saebin.report.flags import DOUBTFUL_GRID

LINE = Line(box(310, 560, 550, 600), LineString([(310, 580), (550, 580)]))
CELLS = (
    Cell(Label.TEXT, box(80, 240, 560, 400), column_span=2),
    Cell(Label.TEXT, box(80, 400, 300, 760), row=1),
    Cell(Label.TEXT, box(300, 400, 560, 760), row=1, column=1, lines=(LINE,)),
)
TABLE = Table(Label.TEXT, box(80, 240, 560, 760), rows=2, columns=2, cells=CELLS)
STAVES = Region(Label.IGNORED, box(80, 70, 560, 220), type=MUSIC)


@pytest.fixture(autouse=True)
def scans(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(Path("scans/a.png"), page().pixels)


def finding_tables(monkeypatch, confidence, table=TABLE):
    def start(self, model, find_tables, **options):
        self.finds_lines, self.finds_tables = True, find_tables is not False
        self.regions = [replace(table, confidence=confidence), STAVES] if self.finds_tables else []

    monkeypatch.setattr(Segmenter, "__init__", start)
    monkeypatch.setattr(Segmenter, "segment", lambda self, *scan: Layout(640, 900, regions=self.regions))


def test_a_model_without_tables_is_one_clear_line():
    done = call(f"segment scans -o out --find-tables -m {RELEASED / '2867f0e/segmenter.safetensors'}")
    (line,) = done.stderr.splitlines()
    assert done.exit_code == 1 and "segmenter.safetensors has not learned tables" in line


def test_the_flag_makes_results_anew_and_the_overlay_shows_grid_and_music(monkeypatch):
    finding_tables(monkeypatch, 0.9)
    call("segment scans -o out --no-find-tables")
    assert outcome("segment scans -o out --overlay").startswith("1 written")
    assert Path("out/a.xml").read_text().count("TableCellRole ") == 3
    overlay = np.asarray(Image.open("out/a.overlay.png"))
    assert (overlay[400, 80:560] == TABLE_COLOUR).all() and (overlay[400:760, 300] == TABLE_COLOUR).all()
    assert (overlay[250:390, 300] != TABLE_COLOUR).any(axis=1).all() and (overlay[220, 90:550] == MUSIC_COLOUR).any()


@pytest.mark.parametrize("confidence, is_flagged", [(0.9, False), (0.0, True), (None, False)])
def test_only_a_doubtful_grid_is_flagged(monkeypatch, confidence, is_flagged):
    finding_tables(monkeypatch, confidence)
    call("segment scans -o out")
    row = report("out")["a"]
    assert (DOUBTFUL_GRID in row["flags"], row["tables"], row["grid_confidence"]) == (is_flagged, 1, confidence)


def test_pointing_at_a_cell_names_its_row_and_column(monkeypatch, tab):
    finding_tables(monkeypatch, 0.25)
    call("segment scans -o out")
    report("out")
    visit(tab)
    open_page(tab, "a.png")
    expect(tab.locator("#page-legend")).to_contain_text("table cell")
    expect(tab.locator("#page-legend")).to_contain_text("music")
    expect(tab.locator("#order text")).to_have_text(["1"])
    places = ["row 1, columns 1 to 2", "row 2, column 1", "row 2, column 2"]
    for zoom in ("page", "full"):
        tab.select_option("#zoom", zoom)
        for cell, place in zip(tab.locator("#regions .cell").all(), places, strict=True):
            cell.hover()  # The last one has a baseline through its middle.
            expect(tab.locator("#pointed")).to_have_text(place)
            expect(tab.locator("#pointed")).to_be_in_viewport(ratio=1)
    assert set(cell.get_attribute("points").split()) == {"300,400", "560,400", "560,760", "300,760"}
    tab.hover("#page-id")
    expect(tab.locator("#pointed")).to_be_hidden()


@pytest.mark.parametrize("option", ["", "--find-tables"])
def test_only_the_command_that_says_so_removes_a_table(monkeypatch, tab, option):
    finding_tables(monkeypatch, 0.25, TABLE.moved(lambda points: points / 2))  # It leaves ink outside.
    call(f"segment scans -o out {option} --padding 9")
    assert "The confidence in the rows and columns of a table is 25 %." in report("out")["a"]["seen"]
    visit(tab)
    tab.click("#tick-listed")
    said, command = offered(tab, DOUBTFUL_GRID, "no tables")
    (done,) = paste(more_room := offered(tab, "ink outside every region", "more room")[1])
    assert done.stdout.startswith("1 written") and "--padding 17" in more_room and report("out")["a"]["tables"] == 1
    paste(command)
    assert "removes every table" in said and "--padding 9" in command and report("out")["a"]["tables"] == 0
    assert "TableRegion" in Path("out/a.xml.1.bak").read_text()
