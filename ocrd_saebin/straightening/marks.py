"""What looks like writing, by the pixels alone: a second opinion on what may be cut off.

Sizes are pixels at the working size.
"""

from collections.abc import Iterator

import cv2
import numpy as np
import shapely
from shapely import Polygon

from ..imaging.masks import Box, closed, grown, square
from ..imaging.paper import WIDEST_STROKE, darkness_against, estimate_paper
from ..imaging.pixels import Floats, Mask, Pixels

FAINTEST_MARK = 0.12  # of the light of the paper around it
DARKEST_GROUND = 0.5  # of the light of the page's paper; what is darker is the binding or the scanner bed
FAINTEST_WORD = 0.04  # of the light of the ground around it, where that ground is even
EVEN_GROUND = 0.85  # the least ratio between the darkest and the lightest ground around such a word
ABOVE_GRAIN = 5  # the factor by which such a word is darker than the ground's grain
GRAIN_STEP, GRAIN_WINDOW = 3, 11  # the grain is measured on every third pixel, in squares of 11 of those
CLEARANCE = 9  # around a mark, for its ground and its neighbours
SURROUNDINGS = 4  # the sigma within which directions are compared
STRAIGHT = 0.7  # the coherence from which there is only one direction, as on the edges of leaves
LETTER_GAP = 7
SMALLEST_LETTER, SMALLEST_WORD = 16, 60  # pixels of ink
LOWEST_LETTER, TALLEST_LETTER, SHORTEST_WORD = 6, 25, 25
ALONE = 0.6  # a letter's share of the ink near it; a page's corner has the edges beside it
ROOM = 4  # around a mark


def find_marks(grey: Pixels, paper_light: float, known: Mask) -> Iterator[Polygon]:
    """Yield the words and lone letters that are not `known`. Unlike edges, they have strokes in all directions."""
    paper = estimate_paper(grey, WIDEST_STROKE)
    darkness, ground = darkness_against(grey, paper), cv2.erode(paper, square(CLEARANCE))
    on_paper, is_crooked = ground > DARKEST_GROUND * paper_light, _coherence(grey) < STRAIGHT
    foreign = ((darkness > FAINTEST_MARK) | ~on_paper) & ~known
    for outline, box, area in _blots(foreign & on_paper & (is_crooked | _lone_strokes(foreign))):
        is_alone = area >= ALONE * foreign[box.window(CLEARANCE)].sum()
        if _is_word(box, area) or (is_alone and max(box.width, box.height) >= LOWEST_LETTER):
            yield outline
    # On even ground a whole word counts even if it is paler, or if the ground is dark, as that of a tinted slip is.
    is_even = ground > EVEN_GROUND * cv2.dilate(paper, square(CLEARANCE))
    stands_out = darkness > np.maximum(FAINTEST_WORD, ABOVE_GRAIN * _grain(darkness))
    for outline, box, area in _blots(stands_out & is_even & is_crooked & ~known):
        if _is_word(box, area):
            yield outline


def _blots(ink: Mask) -> Iterator[tuple[Polygon, Box, int]]:
    """Yield the outline, the box and the number of pixels of each group of strokes that may be a letter or more."""
    count, blots, stats, _ = cv2.connectedComponentsWithStats(closed(ink, LETTER_GAP).view(np.uint8))
    areas = np.bincount(blots[ink], minlength=count)
    for number in np.flatnonzero(areas >= SMALLEST_LETTER):
        box = Box(*stats[number, :4])
        hull = cv2.convexHull(cv2.findNonZero((blots[box.window()] == number).view(np.uint8)))
        yield shapely.multipoints(hull.reshape(-1, 2) + box[:2] + 0.5).convex_hull.buffer(ROOM, 2), box, areas[number]


def _is_word(box: Box, area: int) -> bool:
    thickness, length = sorted((box.width, box.height))
    return area >= SMALLEST_WORD and length >= SHORTEST_WORD and thickness >= LOWEST_LETTER


def _grain(darkness: Floats) -> Floats:
    """Return the median darkness around each pixel, which is that of the ground's own grain."""
    coarse = cv2.medianBlur((darkness[::GRAIN_STEP, ::GRAIN_STEP] * 255).astype(np.uint8), GRAIN_WINDOW)
    return cv2.resize(coarse, darkness.shape[::-1]) / np.float32(255)


def _lone_strokes(foreign: Mask) -> Mask:
    """Return what is small and has nothing near it. A figure 1 is as straight as an edge."""
    _, numbers, stats, _ = cv2.connectedComponentsWithStats(grown(foreign, 2 * CLEARANCE + 1).view(np.uint8))
    return (stats[:, [cv2.CC_STAT_WIDTH, cv2.CC_STAT_HEIGHT]].max(axis=1) <= TALLEST_LETTER + 2 * CLEARANCE)[numbers]


def _coherence(grey: Pixels) -> Floats:
    """Return the structure tensor's coherence, which is 1 for parallel gradients and 0 for scattered ones."""
    across, down = (cv2.Scharr(grey, cv2.CV_32F, *order) for order in ((1, 0), (0, 1)))
    xx, yy, xy = (cv2.GaussianBlur(each, (0, 0), SURROUNDINGS) for each in (across**2, down**2, across * down))
    return np.hypot(xx - yy, 2 * xy) / (xx + yy + 1)
