"""Typesets made-up pages with their PAGE files: typeset.py FONTS OUTPUT.

They show the segmenter what its real pages hardly do: other scripts, newspapers with lines, footnotes, notes that
touch their column, headings on bands, and desks. FONTS is searched for the font files that `SCRIPTS` names.
"""

import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import cv2
import numpy as np
import shapely
from numpy.random import Generator
from PIL import Image, ImageDraw, ImageFont

from ocrd_saebin.formats.pagewriter import page_file
from ocrd_saebin.layout import Label, Layout, Line, Region
from ocrd_saebin.training.textures import blur, clouds, log_uniform

PAGES = 20  # of each book


@dataclass(frozen=True)
class Script:
    books: int
    letters: str  # the most frequent first
    fonts: str
    backwards: bool = False
    zoom: float = 1  # to make its lines about as high as Latin ones


LATIN_FONTS = """C059-Roman C059-Italic C059-Bold NimbusRoman-Regular NimbusRoman-Italic P052-Roman P052-Italic
Blankenburg_UNZ1A EBGaramond12-Regular EBGaramond12-Italic NimbusSans-Regular NimbusSans-Bold URWBookman-Light
NimbusMonoPS-Regular Z003-MediumItalic"""
ARABIC_FONTS = "Amiri-Regular Amiri-Bold Amiri-Slanted Scheherazade-Regular Scheherazade-Bold NotoNaskhArabic-Regular"
SCRIPTS = {
    "latin": Script(14, "enitrasodhlucmgfwpbkvyz", LATIN_FONTS),
    "arabic": Script(6, "اليمونهربتعفقدكسحأةجصىخشذطضزثغ", ARABIC_FONTS, backwards=True),
    "persian": Script(2, "ایردنهومتبسشکزلگفخعقجپحچ", "NotoNastaliqUrdu-Regular", backwards=True, zoom=0.7),
    "hebrew": Script(1, "יוהאלרבמתשנעםדכחקפסןגצ", "NotoSerifHebrew-Regular NotoRashiHebrew-Regular", backwards=True),
    "greek": Script(1, "αοιετνσυρπκμλωηςάέίόδγχθφ", "NotoSerif-Regular NotoSerif-Italic EBGaramond12-Regular"),
    "cyrillic": Script(1, "оеаинтсрвлкмдпуяыьгзбчйхж", "NotoSerif-Regular NotoSerif-Italic C059-Roman"),
    "devanagari": Script(1, "क र ा त न स म ह के में प ल य वि की द ज ग ब कु", "NotoSerifDevanagari-Regular"),
}


@cache
def font_file(name: str) -> Path:
    return next(Path(sys.argv[1]).rglob(f"{name}.[ot]tf"))


@cache
def stamp(word: str, font: str, size: int) -> tuple[np.ndarray, int]:
    """A word's ink, and how far its top lies below the baseline."""
    face = load_font(font, size)
    left, top, right, bottom = map(int, face.getbbox(word, anchor="ls"))
    image = Image.new("L", (max(right - left, 1), max(bottom - top, 1)))
    ImageDraw.Draw(image).text((-left, -top), word, 255, face, anchor="ls")
    return np.asarray(image), top


@cache
def load_font(font: str, size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_file(font), size)


class Compositor:
    """Sets one page. Places are in pixels, and `em` is the size of the body type."""

    def __init__(self, rng: Generator, script: Script, newspaper: bool) -> None:
        self.rng, self.script, self.newspaper = rng, script, newspaper
        self.em = em = int(rng.integers(18, 25))
        self.font, self.other_font = rng.choice(script.fonts.split(), 2)
        self.leading = rng.uniform(1, 1.25) if newspaper or rng.random() < 0.5 else rng.uniform(1.2, 1.7)
        self.justified, self.indent = rng.random() < 0.75, rng.choice([0, 1, 1, 1.5, 2]) * em
        width = rng.uniform(60, 95) if newspaper else rng.uniform(32, 58)
        self.ink = np.zeros((int(width * em * rng.uniform(1.15, 1.55)), int(width * em)), np.uint8)
        self.regions: list[Region] = []
        self.rules: list[shapely.Polygon] = []
        letters = script.letters.split() if " " in script.letters else list(script.letters)
        odds = 1 / np.arange(3, len(letters) + 3)
        words = ["".join(rng.choice(letters, rng.integers(2, 9), p=odds / odds.sum())) for _ in range(70)]
        stops = ["" if script.backwards else mark for mark in ",."] + [""] * 12  # not all fonts have them
        self.words = [(word.title() if rng.random() < 0.2 else word) + rng.choice(stops) for word in words]

    def line(self, left: float, right: float, y: float, font: str, size: float, fill: float, align: str) -> Line:
        """Words on the baseline `y`, over the share `fill` of the measure; `align` may also be `number`."""
        words = [str(self.rng.integers(1, 400))] if align == "number" else self.rng.choice(self.words, 30)
        font = "C059-Roman" if align == "number" else font
        stamps, space, used = [], 0.3 * size, 0.0
        for word in words:
            ink, top = stamp(str(word), font, round(size * self.script.zoom))
            if not stamps or used + ink.shape[1] <= fill * (right - left):
                stamps.append((ink[:, : int(right - left)], top))
                used += stamps[-1][0].shape[1] + space
        slack = right - left - used + space
        if align == "justify" and len(stamps) > 1:
            space, slack = space + slack / (len(stamps) - 1), 0
        x = left + slack * (0.5 if align in ("centre", "number") else self.script.backwards != (align == "end"))
        boxes = []
        for ink, top in stamps:
            row, column = max(round(y) + top, 0), max(round(x), 0)
            place = self.ink[row : row + len(ink), column : column + ink.shape[1]]
            np.maximum(place, ink[: len(place), : place.shape[1]], out=place)
            boxes.append((column, row, column + ink.shape[1], row + len(ink)))
            x += ink.shape[1] + space
        start, top, end, bottom = *np.min(boxes, axis=0)[:2], *np.max(boxes, axis=0)[2:]
        outline = shapely.box(start - 1, min(top, y - 0.7 * size) - 1, end + 1, max(bottom, y + 0.2 * size) + 1)
        return Line(outline, shapely.LineString([(start, y), (end, y)]))

    def add(self, kind: str, lines: list[Line]) -> None:
        outline = shapely.box(*shapely.total_bounds([line.polygon for line in lines]))
        self.regions.append(Region(Label.TEXT, outline, type=kind, lines=tuple(lines)))

    def block(self, kind: str, left: float, right: float, top: float, count: int, font: str, size: float) -> float:
        """A paragraph, note or heading of `count` lines; returns where it ends."""
        lines = []
        for number in range(count):
            indent = self.indent * (number == 0 and kind != "heading" and kind != "marginalia")
            span = (left, right - indent) if self.script.backwards else (left + indent, right)
            full = number < count - 1 and kind != "heading"
            justify = full and self.justified and kind != "marginalia"
            align = "centre" if kind == "heading" else "justify" if justify else "start"
            fill = self.rng.uniform(0.9, 1) if full else self.rng.uniform(0.25, 1)
            lines.append(self.line(*span, top + (number * self.leading + 0.8) * size, font, size, fill, align))
        self.add(kind, lines)
        return top + count * self.leading * size

    def rule(self, left: float, top: float, right: float, bottom: float) -> None:
        pen = int(self.rng.integers(1, 4))
        cv2.line(self.ink, (int(left), int(top)), (int(right), int(bottom)), (int(self.rng.integers(150, 256)),), pen)
        self.rules.append(shapely.box(left - pen, top - pen, right + pen, bottom + pen))

    def heading(self, left: float, right: float, top: float, largest: float) -> float:
        size, banded = self.em * log_uniform(self.rng, 1.1, largest), self.rng.random() < 0.12
        room = size * (0.6 if banded else self.rng.uniform(0, 0.5))
        bottom = self.block("heading", left, right, top + 1.5 * room, self.rng.choice([1, 1, 2]), self.other_font, size)
        if banded:
            band = self.ink[int(top + 0.7 * room) : int(bottom + 0.7 * room), int(left) - 3 : int(right) + 3]
            band[:] = (255 - band) * self.rng.uniform(0.7, 1)
        return bottom + 1.5 * room

    def column(self, left: float, right: float, top: float, bottom: float) -> None:
        rng, spacing = self.rng, self.em * self.rng.uniform(0.5, 1) * (not self.indent)
        while (room := int((bottom - top) / self.leading / self.em)) > 0:
            if room > 9 and rng.random() < 0.22:
                if self.newspaper and rng.random() < 0.6:
                    inset = rng.choice([0, 0.35]) * (right - left)
                    self.rule(left + inset, top + 0.4 * self.em, right - inset, top + 0.4 * self.em)
                    top += 0.9 * self.em
                top = self.heading(left, right, top, 2)
            else:
                count = min(room, int(log_uniform(rng, 2, 35)))
                top = self.block("paragraph", left, right, top, count, self.font, self.em) + spacing

    def columns(self, left: float, right: float, top: float, bottom: float, count: int) -> None:
        ruled = self.rng.random() < (0.75 if self.newspaper else 0.3)
        gutter = self.em * (self.rng.uniform(0.5, 1.3) if ruled else self.rng.uniform(0.7, 2))
        pitch = (right - left + gutter) / count
        for number, start in enumerate(left + pitch * np.arange(count)):
            self.column(start, start + pitch - gutter, top, bottom)
            if ruled and number:
                self.rule(start - gutter / 2, top, start - gutter / 2, bottom)

    def notes(self, left: float, right: float, top: float, bottom: float) -> None:
        font, size = self.rng.choice([self.font, self.other_font]), self.em * self.rng.uniform(0.6, 0.9)
        while (top := top + self.em * self.rng.uniform(1.5, 12)) < bottom - 8 * self.em:
            top = self.block("marginalia", left, right, top, int(log_uniform(self.rng, 1, 9)), font, size)

    def head(self, left: float, right: float, top: float) -> float:
        """A running title and a page number."""
        rng, em = self.rng, self.em
        if titled := rng.random() < 0.7:
            size = em * rng.uniform(0.8, 1.25)
            self.add("header", [self.line(left + 3 * em, right - 3 * em, top, self.other_font, size, 0.7, "centre")])
        x = rng.choice([left, right - 2 * em, *([] if titled else [(left + right) / 2 - em])])
        self.add("page-number", [self.line(x, x + 2 * em, top, self.font, em, 1, "number")])
        if rng.random() < 0.35:
            self.rule(left, top + 0.6 * em, right, top + 0.6 * em)
        return top + em * rng.uniform(0.9, 1.8)

    def foot(self, left: float, right: float, top: float, bottom: float) -> None:
        """Footnotes, as many as begin above `bottom`."""
        if self.rng.random() < 0.6:
            self.rule(
                left, top + 0.5 * self.em, left + self.rng.choice([0.25, 1]) * (right - left), top + 0.5 * self.em
            )
        top, size = top + self.em, self.em * self.rng.uniform(0.68, 0.86)
        while (room := int((bottom - top) / self.leading / size)) > 0:
            top = self.block("footnote", left, right, top, min(room, self.rng.integers(1, 6)), self.font, size)

    def set_page(self) -> None:
        rng, em, (height, width) = self.rng, self.em, self.ink.shape
        margins = rng.uniform(0.03, 0.07 if self.newspaper else 0.17, 4)
        left, right, top, bottom = np.array([margins[0], 1 - margins[1], margins[2], 1 - margins[3]]) * np.repeat(
            [width, height], 2
        )
        if not self.newspaper and rng.random() < 0.45:
            measure, gap = em * rng.uniform(4, 7), em * log_uniform(rng, 0.15, 1.2)
            if rng.random() < 0.55:
                self.notes(right - measure, right, top + em, bottom)
                right -= measure + gap
            else:
                self.notes(left, left + measure, top + em, bottom)
                left += measure + gap
        if rng.random() < 0.7:
            top = self.head(left, right, top + em)
        if rng.random() < (0.6 if self.newspaper else 0.2):
            top = self.heading(left, right, top, 5 if self.newspaper else 3)
        if not self.newspaper and rng.random() < 0.35:
            self.foot(left, right, end := bottom - em * rng.uniform(2.5, 11), bottom)
            bottom = end
        count = int((right - left) / em / rng.uniform(14, 22)) if self.newspaper or rng.random() < 0.4 else 1
        self.columns(left, right, top, bottom, max(count, 1))


def scanned(rng: Generator, ink: np.ndarray) -> np.ndarray:
    """The ink, unsteady and spread or starved, on tinted paper."""
    rows, columns = np.indices(ink.shape, np.float32)
    tremble = float(rng.choice([0.2, 0.4, 1.0]))
    across, down = (tremble * clouds(rng, ink.shape, rng.uniform(7, 20)) for _ in range(2))
    cover = cv2.remap(ink * np.float32(1 / 255), columns + across, rows + down, cv2.INTER_LINEAR)
    grain = clouds(rng, ink.shape, 2)
    cover = np.clip(blur(cover, rng.uniform(0.3, 0.8)) * (rng.uniform(1, 1.9) + rng.uniform(0, 0.25) * grain), 0, 1)
    light = (1 - rng.uniform(0.65, 0.95) * cover) * (1 + rng.uniform(0, 0.025) * (grain + clouds(rng, ink.shape, 150)))
    paper = rng.uniform(195, 255) * (1 - rng.uniform(0, 1) * np.array([0, 0.08, 0.26]))
    return cv2.merge([cv2.convertScaleAbs(light, alpha=tone) for tone in paper])


def make_page(rng: Generator, script: Script, newspaper: bool) -> tuple[np.ndarray, Layout]:
    compositor = Compositor(rng, script, newspaper)
    compositor.set_page()
    height, width = compositor.ink.shape
    sheet = Region(Label.BACKGROUND, shapely.box(0, 0, width, height))
    layout = Layout(width, height, sheet, compositor.regions, compositor.rules)
    pixels = scanned(rng, compositor.ink)
    if rng.random() < 0.6:
        return pixels, layout
    left, top, right, bottom = rng.integers(5, width // rng.choice([5, 20]), 4).tolist()
    shape = top + height + bottom, left + width + right
    streaks = clouds(rng, shape, *rng.permutation([log_uniform(rng, 3, 25), log_uniform(rng, 5, 300)]))
    tones = rng.uniform(20, 210) * (1 - rng.uniform(0, 1) * np.array([0, 0.3, 0.6]))
    light = 1 + rng.uniform(0, 0.3) * streaks
    desk = cv2.merge([cv2.convertScaleAbs(light, alpha=tone) for tone in tones])
    desk[top : top + height, left : left + width] = pixels
    return desk, layout.moved(lambda points: points + np.array([left, top]), *shape[::-1])


def main(output: Path) -> None:
    books = [(name, number) for name, script in SCRIPTS.items() for number in range(script.books)]
    for seed, (name, number) in enumerate(books):
        folder = output / f"typeset-{name}-{number}"
        folder.mkdir(parents=True, exist_ok=True)
        for page in range(PAGES):
            pixels, layout = make_page(np.random.default_rng([seed, page]), SCRIPTS[name], newspaper=page % 6 == 5)
            Image.fromarray(pixels).save(folder / f"{page}.jpg", quality=85)
            (folder / f"{page}.xml").write_bytes(page_file(f"{page}.jpg", layout))
            stamp.cache_clear()


if __name__ == "__main__":
    main(Path(sys.argv[2]))
