"""Tables of contents and indexes: a page number goes on its title's line. Distances are in line heights."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from .neighbours import SAME_ROW, Neighbours, chains, mutual_best
from .textline import TextLine, joined

LONGEST_NUMBER = 2.8
NUMBERS_APART = 4  # downwards, at most; those of verses stand further apart
FEWEST_ENTRIES, TITLED = 4, 0.75  # numbers in a column, and the share of them that need a title
WIDEST_GAP = 40  # between a title and its number
RAGGED = 1.0  # by which those gaps vary at least; beside justified text they do not
NEXT_COLUMN = 8  # figures that have others so near behind them stand in a table


def with_numbers_joined(lines: list[TextLine], separators: Sequence[Polygon], right_to_left: bool) -> list[TextLine]:
    short = [line for line in lines if line.length < LONGEST_NUMBER * line.height]
    if len(short) < FEWEST_ENTRIES:
        return lines
    near = Neighbours(short, NUMBERS_APART)
    stacked = near.pairs[near.pairs.above]
    rows = _Rows(lines, separators, right_to_left)
    entries: dict[TextLine, TextLine] = {}
    for run in chains(mutual_best(stacked, -stacked.drop), len(short)):
        if len(run) >= FEWEST_ENTRIES:
            entries |= _entries([short[number] for number in run], rows)
    numbers = set(entries.values())
    return [
        joined(sorted([line, entries[line]], key=lambda piece: piece.left)) if line in entries else line
        for line in lines
        if line not in numbers
    ]


class _Rows:
    def __init__(self, lines: list[TextLine], separators: Sequence[Polygon], right_to_left: bool) -> None:
        self.lines, self.right_to_left = lines, right_to_left
        self.tree = shapely.STRtree([line.outline for line in lines])
        self.separators = shapely.STRtree(separators)

    def gap(self, one: TextLine, other: TextLine) -> float:
        return (max(one.left, other.left) - min(one.right, other.right)) / other.height

    def beside(self, number: TextLine, reach: float) -> TextLine | None:
        """The nearest line of its row within `reach` behind it, or if negative before it, with no separator between."""
        x, y = (number.left + number.right) / 2, float(number.middle_at(number.left))
        ray = shapely.LineString([(x, y), (x + reach * number.height * (-1 if self.right_to_left else 1), y)])
        met = (self.lines[index] for index in self.tree.query(ray, "intersects"))
        level = [line for line in met if abs(line.middle_at(x) - y) < SAME_ROW * number.height and line is not number]
        if not level:
            return None
        nearest = min(level, key=lambda line: self.gap(line, number))
        link = shapely.LineString([(x, y), (np.clip(x, nearest.left, nearest.right), y)])
        return None if len(self.separators.query(link, "intersects")) else nearest


def _entries(numbers: list[TextLine], rows: _Rows) -> dict[TextLine, TextLine]:
    """The number of each title, if this column of short lines is one of page numbers."""

    def is_short(line: TextLine | None) -> bool:
        return line is not None and line.length < LONGEST_NUMBER * line.height

    titles = ((rows.beside(number, -WIDEST_GAP), number) for number in numbers)
    entries = {title: number for title, number in titles if title and not is_short(title)}
    if len(entries) < TITLED * len(numbers) or any(is_short(rows.beside(number, NEXT_COLUMN)) for number in numbers):
        return {}
    gaps = np.array([rows.gap(title, number) for title, number in entries.items()])
    return entries if gaps.std() > RAGGED else {}
