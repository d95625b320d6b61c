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
CLEARANCE = 9  # around a mark, for its ground and its neighbours
SURROUNDINGS = 4  # the sigma within which directions are compared
STRAIGHT = 0.7  # the coherence from which there is only one direction, as on the edges of leaves
LETTER_GAP = 7
SMALLEST_LETTER, SMALLEST_WORD = 16, 60  # pixels of ink
LOWEST_LETTER, TALLEST_LETTER, SHORTEST_WORD = 6, 25, 25
ALONE = 0.6  # a letter's share of the ink near it; a page's corner has the edges beside it
ROOM = 4  # around a mark


def find_marks(grey: Pixels, paper_light: float, known: Mask) -> Iterator[Polygon]:
    """The words and lone letters that are not `known`. Unlike edges and folds, they have strokes in all directions."""
    paper = estimate_paper(grey, WIDEST_STROKE)
    dark = darkness_against(grey, paper) > FAINTEST_MARK
    on_paper = cv2.erode(paper, square(CLEARANCE)) > DARKEST_GROUND * paper_light
    foreign = (dark | ~on_paper) & ~known
    ink = foreign & on_paper & ((_coherence(grey) < STRAIGHT) | _lone_strokes(foreign))
    count, marks, stats, _ = cv2.connectedComponentsWithStats(closed(ink, LETTER_GAP).view(np.uint8))
    areas = np.bincount(marks[ink], minlength=count)
    for number in np.flatnonzero(areas >= SMALLEST_LETTER):
        box, area = Box(*stats[number, :4]), areas[number]
        thickness, length = sorted((box.width, box.height))
        is_word = area >= SMALLEST_WORD and length >= SHORTEST_WORD and thickness >= LOWEST_LETTER
        is_letter = length >= LOWEST_LETTER and area >= ALONE * foreign[box.window(CLEARANCE)].sum()
        if is_word or is_letter:
            hull = cv2.convexHull(cv2.findNonZero((marks[box.window()] == number).view(np.uint8)))
            yield shapely.multipoints(hull.reshape(-1, 2) + box[:2] + 0.5).convex_hull.buffer(ROOM, 2)


def _lone_strokes(foreign: Mask) -> Mask:
    """What is small and has nothing near it. A figure 1 is as straight as an edge."""
    _, numbers, stats, _ = cv2.connectedComponentsWithStats(grown(foreign, 2 * CLEARANCE + 1).view(np.uint8))
    return (stats[:, [cv2.CC_STAT_WIDTH, cv2.CC_STAT_HEIGHT]].max(axis=1) <= TALLEST_LETTER + 2 * CLEARANCE)[numbers]


def _coherence(grey: Pixels) -> Floats:
    """Of the structure tensor: 1 where all gradients nearby are parallel, and 0 where they point every way."""
    across, down = (cv2.Scharr(grey, cv2.CV_32F, *order) for order in ((1, 0), (0, 1)))
    xx, yy, xy = (cv2.GaussianBlur(each, (0, 0), SURROUNDINGS) for each in (across**2, down**2, across * down))
    return np.hypot(xx - yy, 2 * xy) / (xx + yy + 1)
