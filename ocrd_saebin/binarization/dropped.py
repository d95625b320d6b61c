"""Finding writing that a binarizer has erased, from the scan and the result alone."""

import cv2
import numpy as np

from ..imaging.masks import Box, grown, square
from ..imaging.pixels import Mask, Pixels

WORKING_PIXELS = 0.9e6  # about; a larger page is looked at on every second or third pixel
PAPER_CLOSING, SPECK = 21, 3  # working pixels
CLEAR, VISIBLE = 0.85, 0.55  # of the median depth of the kept ink
FAINTEST = 25  # grey levels; kept ink that is paler is no measure for anything
BED = 0.6  # of the brightness of the paper under the writing
# Sizes in heights of the page's typical letter:
TALLEST, LOWEST, WIDEST = 6, 0.45, 25  # of a mark
SPACE, BESIDE, ABOVE = 1, 5, 3  # between the marks of a word; and to kept writing
BAR = 3  # an unbroken straight run of this length is a rule or an edge
SMALLEST_WORD = 0.8  # its area, in squares of that height
AMONG_WRITING = 0.07  # the least share of its neighbourhood that the boxes of kept letters take


def dropped_marks(grey: Pixels, ink: Mask) -> list[Box]:
    """The places where marks like the kept writing, and among it, are missing from `ink`. `grey` is dark on light."""
    step = max(1, round((grey.size / WORKING_PIXELS) ** 0.5))
    small, kept = (
        np.ascontiguousarray(plane[::step, ::step]) for plane in (grey, np.asarray(ink, bool).view(np.uint8))
    )
    paper = cv2.morphologyEx(small, cv2.MORPH_CLOSE, square(PAPER_CLOSING))
    depth = cv2.bitwise_not(cv2.divide(small, paper, scale=255))
    if (usual := _median(depth, kept)) < FAINTEST:
        return []
    visible, clear = (depth > int(share * usual) for share in (VISIBLE, CLEAR))
    dropped = visible & ~grown(kept, 5) & (paper > int(BED * _median(paper, kept)))
    marks = [
        box for box in _boxes(dropped).tolist() if 3 * (clear[at := _at(box)] & dropped[at]).sum() > dropped[at].sum()
    ]
    if not marks or not len(letters := _boxes(kept)):
        return []
    size = _typical_height(letters)
    letters = letters[(LOWEST * size <= letters[:, 3]) & (letters[:, 3] <= TALLEST * size)]
    found = np.zeros_like(kept)
    for box in marks:
        found[_at(box)] |= _is_like_letters(box, size, dropped, visible)
    space = np.ones((1, round(SPACE * size) | 1), np.uint8)
    words = _boxes(cv2.morphologyEx(found, cv2.MORPH_CLOSE, space)).tolist()
    return [(x * step, y * step, w * step, h * step) for x, y, w, h in words if _is_word((x, y, w, h), size, letters)]


def _is_like_letters(box: Box, size: float, dropped: Mask, visible: Mask) -> bool:
    """Whether a mark has their proportions, and is no part of a rule or an edge."""
    width, height = box[2:]
    if not (LOWEST * size <= height <= TALLEST * size and height / 5 < width < min(12 * height, WIDEST * size)):
        return False
    length = round(BAR * size) | 1
    around, own = np.zeros_like(dropped[_at(box, length)]), dropped[_at(box)]
    for bar in (np.ones((1, length), np.uint8), np.ones((length, 1), np.uint8)):
        around |= cv2.morphologyEx(visible[_at(box, length)].view(np.uint8), cv2.MORPH_OPEN, bar) > 0
    return 3 * (around[_at((min(box[0], length), min(box[1], length), width, height))] & own).sum() < own.sum()


def _is_word(box: Box, size: float, letters: np.ndarray) -> bool:
    """Whether a group of marks is large enough, and has kept letters around it."""
    place, sides = np.array(box[:2]), np.array(box[2:])
    reach = sides / 2 + size * np.array([BESIDE, ABOVE])
    near = (np.abs(letters[:, :2] + letters[:, 2:] / 2 - place - sides / 2) < reach).all(axis=1)
    among_writing = letters[near, 2:].prod(axis=1).sum() >= AMONG_WRITING * 4 * reach.prod()
    return among_writing and sides.prod() >= SMALLEST_WORD * size**2 and sides[0] > sides[1] / 2


def _typical_height(boxes: np.ndarray) -> float:
    """The median, weighted so that neither specks nor pictures decide."""
    return float(np.quantile(boxes[:, 3], 0.5, method="inverted_cdf", weights=boxes[:, 2:].prod(axis=1) ** 0.5))


def _boxes(mask: Mask) -> np.ndarray:
    """Of the connected parts that are more than specks. Outlines are found much faster than parts are numbered."""
    outlines, tree = cv2.findContours(mask.view(np.uint8), cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    boxes = np.array([cv2.boundingRect(outline) for outline in outlines], int).reshape(-1, 4)
    return boxes[(tree[0, :, 3] < 0) & (boxes[:, 3] > SPECK)] if outlines else boxes


def _median(values: Pixels, where: Pixels) -> int:
    counts = cv2.calcHist([values], [0], where, [256], [0, 256]).cumsum()
    return int(np.searchsorted(counts, counts[-1] / 2))


def _at(box: Box, margin: int = 0) -> tuple[slice, slice]:
    x, y, width, height = box
    return slice(max(0, y - margin), y + height + margin), slice(max(0, x - margin), x + width + margin)
