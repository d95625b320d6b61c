"""The weights of the pseudo-F-measure, from any ground truth, after Ntirogiannis, Gatos and Pratikakis (2013).

The contests' own program measures a stroke's width on its skeleton; here it is the largest square that fits.
"""

import cv2
import numpy as np

from ..imaging.pixels import Floats, Mask, Pixels
from .measures import PseudoWeights

WIDEST = 64  # A wider stroke counts as this many pixels wide.


def pseudo_weights(ink: Mask) -> PseudoWeights:
    if not ink.any():
        return PseudoWeights(np.zeros(ink.shape, np.float32), np.zeros(ink.shape, np.float32))
    depth = _distance_to(np.pad(~ink, 1, constant_values=True))[1:-1, 1:-1] - 1  # It is 0 on the contour.
    widths = _thickness(ink, WIDEST)
    # A pixel that juts out of a contour is no thin stroke.
    widths = np.maximum(np.where(widths <= 2, cv2.dilate(widths, np.ones((3, 3), np.uint8)), widths), 1)
    # The weight is 0 on the contour and largest in the middle, so that each cut across a stroke weighs 1.
    across = np.maximum(np.floor(widths / 2) * np.floor((widths - 1) / 2), 1)
    recall = np.where(ink, np.where(widths > 2, np.minimum(depth / across, 1), 1 / widths), 0)
    return PseudoWeights(recall.astype(np.float32), _precision(ink, widths))


def _precision(ink: Mask, widths: Floats) -> Floats:
    """Return weights that rise from 0 to 1 over a stroke's width around each letter, or halfway to the next."""
    letters: np.ndarray = cv2.distanceTransformWithLabels((~ink).astype(np.uint8), cv2.DIST_C, 3)[1]
    areas, lengths = (np.bincount(letters[ink], weights) for weights in (None, 1 / widths[ink]))
    reach = np.round(areas / np.maximum(lengths, 1e-6))[letters]
    halfway = np.ceil(_thickness(~ink, 2 * int(reach.max())) / 2)
    distance = _distance_to(ink)
    weights = np.minimum(distance / np.maximum(np.minimum(reach, halfway), 1), 1)
    return np.where(distance <= reach, weights, 0).astype(np.float32)


def _distance_to(mask: Mask) -> Floats:
    return cv2.distanceTransform((~mask).astype(np.uint8), cv2.DIST_C, 3)


def _thickness(mask: Mask, limit: int) -> Floats:
    """Return for each pixel the side of the largest square within the mask that covers it, up to the limit."""
    corners: Pixels = mask.astype(np.uint8)  # A square of the current side fits with its corner here.
    sides: Pixels = corners.copy()
    for side in range(2, limit + 1):
        corners = cv2.erode(corners, np.ones((2, 2), np.uint8), anchor=(0, 0), borderValue=(0,))
        if not cv2.countNonZero(corners):
            break
        sides += cv2.dilate(corners, np.ones((side, side), np.uint8), anchor=(side - 1, side - 1))
    return sides.astype(np.float32)
