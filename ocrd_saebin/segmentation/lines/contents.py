"""Tables of contents and indexes: a page number goes on its title's line. Distances are in line heights.

The rules go by the phrases, since the network may take leaders for a part of either line, or for lines of their own.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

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


def with_numbers_joined(
    lines: list[TextLine],
    phrases_of: Callable[[TextLine], list[TextLine]],
    separators: Sequence[Polygon],
    right_to_left: bool,
) -> list[TextLine]:
    """Each entry is one line, which runs straight over its leaders."""
    if not any(map(_is_short, lines)):
        return lines
    owners = {phrase: line for line in lines for phrase in phrases_of(line)}
    entries: dict[TextLine, TextLine] = {}
    used: set[TextLine] = set()
    for title, number in _titled_numbers(_Rows(list(owners), separators, right_to_left)):
        if len((pair := {owners[title], owners[number]}) - used) == 2:
            first, last = sorted((title, number), key=lambda phrase: phrase.left)
            start = owners[first].between(owners[first].left, first.right)
            end = owners[last].between(last.left, owners[last].right)
            entries[owners[title]] = joined([start, end])
            used |= pair
    used |= _leaders(set(lines) - set(owners.values()), list(entries.values()))
    return [entries.get(line, line) for line in lines if line in entries or line not in used]


class _Rows:
    def __init__(self, phrases: list[TextLine], separators: Sequence[Polygon], right_to_left: bool) -> None:
        self.phrases, self.right_to_left = phrases, right_to_left
        self.separators = shapely.STRtree(separators)

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree([phrase.outline for phrase in self.phrases])

    def beside(self, number: TextLine, reach: float) -> TextLine | None:
        """The nearest phrase of its row within `reach` behind it, or if negative before it, short of any separator."""
        x, y = (number.left + number.right) / 2, float(number.middle_at(number.left))
        ray = shapely.LineString([(x, y), (x + reach * number.height * (-1 if self.right_to_left else 1), y)])
        met = (self.phrases[index] for index in self.tree.query(ray, "intersects"))
        level = [each for each in met if abs(each.middle_at(x) - y) < SAME_ROW * number.height and each is not number]
        if not level:
            return None
        nearest = min(level, key=lambda phrase: _gap(phrase, number))
        link = shapely.LineString([(x, y), (np.clip(x, nearest.left, nearest.right), y)])
        return None if len(self.separators.query(link, "intersects")) else nearest


def _titled_numbers(rows: _Rows) -> Iterator[tuple[TextLine, TextLine]]:
    """Titles with their numbers, from each column of short phrases that is one of page numbers."""
    if len(short := list(filter(_is_short, rows.phrases))) < FEWEST_ENTRIES:
        return
    near = Neighbours(short, NUMBERS_APART)
    stacked = near.pairs[near.pairs.above]
    for run in chains(mutual_best(stacked, -stacked.drop), len(short)):
        if len(numbers := [short[index] for index in run]) < FEWEST_ENTRIES:
            continue
        pairs = [(title, number) for number in numbers if (title := rows.beside(number, -WIDEST_GAP))]
        is_titled = sum(not _is_short(title) for title, _ in pairs) >= TITLED * len(numbers)
        is_last = is_titled and not any(_is_short(rows.beside(number, NEXT_COLUMN)) for number in numbers)
        if is_last and np.std([_gap(*pair) for pair in pairs]) > RAGGED:
            yield from pairs


def _leaders(letterless: set[TextLine], entries: list[TextLine]) -> set[TextLine]:
    """Those that lie in an entry."""
    tree = shapely.STRtree([entry.outline for entry in entries])
    return {line for line in letterless if entries and len(tree.query(line.outline.centroid, "within"))}


def _is_short(line: TextLine | None) -> bool:
    return line is not None and line.length < LONGEST_NUMBER * line.height


def _gap(one: TextLine, other: TextLine) -> float:
    return (max(one.left, other.left) - min(one.right, other.right)) / other.height
