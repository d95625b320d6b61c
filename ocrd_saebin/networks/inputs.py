"""From a page's pixels to a network's input channels. Model files name these, so their results must not change."""

from dataclasses import dataclass

import cv2
import numpy as np

from ..imaging.masks import square
from ..imaging.paper import estimate_paper
from ..imaging.pixels import Floats, Mask, Pixels, resize, to_grey, to_rgb
from .hue import HUE_SCALE, hue_against_paper

CELL = 6  # The paper is estimated on squares with sides of this many pixels.
CLOSING = 9  # What is narrower than so many cells, and darker than its surroundings, is not paper.
BROADEST = 41  # The strokes of the largest type are narrower than so many cells.
RIM = 2  # So many cells along the edge are ignored, or the black line that cropping leaves would be the darkest ink.
WEAKEST_INK = 0.15  # The ink strength is at least this, or the grain of blank paper would be amplified into ink.
GREYS = np.arange(256, dtype=np.float32)
BYTE_KINDS = ("darkness", "darkness+hue")  # These inputs can be made from a few bytes a pixel.
EVERYTHING = (slice(None), slice(None))

Window = tuple[slice, slice]


@dataclass(frozen=True)
class Exposure:
    """What a whole page tells each of its tiles."""

    paper_level: float  # The grey value of the paper that carries the ink.
    ink_strength: float  # The share of the paper's light that the darkest ink takes away.


def measure_paper(grey: Pixels, known_ink: Mask | None = None) -> tuple[Pixels, Exposure]:
    """Return the page as it would look without ink, and its exposure.

    A training window is too small to show that a broad stroke is a letter, so it says so by `known_ink`.
    """
    height, width = grey.shape
    rows, columns = -(-height // CELL), -(-width // CELL)
    whole_cells = cv2.copyMakeBorder(grey, 0, -height % CELL, 0, -width % CELL, cv2.BORDER_REPLICATE)
    half = resize(whole_cells, rows * CELL // 2, columns * CELL // 2)
    darkest = cv2.erode(half, square(3))[1::3, 1::3]
    # Continued outwards, a dark band along the image's edge is broad however narrow it shows.
    continued = np.pad(resize(half, rows, columns), CLOSING, mode="edge")
    cells = estimate_paper(continued, CLOSING)[CLOSING:-CLOSING, CLOSING:-CLOSING]
    exposure = _exposure(cells, darkest)
    broad = _broad_ink(cells, exposure) if known_ink is None else resize(known_ink * np.uint8(255), rows, columns) > 127
    if broad.any():
        level = exposure.paper_level if known_ink is None else cells.max()
        broad = cv2.dilate((broad & (cells < 0.7 * level)).view(np.uint8), square(5))
        cells = np.maximum(cells, broad * np.uint8(level))
        exposure = _exposure(cells, darkest)
    return resize(cv2.blur(cells, (3, 3)), rows * CELL, columns * CELL)[:height, :width], exposure


def _exposure(cells: Pixels, darkest: Pixels) -> Exposure:
    inner = tuple(slice(RIM, -RIM) if length > 4 * RIM else slice(None) for length in cells.shape)
    beside_ink = cv2.erode(cells, square(3))[inner]  # The step to a scanner bed must not count as ink.
    depth = cv2.subtract(beside_ink, darkest[inner])
    level = max(float(np.median(beside_ink[depth >= np.percentile(depth, 95)])), 8.0)
    strength = float(np.percentile(depth / np.maximum(beside_ink, np.float32(level / 2)), 99.5))
    return Exposure(level, max(strength, WEAKEST_INK))


def _broad_ink(cells: Pixels, exposure: Exposure) -> Mask:
    """Return the strokes too broad for the closing. They are as dark as ink, and unlike a bed lie within paper."""
    dark = (cells < exposure.paper_level * (1 - max(0.5, 0.85 * exposure.ink_strength))).view(np.uint8)
    patches = cv2.connectedComponents(dark)[1]
    no_letter = cv2.erode(dark, square(BROADEST)) > 0
    no_letter[[0, -1]] = no_letter[:, [0, -1]] = True
    return ~np.isin(patches, np.r_[0, patches[no_letter]])


class PageInput:
    """A page prepared once, from which windows of height × width × channels are cut as they are needed.

    `grey` and `rgb` are the papers' inputs: pixels from 0 (white) to 1 (black). `darkness` does not depend on the
    colour of the paper or the light: darkness against the paper nearby, the same over the page's ink strength,
    and darkness against the whole page's paper over the ink strength. `hue` is the channel of `hue.py`. It is taken
    from `colours`, the page at any size, if `pixels` are grey already. A `+` joins the channels of two kinds.
    """

    def __init__(
        self,
        kind: str,
        pixels: Pixels,
        exposure: Exposure | None = None,
        known_ink: Mask | None = None,
        colours: Pixels | None = None,
    ) -> None:
        self.kind = kind
        self.pixels = pixels if "rgb" in kind else to_grey(pixels)
        if "darkness" in kind:
            self.paper, measured = measure_paper(to_grey(self.pixels), known_ink)
            self.exposure = exposure or measured
        if "hue" in kind:
            self._hue = hue_against_paper(pixels if colours is None else colours, pixels.shape)

    def __getitem__(self, window: Window) -> Floats:
        parts = [self._channels(kind, window) for kind in self.kind.split("+")]
        return parts[0] if len(parts) == 1 else np.concatenate(parts, axis=2)

    def _channels(self, kind: str, window: Window) -> Floats:
        if kind == "darkness":
            return self._darkness(*self.grey_and_paper(window))
        if kind == "hue":
            return self.hue(window)[..., None] * np.float32(HUE_SCALE)
        pixels = (to_rgb if kind == "rgb" else to_grey)(_cut(self.pixels, window))
        return np.atleast_3d(cv2.LUT(pixels, 1 - GREYS / 255))

    def grey_and_paper(self, window: Window) -> tuple[Pixels, Pixels]:
        return to_grey(_cut(self.pixels, window)), _cut(self.paper, window)

    def hue(self, window: Window) -> Pixels:
        return _cut(self._hue, window)

    def darkness_table(self) -> Floats:
        """Return the channels of darkness for all grey values, as paper × pixel × channels."""
        papers, greys = np.indices((256, 256), np.uint8)
        return self._darkness(greys, papers)

    def _darkness(self, pixels: Pixels, paper: Pixels) -> Floats:
        """Return the three channels of darkness, for grey pixels on such paper under this page's exposure."""
        level, strength = self.exposure.paper_level, self.exposure.ink_strength
        local: np.ndarray = cv2.subtract(paper, pixels, dtype=cv2.CV_32F)
        local *= cv2.LUT(paper, 1 / np.maximum(GREYS, level / 4))
        overall = cv2.LUT(pixels, np.clip((level - GREYS) / (level * strength), -1.5, 3))
        return cv2.merge([local, np.clip(local * (1 / strength), -1.5, 3), overall])


def _cut(pixels: Pixels, window: Window) -> Pixels:
    """Return the window's pixels. Where it reaches past the page's end, the last ones are repeated."""
    below, beside = (max(0, (span.stop or 0) - size) for span, size in zip(window, pixels.shape, strict=False))
    return cv2.copyMakeBorder(pixels[window], 0, below, 0, beside, cv2.BORDER_REPLICATE)


def whole_page(kind: str, pixels: Pixels) -> Floats:
    """Return a segmenter's input, as height × width × channels."""
    return cv2.merge(overview_channels(pixels)) if kind == "overview" else PageInput(kind, pixels)[EVERYTHING]


def rough_paper_level(samples: Pixels) -> float:
    """Return the grey value of the paper among these samples of a page. It is never too small to divide by."""
    return max(float(np.percentile(samples, 80)), 16.0)


def overview_channels(pixels: Pixels) -> list[Floats]:
    """Return the brightness against the paper, two colour differences, and the fine dark detail."""
    grey = to_grey(pixels)
    level = rough_paper_level(grey[::4, ::4])
    paper = estimate_paper(grey, 7)
    detail = np.sqrt(cv2.subtract(paper, grey) / np.maximum(paper, np.float32(level / 2)))  # The root lifts faint ink.
    red, green, blue = (plane * np.float32(1 / level) for plane in cv2.split(to_rgb(pixels)))
    return [np.minimum(grey * np.float32(2 / level), 4) - 2, 4 * (red - green), 4 * (green - blue), 3 * detail]
