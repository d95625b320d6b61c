"""Finding writing that a binarizer has erased, from the scan and the result alone."""

import cv2
import numpy as np

from ..imaging.masks import Box, grown, square
from ..imaging.pixels import Mask, Pixels

WORKING_PIXELS = 0.9e6  # about; a larger page is looked at on every second or third pixel
PAPER_CLOSING, SPECK = 21, 2  # working pixels
# Depths as shares of the kept ink's median:
CLEAR, VISIBLE = 0.75, 0.4  # of a mark's pixels
DARKEST_FIFTH, STAINED = 0.87, 0.5  # of a word's pixels; and of the ground on which it stands
CLEAR_PART = 0.25  # of a mark
FAINTEST = 25  # grey levels; kept ink that is paler is no measure for anything
BED, SHADE = 0.6, 0.8  # of the brightness of the paper under the writing
# Sizes in heights of the page's typical letter:
TALLEST, LOWEST, WIDEST = 6, 0.3, 25  # of a mark
SPACE, BESIDE, ABOVE = 1, 5, 3  # between the marks of a word; and to kept writing
BAR = 3  # an unbroken straight run of this length is a rule or an edge
SMALLEST_WORD, NARROWEST_WORD = 0.55, 0.8  # its area, in squares of that height; and its width over its own height
AMONG_WRITING = 0.04  # the least share of its neighbourhood that the boxes of kept letters take


def dropped_marks(grey: Pixels, ink: Mask) -> list[Box]:
    """The places where marks like the kept writing, and among it, are missing from `ink`. `grey` is dark on light."""
    step = max(1, round((grey.size / WORKING_PIXELS) ** 0.5))
    page = _Page(*(np.ascontiguousarray(plane[::step, ::step]) for plane in (grey, np.asarray(ink, bool))))
    if page.ink_depth < FAINTEST or not (marks := page.clear_marks()) or not len(letters := _boxes(page.kept)):
        return []
    size = _typical_height(letters)
    letters = letters[(LOWEST * size <= letters[:, 3]) & (letters[:, 3] <= TALLEST * size)]
    found = np.zeros(page.kept.shape, np.uint8)
    for box in marks:
        found[_at(box)] |= page.is_like_letters(box, size)
    groups = _boxes(cv2.morphologyEx(found, cv2.MORPH_CLOSE, np.ones((1, round(SPACE * size) | 1), np.uint8)))
    words = [box for box in groups.tolist() if _is_word(box, size, letters) and page.stands_out(box)]
    return [Box(x * step, y * step, w * step, h * step) for x, y, w, h in words]


class _Page:
    """A scan at the working size, and what is visible on it although it was not kept."""

    def __init__(self, grey: Pixels, kept: Mask) -> None:
        self.kept, self.paper = kept, cv2.morphologyEx(grey, cv2.MORPH_CLOSE, square(PAPER_CLOSING))
        self.depth = cv2.bitwise_not(cv2.divide(grey, self.paper, scale=255))
        self.ink_depth, self.written_paper = _median(self.depth, kept), _median(self.paper, kept)
        self.visible = self.depth > int(VISIBLE * self.ink_depth)
        self.dropped = self.visible & ~grown(kept, 5) & (self.paper > int(BED * self.written_paper))

    def clear_marks(self) -> list[Box]:
        clear, count = self.dropped & (self.depth > int(CLEAR * self.ink_depth)), np.count_nonzero
        boxes = _boxes(self.dropped).tolist()
        return [box for box in boxes if count(clear[at := _at(box)]) > CLEAR_PART * count(self.dropped[at])]

    def is_like_letters(self, box: Box, size: float) -> bool:
        """Whether a mark has their proportions, and is no part of a rule or an edge."""
        width, height = box[2:]
        if not (LOWEST * size <= height <= TALLEST * size and height / 5 < width < min(12 * height, WIDEST * size)):
            return False
        length = round(BAR * size) | 1
        around, own = self.visible[_at(box, length)].view(np.uint8), self.dropped[_at(box)]
        bars = [cv2.morphologyEx(around, cv2.MORPH_OPEN, np.ones(bar, np.uint8)) for bar in ((1, length), (length, 1))]
        in_bars = np.logical_or(*bars)[_at(Box(min(box[0], length), min(box[1], length), width, height))]
        return 3 * (in_bars & own).sum() < own.sum()

    def stands_out(self, box: Box) -> bool:
        """Whether a word is as dark as the kept ink, on clean paper. Bleed-through is paler, and stains are solid."""
        own, around = _at(box), _at(box, SPECK)
        return bool(
            np.quantile(self.depth[own][self.dropped[own]], 4 / 5) > DARKEST_FIFTH * self.ink_depth
            and np.median(self.depth[around][~self.kept[around]]) < STAINED * self.ink_depth
            and np.median(self.paper[own]) > SHADE * self.written_paper
        )


def _is_word(box: Box, size: float, letters: np.ndarray) -> bool:
    """Whether a group of marks is large enough, and has kept letters around it."""
    place, sides = np.array(box[:2]), np.array(box[2:])
    reach = sides / 2 + size * np.array([BESIDE, ABOVE])
    near = (np.abs(letters[:, :2] + letters[:, 2:] / 2 - place - sides / 2) < reach).all(axis=1)
    among_writing = letters[near, 2:].prod(axis=1).sum() >= AMONG_WRITING * 4 * reach.prod()
    return among_writing and sides.prod() >= SMALLEST_WORD * size**2 and sides[0] > NARROWEST_WORD * sides[1]


def _typical_height(boxes: np.ndarray) -> float:
    """The median, weighted so that neither specks nor pictures decide."""
    return float(np.quantile(boxes[:, 3], 0.5, method="inverted_cdf", weights=boxes[:, 2:].prod(axis=1) ** 0.5))


def _boxes(mask: Mask) -> np.ndarray:
    """Of the connected parts that are more than specks. Outlines are found much faster than parts are numbered."""
    outlines, tree = cv2.findContours(mask.view(np.uint8), cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    boxes = np.array([cv2.boundingRect(outline) for outline in outlines], int).reshape(-1, 4)
    return boxes[(tree[0, :, 3] < 0) & (boxes[:, 3] > SPECK)] if outlines else boxes


def _median(values: Pixels, where: Mask) -> int:
    counts = cv2.calcHist([values], [0], where.view(np.uint8), [256], [0, 256]).cumsum()
    return int(np.searchsorted(counts, counts[-1] / 2))


def _at(box: Box, margin: int = 0) -> tuple[slice, slice]:
    x, y, width, height = box
    return slice(max(0, y - margin), y + height + margin), slice(max(0, x - margin), x + width + margin)
