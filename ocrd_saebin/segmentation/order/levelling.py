"""Undoing a page's skew and bend, so that its lines and separators run level and its columns straight down."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from ...layout import Move, Region
from ..frames import Frame
from ..medians import weighted_median

STEEPEST = 0.1  # A line or separator with a greater slope than this is ignored when the skew and the bend are measured.
STIFFNESS = 0.1  # The fitted bend is damped as much as by a level line that has this share of the page's size.


def levelling(regions: Sequence[Region], separators: Sequence[Polygon], skew: float) -> Move:
    """Return a function that moves points onto the flat page. `skew` is a first guess at its rotation."""
    frame = Frame(-skew)
    baselines = [line.baseline for region in regions for line in region.lines if line.baseline]
    ends = [shapely.get_coordinates(shapely.get_point(baselines, end)) for end in (0, -1)] if baselines else []
    strokes = np.reshape([*zip(*ends, strict=True), *map(_course, separators)], (-1, 2, 2))
    slopes, lengths = _slopes(frame.from_view(strokes))
    if not lengths.any():
        return frame.from_view
    frame = Frame(frame.angle + np.degrees(np.arctan(weighted_median(slopes, lengths))))
    corners = frame.from_view(shapely.get_coordinates([region.polygon for region in regions]))
    middle, size = corners.mean(axis=0), np.ptp(corners, axis=0).max()
    strokes = (frame.from_view(strokes) - middle) / size
    down, sideways = _bend(strokes), _bend(strokes[..., ::-1])

    def move(points: np.ndarray) -> np.ndarray:
        near = np.clip(((rotated := frame.from_view(points)) - middle) / size, -1, 1)
        return rotated - size * np.column_stack([_terms(near[:, ::-1]) @ sideways, _terms(near) @ down])

    return move


def _course(separator: Polygon) -> np.ndarray:
    """Return the two ends of the separator's middle line."""
    corners = np.resize(shapely.get_coordinates(separator.oriented_envelope), (4, 2))
    middles = (corners + np.roll(corners, 1, axis=0)) / 2
    return max(middles[::2], middles[1::2], key=lambda ends: np.hypot(*(ends[1] - ends[0])))


def _slopes(strokes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the slope and the length of each stroke. One that is too steep gets a length of 0."""
    across, down = (strokes[:, 1] - strokes[:, 0]).T
    is_level = np.abs(down) < STEEPEST * np.abs(across)
    return down / np.where(is_level, across, np.inf), np.abs(across) * is_level


def _terms(points: np.ndarray) -> np.ndarray:
    """Return the terms of the polynomial that says how far the bend has moved each point."""
    x, y = points.T
    return np.column_stack([x, x * y, x * x, x * x * y])


def _bend(strokes: np.ndarray) -> np.ndarray:
    """Return the weights of the `_terms` that best explain how far the level strokes rise and fall."""
    strokes = strokes[_slopes(strokes)[1] > 0]
    terms, falls = _terms(strokes[:, 1]) - _terms(strokes[:, 0]), strokes[:, 1, 1] - strokes[:, 0, 1]
    return np.linalg.solve(terms.T @ terms + STIFFNESS**2 * np.eye(terms.shape[1]), terms.T @ falls)
