"""Making pictures black and white. A binarizer keeps strokes, and would lose the tones of a photograph."""

import cv2
import numpy as np
from PIL import Image
from shapely import Polygon

from ..imaging.masks import Box, grown, opened
from ..imaging.paper import FAINTEST_INK, estimate_paper, flattened
from ..imaging.pixels import Mask, Pixels, to_grey
from ..layout import PICTURE, Layout
from .views import View

SURROUNDINGS = 0.03  # A picture's paper is looked for in it, and this share of its size around it.
BLACK_PERCENTILE, PAPER_PERCENTILE = 1, 95
WHITE = 0.88  # From this share of the paper's light on, a tone is white, so that the paper's grain gives no dots.
LIGHTEST_BLACK = 0.35  # No tone above this share of the paper's light is black, so that a pale picture stays pale.
STROKES_ALONG_PAGE = 200  # The widest stroke of a drawing goes so many times into the page's longer side.
WIDEST_MEDIAN = 255  # OpenCV may fail on a wider median filter.
BLUR = 5  # A stroke's grey edge lies within a square of this side.


def with_pictures_dithered(ink: Mask, pixels: Pixels, is_negative: bool, layout: Layout, view: View) -> Mask:
    """Return the ink with the tones of each picture as dots. Writing, and strokes on bare paper, stay crisp.

    `ink` and `pixels` are what the view shows of the layout's scan.
    """
    if not (pictures := [region for region in layout.regions if region.type == PICTURE]):
        return ink
    grey = ~to_grey(pixels) if is_negative else to_grey(pixels)
    result, stroke = ink.copy(), max(grey.shape) // STROKES_ALONG_PAGE | 1
    text = view.mask(region.outline for region in layout.regions if region.is_read)
    for picture in pictures:
        window, inside = _place(picture.polygon, view, SURROUNDINGS)
        if not inside.any():  # It is on the other page of a spread.
            continue
        tones = _tones(grey[window])
        is_bare = estimate_paper(tones, stroke) == 255
        is_toned = inside & ~text[window] & ~(is_bare & grown(ink[window], BLUR))
        np.copyto(result[window], ~np.asarray(Image.fromarray(tones).convert("1")), where=is_toned)
    for line in (line for region in layout.writing for line in region.lines):
        window, inside = _place(line.polygon, view)
        if inside.any():
            np.copyto(result[window], _letters(grey[window], ink[window], inside), where=inside)
    return result


def _place(polygon: Polygon, view: View, margin: float = 0) -> tuple[tuple[slice, slice], Mask]:
    """Return the view's window around a polygon of the scan, and the polygon's mask in it."""
    corners = view.move(np.asarray(polygon.exterior.coords)).round().astype(np.int32)
    box = Box(*cv2.boundingRect(corners.clip(0, (view.width, view.height)).astype(np.int32)))
    rows, columns = box.window(round(margin * max(box.width, box.height)))
    inside = np.zeros((len(range(view.height)[rows]), len(range(view.width)[columns])), np.uint8)
    if inside.size:
        cv2.fillPoly(inside, [corners], (1,), offset=(-columns.start, -rows.start))
    return (rows, columns), inside.view(bool)


def _tones(grey: Pixels) -> Pixels:
    """Return the picture with its paper white, and its darkest parts black."""
    darkest, paper = np.percentile(grey[::3, ::3], [BLACK_PERCENTILE, PAPER_PERCENTILE])
    levels = np.interp(np.arange(256), [min(darkest, LIGHTEST_BLACK * paper), WHITE * paper + 1], [0, 255])
    return cv2.LUT(grey, levels.round().astype(np.uint8))


def _letters(grey: Pixels, ink: Mask, line: Mask) -> Mask:
    """Return the black pixels of a line in a picture: dark letters on white, or the ground of light ones.

    The ground may have any tone, and change along the line. The binarizer's ink keeps faint dark letters, but it
    also covers the dark parts of a photograph, so it counts only in strokes that are darker than their ground.
    """
    height = round(line.sum() / np.hypot(*line.shape)) | 1
    ground = cv2.medianBlur(grey, min(height, WIDEST_MEDIAN))
    is_light = ((grey[line].astype(float) - ground[line]) ** 3).sum() > 0
    grey = ~grey if is_light else grey
    flat = flattened(grey, estimate_paper(grey, stroke := height // 2 | 1))
    letters = flat <= min(cv2.threshold(flat[line], 0, 1, cv2.THRESH_OTSU)[0], WHITE * 255)
    faint = ink & ~opened(ink, stroke) & (flat < (1 - FAINTEST_INK) * 255)
    return ~letters if is_light else letters | faint
