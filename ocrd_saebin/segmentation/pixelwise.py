"""Finding a border and patches of classes, for a model that sees no lines. Sizes are in pixels at a side of 1024."""

from dataclasses import replace

import cv2
import numpy as np

from ..imaging.masks import closed, grown, opened
from ..imaging.paper import rough_ink
from ..imaging.pixels import Floats, Mask, Pixels
from ..layout import Label, Layout, Region
from .order.reading_order import in_reading_order
from .regions.border import Border
from .regions.patches import find_patches

TEXT_PROBABILITY = 0.4  # A pixel is text above this probability.
STRAY_TEXT_PROBABILITY = 0.15  # Ink is text above this lower probability.
DECORATION_PROBABILITY = 0.6  # A pixel is decoration above this probability.
# A patch of text, or of decoration, with a smaller area than this is dropped.
SMALLEST_TEXT, SMALLEST_DECORATION = 80, 200
AROUND_DECORATION = 2  # No text lies within this distance of decoration.
SHORTEST_GUTTER = 90  # A gutter is at least this long.
NARROWEST_GUTTER, WIDEST_GUTTER = 7, 61  # A gutter's width lies between these.
LOWEST_LETTER = 3  # Ink that is lower than this does not bound a gutter.
LINE_GAP, LETTER_GAP = 25, 5  # Smaller gaps between lines and between letters are closed before gutters are looked for.
CUT_SLACK = 14  # At a gutter's end, the cut follows the row with the least ink within this distance.
LEAST_INK = 0.005  # A patch is dropped unless ink covers more than this share of it.


def pixelwise_layout(probabilities: Floats, grey: Pixels, padding: float, cropped: bool, right_to_left: bool) -> Layout:
    """Return the shapes in the pixels of `grey`, from its `class_probabilities`. They are not yet fitted."""
    periphery, _, text, decoration = cv2.split(probabilities)
    border, ink = Border(1 - periphery, grey.shape, cropped), rough_ink(grey)
    pictures = decoration > DECORATION_PROBABILITY
    letters = ink & ((text + decoration > TEXT_PROBABILITY) | (text > STRAY_TEXT_PROBABILITY))
    writing = (text > TEXT_PROBABILITY) | grown(letters, 2 * round(padding) + 3)
    gutters = _bare_gutters(ink & writing)
    writing = _split(writing & ~grown(pictures, 2 * AROUND_DECORATION + 1), gutters, ink)
    regions = [
        Region(label, patch.outline, patch.confidence(own))
        for label, own, mask, smallest in (
            (Label.TEXT, text, writing, SMALLEST_TEXT),
            (Label.DECORATION, decoration, pictures, SMALLEST_DECORATION),
        )
        for patch in find_patches(mask, smallest)
        if patch.mean(ink) > LEAST_INK and patch.values(own).max() > TEXT_PROBABILITY and border.holds(patch.outline)
    ]
    around = border.around([region.polygon for region in regions])
    layout = Layout(grey.shape[1], len(grey), around, regions)
    return replace(layout, regions=in_reading_order(layout, right_to_left))


def _bare_gutters(ink: Mask) -> Mask:
    """Return the long strips without ink that have writing on both sides."""
    written = closed(opened(ink, (LOWEST_LETTER, 1)), (LINE_GAP, LETTER_GAP))
    between = closed(written, (LINE_GAP, WIDEST_GUTTER)) & ~written
    return opened(between, (SHORTEST_GUTTER | 1, NARROWEST_GUTTER))


def _split(writing: Mask, gutters: Mask, ink: Mask) -> Mask:
    """Return the writing without its gutters, and cut across at their ends, where a heading may join columns."""
    split = writing & ~gutters
    for gutter in find_patches(gutters, SHORTEST_GUTTER):
        _, top, _, bottom = map(int, gutter.outline.bounds)
        if bottom - top < SHORTEST_GUTTER:
            continue
        for end, x in ((top, gutter.columns[0]), (bottom, gutter.columns[-1])):
            near = np.arange(max(end - CUT_SLACK, 0), min(end + CUT_SLACK, len(ink)))
            row = near[((ink[near] & writing[near]).sum(axis=1) + np.abs(near - end) / 2).argmin()]
            split[row] = split[min(row, end) : max(row, end) + 1, x] = False
    return split
