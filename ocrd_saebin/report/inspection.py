"""What can be measured on one page without ground truth. Sizes are pixels at the working size."""

from dataclasses import dataclass

import cv2
import numpy as np

from ..imaging.classmaps import paint
from ..imaging.masks import grown, shrunk
from ..imaging.paper import WIDEST_STROKE, estimate_paper, rough_ink
from ..imaging.pixels import Mask, Pixels
from ..layout import Label, Layout

FAINTEST_INK = 0.05  # Ink takes at least this share of the paper's light, so that a faint page is not blank.
SMALLEST_LETTER = 3  # Narrower or lower pieces of ink are specks.
LARGEST_WORD = 250, 70  # Wider or higher pieces of ink are separators, edges or pictures.
BLOT = 25  # A piece of ink that holds a solid square of this side is a stain.
REGION_SLACK = 2  # Writing this near to a region counts as inside it.
PAGE_EDGE = 10  # Ink this near to the Border is taken for a shadow.
WORD_AREA = 2000  # A page counts as having at least this much writing, so that a speck is no large share of it.
CUT_AREA = 4  # A piece of writing is cut if it has this area on each side of the Border.
UPPER_END = 0.005  # This share of the pixels stands for a page's strongest strokes.


@dataclass(frozen=True)
class Findings:
    brightness: float  # of the paper, 0 to 1
    contrast: float  # how much of the paper's light the ink takes, 0 to 1
    sharpness: float  # fine detail against the contrast
    ink: float  # share of the page inside the Border
    ink_outside_regions: float | None  # share of the writing; None for a page that is not segmented
    cut_by_border: int  # pieces of writing that the Border runs through
    scanned_ink: float  # as `ink`, but by a rough threshold on the scan


def inspect(grey: Pixels, binarized: Mask | None, layout: Layout, segmented: bool) -> Findings:
    """Measure a scan, and its binarization if there is one. Both are at the working size."""
    labels = paint(layout, grey.shape)
    on_page = labels != Label.PERIPHERY
    middle = grey[tuple(slice(side // 8, side - side // 8) for side in grey.shape)]
    paper = estimate_paper(middle, WIDEST_STROKE)
    depth = _upper_end(cv2.subtract(paper, middle))
    detail = _upper_end(cv2.absdiff(cv2.GaussianBlur(middle, (5, 5), 1), middle))
    brightness = max(float(np.median(paper[::4, ::4])), 1.0)

    scanned = _writing(rough_ink(grey, FAINTEST_INK))
    writing = (scanned if binarized is None else _writing(binarized)) & on_page
    in_region = grown(on_page & (labels != Label.BACKGROUND), 2 * REGION_SLACK + 1)
    away_from_edge = ~grown(~on_page, 2 * PAGE_EDGE + 1)
    outside = _area(writing & away_from_edge & ~in_region) / max(_area(writing), WORD_AREA)
    return Findings(
        brightness=brightness / 255,
        contrast=min(depth / brightness, 1.0),
        sharpness=detail / max(depth, 1.0),
        ink=_area(writing & away_from_edge) / max(_area(on_page), 1),
        ink_outside_regions=outside if segmented else None,
        cut_by_border=_cut(scanned, writing & (in_region if segmented else on_page), ~on_page),
        scanned_ink=_area(scanned & away_from_edge) / max(_area(on_page), 1),
    )


def _area(mask: Mask) -> int:
    return int(np.count_nonzero(mask))


def _upper_end(values: Pixels) -> float:
    """Return the mean of the highest values."""
    flat = values[::2].ravel()
    return float(np.sort(flat, kind="stable")[-int(UPPER_END * len(flat) + 1) :].mean())


def _writing(ink: Mask) -> Mask:
    """Return the pieces of ink that have the size of letters or words, and are no blots."""
    _, numbers, stats, _ = cv2.connectedComponentsWithStats(ink.view(np.uint8))
    sizes, numbers = stats[1:, [cv2.CC_STAT_WIDTH, cv2.CC_STAT_HEIGHT]], np.asarray(numbers, np.int32)
    is_writing = np.append(False, ((sizes >= SMALLEST_LETTER) & (sizes <= LARGEST_WORD)).all(axis=1))
    is_writing[numbers[shrunk(ink, BLOT)]] = False
    return is_writing[numbers]


def _cut(pieces: Mask, inside: Mask, outside: Mask) -> int:
    """Return how many of the pieces lie on both sides."""
    count, numbers = cv2.connectedComponents(pieces.view(np.uint8))
    areas = [np.bincount(numbers[pieces & side], minlength=count) for side in (inside, outside)]
    return _area(np.minimum(*areas) >= CUT_AREA)
