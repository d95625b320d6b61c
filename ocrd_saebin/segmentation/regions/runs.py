"""Linking lines that stand one below the other into runs. Distances are in line heights."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from ..lines.neighbours import Neighbours, chains, mutual_best

ROW_SLACK = 0.7  # a line that is further down than the nearest by more is not in the next row
SHORTEST_COLUMN = 3  # lines


def find_runs(near: Neighbours, separators: Sequence[Polygon]) -> list[list[int]]:
    """Each line goes on with the one below that it overlaps most, unless a separator parts them or one spans columns.

    Every line is in one run, and a run lists its lines from the top.
    """
    directly_above, count = near.directly_above(), len(near.lines)
    following = mutual_best(np.where(_in_next_row(near, directly_above), near.overlap, 0))
    preceding = {lower: upper for upper, lower in following.items()}
    in_column = np.zeros(count, bool)
    for run in chains(following, count):
        in_column[run] = len(run) >= SHORTEST_COLUMN
    tree = shapely.STRtree(separators)

    def goes_on(upper: int, lower: int) -> bool:
        columns_below, columns_above = directly_above[upper] & in_column, directly_above[:, lower] & in_column
        return not (
            _is_separated(upper, lower, near, tree)
            or _spans_columns(upper, columns_below, lower, following.get(lower), near)
            or _spans_columns(lower, columns_above, upper, preceding.get(upper), near)
        )

    return chains({upper: lower for upper, lower in following.items() if goes_on(upper, lower)}, count)


def _in_next_row(near: Neighbours, directly_above: np.ndarray) -> np.ndarray:
    """Where the second line is about as near below the first as any neighbour that either has on that side."""
    drops = np.where(directly_above, near.drop, np.inf)
    nearest = np.minimum(drops.min(axis=0), drops.min(axis=1, keepdims=True))
    return drops < nearest + ROW_SLACK * near.unit


def _is_separated(upper: int, lower: int, near: Neighbours, separators: shapely.STRtree) -> bool:
    x = float(near.meeting[upper, lower])
    link = shapely.LineString([(x, near.lines[upper].baseline_at(x)), (x, near.lines[lower].middle_at(x))])
    return len(separators.query(link, "intersects")) > 0


def _spans_columns(wide: int, touched: np.ndarray, own: int, beyond: int | None, near: Neighbours) -> bool:
    """Whether the `wide` line reaches over a second column, as a heading or a footnote does.

    touched: the lines of columns that adjoin it on one side.
    own, beyond: the next two lines of its run on that side.
    """
    if beyond is None:
        return False
    well_covered = near.overlap[wide] > near.height
    beside_own_column = (near.overlap[own] < 0) & (near.overlap[beyond] < 0)
    return bool((touched & well_covered & beside_own_column).any())
