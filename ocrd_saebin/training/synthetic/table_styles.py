"""The kinds of printed table, and how each is ruled and spaced."""

from dataclasses import dataclass
from enum import Enum, auto

from numpy.random import Generator

from ..textures import log_uniform, pick


class Kind(Enum):
    DENSE = auto()  # Many narrow columns of figures, with tight leading.
    BOOKTABS = auto()  # A few columns between three rules.
    STATEMENT = auto()  # A wide stub of indented items, and sums.
    GRID = auto()  # A frame around each cell, as from a word processor.
    WRAPPED = auto()  # Cells of several lines side by side.


# For each kind, the probabilities of rules between the columns, between the rows, and around the heads, of a tint,
# of heads that span, and of a row that opens a section.
ODDS = {
    Kind.DENSE: (0.55, 0.06, 0.85, 0.06, 0.65, 0.02),
    Kind.BOOKTABS: (0.15, 0.15, 0.92, 0.2, 0.55, 0.04),
    Kind.STATEMENT: (0.05, 0.08, 0.4, 0.25, 0.55, 0.16),
    Kind.GRID: (1, 0.9, 1, 0.4, 0.4, 0.04),
    Kind.WRAPPED: (0.12, 0.25, 0.7, 0.15, 0.15, 0.03),
}


@dataclass(frozen=True)
class Style:
    """How a table is ruled and spaced. Lengths are in ems."""

    down: bool  # Whether rules part the columns.
    across: bool  # Whether rules part the rows.
    ruled: bool  # Whether rules lie above and below the heads, and at the foot.
    tinted: bool  # Whether the heads, and perhaps every other row, lie on a tint.
    spanned: bool  # Whether some heads span columns.
    sections: float  # The share of the rows that open a section.
    leading: float
    row_gap: float
    column_gap: float  # The least space between the writing of two columns.
    group: int  # A wider gap follows each group of this many rows.
    leaders: bool
    pen: int
    tone: float  # The rules are this dark, up to 255.

    @classmethod
    def of(cls, rng: Generator, kind: Kind, space: float) -> "Style":
        """Return a style for this kind. Columns without rules are further apart than a word `space`."""
        *odds, sections = ODDS[kind]
        down, across, ruled, tinted, spanned = (rng.random(len(odds)) < odds).tolist()
        dense = kind == Kind.DENSE
        row_gap = pick(rng, [0, 0, 0, 0.3]) if dense else pick(rng, [0.1, 0.3, 0.5, 1.2]) * rng.uniform(0.3, 1.2)
        return cls(
            *(down, across, ruled or down, tinted, spanned),
            sections=sections * (rng.random() < 0.6),
            leading=rng.uniform(0.92, 1.2) if dense else rng.uniform(1.1, 1.35),
            row_gap=max(row_gap, rng.uniform(0.25, 0.6) * (across or (kind == Kind.WRAPPED and rng.random() < 0.75))),
            column_gap=log_uniform(rng, *(0.45, 1.4) if down else (space + 0.3, 2) if dense else (space + 0.6, 2.6)),
            group=pick(rng, [3, 5, 5, 10, 999, 999]) if dense else pick(rng, [4, 999, 999, 999, 999]),
            leaders=rng.random() < (0.35 if dense or kind == Kind.STATEMENT else 0.08) and not across,
            pen=pick(rng, [1, 1, 1, 2]),
            tone=rng.uniform(120, 255),
        )
