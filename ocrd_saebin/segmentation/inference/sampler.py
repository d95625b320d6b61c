"""Looking the maps up at points."""

from dataclasses import dataclass

import numpy as np

from ...imaging.pixels import Floats
from ...layout import TEXT_TYPES, Label
from ..frames import Frame
from .maps import BAND_STRIDE, STRIDE, Maps

ACROSS = np.array([[-1], [0], [1]])  # The offsets of the pixels of a map above, at and below a point.


@dataclass(frozen=True)
class Sampler:
    """Each method returns a map's values at points (x, y) in the `frame`. Points off the page get the edge's value."""

    maps: Maps
    frame: Frame

    def band_along(self, xs: np.ndarray, ys: np.ndarray) -> Floats:
        return self._along(self.maps.band, BAND_STRIDE, xs, ys)

    def separator_along(self, xs: np.ndarray, ys: np.ndarray) -> Floats:
        return self._along(self.maps.separators, STRIDE, xs, ys)

    def text_along(self, xs: np.ndarray, ys: np.ndarray) -> Floats:
        return self._along(self.maps.text_anywhere, STRIDE, xs, ys)

    def text_at(self, xs: np.ndarray, ys: np.ndarray) -> Floats:
        return self.at(self.maps.far_classes[Label.TEXT], STRIDE, xs, ys)

    def decoration_at(self, xs: np.ndarray, ys: np.ndarray) -> Floats:
        return self.at(self.maps.classes[Label.DECORATION], STRIDE, xs, ys)

    def type_logits_at(self, xs: np.ndarray, ys: np.ndarray) -> Floats:
        """Return the logits as `TEXT_TYPES` × points."""
        return self.at(self.maps.type_logits[: len(TEXT_TYPES)], STRIDE, xs, ys)

    def at(self, planes: np.ndarray, stride: int, xs: np.ndarray, ys: np.ndarray) -> np.ndarray:
        cos, sin = (self.frame.axes[0] / stride).tolist()
        rows, columns = (xs * sin + ys * cos).astype(int), (xs * cos - ys * sin).astype(int)
        height, width = planes.shape[-2:]
        return planes[..., np.minimum(np.maximum(rows, 0), height - 1), np.minimum(np.maximum(columns, 0), width - 1)]

    def _along(self, plane: Floats, stride: int, xs: np.ndarray, ys: np.ndarray) -> Floats:
        """Return the highest value at, just above or just below each point."""
        return self.at(plane, stride, xs, ys + stride * ACROSS).max(axis=0)
