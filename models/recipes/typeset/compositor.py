"""Setting words into lines and blocks."""

from copy import copy
from enum import Enum, auto

import numpy as np
import shapely
from numpy.random import Generator

from ocrd_saebin.layout import RIGHT_TO_LEFT, TOP_TO_BOTTOM, Label, Line, Region
from ocrd_saebin.training.textures import log_uniform

from .scripts import Script
from .sheet import Box, Sheet
from .words import Face, Vocabulary, Word, figures

RUBY_SIZE = 0.45  # of the size of the signs that it stands beside
VERTICAL_ZOOM = 1.4  # their strokes are finer


class Align(Enum):
    START, CENTRE, END, JUSTIFY = auto(), auto(), auto(), auto()


class Compositor:
    """Keeps to one style. Places are in pixels, and `em` is the size of the body type."""

    def __init__(self, rng: Generator, script: Script, by_hand: bool, em: int | None = None) -> None:
        self.rng, self.script, self.by_hand, self.sheet = rng, script, by_hand, Sheet(1, 1)
        self.em = em = em or int(rng.integers(18, 25) * (VERTICAL_ZOOM if script.direction == TOP_TO_BOTTOM else 1))
        self.vocabulary = Vocabulary(rng, script, rng.uniform(0.3, 1) * by_hand)
        self.vertical, self.right_to_left = self.vocabulary.vertical, script.direction == RIGHT_TO_LEFT
        body, display = rng.choice((script.hands if by_hand else script.fonts).split(), 2)
        self.body, self.display = Face(body, em), Face(display, em)
        self.leading = rng.uniform(0.95, 1.25) if rng.random() < 0.5 else rng.uniform(1.2, 1.75)
        self.leading += 0.3 * (script.foreign and bool(script.marks))
        self.space = rng.uniform(0.02, 0.25) if self.right_to_left or by_hand else 0.3
        self.justified, self.indent = rng.random() < 0.75, rng.choice([0, 1, 1, 1.5, 2]) * em
        self.ruby = rng.choice([0, 0.15, 0.45]) * self.vertical  # the share of signs that have it
        if self.vertical:
            self.leading += 0.05 + 0.35 * (self.ruby > 0)
            self.space = rng.uniform(-0.08, 0.15) if by_hand else rng.uniform(0.05, 0.3)
        self.joined = rng.choice([0, 0.3, 0.7]) * (self.vertical and by_hand)  # the share that the brush runs on from
        self.flipped = 0.0  # the share of words that stand on their heads

    def on(self, sheet: Sheet) -> "Compositor":
        other = copy(self)
        other.sheet = sheet
        return other

    def words(self, face: Face, width: float) -> list[Word]:
        """As many as fit, and at least a piece of one."""
        words, used = [], 0.0
        while (word := self.vocabulary.word(face)).width + used <= width or not words:
            word = word.upside_down() if self.rng.random() < self.flipped else word
            words.append(Word(word.ink[:, : max(int(width), 4)], word.top))
            used += max(word.width + self.space * face.size, 2)
        return words

    def number(self, face: Face, digits: int = 3) -> Word:
        return figures(str(int(log_uniform(self.rng, 1, 10**digits))), face, self.script)

    def line(self, words: list[Word], left: float, right: float, y: float, size: float, align: Align) -> Line:
        """The words on the baseline `y`."""
        space = self.space * size
        slack = right - left - sum(word.width + space for word in words) + space
        if align == Align.JUSTIFY and len(words) > 1:
            space, slack = space + slack / (len(words) - 1), 0
        x = left + slack * (0.5 if align == Align.CENTRE else self.right_to_left != (align == Align.END))
        xs = x + np.cumsum([0] + [word.width + space for word in words[:-1]])
        return self.placed(list(zip(words, xs, strict=True)), y, size)

    def placed(self, words: list[tuple[Word, float]], y: float, size: float) -> Line:
        """A line of these words, each at its own x. Its outline steps up and down with them."""
        above, below = (0.4, 0.4) if self.vertical else (0.6, 0.15)
        upper, lower = [], []
        for word, x in words:
            box = self.sheet.press(word.ink, x, y + word.top)
            top = self._ruby(box, size) if self.rng.random() < self.ruby else box.top
            if upper and self.rng.random() < self.joined:
                sway = self.rng.normal(0, 0.15 * size, 2)
                self.sheet.stroke([(box.left - 0.3 * size, y + sway[0]), (box.left + 0.2 * size, y + sway[1])])
            start = max(box.left - 1, upper[-1][0] + 0.1) if upper else box.left - 1
            ends = start, max(box.right + 1, start + 0.1)
            upper += [(end, min(top, y - above * size) - 1) for end in ends]
            lower += [(end, max(box.bottom, y + below * size) + 1) for end in ends]
        return Line(shapely.Polygon(upper + lower[::-1]), shapely.LineString([(upper[0][0], y), (upper[-1][0], y)]))

    def _ruby(self, sign: Box, size: float) -> float:
        """Small signs beside it; returns how far they reach."""
        x, reach = sign.left, sign.top
        for word in self.words(Face(self.body.font, RUBY_SIZE * size), sign.width + 0.3 * size):
            box = self.sheet.press(word.ink, x, sign.top - 0.55 * RUBY_SIZE * size + word.top)
            x, reach = box.right, min(reach, box.top)
        return reach

    def text(self, face: Face, left: float, right: float, y: float, fill: float, align: Align) -> Line:
        """Words over the share `fill` of the measure."""
        return self.line(self.words(face, fill * (right - left)), left, right, y, face.size, align)

    def lines(self, face: Face, box: Box, count: int, align: Align, indent: float = 0) -> list[Line]:
        """So many lines from the top of the box; the last is short, and so are all that are centred."""
        self.flipped = self.rng.choice([0, 0.5, 1]) if self.script.foreign else 0
        lines = []
        for number in range(count):
            inset, full = indent * (number == 0), number < count - 1 and align != Align.CENTRE
            left, right = (box.left, box.right - inset) if self.right_to_left else (box.left + inset, box.right)
            y = box.top + (number * self.leading + (0.5 if self.vertical else 0.8)) * face.size
            fill = self.rng.uniform(0.9 if full else 0.25, 1)
            lines.append(
                self.text(face, left, right, y, fill, align if full or align != Align.JUSTIFY else Align.START)
            )
        return lines

    def block(self, type_: str | None, face: Face, box: Box, count: int, align: Align | None = None) -> float:
        """A region of so many lines, by default in the style of a paragraph; returns where it ends."""
        usual = Align.JUSTIFY if self.justified else Align.START
        self.add(type_, self.lines(face, box, count, align or usual, 0 if align else min(self.indent, box.width / 4)))
        return box.top + count * self.leading * face.size

    def add(self, type_: str | None, lines: list[Line]) -> None:
        outline = shapely.box(*shapely.total_bounds([line.polygon for line in lines]))
        direction = self.script.direction
        self.sheet.regions.append(Region(Label.TEXT, outline, None, type_, tuple(lines), reading_direction=direction))

    def rule(self, left: float, top: float, right: float, bottom: float) -> None:
        self.sheet.rule(Box(left, top, right, bottom), self.rng.choice([1, 1, 2, 3]), self.rng.integers(150, 256))

    def sized(self, face: Face, least: float, most: float) -> Face:
        return Face(face.font, self.em * log_uniform(self.rng, least, most))
