"""The paper under the writing, estimated by a closing: what is narrow and darker than its surroundings is ink."""

import cv2
import numpy as np

from .masks import square
from .pixels import Floats, Mask, Pixels

WIDEST_STROKE = 13  # pixels, on a page whose lines are about 20 high
DARKEST_PAPER = 64  # a grey level; what is darker is the scanner bed, whose noise is no ink
FAINTEST_INK = 0.08  # of the paper's light
INK_SHARE = 0.3  # of the darkness of the page's strongest ink


def estimate_paper(grey: Pixels, widest_stroke: int) -> Pixels:
    return cv2.morphologyEx(grey, cv2.MORPH_CLOSE, square(widest_stroke))


def flattened(grey: Pixels, paper: Pixels) -> Pixels:
    """Return the page as it would be on evenly white paper."""
    return cv2.divide(grey, paper, scale=255)


def darkness_against(grey: Pixels, paper: Pixels) -> Floats:
    """Return the share of the paper's light that each pixel takes."""
    return cv2.divide(cv2.subtract(paper, grey), paper.clip(DARKEST_PAPER), dtype=cv2.CV_32F)


def rough_ink(grey: Pixels, faintest: float = FAINTEST_INK) -> Mask:
    """Return a generous mask of what is darker than the paper around it."""
    darkness = darkness_against(grey, estimate_paper(grey, WIDEST_STROKE))
    return darkness > max(faintest, INK_SHARE * np.percentile(darkness[::3, ::3], 99))
