"""Rotating images. Angles are degrees, clockwise."""

import cv2
import numpy as np

from ...imaging.pixels import Pixels

RIGHT_ANGLES = {90: cv2.ROTATE_90_CLOCKWISE, 180: cv2.ROTATE_180, 270: cv2.ROTATE_90_COUNTERCLOCKWISE}


def rotation_matrix(shape: tuple[int, ...], angle: float) -> tuple[np.ndarray, tuple[int, int]]:
    """Return the 3 × 3 matrix that rotates an image of (height, width), and the (width, height) of the result."""
    cos, sin = np.cos(np.radians(angle)).round(12), np.sin(np.radians(angle)).round(12)
    matrix = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
    corners = np.array([(0, 0), (shape[1], 0), (0, shape[0]), (shape[1], shape[0])]) @ matrix[:2, :2].T
    matrix[:2, 2] = -corners.min(axis=0)
    width, height = np.ceil(np.ptp(corners, axis=0)).astype(int).tolist()
    return matrix, (width, height)


def rotated(pixels: Pixels, angle: float) -> Pixels:
    """Return the rotated image. Its new corners are filled by repeating its edges."""
    if angle % 90 == 0:
        return cv2.rotate(pixels, RIGHT_ANGLES[int(angle % 360)]) if angle % 360 else pixels
    matrix, size = rotation_matrix(pixels.shape, angle)
    matrix[:2, 2] += matrix[:2, :2].sum(axis=1) / 2 - 0.5  # OpenCV counts from the middle of the first pixel.
    return cv2.warpAffine(pixels, matrix[:2], size, borderMode=cv2.BORDER_REPLICATE)
