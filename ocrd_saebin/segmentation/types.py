"""The types of text regions: by the network's opinion of each line, and by where a type can stand."""

from collections.abc import Sequence

import numpy as np

from ..layout import TEXT_TYPES
from .lines import Trace
from .places import Places

PARAGRAPH, HEADING, HEADER, PAGE_NUMBER, MARGINALIA, FOOTNOTE, CATCH_WORD, SIGNATURE = range(len(TEXT_TYPES))
CHANGE = 0.3  # the cost of a change of type between two lines, beside that of beginning a region there
LEAST_OPENING = 0.1
NUMBER_LENGTH = 5  # line heights
SMALL, SMALLER, LARGE = 0.86, 0.94, 1.25  # times the size of the body's lines

# What each sign adds to the logit of a type.
EVIDENCE = {
    "centred": (HEADING, 1.5),
    "large": (HEADING, 1.0),
    "in the first row": (HEADER, 1.0),
    "beside a number": (HEADER, 2.0),
    "below the body's start": (HEADER, -8.0),
    "a number above the body": (PAGE_NUMBER, 2.0),
    "long or amid the body": (PAGE_NUMBER, -8.0),
    "beside the column": (MARGINALIA, 3.0),
    "in the column or a table": (MARGINALIA, -5.0),
    "small down to the foot": (FOOTNOTE, 2.0),
    "smaller, below a rule": (FOOTNOTE, 4.0),
    "at the head": (FOOTNOTE, -5.0),
    "at the last row's end": (CATCH_WORD, 4.0),
    "not at the foot's far side": (CATCH_WORD, -8.0),
    "within the last row": (SIGNATURE, 2.0),
    "before a catch-word": (SIGNATURE, 3.0),
    "not at the foot": (SIGNATURE, -8.0),
}


def type_costs(traces: Sequence[Trace], places: Places) -> np.ndarray:
    """Lines × types: how badly each type suits each line."""
    logits = np.array([trace.kinds for trace in traces])
    for sign, shown in _signs(places).items():
        kind, weight = EVIDENCE[sign]
        logits[:, kind] += weight * shown
    return logits.max(axis=1, keepdims=True) - logits


def _signs(at: Places) -> dict[str, np.ndarray]:
    """Which lines show each sign. Fractions are of the column's width."""
    width, middle = at.end - at.start, (at.start + at.end) / 2
    head, foot = at.body_above == 0, at.body_below == 0
    first_row, last_row = ~at.above.any(axis=1), foot & (at.below.sum(axis=1) <= 1) & ~head
    outside = (middle < 0) | (middle > 1)
    number = head & (at.letters < NUMBER_LENGTH)
    catch_word = last_row & (at.start > 0.5) & (at.start < 0.98) & (at.end > 0.85)
    larger_below = (at.below & (at.fineness > SMALLER) & (width > 0.5)).any(axis=1)
    return {
        "centred": (np.abs(middle - 0.5) < 0.06) & (width < 0.85),
        "large": at.size > LARGE,
        "in the first row": first_row & (width < 0.85) & (at.start > 0.05),
        "beside a number": head & ~number & (at.beside & number).any(axis=1),
        "below the body's start": ~head,
        "a number above the body": number,
        "long or amid the body": (at.letters > 2 * NUMBER_LENGTH) | ~(head | foot),
        "beside the column": outside & (width < 0.5) & ~head & (not at.tabular),
        "in the column or a table": ~outside | at.tabular,
        "small down to the foot": (at.fineness < SMALL) & ~larger_below & ~outside & (at.start < 0.2),
        "smaller, below a rule": (at.rules_above == 1) & (at.fineness < SMALLER) & ~larger_below & (at.start < 0.3),
        "at the head": head,
        "at the last row's end": catch_word,
        "not at the foot's far side": ~foot | (at.start < 0.4),
        "within the last row": last_row & (at.start > 0.15) & (at.end <= 0.85) & (width < 0.4),
        "before a catch-word": foot & ~catch_word & (at.start > 0.1) & (at.beside & catch_word).any(axis=1),
        "not at the foot": ~foot,
    }


def types_along(costs: np.ndarray, openings: np.ndarray) -> list[int]:
    """The cheapest types for a run of lines, given the chance that a region begins at each (Viterbi)."""
    total, steps = costs[0], []
    for cost, opening in zip(costs[1:], openings[1:], strict=True):
        changed = total.min() + CHANGE - np.log(max(opening, LEAST_OPENING))
        steps.append(np.where(total <= changed, np.arange(len(total)), total.argmin()))
        total = np.minimum(total, changed) + cost
    types = [int(total.argmin())]
    for step in reversed(steps):
        types.append(int(step[types[-1]]))
    return types[::-1]
