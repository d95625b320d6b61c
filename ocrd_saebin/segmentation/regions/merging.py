"""Merging groups of lines that no run connects, but that are read as one. Distances are in line heights."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..lines.neighbours import Neighbours
from .runs import SHORTEST_COLUMN

LEAST_COVERED = 0.7  # the share of a stray's length that a line of its host has to cover
OWN_ROW = 0.9  # lines that alternate are further apart than this downwards
WIDEST_ALTERNATION = 4  # and closer than this sideways


@dataclass
class Group:
    """A block in the making."""

    lines: list[int]  # their numbers in `Neighbours`
    type: str

    def absorb(self, other: "Group") -> None:
        self.lines += other.lines
        other.lines = []


def owners(groups: list[Group]) -> np.ndarray:
    """For each line, the index of its group."""
    owner = np.zeros(sum(len(group.lines) for group in groups), int)
    for index, group in enumerate(groups):
        owner[group.lines] = index
    return owner


def merge_strays(groups: list[Group], near: Neighbours) -> list[Group]:
    """A word between the lines of a block, or the rest of a broken line, belongs to that block."""
    owner = owners(groups)
    for stray in groups:
        if len(stray.lines) < SHORTEST_COLUMN and stray.type in ("paragraph", "marginalia"):
            larger = [host for host in _hosts(stray, owner, near) if len(groups[host].lines) > len(stray.lines)]
            if larger:
                owner[stray.lines] = host = min(larger)
                groups[host].absorb(stray)
    return [group for group in groups if group.lines]


def _hosts(stray: Group, owner: np.ndarray, near: Neighbours) -> set[int]:
    """The groups that have lines both above and below the stray; for a paragraph, one side and its row will do."""
    first, last = stray.lines[0], stray.lines[-1]
    covering = near.overlap[stray.lines].min(axis=0) > LEAST_COVERED * near.length[stray.lines].min()
    above, below = set(owner[covering & near.above[:, first]]), set(owner[covering & near.above[last]])
    in_its_row = set(owner[near.same_row[first]]) if stray.type == "paragraph" else set()
    return (above & below) | ((above | below) & in_its_row)


def merge_interleaved(groups: list[Group], near: Neighbours) -> list[Group]:
    """Blocks whose lines alternate and never share a row, like the speakers and speeches of a play, become one."""
    text = [group for group in groups if group.type in ("paragraph", "heading")]
    for larger, smaller in combinations(sorted(text, key=lambda group: -len(group.lines)), 2):
        if larger.lines and smaller.lines and _alternate(larger, smaller, near):
            larger.absorb(smaller)
    return [group for group in groups if group.lines]


def _alternate(larger: Group, smaller: Group, near: Neighbours) -> bool:
    pairs = np.ix_(larger.lines, smaller.lines)
    drops = near.drop[pairs] / near.unit[pairs]
    has_line_amid = ((drops > 0).any(axis=0) & (drops < 0).any(axis=0)).any()
    gap = -near.overlap[pairs].max() / near.height[larger.lines[0]]
    shares_a_row = np.abs(drops).min() <= OWN_ROW
    return bool(has_line_amid and gap < WIDEST_ALTERNATION and not shares_a_row)
