"""The recipe's pages with more of the smallest writing: a wrong label there would teach the network to lose it."""

import numpy as np
import pytest
import shapely
from drawn_layouts import DrawnPage, lines_of
from shapely import LineString

from models.recipes.extra_pages import grafts
from models.recipes.extra_pages.books import save, shuffled_pages
from ocrd_saebin.layout import Label, Layout, Line, Region
from ocrd_saebin.segmentation.regions.patches import rasterize

SHEET, ORNAMENT = shapely.box(130, 20, 880, 1230), shapely.box(200, 1100, 500, 1150)


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    """The pixels and the layout of a page, before and after. Left of its border lies a bed as bright as paper."""
    book = tmp_path_factory.mktemp("pages") / "handwriting" / "book"
    drawn = DrawnPage().write(170, 300, 700, 20, leading=1.5).put(430, 120, "47")
    drawn.hatch(*map(int, ORNAMENT.bounds))
    boxes = [shapely.buffer(box, 4, join_style="mitre") for box in drawn.lines]
    *body, number = (Line(b, LineString([(x, b.bounds[3] - 8) for x in b.bounds[::2]])) for b in boxes)
    regions = [
        Region(Label.TEXT, number.polygon, type="page-number", lines=(number,)),
        Region(Label.TEXT, shapely.union_all(boxes[:-1]).envelope, type="paragraph", lines=tuple(body)),
        Region(Label.DECORATION, ORNAMENT),
    ]
    save(np.asarray(drawn.image), Layout(900, 1250, Region(Label.BACKGROUND, SHEET), regions), book / "0.xml")
    grafts.write_grafts(output := book.parent.with_name("grafts"), [book])
    read = (next(shuffled_pages(folder, np.random.default_rng(0))) for folder in (book, output / "grafts-book"))
    return [(page.pixels, page.layout) for page in read]


def test_each_graft_has_a_line_on_its_ink_and_the_page_keeps_its_own(pages):
    (before, old), (after, new) = pages
    darkened = before[..., 1].astype(int) - after[..., 1] > 30
    had, has = ([line.polygon for line in lines_of(layout)] for layout in (old, new))
    added = [polygon for polygon in has if polygon not in had]
    assert [polygon for polygon in has if polygon in had] == had
    assert len(added) > grafts.MOST_MARKS, "so some are corrections"
    assert all(darkened[rasterize([polygon], darkened.shape)].any() for polygon in added)


def test_marks_stand_on_the_sheet_and_clear_of_each_other(pages):
    marks = [region.polygon for region in pages[1][1].regions if region.type == "page-number"]
    assert len(marks) == grafts.MOST_MARKS + 1 and SHEET.contains(shapely.union_all(marks))
    assert shapely.union_all(marks).area == pytest.approx(sum(mark.area for mark in marks))
