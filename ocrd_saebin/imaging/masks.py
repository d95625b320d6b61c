"""Boxes on a page, and growing and shrinking masks by squares."""

import cv2
import numpy as np

from .pixels import Mask, Pixels

Box = tuple[int, int, int, int]  # x, y, width, height


def square(side: int) -> Pixels:
    return np.ones((side, side), np.uint8)


def grown(mask: Mask, side: int) -> Mask:
    return cv2.dilate(mask.view(np.uint8), square(side)).view(bool)


def shrunk(mask: Mask, side: int) -> Mask:
    return cv2.erode(mask.view(np.uint8), square(side)).view(bool)
