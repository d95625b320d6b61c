"""The segmenter's network for the close view, which takes most of its time."""

import cv2
import numpy as np
import torch

from ...imaging.pixels import Floats
from ..base import Network
from .body import INPUT_CHANNELS, QuantizedBody
from .scales import Scales

INPUT_ZERO = 128
INPUT_SCALES = [2 / 127, 4 / 127]


class QuantizedClose:
    def __init__(self, network: Network, scales: Scales) -> None:
        self._body = QuantizedBody(network, scales, INPUT_SCALES, INPUT_ZERO)
        self._network, head = self._body.folded, self._body.folded.close[-1]
        self._weight, self._bias = head.weight.flatten(1) * self._body.scale, head.bias[:, None]
        self._to_counts = np.column_stack([np.eye(INPUT_CHANNELS, 2) / INPUT_SCALES, [INPUT_ZERO] * INPUT_CHANNELS])

    def __call__(self, view: Floats) -> Floats:
        """`Planes` × rows × columns for a `close_view`. The head computes in floats, since its planes are measures."""
        (height, width), multiple, stride = view.shape[:2], self._network.multiple, self._network.stride
        counts = cv2.addWeighted(wide := cv2.transform(view, self._to_counts), 1, wide, 0, 0, dtype=cv2.CV_8U)
        del wide
        counts = cv2.copyMakeBorder(counts, 0, -height % multiple, 0, -width % multiple, cv2.BORDER_REPLICATE)
        counts = cv2.copyMakeBorder(counts, 1, 1, 1, 1, cv2.BORDER_CONSTANT, value=[INPUT_ZERO] * INPUT_CHANNELS)
        features = torch.from_numpy(self._body(counts))[: -(-height // stride), : -(-width // stride)]
        logits = torch.addmm(self._bias, self._weight, features.float().flatten(0, 1).T)
        return self._network.as_planes(logits.reshape(1, -1, *features.shape[:2]))[0].numpy()
