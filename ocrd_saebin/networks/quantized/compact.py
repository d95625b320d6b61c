"""The default binarizer in 8 bits."""

from typing import Any

import cv2
import numpy as np
import torch
from torch import nn

from ...imaging.pixels import Pixels
from ..base import Network
from ..hue import HUE_SCALE
from ..inputs import PageInput, Window
from ..kernels import Convolution
from ..runner import folded
from .body import QuantizedBody, pointwise
from .scales import Scales, stages_of

INPUT_ZERO, LOGIT_ZERO = 85, 128  # These bytes stand for 0.
INPUT_SCALES = np.array([1, 3, 3], np.float32) / (255 - INPUT_ZERO)
LOGIT_SCALE = 1 / 16
ABREAST = 4  # The head takes so many pixels as one, since with few channels the kernels leave most of a register idle.
ROWS_AT_ONCE = 16  # So many rows are looked up in the table at once, so that their indices stay in the cache.


class QuantizedCompact:
    def __init__(self, network: Network, scales: Scales) -> None:
        (stages,) = stages_of(folded(network).to("cpu"))
        input_scales = [*INPUT_SCALES.tolist(), HUE_SCALE][: network.channels]
        self.body, head = QuantizedBody(stages, scales, input_scales, INPUT_ZERO), stages.head
        head.bias -= LOGIT_SCALE / 2  # Levels are rounded down, but the kernel rounds to the nearest.
        logit_scales = torch.full((4 * ABREAST,), LOGIT_SCALE)
        self.head = Convolution(_abreast(head), self.body.scale.repeat(ABREAST), logit_scales, (0, LOGIT_ZERO))

    def __call__(self, channels: Pixels) -> Pixels:
        """Return the logits in sixteenths above 128, for a `ByteInput` window whose sides `multiple` divides."""
        x = self.body(channels)
        # Each run holds the upper or the lower output row of `ABREAST` pixels.
        runs = self.head(x.reshape(len(x), -1, ABREAST * x.shape[2])).view(f"V{2 * ABREAST}")
        return np.ascontiguousarray(runs.swapaxes(1, 2)).view(np.uint8).reshape(2 * len(x), -1)


class ByteInput:
    """A page's channels as bytes. Those of `darkness` are looked up by the grey values of a pixel and its paper."""

    def __init__(self, page: PageInput) -> None:
        self.page = page
        counts = np.clip(np.rint(page.darkness_table() / INPUT_SCALES) + INPUT_ZERO, 0, 255).astype(np.uint8)
        self.table = np.pad(counts, ((0, 0), (0, 0), (0, 1)), constant_values=INPUT_ZERO).view(np.uint32).ravel()

    def __getitem__(self, window: Window) -> Pixels:
        """Return the window's channels with a rim of one pixel of zeros. The fourth is the hue, or else idle."""
        pairs = np.pad(cv2.merge(self.page.grey_and_paper(window)).view(np.uint16), ((1, 1), (1, 1), (0, 0)))
        pixels = np.empty(pairs.shape, np.uint32)
        for top in range(0, len(pairs), ROWS_AT_ONCE):
            self.table.take(pairs[top : top + ROWS_AT_ONCE], mode="clip", out=pixels[top : top + ROWS_AT_ONCE])
        channels = pixels.view(np.uint8)
        if "hue" in self.page.kind and (hue := self.page.hue(window)).any():
            channels[1:-1, 1:-1, -1] = hue + np.uint8(INPUT_ZERO)
        channels[[0, -1]] = channels[:, [0, -1]] = INPUT_ZERO
        return channels


def _abreast(head: Any) -> nn.Module:
    """Return the head for several pixels side by side. It gives their upper output row, and then the lower."""
    halves = zip(head.weight.flatten(1).chunk(2), head.bias.chunk(2), strict=True)
    weights, biases = zip(*((torch.block_diag(*[w] * ABREAST), b.repeat(ABREAST)) for w, b in halves), strict=True)
    return pointwise(torch.cat(weights), torch.cat(biases))
