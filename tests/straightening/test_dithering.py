"""Pictures in `straighten --binarize`. The layout is made up, and the binarizer is the bundled one."""

from pathlib import Path

import numpy as np
import pikepdf
import pytest
from commands import call
from PIL import Image, ImageDraw, ImageFont
from shapely import box
from support import save

from ocrd_saebin import Label, Layout, Line, Region, Segmenter, Straightener
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.layout import PICTURE

PAPER = 215
LINES = {"light": (70, 70), "dark": (220, 140), "on paper": (70, 250), "caption": (70, 350)}


def line_at(x, y):
    return Region(Label.TEXT, box(x - 5, y - 3, x + 300, y + 37), lines=(Line(box(x - 5, y - 3, x + 300, y + 37)),))


def letters(name):
    cover = Image.new("L", (600, 420))
    ImageDraw.Draw(cover).text(LINES[name], "harbour and market", 255, ImageFont.load_default(30), stroke_width=0.5)
    return np.asarray(cover) > 127


@pytest.fixture
def scan(monkeypatch):
    """A picture that goes from dark on the left to light on the right, above a part of it that is bare paper."""
    grey = np.random.default_rng(0).normal(PAPER, 3, (420, 600))
    grey[30:230, 40:560] = np.linspace(20, 180, 520)
    for name in LINES:
        grey[letters(name)] = 240 if name == "light" else 20
    *writing, caption = (line_at(*place) for place in LINES.values())
    picture = Region(Label.DECORATION, box(40, 30, 560, 320), type=PICTURE, writing=tuple(writing))
    layout = Layout(600, 420, Region(Label.BACKGROUND, box(0, 0, 600, 420)), [caption, picture], orientation=0.0)
    monkeypatch.setattr(Segmenter, "segment", lambda *_: layout)
    return grey.astype(np.uint8)


def assert_dithered(black):
    shares = black[190:225, 40:560].reshape(35, 5, -1).mean(axis=(0, 2))
    assert shares == pytest.approx([0.9, 0.72, 0.54, 0.36, 0.17], abs=0.08)
    assert not black[240:315, 400:].any()
    for name, (x, y) in LINES.items():
        line = np.s_[y : y + 35, x : x + 295]
        assert f_measure(black[line] != (name == "light"), letters(name)[line]) > 90, name


@pytest.mark.parametrize("polarity", ["dark-on-light", "light-on-dark"])
def test_a_picture_keeps_its_tones_and_all_writing_stays_crisp(scan, polarity):
    straightener = Straightener(binarize=True, polarity=polarity, threads=1)
    (page,) = straightener.straighten(scan if polarity == "dark-on-light" else ~scan)
    assert_dithered(page.pixels == 0)


def test_so_it_does_in_a_pdf(scan, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(Path("scans/a.png"), scan)
    call("straighten scans -o out --binarize --format pdf --threads 1")
    with pikepdf.open("out/scans.pdf") as pdf:
        (image,) = pdf.pages[0].Resources.XObject.values()
        assert image.BitsPerComponent == 1
        assert_dithered(np.asarray(pikepdf.PdfImage(image).as_pil_image().convert("L")) == 0)


def test_a_black_and_white_negative_stays_as_it_is_also_in_its_picture(scan, monkeypatch):
    monkeypatch.setattr("ocrd_saebin.straightening.straightener.needs_inverting", lambda *_: True)
    negative = (scan < 128) * np.uint8(255)
    (page,) = Straightener(binarize=True, threads=1).straighten(negative)
    assert np.array_equal(page.pixels, negative)
