"""Made-up book pages with exact ground truth, for the demo and the tests."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.random import Generator
from PIL import Image, ImageDraw, ImageFont

from ..imaging.pixels import Mask, Pixels
from ..layout import Label, Layout, Region
from . import textures

WORDS = """the of and to in that with for his their which from this river town harvest letter winter market bridge
garden merchant journey council church library window morning evening mountain village paper printer history
written carried brought opened found known little great old good many other after before between among""".split()
TABLE_COLUMNS = 5
PAPER = np.array((232, 214, 176), np.float32)
BED = np.array((38, 36, 34), np.float32)


@dataclass(frozen=True)
class SyntheticPage:
    pixels: Pixels  # RGB
    ink: Mask
    layout: Layout
    text: str  # in reading order


def synthesize(
    seed: int = 0, width: int = 1200, height: int = 1700, columns: int = 2, degradation: float = 1, table: bool = False
) -> SyntheticPage:
    """A page with a headpiece, a heading, columns and a page number, on a scanner bed; clean at `degradation` 0.

    With `table`, one of figures stands below the columns.
    """
    rng = np.random.default_rng(seed)
    front, reverse = _Printer(rng, width, height), _Printer(rng, width, height)
    front.print_page(columns, table)
    reverse.print_page(columns, table=False)
    cover, shape = np.asarray(front.image, np.float32) / 255, (height, width)
    light = textures.blur(1 - 0.8 * cover, 0.6)
    degraded = (light + textures.fade(rng, light, cover)) / 2 * textures.fibres(rng, shape, 0.015)
    behind = np.roll(np.asarray(reverse.image, np.float32) / 255, height // 150, 0)
    degraded *= textures.bleed_through(rng, behind, 0.22)
    water = textures.clouds(rng, shape, height / 3) + 0.15 * textures.clouds(rng, shape, height / 20) - 0.5
    degraded *= 1 - 0.4 * textures.ramp(4 * water) - 0.1 * np.exp(-12 * np.abs(water))
    light = light + degradation * (degraded - light) + 0.008 * rng.standard_normal(shape, np.float32)
    left, top, right, bottom = (
        round(share * side) for share, side in zip((0.04, 0.03, 0.96, 0.97), (width, height) * 2, strict=True)
    )
    colours = np.broadcast_to(BED, (*shape, 3)).copy()
    colours[top:bottom, left:right] = PAPER * light[top:bottom, left:right, None]
    layout = Layout(width, height, Region(Label.BACKGROUND, shapely.box(left, top, right, bottom)), front.regions)
    return SyntheticPage(np.clip(colours, 0, 255).astype(np.uint8), cover > 0.5, layout, " ".join(front.lines))


class _Printer:
    def __init__(self, rng: Generator, width: int, height: int) -> None:
        self.rng, self.width, self.height = rng, width, height
        self.image = Image.new("L", (width, height))
        self.draw = ImageDraw.Draw(self.image)
        self.size = max(height // 56, 20)
        self.regions: list[Region] = []
        self.lines: list[str] = []

    def print_page(self, columns: int, table: bool) -> None:
        left, right, gutter = 0.14 * self.width, 0.86 * self.width, 1.5 * self.size
        self.headpiece(left, 0.09 * self.height, right, 0.17 * self.height)
        top = 0.2 * self.height
        self.block(left, top, right, top + 1, 1.6 * self.size)
        pitch = (right - left + gutter) / columns
        bottom = (0.52 if table else 0.82) * self.height
        for start in left + pitch * np.arange(columns):
            self.block(start, top + 3.2 * self.size, start + pitch - gutter, bottom, self.size)
        if table:
            self.table(left, bottom + 2.5 * self.size, right, 0.84 * self.height)
        self.block(right - 1.2 * self.size, 0.88 * self.height, right, 0.88 * self.height + 1, self.size, "27")

    def block(self, left: float, top: float, right: float, bottom: float, size: float, fixed: str = "") -> None:
        """Justified lines."""
        font = ImageFont.load_default(size)
        baselines = np.arange(top, bottom, 1.25 * size)
        for y in baselines:
            words = [fixed or str(self.rng.choice(WORDS))]
            for candidate in [] if fixed else self.rng.choice(WORDS, 30):
                if font.getlength(" ".join([*words, candidate])) < right - left:
                    words.append(str(candidate))
            lengths = [font.getlength(word) for word in words]
            space = min((right - left - sum(lengths)) / max(len(words) - 1, 1), 0.6 * size)
            for index, word in enumerate(words):
                self.draw.text(
                    (left + sum(lengths[:index]) + index * space, y), word, 255, font, stroke_width=size / 40
                )
            self.lines.append(" ".join(words))
        if len(baselines):
            self.regions.append(
                Region(Label.TEXT, shapely.box(*map(round, (left, top, right, baselines[-1] + 1.25 * size))))
            )

    def table(self, left: float, top: float, right: float, bottom: float) -> None:
        """A row of heads, and then rows of a word and its figures, with rules between the columns."""
        font, count = ImageFont.load_default(self.size), int((bottom - top) / (1.7 * self.size))
        xs, ys = np.linspace(left, right, TABLE_COLUMNS + 1), np.linspace(top, bottom, count + 1)
        for rule in [*((x, top, x, bottom) for x in xs), *((left, y, right, y) for y in (*ys[:2], bottom))]:
            self.draw.line(rule, 255, max(2, self.size // 12))
        for row, y in enumerate((ys[:-1] + ys[1:]) / 2):
            for column, x in enumerate((xs[:-1] + xs[1:]) / 2):
                entry = str(self.rng.integers(10, 10_000) if row and column else self.rng.choice(WORDS[13:]))
                self.draw.text((x, y), entry, 255, font, "mm", stroke_width=self.size / 40)
                self.lines.append(entry)
        self.regions.append(Region(Label.TEXT, shapely.box(*map(round, (left, top, right, bottom)))))

    def headpiece(self, left: float, top: float, right: float, bottom: float) -> None:
        """Scrolls in a frame, like a woodcut."""
        left, top, right, bottom = map(round, (left, top, right, bottom))
        field = textures.clouds(self.rng, (bottom - top, (right - left) // 2), self.size)
        scrolls = np.sin(7 * np.hstack([field, field[:, ::-1]])) > 0
        self.image.paste(Image.fromarray(scrolls), (left, top))
        self.draw.rectangle((left, top, right, bottom), outline=255, width=max(2, self.size // 8))
        self.regions.append(Region(Label.DECORATION, shapely.box(left, top, right, bottom)))
