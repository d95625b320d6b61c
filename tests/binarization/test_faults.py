"""Writing that must not be erased, and what must not be taken for writing."""

from functools import partial

import cv2
import numpy as np
import pytest
from drawn_layouts import installed_font
from drawn_pages import LINES, SHAPE, cracked_sheet, halftone, kept_shares, lettering, scanned
from PIL import Image

from ocrd_saebin import Binarizer
from ocrd_saebin.binarization.fill import with_bed_over_fill
from ocrd_saebin.binarization.panels import find_panels
from ocrd_saebin.evaluation.measures import f_measure


@pytest.fixture(scope="module")
def binarize():
    return partial(Binarizer().binarize, dpi=300)


@pytest.mark.parametrize("blur", [1.5, 2.5])
def test_soft_print_keeps_its_letters_and_stops(binarize, blur):
    cover = lettering()
    assert kept_shares(binarize(scanned(1 - 0.75 * cover, blur=blur)), cover > 0.5).min() >= 0.25


@pytest.mark.parametrize("depth", [0.3, 0.45])
def test_faded_lines_between_black_ones_are_kept(binarize, depth):
    black, faded = lettering(LINES[::2], pitch=190, bold=1.2), lettering(LINES[1::2], top=135, pitch=190)
    ink = binarize(scanned(1 - 0.9 * black - depth * faded, blur=1))
    assert ink[faded > 0.5].mean() > 0.93
    assert kept_shares(ink, faded > 0.5).min() > 0.25


@pytest.mark.parametrize("size, bold, period", [(46, 1, 4.5), (90, 3, 2.7)], ids=["matrix printer", "screened heading"])
def test_letters_of_dots_beside_solid_ones_are_kept(binarize, size, bold, period):
    dotted = lettering(LINES[3:5], size, top=330, pitch=2 * size + 10, bold=bold) * halftone(period)
    ink = binarize(scanned(1 - 0.85 * (lettering(LINES[:3], bold=1.2) + dotted)))
    assert ink[dotted > 0.7].mean() > 0.9


@pytest.mark.parametrize(
    "name, text",
    [
        ("NotoSerifDevanagari-Regular.ttf", "पुस्तक नगर कविता भारत "),
        ("NotoSerifHebrew-Regular.ttf", "ילד קטן שתל עץ בגנת הבית "),
    ],
    ids=["devanagari", "hebrew"],
)
def test_a_pale_passage_in_another_script_is_not_taken_for_mirrored(binarize, name, text):
    pale = lettering([3 * text] * 5, top=330, pitch=56, bold=0, font=installed_font(name, 40))
    assert binarize(scanned(1 - 0.85 * lettering(LINES[:3], bold=1.2) - 0.3 * pale))[pale > 0.5].mean() > 0.9


@pytest.mark.parametrize("size, depth", [(160, 0.8), (300, 0.8), (300, 0.55)])
def test_large_numerals_beside_text_are_kept(binarize, size, depth):
    numerals = lettering(["1789"], size, top=0, bold=size / 25)
    ink = binarize(scanned(1 - depth * numerals - 0.8 * lettering(LINES[:2], top=430), blur=1.3))
    assert kept_shares(ink, numerals > 0.5).min() > 0.9


@pytest.mark.parametrize("width", [3, 12, 28])
def test_a_bold_separator_in_the_margin_is_kept(binarize, width):
    separator = np.zeros(SHAPE, bool)
    separator[520 : 520 + width, 50:950] = True
    assert binarize(scanned(1 - 0.8 * np.maximum(lettering(LINES[:3]), separator), blur=1))[separator].mean() > 0.9


@pytest.mark.parametrize("shade, left", [(0.08, 30), (0.35, 30), (0.6, 30), (0.35, 0)])
def test_a_light_heading_stays_light_on_a_solid_band(binarize, shade, left):
    heading, body, band = lettering(LINES[:1], bold=1.5), lettering(LINES[1:], top=170), np.zeros(SHAPE, bool)
    band[20:120, left : SHAPE[1] - left] = True
    ink = binarize(scanned(np.where(band, shade + (1 - shade) * heading, 1 - 0.85 * body)))
    assert ink[heading > 0.9].mean() < 0.02
    assert ink[band & (heading < 0.1)].mean() > 0.97
    assert f_measure(ink[150:], body[150:] > 0.5) > 88


def test_a_dark_sheet_on_a_light_mount_is_no_band():
    assert not list(find_panels(np.pad(cracked_sheet()[0], 400, constant_values=240)))


def test_a_strip_of_scanner_bed_with_a_ragged_edge_is_no_band():
    light, (rows, columns) = 1 - 0.8 * lettering(), np.indices(SHAPE)
    light[columns > 900 + 14 * (rows % 200 > 60)] = 0.1
    assert not list(find_panels(scanned(light)))


@pytest.mark.parametrize("spacing, depth", [(30, 0.15), (55, 0.25)])
def test_a_pale_grid_goes_and_table_lines_stay(binarize, spacing, depth):
    cover, (rows, columns) = lettering(), np.indices(SHAPE)
    grid = (rows % spacing < 2) | (columns % spacing < 2)
    table = ((rows - 20) % 190 < 3) | ((columns - 35) % 925 < 3)
    printed = np.maximum(cover, table)
    ink = binarize(scanned((1 - depth * grid) * (1 - 0.8 * printed)))
    assert ink[grid & (cv2.dilate(printed, np.ones((7, 7))) == 0)].mean() < 0.1
    assert ink[table].mean() > 0.9 and ink[cover > 0.5].mean() > 0.93


def test_a_lone_figure_between_the_lines_of_a_register_is_kept(binarize):
    figures = sum(lettering([text], 36, top=100 + 190 * row, left=712) for row, text in enumerate("351"))
    separators = np.zeros(SHAPE, np.float32)
    separators[:, [*range(695, 698), *range(755, 758), *range(880, 886)]] = 1
    light = 1 - 0.75 * np.maximum(lettering([line[:16] for line in LINES]) + figures, 0.8 * separators)
    light[:, 960:] = 0.05
    ink = binarize(scanned(light, blur=1))
    assert kept_shares(ink, figures > 0.5).min() > 0.8
    assert ink[separators > 0].mean() > 0.8


def test_a_dark_cloth_of_coarse_weave_stays_mostly_white(binarize):
    light = np.pad(1 - 0.6 * lettering(), 400)
    weave = cv2.GaussianBlur(np.random.default_rng(0).normal(size=light.shape), (0, 0), 1)
    bed = np.pad(np.zeros(SHAPE, bool), 400, constant_values=True)
    assert binarize(scanned(np.where(bed, 0.04 + 0.1 * weave, light), paper=120))[bed].mean() < 0.1


def test_a_dark_cracked_sheet_is_read_as_it_is(binarize):
    grey, truth = cracked_sheet()
    assert f_measure(binarize(grey), truth) > 85


def deskewed(plane, angle, fill):
    return np.asarray(Image.fromarray(plane).rotate(angle, Image.Resampling.BILINEAR, expand=True, fillcolor=fill))


@pytest.mark.parametrize("angle, fill, bed", [(3, 215, 40), (-1.5, 255, 90)])
def test_a_scanner_bed_inside_deskewings_fill_is_white(binarize, angle, fill, bed):
    cover = lettering()
    grey = deskewed(scanned(np.pad(1 - 0.8 * cover, bed, constant_values=0.15)), angle, fill)
    sheet, truth = (deskewed(np.pad(np.float32(p), bed), angle, 0) > 0.5 for p in (np.ones(SHAPE), cover))
    ink = binarize(grey)
    assert ink[~sheet].mean() < 0.005
    assert f_measure(ink, truth) > 88


def test_flat_white_paper_around_a_printed_frame_is_no_fill():
    grey = np.uint8(255 - 255 * lettering())
    cv2.rectangle(grey, (45, 30), (955, 610), 0, 12)
    assert with_bed_over_fill(grey) is grey
