"""Finding which lines of one frame stand beside and below each other. Distances are in line heights."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from .textline import TextLine

SAME_ROW = 0.4  # Two lines share a row if their baselines are closer than this.
REACH = 3.2  # One line stands over another if their baselines are closer than this.
SIDEWAYS, DOWNWARDS = 4, 5  # Lines are compared only within these distances, unless their `reach` is further.
LEAST_OVERLAP = 0.4  # A line that stands over another overlaps it sideways by more than this.
IN_THE_WAY = 0.1  # A third line lies between two others if it covers this share of their overlap.


@dataclass(frozen=True)
class Pairs:
    """Measures of pairs of lines. Each field is an array with an entry for each pair."""

    first: np.ndarray  # the lines' numbers
    second: np.ndarray
    overlap: np.ndarray  # pixels that both cover sideways; negative for a gap
    drop: np.ndarray  # pixels from the first line's baseline down to the second's, in the middle of that overlap or gap
    unit: np.ndarray  # the height of the lower of the two
    same_row: np.ndarray
    above: np.ndarray  # whether the first stands over the second, within reach
    below: np.ndarray

    def __getitem__(self, chosen: Any) -> "Pairs":
        return Pairs(*(values[chosen] for values in vars(self).values()))


class Neighbours:
    """Compares lines, which it knows by their numbers.

    The arrays `left`, `right`, `length` and `height` have an entry for each line, in pixels. `pairs` holds only the
    lines that are near each other, both ways round, so the work is linear in the number of lines.
    """

    def __init__(self, lines: Sequence[TextLine], reach: float = REACH) -> None:
        self.lines, self._reach = lines, reach
        self.left, self.right, self.height = np.array([(n.left, n.right, n.height) for n in lines]).T
        self.length = self.right - self.left
        self._offsets = np.cumsum(self.length + 1) - self.right  # with which all baselines are one function of x
        self._xs = np.concatenate([line.xs + offset for line, offset in zip(lines, self._offsets, strict=True)])
        self._ys = np.concatenate([line.baseline_ys for line in lines])
        starts = np.cumsum([0] + [len(line.xs) for line in lines[:-1]])
        top, bottom = np.minimum.reduceat(self._ys, starts), np.maximum.reduceat(self._ys, starts)
        across, down = SIDEWAYS * self.height / 2, max(reach, DOWNWARDS) * self.height / 2
        boxes = shapely.box(self.left - across, top - down, self.right + across, bottom + down)
        first, second = shapely.STRtree(boxes).query(boxes)
        order = np.lexsort((second, first))
        order = order[first[order] != second[order]]
        self.pairs = self.compare(first[order], second[order])
        self._starts = np.searchsorted(self.pairs.first, np.arange(len(lines) + 1))

    def of(self, number: int) -> Pairs:
        """Return the pairs in which this line is the first."""
        return self.pairs[self._starts[number] : self._starts[number + 1]]

    def compare(self, first: Any, second: Any) -> Pairs:
        """Return the measures of any lines, near or not. The arguments are numbers, or arrays of them."""
        first, second = np.broadcast_arrays(first, second)
        start, end = np.maximum(self.left[first], self.left[second]), np.minimum(self.right[first], self.right[second])
        meeting, unit = (start + end) / 2, np.minimum(self.height[first], self.height[second])
        drop = self._baseline(second, meeting) - self._baseline(first, meeting)
        same_row = np.abs(drop) < SAME_ROW * unit
        within_reach = np.abs(drop) < self._reach * (self.height[first] + self.height[second]) / 2
        stacked = (end - start > LEAST_OVERLAP * unit) & within_reach & ~same_row
        return Pairs(first, second, end - start, drop, unit, same_row, stacked & (drop > 0), stacked & (drop < 0))

    def directly_above(self) -> Pairs:
        """Return the pairs whose first line stands over the second, with no other line between them."""
        above = self.pairs[self.pairs.above]
        starts, ends = (np.searchsorted(above.first, above.first, side) for side in ("left", "right"))
        own = np.repeat(np.arange(len(starts)), ends - starts)  # each pair, once for every pair with its upper line
        rival = starts[own] + np.arange(len(own)) - np.searchsorted(own, own)
        onwards = self.compare(above.second[rival], above.second[own])
        shared = np.minimum(above.overlap[rival], onwards.overlap)
        blocked = own[onwards.above & (shared > IN_THE_WAY * above.overlap[own])]
        return above[~np.isin(np.arange(len(starts)), blocked)]

    def _baseline(self, numbers: np.ndarray, xs: np.ndarray) -> np.ndarray:
        within = np.minimum(np.maximum(xs, self.left[numbers]), self.right[numbers])
        return np.interp(within + self._offsets[numbers], self._xs, self._ys)


def chains(following: dict[int, int], count: int) -> list[list[int]]:
    """Return the numbers below `count` as lists, in which each number is followed by its entry in `following`."""
    runs, seen = [], set()
    heads = sorted(set(range(count)) - set(following.values()))
    for number in [*heads, *range(count)]:  # the second round takes up circles
        run = []
        while number is not None and number not in seen:
            run.append(number)
            seen.add(number)
            number = following.get(number)
        if run:
            runs.append(run)
    return runs


def mutual_best(pairs: Pairs, scores: np.ndarray) -> dict[int, int]:
    """Return a map from first line to second, for the pairs that score highest for both their lines."""
    best: dict[int, int] = {}
    back: dict[int, int] = {}
    order = np.argsort(-scores, kind="stable")
    for first, second in zip(pairs.first[order].tolist(), pairs.second[order].tolist(), strict=True):
        best.setdefault(first, second)
        back.setdefault(second, first)
    return {first: second for first, second in best.items() if back[second] == first}
