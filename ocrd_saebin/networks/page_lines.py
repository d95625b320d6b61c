"""The default segmenter: one network that sees the whole page, and one that reads it closely for lines."""

import cv2
import numpy as np
import torch
from torch import Tensor, nn

from ..imaging.pixels import Floats, Pixels
from ..layout import CLASSES, DROP_CAPITAL, TEXT_TYPES
from .base import Recipe, Setting, conv_block
from .hourglass import Hourglass, Residual
from .page_cae import PageCae

LINE_HEIGHT = 20  # pixels: a close view is scaled so that its usual line is this high
CLOSE_CHANNELS = 2
KINDS = (*TEXT_TYPES, DROP_CAPITAL, "picture")

# A line is shown by a band along its middle. In line heights:
BAND_RISE = 0.2  # from the baseline to the middle of the band
BAND_WIDTH = 0.32
BAND_INSET = 0.2  # by which the band falls short of each end, so that neighbours stay apart


class Planes:
    """Where the outputs are. Both views have the first three; distances are in units of `LINE_HEIGHT`."""

    CLASS = slice(0, CLASSES)
    KIND = slice(4, 14)
    SIZE = 14  # the logarithm of the line's height
    BAND = slice(15, 19)  # the four quarters of an output pixel, row by row
    EDGES = slice(19, 22)  # how far down the line's top, baseline and bottom are
    OPENING = 22  # the line is the first of its region
    TURN = slice(23, 27)  # by how many quarters the writing is turned counterclockwise
    RULE = 27


class PageLines(PageCae):
    """Takes either view, and knows them by their channels: the `overview`, or what `close_view` returns."""

    name = "page-lines"
    SETTINGS = {
        **PageCae.SETTINGS,
        "line_filters": Setting(32, range(8, 65, 8)),
        "window": Setting(320, range(128, 1025, 64)),  # the side of a close view in training
    }
    recipe = Recipe(5, 3e-3, "muon", "classes+lines", "pages+windows")

    def build(self) -> None:
        super().build()
        self.head = nn.Conv2d(self.head.in_channels, Planes.SIZE + 1, 1)
        widths = [self.settings["line_filters"] * factor for factor in (1, 2, 3, 5)]
        self.close = nn.Sequential(
            conv_block(CLOSE_CHANNELS, widths[0] // 2, kernel=4, stride=2),
            conv_block(widths[0] // 2, widths[0], kernel=4, stride=2),
            Residual(widths[0]),
            Hourglass(widths, nn.Sequential(Residual(widths[-1], 2), Residual(widths[-1]))),
            conv_block(widths[0], widths[1]),
            nn.Conv2d(widths[1], Planes.RULE + 1, 1),
        )

    def logits(self, x: Tensor) -> Tensor:
        return self.close(x) if x.shape[1] == CLOSE_CHANNELS else super().logits(x)

    @torch.no_grad()
    def adopt(self, other: PageCae) -> None:
        """Take over what a `page-cae` of the same settings knows of the four classes."""
        self.stem.load_state_dict(other.stem.state_dict())
        self.body.load_state_dict(other.body.state_dict())
        for mine, theirs in zip(self.head.parameters(), other.head.parameters(), strict=True):
            mine[Planes.CLASS] = theirs[Planes.CLASS]


def close_view(grey: Pixels) -> Floats:
    """Height × width × 2: darkness against the page's paper, and against the surroundings of about a line."""
    level = max(float(np.percentile(grey[::8, ::8], 80)), 16.0)
    overall = cv2.LUT(grey, np.maximum(1 - np.arange(256, dtype=np.float32) / level, -1) * 2)
    around = cv2.blur(grey, (LINE_HEIGHT + 5, LINE_HEIGHT + 5))
    gain = cv2.LUT(around, 5 / (np.arange(256, dtype=np.float32) + level / 4))
    return cv2.merge([overall, cv2.subtract(around, grey, dtype=cv2.CV_32F) * gain])
