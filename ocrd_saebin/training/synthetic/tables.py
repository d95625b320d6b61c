"""Tables: with all rules, some or none, from wide statistics with spanning heads to narrow lists with ditto marks."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ...layout import Cell, Label, Line
from ..textures import log_uniform, pick
from .compositor import Align, Compositor
from .sheet import Box
from .words import Face, Word

LISTS = 0.55  # The share of tables that are plain lists: few columns, simple heads, and often no rules.
DITTO_MARKS = '"', '"', "-", "-", ",,"


@dataclass(frozen=True)
class Column:
    left: float
    right: float
    digits: int  # The length of its figures, or 0 if it holds words.
    align: Align
    most_lines: int  # A cell has at most this many lines.
    filled: float  # The share of its cells that hold something.
    dittos: float  # The share of its cells that hold only a ditto mark.
    decimals: bool


def table(compositor: Compositor, box: Box) -> float:
    """Set a table from the top of the box, and return the y where it ends."""
    return _Tabulator(compositor, box).set()


class _Tabulator:
    def __init__(self, compositor: Compositor, box: Box) -> None:
        self.compositor, self.rng = compositor, (rng := compositor.rng)
        self.face = compositor.sized(compositor.body, 0.75, 1.1)
        self.is_list = rng.random() < LISTS
        self.ruled = not self.is_list or rng.random() < 0.55
        self.down = self.ruled and rng.random() < 0.6  # Whether rules part the columns.
        self.across = self.ruled and rng.random() < 0.35  # Whether rules part the rows.
        self.pitch = self.face.size * (1.15 if self.is_list else max(compositor.leading, 1.05))
        self.gap = self.face.size * max(rng.uniform(-0.2, 1.5), 0.25 * self.across)  # The space between rows.
        self.padding = self.face.size * rng.uniform(*((0.15, 0.9) if self.down else (0.65, 1.2)))
        self.columns = self._columns(box)
        self.box = box._replace(left=self.columns[0].left, right=self.columns[-1].right)
        self.has_leaders = self.is_list and len(self.columns) > 2 and rng.random() < 0.3
        self.figures_last = self.is_list and rng.random() < 0.4  # Whether figures stand on a row's last line.
        self.cells: list[Cell] = []

    def _columns(self, box: Box) -> list[Column]:
        """Return columns that fill the box, or for a list as many as it needs."""
        rng, size, wordy, tall = self.rng, self.face.size, pick(self.rng, [0, 0.1, 0.4, 0.8]), self.rng.random() < 0.5
        shares = [0.65] + [wordy] * int(rng.integers(1, 9) if self.is_list else box.width / size)
        digits = [int(rng.integers(1, 7)) * (rng.random() > share) for share in shares]
        ems = np.array([max(0.62 * each + rng.uniform(0.4, 3), 2.2) if each else rng.uniform(4, 13) for each in digits])
        if self.is_list and rng.random() < 0.4:
            ems[1:] = ems[1:].max()
        widths = ems * size + 2 * self.padding
        widths = widths[: max(int(np.searchsorted(widths.cumsum(), box.width - 4 * size)) + 1, 3 - self.is_list)]
        widths *= min(log_uniform(rng, 1, 2.2) if self.is_list else np.inf, box.width / widths.sum())
        order = slice(len(widths) - 1, None, -1) if self.compositor.right_to_left else slice(len(widths))
        edges = box.left + pick(rng, [0, 0.5]) * (box.width - widths.sum()) + np.cumsum([0, *widths[order]])
        return [
            Column(
                *ends,
                digits=each,
                align=pick(rng, [Align.RIGHT if each else Align.LEFT] * 4 + [Align.CENTRE, Align.CENTRE, Align.LEFT]),
                most_lines=int(rng.integers(1, 6)) if tall and not each else 1,
                filled=pick(rng, [1, 1, 0.9, 0.5, 0.15]) if number and not self.is_list else 1,
                dittos=pick(rng, [0, 0, 0, 0.1, 0.7]) if self.is_list else 0.04 * bool(each),
                decimals=each > 2 and rng.random() < 0.3,
            )
            for number, (ends, each) in enumerate(zip(pairwise(edges), digits[order], strict=True))
        ]

    def set(self) -> float:
        rng, box = self.rng, self.box
        top, rows = self._heads() if rng.random() < 0.8 or len(self.columns) == 2 else (box.top, 0)
        if rows and self.ruled and rng.random() < 0.85:
            self.compositor.rule(box.left, top, box.right, top)
            top += rng.uniform(0, 0.4) * self.face.size
        first, in_fives = rows, not self.is_list and rng.random() < 0.33
        while rows < max(first + 2, 3) or top + self.pitch + self.gap < box.bottom:
            top = self._row(rows, top, space_below=0.6 * self.pitch * (in_fives and (rows - first) % 5 == 4))
            rows += 1
        for y in (box.top, top) if self.ruled and rng.random() < 0.7 else ():
            self.compositor.rule(box.left, y, box.right, y)
        for x in (box.left, box.right) if self.down and rng.random() < 0.45 else ():
            self.compositor.rule(x, box.top, x, top)
        self.compositor.add_table(box.above(top), rows, len(self.columns), self.cells)
        return top

    def _heads(self) -> tuple[float, int]:
        """Set the heads of the columns. Return the y where they end, and how many rows they take."""
        rng, top, columns = self.rng, self.box.top, self.columns
        sideways, spanned = (not self.is_list and rng.random() < share for share in (0.25, 0.35))
        numbered, align = self.is_list and rng.random() < 0.15, pick(rng, [None, Align.LEFT, Align.CENTRE])
        height = rng.uniform(1, 2.2) if self.is_list else pick(rng, [1.6, 2.6, 3.6])
        middle = top + (self.pitch + self.face.size * rng.uniform(0.4, 1)) * spanned
        bottom = middle + (rng.uniform(4, 9) * self.face.size if sideways else height * self.pitch)
        start = 0
        while start < len(columns):
            span = min(int(rng.integers(1, 5)), len(columns) - start) if spanned and start else 1
            if span > 1:
                box = Box(columns[start].left, top, columns[start + span - 1].right, middle)
                self._add(box, 0, start, self._head(box, Align.CENTRE), column_span=span)
                self.compositor.rule(box.left + self.padding * (not self.down), middle, box.right, middle)
            for number, column in enumerate(columns[start : start + span], start):
                box = Box(column.left, middle if span > 1 else top, column.right, bottom)
                if numbered:
                    lines = [self._figures(str(number + 1), box, (top + bottom) / 2, align or column.align)]
                elif sideways and box.width < box.height:
                    lines = self.compositor.sideways(self.face, self._padded(box), 1 + (box.width > 4 * self.pitch))
                else:
                    lines = self._head(box, (align or column.align) if self.is_list else Align.CENTRE)
                self._add(box, int(span > 1), number, lines, row_span=1 + (spanned and span == 1))
            start += span
        return bottom, 1 + spanned

    def _head(self, box: Box, align: Align) -> list[Line]:
        compositor = self.compositor
        face = self.face if self.is_list else Face(compositor.display.font, 0.9 * self.face.size)
        count = int(self.rng.integers(1, np.clip(box.height / self.pitch - 0.3, 1, 3) + 1))
        top = box.top + (box.height - (1 + (count - 1) * compositor.leading) * face.size) / 2
        return compositor.lines(face, self._padded(box).below(top), count, align)

    def _row(self, row: int, top: float, space_below: float) -> float:
        """Set one row, and return the y where it ends."""
        rng, room = self.rng, max(int((self.box.bottom - top - self.gap) / self.pitch), 1)
        counts = [int(rng.integers(1, min(c.most_lines, room) + 1)) * (rng.random() < c.filled) for c in self.columns]
        middles = top + (self.gap + self.pitch) / 2 + self.pitch * np.arange(max(*counts, 1))
        bottom = top + len(middles) * self.pitch + self.gap + space_below
        for number, (column, count) in enumerate(zip(self.columns, counts, strict=True)):
            box = Box(column.left, top, column.right, bottom)
            self._add(box, row, number, self._entry(column, box, middles, count) if count else [])
        if self.across:
            self.compositor.sheet.rule(self.box.below(bottom).above(bottom), 1, 220)
        return bottom

    def _entry(self, column: Column, box: Box, middles: np.ndarray, count: int) -> list[Line]:
        """Set what one cell holds: a ditto mark, a number, or `count` lines of words. `middles` are the lines' y."""
        rng, compositor, face = self.rng, self.compositor, self.face
        if rng.random() < column.dittos:
            mark = pick(rng, [*DITTO_MARKS, ""])
            return (
                [self._figures(mark, box, middles[0], Align.CENTRE if self.is_list else column.align)] if mark else []
            )
        if column.digits:
            text = str(rng.integers(10 ** max(column.digits - 3, 0), 10**column.digits))
            text = f"{text[:-1] or 0},{text[-1]}" if column.decimals else text
            return [self._figures(text, box, middles[-self.figures_last], column.align)]
        (left, _, right, _), (*upper, last) = self._padded(box), middles[:count] + 0.3 * face.size
        lines = [compositor.text(face, left, right, y, rng.uniform(0.8, 1), column.align) for y in upper]
        words = compositor.words(face, rng.uniform(0.2, 1) * (right - left))
        if self.has_leaders and column is self.columns[0]:
            led = compositor.with_leaders(words, left, compositor.figures(".", face), np.arange(left, right, face.size))
            return [*lines, compositor.placed(led, last, face.size)]
        return [*lines, compositor.line(words, left, right, last, face.size, column.align)]

    def _figures(self, text: str, box: Box, middle: float, align: Align) -> Line:
        box, word, size = self._padded(box), self.compositor.figures(text, self.face), self.face.size
        cut = Word(word.ink[:, -max(int(box.width), 4) :], word.top)
        return self.compositor.line([cut], box.left, box.right, middle + 0.3 * size, size, align)

    def _padded(self, box: Box) -> Box:
        inset = min(self.padding, box.width / 4)
        return box._replace(left=box.left + inset, right=box.right - inset)

    def _add(self, box: Box, row: int, column: int, lines: list[Line], row_span: int = 1, column_span: int = 1) -> None:
        cell = Cell(Label.TEXT, box.polygon, lines=tuple(lines), row=row, column=column)
        self.cells.append(replace(cell, row_span=row_span, column_span=column_span))
        if self.down and column:
            self.compositor.sheet.rule(box._replace(right=box.left), 1, 230)
