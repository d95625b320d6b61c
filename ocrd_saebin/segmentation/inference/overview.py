"""The overview of a page: the probability of each class at each pixel."""

from typing import cast

import cv2
import numpy as np

from ...imaging.pixels import Floats, Pixels, resize
from ...layout import CLASSES
from ...networks.base import PageNetwork
from ...networks.inputs import whole_page
from ...networks.runner import Runner


def overview_logits(runner: Runner, pixels: Pixels) -> Floats:
    """Planes × height × width, at a size of the network's own choice."""
    network = cast(PageNetwork, runner.network)
    return runner([whole_page(network.input, resize(pixels, *network.input_shape(*pixels.shape[:2])))])[0]


def class_probabilities(runner: Runner, pixels: Pixels) -> Floats:
    """Height × width × 5: of the four classes, and of a gap between columns if the network marks those."""
    logits = overview_logits(runner, pixels)
    gaps = sigmoid(logits[CLASSES]) if len(logits) == CLASSES + 1 else np.zeros_like(logits[0])
    return cv2.resize(cv2.merge([*softmax(logits[:CLASSES]), gaps]), (pixels.shape[1], pixels.shape[0]))


def softmax(logits: Floats) -> Floats:
    """Along the first axis."""
    logits = np.ascontiguousarray(logits)  # the network leaves its planes interleaved, which is slow to reduce
    odds = np.exp(logits - logits.max(axis=0))
    return odds / odds.sum(axis=0)


def sigmoid(logits: Floats) -> Floats:
    return 0.5 + 0.5 * np.tanh(logits / 2)
