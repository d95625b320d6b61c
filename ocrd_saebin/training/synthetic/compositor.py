"""Setting words into lines and blocks."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from enum import Enum, auto

import numpy as np
import shapely
from numpy.random import Generator

from ...layout import RIGHT_TO_LEFT, TOP_TO_BOTTOM, Cell, Label, Line, Region, Table
from ..textures import log_uniform, pick
from .scripts import Script
from .sheet import Box, Sheet
from .words import FIGURES_FONT, Face, Vocabulary, Word, stamp

RUBY_SIZE = 0.45  # Ruby, the small reading aids beside Japanese signs, has this share of their size.
VERTICAL_ZOOM = 1.4  # Vertical scripts are set this much larger, since their strokes are finer.
TRIES = 6  # If this many words in a row are too long for a line, the last one is cut.
SPACED_OUT = 0.25  # This many ems are added between the letters of a stressed word.


class Align(Enum):
    LEFT, CENTRE, RIGHT, JUSTIFY = auto(), auto(), auto(), auto()


def word_starts(widths: Sequence[float], left: float, right: float, space: float, align: Align) -> np.ndarray:
    """Return the x of each word of a line. A justified line has whatever spaces fill it."""
    gaps, free = len(widths) - 1, right - left - sum(widths)
    space = free / gaps if align == Align.JUSTIFY and gaps else space
    indent = (free - gaps * space) * {Align.CENTRE: 0.5, Align.RIGHT: 1}.get(align, 0)
    return left + indent + np.cumsum([0, *widths[:-1]]) + space * np.arange(len(widths))


class Compositor:
    """Sets writing on its `sheet`, in one random style. Places are in pixels, and `em` is the size of the body type."""

    def __init__(self, rng: Generator, script: Script, by_hand: bool, em: int | None = None) -> None:
        self.rng, self.script, self.sheet = rng, script, Sheet(1, 1)
        self.vertical, self.right_to_left = script.direction == TOP_TO_BOTTOM, script.direction == RIGHT_TO_LEFT
        self.em = em = em or int(rng.integers(18, 25) * (VERTICAL_ZOOM if self.vertical else 1))
        self.vocabulary = Vocabulary(rng, script, rng.uniform(0.3, 1) * by_hand)
        fonts = (script.hands if by_hand else script.fonts).split()
        self.body, self.display = Face(pick(rng, fonts), em), Face(pick(rng, script.titles.split() or fonts), em)
        self.leading = rng.uniform(0.95, 1.25) if rng.random() < 0.5 else rng.uniform(1.2, 1.75)
        self.leading += 0.3 * (script.foreign and bool(script.marks))
        self.space = rng.uniform(*(0.02, 0.25) if by_hand else (0.15, 0.42) if self.right_to_left else script.spaces)
        self.least_fill = 0.9  # The words of a full line take at least about this share of it, before it is justified.
        self.spaced_out = 0.0  # The share of words that are stressed by spacing their letters.
        self.justified, self.indent = rng.random() < 0.75, pick(rng, [0, 1, 1, 1.5, 2]) * em
        self.ruby = pick(rng, [0, 0.15, 0.45]) * self.vertical  # The share of signs that have ruby.
        self.joined = pick(rng, [0, 0.3, 0.7]) * (self.vertical and by_hand)  # The share of signs that a stroke joins.
        if self.vertical:
            self.leading += 0.05 + 0.35 * (self.ruby > 0)
            self.space = rng.uniform(-0.08, 0.15) if by_hand else rng.uniform(0.05, 0.3)

    def on(self, sheet: Sheet) -> "Compositor":
        """Return a compositor of the same style for another sheet."""
        other = copy(self)
        other.sheet = sheet
        return other

    def spaced(self, space: float) -> "Compositor":
        """Return a compositor for the same sheet that leaves `space` ems between words."""
        other = self.on(self.sheet)
        other.space = space
        return other

    def sized(self, face: Face, least: float, most: float) -> Face:
        """Return the face at a random size between these multiples of the body's."""
        return replace(face, size=self.em * log_uniform(self.rng, least, most))

    def room(self, box: Box, face: Face) -> int:
        """Return how many lines fit into the box."""
        return int(box.height / self.leading / face.size)

    def width_of(self, words: Sequence[Word], face: Face) -> float:
        """Return the width of the words, with a space after each."""
        return sum(word.width + self.space * face.size for word in words)

    def words(self, face: Face, width: float, inverted: float = 0) -> list[Word]:
        """Return as many words as fit, and at least a piece of one. The share `inverted` are upside down."""
        words: list[Word] = []
        used, tries = 0.0, 0
        while (word := self._word(face)).width + used <= width or not words:
            if word.width > width and (tries := tries + 1) < TRIES:
                continue
            word = Word(word.ink[::-1, ::-1], word.top) if self.rng.random() < inverted else word
            words.append(word if word.width <= width else Word(word.ink[:, : max(int(width), 4)], word.top).trimmed())
            used += max(word.width + self.space * face.size, 2)
        return words

    def _word(self, face: Face) -> Word:
        is_stressed = self.spaced_out and not face.tracking and self.rng.random() < self.spaced_out
        return self.vocabulary.word(replace(face, tracking=SPACED_OUT) if is_stressed else face)

    def figures(self, text: str, face: Face) -> Word:
        """Return digits, punctuation or a Latin label as one word, in a font that has them."""
        return stamp(
            text, replace(face, font=face.font if self.script.is_latin else FIGURES_FONT, size=round(face.size))
        )

    def line(self, words: list[Word], left: float, right: float, y: float, size: float, align: Align) -> Line:
        """Set the words on the baseline `y`. In a script that runs from the right, LEFT and RIGHT change places."""
        if self.right_to_left:
            align = {Align.LEFT: Align.RIGHT, Align.RIGHT: Align.LEFT}.get(align, align)
        xs = word_starts([word.width for word in words], left, right, self.space * size, align)
        return self.placed(list(zip(words, xs, strict=True)), y, size)

    def text(self, face: Face, left: float, right: float, y: float, fill: float, align: Align) -> Line:
        """Set a line whose words take the share `fill` of the width."""
        return self.line(self.words(face, fill * (right - left)), left, right, y, face.size, align)

    def with_leaders(self, words: list[Word], left: float, dot: Word, stops: np.ndarray) -> list[tuple[Word, float]]:
        """Return the words with their x, followed by a leader dot at each of the `stops` to their right."""
        *xs, end = word_starts([*(word.width for word in words), 0], left, left, 0.3 * self.em, Align.LEFT)
        return [*zip(words, xs, strict=True), *((dot, x) for x in stops if x > end)]

    def placed(self, words: list[tuple[Word, float]], y: float, size: float) -> Line:
        """Set each word at its own x, and return their line, whose outline steps up and down with them."""
        above, below = (0.4, 0.4) if self.vertical else (0.6, 0.15)
        upper: list[tuple[float, float]] = []
        lower: list[tuple[float, float]] = []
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
        """Set ruby beside the sign, and return the y that it reaches."""
        x, reach = sign.left, sign.top
        for word in self.words(Face(self.body.font, RUBY_SIZE * size), sign.width + 0.3 * size):
            box = self.sheet.press(word.ink, x, sign.top - 0.55 * RUBY_SIZE * size + word.top)
            x, reach = box.right, min(reach, box.top)
        return reach

    def lines(self, face: Face, box: Box, count: int, align: Align, indent: float = 0) -> list[Line]:
        """Set `count` lines from the top of the box. The last one is short, and so are all that are centred."""
        lines, inverted = [], pick(self.rng, [0, 0.5, 1]) * self.script.foreign
        for number in range(count):
            inset, full = indent * (number == 0), number < count - 1 and align != Align.CENTRE
            left, right = (box.left, box.right - inset) if self.right_to_left else (box.left + inset, box.right)
            y = box.top + (number * self.leading + (0.5 if self.vertical else 0.8)) * face.size
            words = self.words(face, self.rng.uniform(self.least_fill if full else 0.25, 1) * (right - left), inverted)
            ragged = align == Align.JUSTIFY and not full
            lines.append(self.line(words, left, right, y, face.size, Align.LEFT if ragged else align))
        return lines

    def sideways(self, face: Face, box: Box, count: int) -> list[Line]:
        """Set `count` centred lines that run up the middle of the box."""
        turned = self.on(slip := Sheet(box.height, box.width))
        top = (box.width - (1 + (count - 1) * self.leading) * face.size) / 2
        turned.add(None, turned.lines(face, slip.box.below(top), count, Align.CENTRE))
        return list(self.sheet.paste(slip, slip.placement(90, box.polygon.centroid.coords[0]))[0].lines)

    def block(self, type_: str | None, face: Face, box: Box, count: int, align: Align | None = None) -> float:
        """Set a region of `count` lines, by default in the style of a paragraph, and return the y where it ends."""
        usual = Align.JUSTIFY if self.justified else Align.LEFT
        self.add(type_, self.lines(face, box, count, align or usual, 0 if align else min(self.indent, box.width / 4)))
        return box.top + count * self.leading * face.size

    def paragraph(self, box: Box, most_lines: float = np.inf) -> float:
        """Set as many lines of the body as fit, and return the y where they end."""
        return self.block("paragraph", self.body, box, int(np.clip(self.room(box, self.body), 1, most_lines)))

    def add(self, type_: str | None, lines: list[Line]) -> None:
        """Make a text region of these lines."""
        outline = shapely.box(*shapely.total_bounds([line.polygon for line in lines]))
        direction = self.script.direction
        self.sheet.regions.append(Region(Label.TEXT, outline, None, type_, tuple(lines), reading_direction=direction))

    def add_table(self, box: Box, rows: int, columns: int, cells: Sequence[Cell]) -> None:
        """Make a table of these cells, all of which get the script's direction."""
        direction = self.script.direction
        cells = tuple(replace(cell, reading_direction=direction) for cell in cells)
        table = Table(Label.TEXT, box.polygon, reading_direction=direction, rows=rows, columns=columns, cells=cells)
        self.sheet.regions.append(table)

    def rule(self, left: float, top: float, right: float, bottom: float) -> None:
        """Draw a separator of a random weight."""
        self.sheet.rule(Box(left, top, right, bottom), pick(self.rng, [1, 1, 2, 3]), self.rng.uniform(150, 255))
