"""The overview of a page: the probability of each class at each pixel."""

import cv2
import numpy as np

from ...imaging.pixels import Floats
from ...layout import CLASSES


def class_probabilities(logits: Floats, shape: tuple[int, ...]) -> Floats:
    """Return the probabilities of the four classes as height × width × 4, resized to `shape`."""
    return cv2.resize(cv2.merge([*softmax(logits[:CLASSES])]), (shape[1], shape[0]))


def softmax(logits: Floats) -> Floats:
    """Return the softmax along the first axis."""
    odds = np.exp(logits - logits.max(axis=0))
    return odds / odds.sum(axis=0)


def sigmoid(logits: Floats) -> Floats:
    return 0.5 + 0.5 * np.tanh(logits / 2)
