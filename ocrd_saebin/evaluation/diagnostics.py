"""Where and how a binarizer errs, as in the SAE paper's analysis."""

from collections.abc import Sequence

import cv2
import numpy as np

from ..imaging.masks import Box
from ..imaging.pixels import Floats, Mask, Pixels
from ..networks.inputs import PageInput
from ..networks.runner import Runner
from .measures import f_measure

THRESHOLDS = [step / 20 for step in range(1, 20)]
PEN = 3  # The width in pixels of the box around an erased piece.
ERROR_COLOURS = np.array([(255, 255, 255), (0, 0, 255), (255, 0, 0), (0, 0, 0)], np.uint8)


def error_picture(found: Mask, truth: Mask) -> Pixels:
    """Return a picture in which found ink is black, missed ink blue and false ink red."""
    return ERROR_COLOURS[found * np.uint8(2) + truth]


def erasure_picture(found: Mask, erased: Sequence[Box]) -> Pixels:
    """Return the found ink in black, with a box in the colour of missed ink around each erased piece."""
    picture = error_picture(found, found)
    for box in erased:
        cv2.rectangle(picture, box, ERROR_COLOURS[1].tolist(), PEN)
    return picture


def threshold_curve(activations: Floats, truth: Mask) -> list[float]:
    return [f_measure(activations > threshold, truth) for threshold in THRESHOLDS]


class HeatMap:
    """Counts the errors at each position in the window, binarizing windows one by one without overlap."""

    def __init__(self, runner: Runner) -> None:
        self.runner = runner
        self.side = runner.network.settings["window"]
        self.errors, self.windows = np.zeros((self.side, self.side)), 0

    def add(self, pixels: Pixels, truth: Mask) -> None:
        page, side = PageInput(self.runner.network.input, pixels), self.side
        for top in range(0, truth.shape[0] - side + 1, side):
            row = [np.s_[top : top + side, left : left + side] for left in range(0, truth.shape[1] - side + 1, side)]
            for window, logits in zip(row, self.runner([page[window] for window in row]), strict=True):
                self.errors += (logits[0] > 0) != truth[window]
                self.windows += 1

    def picture(self) -> Pixels:
        """Return the errors in colours, from black for none to pale yellow for the most."""
        levels = (255 * self.errors / max(self.errors.max(), 1)).astype(np.uint8)
        return cv2.cvtColor(cv2.applyColorMap(levels, cv2.COLORMAP_INFERNO), cv2.COLOR_BGR2RGB)
