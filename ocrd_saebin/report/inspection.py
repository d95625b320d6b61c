"""What can be measured on one page without ground truth."""

from dataclasses import dataclass

import cv2
import numpy as np

from ..imaging.classmaps import paint
from ..imaging.pixels import Mask, Pixels
from ..layout import Label, Layout
from ..segmentation.morphology import components, dilate, erode, sums
from ..segmentation.regions import LARGEST_WORD, find_darkness, find_ink


@dataclass(frozen=True)
class Findings:
    brightness: float  # of the paper, 0 to 1
    contrast: float  # how much of the paper's light the ink takes, 0 to 1
    sharpness: float  # fine detail against the contrast
    ink: float  # share of the page inside the Border
    ink_outside_regions: float | None  # share of the writing; None for a page that is not segmented
    cut_by_border: int  # pieces of writing that the Border runs through


def inspect(grey: Pixels, binarized: Mask | None, layout: Layout, segmented: bool) -> Findings:
    """The scan and its binarization are at the working size."""
    labels = paint(layout, grey.shape)
    on_page = labels != Label.PERIPHERY
    middle = grey[tuple(slice(side // 8, side - side // 8) for side in grey.shape)]
    paper = cv2.morphologyEx(middle, cv2.MORPH_CLOSE, np.ones((13, 13), np.uint8))
    depth = _upper_end(cv2.subtract(paper, middle))
    detail = _upper_end(cv2.absdiff(cv2.GaussianBlur(middle, (5, 5), 1), middle))
    brightness = max(float(np.median(paper[::4, ::4])), 1.0)

    scanned = find_ink(find_darkness(grey))
    writing = _writing(scanned if binarized is None else binarized) & on_page
    in_region = dilate(on_page & (labels != Label.BACKGROUND), 5, 5)
    away_from_edge = erode(on_page, 21, 21)
    outside = _area(writing & away_from_edge & ~in_region) / max(_area(writing), 2000)
    return Findings(
        brightness=brightness / 255,
        contrast=min(depth / brightness, 1.0),
        sharpness=detail / max(depth, 1.0),
        ink=_area(writing & away_from_edge) / max(_area(on_page), 1),
        ink_outside_regions=outside if segmented else None,
        cut_by_border=_cut(_writing(scanned), writing, on_page, in_region if segmented else on_page),
    )


def _area(mask: Mask) -> int:
    return int(np.count_nonzero(mask))


def _upper_end(values: Pixels) -> float:
    """The mean of the highest half per cent."""
    flat = values[::2].ravel()
    return float(np.sort(flat, kind="stable")[-(len(flat) // 200 + 1) :].mean())


def _writing(ink: Mask) -> Mask:
    """The pieces of ink that have the size of letters or words."""
    numbers, boxes = components(ink)
    fits = (boxes[:, 2:] <= LARGEST_WORD).all(axis=1) & (boxes[:, 2:] >= 3).all(axis=1)
    return np.append(False, fits)[numbers]


def _cut(scanned: Mask, writing: Mask, on_page: Mask, in_region: Mask) -> int:
    numbers, boxes = components(scanned)
    inside, outside = (sums(numbers, scanned & side, len(boxes)) for side in (writing & in_region, ~on_page))
    return _area((inside >= 4) & (outside >= 4))
