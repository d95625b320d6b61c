"""Printed rules, as narrow shapes along the network's map of them."""

import cv2
import numpy as np
from shapely import LineString, Polygon

from ..networks.page_lines import LINE_HEIGHT, Planes
from .classes import sigmoid
from .patches import patches
from .sight import CELL, Sight

RULE_CHANCE = 0.5
SURE_RULE_CHANCE = 0.7  # its mean along a rule
STRAIGHT = 7  # cells in a row or column, by which rules that cross are told apart
SHORTEST = 3 * LINE_HEIGHT // CELL  # cells
KNOT = 12  # cells between the points of a rule's course


def find_separators(sight: Sight) -> list[Polygon]:
    """The rules that run across, then those that run down."""
    chances = sigmoid(sight.logits[Planes.RULE])
    across = _courses(chances)
    down = [(course[:, ::-1], width) for course, width in _courses(np.ascontiguousarray(chances.T))]
    return [
        LineString(course).simplify(1).buffer(width / 2, cap_style="flat", join_style="mitre")
        for course, width in across + down
    ]


def _courses(chances: np.ndarray) -> list[tuple[np.ndarray, float]]:
    """The points (x, y) along each rule that runs across, and its width, in pixels."""
    mask = cv2.morphologyEx((chances > RULE_CHANCE).view(np.uint8), cv2.MORPH_OPEN, np.ones((1, STRAIGHT), np.uint8))
    courses = []
    for _, (rows, columns) in patches(mask > 0, SHORTEST):
        first, length, weights = columns.min(), np.ptp(columns) + 1, chances[rows, columns]
        if length >= max(SHORTEST, 4 * len(rows) / length) and weights.mean() > SURE_RULE_CHANCE:
            knots = (columns - first) * max(length // KNOT, 2) // length
            xs, ys = (
                np.bincount(knots, weights * (values + 0.5)) / np.bincount(knots, weights) for values in (columns, rows)
            )
            course = np.column_stack([np.r_[first, xs, first + length], np.r_[ys[0], ys, ys[-1]]])
            courses.append((CELL * course, CELL * max(len(rows) / length, 1.5)))
    return courses
