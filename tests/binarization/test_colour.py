"""Coloured writing is ink, and tints are paper."""

from functools import partial

import cv2
import numpy as np
import pytest
from drawn_pages import LINES, SHAPE, kept_shares, lettering, scanned
from PIL import Image

from ocrd_saebin import Binarizer
from ocrd_saebin.imaging.masks import grown
from ocrd_saebin.imaging.pixels import to_grey
from ocrd_saebin.networks.hue import hue_against_paper

RED, BLUE, VIOLET, GREEN = (0.8, 0.2, 0.25), (0.15, 0.25, 0.7), (0.5, 0.25, 0.7), (0.15, 0.55, 0.3)
WHITE, YELLOWED = (1, 1, 1), (1, 0.93, 0.76)
TYPE = lettering([2 * line for line in 2 * LINES], size=34, top=20, pitch=50)


@pytest.fixture(scope="module")
def binarize():
    return partial(Binarizer().binarize, dpi=300)


def in_colour(light, *dyes, paper=WHITE):
    """Return the scan of a page with this light, under dyes that each have a density and a colour."""
    light = light[..., None] * paper
    for density, colour in dyes:
        light = light * (1 - density[..., None] * np.subtract(1, colour))
    return scanned(light, paper=240)


def signature():
    time = np.linspace(0, 1, 900)
    points = np.column_stack([150 + 650 * time + 45 * np.cos(50 * time), 330 + (130 - 90 * time) * np.sin(50 * time)])
    return cv2.polylines(np.zeros(SHAPE, np.uint8), [np.int32(points)], False, 255, 3, cv2.LINE_AA) / 255


def stamp():
    cover = lettering(["RECEIVED", "12 MAY 1931"], size=60, top=240, pitch=85, left=320, bold=2).copy()
    for radius, width in ((260, 9), (225, 3)):
        cv2.circle(cover, (500, 320), radius, 1, width)
    return cv2.warpAffine(cover, cv2.getRotationMatrix2D((500, 320), 25, 1), SHAPE[::-1])


@pytest.mark.parametrize(
    "draw, colour, paper, name",
    [
        (signature, BLUE, WHITE, "page.jpg"),
        (signature, GREEN, YELLOWED, "page.png"),
        (stamp, RED, WHITE, "page.jpg"),
        (stamp, VIOLET, YELLOWED, "page.png"),
    ],
)
def test_coloured_writing_across_type_is_kept_with_the_type(binarize, tmp_path, draw, colour, paper, name):
    cover = draw()
    mottle = cv2.resize(np.random.default_rng(0).uniform(0.6, 0.95, (32, 50)), SHAPE[::-1])
    Image.fromarray(in_colour(1 - 0.85 * TYPE, (cover * mottle, colour), paper=paper)).save(tmp_path / name)
    ink = binarize(tmp_path / name)
    assert ink[(cover > 0.5) & (TYPE < 0.1)].mean() > 0.9
    assert kept_shares(ink, TYPE > 0.5).min() > 0.5
    assert ink[~grown(cover + TYPE > 0.1, 5)].mean() < 0.001


def tints():
    rows, columns = np.indices(SHAPE)
    return {
        "bleed-through": (0.25 * cv2.GaussianBlur(np.fliplr(lettering(bold=1.5)), (0, 0), 2), RED),
        "highlighter": (1.0 * ((rows % 150 > 20) & (rows % 150 < 62) & (abs(columns - 500) < 300)), (1, 0.6, 0.8)),
        "ruling": (0.3 * ((rows % 50 < 2) | (columns % 50 < 2)), BLUE),
        "stain": (0.4 * cv2.GaussianBlur(1.0 * (np.hypot(rows - 300, columns - 400) < 110), (0, 0), 4), VIOLET),
    }


@pytest.mark.parametrize("name", tints())
def test_a_tint_is_paper_and_the_type_on_it_is_kept(binarize, name):
    """Of a grid, a few stubs stay beside the letters, as in grey."""
    density, _ = dye = tints()[name]
    ink = binarize(in_colour(1 - 0.85 * TYPE, dye))
    assert ink[(density > density.max() / 2) & ~grown(TYPE > 0.1, 5)].mean() < (0.05 if name == "ruling" else 0.02)
    assert kept_shares(ink, TYPE > 0.5).min() > 0.5


@pytest.mark.parametrize("form", [np.asarray, to_grey], ids=["colour", "grey"])
@pytest.mark.parametrize("colour", [(0.82, 0.93, 0.82), (0.8, 0.88, 0.97)], ids=["green", "blue"])
def test_the_ends_of_the_stripes_of_listing_paper_are_no_blots(binarize, colour, form):
    rows, columns = np.indices(SHAPE)
    stripes = ((rows - 60) % 300 < 150) & (abs(columns - 500) < 450)
    faint = lettering([line[:28].upper() for line in 2 * LINES], size=32, top=65, pitch=50, left=220, bold=0)
    ink = binarize(form(in_colour(1 - 0.25 * faint, (1.0 * stripes, colour))))
    assert not ink[~grown(faint > 0.1, 9)].any()
    assert ink[faint > 0.5].mean() > 0.9


def test_a_grey_scan_gives_the_same_ink_when_it_is_saved_in_rgb(binarize):
    grey = scanned(1 - 0.6 * TYPE)
    assert np.array_equal(binarize(np.dstack([grey] * 3)), binarize(grey))


@pytest.mark.parametrize("paper", [WHITE, YELLOWED, (0.7, 0.85, 1)])
def test_only_coloured_ink_has_a_hue_whatever_the_paper(paper):
    def hue_of(colour):
        return np.median(hue_against_paper(in_colour(np.ones(SHAPE), (bold, colour), paper=paper), SHAPE)[bold > 0.99])

    bold = lettering(bold=2)
    assert [hue_of(colour) for colour in [(0.2, 0.2, 0.2), (0.6, 0.5, 0.35)]] == [0, 0]
    assert min(map(hue_of, [RED, BLUE, VIOLET, GREEN])) > 25


@pytest.mark.parametrize("shape", [(1, 1), (1, 7), (5, 2), (33, 47)])
def test_a_tiny_colour_image_is_binarized(binarize, shape):
    assert binarize(np.random.default_rng(0).integers(0, 256, (*shape, 3), np.uint8)).shape == shape
