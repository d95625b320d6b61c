"""Finding writing that a binarizer has erased, from the scan and the result alone."""

import cv2
import numpy as np

from ..imaging.pixels import Mask, Pixels

WORKING_PIXELS = 1.5e6  # about; a larger page is looked at on every second or third pixel
PAPER_CLOSING = 21  # working pixels
CLEAR, VISIBLE = 0.85, 0.55  # of the median depth of the kept ink
FAINTEST = 25  # grey levels; kept ink that is paler is no measure for anything
# Sizes in heights of the page's typical letter:
TALLEST, LOWEST, WIDEST = 6, 0.45, 25  # of a mark
SPACE, BESIDE, ABOVE = 1, 5, 3  # between the marks of a word; and to kept writing
BAR = 3  # an unbroken straight run of this length is a rule or an edge
SMALLEST_WORD = 0.45  # its area, in squares of that height
AMONG_WRITING = 0.025  # the least share of its neighbourhood that is kept letters

Box = tuple[int, int, int, int]  # x, y, width, height


def dropped_marks(grey: Pixels, ink: Mask) -> list[Box]:
    """The places where marks like the kept writing, and among it, are missing from `ink`. `grey` is dark on light."""
    step = max(1, round((grey.size / WORKING_PIXELS) ** 0.5))
    small, kept = np.ascontiguousarray(grey[::step, ::step]), np.ascontiguousarray(ink[::step, ::step])
    paper = cv2.morphologyEx(small, cv2.MORPH_CLOSE, _box(PAPER_CLOSING, PAPER_CLOSING))
    depth = ~cv2.divide(small, paper, scale=255)
    usual = float(np.median(depth[kept])) if kept.any() else 0
    if usual < FAINTEST:
        return []
    visible = depth > int(VISIBLE * usual)
    dropped = visible & (cv2.dilate(kept.view(np.uint8), _box(5, 5)) == 0)
    dropped &= paper > 0.6 * np.median(paper[kept])  # not on a scanner bed
    clear = dropped & (depth > int(CLEAR * usual))
    if not clear.any():
        return []
    size, letters = _letters(kept)
    count, marks, stats, _ = cv2.connectedComponentsWithStats(dropped.view(np.uint8))
    width, height, area = stats[:, 2:].T
    like_letters = (LOWEST * size <= height) & (height <= TALLEST * size) & (width <= WIDEST * size)
    like_letters &= (height < 5 * width) & (width < 12 * height)
    like_letters &= np.bincount(marks[clear], minlength=count) > area / 3
    if not like_letters.any():
        return []
    like_letters &= np.bincount(marks[dropped & _in_bars(visible, size)], minlength=count) < area / 3
    words = _words(like_letters.take(marks), letters, size)
    return [(x * step, y * step, width * step, height * step) for x, y, width, height in words]


def _letters(kept: Mask) -> tuple[float, Mask]:
    """The typical height of the kept marks, and those that are of about that size."""
    _, marks, stats, _ = cv2.connectedComponentsWithStats(kept.view(np.uint8))
    width, height, area = stats[:, 2:].T
    order = np.argsort(height[1:]) + 1
    weights = np.sqrt(area[order]).cumsum()  # so that neither specks nor pictures decide
    size = float(height[order][np.searchsorted(weights, weights[-1] / 2)])
    sized = (LOWEST * size <= height) & (height <= TALLEST * size) & (height < 8 * width)
    return size, sized.take(marks) & kept


def _in_bars(visible: Mask, size: float) -> Mask:
    length = round(BAR * size) | 1
    across, down = (
        cv2.morphologyEx(visible.view(np.uint8), cv2.MORPH_OPEN, _box(*s)) for s in ((1, length), (length, 1))
    )
    return (across | down).view(bool)


def _words(marks: Mask, letters: Mask, size: float) -> list[Box]:
    """The boxes of the groups of marks that are large enough, and have letters around them."""
    joined = cv2.morphologyEx(marks.view(np.uint8), cv2.MORPH_CLOSE, _box(3, round(SPACE * size) | 1))
    words = []
    for x, y, width, height in map(cv2.boundingRect, cv2.findContours(joined, cv2.RETR_EXTERNAL, 2)[0]):
        above, beside = round(ABOVE * size), round(BESIDE * size)
        around = letters[max(0, y - above) : y + height + above, max(0, x - beside) : x + width + beside]
        is_word = width * height >= SMALLEST_WORD * size**2 and width > height / 2
        if is_word and around.mean() >= AMONG_WRITING:
            words.append((x, y, width, height))
    return words


def _box(rows: int, columns: int) -> Pixels:
    return np.ones((rows, columns), np.uint8)
