"""Mending lines by their neighbours: whole across a space, and parted at a gutter. Distances are in line heights."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..imaging.pixels import Floats
from ..layout import TEXT_TYPES
from ..networks.page_lines import BAND_INSET, Planes
from .lines import OVERHANG, Trace, joined
from .neighbours import Neighbours, chains, mutual_best
from .sight import CELL, Sight

WIDEST_SPACE = 2.5
HINTED_SPACE = 0.2  # a mean chance of the band that bridges a space by itself
SPANNED_SPACE = 0.02  # and one that does if lines above and below run across the space
SURE_BAND = 0.85  # a line is parted only where the band's chance dips below this
ROWS_AROUND = 5  # how far up and down the lines are asked about a gutter
EDGE_SLACK = 0.6  # between the ends of lines that form an edge
FEWEST_EDGES = 4
SHORTEST_PART = 1.0
TYPE_GAIN = 2.0  # in logits times line heights: how much better two types must suit a line than one
DETOUR = 0.1  # the chance of the band that it is worth to cut one line height from where the type changes
_MATES = [("paragraph", "marginalia"), ("header", "page-number"), ("signature-mark", "catch-word")]
ROW_MATES = np.array([[TEXT_TYPES.index(kind) for kind in pair[::step]] for pair in _MATES for step in (1, -1)])


def mend(traces: list[Trace], sight: Sight) -> list[Trace]:
    """The lines, first parted and then joined."""
    if len(traces) < 2:
        return traces
    near = Neighbours(traces)
    traces = [part for number in range(len(traces)) for part in _parted(traces, number, near, sight)]
    near = Neighbours(traces)
    gaps = -near.overlap / near.unit
    beside = near.same_row & np.less.outer(near.left, near.left) & np.less.outer(near.right, near.right)
    nearest = mutual_best(np.where(beside & (gaps < WIDEST_SPACE), WIDEST_SPACE - gaps, 0))
    following = {a: b for a, b in nearest.items() if _is_space(traces, a, b, near, sight)}
    return [joined([traces[number] for number in run]) for run in chains(following, len(traces))]


def along(plane: Floats, stride: int, xs: np.ndarray, ys: np.ndarray) -> Floats:
    """The highest value at or just above or below each point."""
    rows = (ys / stride).astype(int) + np.array([[-1], [0], [1]])
    return plane[rows.clip(0, len(plane) - 1), (xs / stride).astype(int).clip(0, plane.shape[1] - 1)].max(axis=0)


def _gutter_votes(number: int, x: float, near: Neighbours) -> tuple[int, int]:
    """Of the lines around this one, how many begin or end at `x`, and how many run across it."""
    height = near.height[number]
    around = (np.abs(near.drop[number]) < ROWS_AROUND * height) & ~near.same_row[number]
    starts, ends = (around & (np.abs(side - x) < EDGE_SLACK * height) for side in (near.left, near.right))
    across = around & (near.left < x - EDGE_SLACK * height) & (near.right > x + EDGE_SLACK * height)
    return int(max(starts.sum(), ends.sum())), int(across.sum())


def _parted(traces: list[Trace], number: int, near: Neighbours, sight: Sight) -> list[Trace]:
    """The line in parts, if it runs weakly across a gutter that its neighbours keep."""
    trace = traces[number]
    xs = np.arange(trace.left + SHORTEST_PART * trace.height, trace.right - SHORTEST_PART * trace.height, 2)
    chances = along(sight.band, 2, xs, trace.middle(xs))
    dips = np.flatnonzero(chances < SURE_BAND)
    cuts = _change_of_type(trace, xs, chances, sight)
    for dip in np.split(dips, np.flatnonzero(np.diff(dips) > trace.height / 2) + 1) if len(dips) else ():
        x = float(xs[dip[chances[dip].argmin()]])
        edges, across = _gutter_votes(number, x, near)
        if edges >= FEWEST_EDGES and edges > across and all(abs(x - cut) > trace.height for cut in cuts):
            cuts.append(x)
    if not cuts:
        return [trace]
    parts = (trace.between(*span) for span in pairwise([trace.left, *sorted(cuts), trace.right]))
    return [replace(part, kinds=_kinds_along(part, sight)[1].mean(axis=1)) for part in parts]


def _kinds_along(trace: Trace, sight: Sight) -> tuple[np.ndarray, Floats]:
    """Places along the line, and the logits of the types there."""
    xs = np.arange(trace.left, trace.right, CELL)
    rows, columns = (np.c_[trace.middle(xs), xs] // CELL).astype(int).clip(0, np.subtract(sight.kinds.shape[1:], 1)).T
    return xs, sight.kinds[: len(TEXT_TYPES), rows, columns]


def _change_of_type(trace: Trace, xs: np.ndarray, chances: Floats, sight: Sight) -> list[float]:
    """The place, if any, at which the line runs from one type into another that often shares its row."""
    if not len(xs):
        return []
    places, logits = _kinds_along(trace, sight)
    sums = logits.cumsum(axis=1)
    gains = (sums[ROW_MATES[:, 0]] + (sums[:, -1:] - sums)[ROW_MATES[:, 1]]).max(axis=0) - sums[:, -1].max()
    if gains.max() * CELL < TYPE_GAIN * trace.height:
        return []
    weakest = (chances + DETOUR * np.abs(xs - places[gains.argmax()]) / trace.height).argmin()
    return [float(xs[weakest])]


def _is_space(traces: list[Trace], first: int, second: int, near: Neighbours, sight: Sight) -> bool:
    """Whether only a space between words parts two pieces in one row."""
    a, b = traces[first], traces[second]
    reach = (BAND_INSET + OVERHANG) * near.unit[first, second]
    xs = np.linspace(a.right - reach, b.left + reach, 12)
    ys = np.linspace(a.middle(a.right), b.middle(b.left), 12)
    if along(sight.logits[Planes.RULE], CELL, xs, ys).max() > 0:
        return False
    if [a.kinds.argmax(), b.kinds.argmax()] in ROW_MATES.tolist():
        return False
    votes = [_gutter_votes(first, a.right, near), _gutter_votes(second, b.left, near)]
    if any(edges >= FEWEST_EDGES and edges > across for edges, across in votes):
        return False
    spans = (near.left < a.right - a.height) & (near.right > b.left + b.height)
    spanned = (spans & near.over[first]).any() and (spans & near.over[:, first]).any()
    return bool(along(sight.band, 2, xs, ys).mean() > (SPANNED_SPACE if spanned else HINTED_SPACE))
