"""The flag "writing may be erased", on another binarizer's output."""

import json

import numpy as np
import pytest
import shapely
from browsing import open_page, view_of, visit
from ocrd_models.ocrd_page import AlternativeImageType, BorderType, CoordsType
from playwright.sync_api import expect
from support import Shelf, page, points, saebin, save

ERASED = "writing may be erased"
WORD = shapely.box(250, 395, 330, 420)  # in the middle of the text
BORDER = 30, 30, 610, 870


def without_word(ink):
    left, top, right, bottom = map(int, WORD.bounds)
    ink = ink.copy()
    ink[top:bottom, left:right] = False
    return ink


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    made = page()
    damaged, cropped = without_word(made.ink), np.s_[BORDER[1] : BORDER[3], BORDER[0] : BORDER[2]]
    results = {
        "1-sound": (made.ink, "binarized"),
        "2-whole": (damaged, "binarized"),
        "3-cropped": (damaged[cropped], "cropped,binarized"),
        "4-rotated": (np.rot90(damaged[cropped], -1), "cropped,rotated-270,binarized"),
        "5-negative": (damaged, "binarized"),
        "6-enlarged": (damaged.repeat(2, 0).repeat(2, 1), "binarized"),
        "7-wiped": (np.zeros_like(damaged), "binarized"),
    }
    scans = dict.fromkeys(results, made.pixels) | {"5-negative": ~made.pixels}
    shelf = Shelf(tmp_path_factory.mktemp("erased"), scans)
    for name, (ink, features) in results.items():
        save(shelf.folder / f"IN/{name}.tif", ~ink)

        def other_tool(element, name=name, features=features):
            element.set_Border(BorderType(CoordsType(points(*BORDER))))
            element.set_orientation(90 if "rotated" in name else None)
            element.add_AlternativeImage(AlternativeImageType(filename=f"IN/{name}.tif", comments=features))

        shelf.add_page_file(name, other_tool)
    saebin("report", "-m", shelf.mets, "-I", "IN", "-o", shelf.folder / "site")
    return shelf.folder / "site"


def test_a_word_that_is_painted_out_is_found_where_it_stood(site):
    rows = json.loads((site / "pages.json").read_text())
    assert [row["flags"] for row in rows] == [[]] + [[ERASED]] * 6
    for number in range(2, 7):
        view = view_of(site, number)
        places = [shapely.Polygon(shape["points"]) for shape in view["shapes"] if shape["kind"] == "erased"]
        word = shapely.box(480, 250, 505, 330) if number == 4 else WORD  # that page is shown upright
        assert places and all(word.contains(place.centroid) for place in places), number
    assert "next to none" in rows[-1]["seen"][0]


def test_the_viewer_leads_to_the_place(site, tab):
    visit(tab, site)
    expect(tab.locator(".card").last).to_contain_text("1-sound.png")
    tab.set_viewport_size({"width": 900, "height": 350})
    open_page(tab, "3-cropped")
    expect(tab.locator("#page-flags")).to_contain_text("Clear marks of the scan are missing in")
    expect(tab.locator("#page-legend li")).to_have_text(["border", ERASED])
    tab.click("#next-place")
    assert tab.locator("#canvas > image").bounding_box()["width"] == pytest.approx(640)
    expect(tab.locator("#erased polygon").first).to_be_in_viewport(ratio=1)
