"""Made-up words as ink. A vertical script lies on its side, so that it is set like any other and rotated at the end."""

import os
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw, ImageFont

from ocrd_saebin.layout import TOP_TO_BOTTOM

from .scripts import Script

VOCABULARY = 60  # words of a page
FIGURES = "C059-Roman"
SAMPLE_SIZE, BODY = 40, 0.82  # at which a font is measured, and the share of its size that a word is high


@dataclass(frozen=True)
class Word:
    ink: np.ndarray
    top: int  # below the baseline

    @property
    def width(self) -> int:
        return self.ink.shape[1]

    def upside_down(self) -> "Word":
        return Word(self.ink[::-1, ::-1], self.top)


@dataclass(frozen=True)
class Face:
    font: str
    size: float  # pixels


class Vocabulary:
    """`unsteadiness` is 0 for type, and up to 1 for a hand."""

    def __init__(self, rng: Generator, script: Script, unsteadiness: float) -> None:
        self.rng, self.script, self.unsteadiness = rng, script, unsteadiness
        self.vertical = script.direction == TOP_TO_BOTTOM
        self.marked = rng.choice([0, 0.3, 0.9]) if script.stretcher or script.direction else 0.4
        self.texts = [self._text() for _ in range(VOCABULARY)]

    def _text(self) -> str:
        rng, script = self.rng, self.script
        odds = 1 / np.arange(8 if self.vertical else 3, 1000)[: len(script.letters)]
        count = 1 if self.vertical else rng.integers(2, 7 if script.direction or script.marks else 9)
        letters = [str(letter) for letter in rng.choice(list(script.letters), count, p=odds / odds.sum())]
        if script.marks:
            letters = [sign + rng.choice([*script.marks]) if rng.random() < self.marked else sign for sign in letters]
        if script.stretcher and rng.random() < 0.15:
            letters.insert(1, script.stretcher * int(rng.integers(2, 22)))
        if script.direction or script.marks or script.foreign:  # not all their fonts have stops
            return "".join(letters)
        return ("".join(letters).title() if rng.random() < 0.2 else "".join(letters)) + rng.choice([*",.", *[""] * 12])

    def word(self, face: Face) -> Word:
        rng, wobble = self.rng, self.unsteadiness
        word = stamp(self.texts[rng.integers(VOCABULARY)], face.font, round(face.size * self._zoom(face.font)))
        if self.vertical:
            word = Word(np.rot90(word.ink), -word.width // 2)
        if not wobble:
            return word
        stretch = np.exp(wobble * rng.normal(0, [0.28, 0.16] if self.vertical else [0.1, 0.08]))
        size = np.maximum(word.ink.shape[::-1] * stretch, 1).astype(int)
        ink = cv2.resize(word.ink, size.tolist(), interpolation=cv2.INTER_AREA)
        return Word(ink, round(word.top * stretch[1] + wobble * rng.normal(0, 0.06 * face.size)))

    def _zoom(self, font: str) -> float:
        """What makes the font's words as high as those of any other."""
        return BODY * SAMPLE_SIZE / _usual_height(font, "".join(self.script.letters[:21]), self.vertical)


def figures(text: str, face: Face, script: Script) -> Word:
    """Only Latin fonts are sure to have them."""
    return stamp(text, face.font if "e" in script.letters else FIGURES, round(face.size))


@lru_cache(2000)
def stamp(text: str, font: str, size: int) -> Word:
    face = _loaded(font, max(size, 4))
    left, top, right, bottom = map(int, face.getbbox(text, anchor="ls"))
    image = Image.new("L", (max(right - left, 1), max(bottom - top, 1)))
    ImageDraw.Draw(image).text((-left, -top), text, 255, face, anchor="ls")
    left, down, width, height = cv2.boundingRect(ink := np.asarray(image))
    return Word(ink[down : down + height, left : left + width], top + down) if width else Word(ink, top)


@cache
def _usual_height(font: str, letters: str, vertical: bool) -> float:
    samples = list(letters) if vertical else [letters[start::5] for start in range(5)]
    return float(np.mean([stamp(sample, font, SAMPLE_SIZE).ink.shape[vertical] for sample in samples]))


@lru_cache(100)
def _loaded(font: str, size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(_file(font), size)


@cache
def _file(font: str) -> Path:
    folder = Path(os.environ.get("FONTS", "/usr/share/fonts"))
    if not (files := sorted(folder.rglob(f"{font}.[ot]t[cf]"))):
        raise SystemExit(f"{folder}: has no font {font}; `make deps-fonts` installs it")
    return files[0]
