"""The rotation that sets some lines upright, whichever way they run."""

from collections.abc import Iterable

import numpy as np
from shapely import get_coordinates

from ..layout import Line, Region, normalized_angle
from ..segmentation.medians import weighted_median

LONG_LINE = 4  # A line of fewer heights in length does not show its direction well.
FEWEST_LINES = 3
PARALLEL = 4  # Lines agree if they differ by less than so many degrees.
MAJORITY = 0.6  # The lines that agree must have this share of the length of all.
STEEPEST_SKEW = 15  # A steeper angle is a slant of the writing, and not of its page.
LEAST_SKEW = 0.15  # A smaller angle is not worth resampling.


def off_square(angle: float) -> float:
    """Return how far the angle is past the nearest right angle, from -45 to 45."""
    return (angle + 45) % 90 - 45


def elongation(line: Line) -> float:
    """Return its length in line heights."""
    return line.baseline.length**2 / max(line.polygon.area, 1) if line.baseline else 0


def upright_angle(regions: Iterable[Region], page_angle: float) -> float | None:
    """Return the rotation that most lines ask for, or None if they are few, disagree or slant.

    A region's orientation, or else the page's, says which way is up. A baseline adds how far it is off square, which is
    the same for a row and for a column.
    """
    votes = []
    for region in regions:
        rough = page_angle if region.orientation is None else region.orientation
        for line in region.lines:
            if line.baseline and elongation(line) > LONG_LINE:
                run, drop = np.subtract(*get_coordinates(line.baseline)[[-1, 0]])
                angle = rough - off_square(rough + np.degrees(np.arctan2(drop, run)))
                offset = (angle - page_angle + 135) % 360 - 135  # wraps around between two right angles
                votes.append((offset, line.baseline.length))
    if len(votes) < FEWEST_LINES:
        return None
    offsets, lengths = np.array(votes).T
    median = weighted_median(offsets, lengths)
    agreeing = lengths[np.abs(offsets - median) < PARALLEL].sum() / lengths.sum()
    if agreeing < MAJORITY or abs(off_square(median)) > STEEPEST_SKEW:
        return None
    angle = page_angle + median
    return normalized_angle(angle - off_square(angle) if abs(off_square(angle)) < LEAST_SKEW else angle)
