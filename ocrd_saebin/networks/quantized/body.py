"""All layers of a network but its head, in 8 bits."""

from typing import Any

import cv2
import torch
from torch import Tensor, nn

from ...imaging.pixels import Pixels
from ..kernels import Convolution
from .scales import SUM_ZERO, Scales, Stages

INPUT_CHANNELS = 4  # An input is filled up to so many channels with idle ones, so that a pixel is one 32-bit number.


class QuantizedBody:
    """Runs the stages of a `folded` network, which it changes. `scale` holds the scales of its result.

    The input has a rim of one pixel, since the kernel is slow to pad with another byte than 0.
    """

    def __init__(self, stages: Stages, scales: Scales, input_scales: list[float], input_zero: int) -> None:
        own_scales = iter(map(torch.tensor, scales))
        stem, idle = stages.encoder[0][0][0], INPUT_CHANNELS - len(input_scales)
        stem.weight.data, stem.padding = nn.functional.pad(stem.weight, (0, 0, 0, 0, 0, idle)), (0, 0)
        self.scale, zero, skips = torch.tensor(input_scales + [0] * idle), input_zero, []
        self._encoder, self._decoder = [], []
        for (first, *residuals), own in zip(stages.encoder, own_scales, strict=False):
            added = [Convolution(residual.block[0], own, own) for residual in residuals]
            self._encoder.append((Convolution(first[0], self.scale, own, (zero, 0)), added))
            skips.append(self.scale)
            self.scale, zero = own, 0
        for index, ((block,), own) in enumerate(zip(stages.decoder, own_scales, strict=True)):
            narrow, zero = None, 0
            if index < len(stages.narrow):
                narrow = Convolution(_twice(stages.narrow[index]), self.scale, skips[-1].repeat(2), (0, SUM_ZERO))
                self.scale, zero = skips.pop(), SUM_ZERO
            self._decoder.append((narrow, Convolution(block[0], self.scale, own, (zero, 0))))
            self.scale = own

    def __call__(self, x: Pixels) -> Pixels:
        skips = []
        for first, residuals in self._encoder:
            skips.append(x)
            x = first(x)
            for residual in residuals:
                x = _add(residual(x), x)
        for narrow, block in self._decoder:
            if narrow:
                x, wide = skips.pop(), narrow(x)
                for rows in (x[::2], x[1::2]):
                    _add(rows, wide)
            x = block(x)
        return x


def pointwise(weight: Tensor, bias: Tensor) -> nn.Module:
    """Return a 1×1 convolution with this matrix of weights."""
    layer = nn.Conv2d(weight.shape[1], len(weight), 1, device="meta")
    layer.load_state_dict({"weight": weight[..., None, None], "bias": bias}, assign=True)
    return layer.requires_grad_(False)


def _twice(layer: Any) -> nn.Module:
    """Return a 1×1 convolution that gives the layer's channels twice, which in memory is each pixel twice."""
    return pointwise(layer.weight.flatten(1).repeat(2, 1), layer.bias.repeat(2))


def _add(target: Pixels, other: Pixels) -> Pixels:
    """Add `other` to `target` in place, with saturation, and return the target."""
    rows = target.reshape(len(target), -1)
    cv2.add(rows, other.reshape(rows.shape), rows)
    return target
