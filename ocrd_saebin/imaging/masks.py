"""Boxes on a page, and the morphology of masks."""

from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import ArrayLike

from .pixels import Mask, Pixels

FRACTION_BITS = 3  # OpenCV draws between pixels if it is given points with this many binary places.

Size = int | tuple[int, int]  # the side of a square, or the rows and columns of a rectangle


class Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    @property
    def area(self) -> int:
        return self.width * self.height

    def window(self, margin: int = 0) -> tuple[slice, slice]:
        """Return its rows and columns, and so many more on each side where the page has them."""
        rows = slice(max(0, self.y - margin), self.y + self.height + margin)
        return rows, slice(max(0, self.x - margin), self.x + self.width + margin)

    def within(self, margin: int) -> tuple[slice, slice]:
        """Return its rows and columns within its `window` of this margin."""
        return self._replace(x=min(self.x, margin), y=min(self.y, margin)).window()


def square(side: int) -> Pixels:
    return np.ones((side, side), np.uint8)


def fixed_point(points: ArrayLike) -> np.ndarray:
    """Return the points as integers with `FRACTION_BITS` binary places."""
    return np.multiply(points, 2**FRACTION_BITS).astype(np.int32)


def grown(mask: Mask, size: Size) -> Mask:
    return _morphed(mask, cv2.MORPH_DILATE, size)


def shrunk(mask: Mask, size: Size) -> Mask:
    return _morphed(mask, cv2.MORPH_ERODE, size)


def opened(mask: Mask, size: Size) -> Mask:
    """Return the mask without the parts that are smaller than this."""
    return _morphed(mask, cv2.MORPH_OPEN, size)


def closed(mask: Mask, size: Size) -> Mask:
    """Return the mask without the gaps that are smaller than this."""
    return _morphed(mask, cv2.MORPH_CLOSE, size)


def _morphed(mask: Mask, operation: int, size: Size) -> Mask:
    kernel = np.ones(size, np.uint8) if isinstance(size, tuple) else square(size)
    return cv2.morphologyEx(mask.view(np.uint8), operation, kernel).view(bool)
