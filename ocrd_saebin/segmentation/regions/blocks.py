"""Gathering lines into paragraphs and other blocks. Distances are in line heights."""

from collections.abc import Sequence
from dataclasses import dataclass

from shapely import Polygon

from ..lines.neighbours import REACH, Neighbours
from ..lines.rows import in_rows
from ..lines.textline import TextLine
from .groups import Group
from .labels import merge_labels
from .overlaps import without_overlaps
from .positions import MOST_PLACED, ColumnPositions
from .runs import find_runs
from .types import cheapest_types, type_costs

REGION_START = 0.6  # A line begins a new block if the network gives that more than this probability.
TABLE_REACH = 9  # The entries in a column of a table are linked up to this distance between their baselines.


@dataclass(frozen=True)
class Block:
    lines: list[TextLine]  # in reading order
    type: str


def find_blocks(
    lines: Sequence[TextLine],
    separators: Sequence[Polygon],
    right_to_left: bool,
    is_body: bool = True,
    tabular: bool = False,
    may_have_captions: bool = False,
) -> list[Block]:
    """Return the blocks: runs of lines, split by type and paragraph, with each label moved to its value.

    Only in the body of a page does a line's place tell its type. `tabular` lines are those of a table that is
    read column by column.
    """
    if not lines:
        return []
    near = Neighbours(lines, TABLE_REACH if tabular else REACH)
    positions = ColumnPositions(lines, separators, right_to_left) if is_body and len(lines) <= MOST_PLACED else None
    costs = type_costs(lines, positions, tabular, may_have_captions)
    groups = []
    for run in find_runs(near, separators):
        types = cheapest_types(costs[run], [lines[number].region_start for number in run])
        groups += _split_run(run, types, lines)
    if not tabular:
        groups = merge_labels(groups, near, separators, right_to_left)
    trimmed = without_overlaps(groups, near)
    return [Block(in_rows([trimmed[number] for number in group.lines], right_to_left), group.type) for group in groups]


def _split_run(run: list[int], types: list[str], lines: Sequence[TextLine]) -> list[Group]:
    """Return the run's groups. A new one begins with another type, and with a paragraph."""
    groups: list[Group] = []
    for number, type_ in zip(run, types, strict=True):
        if not groups or type_ != groups[-1].type or lines[number].region_start > REGION_START:
            groups.append(Group([], type_))
        groups[-1].lines.append(number)
    return groups
