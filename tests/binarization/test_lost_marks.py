"""Marks that a binarizer is prone to lose or to keep wrongly, on drawn pages."""

from functools import partial

import cv2
import numpy as np
import pytest
from drawn_layouts import installed_font
from drawn_pages import LINES, SHAPE, kept_shares, lettering, scanned
from PIL import Image, ImageDraw

from ocrd_saebin import Binarizer

MARKED = {
    "NotoNaskhArabic-Regular.ttf": "بِنْتٌ تَجْنِي ثَمَرَ شَجَرَةِ خَوْخٍ قُرْبَ بَيْتٍ ضَيِّقٍ",
    "NotoSerifHebrew-Regular.ttf": "יֶלֶד קָטָן שָׁתַל עֵץ תַּפּוּחִים בְּגִנַּת הַבַּיִת",
    "NotoSansSyriac-Regular.ttf": "ܟܬܵܒܼܵܐ ܕܡܲܠܦܵܢܹ̈ܐ ܘܬܲܠܡܝܼܕܹ̈ܐ ܒܩܪܝܼܬܼܵܐ",
}


@pytest.fixture(scope="module")
def binarize():
    return partial(Binarizer().binarize, dpi=300)


def roman(lines=LINES, top=40):
    """Type with serifs, which tell its direction. Mirrored grotesque is mostly kept, being in doubt."""
    return lettering(lines, top=top, bold=0, font=installed_font("NotoSerif-Bold.ttf", 46))


def upright_rules(*spans):
    rules = np.zeros(SHAPE, np.float32)
    for left, width in spans:
        rules[:, left : left + width] = 1
    return rules


@pytest.mark.parametrize("depth, blur", [(0.75, 1.8), (0.5, 1.2), (0.4, 1.6)])
def test_lone_figures_in_the_last_column_of_a_register_are_kept(binarize, depth, blur):
    figures = sum(lettering([text], 40, top=40 + 150 * row, left=870) for row, text in enumerate("3529"))
    rules = upright_rules((740, 3), (830, 12), (847, 4), (925, 3))
    light = 1 - 0.8 * lettering([line[:18] for line in LINES], bold=1.2) - 0.75 * rules - depth * figures
    light[:, 950:] = 0.05
    assert kept_shares(binarize(scanned(light, blur=blur)), figures > 0.5).min() > 0.7


@pytest.mark.parametrize("spans", [[(760, 14)], [(760, 12), (777, 4)], [(760, 7), (772, 7)]])
def test_bold_and_double_rules_from_top_to_bottom_are_kept(binarize, spans):
    rules = upright_rules(*spans)
    light = 1 - 0.75 * np.maximum(lettering([line[:18] for line in LINES]), rules)
    assert binarize(scanned(light, blur=1.3))[rules > 0].mean() > 0.9


def test_large_bold_figures_stand_and_the_bleed_through_under_them_goes(binarize):
    figures, reverse = lettering(["1785"], 260, top=150, left=200, bold=11), np.fliplr(roman())
    ink = binarize(scanned((1 - 0.8 * figures) * (1 - 0.3 * cv2.GaussianBlur(reverse, (0, 0), 1.2)), blur=1))
    assert kept_shares(ink, figures > 0.5).min() > 0.95
    assert ink[(reverse > 0.5) & (cv2.dilate(figures, np.ones((9, 9))) == 0)].mean() < 0.1


@pytest.mark.parametrize("depth", [0.35, 0.5])
def test_sharp_mirrored_type_in_a_margin_is_paper(binarize, depth):
    front, reverse = lettering(LINES[:3], bold=1.2), np.fliplr(roman(LINES[3:], top=340))
    ink = binarize(scanned((1 - 0.85 * front) * (1 - depth * reverse), blur=1))
    assert ink[front > 0.5].mean() > 0.95 and ink[reverse > 0.5].mean() < 0.1


@pytest.mark.parametrize("depth", [0.35, 0.5])
@pytest.mark.parametrize("face", [roman, partial(lettering, bold=1.2)], ids=["roman", "grotesque"])
def test_type_as_pale_that_is_not_mirrored_is_kept(binarize, face, depth):
    front, pale = lettering(LINES[:3], bold=1.2), face(LINES[3:], top=340)
    assert binarize(scanned((1 - 0.85 * front) * (1 - depth * pale), blur=1))[pale > 0.5].mean() > 0.95


@pytest.mark.parametrize("space", [14, 22, 36])
def test_the_leaders_of_a_contents_page_are_kept(binarize, space):
    titles, leaders = lettering([line[:12] for line in LINES]), np.zeros(SHAPE, np.float32)
    for row in np.flatnonzero(np.diff(lettering(["x"] * len(LINES)).max(axis=1) > 0.5))[1::2]:
        for column in range(420, 900, space):
            cv2.circle(leaders, (column, int(row) - 2), 3, 1, cv2.FILLED)
    ink = binarize(scanned(1 - 0.8 * np.maximum(titles, leaders), blur=1))
    assert (kept_shares(ink, leaders > 0.5) > 0.5).mean() > 0.9


@pytest.mark.parametrize("quarters", [1, 3])
def test_a_pale_note_that_runs_up_or_down_the_margin_is_kept(binarize, quarters):
    front, note = lettering([line[:22] for line in LINES], bold=1.2), np.zeros(SHAPE, np.float32)
    serif = lettering(LINES[:3], pitch=60, bold=0, font=installed_font("DejaVuSerif.ttf", 34))
    note[:, 700:940] = np.rot90(serif[:240, :640], quarters)
    assert binarize(scanned(1 - 0.85 * front - 0.3 * note))[note > 0.5].mean() > 0.9


def test_light_writing_on_a_photograph_can_be_read(binarize):
    caption, (rows, columns) = lettering(LINES[3:], top=340, bold=0), np.indices(SHAPE)
    photograph = 0.3 + 0.15 * np.sin(columns / 60) * np.cos(rows / 45)
    ink = binarize(
        scanned(np.where(rows > 310, photograph + (1 - photograph) * caption, 1 - 0.85 * lettering(LINES[:3])))
    )
    around = (cv2.dilate(caption, np.ones((9, 9))) > 0.5) & (caption == 0)
    assert ink[caption > 0.9].mean() < 0.1 and ink[around].mean() > 0.9


def test_first_letters_in_a_dark_gutter_are_kept(binarize):
    cover, from_fold = lettering(left=70, bold=1.2), np.abs(np.arange(SHAPE[1]) - 45)
    ink = binarize(scanned((1 - 0.75 * cover) * (1 - 0.93 * np.exp(-((from_fold / 65) ** 1.5))), blur=1))
    assert kept_shares(ink, cover > 0.5).min() > 0.5 and ink[:, 30:60].mean() < 0.05


@pytest.mark.parametrize("name", MARKED)
def test_soft_print_in_other_scripts_keeps_its_marks(binarize, name):
    image, font = Image.new("L", SHAPE[::-1]), installed_font(name, 52)
    for top in range(20, 560, 115):
        ImageDraw.Draw(image).text((30 + top // 9, top), MARKED[name], 255, font)
    cover = np.asarray(image, np.float32) / 255
    assert (kept_shares(binarize(scanned(1 - 0.8 * cover, blur=1.6)), cover > 0.5) < 0.25).mean() < 0.02
