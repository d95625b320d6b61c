"""The layout by a model that sees no lines: a frame, and the patches of its class map. Sizes are pixels at 1024."""

from dataclasses import replace

import cv2
import numpy as np

from ..imaging.pixels import Floats, Pixels
from ..layout import Label, Layout, Region
from .frame import Sheet
from .order import in_reading_order
from .patches import find_ink, mean_chance, patches, square

TEXT_CHANCE = 0.4
STRAY_TEXT_CHANCE = 0.15  # enough for ink beside the text
DECORATION_CHANCE = 0.6
GAP_CHANCE = 0.5
SMALLEST_TEXT, SMALLEST_DECORATION = 80, 200  # areas
LEAST_INK = 0.005  # as a share of a region


def plain_layout(chances: Floats, grey: Pixels, padding: float, cropped: bool, backwards: bool) -> Layout:
    """The shapes on `grey`, not yet fitted. `chances` are those of `class_probabilities`."""
    periphery, _, text, decoration, gaps = cv2.split(chances)
    sheet, ink = Sheet(1 - periphery, grey.shape, cropped), find_ink(grey)
    pictures = decoration > DECORATION_CHANCE
    letters = (ink & (text + decoration > TEXT_CHANCE) | ink & (text > STRAY_TEXT_CHANCE)).view(np.uint8)
    writing = (text > TEXT_CHANCE) | (cv2.dilate(letters, square(2 * round(padding) + 3)) > 0)
    writing &= (gaps < GAP_CHANCE) & (cv2.dilate(pictures.view(np.uint8), square(5)) == 0)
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
