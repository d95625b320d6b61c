"""Choosing the type of each line, by the network's opinion and by where on a page a type can stand."""

from collections.abc import Sequence

import numpy as np

from ...layout import CAPTION, TEXT_TYPES
from ..lines.textline import TextLine
from .positions import ColumnPositions

CHANGE = 0.3  # A change of type between two lines costs this much, on top of beginning a region there.
LEAST_START = 0.1  # Every line has at least this probability of beginning a region.
NUMBER_LENGTH = 5  # A page number is shorter than so many line heights.
SMALLER = 0.94  # The type of a footnote has less than this share of the size of the body.
ANYWHERE = ("paragraph", "heading", "marginalia", CAPTION)  # These types can stand anywhere on a page.

# What each sign adds to the logit of a type.
EVIDENCE = {
    "centred": ("heading", 1.5),
    "in the first row": ("header", 1.0),
    "a number above the body": ("page-number", 2.0),
    "a number in the last row": ("page-number", 4.0),
    "beside the column": ("marginalia", 5.0),
    "smaller, below a separator": ("footnote", 4.0),
    "within the last row": ("signature-mark", 2.0),
    "before a catch-word": ("signature-mark", 3.0),
}


def type_costs(
    lines: Sequence[TextLine], positions: ColumnPositions | None, tabular: bool, may_have_captions: bool
) -> np.ndarray:
    """Return lines × types: how badly each type suits each line. Without `positions`, only `ANYWHERE` suit."""
    logits = np.array([line.type_logits for line in lines])
    if not may_have_captions:
        logits[:, TEXT_TYPES.index(CAPTION)] = -np.inf
    if positions is None:
        logits[:, [name not in ANYWHERE for name in TEXT_TYPES]] = -np.inf
    for sign, shown in _signs(positions, tabular).items() if positions else ():
        region_type, weight = EVIDENCE[sign]
        logits[:, TEXT_TYPES.index(region_type)] += weight * shown
    return logits.max(axis=1, keepdims=True) - logits


def _signs(at: ColumnPositions, tabular: bool) -> dict[str, np.ndarray]:
    """Return which lines show each sign of `EVIDENCE`. Fractions are shares of the column's width."""
    width, middle = at.end - at.start, (at.start + at.end) / 2
    head, foot = at.body_above == 0, at.body_below == 0
    first_row, last_row = ~at.above.any(axis=1), foot & (at.below.sum(axis=1) <= 1) & ~head
    outside = (middle < 0) | (middle > 1)
    catch_word = last_row & (at.start > 0.5) & (at.start < 0.98) & (at.end > 0.85)
    larger_below = (at.below & (at.fineness > SMALLER) & (width > 0.5)).any(axis=1)
    return {
        "centred": (np.abs(middle - 0.5) < 0.06) & (width < 0.85),
        "in the first row": first_row & (width < 0.85) & (at.start > 0.05),
        "a number above the body": head & (at.letters < NUMBER_LENGTH),
        "a number in the last row": last_row & (at.letters < NUMBER_LENGTH),
        "beside the column": outside & (width < 0.5) & ~head & (not tabular),
        "smaller, below a separator": (at.separators_above == 1)
        & (at.fineness < SMALLER)
        & ~larger_below
        & (at.start < 0.3),
        "within the last row": last_row & (at.start > 0.15) & (at.end <= 0.85) & (width < 0.4),
        "before a catch-word": foot & ~catch_word & (at.start > 0.1) & (at.beside & catch_word).any(axis=1),
    }


def cheapest_types(costs: np.ndarray, region_starts: Sequence[float]) -> list[str]:
    """Return the cheapest types for a run of lines (Viterbi), given where regions are likely to begin."""
    total, predecessors = costs[0], []
    for cost, start in zip(costs[1:], region_starts[1:], strict=True):
        changed = total.min() + CHANGE - np.log(max(start, LEAST_START))
        predecessors.append(np.where(total <= changed, np.arange(len(total)), total.argmin()))
        total = np.minimum(total, changed) + cost
    path = [int(total.argmin())]
    for predecessor in reversed(predecessors):
        path.append(int(predecessor[path[-1]]))
    return [TEXT_TYPES[index] for index in reversed(path)]
