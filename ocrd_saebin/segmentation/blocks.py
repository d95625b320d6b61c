"""Gathering lines into paragraphs and other blocks. Distances are in line heights."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

import numpy as np
import shapely
from shapely import Polygon

from ..layout import TEXT_TYPES
from .lines import BASE, BOTTOM, TOP, Trace
from .neighbours import FARTHEST, SAME_ROW, Neighbours, chains, mutual_best
from .places import Places
from .types import HEADING, MARGINALIA, PARAGRAPH, type_costs, types_along

OPENING_CHANCE = 0.6  # from which a line begins a new block
OPENING_HINT = 0.1
INDENT = 0.5
ROW_SLACK = 0.7  # a line that is further down than the nearest by more is not in the next row
WIDE_STEP = 1.7  # times the usual step from line to line: such a gap begins one too
WIDEST_STEP = 2.6  # where a run is too short to have a usual step
NOTE_STEP = 1.6  # between the lines of one marginal note
FARTHEST_STEP = 9  # between the entries in a column of a table
OWN_ROW, FARTHEST_TURN = 0.9, 4  # lines that take turns are further apart downwards, and closer sideways
LONGEST_STRAY = 2  # lines; a longer run beside another is a column


@dataclass(frozen=True)
class Block:
    lines: list[Trace]  # from the top
    type: str


def find_blocks(traces: Sequence[Trace], rules: Sequence[Polygon], skew: float, backwards: bool) -> list[Block]:
    """Runs of lines that stand one below the other, parted where the type changes or a paragraph begins."""
    if not traces:
        return []
    places = Places(traces, rules, skew, backwards)
    near, costs = Neighbours(traces, FARTHEST_STEP if places.tabular else FARTHEST), type_costs(traces, places)
    groups: list[tuple[list[int], int]] = []
    for run in _runs(traces, near, rules):
        lines = [traces[number] for number in run]
        types = types_along(costs[run], np.array([line.opening for line in lines]))
        steps = [near.drop[upper, lower] for upper, lower in pairwise(run)]
        usual = np.median(steps) if len(steps) > 2 else WIDEST_STEP / WIDE_STEP * np.median(near.height[run])
        for index, (number, kind) in enumerate(zip(run, types, strict=True)):
            widest = NOTE_STEP * near.height[number] if kind == MARGINALIA else WIDE_STEP * usual
            goes_on = index and kind == types[index - 1] and (places.tabular or steps[index - 1] < widest)
            if not goes_on or _begins_paragraph(lines, index, backwards):
                groups.append(([], kind))
            groups[-1][0].append(number)
    groups = _with_strays(groups, near)
    groups = groups if places.tabular else _interleaved(groups, near)
    apart = _kept_apart(traces, [members for members, _ in groups], near)
    return [
        Block(in_rows([apart[number] for number in members], backwards), TEXT_TYPES[kind]) for members, kind in groups
    ]


def _runs(traces: Sequence[Trace], near: Neighbours, rules: Sequence[Polygon]) -> list[list[int]]:
    """Each line goes on with the one below that it overlaps most, unless a rule parts them or it spans two columns."""
    direct = near.directly_over()
    drops = np.where(direct, near.drop, np.inf)
    next_row = drops < np.minimum(drops.min(axis=0), drops.min(axis=1, keepdims=True)) + ROW_SLACK * near.unit
    following = mutual_best(np.where(next_row, near.overlap, 0))
    preceding = {lower: upper for upper, lower in following.items()}
    in_column = np.zeros(len(traces), bool)
    for run in chains(following, len(traces)):
        in_column[run] = len(run) > LONGEST_STRAY
    ruled = shapely.STRtree(rules)

    def spans(wide: int, touched: np.ndarray, own: int, beyond: int | None) -> bool:
        """Whether the `wide` line also touches a column beside the one that goes on with `own` and `beyond`."""
        others = touched & in_column & (near.overlap[wide] > near.height) & (near.overlap[own] < 0)
        return beyond is not None and bool((others & (near.overlap[beyond] < 0)).any())

    def goes_on(upper: int, lower: int) -> bool:
        x = float(near.meeting[upper, lower])
        step = shapely.LineString([(x, traces[upper].at(x)), (x, traces[lower].middle(x))])
        return not (
            len(ruled.query(step, "intersects"))
            or spans(upper, direct[upper], lower, following.get(lower))
            or spans(lower, direct[:, lower], upper, preceding.get(upper))
        )

    return chains({upper: lower for upper, lower in following.items() if goes_on(upper, lower)}, len(traces))


def _begins_paragraph(run: Sequence[Trace], index: int, backwards: bool) -> bool:
    """By the network alone, or by a hint of it and an indent after a short line."""
    line = run[index]
    if line.opening > OPENING_CHANCE or index + 1 == len(run):
        return line.opening > OPENING_CHANCE
    sides = np.array([(-t.right, -t.left) if backwards else (t.left, t.right) for t in run[index - 1 : index + 2]])
    (before, start, after), (ended, end, _) = sides.T / line.height
    return line.opening > OPENING_HINT and start - max(before, after) > INDENT and end - ended > INDENT


def _with_strays(groups: list[tuple[list[int], int]], near: Neighbours) -> list[tuple[list[int], int]]:
    """A word between the lines of a block, or the rest of a broken line, belongs to that block."""
    owner = np.zeros(len(near.left), int)
    for index, (members, _) in enumerate(groups):
        owner[members] = index
    for index, (members, kind) in enumerate(groups):
        if len(members) > LONGEST_STRAY or kind not in (PARAGRAPH, MARGINALIA):
            continue
        held = near.overlap[members].min(axis=0) > 0.7 * near.length[members].min()
        above, below = (set(owner[held & side].tolist()) for side in (near.over[:, members[0]], near.over[members[-1]]))
        hosts = above & below
        if kind == PARAGRAPH:
            hosts |= (above | below) & set(owner[near.same_row[members[0]]].tolist())
        if hosts := {host for host in hosts - {index} if len(groups[host][0]) > len(members)}:
            owner[members] = host = min(hosts)
            groups[host][0].extend(members)
            members.clear()
    return [group for group in groups if group[0]]


def _interleaved(groups: list[tuple[list[int], int]], near: Neighbours) -> list[tuple[list[int], int]]:
    """Blocks whose lines take turns and never share a row, like the speakers and speeches of a play, become one."""
    text = sorted((group for group in groups if group[1] in (PARAGRAPH, HEADING)), key=lambda group: -len(group[0]))
    for (host, _), (members, _) in combinations(text, 2):
        if host and members:
            drops = near.drop[np.ix_(host, members)] / near.unit[np.ix_(host, members)]
            amid = ((drops > 0).any(axis=0) & (drops < 0).any(axis=0)).any()
            close = near.overlap[np.ix_(host, members)].max() > -FARTHEST_TURN * near.height[host[0]]
            if amid and close and np.abs(drops).min() > OWN_ROW:
                host.extend(members)
                members.clear()
    return [group for group in groups if group[0]]


def _kept_apart(traces: Sequence[Trace], groups: list[list[int]], near: Neighbours) -> list[Trace]:
    """Where lines of different blocks overlap, both draw back to the middle, so that their regions need not overlap."""
    owner = np.zeros(len(traces), int)
    for index, members in enumerate(groups):
        owner[members] = index
    strangers, apart = np.not_equal.outer(owner, owner), list(traces)
    for first, second in zip(*np.nonzero(strangers & near.over & (near.drop < 2 * near.height)), strict=True):
        for own, other, edge, facing, draw_back in (
            (first, second, BOTTOM, TOP, np.minimum),
            (second, first, TOP, BOTTOM, np.maximum),
        ):
            trace, ys = traces[own], apart[own].ys.copy()
            middle = (trace.ys[edge] + traces[other].at(trace.xs, facing)) / 2
            shared = (trace.xs > near.left[other] - trace.height / 2) & (
                trace.xs < near.right[other] + trace.height / 2
            )
            ys[edge, shared] = draw_back(ys[edge], middle)[shared]
            ys[TOP], ys[BOTTOM] = (
                np.minimum(ys[TOP], ys[BASE] - 0.3 * trace.height),
                np.maximum(ys[BOTTOM], ys[BASE] + 1),
            )
            apart[own] = replace(trace, ys=ys)
    touching = strangers & (np.abs(near.drop) < near.unit) & (near.overlap > 0) & ~(near.over | near.over.T)
    for first, second in zip(*np.nonzero(touching & (near.overlap < near.unit)), strict=True):
        trace, x = apart[first], float(near.meeting[first, second])
        if trace.left + 2 < x < trace.right - 2:
            apart[first] = (
                trace.between(trace.left, x) if near.left[first] < near.left[second] else trace.between(x, trace.right)
            )
    return apart


def in_rows(traces: Sequence[Trace], backwards: bool) -> list[Trace]:
    """Lines from the top, and those in one row from the left, or from the right if writing runs `backwards`."""
    if len(traces) < 2:
        return list(traces)
    longest = max(traces, key=lambda trace: trace.length)
    slope = float(np.median([trace.slope for trace in traces if trace.length >= longest.length / 2]))
    levels = [float(np.mean(trace.ys[BASE] - slope * trace.xs)) for trace in traces]
    rows: list[list[int]] = []
    for number in np.argsort(levels).tolist():
        if not rows or levels[number] - levels[rows[-1][0]] > SAME_ROW * longest.height:
            rows.append([])
        rows[-1].append(number)
    return [traces[n] for row in rows for n in sorted(row, key=lambda n: traces[n].left, reverse=backwards)]
