"""Tables: with all rules, some or none, and with heads that span columns or stand sideways."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ocrd_saebin.layout import Cell, Label, Line, Table

from .compositor import Align, Compositor
from .sheet import Box, Sheet
from .words import Face, Word, figures

NARROWEST = 2.2  # a column, in ems


@dataclass(frozen=True)
class Column:
    left: float
    right: float
    digits: int  # of its figures; 0 if it holds words
    align: Align
    most_lines: int  # of a cell
    filled: float  # the share of its cells that hold something
    decimals: bool


class Tabulator:
    def __init__(self, compositor: Compositor, box: Box) -> None:
        self.compositor, self.rng, self.box = compositor, (rng := compositor.rng), box
        self.face = compositor.sized(compositor.body, 0.75, 1.05)
        self.pitch = self.face.size * max(compositor.leading, 1.05)
        self.down, self.across = rng.random() < 0.6, rng.random() < 0.4  # which rules it has
        self.padding = self.face.size * rng.uniform(*((0.15, 0.7) if self.down else (0.45, 1.1)))
        self.tall = rng.random() < 0.45  # whether cells may have several lines
        self.gap = self.face.size * rng.uniform(0.25 if self.across or self.tall else 0, 1.3 if self.tall else 0.9)
        self.columns = self._columns()
        self.cells: list[Cell] = []

    def _columns(self) -> list[Column]:
        rng, size, widths, wordy = self.rng, self.face.size, [], self.rng.choice([0.1, 0.1, 0.5, 0.9])
        while len(widths) < 3 or sum(width for width, _ in widths) + 4 * size < self.box.width:
            digits = 0 if rng.random() < (wordy if widths else 0.7) else int(rng.integers(1, 7))
            width = max(0.62 * digits + rng.uniform(0.4, 3), NARROWEST) if digits else rng.uniform(4, 13)
            widths.append((width * size + 2 * self.padding, digits))
        widths = widths[::-1] if self.compositor.right_to_left else widths
        edges = np.cumsum([0] + [width for width, _ in widths])
        return [
            Column(
                *ends,
                digits,
                rng.choice([Align.END, Align.END, Align.CENTRE] if digits else [Align.START] * 3 + [Align.CENTRE]),
                1 if digits or not self.tall else int(rng.integers(1, 6)),
                rng.choice([1, 1, 0.9, 0.5, 0.15]) if number else 1,
                digits > 2 and rng.random() < 0.4,
            )
            for number, (ends, (_, digits)) in enumerate(
                zip(pairwise(self.box.left + edges * self.box.width / edges[-1]), widths, strict=True)
            )
        ]

    def set(self) -> float:
        """Returns where the table ends."""
        rng, box = self.rng, self.box
        top, rows = self._heads() if rng.random() < 0.85 else (box.top, 0)
        if rows and rng.random() < 0.85:
            self.compositor.rule(box.left, top, box.right, top)
            top += rng.uniform(0, 0.4) * self.face.size
        first, grouped = rows, rng.choice([1000, 1000, 5])
        while rows < first + 2 or top + self.pitch + self.gap < box.bottom:
            room = max(int((box.bottom - top - self.gap) / self.pitch), 1)
            top = self._row(rows, top, room, apart=(rows - first) % grouped == grouped - 1)
            rows += 1
        if rng.random() < 0.6:
            for y in (box.top, top):
                self.compositor.rule(box.left, y, box.right, y)
            for x in (box.left, box.right) if self.down and rng.random() < 0.6 else ():
                self.compositor.rule(x, box.top, x, top)
        outline = box._replace(bottom=top).polygon
        table = Table(Label.TEXT, outline, rows=rows, columns=len(self.columns), cells=tuple(self.cells))
        self.compositor.sheet.regions.append(table)
        return top

    def _heads(self) -> tuple[float, int]:
        """Returns where they end, and how many rows they take."""
        rng, top, columns = self.rng, self.box.top, self.columns
        sideways, spanned = rng.random() < 0.25, rng.random() < 0.35
        middle = top + (self.pitch + self.face.size * rng.uniform(0.4, 1)) * spanned
        bottom = middle + (rng.uniform(4, 9) * self.face.size if sideways else (rng.integers(1, 4) + 0.6) * self.pitch)
        start = 0
        while start < len(columns):
            span = min(int(rng.integers(1, 5)), len(columns) - start) if spanned and start else 1
            box = Box(columns[start].left, top, columns[start + span - 1].right, middle if span > 1 else bottom)
            self._add(box, 0, start, self._head(box, sideways and span == 1), 1 + (spanned and span == 1), span)
            if span > 1:
                self.compositor.rule(box.left + self.padding * (not self.down), middle, box.right, middle)
                for number, column in enumerate(columns[start : start + span], start):
                    box = Box(column.left, middle, column.right, bottom)
                    self._add(box, 1, number, self._head(box, sideways))
            start += span
        return bottom, 1 + spanned

    def _head(self, box: Box, sideways: bool) -> list[Line]:
        face, compositor = Face(self.compositor.display.font, 0.9 * self.face.size), self.compositor
        if sideways := sideways and box.width < box.height:
            compositor = compositor.on(Sheet(box.height, box.width))
        inner = compositor.sheet.box if sideways else box
        count = int(self.rng.integers(1, min(max(inner.height / self.pitch - 0.3, 1), 3) + 1))
        top = inner.top + (inner.height - count * compositor.leading * face.size) / 2
        inset = min(self.padding, inner.width / 4)
        lines = compositor.lines(face, Box(inner.left + inset, top, inner.right - inset, 0), count, Align.CENTRE)
        if not sideways:
            return lines
        compositor.add(None, lines)
        matrix = compositor.sheet.rotation(90, box.polygon.centroid.coords[0])
        return list(self.compositor.sheet.paste(compositor.sheet, matrix)[0].lines)

    def _row(self, row: int, top: float, room: int, apart: bool) -> float:
        rng = self.rng
        counts = [int(rng.integers(1, min(c.most_lines, room) + 1)) * (rng.random() < c.filled) for c in self.columns]
        bottom = top + max(*counts, 1) * self.pitch + self.gap + apart * 0.6 * self.pitch
        for number, (column, count) in enumerate(zip(self.columns, counts, strict=True)):
            first = top + (self.gap + self.pitch) / 2 + 0.3 * self.face.size
            lines = [self._entry(column, first + line * self.pitch, line < count - 1) for line in range(count)]
            self._add(Box(column.left, top, column.right, bottom), row, number, lines)
        if self.across:
            self.compositor.sheet.rule(Box(self.box.left, bottom, self.box.right, bottom), 1, 220)
        return bottom

    def _entry(self, column: Column, y: float, full: bool) -> Line:
        compositor, inset = self.compositor, min(self.padding, (column.right - column.left) / 4)
        left, right = column.left + inset, column.right - inset
        if not column.digits:
            return compositor.text(self.face, left, right, y, self.rng.uniform(0.8 if full else 0.3, 1), column.align)
        text = str(self.rng.integers(10 ** max(column.digits - 2, 0), 10**column.digits))
        text = "-" if self.rng.random() < 0.04 else f"{text[:-1]},{text[-1]}" if column.decimals else text
        word = figures(text, self.face, compositor.script)
        word = Word(word.ink[:, -max(int(right - left), 4) :], word.top)
        return compositor.line([word], left, right, y, self.face.size, column.align)

    def _add(self, box: Box, row: int, column: int, lines: list[Line], row_span: int = 1, column_span: int = 1) -> None:
        place = {"row": row, "column": column, "row_span": row_span, "column_span": column_span}
        self.cells.append(Cell(Label.TEXT, box.polygon, lines=tuple(lines), **place))
        if self.down and column:
            self.compositor.sheet.rule(box._replace(right=box.left), 1, 230)


def table(compositor: Compositor, box: Box) -> float:
    return Tabulator(compositor, box).set()
