"""Dark bands and boxes with light writing on them, which the network would take for dark paper without any."""

from collections.abc import Iterator

import cv2
import numpy as np

from ..imaging.masks import square
from ..imaging.pixels import Mask, Pixels
from ..networks.inputs import Window

STRIDE = 3  # Panels are sought on samples that lie this many pixels apart.
# A panel has less than one of these shares of the paper's brightness. The first parts a black band from a dark ground.
DARKS = (0.45, 0.75)
NARROWEST = 8  # A panel is at least this many samples across.
SMALLEST = 400  # A panel covers more samples than this.
LARGEST = 0.6  # A panel covers less than this share of the page, which would otherwise be a negative.
SOLID = 0.92  # A panel fills more than this share of its convex outline.
LETTERED = (0.02, 0.5)  # The share of a panel that its letters cover lies in this range.
FEWEST_LETTERS = 2
FAINTEST_LETTER = 40  # The letters are at least this many grey levels lighter than the ground.
EVEN = 0.2  # The ground is darker than its median by no more than this share of the letters' contrast.


def find_panels(grey: Pixels) -> Iterator[tuple[Window, Mask, Mask]]:
    """Yield the box of each panel, which of its pixels belong to the panel, and which are dark ground."""
    small = np.ascontiguousarray(grey[::STRIDE, ::STRIDE])
    paper = np.percentile(small[::4, ::4], 80)
    for share in DARKS:
        dark = (small < int(share * paper)).view(np.uint8)
        for outline in cv2.findContours(dark, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
            if SMALLEST < (area := cv2.contourArea(outline)) < LARGEST * small.size:
                hull = cv2.convexHull(outline)
                compact = area > SOLID * cv2.contourArea(hull) and min(cv2.minAreaRect(hull)[1]) >= NARROWEST
                if compact and (panel := _lettered(grey, hull * STRIDE)):
                    yield panel


def _lettered(grey: Pixels, hull: np.ndarray) -> tuple[Window, Mask, Mask] | None:
    """Return the panel within this outline, if its ground is even and carries light marks.

    A dark sheet with darker writing on it, a photograph and a bare scanner bed are no panels.
    """
    left, top, width, height = cv2.boundingRect(hull)
    box = slice(top, top + height), slice(left, left + width)
    inside = cv2.fillConvexPoly(np.zeros((height, width), np.uint8), hull - (left, top), (1,))
    core = cv2.erode(inside, square(2 * STRIDE + 1), borderValue=0) > 0
    smooth = cv2.blur(grey[box], (3, 3))
    darkest, ground, upper, light = np.percentile(smooth[core][::STRIDE], (2, 35, 50, 99))
    contrast = light - ground
    if contrast < FAINTEST_LETTER or upper - darkest > EVEN * contrast or ground - darkest > ground / 5 + 8:
        return None
    is_ground = grey[box] < ground + contrast / 2
    _, marks, stats, _ = cv2.connectedComponentsWithStats(((inside > 0) & ~is_ground).view(np.uint8))
    areas = np.delete(stats[:, cv2.CC_STAT_AREA], [0, *np.unique(marks[~core])])  # Ground encloses a letter.
    letters = areas[areas > 2 * STRIDE**2]
    lettered = len(letters) >= FEWEST_LETTERS and LETTERED[0] < letters.sum() / core.sum() < LETTERED[1]
    return (box, inside > 0, is_ground) if lettered else None
