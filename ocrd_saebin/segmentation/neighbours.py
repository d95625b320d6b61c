"""Which lines stand beside and below each other. Distances are in line heights."""

from collections.abc import Sequence

import numpy as np

from .lines import Trace

SAME_ROW = 0.4  # between two baselines
FARTHEST = 3.2  # between the baselines of neighbours
LEAST_OVERLAP = 0.4  # or the same share of the shorter line


class Neighbours:
    """Tables of lines × lines."""

    def __init__(self, traces: Sequence[Trace], farthest: float = FARTHEST) -> None:
        self.left, self.right, self.height = np.array([(t.left, t.right, t.height) for t in traces], np.float32).T
        self.length = self.right - self.left
        start, end = np.maximum.outer(self.left, self.left), np.minimum.outer(self.right, self.right)
        self.overlap = end - start  # in pixels; negative for a gap
        self.meeting = (start + end) / 2
        ys = np.array([trace.at(xs) for trace, xs in zip(traces, self.meeting, strict=True)], np.float32)
        self.drop = ys.T - ys  # pixels from the first line's baseline down to the second's, where they are nearest
        self.unit = np.minimum.outer(self.height, self.height)
        self.same_row = np.abs(self.drop) < SAME_ROW * self.unit
        stacked = self.overlap > LEAST_OVERLAP * np.minimum(self.unit, np.minimum.outer(self.length, self.length))
        near = self.drop < farthest * np.add.outer(self.height, self.height) / 2
        self.over = stacked & near & ~self.same_row & (self.drop > 0)  # the first line is not far above the second

    def directly_over(self) -> np.ndarray:
        """Where the first line is above the second, and no line of some length lies between them."""
        direct = self.over.copy()
        for upper, lower in zip(*np.nonzero(self.over), strict=True):
            between = self.over[upper] & self.over[:, lower]
            shared = np.minimum(self.overlap[upper, between], self.overlap[between, lower])
            direct[upper, lower] = not (shared > 0.1 * self.overlap[upper, lower]).any()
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
