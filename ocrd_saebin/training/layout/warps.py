"""How a piece of a page gets into a training window: placed on a canvas, which is then bent, rotated and mirrored."""

from dataclasses import dataclass

import numpy as np

from ...imaging.pixels import Floats

EVERYWHERE = (-1e6, -1e6, 1e6, 1e6)


@dataclass(frozen=True)
class Placement:
    """A page on the canvas, of which only the rectangle `bounds` (left, top, right, bottom) shows."""

    matrix: np.ndarray  # The 2 × 3 affine map from the page to the canvas.
    bounds: tuple[float, float, float, float] = EVERYWHERE

    def to_canvas(self, points: np.ndarray) -> np.ndarray:
        return points @ self.matrix[:, :2].T + self.matrix[:, 2]

    def to_page(self, points: Floats) -> Floats:
        inverse = np.linalg.inv(self.matrix[:, :2])
        shift = (inverse @ self.matrix[:, 2]).astype(np.float32)
        # Broadcasting a single pair would be slower than tiling it.
        return points @ inverse.T.astype(np.float32) - np.tile(shift, (points.shape[-2], 1))

    def shows(self, points: np.ndarray, inset: float = 0) -> np.ndarray:
        """Return which points of the canvas lie in `bounds`, and at least `inset` from its left and right sides."""
        if self.bounds == EVERYWHERE:
            return np.ones(points.shape[:-1], bool)
        (left, top, right, bottom), x, y = self.bounds, points[..., 0], points[..., 1]
        return (x >= left + inset) & (x < right - inset) & (y >= top) & (y < bottom)


@dataclass(frozen=True)
class Warp:
    """The map from the canvas, whose origin is the window's middle, to a window of `side` × `side` pixels."""

    side: int
    angle: float  # The rotation in degrees, counterclockwise.
    mirrored: bool = False
    sag: tuple[Floats, Floats] | None = None  # Some xs, and how far the canvas is moved down at each.

    def to_window(self, points: np.ndarray) -> np.ndarray:
        return self._bent(points, 1) @ self._rotation.T + self.side / 2

    def canvas_under(self, stride: int) -> Floats:
        """Return the point of the canvas under each square of `stride` pixels, as rows × columns × (x, y)."""
        steps = np.arange(stride / 2, self.side, stride, dtype=np.float32) - self.side / 2
        planes = [steps[:, None] * down + steps * across for across, down in self._rotation.T.astype(np.float32)]
        return self._bent(np.dstack(planes), -1)

    @property
    def _rotation(self) -> np.ndarray:
        cos, sin = np.cos(np.radians(self.angle)), np.sin(np.radians(self.angle))
        return np.array([[cos, sin], [-sin, cos]]) * (-1 if self.mirrored else 1, 1)

    def _bent(self, points: np.ndarray, sign: int) -> np.ndarray:
        if self.sag is None:
            return points
        points = points.copy()
        points[..., 1] += sign * np.interp(points[..., 0], *self.sag)
        return points
