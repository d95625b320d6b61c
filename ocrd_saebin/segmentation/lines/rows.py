"""Ordering the lines of one region."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from ..overlays import valid
from .neighbours import SAME_ROW
from .textline import TextLine

SHORTEST_STRETCH = 1.5  # A region gets a stretch of a line if that is this many line heights long, or half of the line.


def in_rows(lines: Sequence[TextLine], right_to_left: bool) -> list[TextLine]:
    """Return the lines from the top, and those of one row in the direction of writing."""
    if len(lines) < 2:
        return list(lines)
    longest = max(lines, key=lambda line: line.length)
    slope = float(np.median([line.slope for line in lines if line.length >= longest.length / 2]))
    level = {line: float(np.mean(line.baseline_ys - slope * line.xs)) for line in lines}
    rows: list[list[TextLine]] = []
    for line in sorted(lines, key=level.__getitem__):
        if not rows or level[line] - level[rows[-1][0]] > SAME_ROW * longest.height:
            rows.append([])
        rows[-1].append(line)
    return [line for row in rows for line in sorted(row, key=lambda line: line.left, reverse=right_to_left)]


def lines_within(polygon: Polygon, lines: Sequence[TextLine], right_to_left: bool) -> list[TextLine]:
    """Return the stretches of the lines whose middles run through the polygon, which is in their frame."""
    shape, stretches = valid(polygon), []
    for line in lines:
        xs = np.linspace(line.left, line.right, max(int(line.length), 2))
        held = xs[shapely.contains_xy(shape, xs, line.middle_at(xs))]
        if len(held) > max(min(line.length / 2, SHORTEST_STRETCH * line.height), 2):
            stretches.append(line.between(held[0], held[-1]))
    return in_rows(stretches, right_to_left)
