"""How likely a page's lines are right."""

from collections.abc import Sequence

import numpy as np
from shapely import Polygon

from .gutters import along
from .lines import Trace
from .sight import Sight

INSIDE = 1.0  # line heights from either end, between which the band has to be sure
BEYOND = np.array([0.1, 0.5])  # line heights past either end, where it has to be gone
STEEPNESS = 2.5  # turns the lines' mean clearness into about their F-measure


def page_confidence(sight: Sight, traces: Sequence[Trace], loose: Sequence[Polygon]) -> float:
    """An estimate of the share of lines that are right. `loose` text, which no line holds, counts as missed."""
    if not traces:
        return float(not loose)
    doubt = 1 - np.mean([_clearness(sight, trace) for trace in traces])
    held, missed = sum(trace.length * trace.height for trace in traces), sum(shape.area for shape in loose)
    return float((1 - doubt**STEEPNESS) * held / (held + missed))


def _clearness(sight: Sight, trace: Trace) -> float:
    """Low where the line might have to be cut, as across a gutter, or might have to go on."""
    inset = min(INSIDE * trace.height, trace.length / 2)
    within = np.linspace(trace.left + inset, trace.right - inset, int(trace.length / 2) + 1)
    beyond = np.r_[trace.left - BEYOND * trace.height, trace.right + BEYOND * trace.height]
    weakest, strongest = (along(sight.band, 2, xs, trace.middle(xs)) for xs in (within, beyond))
    return float(min(weakest.min(), trace.confidence) * (1 - strongest.max()))
