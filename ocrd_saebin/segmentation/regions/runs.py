"""Linking lines that stand one below the other into runs. Distances are in line heights."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from ..lines.neighbours import Neighbours, Pairs, chains, mutual_best
from ..lines.textline import TextLine

ROW_SLACK = 0.7  # A line that lies this much further down than the nearest one is not in the next row.
SHORTEST_COLUMN = 3  # A run of at least so many lines is a column.


def find_runs(near: Neighbours, separators: Sequence[Polygon]) -> list[list[int]]:
    """Return the runs, each as its lines from the top. Every line is in one run.

    A line goes on with the one below that it overlaps most, unless a separator parts them or one spans two columns.
    """
    direct, count = near.directly_above(), len(near.lines)
    next_row = direct[_in_next_row(direct, count)]
    following = mutual_best(next_row, next_row.overlap)
    preceding = {lower: upper for upper, lower in following.items()}
    in_column = np.zeros(count, bool)
    for run in chains(following, count):
        in_column[run] = len(run) >= SHORTEST_COLUMN
    tree = shapely.STRtree(separators)
    columns_below: dict[int, list[int]] = defaultdict(list)
    columns_above: dict[int, list[int]] = defaultdict(list)
    for upper, lower in zip(direct.first.tolist(), direct.second.tolist(), strict=True):
        columns_below[upper] += [lower] if in_column[lower] else []
        columns_above[lower] += [upper] if in_column[upper] else []

    def goes_on(upper: int, lower: int) -> bool:
        return not (
            _is_separated(near.lines[upper], near.lines[lower], tree)
            or _spans_columns(upper, columns_below[upper], lower, following.get(lower), near)
            or _spans_columns(lower, columns_above[lower], upper, preceding.get(upper), near)
        )

    return chains({upper: lower for upper, lower in following.items() if goes_on(upper, lower)}, count)


def _in_next_row(direct: Pairs, count: int) -> np.ndarray:
    """Return the pairs whose lines are about as near to each other as any neighbour on that side is."""
    below, above = np.full((2, count), np.inf)
    np.minimum.at(below, direct.first, direct.drop)
    np.minimum.at(above, direct.second, direct.drop)
    return direct.drop < np.minimum(below[direct.first], above[direct.second]) + ROW_SLACK * direct.unit


def _is_separated(upper: TextLine, lower: TextLine, separators: shapely.STRtree) -> bool:
    if not len(separators):
        return False
    x = (max(upper.left, lower.left) + min(upper.right, lower.right)) / 2
    link = shapely.LineString([(x, upper.baseline_at(x)), (x, lower.middle_at(x))])
    return len(separators.query(link, "intersects")) > 0


def _spans_columns(wide: int, touched: list[int], own: int, beyond: int | None, near: Neighbours) -> bool:
    """Return whether the `wide` line reaches over a second column, as a heading or a footnote does.

    touched: the lines of columns that adjoin it on one side.
    own, beyond: the next two lines of its run on that side.
    """
    if beyond is None or not (others := [number for number in touched if number != own]):
        return False
    well_covered = near.compare(wide, others).overlap > near.height[others]
    beside_own_column = (near.compare([[own], [beyond]], others).overlap < 0).all(axis=0)
    return bool((well_covered & beside_own_column).any())
