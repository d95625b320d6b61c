"""Pictures, captions and formulas are checked against the ink, in Pillow's own font."""

from functools import cache

import cv2
import numpy as np
import pytest
import shapely

from ocrd_saebin.imaging.masks import grown
from ocrd_saebin.layout import CAPTION, FORMULA, PICTURE, Label
from ocrd_saebin.segmentation.regions.patches import rasterize
from ocrd_saebin.training.synthetic import articles, figures, ornaments, photographs
from ocrd_saebin.training.synthetic.compositor import Compositor
from ocrd_saebin.training.synthetic.maths import formula
from ocrd_saebin.training.synthetic.scripts import PLAIN_LATIN
from ocrd_saebin.training.synthetic.sheet import Sheet

PANELS = list(dict.fromkeys([*figures.SCIENTIFIC, *figures.POPULAR]))


def compositor_of(seed):
    return Compositor(np.random.default_rng(seed), PLAIN_LATIN, by_hand=False, em=12).on(Sheet(420, 320))


def page(kind, seed):
    kind(compositor := compositor_of(seed))
    return compositor.sheet


@cache
def sheets():
    return [page(kind, seed) for kind in (articles.article, articles.magazine) for seed in range(6)]


def inked_bounds(sheet):
    left, top, width, height = cv2.boundingRect(sheet.ink)
    return left, top, left + width, top + height


def test_all_ink_of_an_article_is_labelled():
    assert {PICTURE, CAPTION, FORMULA} <= {region.type for sheet in sheets() for region in sheet.regions}
    for sheet in sheets():
        labelled = rasterize([*(region.polygon for region in sheet.regions), *sheet.separators], sheet.ink.shape)
        assert grown(labelled, 3)[sheet.ink > 127].mean() > 0.99


def test_no_running_text_or_caption_reaches_into_a_picture_or_a_formula():
    for sheet in sheets():
        wholes = shapely.union_all([each.polygon for each in sheet.regions if each.type in (PICTURE, FORMULA)])
        for line in (line for region in sheet.regions if region.type for line in region.lines):
            assert line.polygon.intersection(wholes).area < 0.1 * line.polygon.area


def test_a_seed_gives_the_same_page_again():
    assert np.array_equal(page(articles.article, 3).ink, sheets()[3].ink)


@pytest.mark.parametrize("kind", PANELS)
def test_a_figure_is_one_tight_picture_that_holds_its_lines(kind):
    for compositor in map(compositor_of, range(3)):
        figures.figure(compositor, (sheet := compositor.sheet).box.inset(10), [kind])
        picture, *texts = sheet.regions
        assert (picture.label, picture.type) == (Label.DECORATION, PICTURE)
        assert picture.polygon.bounds == pytest.approx(inked_bounds(sheet), abs=4)
        assert texts or kind is not figures.chart
        for line in (line for text in texts for line in text.lines):
            assert picture.polygon.contains(line.polygon.centroid) and np.ptp(sheet.area(line.polygon.bounds)) > 40


def test_a_formula_has_no_lines_and_includes_its_number():
    for compositor in map(compositor_of, range(5)):
        formula(compositor, (sheet := compositor.sheet).box.inset(10), "(12)")
        (region,) = sheet.regions
        assert (region.label, region.type, region.lines) == (Label.TEXT, FORMULA, ())
        assert region.polygon.bounds == pytest.approx(inked_bounds(sheet), abs=4)
        assert region.polygon.bounds[2] == pytest.approx(410, abs=3)


def test_an_ornament_is_no_picture():
    ornaments.finials(compositor := compositor_of(0), compositor.sheet.box)
    assert {region.type for region in compositor.sheet.regions} == {None}


def test_the_colours_of_a_picture_come_back_on_the_image():
    sheet, rgb = Sheet(50, 40), np.random.default_rng(0).integers(256, size=(20, 30, 3), dtype=np.uint8)
    sheet.paint(rgb, 5, 10)
    assert np.array_equal(sheet.coloured(np.dstack([~sheet.ink] * 3))[10:30, 5:35], rgb)


def test_clouds_stand_in_where_no_photograph_is_installed(monkeypatch):
    monkeypatch.setattr(photographs, "installed_photographs", list)
    pixels = photographs.photograph(np.random.default_rng(0), 60, 90)
    assert pixels.shape == (60, 90, 3) and pixels[..., 0].std() > 10
