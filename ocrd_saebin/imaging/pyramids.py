"""Whether one image is a level of another's pyramid: the same picture at a fraction of the size."""

from collections.abc import Iterator

import cv2
import numpy as np

from .pixels import Floats, Pixels

LEAST_FACTOR = 1.9  # between two levels: 2, but for rounding
DETAIL = (1.0, 2.0)  # the blurs, in pixels of the smaller image, between which its detail is compared
STRAIGHT = 15  # pixels; what runs straight for so long is a line or an edge, which the next page has too
LEAST_LIKENESS = 0.8  # 1 for the same detail, and near 0 for another page of the same layout
FLAT = 0.1  # a variance of detail, in grey levels, that counts as none


def is_scaled_down(shape: tuple[int, int], smaller: tuple[int, int]) -> bool:
    """Return whether both sides are shorter by one factor, rounded either way."""
    (short, short_now), (long, long_now) = sorted(zip(shape, smaller, strict=True))
    return 0 < LEAST_FACTOR * long_now <= long + 1 and abs(short * long_now / long - short_now) < 2


def shows_the_same(grey: Pixels, smaller: Pixels) -> bool:
    """Return whether the images are alike in their fine detail, since the pages of a book are alike from afar."""
    theirs = _detail(smaller)
    return any(_likeness(_detail(ours), theirs) >= LEAST_LIKENESS for ours in _shrunk(grey, *smaller.shape))


def _shrunk(grey: Pixels, height: int, width: int) -> Iterator[Pixels]:
    """Yield the image shrunk as programs make a level: by averaging, or by picking one of several pixels."""
    for interpolation in (cv2.INTER_AREA, cv2.INTER_LINEAR, cv2.INTER_NEAREST_EXACT):
        yield cv2.resize(grey, (width, height), interpolation=interpolation)
    step = round(max(grey.shape) / max(height, width))
    if (picked := grey[::step, ::step][:height, :width]).shape == (height, width):
        yield picked


def _likeness(ours: Floats, theirs: Floats) -> float:
    return float((2 * np.mean(ours * theirs) + FLAT) / (np.mean(ours**2) + np.mean(theirs**2) + FLAT))


def _detail(grey: Pixels) -> Floats:
    fine, coarse = (cv2.GaussianBlur(grey.astype(np.float32), (0, 0), sigma) for sigma in DETAIL)
    detail = fine - coarse
    for direction in ((STRAIGHT, 1), (1, STRAIGHT)):
        detail -= cv2.blur(detail, direction)
    return detail
