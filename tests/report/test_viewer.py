"""One page on a screen of 1280 × 720."""

from itertools import combinations
from pathlib import Path

import cv2
import numpy as np
import pytest
import shapely
from browsing import open_page, page_file, seen, visit
from commands import call, report
from PIL import Image
from playwright.sync_api import expect
from shapely import box
from support import page, save

from ocrd_saebin import Label, Layout, Region

pytestmark = pytest.mark.usefixtures("in_new_folder")

IN_THE_PAGES_PIXELS = (
    "boxes => boxes.map(box => box.getBBox()).map(({x, y, width, height}) => [x, y, x + width, y + height])"
)


def test_each_end_of_the_slider_shows_what_its_label_says(tab):
    save(Path("scans/a.png"), page().pixels)
    call("binarize scans -o bin")
    report("bin")
    visit(tab)
    open_page(tab, "a.png")
    slider, labels = tab.locator("#slider"), tab.locator("#compare").inner_text().split()
    assert sorted(labels) == ["Binarized", "Scan"]
    for label, x in zip(labels, (1, slider.bounding_box()["width"] - 1), strict=True):
        slider.click(position={"x": x, "y": 8})
        red, _, blue = seen(tab.locator("#canvas"))[100:600, 300:660].mean(axis=(0, 1))
        assert (red > blue + 15) == (label == "Scan")  # Only the scan has yellow paper.
        is_on_the_left = tab.locator("#divider").bounding_box()["x"] < 790
        assert is_on_the_left == (x == 1)


def test_a_newspapers_order_is_a_path_whose_numbers_can_be_read_and_cover_nothing(tab):
    pixels = np.full((3000, 2100), 235, np.uint8)
    blocks = [box(x, y, x + 380, y + 230) for x in range(60, 2000, 400) for y in range(300, 2750, 245)]
    for left, top, _, bottom in (map(int, block.bounds) for block in blocks):
        for y in range(top + 18, bottom, 23):
            cv2.putText(pixels, "the news of the day in small type", (left, y), cv2.FONT_HERSHEY_COMPLEX, 0.66, 0, 2)
    cv2.putText(pixels, "MISSED MASTHEAD", (60, 240), cv2.FONT_HERSHEY_DUPLEX, 7, 0, 30)
    regions = [Region(Label.TEXT, block) for block in blocks]
    Layout(2100, 3000, regions=regions).save("news/a.xml", save(Path("news/a.png"), pixels))
    report("news")
    visit(tab)
    open_page(tab, "a.png")
    ink = shapely.multipoints(np.argwhere(pixels[::3, ::3] < 128)[:, ::-1] * 3)
    shapely.prepare(ink)

    for zoom in ("page", "width", "full"):
        tab.select_option("#zoom", zoom)
        expect(tab.locator("#order text")).to_have_text([str(number + 1) for number in range(len(blocks))])
        labels = [box(*corners) for corners in tab.locator("#order rect").evaluate_all(IN_THE_PAGES_PIXELS)]
        assert not any(shapely.intersects(ink, labels)) and not any(a.intersects(b) for a, b in combinations(labels, 2))
        assert 14 <= tab.locator("#order rect").last.bounding_box()["height"] <= 24
    stops = [point.split(",") for point in tab.locator("#order .path .core").get_attribute("points").split()]
    assert all(shapely.contains_xy(blocks, np.array(stops, float)))
    expect(tab.locator("#order .arrow")).to_have_count(len(blocks) - 1)
    tab.select_option("#zoom", "page")
    assert tab.locator("#stage").bounding_box()["height"] == 720
    for label in tab.locator("#order rect").all()[::7]:
        expect(label).to_be_in_viewport(ratio=1)
    tab.locator("#regions polygon").nth(22).hover()
    expect(tab.locator("#pointed")).to_have_text("text · number 23 of 50 in the order")


def test_the_advice_can_be_folded_away(tab):
    for number in range(18):
        Layout(30, 40).save(f"book/{number}.xml", save(Path(f"book/{number}.png"), np.full((40, 30), 230, np.uint8)))
    report("book")
    visit(tab)
    tab.click("#tick-listed")
    expect(advice := tab.locator("#advice-list")).to_be_in_viewport()
    tab.click("#advice summary")
    tab.locator(".card input").first.uncheck()
    expect(advice).to_be_hidden()
    assert tab.locator("#advice").bounding_box()["height"] < 40
    open_page(tab, "13.png")
    expect(advice := tab.get_by_text("faint writing").last).to_be_in_viewport()
    tab.click("#page-advice summary")
    tab.keyboard.press("ArrowRight")
    expect(tab.locator("#page-id")).to_have_text("14")
    expect(advice).to_be_hidden()


@pytest.mark.parametrize("quarters", [1, 2])
def test_a_page_is_shown_upright_with_its_shapes(tab, quarters):
    upright = page().pixels.copy()
    upright[50:150, 50:250] = 200, 0, 0
    lying = np.rot90(upright, quarters)
    rows, columns = np.nonzero((lying == (200, 0, 0)).all(axis=2))
    region = Region(Label.TEXT, box(columns.min(), rows.min(), columns.max() + 1, rows.max() + 1))
    layout = Layout(*lying.shape[1::-1], regions=[region], orientation=90 * quarters + 1)
    layout.save("a/a.xml", save(Path("a/a.png"), lying))
    report("a")
    thumbnail = np.asarray(Image.open(page_file("site", 1, ".thumb.jpg")), int)
    assert np.abs(thumbnail - cv2.resize(upright, (171, 240), interpolation=cv2.INTER_AREA)).mean() < 6
    tab.set_viewport_size({"width": 900, "height": 1200})
    visit(tab)
    open_page(tab, "a.png")
    corners = tab.locator("#regions polygon").get_attribute("points").split()
    assert set(corners) == {"50,50", "250,50", "250,150", "50,150"}
    tab.uncheck("#show-regions")
    tab.uncheck("#show-order")
    tab.select_option("#zoom", "full")
    assert np.abs(seen(tab.locator("#canvas > image"))[60:140, 60:240] - (200, 0, 0)).mean() < 6
