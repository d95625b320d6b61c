"""Finding writing that a binarizer has erased, from the scan and the result alone.

A pixel's depth is how much of the paper's light it takes. A mark is a connected component that is visible on the scan
and missing from the result. Marks that are shaped like letters are joined into words, and those are judged.
"""

from dataclasses import dataclass
from itertools import compress

import cv2
import numpy as np

from ..imaging.masks import Box, closed, grown, opened, square
from ..imaging.paper import estimate_paper, flattened
from ..imaging.pixels import Mask, Pixels

WORKING_PIXELS = 0.9e6  # A larger page is sampled at every second or third pixel, which leaves about this many.

# These lengths are in pixels of the sampled page.
WIDEST_STROKE = 21  # What is dark and narrower than this is not paper.
SPECK = 2  # A component that is no higher than this is ignored.
HALO = 5  # A square of this side around kept ink covers its blurred rim.
NEARBY = 60  # The edges of a word are compared with those of the kept ink within this distance.

# These depths are shares of the median depth of the kept ink.
VISIBLE = 0.4  # The pixels of a mark are deeper than this.
DARK = 0.75  # The `DARK_PART` of a mark is deeper than this.
DARKEST_FIFTH = 0.87  # The darkest fifth of a word's pixels is deeper than this.
STAINED = 0.5  # A ground that is deeper than this is a stain.

FAINTEST = 25  # Kept ink with a depth of fewer grey levels is too pale to compare marks with.
BED = 0.6  # What has less than this share of the brightness of the paper under the writing is the scanner's bed.
SHADE = 0.8  # Paper with less than this share of that brightness lies in a shadow.

# These lengths are multiples of the height of the page's typical letter.
LOWEST, TALLEST = 0.3, 6  # The height of a letter lies in this range.
SPACE = 1  # Marks that are closer than this form a word.
BESIDE, ABOVE = 5, 3  # A word's neighbourhood reaches this far to either side, and this far up and down.
BAR = 3  # An unbroken straight run of this length is a separator or an edge.
SMALLEST_WORD = 0.55  # A word covers at least this share of a square of that height.

NARROWEST_MARK, FLATTEST_MARK = 1 / 5, 12  # A letter's width over its height lies in this range.
NARROWEST_WORD = 0.8  # A word's width over its height is more than this.
DARK_PART = 1 / 4  # More than this share of a mark is `DARK`.
BAR_PART = 1 / 3  # A mark is no letter if this share of it lies in bars.
SHARP = 0.8  # The edges of a sharp word are more than this share as steep as those of the kept ink.
AMONG_WRITING = 0.04  # The boxes of kept letters cover at least this share of a word's neighbourhood.


def erased_words(grey: Pixels, ink: Mask, sharp_only: bool = False) -> list[Box]:
    """Return the boxes of words that stand among the kept writing but not in `ink`. `grey` is dark on light.

    `sharp_only` leaves out those with softer edges than the writing around them, which are mostly bleed-through.
    """
    stride = max(1, round((grey.size / WORKING_PIXELS) ** 0.5))
    page = _Page(*(np.ascontiguousarray(plane[::stride, ::stride]) for plane in (grey, np.asarray(ink, bool))))
    if page.ink_depth < FAINTEST or not (marks := page.dark_marks()) or not len(components := _boxes(page.kept)):
        return []
    letters = _Letters.among(components)
    found = np.zeros_like(page.kept)
    for mark in marks:
        found[mark.window()] |= _has_letter_shape(mark, letters.height) and not page.lies_in_bars(mark, letters.height)
    groups = map(Box._make, _boxes(closed(found, (1, round(SPACE * letters.height) | 1))).tolist())
    words = [box for box in groups if _has_word_shape(box, letters.height) and letters.surround(box)]
    words = [word for word in words if page.stands_out(word) and (not sharp_only or page.is_sharp(word))]
    return [Box(*(stride * value for value in word)) for word in words]


class _Page:
    """A scan at the working size, and what is visible on it although it was not kept."""

    def __init__(self, grey: Pixels, kept: Mask) -> None:
        self.kept, self.paper = kept, estimate_paper(grey, WIDEST_STROKE)
        self.depth = ~flattened(grey, self.paper)
        self.ink_depth, self.written_paper = _median(self.depth, kept), _median(self.paper, kept)
        self.visible = self.depth > int(VISIBLE * self.ink_depth)
        on_paper = self.paper > int(BED * self.written_paper)
        self.missing = self.visible & ~grown(kept, HALO) & on_paper

    def dark_marks(self) -> list[Box]:
        dark = self.missing & (self.depth > int(DARK * self.ink_depth))
        boxes = _boxes(self.missing)
        return list(map(Box._make, boxes[_counts(dark, boxes) > DARK_PART * _counts(self.missing, boxes)].tolist()))

    def is_sharp(self, word: Box) -> bool:
        around = word.window(NEARBY)
        edges = cv2.morphologyEx(self.depth[around], cv2.MORPH_GRADIENT, square(3))
        kept, own = edges[self.kept[around]], edges[word.within(NEARBY)][self.missing[word.window()]]
        return bool(not kept.size or np.quantile(own, 4 / 5) > SHARP * np.quantile(kept, 4 / 5))

    def lies_in_bars(self, mark: Box, letter_height: float) -> bool:
        """Return whether a mark is a part of a separator or of an edge."""
        length = round(BAR * letter_height) | 1
        around = self.visible[mark.window(length)]
        bars = opened(around, (1, length)) | opened(around, (length, 1))
        return bool(bars[mark.within(length)][self.missing[mark.window()]].mean() >= BAR_PART)

    def stands_out(self, word: Box) -> bool:
        """Return whether a word is as dark as ink, on clean paper. Bleed-through is paler, and stains are solid."""
        own, around = word.window(), word.window(SPECK)
        is_dark = np.quantile(self.depth[own][self.missing[own]], 4 / 5) > DARKEST_FIFTH * self.ink_depth
        is_on_clean_ground = np.median(self.depth[around][~self.kept[around]]) < STAINED * self.ink_depth
        is_in_the_light = np.median(self.paper[own]) > SHADE * self.written_paper
        return bool(is_dark and is_on_clean_ground and is_in_the_light)


@dataclass(frozen=True)
class _Letters:
    """The kept writing."""

    height: float  # The height of the typical letter.
    xs: np.ndarray  # The coordinates of the letters' middles.
    ys: np.ndarray
    areas: np.ndarray  # The areas of the letters' boxes.

    @classmethod
    def among(cls, components: np.ndarray) -> "_Letters":
        """Return the letters. Their height is a median, weighted so that neither specks nor pictures decide."""
        x, y, width, height = components.T
        typical = float(np.quantile(height, 0.5, method="inverted_cdf", weights=(width * height) ** 0.5))
        is_letter = height <= TALLEST * typical
        return cls(typical, (x + width / 2)[is_letter], (y + height / 2)[is_letter], (width * height)[is_letter])

    def surround(self, word: Box) -> bool:
        """Return whether there is enough kept writing around the word."""
        across, down = word.width / 2 + BESIDE * self.height, word.height / 2 + ABOVE * self.height
        near = (np.abs(self.xs - word.x - word.width / 2) < across) & (
            np.abs(self.ys - word.y - word.height / 2) < down
        )
        return bool(self.areas[near].sum() >= AMONG_WRITING * (2 * across) * (2 * down))


def _has_letter_shape(mark: Box, letter_height: float) -> bool:
    has_the_height = LOWEST * letter_height <= mark.height <= TALLEST * letter_height
    has_the_proportions = NARROWEST_MARK < mark.width / mark.height < FLATTEST_MARK
    return has_the_height and has_the_proportions


def _has_word_shape(group: Box, letter_height: float) -> bool:
    return group.area >= SMALLEST_WORD * letter_height**2 and group.width > NARROWEST_WORD * group.height


def _boxes(mask: Mask) -> np.ndarray:
    """Return a row like a `Box` for each component that is no speck. Contours are found much faster than labels."""
    contours, tree = cv2.findContours(mask.view(np.uint8), cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    is_outer = (tree[0, :, 3] < 0).tolist() if contours else []  # Only the contour of a hole has a parent.
    boxes = np.fromiter(map(cv2.boundingRect, compress(contours, is_outer)), (int, 4))
    return boxes[boxes[:, 3] > SPECK]


def _counts(mask: Mask, boxes: np.ndarray) -> np.ndarray:
    """Return how many pixels of the mask lie in each box."""
    sums, (x, y, width, height) = cv2.integral(mask.view(np.uint8)), boxes.T
    return sums[y + height, x + width] - sums[y, x + width] - sums[y + height, x] + sums[y, x]


def _median(values: Pixels, where: Mask) -> int:
    counts = cv2.calcHist([values], [0], where.view(np.uint8), [256], [0, 256]).cumsum()
    return int(np.searchsorted(counts, counts[-1] / 2))
