"""Turning a sheet of ink into a colour scan."""

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Floats, Pixels
from ...layout import Layout
from ..textures import blur, clouds, log_uniform, pick, waver
from .sheet import Sheet

ON_DESK = 0.4  # The share of the scans that show a desk around the sheet.


def scanned(rng: Generator, sheet: Sheet, by_hand: bool) -> tuple[Pixels, Layout]:
    """Return the scan and its layout. The ink wavers, spreads or starves, and the paper is tinted."""
    shape, layout = sheet.ink.shape, sheet.layout
    tremble = rng.uniform(0.5, 1.3) if by_hand else rng.uniform(0.1, 0.5)
    cover, grain = waver(rng, sheet.ink / np.float32(255), tremble, rng.uniform(7, 20)), clouds(rng, shape, 2)
    cover = np.clip(blur(cover, rng.uniform(0.3, 0.8)) * (rng.uniform(1, 1.9) + rng.uniform(0, 0.25) * grain), 0, 1)
    light = (1 - rng.uniform(0.65, 0.95) * cover) * (1 + rng.uniform(0, 0.025) * (grain + clouds(rng, shape, 150)))
    pixels = _tinted(light, rng.uniform(195, 255) * (1 - rng.random() * np.array([0, 0.08, 0.26])))
    if rng.random() > ON_DESK:
        return pixels, layout
    left, top, right, bottom = rng.integers(5, layout.width // pick(rng, [5, 20]) + 6, 4).tolist()
    height, width = top + layout.height + bottom, left + layout.width + right
    streaks = clouds(rng, (height, width), *rng.permutation([log_uniform(rng, 3, 25), log_uniform(rng, 5, 300)]))
    desk = _tinted(1 + rng.uniform(0, 0.3) * streaks, rng.uniform(20, 210) * (1 - rng.random() * np.arange(3) * 0.3))
    desk[top:-bottom, left:-right] = pixels
    return desk, layout.moved(lambda points: points + np.array([left, top]), width, height)


def _tinted(light: Floats, rgb: np.ndarray) -> Pixels:
    return cv2.merge([cv2.convertScaleAbs(light, alpha=level) for level in rgb])
