"""Rotated coordinates in which some writing runs level. Angles are degrees, clockwise."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely


@dataclass(frozen=True)
class Frame:
    """Coordinates whose x axis is rotated by `angle` from that of the close view, about the same origin."""

    angle: float = 0

    @cached_property
    def axes(self) -> np.ndarray:
        """Return its x axis and its y axis, as directions in the close view."""
        cos, sin = (round(function(math.radians(self.angle)), 12) for function in (math.cos, math.sin))
        return np.array([[cos, sin], [-sin, cos]])

    def to_view(self, points: np.ndarray) -> np.ndarray:
        return points @ self.axes

    def from_view(self, points: np.ndarray) -> np.ndarray:
        return points @ self.axes.T

    def shapes_to_view(self, shapes: Any) -> Any:
        """Return a shape in the close view's coordinates, or an array for a sequence of shapes."""
        return shapely.transform(shapes, self.to_view)

    def shapes_from_view(self, shapes: Any) -> Any:
        return shapely.transform(shapes, self.from_view)


def between_axes(first: Any, second: Any) -> Any:
    """Return the angle from the second direction to the first, from -90 to 90. Opposite directions count as one."""
    return (first - second + 90) % 180 - 90
