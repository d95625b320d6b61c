"""Which lines stand beside and below each other. Distances are in line heights, unless they say otherwise."""

from collections.abc import Sequence

import numpy as np

from .textline import TextLine

SAME_ROW = 0.4  # between two baselines
REACH = 3.2  # between the baselines of neighbours
LEAST_OVERLAP = 0.4  # sideways, of two lines that stand one above the other
IN_THE_WAY = 0.1  # the share of two lines' overlap that a third has to cover to lie between them


class Neighbours:
    """Lines go by their numbers here. `left`, `right`, `length` and `height` have an entry for each, in pixels.

    The rest are tables, indexed by [first, second]:

    overlap: pixels that both cover sideways; negative for a gap.
    meeting: the x in the middle of that overlap or gap.
    drop: pixels from the first line's baseline down to the second's, where they meet.
    unit: the height of the lower of the two.
    same_row: whether their baselines are level.
    above: whether the first stands over the second, and within `reach` of it.
    """

    def __init__(self, lines: Sequence[TextLine], reach: float = REACH) -> None:
        self.lines = lines
        self.left, self.right, self.height = np.array([(n.left, n.right, n.height) for n in lines], np.float32).T
        self.length = self.right - self.left
        start, end = np.maximum.outer(self.left, self.left), np.minimum.outer(self.right, self.right)
        self.overlap = end - start
        self.meeting = (start + end) / 2
        ys = np.array([line.baseline_at(xs) for line, xs in zip(lines, self.meeting, strict=True)], np.float32)
        self.drop = ys.T - ys
        self.unit = np.minimum.outer(self.height, self.height)
        self.same_row = np.abs(self.drop) < SAME_ROW * self.unit
        stacked = self.overlap > LEAST_OVERLAP * self.unit
        within_reach = self.drop < reach * np.add.outer(self.height, self.height) / 2
        self.above = stacked & within_reach & ~self.same_row & (self.drop > 0)

    def directly_above(self) -> np.ndarray:
        """Where the first line is above the second, and no line of some length lies between them."""
        direct = self.above.copy()
        for upper, lower in np.argwhere(self.above):
            between = self.above[upper] & self.above[:, lower]
            shared = np.minimum(self.overlap[upper, between], self.overlap[between, lower])
            direct[upper, lower] = not (shared > IN_THE_WAY * self.overlap[upper, lower]).any()
        return direct


def chains(following: dict[int, int], count: int) -> list[list[int]]:
    """The numbers below `count` as runs, each of which goes on by `following`."""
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


def mutual_best(scores: np.ndarray) -> dict[int, int]:
    """The pairs of row and column that are each other's highest positive score."""
    best, back = scores.argmax(axis=1), scores.argmax(axis=0)
    return {row: int(column) for row, column in enumerate(best) if scores[row, column] > 0 and back[column] == row}
