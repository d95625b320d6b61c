"""The skew of a page, by its baselines."""

from collections.abc import Sequence

import numpy as np

from .textline import TextLine

SHORTEST_LINE = 4  # line heights; shorter lines say nothing of the skew
LEAST_SKEW = 0.15  # degrees


def find_skew(lines: Sequence[TextLine]) -> float | None:
    """The clockwise rotation in degrees that levels the median baseline; None without a line that is long enough."""
    long = [line for line in lines if line.length > SHORTEST_LINE * line.height]
    if not long:
        return None
    slopes, lengths = np.array([(line.slope, line.length) for line in long]).T
    angle = -float(np.degrees(np.arctan(np.quantile(slopes, 0.5, weights=lengths, method="inverted_cdf"))))
    return round(angle, 2) if abs(angle) >= LEAST_SKEW else 0.0
