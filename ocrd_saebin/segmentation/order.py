"""Reading order: columns from left to right, below whatever spans them."""

from collections.abc import Sequence

import numpy as np
from shapely import Polygon

X, Y = 0, 1
MARGINAL_WIDTH = 0.4  # of the widest column


def reading_order(polygons: Sequence[Polygon]) -> list[int]:
    return _order(np.array([polygon.bounds for polygon in polygons]).reshape(-1, 4), list(range(len(polygons))))


def _order(boxes: np.ndarray, members: list[int]) -> list[int]:
    if len(members) < 2:
        return members
    for tolerance in (0.02, 0.1, 0.25):  # boxes overlap a little on a skewed page
        groups = _columns(boxes, members, tolerance)
        if len(groups) == 1:
            groups = _bands(boxes, members, tolerance)
        if len(groups) > 1:
            return [index for group in groups for index in _order(boxes, group)]
    return sorted(members, key=lambda index: (boxes[index, Y], boxes[index, X]))


def _split(boxes: np.ndarray, members: list[int], axis: int, tolerance: float) -> list[list[int]]:
    """Groups that nothing bridges along the axis."""
    slack = tolerance * (boxes[:, axis + 2] - boxes[:, axis])
    starts, ends = boxes[:, axis] + slack, boxes[:, axis + 2] - slack
    groups: list[list[int]] = []
    reach = -np.inf
    for index in sorted(members, key=lambda index: starts[index]):
        if starts[index] >= reach:
            groups.append([])
        groups[-1].append(index)
        reach = max(reach, ends[index])
    return groups


def _columns(boxes: np.ndarray, members: list[int], tolerance: float) -> list[list[int]]:
    """Left to right, but notes in the left margin come after the text that they stand beside."""
    columns = _split(boxes, members, X, tolerance)
    if len(columns) > 1:
        first, second = (boxes[column, 2:].max(axis=0) - boxes[column, :2].min(axis=0) for column in columns[:2])
        if first[X] < MARGINAL_WIDTH * second[X] and second[Y] > 0.3 * second[X]:
            columns[:2] = columns[1], columns[0]
    return columns


def _bands(boxes: np.ndarray, members: list[int], tolerance: float) -> list[list[int]]:
    """Top to bottom; bands that share a gutter stay together, so that each column is read to its end."""
    bands: list[list[int]] = []
    for band in _split(boxes, members, Y, tolerance):
        if bands and len(_split(boxes, bands[-1] + band, X, tolerance)) > 1:
            bands[-1] += band
        else:
            bands.append(band)
    return bands
