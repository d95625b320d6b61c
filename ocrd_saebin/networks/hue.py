"""The input channel that tells coloured writing from bleed-through. Model files rely on it, so it must not change."""

from functools import reduce

import cv2
import numpy as np

from ..imaging.paper import estimate_paper
from ..imaging.pixels import Pixels, quick_grey, reduced, resize, to_rgb

HUE_SCALE = 1 / 8  # A count of the plane is worth this much to a network. It is large, so that it is learned quickly.
WHITE = 200  # Paper is brought to about this level, which leaves room for its tint.
STRONGEST = 96  # Stronger hues get this count too, so that the plane fits into the bytes of the 8-bit input.
NOISE = 6  # A scanner and a codec leave so many counts on black ink.
DARKEST_PAPER = 96  # Darker paper counts as this bright, or the noise of a scanner bed would be amplified.
CELL = 3  # The paper's colour is estimated on squares with sides of this many pixels of the halved page.
CLOSING = 9  # What is narrower than so many cells is not paper.
# Each row says how far a colour lies beyond one limit of the yellows and browns: towards green, blue and red.
BEYOND_BROWN = np.array([[-1, 1, 0], [0, -1, 1], [1, -2, 1]], np.float32)


def hue_against_paper(pixels: Pixels, shape: tuple[int, ...]) -> Pixels:
    """Return a plane of this shape that says how much greener, bluer or redder each pixel is than the paper around it.

    It is 0 for grey, and for the yellows and browns of stains and old ink. Only half of the paper's tint is divided
    out, or black ink on yellow paper would be blue. It is computed at half the size, as most scans store their colours.
    """
    if pixels.ndim == 2:
        return np.zeros(shape[:2], np.uint8)
    height, width = (max(1, length // 2) for length in shape[:2])
    half = reduced(pixels, (height, width))
    paper = estimate_paper(reduced(half, (-(-height // CELL), -(-width // CELL))), CLOSING)
    white = np.maximum(cv2.addWeighted(paper, 0.5, to_rgb(quick_grey(paper)), 0.5, 0), DARKEST_PAPER)
    of_paper = np.minimum(_hues(paper, white), 255 - NOISE) + NOISE
    hues = cv2.subtract(_hues(half, resize(white, height, width)), resize(of_paper, height, width))
    return resize(np.minimum(reduce(np.maximum, cv2.split(hues)), STRONGEST), *shape[:2])


def _hues(pixels: Pixels, white: Pixels) -> Pixels:
    return cv2.transform(cv2.divide(pixels, white, scale=WHITE), BEYOND_BROWN)
