"""Ink that is cut from real pages: lone marks, words, and pieces of ornaments."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import cv2
import numpy as np
import shapely
from numpy.random import Generator
from shapely import Polygon

from ocrd_saebin.imaging.masks import grown
from ocrd_saebin.imaging.pixels import resize, scaled
from ocrd_saebin.layout import Label, Line
from ocrd_saebin.segmentation.regions.patches import rasterize
from ocrd_saebin.training.layout.curves import Conventions

from .books import RealPage

MARKS = "page-number", "signature-mark"
FAINTEST = 0.15  # Ink that is less dark than this is not cut out.
FEWEST_PIXELS = 12  # A smaller cutting is a speck.


@dataclass(frozen=True)
class Cutting:
    ink: np.ndarray  # The darkness from 0 to 255, within the bounds of the ink.
    line_height: float  # The height of the lines on the page that it comes from.
    type: str | None = None

    @property
    def baseline(self) -> float:
        return float(np.percentile(np.nonzero(self.ink > self.ink.max() / 2)[0], 90)) + 1

    def for_lines_of(self, height: float) -> "Cutting":
        return replace(
            self, ink=resize(self.ink, *scaled(self.ink.shape, height / self.line_height)), line_height=height
        )


class Source:
    """A page with lines, to cut from."""

    def __init__(self, page: RealPage) -> None:
        self.regions, self.darkness = page.layout.regions, page.darkness
        self.line_height = Conventions.of(page.lines, page.layout.orientation).height

    def marks(self) -> Iterator[Cutting]:
        """Yield its page numbers and signature marks, unless their outlines cut through other ink."""
        for region in (region for region in self.regions if region.type in MARKS):
            for line in filter(is_level, region.lines):
                if mark := self._cut(line.polygon, most_on_outline=0.1):
                    height, width = np.divide(mark.ink.shape, self.line_height)
                    if 0.25 < height < 1.6 and width < 3:
                        yield replace(mark, type=region.type)

    def word(self, rng: Generator, line: Line) -> Cutting | None:
        """Return a stretch of the line that begins and ends where it has little ink."""
        left, top, right, bottom = np.maximum(line.polygon.bounds, 0).astype(int)
        profile = cv2.blur(self.darkness[top:bottom, left:right].sum(axis=0), (1, 3)).ravel()
        slack, length = int(self.line_height / 2) + 1, int(self.line_height * rng.uniform(0.8, 4))
        if len(profile) <= length + slack:
            return None
        start = rng.integers(len(profile) - length - slack)
        first, last = (left + x + profile[x : x + slack].argmin() for x in (start, start + length))
        return self._cut(shapely.box(first, top, last, bottom).intersection(line.polygon.buffer(0)).convex_hull)

    def ornaments(self, rng: Generator) -> Iterator[Cutting]:
        """Yield an oval of about a line's height from each picture that is no drop capital."""
        for region in self.regions:
            if region.label == Label.DECORATION and not region.is_read and region.polygon:
                left, top, right, bottom = region.polygon.bounds
                x = left + (right - left) * rng.uniform(0.08, 0.2)  # The middle of a headpiece may hold a letter.
                disc = shapely.Point(x, (top + bottom) / 2).buffer(self.line_height * rng.uniform(0.35, 0.7))
                if piece := self._cut(shapely.affinity.scale(disc, rng.uniform(1, 1.8), 1)):
                    yield piece

    def _cut(self, outline: Polygon, most_on_outline: float = 1) -> Cutting | None:
        """Return the ink inside, or None if there is hardly any, or a larger share of it lies on the outline."""
        if not isinstance(outline, Polygon) or not (inside := rasterize([outline], self.darkness.shape)).any():
            return None
        left, top, width, height = cv2.boundingRect(inside.view(np.uint8))
        box = np.s_[max(top - 2, 0) : top + height + 2, max(left - 2, 0) : left + width + 2]
        darkness, inside = self.darkness[box], grown(inside[box], 3)
        grain, peak = np.percentile(darkness[inside], [30, 99])
        ink = inside & (darkness > (grain + peak) / 2)
        if peak - grain < FAINTEST or ink.sum() < FEWEST_PIXELS or grown(~inside, 3)[ink].mean() > most_on_outline:
            return None
        left, top, width, height = cv2.boundingRect((near_ink := grown(ink, 3)).view(np.uint8))
        cut = np.uint8(255 * np.clip(darkness - grain, 0, 1) * near_ink)
        return Cutting(cut[top : top + height, left : left + width], self.line_height)


def is_level(line: Line) -> bool:
    """Return whether the line runs across the page. One without a baseline is taken to."""
    if not line.baseline:
        return True
    across, down = np.subtract(line.baseline.coords[-1], line.baseline.coords[0])
    return bool(abs(down) < 0.1 * abs(across))
