"""Finding the grids of a page's tables. Sizes are pixels of the tables' maps."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product
from typing import NamedTuple

import cv2
import numpy as np

from ...imaging.masks import grown, opened
from ...imaging.pixels import Floats
from ...networks.planes import TablePlanes
from .boundaries import Boundaries, find_boundaries

RIM = 3  # A boundary that is nearer than this to the table's edge is that edge.
NARROWEST = 7  # A table, and any link between two parts of it, is at least this wide.
AREA, MEAN_AREA = 0.5, 0.75  # A table needs the first probability at each place, and the second on average.
# A boundary parts rows above the first mean probability, and columns above the second.
FIRM, FAINT = 0.38, 0.25
# A boundary counts fully within a square of this side around a line, and with this weight elsewhere.
BESIDE_LINES, BARE_WEIGHT = 15, 0.1
# An empty row that is lower than the first, or column that is narrower than the second, is a sliver.
LOWEST_ROW, NARROWEST_COLUMN = 5, 10
UNDOUBTED = 0.8  # A boundary with this mean probability, as a printed rule has, is kept even between sparse rows.
# A blank channel of this width between two columns gets a boundary of this probability.
NARROWEST_CHANNEL, IN_CHANNEL = 15, 0.75
GUESSED = 0.3  # A grid of two columns with less confidence than this is prose or a play.
SPANNED = 0.1  # A cell spans a boundary where the probability of that is below this.
# So far from the top, a line that runs across a column's boundary undoes it, unless that is likelier than this.
HEAD_DEPTH, CROSSED = 18, 0.8
ALONG_A_CELL = np.array([0.35, 0.5, 0.65])  # That is looked up at these shares of its side.


class Place(NamedTuple):
    row: int
    column: int
    row_span: int = 1
    column_span: int = 1


@dataclass(frozen=True)
class Grid:
    """The boundaries of a table, including its rim. Those of the columns have x and y swapped."""

    across: Boundaries
    down: Boundaries
    confidence: float  # an estimate of the share of its rows and columns that are right

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.across.ys) - 1, len(self.down.ys) - 1

    def place_of(self, points: np.ndarray) -> np.ndarray:
        """Return points × (row, column). Outside the table, that is -1, or the number of rows or columns."""
        x, y = points.T
        return np.column_stack([(self.across.at(x) <= y).sum(axis=0) - 1, (self.down.at(y) <= x).sum(axis=0) - 1])

    def tidied(self, written: np.ndarray) -> "Grid":
        """Return the grid with only the boundaries that entries at these points need, or itself if it needs all."""
        rows, columns = self.place_of(written).T
        across, down = (
            _needed(self.across, rows, columns, LOWEST_ROW),
            _needed(self.down, columns, rows, NARROWEST_COLUMN),
        )
        return self if self.shape == (len(across.ys) - 1, len(down.ys) - 1) else replace(self, across=across, down=down)

    @cached_property
    def corners(self) -> np.ndarray:
        """Return where the boundaries cross, as boundaries across × boundaries down × (x, y)."""
        ys = self.across.at(self.down.ys.mean(axis=1))
        xs = np.array([np.interp(y, self.down.xs, curve) for y, curve in zip(ys.T, self.down.ys, strict=True)]).T
        ys = np.array([np.interp(x, self.across.xs, curve) for x, curve in zip(xs, self.across.ys, strict=True)])
        return np.dstack([xs, ys])

    def outline(self, place: Place) -> np.ndarray:
        block = self.corners[place.row :, place.column :][: place.row_span + 1, : place.column_span + 1]
        return np.concatenate([block[0, :-1], block[:-1, -1], block[-1, :0:-1], block[:0:-1, 0]])

    @cached_property
    def cells(self) -> dict[tuple[int, int], Place]:
        """Return the cell at each (row, column). It spans as far as no boundary is seen, right and then down."""
        open_below = _unseen(self.across, self.corners[..., 0])
        open_right = _unseen(self.down, self.corners[..., 1].T).T
        cells: dict[tuple[int, int], Place] = {}
        for row, column in product(*map(range, self.shape)):
            if (row, column) not in cells:
                bottom, right = row + 1, column + 1
                while open_right[row, right] and (row, right) not in cells:
                    right += 1
                while open_below[bottom, column:right].all():
                    bottom += 1
                place = Place(row, column, bottom - row, right - column)
                cells |= dict.fromkeys(product(range(row, bottom), range(column, right)), place)
        return cells


def find_grids(planes: Floats, lines: Floats) -> Iterator[Grid]:
    """Yield a grid for each patch of the tables' area that has at least two rows and two columns.

    Between close rows the network gives a blur, so boundaries are kept off the `lines`. In empty cells it can only
    guess, so those count less.
    """
    area, rows = planes[TablePlanes.AREA], planes[TablePlanes.ROW_BOUNDARY] * (1 - lines)
    weights = np.maximum(grown(lines > 0, BESIDE_LINES), np.float32(BARE_WEIGHT))
    _, numbers, boxes, _ = cv2.connectedComponentsWithStats(opened(area > AREA, NARROWEST).view(np.uint8))
    for number, (left, top, width, height, _) in enumerate(boxes.tolist()[1:], 1):
        box = np.s_[top : top + height, left : left + width]
        if (presence := float(area[box][numbers[box] == number].mean())) < MEAN_AREA:
            continue
        across = _with_rim(find_boundaries(rows[box], weights[box], FIRM), left, top, height)
        columns = _with_channels_parted(planes[TablePlanes.COLUMN_BOUNDARY][box], lines[box])
        heads = columns[:HEAD_DEPTH]
        heads[grown(lines[box][:HEAD_DEPTH] > 0.25, (LOWEST_ROW, 1)) & (heads < CROSSED)] = 0
        down = _with_rim(find_boundaries(columns.T, weights[box].T, FAINT), top, left, width)
        firm_columns = int(np.count_nonzero(down.probabilities.mean(axis=1) > FIRM)) - 1
        wrong = 2 * max(across.doubt / (len(across.ys) - 1), down.doubt / firm_columns)
        grid = Grid(across, down, min(presence, max(1 - wrong, 0)))
        if grid.shape[0] > 1 and firm_columns > (1 if grid.confidence > GUESSED else 2):
            yield grid


def _with_channels_parted(columns: Floats, lines: Floats) -> Floats:
    """Return the map with a boundary down each wide, blank channel, where the network cannot place one."""
    columns = columns.copy()
    for left, right in pairwise(np.flatnonzero(lines.any(axis=0))):
        if right - left > NARROWEST_CHANNEL and columns[:, left:right].max(axis=1).mean() < IN_CHANNEL:
            columns[:, left:right] = 0
            columns[:, (left + right) // 2] = IN_CHANNEL
    return columns


def _with_rim(inner: Boundaries, left: int, top: int, height: int) -> Boundaries:
    """Return the boundaries, moved to their place in the maps, between two more for the table's rim."""
    kept = np.abs(inner.ys.mean(axis=1) - height / 2) < height / 2 - RIM
    ys = np.pad(inner.ys[kept], ((1, 1), (0, 0)), constant_values=((0, height), (0, 0)))
    probabilities = np.pad(inner.probabilities[kept], ((1, 1), (0, 0)), constant_values=1)
    return replace(inner, xs=inner.xs + left, ys=ys + top, probabilities=probabilities, left=left)


def _needed(boundaries: Boundaries, rows: np.ndarray, columns: np.ndarray, lowest: float) -> Boundaries:
    """Return the boundaries between rows that are needed, given the row and the column of each entry.

    Blank paper at the rim is left out. Two rows that share no written column are one, if the network doubts their
    boundary, or if one of them is an empty sliver, as between a double rule.
    """
    levels, strengths = boundaries.ys.mean(axis=1), boundaries.probabilities.mean(axis=1)
    rows = rows.clip(0, len(levels) - 2)
    kept = list(range(rows.min(), rows.max() + 2))
    for number in sorted(kept[1:-1], key=lambda number: strengths[number]):
        sides = list(pairwise(kept[(place := kept.index(number)) - 1 : place + 2]))
        above, below = (set(columns[(rows >= top) & (rows < bottom)]) for top, bottom in sides)
        heights = (levels[bottom] - levels[top] for top, bottom in sides)
        has_sliver = any(not held and height < lowest for held, height in zip((above, below), heights, strict=True))
        if has_sliver or (strengths[number] < UNDOUBTED and not above & below):
            kept.remove(number)
    probabilities = boundaries.probabilities[kept]
    probabilities[[0, -1]] = 1
    return replace(boundaries, ys=boundaries.ys[kept], probabilities=probabilities)


def _unseen(boundaries: Boundaries, crossings: np.ndarray) -> np.ndarray:
    """Return, for each boundary and each stretch between two crossings, whether the network saw none there."""
    xs = crossings[:, :-1, None] + np.diff(crossings)[..., None] * ALONG_A_CELL - boundaries.left
    pixels = xs.astype(int).clip(0, boundaries.probabilities.shape[1] - 1)
    return boundaries.probabilities[np.arange(len(xs))[:, None, None], pixels].mean(axis=2) < SPANNED
