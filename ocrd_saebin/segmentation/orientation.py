"""Quarter turns and skew. Angles are degrees by which the page has to be turned clockwise."""

from collections.abc import Sequence

import cv2
import numpy as np

from ..imaging.pixels import Pixels
from ..networks.page_lines import Planes
from .classes import softmax
from .lines import Trace
from .sight import Sight

FEWEST_VOTES = 400  # cells, which is about a line
SHORTEST_LINE = 4  # line heights; shorter lines say nothing of the skew
LEAST_SKEW = 0.15


def turn_votes(sight: Sight) -> np.ndarray:
    """The shares of the writing that asks for none, one, two and three quarter turns; all 0 if there is too little."""
    written = (sight.writing > 0.5) | (sight.band[::2, ::2] > 0.5)
    if written.sum() < FEWEST_VOTES:
        return np.zeros(4)
    return softmax(sight.logits[Planes.TURN][:, written]).mean(axis=1)


def skew(traces: Sequence[Trace]) -> float | None:
    """The median slant of the baselines, by length; None without a line that is long enough."""
    long = [trace for trace in traces if trace.length > SHORTEST_LINE * trace.height]
    if not long:
        return None
    slopes, lengths = np.array([(trace.slope, trace.length) for trace in long]).T
    angle = -float(np.degrees(np.arctan(np.quantile(slopes, 0.5, weights=lengths, method="inverted_cdf"))))
    return round(angle, 2) if abs(angle) >= LEAST_SKEW else 0.0


def turning(shape: tuple[int, ...], angle: float) -> tuple[np.ndarray, tuple[int, int]]:
    """The 3 × 3 map that turns an image of (height, width) clockwise, and the (width, height) that holds all of it."""
    cos, sin = np.cos(np.radians(angle)).round(12), np.sin(np.radians(angle)).round(12)
    matrix = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
    corners = np.array([(0, 0), (shape[1], 0), (0, shape[0]), (shape[1], shape[0])]) @ matrix[:2, :2].T
    matrix[:2, 2] = -corners.min(axis=0)
    width, height = np.ceil(np.ptp(corners, axis=0)).astype(int).tolist()
    return matrix, (width, height)


def turned(pixels: Pixels, angle: float) -> Pixels:
    """The image, turned clockwise; new corners continue its edges."""
    if angle % 90 == 0:
        turn = {90: cv2.ROTATE_90_CLOCKWISE, 180: cv2.ROTATE_180, 270: cv2.ROTATE_90_COUNTERCLOCKWISE}.get(
            int(angle % 360)
        )
        return pixels if turn is None else cv2.rotate(pixels, turn)
    matrix, size = turning(pixels.shape, angle)
    matrix[:2, 2] += matrix[:2, :2].sum(axis=1) / 2 - 0.5  # OpenCV counts from the middle of the first pixel
    return cv2.warpAffine(pixels, matrix[:2], size, borderMode=cv2.BORDER_REPLICATE)


def within_half_turn(angle: float) -> float:
    """The same angle as PAGE wants it: above -180, and at most 180."""
    return round(180 - (180 - angle) % 360, 2) + 0.0
