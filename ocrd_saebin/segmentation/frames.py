"""Coordinates that are square to some writing. Angles are degrees, clockwise."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely


@dataclass(frozen=True)
class Frame:
    """Its x axis is rotated by `angle` from that of the close view, about the same origin."""

    angle: float = 0

    @cached_property
    def axes(self) -> np.ndarray:
        """Its x axis and its y axis, in the close view."""
        cos, sin = (round(function(math.radians(self.angle)), 12) for function in (math.cos, math.sin))
        return np.array([[cos, sin], [-sin, cos]])

    def to_view(self, points: np.ndarray) -> np.ndarray:
        return points @ self.axes

    def from_view(self, points: np.ndarray) -> np.ndarray:
        return points @ self.axes.T

    def shapes_to_view(self, shapes: Any) -> Any:
        """One shape, or a sequence of them as an array."""
        return shapely.transform(shapes, self.to_view)

    def shapes_from_view(self, shapes: Any) -> Any:
        return shapely.transform(shapes, self.from_view)


def between_axes(first: Any, second: Any) -> Any:
    """From -90 to 90: the angle from the second to the first, where opposite directions count as one."""
    return (first - second + 90) % 180 - 90
