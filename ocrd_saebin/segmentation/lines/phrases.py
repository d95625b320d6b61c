"""Where a line has letters, and not mere dots or dashes. Distances are in line heights."""

import cv2
import numpy as np

from ...imaging.pixels import Pixels
from .textline import TextLine

SAMPLING = 2  # pixels between the places along a line that are looked at
ROWS = np.linspace(-0.55, 0.05, 13)  # that are looked at in each place, from the baseline downwards
NARROWEST_LETTER, LOWEST_LETTER = 3, 6  # so many places together have ink in so many rows
WIDEST_SPACE = 1.2  # within a phrase


def phrases_of(line: TextLine, grey: Pixels) -> list[TextLine]:
    """Its stretches of letters, from the left. `grey` is the close view."""
    xs = np.arange(line.left, line.right, SAMPLING)
    ys = line.baseline_at(xs) + line.height * ROWS[:, None]
    points = line.frame.to_view(np.dstack(np.broadcast_arrays(xs, ys))).astype(np.float32) - 0.5
    strip = cv2.remap(grey, points, None, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
    darkest = cv2.erode(strip, np.ones((1, NARROWEST_LETTER), np.uint8))
    lettered = xs[(darkest < (strip.min() + strip.mean()) / 2).sum(axis=0) >= LOWEST_LETTER]
    runs = np.split(lettered, np.flatnonzero(np.diff(lettered) > WIDEST_SPACE * line.height) + 1)
    ends = ((max(run[0] - SAMPLING, line.left), min(run[-1] + SAMPLING, line.right)) for run in runs if len(run))
    return [line.between(*each) for each in ends]
