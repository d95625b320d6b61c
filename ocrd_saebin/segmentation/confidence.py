"""How likely a page's lines are right."""

from collections.abc import Sequence

import numpy as np
from shapely import Polygon

from .inference.maps import BAND_STRIDE, Maps
from .inference.sampler import Sampler
from .lines.textline import TextLine

INSIDE = 1.0  # line heights from either end, between which the band has to be unbroken
BEYOND = np.array([0.1, 0.5])  # line heights past either end, where it has to be gone
STEEPNESS = 2.5  # takes the lines' mean certainty to about their F-measure


def page_confidence(maps: Maps, lines: Sequence[TextLine], lineless: Sequence[Polygon]) -> float:
    """An estimate of the share of lines that are right. `lineless` text counts as missed."""
    if not lines:
        return float(not lineless)
    doubt = 1 - np.mean([_certainty(maps, line) for line in lines])
    held, missed = sum(line.length * line.height for line in lines), sum(shape.area for shape in lineless)
    return float((1 - doubt**STEEPNESS) * held / (held + missed))


def _certainty(maps: Maps, line: TextLine) -> float:
    """Low where the line might have to be cut, as across a gutter, or might have to go on."""
    inset = min(INSIDE * line.height, line.length / 2)
    within = np.arange(line.left + inset, line.right - inset + 1, BAND_STRIDE)
    xs = np.concatenate([within, line.left - BEYOND * line.height, line.right + BEYOND * line.height])
    band = Sampler(maps, line.frame).band_along(xs, line.middle_at(xs))
    return float(min(band[: len(within)].min(), line.confidence) * (1 - band[len(within) :].max()))
