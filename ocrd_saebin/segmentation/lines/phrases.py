"""Finding where a line has letters, and not mere dots or dashes. Distances are in line heights."""

import cv2
import numpy as np

from ...imaging.pixels import Pixels
from .textline import TextLine

SAMPLING = 2  # A line is looked at in steps of so many pixels.
ROWS = np.linspace(-0.55, 0.05, 13)  # At each step, ink is looked for at these distances below the baseline.
NARROWEST_LETTER, LOWEST_LETTER = 3, 6  # A letter has ink, within so many steps, in at least so many of the `ROWS`.
WIDEST_SPACE = 1.2  # A wider gap than this ends a phrase.


def phrases_of(line: TextLine, grey: Pixels) -> list[TextLine]:
    """Return the line's stretches of letters, from the left. `grey` is the close view."""
    xs = np.arange(line.left, line.right, SAMPLING)
    ys = line.baseline_at(xs) + line.height * ROWS[:, None]
    points = line.frame.to_view(np.dstack(np.broadcast_arrays(xs, ys))).astype(np.float32) - 0.5
    strip = cv2.remap(grey, points, None, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
    darkest = cv2.erode(strip, np.ones((1, NARROWEST_LETTER), np.uint8))
    lettered = xs[(darkest < (strip.min() + strip.mean()) / 2).sum(axis=0) >= LOWEST_LETTER]
    runs = np.split(lettered, np.flatnonzero(np.diff(lettered) > WIDEST_SPACE * line.height) + 1)
    ends = ((max(run[0] - SAMPLING, line.left), min(run[-1] + SAMPLING, line.right)) for run in runs if len(run))
    return [line.between(*each) for each in ends]
