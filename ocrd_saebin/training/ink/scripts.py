"""Made-up writing in more scripts than a network can learn by heart, and with a brush in columns."""

import sys
import unicodedata
from functools import cache

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw, ImageFont

from ...imaging.pixels import Floats, Pixels
from ..textures import clouds, log_uniform
from .crops import random_square
from .typeset import installed_font, pillows_font

SPECIMENS, SPECIMEN_SIDE, SIZES = 900, 512, (18, 80)  # the last in pixels to the em
BRUSHED = 0.4  # the share of the specimens
TREMBLE, BOLDEST = 0.05, 0.04  # ems
SLANT = 0.25  # the spread of the shear
# Fonts that are not installed are left out. So are Bengali, Ethiopic, Khmer and Myanmar, for tests to meet.
BRUSHES = (
    *("KouzanBrushFontSousyo.ttf", "kouzan-mouhitsu.ttf", "kouzan-mouhitsu-gyosho.ttf", "aoyagi-soseki.ttf"),
    *("KleeOne-SemiBold.ttf", "ipaexm.ttf"),
)
BRUSH_SIGNS = [*map(chr, range(ord("ぁ"), ord("ん"))), *"一二三十寸分人大小山川日月年車事書間門高長道語経義理"]
NOTO_SCRIPTS = """Arabic Armenian Avestan Balinese Brahmi Buginese Cham Cherokee Deseret Georgian Glagolitic Gujarati
Gurmukhi Hebrew Javanese Kannada Kharoshthi Lao Limbu Malayalam Mandaic Manichaean Modi Mongolian Newa Oriya Osmanya
Runic Samaritan Shavian Sogdian Sundanese Syriac Tagalog Thaana Tifinagh Vai Yi""".split()
FONTS = {
    **{f"NotoSans{script}-Regular.ttf": script for script in NOTO_SCRIPTS},
    **dict.fromkeys(
        ("Amiri-Regular.ttf", "Amiri-Slanted.ttf", "Lateef-Regular.ttf", "Scheherazade-Bold.ttf"), "Arabic"
    ),
}

Face = tuple[ImageFont.FreeTypeFont, list[str]]


def window(rng: Generator, side: int) -> Floats:
    """How much of each pixel the writing covers."""
    return random_square(rng, _specimen(int(rng.integers(SPECIMENS))), side) / np.float32(255)


@cache
def _specimen(number: int) -> Pixels:
    rng = np.random.default_rng(number)
    size, in_columns = log_uniform(rng, *SIZES), rng.random() < BRUSHED
    faces = _brushes() if in_columns and _brushes() else _typefaces()
    face, signs = faces[rng.integers(len(faces))]
    font, cover = face.font_variant(size=size), Image.new("L", (SPECIMEN_SIDE, SPECIMEN_SIDE))
    draw, bolder = ImageDraw.Draw(cover), round(size * max(rng.uniform(-BOLDEST, BOLDEST), 0))
    for across in np.arange(0, SPECIMEN_SIDE, size * rng.uniform(1.1, 2.4)):
        along = rng.uniform(-size, 0)
        while along < SPECIMEN_SIDE:
            word = "".join(rng.choice(signs, 1 if in_columns else rng.integers(1, 7)))
            draw.text((across, along) if in_columns else (along, across), word, 255, font, stroke_width=bolder)
            along += size * rng.uniform(0.7, 1.15) if in_columns else font.getlength(word) + 0.35 * size
    return _as_if_written(rng, np.asarray(cover), size)


def _as_if_written(rng: Generator, cover: Pixels, size: float) -> Pixels:
    rows, columns = np.indices(cover.shape, np.float32)
    across, down = np.float32(rng.uniform(0, TREMBLE) * size) * np.stack(
        [clouds(rng, cover.shape, size / 2) for _ in "xy"]
    )
    across += rng.normal(0, SLANT) * rows
    return cv2.remap(cover, columns + across, rows + down, cv2.INTER_LINEAR, borderMode=cv2.BORDER_WRAP)


@cache
def _brushes() -> list[Face]:
    return [(font, BRUSH_SIGNS) for name in BRUSHES if (font := installed_font(name))]


@cache
def _typefaces() -> list[Face]:
    letters = [sign for sign in map(chr, range(sys.maxunicode // 8)) if unicodedata.category(sign) in ("Lo", "Ll")]
    faces = [(pillows_font(), letters[:26])]
    for name, script in FONTS.items():
        if font := installed_font(name):
            faces.append(
                (font, [sign for sign in letters if unicodedata.name(sign, "").startswith(script.upper())][:40])
            )
    return faces
