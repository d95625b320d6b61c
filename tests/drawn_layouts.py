"""Drawn pages that know which line each bit of their ink belongs to."""

import unicodedata

import cv2
import numpy as np
import pytest
import shapely
from PIL import Image, ImageDraw, ImageFilter, ImageFont
from shapely import box

from ocrd_saebin.segmentation.regions.patches import rasterize
from ocrd_saebin.training.synthetic import WORDS

PAPER, INK = (233, 221, 190), (40, 34, 30)


def installed_font(name, size):
    try:
        return ImageFont.truetype(name, size)
    except OSError:
        pytest.skip(f"needs the font {name} of `make deps-ubuntu`")


def letters_from(code_point):
    signs = map(chr, range(code_point, code_point + 80))
    return [sign for sign in signs if unicodedata.category(sign) in ("Lo", "Ll")]


def words_of(letters, marks=("",)):
    rng = np.random.default_rng(0)
    lengths = rng.integers(2, 7, 80)
    return ["".join(rng.choice(list(letters)) + rng.choice(list(marks)) for _ in range(count)) for count in lengths]


class DrawnPage:
    """Paper to write on. `lines` has the box of each line, and `owners` its number from 1 on its ink."""

    def __init__(self, width=900, height=1250, seed=0):
        self.image, self.owners = Image.new("RGB", (width, height), PAPER), np.zeros((height, width), np.uint16)
        self.draw, self.rng, self.lines = ImageDraw.Draw(self.image), np.random.default_rng(seed), []

    def line(self, *pieces, font, ink=INK, anchor="la"):
        """One line of pieces (x, y, text)."""
        cover = ImageDraw.Draw(mask := Image.new("L", self.image.size))
        for x, y, text in pieces:
            for _ in range(2):  # for weight, since each Pillow draws a thin `stroke_width` in its own way
                cover.text((x, y), text, 255, font, anchor)
        self.image.paste(ink, mask=mask)
        boxes = [box(*cover.textbbox((x, y), text, font, anchor)) for x, y, text in pieces]
        self.lines.append(box(*shapely.total_bounds(boxes)))
        self.owners[np.asarray(mask) > 127] = len(self.lines)
        return self

    def put(self, x, y, text, size=22, anchor="la"):
        return self.line((x, y, text), font=ImageFont.load_default(size), anchor=anchor)

    def write(self, left, top, right, count, size=22, ink=INK, justified=True, font=None, words=WORDS, leading=1.3):
        font = font or ImageFont.load_default(size)
        for y in top + leading * font.size * np.arange(count):
            row = []
            for word in self.rng.choice(words, 40).tolist():
                row += [word] if font.getlength(" ".join([*row, word])) < right - left else []
            lengths = [font.getlength(word) for word in row]
            space = (right - left - sum(lengths)) / (len(row) - 1) if justified else 0.3 * font.size
            starts = left + np.cumsum([0, *lengths[:-1]]) + space * np.arange(len(row))
            self.line(*((x, y, word) for x, word in zip(starts, row, strict=True)), font=font, ink=ink)
        return self

    def paste(self, slip, left, top, quarters=0):
        """Another page, rotated counterclockwise. Its lines follow the ones that are there."""
        owners = np.rot90(slip.owners, quarters)
        self.image.paste(slip.image.rotate(90 * quarters, expand=True), (left, top))
        self.owners[top:, left:][: len(owners), : owners.shape[1]] = owners + len(self.lines) * (owners > 0)
        for number in range(len(self.lines) + 1, len(self.lines) + len(slip.lines) + 1):
            x, y, width, height = cv2.boundingRect(np.uint8(self.owners == number))
            self.lines.append(box(x, y, x + width, y + height))
        return self

    def table(self, xs, top, rows, pitch=36, size=22, rules="none"):
        """Entries between the columns' edges `xs`: the first on the left, the others on the right."""
        for y, row in zip(top + pitch * (0.5 + np.arange(len(rows))), rows, strict=True):
            self.put(xs[0] + 14, y, row[0], size, "lm")
            for x, entry in zip(xs[2:], row[1:], strict=True):
                self.put(x - 14, y, entry, size, "rm")
        ys = top + pitch * np.arange(len(rows) + 1)
        for y in {"all": ys, "some": ys[[0, 1, -1]], "none": []}[rules]:
            self.draw.line((xs[0], y, xs[-1], y), INK, 2)
        for x in xs if rules == "all" else ():
            self.draw.line((x, top, x, ys[-1]), INK, 2)
        return self

    def figures(self, rows, columns):
        """For a table: heads, and then rows of a word and its figures."""
        heads, names = (self.rng.choice(WORDS[13:], count).tolist() for count in (columns, rows - 1))
        return [heads, *([name, *map(str, self.rng.integers(100, 99_999, columns - 1))] for name in names)]

    def staff(self, left, top, right, scale=1):
        """Draws five lines with notes on them, which are 48 pixels high at a scale of 1."""
        for y in top + scale * np.arange(0, 49, 12):
            self.draw.line((left, y, right, y), INK, round(scale))
        for x in np.arange(left + 30 * scale, right - 10 * scale, 48 * scale):
            y = top + 6 * scale * self.rng.integers(2, 9)
            self.draw.ellipse((x - 8 * scale, y - 5 * scale, x + 8 * scale, y + 5 * scale), INK)
            self.draw.line((x + 7 * scale, y, x + 7 * scale, y - 36 * scale), INK, round(2 * scale))
        return self

    def hatch(self, left, top, right, bottom):
        """An engraving of swelling lines."""
        rows, columns = np.indices((bottom - top, right - left))
        tone = 0.6 * np.sin(columns / 70) * np.cos(rows / 90)
        strokes = np.sin(1.4 * rows + 9 * np.sin(columns / 45)) + tone > 0
        self.image.paste(INK, (left, top), Image.fromarray(strokes))
        self.draw.rectangle((left, top, right, bottom), outline=INK, width=2)
        return self

    def tint(self, left, top, right, bottom, period, coverage, dotted=True):
        """A halftone screen, or level lines, over that share of the paper."""
        rows, columns = np.indices((3 * (bottom - top), 3 * (right - left))) * 2 * np.pi / (3 * period)
        waves = np.cos((columns + rows) / 2**0.5) + np.cos((columns - rows) / 2**0.5) if dotted else np.cos(rows)
        inked = Image.fromarray(waves > np.quantile(waves, 1 - coverage)).convert("L")
        self.image.paste(INK, (left, top), inked.reduce(3))
        return self

    def scan(self):
        return self.image.filter(ImageFilter.GaussianBlur(0.5))

    def shares(self, layout):
        """Found lines × drawn lines: how much of each one's ink they hold."""

        def ink(mask):
            return np.bincount(self.owners[mask], minlength=len(self.lines) + 1)[1:]

        held = [ink(rasterize([line.polygon], self.owners.shape)) for line in lines_of(layout)]
        return np.reshape(held, (-1, len(self.lines))) / ink(self.owners > 0)

    def assert_whole(self, layout, least=0.9):
        """One found line for each drawn one, in order, which holds that share of its ink and little of another's."""
        shares = self.shares(layout)
        assert shares.argmax(axis=1).tolist() == list(range(len(self.lines)))
        assert shares.diagonal().min() >= least and (shares - np.diag(shares.diagonal())).max() < 0.25


def lines_of(layout):
    return [line for region in layout.regions for line in region.lines]
