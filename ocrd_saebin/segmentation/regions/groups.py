"""Groups of lines, while they are gathered into blocks."""

from dataclasses import dataclass

import numpy as np


@dataclass
class Group:
    """The lines that are to become one block."""

    lines: list[int]  # their numbers in `Neighbours`
    type: str


def owners(groups: list[Group]) -> np.ndarray:
    """Return the index of each line's group."""
    owner = np.zeros(sum(len(group.lines) for group in groups), int)
    for index, group in enumerate(groups):
        owner[group.lines] = index
    return owner
