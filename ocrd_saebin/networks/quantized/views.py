"""The segmenter's networks for the overview and for the close view, in 8 bits."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import cv2
import torch

from ...imaging.pixels import Floats, Pixels
from ..base import Network
from ..runner import folded
from .body import INPUT_CHANNELS, QuantizedBody
from .scales import Scales, Stages, by_network, stages_of

INPUT_ZERO = 128
INPUT_REACHES = (2, 2, 2, 3), (2, 4)  # The channels of the overview and of the close view are clipped at these values.
HEAD_ROWS = 8  # The head computes so many rows at a time, so that their floats stay in the CPU's cache.


class QuantizedView:
    """Runs the network for one view. Its head computes in floats, since its planes hold measurements."""

    def __init__(self, network: Any, stages: Stages, scales: Scales, reaches: Sequence[float]) -> None:
        self._network, self._input_scales = network, [reach / (INPUT_ZERO - 1) for reach in reaches]
        self._body = QuantizedBody(stages, scales, self._input_scales, INPUT_ZERO)
        self._weight, self._bias = stages.head.weight.flatten(1) * self._body.scale, stages.head.bias[:, None]

    def __call__(self, channels: Sequence[Floats]) -> Floats:
        """Return the logits, as `Planes` × rows × columns, for the channels of a view."""
        rows, columns = (-(-length // self._network.stride) for length in channels[0].shape)
        counts = [self._counts(*each) for each in zip(channels, self._input_scales, strict=True)]
        features = torch.from_numpy(self._body(cv2.merge(counts * (INPUT_CHANNELS // len(counts)))))[:rows, :columns]
        logits = torch.empty(len(self._weight), rows, columns)
        for band, result in zip(features.split(HEAD_ROWS), logits.split(HEAD_ROWS, dim=1), strict=True):
            torch.addmm(self._bias, self._weight, band.float().flatten(0, 1).T, out=result.flatten(1))
        return logits.numpy()

    def _counts(self, channel: Floats, scale: float) -> Pixels:
        below, beside = (-length % self._network.multiple for length in channel.shape)
        counts = cv2.addWeighted(channel, 1 / scale, channel, 0, INPUT_ZERO, dtype=cv2.CV_8U)
        counts = cv2.copyMakeBorder(counts, 0, below, 0, beside, cv2.BORDER_REPLICATE)
        return cv2.copyMakeBorder(counts, 1, 1, 1, 1, cv2.BORDER_CONSTANT, value=(INPUT_ZERO,))


class QuantizedViews(NamedTuple):
    overview: QuantizedView
    close: QuantizedView


def quantized_views(network: Network, scales: Scales) -> QuantizedViews:
    network = folded(network).to("cpu")
    parts = zip(stages_of(network), by_network(network, scales), INPUT_REACHES, strict=True)
    return QuantizedViews(*(QuantizedView(network, *part) for part in parts))
