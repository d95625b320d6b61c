"""Tracing separators along the network's map of them. Sizes are pixels of that map."""

import numpy as np
from shapely import LineString, Polygon

from ...imaging.masks import opened
from ...imaging.pixels import Floats
from ...networks.planes import LINE_HEIGHT
from ..inference.maps import STRIDE
from .patches import find_patches

# A separator needs the first probability at each pixel, and the second on average.
PROBABILITY, MEAN_PROBABILITY = 0.5, 0.7
STRAIGHT = 7  # A separator runs straight for so many pixels, which tells it from one that crosses it.
# A separator is at least this long, and is drawn at least this wide.
SHORTEST, NARROWEST = 3 * LINE_HEIGHT // STRIDE, 1.5
SLENDER = 4  # A separator is at least so many times as long as it is wide.
KNOT = 12  # A separator's course has a point about every so many pixels.


def find_separators(probabilities: Floats) -> list[Polygon]:
    """Return those that run across and then those that run down, in the pixels of the close view."""
    across = _courses(probabilities)
    down = [(course[:, ::-1], width) for course, width in _courses(np.ascontiguousarray(probabilities.T))]
    return [
        LineString(STRIDE * course).simplify(1).buffer(STRIDE * width / 2, cap_style="flat", join_style="mitre")
        for course, width in across + down
    ]


def _courses(probabilities: Floats) -> list[tuple[np.ndarray, float]]:
    """Return the points (x, y) along each separator that runs across, and its width."""
    courses = []
    for patch in find_patches(opened(probabilities > PROBABILITY, (1, STRAIGHT)), SHORTEST):
        first, length, weights = patch.columns.min(), np.ptp(patch.columns) + 1, patch.values(probabilities)
        width = patch.area / length
        if length >= max(SHORTEST, SLENDER * width) and weights.mean() > MEAN_PROBABILITY:
            knots = (patch.columns - first) * max(length // KNOT, 2) // length
            totals = np.bincount(knots, weights)
            xs, ys = (np.bincount(knots, weights * (values + 0.5)) / totals for values in (patch.columns, patch.rows))
            course = np.column_stack([np.r_[first, xs, first + length], np.r_[ys[0], ys, ys[-1]]])
            courses.append((course, max(width, NARROWEST)))
    return courses
