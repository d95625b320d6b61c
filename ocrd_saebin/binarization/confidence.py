"""The binarizer's estimate of its own F-measure."""

import numpy as np

from ..imaging.masks import grown
from ..imaging.pixels import Pixels
from .levels import ACTIVATIONS

CONFIDENT_LEVEL = 160
LONE_DOUBT = 5  # how much more an error counts away from a confident stroke
BARE = 0.1  # lower activations count as none, or the sheer amount of clean paper would
SMOOTHING = 10  # pixels, so that a blank page is certain
ERASED_COST = 0.25  # of the confidence, for any number of erased words; the first costs half of that


def expected_f_measure(levels: Pixels, first_ink_level: int) -> float:
    """The F-measure that the result would have if each activation were the true probability of ink.

    The network judges the edge of a confident stroke well, and underrates its other errors, so those weigh more.
    """
    sample = np.ascontiguousarray(levels[::3, ::3])
    at_stroke = grown(sample >= CONFIDENT_LEVEL, 3)
    counts, edges = np.bincount(sample.ravel(), minlength=256), np.bincount(sample[at_stroke], minlength=256)
    probabilities = np.where(ACTIVATIONS < BARE, 0, ACTIVATIONS)
    is_ink = np.arange(256) >= first_ink_level
    hits = counts @ (probabilities * is_ink)
    errors = (edges + LONE_DOUBT * (counts - edges)) @ np.where(is_ink, 1 - probabilities, probabilities)
    return float((2 * hits + SMOOTHING) / (2 * hits + errors + SMOOTHING))


def after_erasing(words: int) -> float:
    """The factor for a page on which so many words seem erased. It is more than their pixels are worth."""
    return 1 - ERASED_COST * words / (words + 1)
