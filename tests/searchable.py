"""Drawn pages that know where their words are, and the words that `pdftotext` and MuPDF find in a PDF."""

import math
import shutil
from dataclasses import dataclass

import numpy as np
import pymupdf
import pytest
import shapely
from drawn_pages import scanned
from lxml import etree
from PIL import Image, ImageDraw, ImageFont
from shapely import LineString, affinity, box
from support import run

from ocrd_saebin import Label, Line, Region

DPI, FONT, PITCH = 200, ImageFont.load_default(28), 42
LEFT = [  # without the letter i, whose dot this font all but joins to it
    "the baker opened her gate",
    "and water ran over stones",
    "under a narrow wooden arch",
    "where young boys were at play",
    "before some mother came out",
    "to take them home for bread",
]
RIGHT = [
    "seven boats left our harbour",
    "heavy beams from northern",
    "forests bound for markets of",
    "strange towns beyond these",
    "green slopes that nobody here",
    "had ever seen or even named",
]

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs `make deps-ubuntu`")


@dataclass
class Sheet:
    cover: Image.Image  # white on black
    words: list  # each with its outline, in the order of writing

    @classmethod
    def blank(cls, width=1000, height=560):
        return cls(Image.new("L", (width, height)), [])

    @classmethod
    def two_columns(cls):
        sheet = cls.blank()
        sheet.write(LEFT, 70, 170)
        sheet.write(RIGHT, 560, 170)
        return sheet

    def write(self, texts, x, y, angle=0, **properties):
        """Lines from this start of the first baseline, turned counterclockwise about it; returns their region."""
        side = max(self.cover.size)
        layer = Image.new("L", (2 * side, 2 * side))
        draw, lines = ImageDraw.Draw(layer), []

        def placed(shape):
            return affinity.translate(affinity.rotate(shape, -angle, (0, 0)), x, y)

        for row, text in zip(range(0, side, PITCH), texts, strict=False):
            start = 0
            for word in text.split():
                draw.text((side + start, side + row), word, 255, FONT, "ls", stroke_width=0.4)
                left, top, end, bottom = draw.textbbox((start, row), word, FONT, "ls")
                self.words.append((word, placed(box(left, top, end, bottom))))
                start = end + 12
            lines.append(Line(placed(box(-4, row - 28, end + 4, row + 10)), placed(LineString([(0, row), (end, row)]))))
        self.cover.paste(255, (x - side, y - side), layer.rotate(angle, Image.Resampling.BICUBIC))
        outline = shapely.union_all([line.polygon for line in lines]).convex_hull
        return Region(Label.TEXT, outline, lines=tuple(lines), **properties)

    def rotated(self, angle):
        """Counterclockwise, on a sheet that holds all of it."""
        cover = self.cover.rotate(angle, Image.Resampling.BICUBIC, expand=True)
        middle, shift = np.divide(self.cover.size, 2), np.subtract(cover.size, self.cover.size) / 2
        turned = ((word, affinity.rotate(shape, -angle, tuple(middle))) for word, shape in self.words)
        return Sheet(cover, [(word, affinity.translate(shape, *shift)) for word, shape in turned])

    @property
    def text(self):
        return spelled(self.words)

    @property
    def ink(self):
        return np.asarray(self.cover) > 127

    def scan(self):
        return Image.fromarray(scanned(1 - 0.85 * np.asarray(self.cover) / 255))


def save_pdf(path, *sheets):
    first, *others = (sheet.scan() for sheet in sheets)
    first.save(path, save_all=True, append_images=others, resolution=DPI, quality=90)
    return path


def found_words(pdf):
    """For each page, the words in the order that `pdftotext` gives them, with their boxes in pixels."""
    pages = etree.fromstring(run("pdftotext", "-bbox", pdf, "-").stdout.encode()).iterfind(".//{*}page")
    edges = ("xMin", "yMin", "xMax", "yMax")
    return [
        [(word.text, box(*(float(word.get(edge)) * DPI / 72 for edge in edges))) for word in page] for page in pages
    ]


def unclipped_words(pdf):
    """Returns the first page's words as MuPDF finds them, which, unlike `pdftotext`, leaves out what is clipped."""
    with pymupdf.open(pdf) as document:
        to_pixels = document[0].rotation_matrix * pymupdf.Matrix(DPI / 72, DPI / 72)
        return [(word[4], box(*pymupdf.Rect(word[:4]) * to_pixels)) for word in document[0].get_text("words")]


def spelled(words):
    return [word for word, _ in words]


def assert_in_place(found, words, tolerance=12):
    """The same words, each with its middle where that of its ink is, and of about its size."""
    assert sorted(spelled(found)) == sorted(spelled(words))
    for word, truth in words:
        place = min((place for other, place in found if other == word), key=truth.centroid.distance)
        assert math.dist(place.centroid.coords[0], truth.centroid.coords[0]) < tolerance, word
        assert 0.6 < place.area / truth.envelope.area < 4, word
