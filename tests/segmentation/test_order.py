"""Each rule of the reading order, on a few made-up regions. They are listed as they are to be read."""

import numpy as np
import pytest
from shapely import LineString, box

from ocrd_saebin.layout import DROP_CAPITAL, Label, Layout, Line, Region
from ocrd_saebin.segmentation.frames import Frame
from ocrd_saebin.segmentation.order.reading_order import in_reading_order

HEIGHT = 2  # of a line
COLUMNS = [(0, 38), (41, 79), (82, 119), (122, 160)]


def across(columns, top, bottom):
    return [("paragraph", left, top, right, bottom) for left, right in columns]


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
    "columns that overlap much": [("paragraph", 0, 0, 60, 80), ("paragraph", 40, 3, 100, 83)],
    "a narrow heading on the gutter": [
        ("paragraph", 0, 0, 45, 30),
        ("paragraph", 55, 0, 100, 30),
        ("heading", 30, 35, 60, 40),
        ("paragraph", 0, 45, 45, 80),
        ("paragraph", 55, 45, 100, 80),
    ],
    "a short heading at the left, between two pairs of columns": [
        ("paragraph", 0, 0, 45, 30),
        ("paragraph", 55, 0, 100, 30),
        ("heading", 0, 35, 20, 37),
        ("paragraph", 0, 40, 45, 80),
        ("paragraph", 55, 40, 100, 80),
    ],
    "a heading in the left column, lower than the right one ends": [
        ("paragraph", 0, 0, 45, 50),
        ("heading", 0, 54, 20, 56),
        ("paragraph", 0, 58, 45, 80),
        ("paragraph", 55, 0, 100, 30),
    ],
    "a title over columns that have their headings at one height": [
        ("heading", 20, 0, 80, 4),
        ("paragraph", 0, 10, 48, 40),
        ("heading", 0, 44, 20, 46),
        ("paragraph", 0, 48, 48, 90),
        ("paragraph", 52, 10, 100, 40),
        ("heading", 52, 44, 72, 46),
        ("paragraph", 52, 48, 100, 90),
    ],
    "a feuilleton under its rule": [
        *across(COLUMNS, 0, 100),
        ("rule", 0, 102, 160, 102),
        *across(COLUMNS, 104, 160),
    ],
    "a feuilleton under a rule in pieces, of which one is missing": [
        *across(COLUMNS, 0, 100),
        *(("rule", left, 102, right, 102) for left, right in (COLUMNS[0], COLUMNS[2], COLUMNS[3])),
        *across(COLUMNS, 104, 160),
    ],
    "a feuilleton of two columns, after the text that goes on beside it": [
        *across(COLUMNS[:2], 0, 100),
        *across(COLUMNS[2:], 0, 160),
        ("rule", 0, 102, 79, 102),
        *across(COLUMNS[:2], 104, 160),
    ],
    "a feuilleton that is partly taken for footnotes": [
        *across(COLUMNS[:2], 0, 100),
        ("rule", 0, 102, 79, 102),
        ("footnote", 0, 104, 38, 160),
        *across(COLUMNS[1:2], 104, 160),
    ],
    "rules that are level by chance, between small advertisements": [
        *(
            (kind, left, top + start, right, top + end)
            for left, right in COLUMNS[:2]
            for top in range(0, 80, 16)
            for kind, start, end in (("paragraph", 0, 12), ("rule", 14, 14))
        ),
        ("rule", 39.5, 0, 39.5, 80),
    ],
    "a masthead with its ears, and no rule under it": [
        ("header", 0, 0, 25, 2),
        ("paragraph", 0, 2, 25, 14),
        ("heading", 45, 0, 115, 12),
        ("header", 135, 0, 160, 2),
        ("paragraph", 135, 2, 160, 14),
        *across(COLUMNS, 18, 160),
    ],
    "articles under headlines of several columns, which no cut parts": [
        ("heading", 10, 0, 110, 6),
        *across(COLUMNS[:1], 8, 110),
        *across(COLUMNS[1:3], 8, 50),
        ("heading", 122, 0, 160, 4),
        *across(COLUMNS[3:], 6, 50),
        ("heading", 50, 54, 150, 60),
        *across(COLUMNS[1:2], 62, 110),
        *across(COLUMNS[2:], 62, 160),
        ("heading", 5, 114, 75, 120),
        *across(COLUMNS[:2], 122, 160),
    ],
    "an article whose two legs end level, above other articles": [
        ("heading", 5, 0, 75, 6),
        *across(COLUMNS[:2], 8, 50),
        ("heading", 45, 54, 73, 56),
        *across(COLUMNS[1:2], 58, 160),
        ("heading", 5, 54, 33, 56),
        *across(COLUMNS[:1], 58, 160),
        ("heading", 85, 0, 115, 2),
        *across(COLUMNS[2:3], 4, 160),
    ],
    "an article in the shape of an L": [
        ("heading", 5, 0, 75, 6),
        *across(COLUMNS[:1], 8, 90),
        *across(COLUMNS[1:2], 8, 50),
        ("rule", 0, 92, 38, 92),
        *across(COLUMNS[:1], 94, 160),
        ("heading", 85, 0, 115, 2),
        *across(COLUMNS[2:3], 4, 50),
        ("heading", 45, 54, 115, 60),
        *across(COLUMNS[1:3], 62, 160),
    ],
    "columns round a quote on their gutter": [
        ("paragraph", 0, 0, 48, 30),
        ("paragraph", 0, 30, 28, 50),
        ("paragraph", 0, 50, 48, 100),
        ("paragraph", 52, 0, 100, 30),
        ("paragraph", 72, 30, 100, 50),
        ("paragraph", 52, 50, 100, 100),
        ("rule", 32, 32, 68, 32),
        ("heading", 32, 34, 68, 46),
    ],
    "columns round a picture in a frame": [
        ("paragraph", 0, 0, 48, 30),
        ("paragraph", 0, 30, 28, 50),
        ("paragraph", 0, 50, 48, 100),
        ("paragraph", 52, 0, 100, 30),
        ("paragraph", 72, 30, 100, 50),
        ("paragraph", 52, 50, 100, 100),
        ("rule", 30, 30.5, 70, 30.5),
        ("picture", 32, 33, 68, 47),
        ("rule", 30, 49.5, 70, 49.5),
    ],
    "columns that run on past a picture and its caption": [
        *across(COLUMNS[:1], 0, 160),
        *(box for column in COLUMNS[1:3] for box in (*across([column], 0, 40), *across([column], 98, 160))),
        ("picture", 41, 42, 119, 90),
        ("paragraph", 50, 91, 110, 95),
    ],
    "a column that begins with a narrower block and a caption beside it": [
        ("paragraph", 0, 0, 30, 30),
        ("paragraph", 35, 10, 38, 12),
        *across(COLUMNS[:1], 34, 100),
        *across(COLUMNS[1:2], 0, 100),
    ],
    "columns above and below a picture as wide as the page": [
        *across(COLUMNS[:2], 0, 40),
        ("picture", 0, 44, 79, 80),
        *across(COLUMNS[:2], 84, 120),
    ],
    "a spread, page by page": [
        ("header", 20, 0, 60, 2),
        ("rule", 0, 4, 79, 4),
        *across(COLUMNS[:2], 6, 100),
        ("footnote", 0, 104, 38, 110),
        ("header", 110, 0, 150, 2),
        ("rule", 90, 4, 169, 4),
        *across([(90, 128), (131, 169)], 6, 110),
    ],
    "a page number above the gutter": [("page-number", 48, 0, 52, 2), *across([(0, 45), (55, 100)], 6, 140)],
    "a page number and a header from the left": [
        ("page-number", 0, 0, 3, 2),
        ("header", 60, 0, 90, 2),
        *across([(0, 45), (55, 100)], 6, 140),
    ],
    "a narrow page number at the end of the head's rule": [
        ("header", 30, 0, 70, 2),
        ("page-number", 98, 0, 100, 2),
        ("rule", 0, 4, 100, 4),
        *across([(0, 49), (51, 100)], 6, 140),
    ],
    "a page number in the lower left corner": [*across([(10, 45), (55, 100)], 0, 140), ("page-number", 0, 144, 3, 146)],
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
        ("marginalia", 42, 0, 52, 30),
        ("paragraph", 0, 10, 40, 15),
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
    left, top, right, bottom = outline.bounds
    lines = lines or [box(left, y, right, min(y + HEIGHT, bottom)) for y in np.arange(top, bottom, HEIGHT)]
    label = Label.DECORATION if type == DROP_CAPITAL else Label.TEXT
    return Region(label, outline, type=type, lines=tuple(Line(line, baseline_of(line)) for line in lines))


def baseline_of(line):
    left, _, right, bottom = line.bounds
    return LineString([(left, bottom), (right, bottom)])


def assert_read_as_listed(regions, separators=(), right_to_left=False, skew=0, size=(2, 3)):
    found = in_reading_order(Layout(*size, regions=regions[::-1], separators=list(separators)), right_to_left, skew)
    numbers = {id(region): number for number, region in enumerate(regions)}
    assert [numbers[id(region)] for region in found] == list(range(len(regions)))


def layout_of(page):
    """At ten pixels to a unit, with the pictures last."""
    regions = [region(type, box(*corners)) for type, *corners in PAGES[page] if type not in ("rule", "picture")]
    regions += [Region(Label.DECORATION, box(*corners)) for type, *corners in PAGES[page] if type == "picture"]
    rules = [LineString(np.reshape(corners, (2, 2))) for type, *corners in PAGES[page] if type == "rule"]
    layout = Layout(1, 1, regions=regions, separators=[rule.buffer(0.1, cap_style="flat") for rule in rules])
    return layout.resized(10, 10)


@pytest.mark.parametrize("right_to_left", [False, True])
@pytest.mark.parametrize("page", PAGES)
def test_a_page_is_read_in_order(page, right_to_left):
    layout = layout_of(page).moved(lambda points: points * (-1 if right_to_left else 1, 1), 1, 1)
    assert_read_as_listed(layout.regions, layout.separators, right_to_left, size=(4 if "spread" in page else 2, 3))


@pytest.mark.parametrize("page", [page for page in PAGES if "feuilleton" in page or "article" in page])
def test_a_newspaper_is_levelled_before_it_is_ordered(page):
    def bent(points):
        x, y = points.T
        return np.column_stack([x - 0.03 * y, y + x * (0.01 + 0.04 * y / 1600)])

    layout = layout_of(page).moved(bent, 1, 1)
    assert_read_as_listed(layout.regions, layout.separators)


def test_a_long_note_belongs_to_the_paragraph_beside_which_it_begins():
    note = region("marginalia", box(0, 30, 15, 80), [box(0, 30, 15, 35), box(0, 75, 15, 80)])
    assert_read_as_listed([region("paragraph", box(20, 0, 100, 40)), note, region("paragraph", box(20, 45, 100, 80))])


def test_the_lines_count_and_not_an_outline_that_has_grown():
    left = region("paragraph", box(0, 3, 100, 83), [box(0, 3, 45, 83)])
    assert_read_as_listed([left, region("paragraph", box(55, 0, 100, 80))])


def test_narrow_columns_are_deskewed_before_they_are_ordered():
    columns = [region("paragraph", box(left, 0, left + 10, 400)) for left in (0, 12)]
    assert_read_as_listed([column.moved(Frame(-10).to_view) for column in columns], skew=10)


def test_pictures_come_last():
    assert_read_as_listed([region("paragraph", box(0, 50, 100, 80)), Region(Label.DECORATION, box(0, 0, 100, 40))])


@pytest.mark.parametrize("last_end, indent, is_put_off", [(60, 0, True), (30, 0, False), (60, 3, False)])
def test_a_caption_waits_for_the_end_of_the_paragraph_that_it_interrupts(last_end, indent, is_put_off):
    before = region("paragraph", box(0, 0, 60, 6), [box(4, 0, 60, 2), box(0, 2, 60, 4), box(0, 4, last_end, 6)])
    after = region("paragraph", box(0, 44, 60, 48), [box(indent, 44, 60, 46), box(0, 46, 20, 48)])
    caption, picture = region("caption", box(5, 38, 55, 40)), Region(Label.DECORATION, box(0, 8, 60, 36))
    middle = [after, caption] if is_put_off else [caption, after]
    assert_read_as_listed([before, *middle, region("paragraph", box(0, 48, 60, 60)), picture])
