"""The plain English page of the demo, the tests and the benchmarks. It needs no installed font.

Many tests hold the bundled models to bounds on these very pixels, so a change here has to be checked against them all.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.random import Generator

from ...imaging.pixels import Mask, Pixels
from ...layout import Label, Layout, Region
from .. import textures
from .compositor import Align, word_starts
from .scripts import PILLOWS_FONT
from .sheet import Box, Sheet
from .words import Face, font_of, stamp

WORDS = """the of and to in that with for his their which from this river town harvest letter winter market bridge
garden merchant journey council church library window morning evening mountain village paper printer history
written carried brought opened found known little great old good many other after before between among""".split()
TABLE_COLUMNS = 5
PAPER = np.array((232, 214, 176), np.float32)
BED = np.array((38, 36, 34), np.float32)


@dataclass(frozen=True)
class SyntheticPage:
    """A page in RGB with its ground truth. The `text` is in reading order."""

    pixels: Pixels
    ink: Mask
    layout: Layout
    text: str


def synthesize(
    seed: int = 0, width: int = 1200, height: int = 1700, columns: int = 2, degradation: float = 1, table: bool = False
) -> SyntheticPage:
    """Return a page on a scanner bed, with a headpiece, a heading, columns, perhaps a table, and a page number."""
    rng, shape = np.random.default_rng(seed), (height, width)
    front, reverse = _Side(rng, width, height, columns, table), _Side(rng, width, height, columns, table=False)
    cover = front.ink / np.float32(255)
    light = textures.blur(1 - 0.8 * cover, 0.6)
    degraded = (light + textures.fade(rng, light, cover)) / 2 * textures.fibres(rng, shape, 0.015)
    degraded *= textures.bleed_through(rng, np.roll(reverse.ink / np.float32(255), height // 150, 0), 0.22)
    water = textures.clouds(rng, shape, height / 3) + 0.15 * textures.clouds(rng, shape, height / 20) - 0.5
    degraded *= 1 - 0.4 * textures.ramp(4 * water) - 0.1 * np.exp(-12 * np.abs(water))
    light = light + degradation * (degraded - light) + 0.008 * rng.standard_normal(shape, np.float32)
    left, top, right, bottom = map(round, (0.04 * width, 0.03 * height, 0.96 * width, 0.97 * height))
    colours = np.broadcast_to(BED, (*shape, 3)).copy()
    colours[top:bottom, left:right] = PAPER * light[top:bottom, left:right, None]
    layout = Layout(width, height, Region(Label.BACKGROUND, shapely.box(left, top, right, bottom)), front.regions)
    return SyntheticPage(np.clip(colours, 0, 255).astype(np.uint8), cover > 0.5, layout, " ".join(front.words))


class _Side(Sheet):
    """One printed side of the leaf."""

    def __init__(self, rng: Generator, width: int, height: int, columns: int, table: bool) -> None:
        super().__init__(width, height)
        self.rng, self.em = rng, (em := max(height // 56, 20))
        self.words: list[str] = []
        left, right, gutter = 0.14 * width, 0.86 * width, 1.5 * em
        top, bottom = 0.2 * height, (0.52 if table else 0.82) * height
        self._headpiece(*map(round, (left, 0.09 * height, right, 0.17 * height)))
        self._block(Box(left, top, right, top + 1), 1.6 * em)
        pitch = (right - left + gutter) / columns
        for start in left + pitch * np.arange(columns):
            self._block(Box(start, top + 3.2 * em, start + pitch - gutter, bottom), em)
        if table:
            self._table(Box(left, bottom + 2.5 * em, right, 0.84 * height))
        self._block(Box(right - 1.2 * em, 0.88 * height, right, 0.88 * height + 1), em, "27")

    def _write(self, text: str, size: float, x: float, y: float, anchor: str) -> None:
        word = stamp(text, Face(PILLOWS_FONT, size, size / 40), x, y, anchor)
        self.press(word.ink, word.left, word.top)
        self.words.append(text)

    def _block(self, box: Box, size: float, number: str = "") -> None:
        """Fill the box with justified lines of words, or set just this number."""
        length, tops = font_of(Face(PILLOWS_FONT, size)).getlength, np.arange(box.top, box.bottom, 1.25 * size)
        for y in tops:
            words = [number or str(self.rng.choice(WORDS))]
            for candidate in [] if number else self.rng.choice(WORDS, 30):
                if length(" ".join([*words, candidate])) < box.width:
                    words.append(str(candidate))
            widths = list(map(length, words))
            end = min(box.right, box.left + sum(widths) + 0.6 * size * (len(words) - 1))  # This limits the spaces.
            for word, x in zip(words, word_starts(widths, box.left, end, 0, Align.JUSTIFY), strict=True):
                self._write(word, size, x, y, "la")
        if len(tops):
            self.regions.append(Region(Label.TEXT, shapely.box(*map(round, box.above(tops[-1] + 1.25 * size)))))

    def _table(self, box: Box) -> None:
        """Set a row of heads, and then rows of a word and its figures, with rules between the columns."""
        xs = np.linspace(box.left, box.right, TABLE_COLUMNS + 1)
        ys, pen = np.linspace(box.top, box.bottom, int(box.height / (1.7 * self.em)) + 1), max(2, self.em // 12)
        for x in xs.astype(int):
            self.area(Box(x - (pen - 1) // 2, box.top, x + pen // 2 + 1, box.bottom + 1))[:] = 255
        for y in ys[[0, 1, -1]].astype(int):
            self.area(Box(box.left, y - (pen - 1) // 2, box.right + 1, y + pen // 2 + 1))[:] = 255
        for row, y in enumerate((ys[:-1] + ys[1:]) / 2):
            for column, x in enumerate((xs[:-1] + xs[1:]) / 2):
                entry = self.rng.integers(10, 10_000) if row and column else self.rng.choice(WORDS[13:])
                self._write(str(entry), self.em, x, y, "mm")
        self.regions.append(Region(Label.TEXT, shapely.box(*map(round, box))))

    def _headpiece(self, left: int, top: int, right: int, bottom: int) -> None:
        """Draw symmetrical scrolls in a frame, like a woodcut."""
        field = textures.clouds(self.rng, (bottom - top, (right - left) // 2), self.em)
        scrolls, pen = np.sin(7 * np.hstack([field, field[:, ::-1]])) > 0, max(2, self.em // 8)
        self.area(frame := Box(left, top, right + 1, bottom + 1))[:] = 255
        inner = self.area(frame.inset(pen))
        inner[:] = 255 * scrolls[pen:, pen:][: len(inner), : inner.shape[1]]
        self.regions.append(Region(Label.DECORATION, shapely.box(left, top, right, bottom)))
