"""Estimating how many of a page's lines are right."""

from collections.abc import Sequence

import numpy as np
from shapely import Polygon

from .inference.maps import BAND_STRIDE, Maps
from .inference.sampler import Sampler
from .lines.textline import TextLine

INSIDE = 1.0  # The band has to be unbroken up to this many line heights from a line's ends.
BEYOND = np.array([0.1, 0.5])  # The band has to be gone at these distances past a line's ends, in line heights.
STEEPNESS = 2.5  # This exponent maps the lines' mean certainty to about their F-measure.


def page_confidence(maps: Maps, lines: Sequence[TextLine], lineless: Sequence[Polygon]) -> float:
    """Return an estimate of the share of lines that are right. `lineless` text counts as missed."""
    if not lines:
        return float(not lineless)
    doubt = 1 - np.mean([_certainty(maps, line) for line in lines])
    held, missed = sum(line.length * line.height for line in lines), sum(shape.area for shape in lineless)
    return float((1 - doubt**STEEPNESS) * held / (held + missed))


def _certainty(maps: Maps, line: TextLine) -> float:
    """Return a value from 0 to 1, which is low if the band breaks within the line or goes on beyond it."""
    inset = min(INSIDE * line.height, line.length / 2)
    within = np.arange(line.left + inset, line.right - inset + 1, BAND_STRIDE)
    xs = np.concatenate([within, line.left - BEYOND * line.height, line.right + BEYOND * line.height])
    band = Sampler(maps, line.frame).band_along(xs, line.middle_at(xs))
    return float(min(band[: len(within)].min(), line.confidence) * (1 - band[len(within) :].max()))
