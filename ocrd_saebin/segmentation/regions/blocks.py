"""Gathering lines into paragraphs and other blocks. Distances are in line heights."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from shapely import Polygon

from ..lines.neighbours import REACH, Neighbours
from ..lines.rows import in_rows
from ..lines.textline import TextLine
from .labels import merge_labels
from .merging import Group, merge_interleaved, merge_strays
from .overlaps import without_overlaps
from .positions import MOST_PLACED, ColumnPositions, is_tabular
from .runs import find_runs
from .types import cheapest_types, type_costs

REGION_START = 0.6  # the probability from which a line begins a new block
HINTED_START = 0.1  # and the one that is enough for an indented line
INDENT = 0.5
# From baseline to baseline:
WIDE_SPACING = 1.7  # times a run's usual spacing: such a gap begins a block
FEWEST_SPACINGS, WIDEST_SPACING = 3, 2.6  # a run with fewer has no usual spacing, and this is its limit
NOTE_SPACING = 1.6  # the limit within a marginal note
TABLE_REACH = 9  # between the entries in a column of a table


@dataclass(frozen=True)
class Block:
    lines: list[TextLine]  # in reading order
    type: str


def find_blocks(
    lines: Sequence[TextLine], separators: Sequence[Polygon], right_to_left: bool, is_body: bool = True
) -> list[Block]:
    """Runs of lines, split where the type changes or a paragraph begins, and merged where they belong together.

    Only in the body of a page does a line's place tell its type.
    """
    if not lines:
        return []
    tabular = is_tabular(separators)
    near = Neighbours(lines, TABLE_REACH if tabular else REACH)
    is_placed = is_body and len(lines) <= MOST_PLACED
    costs = type_costs(lines, ColumnPositions(lines, separators, right_to_left) if is_placed else None)
    groups = []
    for run in find_runs(near, separators):
        types = cheapest_types(costs[run], [lines[number].region_start for number in run])
        groups += _split_run(run, types, near, tabular, right_to_left)
    groups = merge_strays(groups, near)
    if not tabular:
        groups = merge_labels(merge_interleaved(groups, near), near, separators, right_to_left)
    trimmed = without_overlaps(groups, near)
    return [Block(in_rows([trimmed[number] for number in group.lines], right_to_left), group.type) for group in groups]


def _split_run(run: list[int], types: list[str], near: Neighbours, tabular: bool, right_to_left: bool) -> list[Group]:
    """A new group begins with another type, after a wide gap, and with a paragraph. A table's columns have gaps."""
    lines = [near.lines[number] for number in run]
    spacings = near.compare(run[:-1], run[1:]).drop if len(run) > 1 else np.empty(0)
    has_usual_spacing = len(spacings) >= FEWEST_SPACINGS
    widest = WIDE_SPACING * np.median(spacings) if has_usual_spacing else WIDEST_SPACING * np.median(near.height[run])
    groups = [Group([run[0]], types[0])]
    for index, spacing in enumerate(spacings, 1):
        limit = NOTE_SPACING * lines[index].height if types[index] == "marginalia" else widest
        after_gap = spacing >= limit and not tabular
        if types[index] != groups[-1].type or after_gap or _begins_paragraph(lines, index, right_to_left):
            groups.append(Group([], types[index]))
        groups[-1].lines.append(run[index])
    return groups


def _begins_paragraph(run: Sequence[TextLine], index: int, right_to_left: bool) -> bool:
    """By the network alone, or by a hint of it and an indent after a short line."""
    line = run[index]
    if line.region_start > REGION_START:
        return True
    if line.region_start <= HINTED_START or line is run[-1]:
        return False
    previous, own, following = (each.span(right_to_left) for each in run[index - 1 : index + 2])
    is_indented = own.start - max(previous.start, following.start) > INDENT * line.height
    follows_short_line = own.end - previous.end > INDENT * line.height
    return is_indented and follows_short_line
