"""Losses for binarization. Each takes logits, the true ink from 0 to 1, and pixel weights, all N × H × W."""

from collections.abc import Callable

import numpy as np
from torch import Tensor
from torch.nn.functional import avg_pool2d, binary_cross_entropy_with_logits

from ...evaluation.pseudo_weights import pseudo_weights
from ...imaging.pixels import Floats, Mask
from ...networks.base import Recipe
from .names import Loss

FEW_PIXELS = 200  # This is added to the sums of a window's F-measure, since a window may hold no ink.
PIECE = 16  # Erased ink is counted in squares with sides of this many pixels.
SMALLEST_MARK = 4  # A square with this many pixels of ink counts half, and one with more counts more.
ERASING = 0.4  # The weight of the term for erased ink.
MIRRORING = 0.3  # The weight of the term for telling mirrored writing.


def cross_entropy(logits: Tensor, ink: Tensor, weights: Tensor) -> Tensor:
    return binary_cross_entropy_with_logits(logits, ink, weights)


def f_measure(logits: Tensor, ink: Tensor, weights: Tensor) -> Tensor:
    """Return one minus the batch's F-measure on the activations (Pastor-Pellicer and others, 2013)."""
    found = logits.sigmoid() * weights
    return 1 - (2 * (found * ink).sum() + 1) / (found.sum() + (ink * weights).sum() + 1)


def combined(logits: Tensor, ink: Tensor, weights: Tensor) -> Tensor:
    return 2 * cross_entropy(logits, ink, weights) + f_measure(logits, ink, weights)


def balanced(logits: Tensor, ink: Tensor, weights: Tensor) -> Tensor:
    """Return `combined` with each window's own F-measure, so that thin writing counts as much as bold."""
    found, true = logits.sigmoid() * weights, ink * weights
    hits, total = (found * ink).sum((-2, -1)), (found + true).sum((-2, -1))
    return 2 * cross_entropy(logits, ink, weights) + 1 - ((2 * hits + FEW_PIXELS) / (total + FEW_PIXELS)).mean()


def keeping(logits: Tensor, ink: Tensor, weights: Tensor) -> Tensor:
    """Return `balanced` plus the squared share of its ink that each small square has lost.

    So a full stop counts as much as a bold letter, and erasing a stroke costs far more than thinning it.
    """
    true = ink * weights
    lost, held = (avg_pool2d(x, PIECE, divisor_override=1) for x in (true * (-logits).sigmoid(), true))
    inked = held / (held + SMALLEST_MARK)
    erased = (inked * (lost / (held + 1)) ** 2).sum() / (inked.sum() + 1)
    return balanced(logits, ink, weights) + ERASING * erased


def mirroring(logits: Tensor, mirrored: Tensor, ink: Tensor, weights: Tensor) -> Tensor:
    """Return the cross-entropy of a second output, which says of each pixel of writing whether it is mirrored."""
    written = (ink * weights).maximum(mirrored)
    entropies = binary_cross_entropy_with_logits(logits, mirrored, written, reduction="none").sum((-2, -1))
    return MIRRORING * (entropies / (written.sum((-2, -1)) + FEW_PIXELS)).mean()


LOSSES: dict[str, Callable[..., Tensor]] = {
    Loss.KEEPING: keeping,
    Loss.BALANCED: balanced,
    Loss.COMBINED: combined,
    Loss.F_MEASURE: f_measure,
    Loss.CROSS_ENTROPY: cross_entropy,
    Loss.STATIC: cross_entropy,  # The static and the dynamic loss differ only in `pixel_weights`.
    Loss.DYNAMIC: cross_entropy,
}


def pixel_weights(recipe: Recipe, ink: Mask) -> Floats | None:
    """Return Westphal's weights for a page (equations 4 and 5), or None if all pixels count the same."""
    if recipe.loss == Loss.STATIC:
        return np.where(ink, 1, recipe.background_weight).astype(np.float32)
    if recipe.loss == Loss.DYNAMIC:
        weights = pseudo_weights(ink)
        # Recall weights start at 0 and precision weights at 1, which would erode every stroke: both get the 1.
        return 1 + np.where(ink, weights.recall, weights.precision)
    return None
