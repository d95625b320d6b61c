"""The types of text regions: by the network's opinion of each line, and by where a type can stand."""

from collections.abc import Sequence

import numpy as np

from ..layout import TEXT_TYPES
from .lines import Trace

PARAGRAPH, HEADING, HEADER, PAGE_NUMBER, MARGINALIA, FOOTNOTE, CATCH_WORD, SIGNATURE = range(len(TEXT_TYPES))
PRIOR = np.array([1.0, 0, 0, 0, 0, 0, 0, 0])  # undoes some of the weight that training gives to the rare types
IMPOSSIBLE = 8.0  # the cost of a type that does not fit its place
CHANGE = 1.0  # the cost of a change of type between two lines, beside that of beginning a region there
OUTER_ROWS = 2.5  # line heights from the first or last line of a page, in which running matter stands
LONGEST_MARK = 8  # line heights; page numbers and catch-words are shorter


def type_costs(traces: Sequence[Trace]) -> np.ndarray:
    """Lines × types: how badly each type suits each line."""
    logits = np.array([trace.kinds for trace in traces]) + PRIOR
    costs = logits.max(axis=1, keepdims=True) - logits
    left, right, height, y = np.array([(t.left, t.right, t.height, t.at((t.left + t.right) / 2)) for t in traces]).T
    is_long = right - left > LONGEST_MARK * height
    stacked = (np.minimum.outer(right, right) > np.maximum.outer(left, left) - 4 * height) & is_long
    below_text, above_text = (
        (stacked & (sign * np.subtract.outer(y, y) > OUTER_ROWS * height)).any(axis=1) for sign in (1, -1)
    )
    costs[:, HEADER] += IMPOSSIBLE * below_text
    costs[:, PAGE_NUMBER] += IMPOSSIBLE * (is_long | (below_text & above_text))
    costs[:, CATCH_WORD] += IMPOSSIBLE * (is_long | above_text)
    costs[:, SIGNATURE] += IMPOSSIBLE * above_text
    return costs


def types_along(costs: np.ndarray, openings: np.ndarray) -> list[int]:
    """The cheapest types for a run of lines, given the chance that a region begins at each (Viterbi)."""
    total, steps = costs[0], []
    for cost, opening in zip(costs[1:], openings[1:], strict=True):
        changed = total.min() + CHANGE - np.log(max(opening, 0.02))
        steps.append(np.where(total <= changed, np.arange(len(total)), total.argmin()))
        total = np.minimum(total, changed) + cost
    types = [int(total.argmin())]
    for step in reversed(steps):
        types.append(int(step[types[-1]]))
    return types[::-1]
