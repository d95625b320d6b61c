"""Merging groups of lines that no run connects, but that are read as one. Distances are in line heights."""

from dataclasses import dataclass

import numpy as np

from ..lines.neighbours import Neighbours
from .runs import SHORTEST_COLUMN

# A stray, which is a group of one or two lines, joins a group that covers this share of its length.
LEAST_COVERED = 0.7
OWN_ROW = 0.9  # The lines of two alternating groups are further apart than this, downwards.
WIDEST_ALTERNATION = 4  # Two alternating groups are closer than this, sideways.


@dataclass
class Group:
    """The lines that are to become one block."""

    lines: list[int]  # their numbers in `Neighbours`
    type: str

    def absorb(self, other: "Group") -> None:
        self.lines += other.lines
        other.lines = []


def owners(groups: list[Group]) -> np.ndarray:
    """Return the index of each line's group."""
    owner = np.zeros(sum(len(group.lines) for group in groups), int)
    for index, group in enumerate(groups):
        owner[group.lines] = index
    return owner


def merge_strays(groups: list[Group], near: Neighbours) -> list[Group]:
    """Return the groups, with each word between two lines, or rest of a broken line, in the group around it."""
    owner = owners(groups)
    for stray in groups:
        if len(stray.lines) < SHORTEST_COLUMN and stray.type in ("paragraph", "marginalia"):
            larger = [host for host in _hosts(stray, owner, near) if len(groups[host].lines) > len(stray.lines)]
            if larger:
                owner[stray.lines] = host = min(larger)
                groups[host].absorb(stray)
    return [group for group in groups if group.lines]


def _hosts(stray: Group, owner: np.ndarray, near: Neighbours) -> set[int]:
    """Return the groups with lines above and below the stray. For a paragraph, one side and its row will do."""
    first, last = near.of(stray.lines[0]), near.of(stray.lines[-1])

    def covering(others: np.ndarray) -> set[int]:
        overlaps = near.compare(others[:, None], stray.lines).overlap.min(axis=1)
        return set(owner[others[overlaps > LEAST_COVERED * near.length[stray.lines].min()]])

    above, below = covering(first.second[first.below]), covering(last.second[last.above])
    in_its_row = set(owner[first.second[first.same_row]]) if stray.type == "paragraph" else set()
    return (above & below) | ((above | below) & in_its_row)


def merge_interleaved(groups: list[Group], near: Neighbours) -> list[Group]:
    """Return the groups, with those merged whose lines alternate, like a play's speakers and speeches."""
    by_size = sorted(groups, key=lambda group: -len(group.lines))
    owner = owners(by_size)
    adjoining = np.unique(np.column_stack([owner[near.pairs.first], owner[near.pairs.second]]), axis=0)
    for larger, smaller in ((by_size[one], by_size[other]) for one, other in adjoining if one < other):
        is_text = {larger.type, smaller.type} <= {"paragraph", "heading"}
        if is_text and larger.lines and smaller.lines and _alternate(larger, smaller, near):
            larger.absorb(smaller)
    return [group for group in groups if group.lines]


def _alternate(larger: Group, smaller: Group, near: Neighbours) -> bool:
    pairs = near.compare(*np.ix_(larger.lines, smaller.lines))
    drops = pairs.drop / pairs.unit
    has_line_amid = ((drops > 0).any(axis=0) & (drops < 0).any(axis=0)).any()
    gap = -pairs.overlap.max() / near.height[larger.lines[0]]
    shares_a_row = np.abs(drops).min() <= OWN_ROW
    return bool(has_line_amid and gap < WIDEST_ALTERNATION and not shares_a_row)
