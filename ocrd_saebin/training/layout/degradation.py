"""What age and scanners do to a close view."""

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Pixels
from .. import textures

# The probabilities of each way of scanning:
NEGATIVE = 0.01
BITONAL = 0.1
STAINED = 0.08
BLURRED = 0.15
PALEST_BITONAL = 170  # of 255; paler writing would be lost to a threshold


def with_show_through(rng: Generator, grey: Pixels, reverse: Pixels) -> Pixels:
    """The `reverse` side shows mirrored, and paler than the page's own writing."""
    darkest, paper = np.percentile(reverse[::4, ::4], [2, 70]).astype(np.float32)
    darkness = np.clip((paper - reverse[:, ::-1]) / max(paper - darkest, np.float32(40)), 0, 1)
    own_darkest, own_paper = np.percentile(grey[::4, ::4], [2, 70])
    depth = rng.uniform(0.06, max(0.3, 0.55 * (1 - own_darkest / max(own_paper, 1))))
    return cv2.multiply(grey, 1 - depth * textures.blur(darkness, rng.uniform(0.4, 1.5)), dtype=cv2.CV_8U)


def paled(rng: Generator, grey: Pixels) -> Pixels:
    paper = np.float32(np.percentile(grey[::4, ::4], 80))
    kept = rng.uniform(0.3, 0.9) * (1 + 0.2 * textures.clouds(rng, grey.shape, 80))
    return np.clip(paper + (grey - paper) * kept, 0, 255).astype(np.uint8)


def rescanned(rng: Generator, grey: Pixels, may_be_bitonal: bool) -> Pixels:
    if may_be_bitonal and rng.random() < BITONAL:
        large = cv2.resize(grey, None, fx=2, fy=2)
        paper = cv2.blur(cv2.dilate(grey, np.ones((9, 9), np.uint8)), (15, 15))
        darkest = np.percentile(cv2.divide(grey, paper, scale=255)[::2, ::2], 2)
        if darkest < PALEST_BITONAL:
            ratio = cv2.divide(large, cv2.resize(paper, None, fx=2, fy=2), scale=255)
            white = cv2.threshold(ratio, darkest + rng.uniform(0.4, 0.65) * (255 - darkest), 255, cv2.THRESH_BINARY)[1]
            return cv2.resize(white, grey.shape, interpolation=cv2.INTER_AREA)
    curve = rng.uniform(0.7, 1.05) * 255 * np.linspace(0, 1, 256) ** textures.log_uniform(rng, 0.65, 1.6)
    grey = cv2.LUT(~grey if rng.random() < NEGATIVE else grey, curve.clip(0, 255).astype(np.uint8))
    if rng.random() < STAINED:
        grey = cv2.multiply(grey, textures.stain(rng, grey.shape).astype(np.float32), dtype=cv2.CV_8U)
    return textures.blur(grey, rng.uniform(0.5, 1.2)) if rng.random() < BLURRED else grey
