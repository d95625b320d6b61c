"""Drawn pages whose order is hard, through the bundled segmenter. Their lines are drawn as they are to be read."""

import io
from itertools import pairwise

import cv2
import numpy as np
import pytest
from drawn_layouts import INK, PAPER, DrawnPage
from PIL import Image

from ocrd_saebin.imaging import overlay

LEADING = 1.3 * 22


def row(number):
    return 70 + LEADING * number


def pull_quote():
    page = DrawnPage(1000, 1250)
    for (left, right), beside in (((60, 485), (60, 320)), ((515, 940), (680, 940))):
        page.write(left, row(0), right, 12).write(beside[0], row(12), beside[1], 8).write(left, row(20), right, 16)
    return page.write(350, row(12) + 24, 660, 4, size=34, justified=False)


def heading_below_columns():
    page = DrawnPage(1000, 1150).write(60, row(0), 940, 4).write(60, row(5), 485, 20).write(515, row(5), 940, 20)
    return page.put(60, row(25.7), "A short heading", 23).write(60, row(27), 940, 8)


def heading_above_columns():
    page = DrawnPage(1000, 1150).write(60, row(0), 940, 8).put(60, row(8.7), "A short heading", 23)
    return page.write(60, row(10), 485, 22).write(515, row(10), 940, 22)


def ruled_spread():
    page = DrawnPage(2000, 1200)
    for left in (70, 1070):
        page.put(left + 430, 40, "THE PARISH AND THE HARBOUR", anchor="ma")
        page.draw.line((left, 85, left + 860, 85), INK, 2)
        for x in left + 295 * np.arange(3):
            page.write(x, 105, x + 270, 40, size=19)
            page.draw.line((x - 12, 100, x - 12, 1090), INK if x > left else PAPER, 2)
    return page


def front_page():
    page = DrawnPage(1400, 1700).put(700, 50, "Harbour Gazette", 70, "ma")
    for top, count in ((190, 30), (1090, 18)):
        page.draw.line((60, top - 22, 1340, top - 22), INK, 3)
        for left in (60, 498, 936):
            page.write(left, top, left + 404, count)
    return page


def form():
    page = DrawnPage(1000, 900).write(80, row(0), 900, 3)
    labels = ["Name of the ship", "Master", "Home port", "Cargo on board", "Bound for", "Remarks"]
    for number, label in enumerate(labels):
        page.put(80, y := row(5 + 3.2 * number), label)
        page.write(330, y, 640 + 50 * number, 1 + number % 2, justified=False)
    return page


@pytest.mark.parametrize("form", ["png", "jpeg"])
@pytest.mark.parametrize(
    "draw", [pull_quote, heading_below_columns, heading_above_columns, ruled_spread, front_page, form]
)
def test_a_page_is_read_as_it_is_drawn(segmenter, draw, form):
    page, file = draw(), io.BytesIO()
    page.scan().save(file, form)
    page.assert_whole(segmenter.segment(Image.open(file)), least=0.85)


@pytest.mark.parametrize("is_ruled", [False, True])
def test_a_page_number_far_down_on_plain_paper_is_inside_the_border(segmenter, is_ruled):
    page = DrawnPage(1275, 1650).write(260, 150, 1000, 30).put(130, 1560, "104")
    page.draw.line((60, 1535, 1215, 1535), INK if is_ruled else PAPER, 2)
    page.assert_whole(layout := segmenter.segment(page.scan().convert("L").point(lambda grey: 255 * (grey > 150))))
    assert layout.border.polygon.covers(page.lines[-1])


def test_the_overlay_draws_the_order_as_a_path_and_its_labels_cover_no_writing(segmenter, monkeypatch):
    page = front_page()
    pixels = np.asarray(page.scan())
    picture = overlay.overlay(pixels, layout := segmenter.segment(pixels))
    for one, other in pairwise(region.polygon.centroid for region in layout.regions):
        x, y = np.linspace(*one.coords, *other.coords, 50).round().astype(int).T
        assert (np.abs(picture[y, x] - np.array(overlay.ORDER_COLOUR)).max(axis=1) < 90).mean() > 0.4
    monkeypatch.setattr(overlay, "_write_labels", lambda *arguments: None)
    labels = (picture != overlay.overlay(pixels, layout)).any(axis=2)
    assert cv2.connectedComponents(cv2.dilate(np.uint8(labels), np.ones((5, 17))))[0] - 1 == len(layout.regions)
    assert not page.owners[labels].any()
