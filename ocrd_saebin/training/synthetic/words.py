"""Fonts, and made-up words as ink. A vertical script lies on its side, so that it can be set like any other."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any, cast

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw, ImageFont

from ...errors import InputError
from ...imaging.pixels import Pixels, resize
from ...layout import TOP_TO_BOTTOM
from ..textures import pick, ramp
from .scripts import PILLOWS_FONT, Script
from .sheet import Sheet

VOCABULARY = 60  # A page repeats this many different words, which spares drawing each anew.
FIGURES_FONT = "C059-Roman"  # This font sets the digits in non-Latin scripts, whose own fonts may have none.
WORD_HEIGHT = 0.82  # Every font is scaled so that its words are this many ems high.
DOT_FIELD = 12  # A dot is drawn in a square of this many pixels, and then reduced.

Case = Callable[[str], str]
AS_IT_IS: Case = str
TITLED: Case = str.title
CAPITALS: Case = str.upper


@dataclass(frozen=True)
class Face:
    font: str
    size: float  # The size of the em in pixels.
    bolder: float = 0  # This many pixels are added around each stroke.
    tracking: float = 0  # This many ems are added between the letters.
    dots: int = 0  # A dot-matrix printer has this many rows of dots to the em.
    case: Case = AS_IT_IS  # It is applied to made-up words, to set them in capitals for instance.


@dataclass(frozen=True)
class Word:
    """The ink of a word. `top` and `left` place it against the start of its baseline."""

    ink: Pixels
    top: int
    left: int = 0

    @property
    def width(self) -> int:
        return self.ink.shape[1]

    def trimmed(self) -> "Word":
        """Return the word without the blank rows and columns around its ink."""
        column, row, width, height = cv2.boundingRect(self.ink)
        return Word(self.ink[row:, column:][: height or 1, : width or 1], self.top + row, self.left + column)

    def paled(self, tone: float) -> "Word":
        """Return the word with the share `tone` of its ink."""
        return replace(self, ink=(self.ink * tone).astype(np.uint8))


class Vocabulary:
    """Makes up words. `unsteadiness` is 0 for type and up to 1 for a hand. The share `punctuated` end in a stop."""

    def __init__(self, rng: Generator, script: Script, unsteadiness: float = 0, punctuated: float = 0.15) -> None:
        self.rng, self.script, self.unsteadiness, self.punctuated = rng, script, unsteadiness, punctuated
        self.vertical = script.direction == TOP_TO_BOTTOM
        self.marked = pick(rng, [0, 0.3, 0.9]) if script.direction else 0.4  # The share of letters with a mark.
        self.texts: list[str] = []

    def word(self, face: Face) -> Word:
        return self.stamped(self.text(), face)

    def stamped(self, text: str, face: Face) -> Word:
        """Return the text as ink, in the size and with the unsteadiness of this vocabulary's words."""
        rng, wobble = self.rng, self.unsteadiness
        size = round(face.size * WORD_HEIGHT / _usual_height(face.font, self.script.letters[:21], self.vertical))
        word = stamp(face.case(text), replace(face, size=size))
        if self.vertical:
            word = Word(np.rot90(word.ink), -word.width // 2)
        if not wobble:
            return word
        stretch = np.exp(wobble * rng.normal(0, [0.28, 0.16] if self.vertical else [0.1, 0.08]))
        shape = np.maximum(word.ink.shape[::-1] * stretch, 1).astype(int)
        ink = cv2.resize(word.ink, shape.tolist(), interpolation=cv2.INTER_AREA)
        return Word(ink, round(word.top * stretch[1] + wobble * rng.normal(0, 0.06 * face.size)))

    def text(self) -> str:
        """Return the letters of a word, with its stop."""
        if len(self.texts) == VOCABULARY:
            return pick(self.rng, self.texts)
        self.texts.append(self._new_text())
        return self.texts[-1]

    def _new_text(self) -> str:
        rng, script = self.rng, self.script
        count = 1 if self.vertical else rng.integers(1, 7 if script.direction or script.marks else 9)
        ranks = _zipf(len(script.letters), 8 if self.vertical else 3).searchsorted(rng.random(count), "right")
        letters = [script.letters[rank] for rank in ranks]
        if script.marks:
            letters = [sign + pick(rng, script.marks) if rng.random() < self.marked else sign for sign in letters]
        if script.stretcher and rng.random() < 0.15:
            letters.insert(1, script.stretcher * int(rng.integers(2, 22)))
        text = "".join(letters)
        if script.is_latin and rng.random() < self.punctuated / 2:
            text = pick(rng, [text.upper(), str(rng.integers(10**count))])
        elif script.stops and rng.random() < 0.2:
            text = text.title()
        return text + pick(rng, script.stops) if script.stops and rng.random() < self.punctuated else text


@lru_cache(2000)
def stamp(text: str, face: Face, x: float = 0, y: float = 0, anchor: str = "ls") -> Word:
    """Return the text as a word, placed as Pillow draws it at (x, y) with this anchor."""
    if (face.tracking or face.dots) and len(text) > 1:
        return _letter_by_letter(text, face)
    if face.dots:
        return _dotted(text, face)
    options: dict[str, Any] = {"anchor": anchor, "start": (x % 1, y % 1), "stroke_filled": True}
    mask, (left, top) = font_of(face).getmask2(text, "L", stroke_width=face.bolder, **options)
    image = Image.new("L", (mask.size[0] or 1, mask.size[1] or 1))
    image.im.paste(mask, (0, 0, *mask.size))
    return Word(np.asarray(image), int(y) + top, int(x) + left).trimmed()


@lru_cache(2000)
def advance(letter: str, face: Face) -> float:
    """Return how many pixels lie between the start of this letter and that of the next."""
    if not face.dots:
        return font_of(face).getlength(letter) + face.tracking * face.size
    return (round(advance(letter, Face(face.font, face.dots))) / face.dots + face.tracking) * face.size


def _letter_by_letter(text: str, face: Face) -> Word:
    letters = [stamp(letter, face) for letter in text]
    starts = np.cumsum([0, *(advance(letter, face) for letter in text[:-1])])
    sheet = Sheet(starts[-1] + 4 * face.size, 3 * face.size)
    for letter, start in zip(letters, starts, strict=True):
        sheet.press(letter.ink, round(face.size) + start + letter.left, round(2 * face.size) + letter.top)
    return Word(sheet.ink, -round(2 * face.size), -round(face.size)).trimmed()


def _dotted(letter: str, face: Face) -> Word:
    """Return the letter with a dot for each pixel of a tiny bitmap of it. A dot's radius is `face.bolder`."""
    bitmap, pitch = Image.new("1", (3 * face.dots, 3 * face.dots)), face.size / face.dots
    ImageDraw.Draw(bitmap).text((face.dots, 2 * face.dots), letter, 1, font_of(Face(face.font, face.dots)), "ls")
    distances = np.hypot(*np.indices((DOT_FIELD, DOT_FIELD)) - (DOT_FIELD - 1) / 2)
    dot = (255 * ramp(DOT_FIELD * face.bolder / pitch - distances)).astype(np.uint8)
    ink = resize(np.kron(np.asarray(bitmap) > 0, dot), round(3 * face.size), round(3 * face.size))
    return Word(ink, -round(2 * face.size), -round(face.size)).trimmed()


@lru_cache(100)
def font_of(face: Face) -> ImageFont.FreeTypeFont:
    if not (font := installed_font(face.font)):
        raise InputError(f"the font {face.font} is not installed; `make deps-fonts` installs it")
    return font.font_variant(size=max(face.size, 4))


@cache
def installed_font(name: str) -> ImageFont.FreeTypeFont | None:
    """Return the font whose file has this stem, or None if it is in none of the system's folders for fonts."""
    if name == PILLOWS_FONT:
        return cast(ImageFont.FreeTypeFont, ImageFont.load_default(10))
    for suffix in (".ttf", ".otf", ".ttc"):
        with suppress(OSError):
            return ImageFont.truetype(name + suffix)
    return None


@cache
def _zipf(count: int, first_rank: int) -> np.ndarray:
    """Return the cumulative probabilities of `count` letters, by Zipf's law."""
    sums = np.cumsum(1 / (np.arange(count) + first_rank))
    return sums / sums[-1]


@cache
def _usual_height(font: str, letters: str, vertical: bool) -> float:
    """Return how many ems the words of these letters measure across their line."""
    samples, face = list(letters) if vertical else [letters[start::5] for start in range(5)], Face(font, 40)
    return float(np.mean([stamp(sample, face).ink.shape[vertical] for sample in samples])) / face.size
