"""Joining each title in a table of contents or an index to its page number. Distances are in line heights.

The rules look at phrases, which are stretches of letters, since the network may take leaders for a part of either line,
or for lines of their own.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from ...networks.planes import LINE_HEIGHT
from .neighbours import SAME_ROW, Neighbours, chains, mutual_best
from .textline import TextLine, joined

LONGEST_NUMBER = 2.8  # A page number is shorter than this.
NUMBERS_APART = 4  # Page numbers stand at most so far below each other. The numbers of verses stand further apart.
FEWEST_ENTRIES, TITLED = 4, 0.75  # A list has at least so many numbers, and at least this share of them has a title.
WIDEST_GAP = 40  # A number stands at most so far behind its title.
RAGGED = 1.0  # The gaps before the numbers vary by more than this. Beside justified text they do not.
NEXT_COLUMN = 8  # Figures that have other figures so near behind them stand in a table, and are not joined.


def with_numbers_joined(
    lines: list[TextLine],
    phrases_of: Callable[[TextLine], list[TextLine]],
    separators: Sequence[Polygon],
    right_to_left: bool,
) -> list[TextLine]:
    """Return the lines, with each entry as one line that runs straight over its leaders."""
    levels = np.sort([line.baseline_at(line.xs.mean()) / LINE_HEIGHT for line in lines])
    if not (np.diff(levels) < SAME_ROW).any():  # No two lines share a row.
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
        """Return the nearest phrase in the number's row, unless a separator lies between them.

        It is looked for within `reach` behind the number or, if that is negative, before it.
        """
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
    """Yield each title with its number, from the columns of short phrases that hold page numbers."""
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
    """Return those of the lines without letters that lie within an entry."""
    tree = shapely.STRtree([entry.outline for entry in entries])
    return {line for line in letterless if entries and len(tree.query(line.outline.centroid, "within"))}


def _is_short(line: TextLine | None) -> bool:
    return line is not None and line.length < LONGEST_NUMBER * line.height


def _gap(one: TextLine, other: TextLine) -> float:
    return (max(one.left, other.left) - min(one.right, other.right)) / other.height
