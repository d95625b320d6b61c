"""Pictures, captions and formulas in `segment`, its overlay and the report. The layouts are made up."""

from pathlib import Path

import numpy as np
import pytest
from browsing import open_page, visit
from commands import call, report
from PIL import Image
from playwright.sync_api import expect
from shapely import Point, box
from support import page, save

from ocrd_saebin import Label, Layout, Line, Region, Segmenter
from ocrd_saebin.imaging.overlay import PICTURE_COLOUR
from ocrd_saebin.layout import CAPTION, FORMULA, PICTURE
from ocrd_saebin.report.flags import BLANK, PROSE_IN_PICTURE
from ocrd_saebin.report.order import order_of


@pytest.fixture
def segment(tmp_path, monkeypatch):
    """A function that segments a page with a picture, in which there are five lines of this length."""
    monkeypatch.chdir(tmp_path)
    save(Path("scans/a.png"), page().pixels)

    def segment(length):
        lines = tuple(Line(box(110, y, 110 + length, y + 20)) for y in range(210, 350, 30))
        writing = Region(Label.TEXT, box(100, 200, 120 + length, 360), lines=lines)
        regions = [
            Region(Label.TEXT, box(80, 70, 560, 140), type=FORMULA),
            Region(Label.TEXT, box(80, 700, 560, 760), type=CAPTION),
            Region(Label.DECORATION, box(80, 160, 560, 680), type=PICTURE, writing=(writing,)),
        ]
        monkeypatch.setattr(Segmenter, "segment", lambda *_: Layout(640, 900, regions=regions))
        call("segment scans -o out --overlay --threads 1")

    return segment


def test_each_has_its_name_and_the_writing_in_a_picture_has_no_number(segment, tab):
    segment(60)
    overlay, row = np.asarray(Image.open("out/a.overlay.png")), report("out")["a"]
    assert (overlay[160:680, 80] == PICTURE_COLOUR).all() and (overlay[200, 100:180] == PICTURE_COLOUR).all()
    assert row["lines"] == 5 and PROSE_IN_PICTURE not in row["flags"]
    visit(tab)
    open_page(tab, "a.png")
    expect(tab.locator("#page-legend li")).to_contain_text(["caption", "formula", "picture", "writing in a picture"])
    expect(tab.locator("#order text")).to_have_text(["1", "2"])
    tab.hover("#regions .writing")
    expect(tab.locator("#pointed")).to_have_text("writing in a picture")


def test_prose_in_a_picture_is_flagged(segment):
    segment(400)
    row = report("out")["a"]
    assert PROSE_IN_PICTURE in row["flags"] and "A passage of 5 lines is in a picture" in str(row["seen"])


def test_no_number_of_the_order_stands_in_a_picture():
    grey = np.full((900, 640), 230, np.uint8)
    caption = Region(Label.TEXT, box(20, 500, 620, 520), type=CAPTION, lines=(Line(box(20, 500, 620, 520)),))
    pictures = [Region(Label.DECORATION, box(20, top, 620, top + 300), type=PICTURE) for top in (195, 525)]
    order = order_of(Layout(640, 900, regions=[caption, *pictures]), grey)
    (far,), (near,) = order.far.places, order.near.places
    assert not any(picture.polygon.contains(Point(place)) for picture in pictures for place in (far, near))


@pytest.mark.parametrize("kind, flags", [(PICTURE, []), (None, [BLANK])])
def test_a_plate_without_writing_is_no_blank_page(tmp_path, monkeypatch, kind, flags):
    monkeypatch.chdir(tmp_path)
    plate = np.full((900, 640), 220, np.uint8)
    plate[160:680, 80:560] = np.linspace(30, 160, 480)
    save(Path("out/a.png"), plate)
    Layout(640, 900, regions=[Region(Label.DECORATION, box(80, 160, 560, 680), type=kind)]).save("out/a.xml")
    assert report("out")["a"]["flags"] == flags
