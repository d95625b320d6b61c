"""The geometry, on drawn scans with made-up layouts."""

from dataclasses import replace

import cv2
import numpy as np
import pytest
import shapely
from shapely import LineString, affinity, box

from ocrd_saebin import Label, Layout, Line, Region, Segmenter, Straightener, Table
from ocrd_saebin.layout import TOP_TO_BOTTOM, normalized_angle
from ocrd_saebin.straightening.crops import find_crops
from ocrd_saebin.straightening.views import View

WIDTH, HEIGHT, PAPER = 1000, 700, 220
SHEET = box(40, 30, 960, 670)


def block(left, right, top=120, bottom=580, skew=0, vertical=False, **fields):
    """Lines that need a clockwise rotation by `skew`."""
    if vertical:
        paths = [LineString([(x, top), (x, bottom)]) for x in range(right - 8, left, -30)]
        fields["reading_direction"] = TOP_TO_BOTTOM
    else:
        paths = [LineString([(left, y), (right, y)]) for y in range(top + 8, bottom, 30)]
    outline = box(left, top, right, bottom)
    outline, *paths = (affinity.rotate(shape, -skew, outline.centroid) for shape in [outline, *paths])
    lines = tuple(Line(path.buffer(8, cap_style="flat"), path) for path in paths)
    return Region(Label.TEXT, outline, lines=lines, **fields)


def layout_of(*regions, border=SHEET, **fields):
    fields = {"orientation": 0.0, "confidence": 0.9} | fields
    return Layout(WIDTH, HEIGHT, Region(Label.BACKGROUND, border, 0.95), list(regions), **fields)


def scan(fold=False):
    grey = np.full((HEIGHT, WIDTH), 30, np.uint8)
    grey[30:670, 40:960] = PAPER
    return cv2.line(grey, (497, 30), (503, 670), 150, 3) if fold else grey


def written(grey, text, x, y, ink=60):
    """The scan with this text on it, and the text's box."""
    marked = cv2.putText(grey.copy(), text, (x, y), cv2.FONT_HERSHEY_SIMPLEX, 0.7, ink, 1, cv2.LINE_AA)
    return marked, shapely.multipoints(np.argwhere(marked != grey)[:, ::-1]).envelope


def shown(crop):
    return View.around(crop.outline, crop.angle).outline.intersection(crop.side)


def test_a_page_is_cropped_to_its_border():
    (crop,) = find_crops(scan(), layout_of(block(100, 900)), split=False)
    assert shown(crop).equals(SHEET) and not crop.note


@pytest.mark.parametrize(
    "asked, found, is_right_first",
    [
        ({}, None, False),
        ({}, "right-to-left", True),
        ({}, TOP_TO_BOTTOM, True),
        ({"reading_direction": "left-to-right"}, TOP_TO_BOTTOM, False),
        ({"reading_direction": "right-to-left"}, None, True),
    ],
)
def test_the_pages_of_a_spread_come_in_the_order_of_its_script(monkeypatch, asked, found, is_right_first):
    fields = {"vertical": found == TOP_TO_BOTTOM, "reading_direction": found}
    monkeypatch.setattr(
        Segmenter, "segment", lambda *_: layout_of(block(100, 420, **fields), block(580, 900, **fields))
    )
    first, second = Straightener(split=True, threads=1, **asked).straighten(scan(fold=True))
    assert (first.outline.centroid.x > second.outline.centroid.x) == is_right_first


def test_a_picture_beyond_the_border_is_kept():
    picture = Region(Label.DECORATION, box(600, 10, 990, 400), type="picture")
    (crop,) = find_crops(scan(), layout_of(block(100, 500), picture), split=False)
    assert shown(crop).covers(picture.polygon)


@pytest.mark.parametrize("text, ink", [("a note", 60), ("in pencil", 175), ("very pale", 200), ("7", 60), ("1", 60)])
def test_writing_that_the_segmenter_left_outside_the_border_is_kept_with_a_note(text, ink):
    grey, place = written(scan(), text, 840, 300, ink)
    (crop,) = find_crops(grey, layout_of(block(100, 600), border=box(40, 30, 700, 670)), split=False)
    assert shown(crop).contains(place) and "writing outside its border" in crop.note


def test_writing_on_a_dark_slip_beside_the_page_is_kept():
    grey = scan()
    grey[30:670, 700:960] = 80
    grey, place = written(grey, "a shelfmark", 780, 300, 20)
    (crop,) = find_crops(grey, layout_of(block(100, 600), border=box(40, 30, 700, 670)), split=False)
    assert shown(crop).contains(place)


def test_the_grain_of_the_ground_is_no_writing():
    grey = (scan() + np.random.default_rng(0).normal(0, 3, (HEIGHT, WIDTH))).astype(np.uint8)
    assert shown(find_crops(grey, layout_of(block(100, 900)), split=False)[0]).equals(SHEET)


def test_a_figure_that_is_one_straight_stroke_is_kept_too():
    grey = scan()
    grey[285:302, 845:847] = 60
    (crop,) = find_crops(grey, layout_of(block(100, 600), border=box(40, 30, 700, 670)), split=False)
    assert shown(crop).contains(box(845, 285, 847, 302))


def test_the_edges_of_leaves_are_no_writing():
    grey, border = scan(), box(40, 30, 880, 670)
    grey[30:670, 890:960:6] = 120
    assert shown(find_crops(grey, layout_of(block(100, 800), border=border), split=False)[0]).equals(border)


@pytest.mark.parametrize(
    "layout, cause",
    [
        (layout_of(orientation=None), "no line"),
        (layout_of(block(100, 900), orientation=2, confidence=0.1), "only 10 %"),
        (layout_of(block(100, 900, vertical=True), orientation=90, confidence=0.5), "only 50 %"),
        (layout_of(block(100, 450, skew=-9), block(550, 900, skew=9), orientation=None), "which way is up"),
        (layout_of(block(100, 900, vertical=True, orientation=90), orientation=None), "which way is up"),
        (replace(layout_of(block(100, 900)), border=Region(Label.BACKGROUND, SHEET, 0.4)), "border is in doubt"),
    ],
)
def test_a_page_in_doubt_stays_as_it_is(layout, cause):
    (crop,) = find_crops(scan(fold=True), layout, split=True)
    assert crop.angle == 0 and shown(crop).equals(box(0, 0, WIDTH, HEIGHT)) and cause in crop.note


@pytest.mark.parametrize("quarters", range(4))
@pytest.mark.parametrize("vertical", [False, True])
def test_each_page_of_a_spread_is_deskewed_by_itself_however_the_spread_lies(quarters, vertical):
    gloss = block(600, 850, 90, 190, skew=25, orientation=25)
    regions = block(100, 430, skew=2, vertical=vertical), block(570, 900, 250, skew=-1.5, vertical=vertical), gloss
    lying = View.around(box(0, 0, WIDTH, HEIGHT), -90 * quarters)
    layout = layout_of(*(region.rotated(90 * quarters) for region in regions), orientation=90 * quarters + 2)
    layout = layout.moved(lying.move, lying.width, lying.height)
    left, right = find_crops(np.rot90(scan(fold=True), quarters).copy(), layout, split=True)
    assert [normalized_angle(crop.angle - 90 * quarters) for crop in (left, right)] == [2, -1.5]
    for crop, own, other in ((left, 0, 1), (right, 1, 0)):
        assert shown(crop).contains(layout.regions[own].polygon) and shown(crop).disjoint(layout.regions[other].polygon)
    assert lying.to_scan(left.side).bounds[2] == pytest.approx(503, abs=6)


def test_a_page_that_is_printed_sideways_is_set_upright_and_a_blank_one_follows_its_spread():
    sideways = replace(block(570, 900, skew=1, vertical=True, orientation=90), reading_direction=None)
    crops = find_crops(scan(fold=True), layout_of(block(100, 430), sideways), split=True)
    assert [crop.angle for crop in crops] == [0, 91]
    crops = find_crops(scan(fold=True), layout_of(block(100, 430, skew=1), orientation=1), split=True)
    assert [crop.angle for crop in crops] == [1, 1]


def test_a_word_on_the_gutter_that_the_segmenter_missed_is_not_cut():
    grey, place = written(scan(fold=True), "nota", 480, 640)
    crops = find_crops(grey, layout_of(block(100, 430), block(570, 900)), split=True)
    assert len(crops) == 2 and any(shown(crop).contains(place) for crop in crops)
    assert shown(crops[0]).intersection(shown(crops[1])).area < 4 * place.area


@pytest.mark.parametrize("gap, vertical, count", [(120, False, 2), (40, False, 1), (40, True, 2)])
def test_without_a_fold_it_takes_two_margins_and_a_separator_is_no_fold(gap, vertical, count):
    columns = block(100, 500 - gap // 2, vertical=vertical), block(500 + gap // 2, 900, vertical=vertical)
    grey = cv2.line(scan(), (500, 60), (500, 640), 60, 2)
    assert len(find_crops(grey, layout_of(*columns), split=True)) == count


def test_an_upright_page_of_two_columns_stays_whole_without_a_word():
    layout = layout_of(block(290, 450), block(550, 710), border=box(260, 30, 740, 670))
    assert [crop.note for crop in find_crops(scan(fold=True), layout, split=True)] == [""]


PAGES = block(100, 430), block(570, 900)


@pytest.mark.parametrize(
    "layout",
    [
        layout_of(*PAGES, block(300, 700, 60, 80)),
        layout_of(Table(Label.TEXT, box(100, 120, 900, 580), lines=PAGES[0].lines + PAGES[1].lines)),
        layout_of(*(Table(Label.TEXT, page.polygon, lines=page.lines) for page in PAGES)),
    ],
    ids=["heading", "table", "a table on each page"],
)
def test_what_runs_across_the_gutter_stays_whole(layout):
    (crop,) = find_crops(scan(fold=True), layout, split=True)
    assert "is not split" in crop.note and shown(crop).equals(SHEET)


@pytest.mark.parametrize("parts, count", [([(200, 800)], 1), ([(200, 470), (530, 800)], 2)])
def test_a_picture_runs_across_only_if_its_ink_does(parts, count):
    grey = scan(fold=True)
    for left, right in parts:
        grey[400:600, left:right] = 110
    regions = (
        block(100, 430, bottom=350),
        block(570, 900, bottom=350),
        Region(Label.DECORATION, box(200, 400, 800, 600)),
    )
    assert len(find_crops(grey, layout_of(*regions), split=True)) == count
