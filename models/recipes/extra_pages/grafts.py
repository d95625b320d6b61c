"""Real pages with more of the smallest writing on them.

A page has one number, if any, and few have a correction, so training would hardly meet them. Here the lone marks of all
books are set around the text, bare or between ornaments, and a page's own words between its lines.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, pairwise
from pathlib import Path

import numpy as np
import shapely
from numpy.random import Generator

from ocrd_saebin.layout import Label, Layout, Line, Region
from ocrd_saebin.runtime.files import write_atomically
from ocrd_saebin.segmentation.regions.patches import rasterize
from ocrd_saebin.training.synthetic.ornaments import dash_or_spray, flank
from ocrd_saebin.training.synthetic.scripts import PILLOWS_FONT
from ocrd_saebin.training.synthetic.sheet import Box, Sheet
from ocrd_saebin.training.synthetic.words import Face, stamp
from ocrd_saebin.training.textures import blur, log_uniform, pick

from .books import RealPage, rng_of, save, shuffled_pages
from .cuttings import MARKS, Cutting, Source, is_level

HOSTS = 2  # This many pages of each book get grafts.
DONORS = 4  # Marks and ornaments are cut from this many pages of each book.
MOST_MARKS = 10  # A page gets at most this many marks.
HANDWRITTEN = "handwriting", "arabic"  # Only the books in these folders get corrections.


def write_grafts(output: Path, books: Sequence[Path]) -> None:
    if (finished := output / "finished").exists():
        return
    marks, ornaments = [], []
    for book in books:
        for source in map(Source, islice(shuffled_pages(book, rng := rng_of(book, "donors"), MARKS), DONORS)):
            marks += source.marks()
            ornaments += source.ornaments(rng)
    for book in books:
        rng = rng_of(book, "hosts")
        for number, page in enumerate(islice((page for page in shuffled_pages(book, rng) if page.lines), HOSTS)):
            host = Host(rng, page)
            if book.parent.name in HANDWRITTEN:
                host.add_corrections()
            host.add_marks(marks, ornaments)
            save(*host.result(), output / f"grafts-{book.name}" / f"{number}.xml")
    write_atomically(finished, b"")


class Host:
    """A real page, and on its `sheet` the grafts."""

    def __init__(self, rng: Generator, page: RealPage) -> None:
        self.rng, self.page, self.source = rng, page, Source(page)
        self.sheet = Sheet(page.layout.width, page.layout.height)
        self.sheet.regions = list(page.layout.regions)
        self.is_bare = page.is_paper & (blur(page.darkness, 1) < 0.35 * page.ink_strength)
        if page.layout.border:  # Beyond it, a scanner's bed can be as bright as paper.
            self.is_bare &= rasterize([page.layout.border.polygon], self.is_bare.shape)

    def result(self) -> tuple[np.ndarray, Layout]:
        light = 1 - blur(self.sheet.ink / np.float32(255), 0.5)
        return np.uint8(self.page.pixels * light[..., None]), replace(self.page.layout, regions=self.sheet.regions)

    def add_marks(self, marks: list[Cutting], ornaments: list[Cutting]) -> None:
        """Try places around the text, up to five line heights from it."""
        rng, height, wanted = self.rng, self.source.line_height, MOST_MARKS
        text = shapely.union_all([line.polygon.envelope for line in self.page.lines]).convex_hull
        for _ in range(150):
            place = text.buffer(height * log_uniform(rng, 0.4, 5)).exterior.interpolate(rng.random(), normalized=True)
            mark = pick(rng, marks).for_lines_of(em := height * log_uniform(rng, 0.7, 1.3))
            beside = pick(rng, ornaments).for_lines_of(em).ink if rng.random() < 0.4 else dash_or_spray(rng, em)
            wanted -= self._add_mark(_bracketed(rng, mark) if rng.random() < 0.15 else mark, beside, place.x, place.y)
            if not wanted:
                break

    def add_corrections(self) -> None:
        """Write a word above a fifth of the lines. In its region it comes before that line, as it is read."""
        for number, region in enumerate(self.sheet.regions):
            if region.label == Label.TEXT and region.lines:
                lines = [region.lines[0]]
                for upper, lower in pairwise(region.lines):
                    correction = self.rng.random() < 0.2 and self._correction(upper, lower)
                    lines += [correction, lower] if correction else [lower]
                self.sheet.regions[number] = replace(region, lines=tuple(lines))

    def _correction(self, upper: Line, lower: Line) -> Line | None:
        """Write a word between the two lines, and return its line, or None if there is no room."""
        rng, height, donor = self.rng, self.source.line_height, pick(self.rng, self.page.lines)
        is_writable = upper.baseline and lower.baseline and is_level(lower) and is_level(donor)
        if not (is_writable and (word := self.source.word(rng, donor))):
            return None
        below = lower.baseline.interpolate(rng.uniform(0.05, 0.9), normalized=True)
        above = upper.baseline.interpolate(upper.baseline.project(below))
        if not 0.85 * height < (pitch := below.y - above.y) < 2 * height or abs(above.x - below.x) > height:
            return None
        word = word.for_lines_of(height * rng.uniform(0.5, 0.8))
        return self._write(word, below.x, below.y - min(pitch * rng.uniform(0.42, 0.55), 0.8 * height) - word.baseline)

    def _add_mark(self, mark: Cutting, beside: np.ndarray, x: float, y: float) -> bool:
        """Write the mark, perhaps with that ink on both sides, and return whether there was room."""
        rng, em, (height, width) = self.rng, mark.line_height, mark.ink.shape
        box, flanked, gap = Box(x, y, x + width, y + height), rng.random() < 0.55, em * log_uniform(rng, 0.15, 1.2)
        reach = flanked * (gap + beside.shape[1]) + 0.8 * em  # Any nearer, it would pass for a word of a line.
        if not self._is_free(box._replace(left=x - reach, right=box.right + reach).inset(-0.3 * em)):
            return False
        depth = min(self.page.ink_strength * rng.uniform(*(0.3, 0.6) if rng.random() < 0.25 else (0.8, 1.1)), 1)
        line = self._write(replace(mark, ink=_as_dark(mark.ink, depth)), x, y)
        self.sheet.regions.append(Region(Label.TEXT, line.polygon, type=mark.type, lines=(line,)))
        if flanked:
            flank(self.sheet, box, _as_dark(beside, depth), gap, em)
        return True

    def _is_free(self, box: Box) -> bool:
        left, top, right, bottom = map(int, box)
        if not self.sheet.box.polygon.contains(box.polygon) or self.sheet.area(box).any():
            return False
        taken = [*self.page.layout.separators, *(region.outline for region in self.sheet.regions)]
        return self.is_bare[top:bottom, left:right].all() and not shapely.intersects(box.polygon, taken).any()

    def _write(self, cutting: Cutting, x: float, y: float) -> Line:
        box = self.sheet.press(cutting.ink, x, y)
        baseline = shapely.LineString([(end, box.top + cutting.baseline) for end in (box.left, box.right)])
        return Line(box.inset(-0.15 * cutting.line_height).polygon, baseline)


def _bracketed(rng: Generator, mark: Cutting) -> Cutting:
    bracket = stamp("(", Face(PILLOWS_FONT, mark.line_height * rng.uniform(0.7, 1))).ink
    (height, width), space = mark.ink.shape, bracket.shape[1] + mark.line_height * log_uniform(rng, 0.1, 0.7)
    sheet = Sheet(width + 2 * space, max(height, len(bracket)))
    sheet.press(bracket, 0, (len(sheet.ink) - len(bracket)) / 2)
    sheet.press(np.fliplr(sheet.ink), 0, 0)
    sheet.press(_as_dark(mark.ink, 1), space, (len(sheet.ink) - height) / 2)
    return replace(mark, ink=sheet.ink)


def _as_dark(ink: np.ndarray, depth: float) -> np.ndarray:
    """Return the ink scaled so that its darkest pixel has this share of full black."""
    return np.uint8(ink * (255 * depth / max(int(ink.max()), 1)))
