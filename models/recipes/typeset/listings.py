"""Tables that only their alignment shows, as in catalogues and price lists; and framed verse, which looks like one."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ocrd_saebin.layout import Cell, Label, Line, Table
from ocrd_saebin.training.textures import log_uniform

from . import prose
from .compositor import Align, Compositor
from .pages import begin, below_head
from .sheet import Box, Sheet
from .words import figures

# The probabilities of no rules, of a few across, of rules down, of both of these, and of a whole grid.
RULES = {"": 0.45, "head": 0.2, "down": 0.1, "head down": 0.15, "head down across": 0.1}


@dataclass(frozen=True)
class Column:
    left: float
    right: float
    digits: int  # of its figures; 0 if it holds words
    align: Align
    dittos: float  # the share of its cells that have only a mark
    most_lines: int


class Lister:
    def __init__(self, compositor: Compositor, box: Box) -> None:
        self.compositor, self.rng = compositor, (rng := compositor.rng)
        self.face = compositor.sized(compositor.body, 0.8, 1.1)
        self.pitch, self.gap = 1.15 * self.face.size, self.face.size * max(rng.uniform(-0.3, 1.6), 0)
        self.rules = rng.choice(list(RULES), p=list(RULES.values())).split()
        self.padding = self.face.size * rng.uniform(0.3 if "down" in self.rules else 0.5, 1)
        self.columns = self._columns(box)
        self.box = box._replace(left=self.columns[0].left, right=self.columns[-1].right)
        self.has_leaders = len(self.columns) > 2 and rng.random() < 0.3
        self.figures_last = rng.random() < 0.4  # whether they stand beside the last line of a long entry
        self.cells: list[Cell] = []

    def _columns(self, box: Box) -> list[Column]:
        rng, size, wordy = self.rng, self.face.size, self.rng.choice([0, 0, 0.3, 0.7])
        digits = [int(rng.integers(1, 7)) * (rng.random() > share) for share in [0.6] + [wordy] * rng.integers(1, 9)]
        widths = np.array([0.6 * each + 2.5 if each else rng.uniform(6, 12) for each in digits]) * size
        widths[1:] = widths[1:].max() if rng.random() < 0.4 else widths[1:]
        widths = widths[: max(np.searchsorted(widths.cumsum(), box.width), 2)]
        widths *= min(log_uniform(rng, 1, 2.2), box.width / widths.sum())
        edges = box.left + rng.choice([0, 0.5]) * (box.width - widths.sum()) + np.cumsum([0, *widths])
        return [
            Column(
                *ends,
                each,
                align=rng.choice([Align.END] * 3 + [Align.CENTRE, Align.START]) if each else Align.START,
                dittos=rng.choice([0, 0, 0, 0.1, 0.7]),
                most_lines=1 if each else rng.choice([1, 1, 3]),
            )
            for ends, each in zip(pairwise(edges), digits, strict=False)
        ]

    def set(self) -> float:
        """Returns where the table ends."""
        rng, box, tops = self.rng, self.box, [self.box.top]
        if headed := rng.random() < 0.7 or len(self.columns) == 2:
            tops.append(self._heads())
        while len(tops) < 4 or tops[-1] + self.pitch + self.gap < box.bottom:
            tops.append(self._row(len(tops) - 1, tops[-1]))
        across = tops if "across" in self.rules else [tops[0], tops[int(headed)], tops[-1]] * ("head" in self.rules)
        for y in across:
            self.compositor.rule(box.left, y, box.right, y)
        edges = [box.left, *(column.right for column in self.columns)]
        for x in (edges if rng.random() < 0.6 else edges[1:-1]) * ("down" in self.rules):
            self.compositor.sheet.rule(Box(x, box.top, x, tops[-1]), 1, 230)
        outline, shape = box._replace(bottom=tops[-1]).polygon, {"rows": len(tops) - 1, "columns": len(self.columns)}
        self.compositor.sheet.regions.append(Table(Label.TEXT, outline, cells=tuple(self.cells), **shape))
        return tops[-1]

    def _heads(self) -> float:
        """A word or a number over each column. It need not be aligned as the entries are."""
        rng, top, align = self.rng, self.box.top, self.rng.choice([None, Align.START, Align.CENTRE])
        bottom, numbered = top + self.pitch + self.gap + rng.uniform(0, 0.6) * self.pitch, rng.random() < 0.15
        for number, column in enumerate(self.columns):
            y = (top + bottom) / 2 + 0.3 * self.face.size
            head = self._line(column, y, str(number + 1) if numbered else None, align or column.align, 0.7)
            self._add(0, number, top, bottom, [head])
        return bottom

    def _row(self, row: int, top: float) -> float:
        rng = self.rng
        counts = [int(log_uniform(rng, 1, column.most_lines + 1)) for column in self.columns]
        bottom = top + max(counts) * self.pitch + self.gap
        ys = top + (self.gap + self.pitch) / 2 + 0.3 * self.face.size + self.pitch * np.arange(max(counts))
        for number, (column, count) in enumerate(zip(self.columns, counts, strict=True)):
            if rng.random() < column.dittos:
                mark = rng.choice(['"', '"', "-", ",,", ""])
                lines = [self._line(column, ys[0], mark, Align.CENTRE)] if mark else []
            elif column.digits:
                figure = str(rng.integers(10 ** max(column.digits - 3, 0), 10**column.digits))
                lines = [self._line(column, ys[-self.figures_last], figure, column.align)]
            else:
                lines = [self._line(column, y, None, column.align, rng.uniform(0.8, 1)) for y in ys[: count - 1]]
                led = self.has_leaders and not number
                lines.append(self._line(column, ys[count - 1], None, column.align, rng.uniform(0.2, 1), led))
            self._add(row, number, top, bottom, lines)
        return bottom

    def _line(
        self, column: Column, y: float, text: str | None, align: Align, fill: float = 1, led: bool = False
    ) -> Line:
        """Of this text, or of words over the share `fill` of the column; perhaps with leaders to its end."""
        compositor, size, inset = self.compositor, self.face.size, min(self.padding, (column.right - column.left) / 5)
        left, right = column.left + inset, column.right - inset
        words = (
            [figures(text, self.face, compositor.script)]
            if text
            else compositor.words(self.face, fill * (right - left))
        )
        if not led:
            return compositor.line(words, left, right, y, size, align)
        xs = left + np.cumsum([0] + [word.width + 0.3 * size for word in words])
        leaders = [(figures(".", self.face, compositor.script), x) for x in np.arange(left, right, size) if x > xs[-1]]
        return compositor.placed([*zip(words, xs, strict=False), *leaders], y, size)

    def _add(self, row: int, column: int, top: float, bottom: float, lines: list[Line]) -> None:
        outline = Box(self.columns[column].left, top, self.columns[column].right, bottom).polygon
        self.cells.append(Cell(Label.TEXT, outline, lines=tuple(lines), row=row, column=column))


def listing(compositor: Compositor) -> Sheet:
    """One such table or several, amid prose or on a page that is otherwise blank."""
    rng, em = compositor.rng, compositor.em
    box, amid_prose = below_head(compositor, begin(compositor, (32, 60), 0.14), 0.3, 1.8), rng.random() < 0.6
    while box.height > 16 * em:
        if amid_prose:
            top = compositor.block("paragraph", compositor.body, box, int(log_uniform(rng, 1, 7)))
            box = box._replace(top=top + em * rng.uniform(0.3, 2))
        end = Lister(compositor, box._replace(bottom=box.top + rng.uniform(0.25, 1) * box.height)).set()
        box = box._replace(top=end + em * rng.uniform(0.7 if amid_prose else 3, 4))
        if rng.random() < 0.5:
            break
    if amid_prose:
        prose.column(compositor, box._replace(bottom=box.top + rng.uniform(0.3, 1) * box.height))
    return compositor.sheet


def framed_verse(compositor: Compositor) -> Sheet:
    """Columns of level lines, each in a frame."""
    rng, em, box = compositor.rng, compositor.em, begin(compositor, (30, 56), 0.22)
    count, gutter = rng.choice([2, 2, 2, 3, 4]), em * rng.uniform(0, 0.8)
    ys = np.arange(box.top + 1.2 * em, box.bottom - 0.4 * em, (compositor.leading + rng.uniform(0, 0.6)) * em)
    align, thickness = rng.choice([Align.JUSTIFY, Align.JUSTIFY, Align.START]), rng.integers(1, 4)
    for left, right in pairwise(np.linspace(box.left, box.right + gutter, count + 1)):
        frame = box._replace(left=left, right=right - gutter)
        for start, end in pairwise(frame.polygon.exterior.coords):
            compositor.sheet.rule(Box(*start, *end), thickness)
        measure = frame.inset(em * rng.uniform(0.15, 0.6))[::2]
        compositor.add("paragraph", [compositor.text(compositor.body, *measure, y, 1, align) for y in ys])
    return compositor.sheet
