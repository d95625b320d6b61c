"""Drawn pages of modern print, which owe nothing to the generator that the segmenter learns from.

Each function returns a `DrawnPage` with its lines in reading order. A page with a table also has `cells`.
"""

import numpy as np
from drawn_layouts import INK, DrawnPage, installed_font, words_of
from PIL import Image, ImageDraw, ImageFont
from shapely import box

from ocrd_saebin.training.synthetic import WORDS

DOTTED_LETTERS = {  # Five columns of seven dots each, of which the lowest bit is the top one.
    "A": "7e1111117e", "D": "7f4141221c", "E": "7f49494941", "H": "7f0808087f", "I": "00417f4100", "L": "7f40404040",
    "M": "7f020c027f", "N": "7f0408107f", "O": "3e4141413e", "R": "7f09192946", "S": "4649494931", "T": "01017f0101",
    "U": "3f4040403f", " ": "0000000000",
}  # fmt: skip
DOTTED_WORDS = "THE AND TOTAL ITEM ORDER SUM NORTH SOUTH RATE AMOUNT DUE LIST SOLD MONTH".split()


class DrawnTable(DrawnPage):
    """`cells` has (row, column, row span, column span) for each cell with writing, and the numbers of its lines."""

    def __init__(self, *size):
        super().__init__(*size)
        self.cells = {}

    def cell(self, place, x, y, texts, anchor="lm", size=20):
        first = len(self.lines)
        for number, text in enumerate(texts):
            self.put(x, y + 1.2 * size * number, text, size, anchor)
        self.cells[(*place, 1, 1)[:4]] = list(range(first, len(self.lines)))

    def rule(self, left, right, y):
        self.draw.line((left, y, right, y), INK, 2)


def phrase(page, width, size=20):
    font, words = ImageFont.load_default(size), []
    for word in page.rng.choice(WORDS, 20).tolist():
        words += [word] if font.getlength(" ".join([*words, word])) < width else []
    return " ".join(words)


def aligned_spaces(space=0.6):
    """A paragraph and a directory of 20 entries, whose spaces of so many ems stand one below the other."""
    page, font = DrawnPage(900, 900).write(80, 70, 820, 4), ImageFont.load_default(22)
    for row in range(20):
        texts = ["Miller,", "John,", f"No. {21 + row},", "Water Lane.", phrase(page, 240, 22)]
        starts = 80 + np.cumsum([0, *(font.getlength(text) + 22 * space for text in texts[:-1])])
        page.line(*((x, 205 + 29 * row, text) for x, text in zip(starts, texts, strict=True)), font=font)
    return page


def dot_matrix(pitch=4, radius=1.5):
    """Ten lines of capitals from 5 × 7 dots, which are `pitch` pixels apart."""
    page = DrawnPage(220 * pitch, 160 * pitch)
    for top in pitch * (16 + 13 * np.arange(10)):
        text = " ".join(page.rng.choice(DOTTED_WORDS, 12))[:30].rpartition(" ")[0]
        columns = np.frombuffer(bytes.fromhex("00".join(DOTTED_LETTERS[letter] for letter in text)), np.uint8)
        dots = np.argwhere(np.unpackbits(columns[:, None], axis=1, bitorder="little")) * pitch + (20 * pitch, top)
        cover = ImageDraw.Draw(mask := Image.new("L", page.image.size))
        for x, y in dots:
            cover.ellipse((x - radius, y - radius, x + radius, y + radius), 255)
        page.image.paste(INK, mask=mask)
        page.lines.append(box(*mask.getbbox()))
        page.owners[np.asarray(mask) > 0] = len(page.lines)
    return page


def comb_form():
    """Seven labels, each above a row of boxes with its answer. The last boxes stay empty."""
    page, font = DrawnPage(900, 900), ImageFont.load_default(26)
    for row, top in enumerate(range(70, 800, 108)):
        page.put(80, top, phrase(page, 260).capitalize(), 20)
        for left in range(80, 800, 36):
            page.draw.rectangle((left, top + 32, left + 36, top + 76), outline=INK, width=1)
        answer = str(page.rng.integers(10**9, 10**12)) if row % 2 else " ".join(page.rng.choice(DOTTED_WORDS, 2))
        letters = ((98 + 36 * place, top + 54, sign) for place, sign in enumerate(answer) if sign != " ")
        page.line(*letters, font=font, ink=(30, 40, 130), anchor="mm")
    return page


def spanning_heads():
    """A table of 12 rows and 7 columns without upright rules. Two heads span three columns each."""
    page, ends = DrawnTable(1000, 620), range(370, 930, 110)
    page.cell((0, 0, 2, 1), 80, 120, ["Harbour"])
    for column, x, title in ((1, 450, "Vessels that arrived"), (4, 780, "Vessels that departed")):
        page.cell((0, column, 1, 3), x, 100, [title], "mm")
        page.rule(x - 150, x + 145, 119)
    for column, x in enumerate(ends, 1):
        page.cell((1, column), x, 138, [str(1921 + (column - 1) % 3)], "rm")
    for row, y in enumerate(range(180, 520, 34), 2):
        page.cell((row, 0), 80, y, [phrase(page, 170).capitalize()])
        for column, x in enumerate(ends, 1):
            page.cell((row, column), x, y, [f"{page.rng.integers(1000, 60_000):,}"], "rm")
    for y in (80, 158, 510):
        page.rule(70, 930, y)
    return page


def wrapped_cells():
    """A table of 9 rows and 4 columns without upright rules, whose second and third columns wrap side by side."""
    page, y = DrawnTable(1000, 950), 140
    for column, (x, head) in enumerate(((80, "Parish"), (250, "Condition"), (560, "Proposal"), (860, "Cost"))):
        page.cell((0, column), x, 100, [head])
    for row, counts in enumerate([(2, 1), (3, 3), (1, 2), (2, 2), (1, 1), (3, 2), (2, 3), (2, 1)], 1):
        page.cell((row, 0), 80, y + 6, [phrase(page, 130).capitalize()])
        for column, x, count in zip((1, 2), (250, 560), counts, strict=True):
            page.cell((row, column), x, y + 6, [phrase(page, width) for width in [270] * (count - 1) + [200]])
        page.cell((row, 3), 920, y + 6, [f"{page.rng.uniform(100, 999):.2f}"], "rm")
        y += 24 * max(counts) + 16
    for height in (80, 122, y - 10):
        page.rule(70, 930, height)
    return page


def dense_figures(ruled=False):
    """A table of 21 rows and 12 columns, whose digits are closer to those below than to those beside them."""
    page = DrawnTable(800, 560)
    for row, y in enumerate(range(70, 490, 20)):
        for column, x in enumerate(range(100, 760, 55)):
            value = page.rng.uniform(0, 9.4)
            text = ("{:.0f}", "{:.1f}", "-{:.0f}", "7{:.1f}")[column % 4].format(value) if column else str(row + 1)
            page.cell((row, column), x, y, [text], "rm", 18)
    for x in range(108, 710, 55) if ruled else ():
        page.draw.line((x, 58, x, 482), INK, 1)
    return page


def right_to_left_columns(font="NotoSerifHebrew-Regular.ttf", letters="אבגדהוזחטיכלמנסעפצקרשת"):
    """Two justified columns of 20 lines each, of which the right one comes first."""
    page, style = DrawnPage(900, 850), {"font": installed_font(font, 22), "words": words_of(letters), "leading": 1.55}
    return page.write(470, 80, 830, 20, **style).write(70, 80, 430, 20, **style)


def spaced_title():
    """A title whose letters are two ems apart, above a paragraph."""
    letters = ((140 + 85 * place, 80, sign) for place, sign in enumerate("HARBOURS"))
    return DrawnPage(900, 700).line(*letters, font=ImageFont.load_default(32)).write(80, 180, 820, 14)


class DrawnFigures(DrawnPage):
    """`figures` has the box of each picture or formula. Their writing is not among the `lines`."""

    def __init__(self, *size):
        super().__init__(*size)
        self.figures = []

    def label(self, x, y, text, size=22, anchor="mm"):
        self.draw.text((x, y), text, INK, ImageFont.load_default(size), anchor, stroke_width=0.2)

    def paragraph(self, top, count):
        return self.write(80, top, 820, count - 1).put(80, top + 28.6 * (count - 1), phrase(self, 400, 22) + ".")


def formulas():
    """Three paragraphs, each followed by a numbered formula with two fractions."""
    page = DrawnFigures(900, 900)
    for number, top in enumerate(range(70, 800, 250), 1):
        page.paragraph(top, 5)
        y = top + 195
        for x, above, below in ((330, "dy", "dx"), (450, f"{number + 1}a + b", "c - 1")):
            page.label(x, y - 16, above), page.label(x, y + 15, below)
            page.draw.line((x - 7 * len(above), y, x + 7 * len(above), y), INK, 1)
        page.label(372, y, "="), page.label(545, y, "+ 4z"), page.label(820, y, f"({number})", anchor="rm")
        page.figures.append(box(318, y - 24, 818, y + 23))
    return page


def _with_figure(bounds):
    page = DrawnFigures(900, 1100).paragraph(70, 6)
    page.figures.append(box(*bounds))
    return page.put(450, 745, f"Figure 3. {phrase(page, 480, 19).capitalize()}.", 19, "mm").paragraph(800, 8)


def photograph():
    """A grey picture of clouds and dark patches with its caption, between two paragraphs."""
    page = _with_figure((150, 280, 750, 715))
    coarse, fine = (
        np.asarray(Image.fromarray(page.rng.random(size, np.float32)).resize((600, 435), Image.Resampling.BICUBIC))
        for size in ((5, 7), (50, 70))
    )
    page.image.paste(Image.fromarray(np.where(coarse < 0.35, 35, 170 * coarse + 40 * fine)).convert("L"), (150, 280))
    return page


def chart():
    """A line chart with a grid, figures on its axes and a legend, and its caption, between two paragraphs."""
    page = _with_figure((160, 282, 745, 712))
    page.draw.rectangle((200, 290, 730, 680), outline=INK, width=2)
    for step in range(6):
        x, y = 200 + 106 * step, 680 - 78 * step
        page.draw.line((200, y, 730, y), (170, 165, 150)), page.draw.line((x, 290, x, 680), (170, 165, 150))
        page.label(190, y, str(50 * step), 17, "rm"), page.label(x, 700, str(1900 + 10 * step), 17)
    for row, (name, colour) in enumerate({"imports": (170, 40, 30), "exports": (30, 60, 150)}.items()):
        ys = 660 - np.cumsum(page.rng.uniform(-8, 30 - 8 * row, 24))
        page.draw.line(list(zip(np.linspace(200, 730, 24), ys, strict=True)), colour, 3)
        page.draw.line((220, 315 + 26 * row, 255, 315 + 26 * row), colour, 3)
        page.label(265, 315 + 26 * row, name, 18, "lm")
    return page
