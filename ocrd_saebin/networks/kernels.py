"""Convolution in 8-bit integers, on the oneDNN kernels that torch's own compiler targets.

The kernels are no documented API, so they are tried out before a network runs on them.
"""

import logging
from functools import cache
from types import SimpleNamespace
from typing import Any

import numpy as np
import torch
from torch import Tensor

from ..errors import describe
from ..imaging.pixels import Pixels
from ..runtime.devices import cpu_has, float32_demanded, is_gpu

LARGEST_7_BIT_WEIGHT, LARGEST_8_BIT_WEIGHT = 63, 127
USUAL_SIDE = 96  # Weights are packed for inputs of this side. Without any size, they would be reordered at each call.
TRIAL_SIDE, TRIAL_CHANNELS = 9, 16
TRIAL_ZEROS = (96, 128)


class Convolution:
    """Maps bytes of height × width × channels to the same. If the result's zero is 0, saturation acts as a ReLU.

    `before` and `after` say what one count of each channel is worth in the input and in the result, and `zeros` which
    byte stands for 0 in either. The weights get as many bits as the CPU can sum, unless `largest_weight` is given.
    """

    def __init__(
        self, layer: Any, before: Tensor, after: Tensor, zeros: tuple[int, int] = (0, 0), largest_weight: int = 0
    ) -> None:
        weight = layer.weight * before[:, None, None] / after[:, None, None, None]
        largest = largest_weight or (LARGEST_8_BIT_WEIGHT if sums_in_32_bits() else LARGEST_7_BIT_WEIGHT)
        self.scales = weight.abs().amax(dim=(1, 2, 3)).clamp(min=1e-12) / largest
        counts = _rounded(weight / self.scales[:, None, None, None], largest)
        self.geometry = list(layer.stride), list(layer.padding), list(layer.dilation), 1
        usual_input = [1, len(before), USUAL_SIDE, USUAL_SIDE]
        self.packed = torch.ops.onednn.qconv_prepack(counts, self.scales, 1.0, zeros[0], *self.geometry, usual_input)
        self.bias, self.zeros = layer.bias / after, zeros
        self.no_offsets = torch.zeros(len(after), dtype=torch.long)

    def __call__(self, x: Pixels) -> Pixels:
        planes = torch.from_numpy(x)[None].permute(0, 3, 1, 2)
        weights = self.packed, self.scales, self.no_offsets, self.bias
        result = torch.ops.onednn.qconv2d_pointwise(
            planes, 1.0, self.zeros[0], *weights, *self.geometry, 1.0, self.zeros[1], None, "none", [], ""
        )
        return result[0].permute(1, 2, 0).numpy()


def _rounded(weight: Tensor, largest: int) -> Tensor:
    """Return the weights as bytes. With 7 bits, each takes over the rounding error of the one before it in its kernel.

    Neighbouring pixels are alike, so the errors then nearly cancel.
    """
    if largest == LARGEST_7_BIT_WEIGHT:
        sums = weight.flatten(2).double().cumsum(dim=2).round()
        weight = sums.diff(dim=2, prepend=torch.zeros_like(sums[..., :1])).reshape(weight.shape)
    return weight.round().clamp(-largest, largest).to(torch.int8)


def runs_in_bytes(device: torch.device) -> bool:
    """Return whether the device is an x86 CPU on which the kernels work. Warn if they should but do not."""
    if is_gpu(device) or not cpu_has("avx2") or float32_demanded():
        return False
    if fault := _fault(LARGEST_7_BIT_WEIGHT):
        message = "computing in floats, which is slower, since the 8-bit kernels of torch %s %s"
        logging.getLogger(__name__).warning(message, torch.__version__, fault)
    return not fault


@cache
def sums_in_32_bits() -> bool:
    """Return whether the kernels can take weights of 8 bits. Without VNNI, they overflow in sums of 16 bits.

    This is tried, not asked of the CPU: oneDNN can be told to leave VNNI unused, and not every torch reports it.
    """
    return not _fault(LARGEST_8_BIT_WEIGHT)


def _fault(largest_weight: int) -> str | None:
    """Return what is wrong with a small convolution in bytes, compared with the same in floats, or None."""
    layer, x = _trial()
    scales = torch.ones(TRIAL_CHANNELS)
    planes = torch.from_numpy(x).permute(2, 0, 1).float() - TRIAL_ZEROS[0]
    exact = torch.nn.functional.conv2d(planes, layer.weight, layer.bias, layer.stride, layer.padding, layer.dilation)
    expected = (exact + TRIAL_ZEROS[1]).clamp(0, 255).permute(1, 2, 0).numpy()
    try:
        found = Convolution(layer, scales, scales, TRIAL_ZEROS, largest_weight)(x)
    except Exception as error:  # A missing kernel, changed arguments and oneDNN itself each raise another kind.
        return f"fail: {describe(error)}"
    is_right = found.dtype == np.uint8 and found.shape == expected.shape and np.abs(found - expected).max() < 1
    return None if is_right else "give wrong numbers"


def _trial() -> tuple[SimpleNamespace, Pixels]:
    """Return a layer and its input. All weights are as large as can be, so none is rounded and narrow sums overflow.

    Some results lie beyond either end of a byte, since the networks count on saturation.
    """
    rng = np.random.default_rng(0)
    signs = rng.choice([-1, 1], (TRIAL_CHANNELS, TRIAL_CHANNELS, 3, 3))
    weight = torch.tensor(signs * rng.uniform(0.05, 0.15, (TRIAL_CHANNELS, 1, 1, 1)), dtype=torch.float32)
    bias = torch.linspace(-20, 20, TRIAL_CHANNELS, dtype=torch.float32)
    x = rng.integers(0, 256, (TRIAL_SIDE, TRIAL_SIDE, TRIAL_CHANNELS), np.uint8)
    return SimpleNamespace(weight=weight, bias=bias, stride=(2, 2), padding=(2, 2), dilation=(2, 2)), x
