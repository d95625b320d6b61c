"""The layout by a model that sees no lines: a frame, and the patches of its class map. Sizes are pixels at 1024."""

from dataclasses import replace

import cv2
import numpy as np

from ..imaging.masks import square
from ..imaging.pixels import Floats, Mask, Pixels
from ..layout import Label, Layout, Region
from .frame import Sheet
from .order import in_reading_order
from .patches import find_ink, mean_chance, patches

TEXT_CHANCE = 0.4
STRAY_TEXT_CHANCE = 0.15  # enough for ink beside the text
DECORATION_CHANCE = 0.6
GAP_CHANCE = 0.5
SMALLEST_TEXT, SMALLEST_DECORATION = 80, 200  # areas
SHORTEST_GUTTER = 90
NARROWEST_GUTTER, WIDEST_GUTTER, LINE_GAP = 7, 61, 25
CUT_SLACK = 14  # rows around a gutter's end, among which the one with the least ink is cut
LEAST_INK = 0.005  # as a share of a region


def plain_layout(chances: Floats, grey: Pixels, padding: float, cropped: bool, backwards: bool) -> Layout:
    """The shapes on `grey`, not yet fitted. `chances` are those of `class_probabilities`."""
    periphery, _, text, decoration, gaps = cv2.split(chances)
    sheet, ink = Sheet(1 - periphery, grey.shape, cropped), find_ink(grey)
    pictures = decoration > DECORATION_CHANCE
    letters = (ink & (text + decoration > TEXT_CHANCE) | ink & (text > STRAY_TEXT_CHANCE)).view(np.uint8)
    writing = (text > TEXT_CHANCE) | (cv2.dilate(letters, square(2 * round(padding) + 3)) > 0)
    writing = _parted(
        writing & (cv2.dilate(pictures.view(np.uint8), square(5)) == 0),
        (gaps > GAP_CHANCE) | _bare_gutters(ink & writing),
        ink,
    )
    regions = [
        Region(label, outline, mean_chance(chance, where))
        for label, chance, mask, smallest in (
            (Label.TEXT, text, writing, SMALLEST_TEXT),
            (Label.DECORATION, decoration, pictures, SMALLEST_DECORATION),
        )
        for outline, where in patches(mask, smallest)
        if ink[where].mean() > LEAST_INK and chance[where].max() > TEXT_CHANCE and sheet.holds(outline)
    ]
    layout = Layout(grey.shape[1], len(grey), sheet.border([region.polygon for region in regions]))
    return replace(layout, regions=in_reading_order(regions, backwards))


def _bare_gutters(ink: Mask) -> Mask:
    """Long strips without ink that have writing on both sides."""

    def morphed(mask: np.ndarray, operation: int, rows: int, columns: int) -> np.ndarray:
        return cv2.morphologyEx(mask, operation, np.ones((rows | 1, columns), np.uint8))

    written = morphed(morphed(ink.view(np.uint8), cv2.MORPH_OPEN, 3, 1), cv2.MORPH_CLOSE, LINE_GAP, 5)
    between = morphed(written, cv2.MORPH_CLOSE, LINE_GAP, WIDEST_GUTTER) - written
    return morphed(between, cv2.MORPH_OPEN, SHORTEST_GUTTER, NARROWEST_GUTTER) > 0


def _parted(writing: Mask, gaps: Mask, ink: Mask) -> Mask:
    """The writing without its gaps, and cut across at the ends of long ones, where a heading may join two columns."""
    parted = writing & ~gaps
    for outline, (_, columns) in patches(gaps, SHORTEST_GUTTER):
        _, top, _, bottom = map(int, outline.bounds)
        for end, x in ((top, columns[0]), (bottom, columns[-1])) if bottom - top >= SHORTEST_GUTTER else ():
            near = np.arange(max(end - CUT_SLACK, 0), min(end + CUT_SLACK, len(ink)))
            row = near[((ink[near] & writing[near]).sum(axis=1) + np.abs(near - end) / 2).argmin()]
            parted[row] = parted[min(row, end) : max(row, end) + 1, x] = False
    return parted
