"""The overview of a page: the probability of each class at each pixel."""

import cv2
import numpy as np

from ...imaging.pixels import Floats
from ...layout import CLASSES


def class_probabilities(logits: Floats, shape: tuple[int, ...]) -> Floats:
    """Height × width × 5: of the four classes, and of a gap between columns if the network marks those."""
    gaps = sigmoid(logits[CLASSES]) if len(logits) == CLASSES + 1 else np.zeros_like(logits[0])
    return cv2.resize(cv2.merge([*softmax(logits[:CLASSES]), gaps]), (shape[1], shape[0]))


def softmax(logits: Floats) -> Floats:
    """Along the first axis."""
    odds = np.exp(logits - logits.max(axis=0))
    return odds / odds.sum(axis=0)


def sigmoid(logits: Floats) -> Floats:
    return 0.5 + 0.5 * np.tanh(logits / 2)
