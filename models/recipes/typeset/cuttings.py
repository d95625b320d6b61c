"""Ink that is cut from real pages: lone marks, words, and pieces of ornaments."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import cv2
import numpy as np
import shapely
from numpy.random import Generator
from shapely import Polygon

from ocrd_saebin.imaging.masks import grown
from ocrd_saebin.imaging.paper import darkness_against, estimate_paper
from ocrd_saebin.imaging.pixels import resize, scaled, to_grey
from ocrd_saebin.layout import Label, Layout, Line
from ocrd_saebin.segmentation.regions.patches import rasterize
from ocrd_saebin.training.layout.curves import Conventions

from .books import BROADEST_STROKE

MARKS = "page-number", "signature-mark"
FAINTEST, FEWEST_PIXELS = 0.15, 12  # the darkness of a cutting's ink, and how much of it there must be
MOST_CUT = 0.1  # the share of a mark's ink that may lie on its outline; more belongs to something else
LEVEL = 0.1  # the slope up to which a line runs across the page
# In line heights:
LONGEST_MARK, MARK_HEIGHTS = 3, (0.25, 1.6)
WORD_LENGTHS = 0.8, 4


@dataclass(frozen=True)
class Cutting:
    darkness: np.ndarray  # within the bounds of its ink
    line_height: float  # of the page that it comes from
    type: str | None = None

    @property
    def baseline(self) -> float:
        return float(np.percentile(np.nonzero(self.darkness > self.darkness.max() / 2)[0], 90)) + 1

    def for_lines_of(self, height: float) -> "Cutting":
        shape = scaled(self.darkness.shape, height / self.line_height)
        return replace(self, darkness=resize(self.darkness, *shape), line_height=height)


class Source:
    """A page with lines, to cut from."""

    def __init__(self, pixels: np.ndarray, layout: Layout) -> None:
        grey = to_grey(pixels)
        self.layout, self.paper = layout, estimate_paper(grey, BROADEST_STROKE)
        self.darkness = darkness_against(grey, self.paper).astype(np.float32)
        self.line_height = Conventions.of(text_lines(layout), layout.orientation).height

    def marks(self) -> Iterator[Cutting]:
        lowest, highest = np.multiply(MARK_HEIGHTS, self.line_height)
        for region in (region for region in self.layout.regions if region.type in MARKS):
            for line in filter(is_level, region.lines):
                if mark := self._cut(line.polygon, MOST_CUT):
                    height, width = mark.darkness.shape
                    if lowest < height < highest and width < LONGEST_MARK * self.line_height:
                        yield replace(mark, type=region.type)

    def word(self, rng: Generator, line: Line) -> Cutting | None:
        """A stretch of the line, from and to where it has little ink."""
        left, top, right, bottom = np.maximum(line.polygon.bounds, 0).astype(int)
        profile = cv2.blur(self.darkness[top:bottom, left:right].sum(axis=0), (1, 3)).ravel()
        slack, length = int(self.line_height / 2) + 1, int(self.line_height * rng.uniform(*WORD_LENGTHS))
        if len(profile) <= length + slack:
            return None
        start = rng.integers(len(profile) - length - slack)
        first, last = (left + x + profile[x : x + slack].argmin() for x in (start, start + length))
        return self._cut(shapely.box(first, top, last, bottom).intersection(line.polygon.buffer(0)).convex_hull)

    def ornaments(self, rng: Generator) -> Iterator[Cutting]:
        """An oval of about a line's height from each picture that is no drop capital."""
        for region in self.layout.regions:
            if region.label == Label.DECORATION and not region.is_read and region.polygon:
                left, top, right, bottom = region.polygon.bounds
                x = left + (right - left) * rng.uniform(0.08, 0.2)  # the middle of a headpiece may hold a letter
                disc = shapely.Point(x, (top + bottom) / 2).buffer(self.line_height * rng.uniform(0.35, 0.7))
                if piece := self._cut(shapely.affinity.scale(disc, rng.uniform(1, 1.8), 1)):
                    yield piece

    def _cut(self, outline: Polygon, most_cut: float = 1) -> Cutting | None:
        if not isinstance(outline, Polygon) or not (inside := rasterize([outline], self.darkness.shape)).any():
            return None
        left, top, width, height = cv2.boundingRect(inside.view(np.uint8))
        box = np.s_[max(top - 2, 0) : top + height + 2, max(left - 2, 0) : left + width + 2]
        darkness, inside = self.darkness[box], grown(inside[box], 3)
        grain, peak = np.percentile(darkness[inside], [30, 99])
        ink = inside & (darkness > (grain + peak) / 2)
        if peak - grain < FAINTEST or ink.sum() < FEWEST_PIXELS or grown(~inside, 3)[ink].mean() > most_cut:
            return None
        left, top, width, height = cv2.boundingRect((near_ink := grown(ink, 3)).view(np.uint8))
        darkness = (np.maximum(darkness - grain, 0) * near_ink).astype(np.float32)
        return Cutting(darkness[top : top + height, left : left + width], self.line_height)


def text_lines(layout: Layout) -> list[Line]:
    return [line for region in layout.regions if region.label == Label.TEXT for line in region.lines]


def is_level(line: Line) -> bool:
    """One without a baseline is taken to be."""
    if not line.baseline:
        return True
    across, down = np.subtract(line.baseline.coords[-1], line.baseline.coords[0])
    return bool(abs(down) < LEVEL * abs(across))
