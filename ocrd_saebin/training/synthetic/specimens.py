"""Squares of made-up writing for the binarizer's augmentations, in those of the fonts that are installed.

Each function returns a *cover*: the share of each pixel that ink covers, from 0 to 1.
"""

from dataclasses import replace
from functools import cache
from string import digits

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.masks import square
from ...imaging.pixels import Floats
from ..textures import log_uniform, pick, waver
from . import scripts
from .scripts import Script
from .sheet import Sheet
from .words import Face, Vocabulary, installed_font, stamp

TEXT_SIZES = 16, 76  # The range of text type, in pixels to the em.
LARGE_SIZES = 60, 480  # The range of display type, in pixels to the em.
PUNCTUATED = 0.55  # The share of words with a stop. It is high, since small marks are the first to be erased.

Fonts = list[tuple[Script, str]]


def in_type(rng: Generator, side: int, kind: str = "any", one_font: bool = False) -> tuple[Floats, Floats]:
    """Return the cover of lines of type, and a tone from 0 to 1 that changes between lines or words.

    `kind` is "any", "latin" or "grotesque". With `one_font`, no Latin line shows which way round the others are.
    """
    fonts, size = _fonts(kind), log_uniform(rng, *TEXT_SIZES)
    large = 0.6 * (not one_font and rng.random() < 0.45)
    return _lines(rng, side, [pick(rng, fonts)] if one_font else fonts, size, rng.uniform(1.1, 1.9), large=large)


def by_hand(rng: Generator, side: int) -> Floats:
    """Return the cover of slanted, unsteady writing in one of a hundred scripts, or of columns from a brush."""
    script, font = pick(rng, _fonts("brush" if rng.random() < 0.4 else "rare"))
    size = log_uniform(rng, 18, 80)
    cover, _ = _lines(rng, side, [(script, font)], size, rng.uniform(1.1, 2.4), max(rng.uniform(-0.04, 0.04), 0))
    upright = np.rot90(cover, -1) if script is scripts.JAPANESE else cover
    return waver(rng, upright, rng.uniform(0, 0.05) * size, size / 2, rng.normal(0, 0.25))


def figure(rng: Generator) -> Floats:
    """Return the cover of a short number, or sometimes of a short word. Half of them lean and waver."""
    is_number, size = rng.random() < 0.85, log_uniform(rng, 20, 90)
    script, font = pick(rng, _fonts("latin" if is_number else "any"))
    text = "".join(pick(rng, digits if is_number else script.letters) for _ in range(pick(rng, [1, 1, 1, 2, 3])))
    cover = np.pad(stamp(text, Face(font, size, size * max(rng.uniform(-0.06, 0.08), 0))).ink, 2) / np.float32(255)
    if rng.random() < 0.5:
        return cover
    height = len(cover)
    return waver(rng, np.pad(cover, ((2,), (height // 3,))), 0.025 * height, height / 2, rng.uniform(0, 0.5))


def _lines(
    rng: Generator, side: int, fonts: Fonts, size: float, leading: float, bolder: float = 0, large: float = 0
) -> tuple[Floats, Floats]:
    """Return the cover and the tone of lines that run over all edges. The share `large` of them is display type."""
    cover, paleness, by_line, y = Sheet(side, side), Sheet(side, side), rng.random() < 0.5, 0.0
    while y < side:
        script, font = pick(rng, fonts)
        face, pitch = Face(font, size, bolder * size), leading * size
        if rng.random() < large:
            pitch = rng.uniform(*LARGE_SIZES)
            face = Face(font, pitch, pitch * rng.uniform(0, 0.04))
        vocabulary, pale = Vocabulary(rng, script, punctuated=PUNCTUATED), _paleness(rng)
        x, y = -rng.uniform(0, face.size), y + pitch if y else rng.uniform(0, pitch)
        while x < side:
            word, pale = vocabulary.word(face), pale if by_line else _paleness(rng)
            cover.press(word.ink, x, y + word.top)
            paleness.press((word.ink > 0) * pale, x, y + word.top)
            space = rng.uniform(-0.1, 0.3) if vocabulary.vertical else 0.35
            x += word.width + face.size * (space if rng.random() < 0.85 else rng.uniform(1, 6))
    return cover.ink / np.float32(255), 1 - cv2.dilate(paleness.ink, square(7)) / np.float32(255)


def _paleness(rng: Generator) -> np.uint8:
    return np.uint8(0 if rng.random() < 0.45 else rng.integers(155, 256))


@cache
def _fonts(kind: str) -> Fonts:
    """Return the installed fonts of this kind, each with its script, and Pillow's own font."""
    others = [scripts.ARABIC, scripts.PERSIAN, scripts.HEBREW, scripts.GREEK, scripts.CYRILLIC, scripts.DEVANAGARI]
    serifs = [scripts.foreign(name, "Serif") for name in ("Armenian", "Georgian", "Tamil", "Telugu", "Thai")]
    of_kind = {
        "latin": [scripts.LATIN],
        "grotesque": [replace(scripts.LATIN, fonts=scripts.GROTESQUES)],
        "any": [scripts.LATIN, *others, *serifs, scripts.TIBETAN, scripts.foreign("Syriac"), scripts.foreign("Thai")],
        "rare": [scripts.ARABIC, scripts.HEBREW, *map(scripts.foreign, scripts.FOREIGN)],
        "brush": [scripts.JAPANESE],
    }[kind]
    names = [(script, f"{script.fonts} {script.hands if kind in ('rare', 'brush') else ''}") for script in of_kind]
    found = [(script, font) for script, fonts in names for font in sorted({*fonts.split()}) if installed_font(font)]
    return [(scripts.PLAIN_LATIN, scripts.PILLOWS_FONT), *found]
