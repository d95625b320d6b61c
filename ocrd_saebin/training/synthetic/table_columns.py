"""What the columns of a printed table hold, and how wide that makes them."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from ..textures import log_uniform, pick
from .compositor import Align, Compositor
from .words import Face

DIFFERENT_FIGURES = 14  # A column repeats this many numbers, which spares drawing each anew.


@dataclass
class Column:
    """A column whose writing is at most `width` pixels wide. Each cell holds one of its `figures`, or else words."""

    width: float
    align: Align
    figures: tuple[str, ...] = ()
    most_lines: int = 1  # A cell has at most this many lines.
    filled: float = 1  # The share of its cells that hold something.
    start: float = 0  # The distance of its writing from the side at which the table begins.

    @property
    def end(self) -> float:
        return self.start + self.width


def of_words(compositor: Compositor, face: Face, ems: tuple[float, float], most_lines: int, align: Align) -> Column:
    """Return a column of words whose width in ems lies in this range."""
    return Column(face.size * compositor.rng.uniform(*ems), align, most_lines=most_lines)


def of_figures(compositor: Compositor, face: Face, figures: tuple[str, ...], align: Align) -> Column:
    """Return a column that is as wide as the longest of the figures."""
    return Column(compositor.figures(max(figures, key=len), face).width + 0.1 * face.size, align, figures)


def readings(rng: Generator) -> tuple[str, ...]:
    """Return short numbers as in a table of the weather: single digits, decimals, signs, points of the compass."""
    if rng.random() < 0.08:
        return tuple(pick(rng, ["N NE E SE S SW W NW", "x - x o", "NNW SSO W O WSW", "+ - +"]).split())
    digits, decimals = pick(rng, [1, 1, 1, 2, 2, 2, 3, 3, 4]), pick(rng, [0, 0, 0, 1, 1, 2])
    signs, point = pick(rng, [[""]] * 5 + [["", "-"], ["+", "-"], ["+ ", "- "]]), pick(rng, "..,")
    values = rng.uniform(pick(rng, [0, 0.1, 0.7]), 0.94, DIFFERENT_FIGURES) * 10**digits
    texts = [pick(rng, signs) + f"{value:.{decimals}f}".replace(".", point) for value in values]
    return (*texts, *[pick(rng, ["-", "--", "..", "...", "0"])] * pick(rng, [0, 0, 0, 2, 12]))


def amounts(rng: Generator) -> tuple[str, ...]:
    """Return sums of money or counts, with their thousands set apart. Some are losses, and some are missing."""
    most, decimals, marks = 10 ** rng.uniform(2.5, 8), pick(rng, [0, 0, 0, 1, 2]), pick(rng, [",.", ",.", " ,", ".,"])
    forms = pick(rng, [["{}"], ["{}"], ["{}"] * 4 + ["({})"], ["{}"] * 4 + ["-{}"], ["${}", "{}"], ["$ {}"]])
    values = most / 10 ** rng.uniform(0, pick(rng, [0.5, 1.5, 2.5]), DIFFERENT_FIGURES)
    texts = [
        pick(rng, forms).format(f"{value:,.{decimals}f}".translate(str.maketrans(",.", marks))) for value in values
    ]
    return (*texts, *"-" * pick(rng, [0, 0, 2, 8]))


def results(rng: Generator) -> tuple[str, ...]:
    """Return numbers as in a paper or a report: shares, measurements with their errors, dates, ranges, codes."""
    forms = "{0:.1f}", "{0:.2f}", "{1:.3f}", "{0:.1f}%", "{0:.0f}", "{0:.1f} ({1:.2f})", "{0:.0f} ({1:.1f}%)", "{2}"
    form = pick(
        rng, [*forms, "{0:.1f} ± {1:.1f}", "{0:.0f} - {0:.0f}9", "{2}-03-{0:02.0f}", "{1:.2f}**", "A{2}/{0:.0f}"]
    )
    numbers = np.column_stack(
        [rng.uniform(1, log_uniform(rng, 9, 99), DIFFERENT_FIGURES), rng.random(DIFFERENT_FIGURES)]
    )
    return tuple(form.format(*pair, rng.integers(1850, 2030)) for pair in numbers)
