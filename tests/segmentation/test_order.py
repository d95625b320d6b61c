"""Each rule of the reading order, on a few made-up regions. They are listed as they are to be read."""

import pytest
from shapely import affinity, box

from ocrd_saebin.layout import DROP_CAPITAL, Label, Line, Region
from ocrd_saebin.segmentation.order.reading_order import in_reading_order

PAGES = {
    "a heading, columns whose paragraphs end level, a closing line": [
        ("heading", 20, 0, 80, 5),
        ("paragraph", 0, 10, 45, 40),
        ("paragraph", 0, 45, 45, 80),
        ("paragraph", 55, 10, 100, 40),
        ("paragraph", 55, 45, 100, 80),
        ("paragraph", 0, 90, 100, 95),
    ],
    "columns above and below a heading": [
        ("paragraph", 0, 0, 45, 30),
        ("paragraph", 55, 0, 100, 30),
        ("heading", 10, 35, 90, 40),
        ("paragraph", 0, 45, 45, 80),
        ("paragraph", 55, 45, 100, 80),
    ],
    "columns that overlap a little": [("paragraph", 0, 3, 53, 83), ("paragraph", 47, 0, 100, 80)],
    "columns that overlap much": [("paragraph", 0, 3, 60, 83), ("paragraph", 40, 0, 100, 80)],
    "a clean cut across before a rough one down": [
        ("paragraph", 0, 0, 45, 30),
        ("paragraph", 55, 0, 100, 30),
        ("heading", 30, 35, 60, 40),
        ("paragraph", 0, 45, 45, 80),
        ("paragraph", 55, 45, 100, 80),
    ],
    "a slightly rough cut across before a rougher one down": [
        ("paragraph", 0, 0, 45, 30),
        ("paragraph", 55, 0, 100, 30),
        ("heading", 30, 28, 65, 47),
        ("paragraph", 0, 45, 45, 80),
        ("paragraph", 55, 45, 100, 80),
    ],
    "regions that no cut parts, from the top": [("paragraph", 10, 0, 100, 80), ("paragraph", 0, 10, 90, 90)],
    "a letter's date before its greeting": [("paragraph", 60, 0, 100, 5), ("paragraph", 0, 10, 40, 15)],
    "a header before both columns": [
        ("header", 60, 0, 90, 5),
        ("paragraph", 0, 10, 45, 80),
        ("paragraph", 55, 10, 100, 80),
    ],
    "a catch-word and a signature mark after both columns": [
        ("paragraph", 0, 0, 45, 80),
        ("paragraph", 55, 0, 100, 80),
        ("catch-word", 30, 85, 45, 90),
        ("signature-mark", 5, 85, 15, 90),
    ],
    "footnotes after all their columns": [
        ("paragraph", 0, 0, 45, 60),
        ("paragraph", 55, 0, 100, 60),
        ("footnote", 0, 65, 45, 80),
        ("footnote", 55, 65, 100, 80),
    ],
    "a note after the paragraph beside its first line": [
        ("paragraph", 20, 0, 100, 40),
        ("marginalia", 0, 10, 15, 20),
        ("marginalia", 0, 25, 15, 35),
        ("paragraph", 20, 45, 100, 80),
    ],
    "a note after a paragraph, though a header is nearer": [
        ("header", 20, 0, 100, 5),
        ("paragraph", 20, 20, 100, 80),
        ("marginalia", 0, 2, 15, 12),
    ],
    "a letter's date before its greeting, though a note stands beside both": [
        ("paragraph", 60, 0, 100, 5),
        ("paragraph", 0, 10, 40, 15),
        ("marginalia", 42, 0, 52, 30),
    ],
    "a drop capital before the paragraph that it begins": [
        ("paragraph", 0, 0, 45, 80),
        (DROP_CAPITAL, 47, 0, 58, 10),
        ("paragraph", 61, 0, 100, 80),
    ],
    "a narrow column of text in its place": [("paragraph", 0, 0, 15, 80), ("paragraph", 20, 0, 100, 80)],
    "without types, a narrow first column as a note": [(None, 20, 0, 100, 80), (None, 0, 30, 15, 40)],
    "without types, a number before its row": [(None, 0, 0, 10, 5), (None, 20, 0, 100, 5)],
    "without types, two columns": [(None, 0, 0, 45, 80), (None, 55, 0, 100, 80)],
}


def region(type, outline, lines=None):
    label = Label.DECORATION if type == DROP_CAPITAL else Label.TEXT
    return Region(label, outline, type=type, lines=tuple(map(Line, lines or [outline])))


def assert_read_as_listed(regions, right_to_left=False, skew=0):
    assert in_reading_order(regions[::-1], right_to_left, skew) == regions


@pytest.mark.parametrize("right_to_left", [False, True])
@pytest.mark.parametrize("page", PAGES)
def test_a_page_is_read_in_order(page, right_to_left):
    sign = -1 if right_to_left else 1
    regions = [region(type, affinity.scale(box(*corners), sign, origin=(0, 0))) for type, *corners in PAGES[page]]
    assert_read_as_listed(regions, right_to_left)


def test_a_long_note_belongs_to_the_paragraph_beside_which_it_begins():
    note = region("marginalia", box(0, 30, 15, 80), [box(0, 30, 15, 35), box(0, 75, 15, 80)])
    assert_read_as_listed([region("paragraph", box(20, 0, 100, 40)), note, region("paragraph", box(20, 45, 100, 80))])


def test_the_lines_count_and_not_an_outline_that_has_grown():
    left = region("paragraph", box(0, 3, 100, 83), [box(0, 3, 45, 83)])
    assert_read_as_listed([left, region("paragraph", box(55, 0, 100, 80))])


def test_narrow_columns_are_deskewed_before_they_are_ordered():
    columns = [affinity.rotate(box(left, 0, left + 10, 400), -5, origin=(0, 0)) for left in (0, 12)]
    assert_read_as_listed([region("paragraph", outline) for outline in columns], skew=5)


def test_pictures_come_last():
    assert_read_as_listed([region("paragraph", box(0, 50, 100, 80)), Region(Label.DECORATION, box(0, 0, 100, 40))])
