"""Tables as printers, typists and programs set them: each column is as wide as what it holds."""

from dataclasses import replace

import numpy as np
import shapely

from ...layout import Cell, Label, Line
from ..textures import log_uniform, pick
from .compositor import Align, Compositor
from .sheet import Box
from .table_columns import Column, amounts, of_figures, of_words, readings, results
from .table_styles import Kind, Style
from .typefaces import bold
from .words import Face


def printed_table(compositor: Compositor, box: Box, kind: Kind | None = None) -> float:
    """Set a table from the top of the box, by default of any kind, and return the y where it ends."""
    return _Tabulator(compositor, box, kind or pick(compositor.rng, list(Kind))).set()


class _Tabulator:
    """Sets one table. Its columns are counted in the direction of reading, and mirrored in a right-to-left script."""

    def __init__(self, compositor: Compositor, box: Box, kind: Kind) -> None:
        self.compositor, self.rng, self.kind = compositor, (rng := compositor.rng), kind
        self.style, self.face = Style.of(rng, kind, compositor.space), compositor.sized(compositor.body, 0.8, 1.05)
        self.strong = replace(
            self.face, font=pick(rng, [self.face.font, bold(self.face.font), compositor.display.font])
        )
        self.pitch, self.gap = self.face.size * self.style.leading, self.face.size * self.style.row_gap
        self.columns, self.edges = self._laid_out(self._columns(box.width), box.width)
        left = box.left + pick(rng, [0, 0.5, 0.5]) * (box.width - self.edges[-1])
        self.box = box._replace(left=left, right=left + self.edges[-1])
        self.cells: list[Cell] = []
        self.uprights: list[shapely.LineString] = []

    def _columns(self, width: float) -> list[Column]:
        """Return the stub, which names the rows, and as many other columns as fit, but at least one."""
        rng, compositor, face, kind = self.rng, self.compositor, self.face, self.kind
        centred = rng.random() < {Kind.GRID: 0.5, Kind.BOOKTABS: 0.45}.get(kind, 0.06)
        tall = pick(rng, {Kind.WRAPPED: [2, 3, 4, 7], Kind.GRID: [1, 1, 2, 4], Kind.DENSE: [1]}.get(kind, [1, 1, 2]))
        wordy = pick(
            rng, {Kind.WRAPPED: [0.5, 0.8, 1], Kind.GRID: [0, 0.3, 0.8], Kind.BOOKTABS: [0, 0.2]}.get(kind, [0])
        )
        numbers = {Kind.DENSE: [readings] * 6 + [amounts], Kind.STATEMENT: [amounts]}.get(kind, [amounts, results])
        count = int(
            rng.integers(*{Kind.DENSE: (8, 36), Kind.WRAPPED: (2, 6), Kind.STATEMENT: (2, 8)}.get(kind, (3, 10)))
        )
        ems = width / face.size
        stub = (
            (0.3 * ems, 0.5 * ems) if kind == Kind.STATEMENT else (3, min(0.35 * ems, 9 if kind == Kind.DENSE else 13))
        )
        columns = [of_words(compositor, face, (stub[0], max(stub)), min(tall, pick(rng, [1, 2, 3])), Align.LEFT)]
        if kind != Kind.STATEMENT and rng.random() < 0.3:
            serial = tuple(str(number) for number in pick(rng, [1, 1, 1890]) + np.arange(31))
            columns[: kind == Kind.DENSE] = [of_figures(compositor, face, serial, Align.RIGHT)]
        number, repeated = pick(rng, numbers), pick(rng, [0, 0.5, 0.9])
        while len(columns) < count:
            if rng.random() < wordy or (kind == Kind.WRAPPED and len(columns) == 1):
                align = Align.CENTRE if centred else pick(rng, [Align.LEFT] * 5 + [Align.JUSTIFY])
                column = of_words(compositor, face, (4, max(min(1.3 * ems / count, 0.55 * ems), 5)), tall, align)
            elif columns[-1].figures and len(columns) > 2 and rng.random() < repeated:
                column = replace(columns[-1])
            else:
                column = of_figures(compositor, face, number(rng), Align.CENTRE if centred else Align.RIGHT)
                column.filled = pick(rng, [1] * 8 + [0.8, 0.4])
            if len(columns) > 1 and self._needed([*columns, column]) > width:
                break
            columns.append(column)
        return columns

    def _needed(self, columns: list[Column]) -> float:
        return sum(column.width + self.style.column_gap * self.face.size for column in columns)

    def _laid_out(self, columns: list[Column], width: float) -> tuple[list[Column], np.ndarray]:
        """Return the columns at their places, and their edges. What they leave of the width may widen the gaps."""
        rng, size = self.rng, self.face.size
        spare = (width - self._needed(columns)) * pick(rng, [1, 1, rng.random()])
        if spare < 0 or (self.kind == Kind.STATEMENT and rng.random() < 0.6):
            columns[0].width, spare = max(columns[0].width + spare, size), 0
        gap = self.style.column_gap * size + min(
            spare / len(columns), (rng.random() if self.kind == Kind.DENSE else 7) * size
        )
        inset = min(gap / 2, size * rng.uniform(0.3, 0.8)) if self.style.down else gap / 2
        edges = np.cumsum([0, *(column.width + gap for column in columns)])
        for column, edge in zip(columns, edges, strict=False):
            column.start = edge + {Align.CENTRE: gap / 2, Align.RIGHT: gap - inset}.get(column.align, inset)
        if not self.style.down:  # Without rules, the table ends where its writing does.
            margin = gap / 2 - size * rng.uniform(0.05, 0.3)
            edges = np.clip(edges - margin, 0, edges[-1] - 2 * margin)
            columns = [replace(column, start=column.start - margin) for column in columns]
        return columns, edges

    def set(self) -> float:
        rng, style, last = self.rng, self.style, len(self.columns) - 1
        top, first = self._heads() if rng.random() < 0.9 else (self.box.top, 0)
        striped, tone = style.tinted and rng.random() < 0.55, rng.uniform(15, 55)
        if style.tinted and first:
            ink = self.compositor.sheet.area(self.box.above(top))
            ink[:] = (255 - ink) * rng.uniform(0.6, 0.95) if rng.random() < 0.35 else np.maximum(ink, 1.4 * tone)
        if style.ruled and first:
            self._rule(0, last, top, style.pen)
        row, indent, lead = first, 0.0, self.face.size * rng.uniform(0.15, 0.4) * (not style.across)
        while row < first + 2 or top + self.pitch + self.gap < self.box.bottom:
            above = lead if row == first else 0.7 * self.pitch * ((row - first) % style.group == 0)
            if rng.random() < style.sections * (top + 4 * self.pitch < self.box.bottom):
                bottom, indent = self._section(row, top), self.face.size * rng.uniform(0, 1.5) * (not style.down)
            else:
                bottom = self._row(row, top, above, indent)
            if striped and row % 2:
                ink = self.compositor.sheet.area(self.box.below(top).above(bottom))
                ink[:] = np.maximum(ink, tone)
            if style.across:
                self._rule(0, last, bottom)
            row, top = row + 1, bottom
        return self._close(row, top)

    def _close(self, rows: int, bottom: float) -> float:
        """Draw the outer and the upright rules, add the table to the sheet, and return the y where it ends."""
        rng, style, sheet, box = self.rng, self.style, self.compositor.sheet, self.box.above(bottom)
        below = 0.2 * self.face.size * (self.gap < 0.3 * self.face.size and not style.across)
        if style.ruled:
            pen = style.pen + (rng.random() < 0.4)
            for y in [box.top, bottom + below, box.top - 2 * pen - 1][: pick(rng, [1, 2, 2, 2, 2, 2, 3])]:
                self._rule(0, len(self.columns) - 1, y, pen)
        if style.down and (self.kind == Kind.GRID or rng.random() < 0.4):
            self.uprights += [shapely.LineString([(x, box.top), (x, bottom + below)]) for x in (box.left, box.right)]
        for upright in shapely.get_parts(shapely.line_merge(shapely.MultiLineString(self.uprights))):
            sheet.rule(Box(*upright.bounds), 1, style.tone)
        self.compositor.add_table(box, rows, len(self.columns), self.cells)
        return bottom + below

    def _heads(self) -> tuple[float, int]:
        """Set the heads of the columns, in up to three tiers. Return the y where they end, and how many tiers."""
        rng, size, count = self.rng, self.face.size, len(self.columns)
        tiers = 1 + (self.style.spanned and count > 2) * pick(rng, [1, 1, 1 + (count > 6)])
        sideways = self.kind == Kind.DENSE and self.style.down and rng.random() < 0.25
        heights = [pick(rng, [1, 1, 1, 2]) for _ in range(tiers - 1)] + [5 if sideways else pick(rng, [1, 1, 1, 2, 3])]
        ys = self.box.top + np.cumsum([0, *(np.array(heights) * max(self.pitch, size) + size * rng.uniform(0.4, 1))])
        self.heads_centred, self.heads_low = (rng.random(2) < (0.75 if self.style.down else 0.3, 0.5)).tolist()
        self._head(0, 0, 0, ys, sideways=False)
        self._group(1, count - 1, 0, ys, sideways)
        return ys[-1], tiers

    def _group(self, first: int, last: int, tier: int, ys: np.ndarray, sideways: bool) -> None:
        """Set the heads of these columns from this tier down. Each spanning head is followed by those below it."""
        rng, below = self.rng, len(ys) - 2 - tier
        usual = pick(rng, [2, 2, 3, 3, 4, 6, last - first + 1]) * max(below, 1)
        while first <= last:
            end = min(first + (pick(rng, [usual] * 4 + [1, 2, 3]) if below else 1) - 1, last)
            if end == first:
                self._head(first, first, tier, ys, sideways)
            else:
                self._head(first, end, tier, ys[: tier + 2], sideways=False)
                if self.style.ruled or rng.random() < 0.6:
                    self._rule(first, end, ys[tier + 1], trimmed=not self.style.down)
                self._group(first, end, tier + 1, ys, sideways)
            first = end + 1

    def _head(self, first: int, last: int, tier: int, ys: np.ndarray, sideways: bool) -> None:
        """Set the head of these columns, from this tier down to the last of the `ys`."""
        rng, compositor, face, column = self.rng, self.compositor, self.strong, self.columns[first]
        box, pitch = self._box(first, last, ys[tier], ys[-1]), max(self.pitch, face.size)
        inner, align = box.inset(min(self.style.column_gap / 2, 0.45) * face.size), Align.CENTRE
        if first == last and not self.heads_centred and column.align != Align.CENTRE:
            align = Align.RIGHT if column.figures else Align.LEFT
            reach = self.edges[first] + 0.45 * face.size if column.figures else column.start
            inner = self._between(min(reach, column.start), column.end, box.top, box.bottom)
        count = int(rng.integers(1, np.clip(box.height / pitch - 0.35, 1, 3) + 1))
        lift = 0.25 * face.size if self.heads_low and not self.style.down else (box.height - count * pitch) / 2
        baselines = box.bottom - lift - pitch * (np.arange(count)[::-1] + 0.5) + 0.3 * face.size
        if not first and rng.random() < 0.3:
            lines = []
        elif sideways and box.width > 1.5 * face.size:
            lines = compositor.sideways(self.face, box.inset(0.2 * face.size), 1 + (box.width > 3.2 * face.size))
        elif first == last and column.figures and inner.width > 2.4 * face.size and rng.random() < 0.3:
            year = compositor.figures(str(rng.integers(1880, 2025)), face)
            lines = [compositor.line([year], inner.left, inner.right, baselines[-1], face.size, align)]
        else:
            fill = min(rng.uniform(0.55, 1.2), 1, face.size * (22 if last > first else 10) / inner.width)
            lines = [compositor.text(face, inner.left, inner.right, y, fill, align) for y in baselines]
        self._add(box, tier, first, last, lines, len(ys) - 1 - tier)

    def _section(self, row: int, top: float) -> float:
        """Set a row with only a title, and return the y where it ends. Between rules, the title spans the table."""
        rng, size, count = self.rng, self.face.size, len(self.columns)
        bottom, last = top + self.pitch + self.gap + size * rng.uniform(0.1, 0.8), (count - 1) * self.style.down
        left, _, right, _ = self._between(self.columns[0].start, self.columns[last].end, top, bottom)
        y, align = bottom - (self.gap + self.pitch) / 2 + 0.25 * size, pick(rng, [Align.LEFT, Align.CENTRE][: 1 + last])
        title = self.compositor.text(self.strong, left, right, y, rng.uniform(0.3, 0.9), align)
        self._add(self._box(0, last, top, bottom), row, 0, last, [title])
        for number in range(last + 1, count):
            self._add(self._box(number, number, top, bottom), row, number, number, [])
        return bottom

    def _row(self, row: int, top: float, above: float, indent: float) -> float:
        """Set one row below a space of `above` pixels, and return the y where it ends."""
        rng, size, room = self.rng, self.face.size, max(int((self.box.bottom - top - self.gap) / self.pitch), 1)
        counts = [
            int(log_uniform(rng, 1, min(c.most_lines, room) + 1)) * (rng.random() < c.filled) for c in self.columns
        ]
        is_sum = self.kind == Kind.STATEMENT and not self.style.across and rng.random() < 0.15
        above, below, most = above + 0.45 * size * is_sum, 0.6 * size * is_sum, max(*counts, 1)
        bottom = top + above + most * self.pitch + self.gap + below
        drop = {Kind.STATEMENT: 1, Kind.GRID: 0.5 * (self.style.column_gap < 1)}.get(self.kind, 0)
        for number, (column, count) in enumerate(zip(self.columns, counts, strict=True)):
            middles = top + above + self.gap / 2 + self.pitch * (np.arange(count) + 0.5 + drop * (most - count))
            lines = self._entry(
                column, middles + 0.3 * size, self.strong if is_sum else self.face, indent * (not number)
            )
            self._add(self._box(number, number, top, bottom), row, number, number, lines)
            for y in (top + 0.2 * size, bottom - 0.2 * size - 3, bottom - 0.2 * size)[: is_sum * (row % 3 + 1)]:
                if number:
                    self._rule(number, number, y, trimmed=True)
        return bottom

    def _entry(self, column: Column, baselines: np.ndarray, face: Face, indent: float) -> list[Line]:
        """Set what one cell holds: a number, or words on each of the baselines."""
        rng, compositor, lines = self.rng, self.compositor, []
        left, _, right, _ = self._between(column.start + min(indent, column.width / 4), column.end, 0, 0)
        if column.figures:
            word = compositor.figures(pick(rng, column.figures), self.face)
            return [compositor.line([word], left, right, y, face.size, column.align) for y in baselines]
        for y in baselines[:-1]:
            lines.append(compositor.text(face, left, right, y, 1, column.align))
        for y in baselines[-1:]:
            words = compositor.words(face, rng.uniform(0.3, 1) * (right - left))
            if self.style.leaders and column is self.columns[0] and not compositor.right_to_left:
                stops = np.arange(right - 0.2 * face.size, left, -face.size * (0.3 + self.style.column_gap / 4))[::-1]
                led = compositor.with_leaders(words, left, compositor.figures(".", face), stops)
                lines.append(compositor.placed(led, y, face.size))
            else:
                align = Align.LEFT if column.align == Align.JUSTIFY else column.align
                lines.append(compositor.line(words, left, right, y, face.size, align))
        return lines

    def _between(self, start: float, end: float, top: float, bottom: float) -> Box:
        """Return the box between two distances from the side at which the table begins."""
        if self.compositor.right_to_left:
            return Box(self.box.right - end, top, self.box.right - start, bottom)
        return Box(self.box.left + start, top, self.box.left + end, bottom)

    def _box(self, first: int, last: int, top: float, bottom: float) -> Box:
        return self._between(self.edges[first], self.edges[last + 1], top, bottom)

    def _rule(self, first: int, last: int, y: float, pen: int = 1, trimmed: bool = False) -> None:
        """Draw a rule across these columns. If it is `trimmed`, it does not touch its neighbours."""
        box, trim = self._box(first, last, y, y), 0.35 * self.face.size * trimmed
        self.compositor.sheet.rule(box._replace(left=box.left + trim, right=box.right - trim), pen, self.style.tone)

    def _add(self, box: Box, row: int, first: int, last: int, lines: list[Line], rows: int = 1) -> None:
        column = len(self.columns) - 1 - last if self.compositor.right_to_left else first
        cell = Cell(Label.TEXT, box.polygon, lines=tuple(lines), row=row, column=column)
        self.cells.append(replace(cell, row_span=rows, column_span=last + 1 - first))
        if self.style.down and column:
            self.uprights.append(shapely.LineString([(box.left, box.top), (box.left, box.bottom)]))
