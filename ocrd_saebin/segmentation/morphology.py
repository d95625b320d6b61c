"""OpenCV's morphology on boolean masks, with rectangles of rows × columns."""

import cv2
import numpy as np

from ..imaging.pixels import Mask


def _apply(operation: int, mask: Mask, rows: int, columns: int) -> Mask:
    if not mask.any():
        return np.zeros_like(mask)
    kernel = np.ones((rows | 1, columns | 1), np.uint8)  # an even side would shift the mask
    return cv2.morphologyEx(np.ascontiguousarray(mask).view(np.uint8), operation, kernel).view(bool)


def dilate(mask: Mask, rows: int, columns: int) -> Mask:
    return _apply(cv2.MORPH_DILATE, mask, rows, columns)


def erode(mask: Mask, rows: int, columns: int) -> Mask:
    return _apply(cv2.MORPH_ERODE, mask, rows, columns)


def opening(mask: Mask, rows: int, columns: int) -> Mask:
    return _apply(cv2.MORPH_OPEN, mask, rows, columns)


def close(mask: Mask, rows: int, columns: int) -> Mask:
    """Fills what lies between two parts of the mask, but not between the mask and the image's edge."""
    padded = np.pad(mask, ((rows, rows), (columns, columns)))
    return _apply(cv2.MORPH_CLOSE, padded, rows, columns)[rows:-rows, columns:-columns]


def numbered(mask: Mask) -> tuple[np.ndarray, int]:
    """A map of the connected parts' numbers from 1, and how many there are."""
    count, numbers = cv2.connectedComponents(np.ascontiguousarray(mask).view(np.uint8))
    return numbers, count - 1


def components(mask: Mask) -> tuple[np.ndarray, np.ndarray]:
    """The same map, and each part's left, top, width and height; these take several times as long."""
    if not mask.any():
        return np.zeros(mask.shape, np.int32), np.empty((0, 4), np.int32)
    _, numbers, stats, _ = cv2.connectedComponentsWithStats(np.ascontiguousarray(mask).view(np.uint8))
    return numbers, stats[1:, :4]


def sums(numbers: np.ndarray, where: Mask, count: int) -> np.ndarray:
    """For the parts 0 to `count`, how many of their pixels `where` selects."""
    return np.bincount(numbers[where], minlength=count + 1)
