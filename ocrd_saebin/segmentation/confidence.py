"""How likely a page's lines are right."""

from collections.abc import Sequence

import numpy as np

from .lines import Trace
from .sight import Sight


def page_confidence(sight: Sight, traces: Sequence[Trace]) -> float:
    return float(np.mean([trace.confidence for trace in traces])) if traces else 1.0
