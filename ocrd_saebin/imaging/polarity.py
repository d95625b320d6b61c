"""Telling light writing on a dark ground from the usual dark on light."""

import cv2
import numpy as np

from .pixels import Pixels, is_bitonal

POLARITIES = ("auto", "dark-on-light", "light-on-dark")
BLOCK = 32


def needs_inverting(grey: Pixels, polarity: str) -> bool:
    """`auto` leaves a bitonal image as it is."""
    return polarity == "light-on-dark" or (polarity == "auto" and is_negative(grey) and not is_bitonal(grey))


def is_negative(grey: Pixels) -> bool:
    """Writing covers less than its ground, so in each block the grey values trail off towards the ink.

    A page is turned only on a clear vote: a wrongly inverted page is lost, and mounts and holes are light too.
    """
    step = max(1, round(grey.size**0.5 / 640))
    votes = np.concatenate([_votes(grey, factor * step) * factor**2 for factor in (1, 2, 4)])  # for any size of script
    return bool(np.sum(votes[votes > 0]) > 4 * np.sum(-votes[votes < 0]) + 100)


def _votes(grey: Pixels, step: int) -> np.ndarray:
    """For each block with writing in it, how much further its grey values reach up than down."""
    rows, columns = (size // step // BLOCK for size in grey.shape)
    if not rows * columns:
        return np.empty(0)
    sample = cv2.blur(np.ascontiguousarray(grey[::step, ::step][: rows * BLOCK, : columns * BLOCK]), (2, 1))
    blocks = sample.reshape(rows, BLOCK, columns, BLOCK).swapaxes(1, 2).reshape(-1, BLOCK, BLOCK)
    ordered = np.sort(blocks.reshape(len(blocks), -1), axis=1, kind="stable")
    low, median, high = (ordered[:, int(share * BLOCK**2)].astype(np.float32) for share in (0.03, 0.5, 0.97))
    # Strokes cross the middle grey again and again, in both directions; the edge of a sheet does so once.
    dark = blocks < ((low + high) / 2)[:, None, None]
    crossings = np.minimum(*(np.diff(dark, axis=axis).sum(axis=(1, 2)) for axis in (1, 2)))
    written = (crossings > 1.5 * BLOCK) & (high - low > 12)
    return (high + low - 2 * median)[written]
