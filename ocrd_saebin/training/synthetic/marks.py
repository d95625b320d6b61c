"""What people add to a finished page, and the bands of listing paper. Each function returns a square cover."""

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Floats
from ..textures import log_uniform, pick, waver
from .specimens import in_type

FRACTION_BITS = 4  # OpenCV draws between pixels if it is given points with this many binary places.


def signature(rng: Generator, side: int) -> Floats:
    """Return the loops of a quick pen, or a stroke through a line."""
    cover, pen = np.zeros((side, side), np.uint8), int(log_uniform(rng, 1, 7))
    for _ in range(rng.integers(1, 4)):
        time = np.linspace(-1, 1, 500)[:, None]
        swings = (np.sin(time * log_uniform(rng, 4, 40) + rng.uniform(0, 7, 2)) * rng.random(2) for _ in range(3))
        points = sum(swings) * log_uniform(rng, 2, 90) + time * side * rng.normal((0.7, 0), 0.2)
        placed = (points + rng.uniform(0.2, 0.8, 2) * side) * 2**FRACTION_BITS
        cv2.polylines(cover, [placed.astype(np.int32)], False, (255,), pen, cv2.LINE_AA, FRACTION_BITS)
    return cover / np.float32(255)


def rubber_stamp(rng: Generator, side: int) -> Floats:
    """Return a part of a round or an oblong stamp at any angle: lettering between two frames, and in the middle."""
    letters = in_type(rng, side, pick(rng, ["latin", "latin", "any"]), one_font=True)[0]
    letters = cv2.dilate(letters, np.ones((int(rng.integers(1, 4)),) * 2, np.uint8))
    down, across = np.indices((side, side), np.float32) - rng.uniform(0, side, (2, 1, 1)).astype(np.float32)
    down *= pick(rng, [1, 1, 1.5])
    is_round = rng.random() < 0.65
    distance = np.hypot(down, across) if is_round else np.maximum(np.abs(down), np.abs(across))
    outer = rng.uniform(90, 260)
    inner = outer * rng.uniform(0.55, 0.9)
    cover = letters * (distance < outer)
    for radius in (outer, inner):
        cover = np.maximum(cover, np.clip(log_uniform(rng, 1.5, 8) - np.abs(distance - radius), 0, 1))
    angle = rng.uniform(0, 360) if is_round else rng.normal(0, 15)
    return cv2.warpAffine(cover, cv2.getRotationMatrix2D((side / 2, side / 2), angle, 1), (side, side))


def highlighting(rng: Generator, side: int) -> Floats:
    """Return a few broad strokes of a marker."""
    cover, height = np.zeros((side, side), np.float32), int(rng.uniform(22, 70))
    for left, top in rng.integers(-side // 4, side * 3 // 4, (rng.integers(1, 5), 2)).tolist():
        cv2.rectangle(cover, (left, top), (left + int(rng.uniform(60, 2 * side)), top + height), (1,), cv2.FILLED)
    return waver(rng, cover, rng.uniform(0, 2), 60)


def bands(rng: Generator, side: int) -> Floats:
    """Return even bands, which mostly end inside the square."""
    rows, columns = np.indices((side, side), np.float32)
    height, slope = log_uniform(rng, 40, 260), pick(rng, [0, rng.normal(0, 0.02)])
    cover = (rows + slope * columns + rng.uniform(0, 2 * height)) % (2 * height) < height
    cover &= columns - slope * rows > rng.uniform(-0.3, 0.7) * side
    return np.rot90(cover, pick(rng, [0, 0, 0, 2, 2, 2, 1, 3])).astype(np.float32)
