"""python -m typeset.grafts OUTPUT BOOK...: real pages of those books, with more of the smallest writing on them.

A page has one number, if any, and few have a correction, so training would hardly meet them. Here the lone marks of all
books are set around the text, bare or between ornaments, and a page's own words between its lines.
An unfinished OUTPUT is begun again.
"""

import sys
from dataclasses import dataclass, field, replace
from itertools import islice, pairwise
from pathlib import Path

import cv2
import numpy as np
import shapely
from numpy.random import Generator
from shapely import LineString

from ocrd_saebin.formats.groundtruth import LabelledPage, find_pages, read_layout
from ocrd_saebin.layout import Label, Layout, Line, Region
from ocrd_saebin.segmentation.regions.patches import rasterize
from ocrd_saebin.training.textures import blur, log_uniform

from .books import is_paper, read_page, seed_of, shuffled, writable
from .cuttings import MARKS, Cutting, Source, is_level, text_lines
from .ornaments import spray
from .scanning import save
from .sheet import Box, Sheet

HOSTS, DONORS = 2, 4  # pages of each book
MOST_MARKS, TRIES = 10, 150  # on a page
FLANKED, BRACKETED, PALED = 0.55, 0.15, 0.25  # probabilities for a mark
CORRECTED = 0.2  # the share of the lines of a page in handwriting
HANDS = "handwriting", "arabic"  # the folders of such books
BARE = 0.35  # of the darkness of a page's ink; a mark goes only where nothing is darker
# In line heights:
ROOM, FURTHEST = 0.15, 5  # around a graft's ink, and from the text to a mark
APART = 0.8  # further at its sides, or it would pass for a word of the line there
THICKEST_DASH = 0.3  # which is no decoration
LEAST_PITCH = 0.85  # of lines that have room for a correction


@dataclass
class Stock:
    marks: list[Cutting] = field(default_factory=list)
    ornaments: list[Cutting] = field(default_factory=list)

    def take_from(self, rng: Generator, pages: list[LabelledPage]) -> None:
        for page in islice(filter(_has_marks, shuffled(pages, rng)), DONORS):
            source = Source(*read_page(page))
            self.marks += source.marks()
            self.ornaments += source.ornaments(rng)


class Host:
    """A page that takes grafts."""

    def __init__(self, rng: Generator, page: LabelledPage) -> None:
        self.rng, (self.pixels, layout) = rng, read_page(page)
        self.source, self.regions = Source(self.pixels, layout), list(layout.regions)
        self.lines, self.added = text_lines(layout), np.zeros_like(self.source.darkness)
        self.strength = float(np.percentile(self.source.darkness, 99))
        self.is_bare = is_paper(self.source.paper) & (blur(self.source.darkness, 1) < BARE * self.strength)
        if layout.border:  # beyond which a scanner's bed can be as bright as paper
            self.is_bare &= rasterize([layout.border.polygon], self.is_bare.shape)

    @property
    def result(self) -> tuple[np.ndarray, Layout]:
        return np.uint8(self.pixels * (1 - self.added[..., None])), replace(self.source.layout, regions=self.regions)

    def add_marks(self, stock: Stock) -> None:
        rng, height = self.rng, self.source.line_height
        text = shapely.union_all([line.polygon.envelope for line in self.lines]).convex_hull
        left = MOST_MARKS
        for _ in range(TRIES):
            around = text.buffer(height * log_uniform(rng, 0.4, FURTHEST)).exterior
            place = around.interpolate(rng.random(), normalized=True)
            mark = stock.marks[rng.integers(len(stock.marks))].for_lines_of(height * log_uniform(rng, 0.7, 1.3))
            mark = _bracketed(rng, mark) if rng.random() < BRACKETED else mark
            if not (left := left - self._add_mark(mark, place.x, place.y, stock)):
                break

    def add_corrections(self) -> None:
        """Each comes before its line in the region, as it is read; so none stands above the first line."""
        for number, region in enumerate(self.regions):
            if region.label == Label.TEXT and region.lines:
                lines = [region.lines[0]]
                for upper, lower in pairwise(region.lines):
                    correction = self.rng.random() < CORRECTED and self._correction(upper, lower)
                    lines += [correction, lower] if correction else [lower]
                self.regions[number] = replace(region, lines=tuple(lines))

    def _correction(self, upper: Line, lower: Line) -> Line | None:
        rng, height = self.rng, self.source.line_height
        donor = self.lines[rng.integers(len(self.lines))]
        is_writable = upper.baseline and lower.baseline and is_level(lower) and is_level(donor)
        if not (is_writable and (word := self.source.word(rng, donor))):
            return None
        below = lower.baseline.interpolate(rng.uniform(0.05, 0.9), normalized=True)
        above = upper.baseline.interpolate(upper.baseline.project(below))
        if not LEAST_PITCH * height < (pitch := below.y - above.y) < 2 * height or abs(above.x - below.x) > height:
            return None
        word = word.for_lines_of(height * rng.uniform(0.5, 0.8))
        return self._write(word, below.x, below.y - min(pitch * rng.uniform(0.42, 0.55), 0.8 * height) - word.baseline)

    def _add_mark(self, mark: Cutting, x: float, y: float, stock: Stock) -> bool:
        """Whether there was room for it."""
        rng, unit, (height, width) = self.rng, mark.line_height, mark.darkness.shape
        flank = _flank(rng, unit, stock) if rng.random() < FLANKED else np.zeros((0, 0))
        gap = unit * log_uniform(rng, 0.15, 1.2) if flank.size else 0
        reach = gap + flank.shape[1] + APART * unit
        if not self._is_free(Box(x - reach, y, x + width + reach, y + height).inset(-2 * ROOM * unit)):
            return False
        depth = self.strength * rng.uniform(*(0.3, 0.6) if rng.random() < PALED else (0.8, 1.1))
        line = self._write(replace(mark, darkness=mark.darkness * (depth / mark.darkness.max())), x, y)
        self.regions.append(Region(Label.TEXT, line.polygon, type=mark.type, lines=(line,)))
        for left, side in ((x - gap - flank.shape[1], 1), (x + width + gap, -1)) if flank.size else ():
            box = self._press(depth * flank[:, ::side], left, y + (height - len(flank)) / 2)
            if box.height > THICKEST_DASH * unit:
                self.regions.append(Region(Label.DECORATION, box.polygon))
        return True

    def _is_free(self, box: Box) -> bool:
        left, top, right, bottom = map(int, box)
        if min(left, top) < 0 or right > self.added.shape[1] or bottom > len(self.added):
            return False
        taken = [*self.source.layout.separators, *(region.outline for region in self.regions)]
        return self.is_bare[top:bottom, left:right].all() and not shapely.intersects(box.polygon, taken).any()

    def _write(self, cutting: Cutting, x: float, y: float) -> Line:
        box = self._press(cutting.darkness, x, y)
        baseline = LineString([(box.left, box.top + cutting.baseline), (box.right, box.top + cutting.baseline)])
        return Line(box.inset(-ROOM * cutting.line_height).polygon, baseline)

    def _press(self, darkness: np.ndarray, x: float, y: float) -> Box:
        left, top = max(round(x), 0), max(round(y), 0)
        place = self.added[top : top + len(darkness), left : left + darkness.shape[1]]
        np.maximum(place, darkness[: len(place), : place.shape[1]].clip(0, 1), out=place)
        self.is_bare[top : top + len(place), left : left + place.shape[1]] = False
        return Box(left, top, left + darkness.shape[1], top + len(darkness))


def _flank(rng: Generator, line_height: float, stock: Stock) -> np.ndarray:
    """A dash, a spray or a real ornament."""
    length = line_height * log_uniform(rng, 0.6, 2)
    dash = np.ones((_pen(rng, line_height), int(length)))
    flower = np.rot90(spray(rng, line_height * rng.uniform(0.6, 1.1), length))
    piece = stock.ornaments[rng.integers(len(stock.ornaments))].for_lines_of(line_height).darkness
    return _printed([dash, dash, flower, piece, piece][rng.integers(5)])


def _bracketed(rng: Generator, mark: Cutting) -> Cutting:
    (height, width), pen = mark.darkness.shape, _pen(rng, mark.line_height)
    space = mark.line_height * log_uniform(rng, 0.3, 0.9)
    sheet = Sheet(width + 2 * space, max(height, mark.line_height * rng.uniform(0.7, 1)))
    arc = np.linspace(-1, 1, 9)
    sheet.stroke(np.column_stack([pen + mark.line_height / 6 * arc**2, (arc + 1) / 2 * len(sheet.ink)]), pen)
    sheet.ink = np.uint8(255 * _printed(np.maximum(sheet.ink, sheet.ink[:, ::-1])))
    sheet.press(np.uint8(255 * mark.darkness / mark.darkness.max()), space + 1, (len(sheet.ink) - height) / 2)
    return replace(mark, darkness=np.float32(sheet.ink / 255))


def _pen(rng: Generator, line_height: float) -> int:
    return max(round(line_height * rng.uniform(0.03, 0.09)), 1)


def _printed(ink: np.ndarray) -> np.ndarray:
    """With soft edges, as a darkness from 0 to 1."""
    soft = cv2.GaussianBlur(np.pad(np.float32(ink), 1), (0, 0), 0.6)
    return soft / max(soft.max(), 1e-3)


def _has_marks(page: LabelledPage) -> bool:
    return any(region.type in MARKS and region.lines for region in read_layout(page.truth).regions)


def _has_lines(page: LabelledPage) -> bool:
    return bool(text_lines(read_layout(page.truth, Label.TEXT)))


def main(output: Path, *books: Path) -> None:
    if (finished := output / "finished").exists():  # which spares cutting the stock
        return
    stock, pages = Stock(), {book: find_pages([book], "segment") for book in books}
    for book in books:
        stock.take_from(np.random.default_rng(seed_of(book)), pages[book])
    for book in books:
        seed = [*seed_of(book), HOSTS]  # another draw than that of the leaves
        for number, page in enumerate(islice(filter(_has_lines, writable(pages[book], seed)), HOSTS)):
            host = Host(np.random.default_rng([number, *seed]), page)
            if book.parent.name in HANDS:
                host.add_corrections()
            host.add_marks(stock)
            save(*host.result, output / f"grafts-{book.name}" / f"{number}.xml")
    finished.touch()


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
