"""The binarizer's estimate of its own F-measure."""

import numpy as np

from ..imaging.masks import grown
from ..imaging.pixels import Pixels
from .levels import ACTIVATIONS

CONFIDENT_LEVEL = 160  # A pixel with at least this level belongs to a confident stroke.
LONE_DOUBT = 5  # An error counts this many times if it lies away from a confident stroke.
BARE = 0.1  # Lower activations count as 0, or the sheer amount of clean paper would add up to a large error.
SMOOTHING = 10  # So many pixels are added to both sides of the fraction, so that a blank page is certain.
ERASED_COST = 0.25  # Erased words cost at most this share of the confidence. The first costs half of that.


def expected_f_measure(levels: Pixels, first_ink_level: int) -> float:
    """Return the F-measure that the result would have if each activation were the true probability of ink.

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
    """Return the factor on the confidence if so many words seem erased. They cost more than their pixels would."""
    return 1 - ERASED_COST * words / (words + 1)
