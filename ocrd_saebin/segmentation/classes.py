"""The network's view of a page: the chance of each class at each pixel."""

from typing import cast

import cv2
import numpy as np

from ..imaging.pixels import Floats, Pixels, resize
from ..layout import CLASSES
from ..networks.base import PageNetwork
from ..networks.inputs import whole_page
from ..networks.runner import Runner


def class_probabilities(runner: Runner, pixels: Pixels) -> Floats:
    """Height × width × 5: the chances of the four classes, and of a gap between two columns."""
    network = cast(PageNetwork, runner.network)
    logits = runner([whole_page(network.input, resize(pixels, *network.input_shape(*pixels.shape[:2])))])[0]
    odds = np.exp(logits[:CLASSES] - logits[:CLASSES].max(axis=0))
    gaps = 0.5 + 0.5 * np.tanh(logits[CLASSES] / 2) if len(logits) > CLASSES else np.zeros_like(logits[0])
    return cv2.resize(cv2.merge([*(odds / odds.sum(axis=0)), gaps]), (pixels.shape[1], pixels.shape[0]))
