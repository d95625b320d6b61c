"""Tables and music in `segment`, its overlay and the report. The layouts are made up."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from commands import RELEASED, call, outcome, report
from PIL import Image
from playwright.sync_api import expect
from shapely import box
from support import page, save

from ocrd_saebin import Label, Layout, Region, Segmenter, Table
from ocrd_saebin.imaging.classmaps import MUSIC_COLOUR, TABLE_COLOUR
from ocrd_saebin.layout import MUSIC, Cell
from ocrd_saebin.report.flags import DOUBTFUL_GRID, MIN_GRID_CONFIDENCE

CELLS = (
    Cell(Label.TEXT, box(80, 240, 560, 400), column_span=2),
    Cell(Label.TEXT, box(80, 400, 300, 760), row=1),
    Cell(Label.TEXT, box(300, 400, 560, 760), row=1, column=1),
)
TABLE = Table(Label.TEXT, box(80, 240, 560, 760), rows=2, columns=2, cells=CELLS)
STAVES = Region(Label.IGNORED, box(80, 70, 560, 220), type=MUSIC)


@pytest.fixture(autouse=True)
def scans(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(Path("scans/a.png"), page().pixels)


def finding_tables(monkeypatch, confidence):
    def start(self, model, find_tables, **options):
        self.finds_lines, self.finds_tables = True, find_tables is not False
        self.regions = [replace(TABLE, confidence=confidence), STAVES] if self.finds_tables else []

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


@pytest.mark.parametrize("confidence, is_flagged", [(MIN_GRID_CONFIDENCE, False), (0.0, True), (None, False)])
def test_only_a_doubtful_grid_is_flagged(monkeypatch, confidence, is_flagged):
    finding_tables(monkeypatch, confidence)
    call("segment scans -o out")
    row = report("out")["a"]
    assert (DOUBTFUL_GRID in row["flags"], row["tables"], row["grid_confidence"]) == (is_flagged, 1, confidence)


def test_the_report_shows_the_grid_and_its_command_does_without_tables(monkeypatch, tab):
    finding_tables(monkeypatch, 0.25)
    call("segment scans -o out --find-tables --padding 9")
    assert "The confidence in the rows and columns of a table is 25 %." in report("out")["a"]["seen"]
    tab.goto(Path("site/index.html").resolve().as_uri() + "#1")
    expect(tab.locator("#page-legend li")).to_have_text(["table", "table cell", "music", "reading order"])
    places = ["row 1, columns 1 to 2", "row 2, column 1", "row 2, column 2"]
    expect(tab.locator("#regions .cell title")).to_have_text(places)
    assert set(tab.locator(".cell").last.get_attribute("points").split()) == {
        "300,400",
        "560,400",
        "560,760",
        "300,760",
    }
    expect(tab.locator("#order text")).to_have_text(["1"])
    tab.click("#back")
    tab.click("#tick-listed")
    command = tab.locator(f"[data-flag='{DOUBTFUL_GRID}'] textarea").input_value()
    assert "--padding 9" in command and outcome(command.removeprefix("ocrd-saebin ")).startswith("1 written")
    assert report("out")["a"]["tables"] == 0
