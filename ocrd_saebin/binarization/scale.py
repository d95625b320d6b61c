"""The size at which a page is binarized. It follows the stated resolution, as far as the strokes' width agrees."""

import numpy as np
from PIL import Image

from ..imaging.pixels import Pixels, scaled, to_grey
from ..networks.inputs import WEAKEST_INK, measure_paper

WORKING_DPI = 300
NATIVE_DPI = (200, 450)  # Scans in this range are not resampled.
THIN, THICK = 4, 8  # Resampling makes strokes no thinner and no thicker than so many pixels.
TOO_THIN, TOO_THICK = 3.1, 9.5  # A page of unknown resolution is resampled if its strokes are outside this range.
SMALL_PAGE = 3e6  # A page of unknown resolution is enlarged only if it has fewer pixels than this.
LARGEST_ENLARGED = 40e6  # No page is enlarged to more pixels than this.


def at_working_scale(pixels: Pixels, dpi: float | None) -> Pixels:
    if dpi and NATIVE_DPI[0] <= dpi <= NATIVE_DPI[1]:
        return pixels
    grey = to_grey(pixels)
    factor = min(_factor(stroke_width(grey), dpi, grey.size), max(1, (LARGEST_ENLARGED / grey.size) ** 0.5))
    if factor == 1:
        return pixels
    return np.asarray(Image.fromarray(pixels).resize(scaled(grey.shape, factor)[::-1], Image.Resampling.LANCZOS))


def _factor(width: float | None, dpi: float | None, area: int) -> float:
    """Return the zoom for a page of this area and resolution, whose strokes have this width."""
    if width is None:
        return min(WORKING_DPI / (dpi or WORKING_DPI), 1)
    if dpi:
        return min(max(WORKING_DPI / dpi, min(1, THIN / width)), max(1, THICK / width))
    if width > TOO_THICK:
        return max(THICK / width, 0.5)
    return 1.5 if width < TOO_THIN and area < SMALL_PAGE else 1


def stroke_width(grey: Pixels) -> float | None:
    """Return the typical length of a dark run along the rows and columns, or None if there is too little ink."""
    paper, exposure = measure_paper(grey)
    runs = []
    for lines, beneath in ((grey[::7], paper[::7]), (grey.T[::7], paper.T[::7])):
        dark = lines < beneath * np.float32(1 - exposure.ink_strength / 2)
        edges = np.flatnonzero(np.diff(np.pad(dark, ((0, 0), (1, 1))).ravel()))
        runs.append(edges[1::2] - edges[::2])
    lengths = np.sort(np.concatenate(runs))
    lengths = lengths[lengths > 1]
    if len(lengths) < 100 or exposure.ink_strength <= WEAKEST_INK:
        return None
    return float(lengths[len(lengths) // 4 : len(lengths) * 3 // 4].mean())
