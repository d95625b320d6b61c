"""Made-up mathematics. Matplotlib's mathtext sets small terms, which are cached and joined into larger ones."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import cv2
import numpy as np
from numpy.random import Generator

from ...layout import FORMULA, Label, Region
from ..textures import log_uniform, pick
from .compositor import Compositor
from .sheet import Box, Sheet
from .typefaces import COMPUTER_MODERN
from .words import Word

EM = 32  # Everything is set at this many pixels to the em, and reduced at the end.
AXIS = 8  # Bars of fractions and the middles of brackets lie this many pixels above the baseline.
TERMS = 400  # There are this many different terms in each font.
GREEK = "alpha beta gamma delta epsilon theta lambda mu nu xi pi rho sigma tau phi psi omega Delta Omega Phi".split()
LETTERS = [*"abcdfghkmnpqrstuvxxyzABCDEFGHLMNPRSTUVW", *(rf"\{name} " for name in GREEK)]
INDICES = [*"iijkntm00112", "ij", "i+1", "n-1", r"\mu\nu", r"\alpha", r"\mathrm{max}", r"\mathrm{eff}", "i,j"]
POWERS = [*"2222nT*3", "-1", r"\prime", r"\dagger", "(k)", "1/2", r"-i\omega t"]
STYLES = "mathbf mathbf mathcal hat bar tilde vec dot".split()
FUNCTIONS = r"\log \exp \sin \cos \ln \max \min \mathrm{Tr} \det \partial \nabla d".split()
RELATIONS = [*"========<>", r"\leq", r"\leq", r"\geq", r"\approx", r"\equiv", r"\sim", r"\in", r"\rightarrow"]
OPERATORS = [*"++++----", r"\times", r"\cdot", r"\otimes"]
LARGE_OPERATORS = [
    *(rf"\sum_{{{low}}}^{{{high}}}" for low in ("i=1", "k=0", "n=1") for high in ("N", "n", r"\infty")),
    *r"\sum_j \sum_{x\in{S}} \prod_{i=1}^{n} \int \int \int_0^\infty \int_{-\infty}^{t} \int_\Omega \int_0^1".split(),
    r"\lim_{n\to\infty}",
]


class Mathematician:
    """Makes up expressions in the font that goes with a text. `tall` is the share of fractions, sums and the like."""

    def __init__(self, rng: Generator, font: str) -> None:
        self.rng, self.fontset, self.tall = rng, "cm" if font == COMPUTER_MODERN else "stix", rng.uniform(0, 0.55)

    def inline(self, size: float) -> Word:
        """Return a term or a short relation, as it stands in a line of prose of this size."""
        parts = [self._term(), self._sign(RELATIONS), self._term()]
        return _scaled(_row(parts[: pick(self.rng, [1, 1, 3])]), size / EM)

    def symbol(self, size: float) -> Word:
        return _scaled(self._term(), size / EM)

    def display(self, size: float, width: float, rows: int) -> Word:
        """Return `rows` equations, one below the other, which are at most `width` wide."""
        rng, room = self.rng, width * EM / size
        continued, left, grid = rng.random() < 0.5, self._sum(room * log_uniform(rng, 0.03, 0.3)), []
        for number in range(rows):
            left = left if not number else _space(1) if continued else self._sum(0.15 * room)
            sign = self._sign(RELATIONS + OPERATORS * (continued and number > 0))
            rest = room * rng.uniform(0.25, 1) - left.width - sign.width
            right = self._cases(rest) if rng.random() < 0.06 else self._sum(rest)
            ending = [_space(1.5), self.inline(EM)] if rng.random() < 0.15 else []
            grid.append(
                [left, _row([sign, right, *ending, self._tex(pick(rng, ",.")) if rng.random() < 0.7 else _space(0)])]
            )
        if continued or rng.random() < 0.75:
            whole = _grid(grid, [1, 0], 0.1, rng.uniform(0.3, 0.8))
        else:
            whole = _grid([[_row(row)] for row in grid], [0.5], 0, rng.uniform(0.3, 0.8))
        whole = self._bracketed(whole, "{") if rows > 1 and not continued and rng.random() < 0.15 else whole
        return _scaled(whole, min(size / EM, width / whole.width))

    def _sum(self, width: float, depth: int = 0) -> Word:
        """Return as many parts as fit, and at least one."""
        parts = [self._part(width, depth)]
        while (free := width - sum(part.width for part in parts) - EM) > EM:
            if (part := self._part(free, depth)).width > free:
                break
            parts += [self._sign(OPERATORS) if self.rng.random() < 0.55 else _space(0.05), part]
        return _row(parts)

    def _part(self, width: float, depth: int) -> Word:
        rng = self.rng
        if depth > 1 or width < 2 * EM or rng.random() > self.tall / (1 + depth):
            return self._term()

        def inner() -> Word:
            return self._sum(min(0.7 * width, EM * log_uniform(rng, 1, 12)), depth + 1)

        kinds: list[Callable[[], Word]] = [
            *[lambda: _fraction(inner() if rng.random() < 0.65 else self._tex("1"), inner())] * 7,
            *[lambda: _row([self._tex(pick(rng, LARGE_OPERATORS)), inner()])] * 5,
            *[lambda: self._bracketed(inner(), pick(rng, ["()", "()", "()", "[]", "{}", "||"]))] * 5,
            lambda: _root(inner()),
            self._matrix if not depth else self._term,
        ]
        return pick(rng, kinds)()

    def _matrix(self) -> Word:
        rng, (rows, columns) = self.rng, self.rng.integers([2, 1], 5)
        zeros = pick(rng, [0, 0.5, 0.9])
        entries = [
            self._tex(pick(rng, "0001")) if rng.random() < zeros else self._term() for _ in range(rows * columns)
        ]
        grid = _grid([entries[row::rows] for row in range(rows)], [0.5] * columns, 0.9, 0.4)
        return self._bracketed(grid, pick(rng, ["()", "[]"]))

    def _cases(self, width: float) -> Word:
        conditions = [_row([self._tex(r"\mathrm{if}"), _space(0.3), self.inline(EM)]) for _ in range(2)]
        conditions = [*conditions[: self.rng.integers(1, 3)], self._tex(r"\mathrm{otherwise}")]
        return self._bracketed(_grid([[self._sum(0.4 * width, 1), each] for each in conditions], [0, 0], 1, 0.4), "{")

    def _bracketed(self, inner: Word, brackets: str) -> Word:
        reach = max(-inner.top - AXIS, inner.top + len(inner.ink) + AXIS, EM // 2) + 2
        first, *last = (_bracket(self.fontset, sign, reach) for sign in brackets)
        return _row([first, inner, *last])

    def _term(self) -> Word:
        return self._tex(_term(int(self.rng.integers(TERMS))))

    def _sign(self, signs: list[str]) -> Word:
        return _row([_space(0.12), self._tex(pick(self.rng, signs)), _space(0.12)])

    def _tex(self, tex: str) -> Word:
        return _typeset(tex, self.fontset)


def formula(compositor: Compositor, box: Box, number: str | None, indent: float | None = None) -> float:
    """Set a displayed formula at the top of the box, centred or else indented, and return the y where it ends.

    If the box is too low for it, nothing is set.
    """
    rng, em, sheet = compositor.rng, compositor.em, compositor.sheet
    rows, room = pick(rng, [1] * 12 + [2, 2, 2, 3, 3, 4, 6]), box.width - (indent or 0) - em * (5 if number else 1)
    ink = Mathematician(rng, compositor.body.font).display(em, room, rows).ink
    if len(ink) > box.height:
        return box.top
    left = box.left + (indent or (box.width - ink.shape[1]) / 2)
    boxes = [sheet.press(ink, left, box.top)]
    if number:
        label = compositor.figures(number, compositor.body).ink
        x = box.left if "." in number and not indent and rng.random() < 0.3 else box.right - label.shape[1]
        boxes.append(sheet.press(label, x, box.top + (len(ink) - len(label)) * pick(rng, [0.5, 0.5, 1])))
    bounds = Box(*np.min(boxes, 0)[:2], *np.max(boxes, 0)[2:])
    sheet.regions.append(Region(Label.TEXT, bounds.inset(-2).polygon, type=FORMULA))
    return bounds.bottom


@cache
def _term(number: int) -> str:
    """Return the TeX of a small term, which is always the same for one number."""
    rng = np.random.default_rng(number)

    def symbol(indexed: float) -> str:
        tex = pick(rng, LETTERS)
        tex = rf"\{pick(rng, STYLES)}{{{pick(rng, 'ABFHLPRSX')}}}" if rng.random() < 0.15 else tex
        tex += f"_{{{pick(rng, INDICES)}}}" * (rng.random() < indexed)
        return tex + f"^{{{pick(rng, POWERS)}}}" * (rng.random() < indexed / 2)

    forms = ["{0}"] * 6 + ["{0}{1}", "{3}{0}", "{3}", "{0}({1})", "{0}({1})", "{0}({1},{2})", "({0}-{1})", "{4} {0}"]
    forms += ["|{0}|", r"\|{0}\|^2", r"\langle {0}\rangle", "{0}/{1}", "{4}({1})", "{3}.{3}"]
    return pick(rng, forms).format(symbol(0.6), symbol(0.25), symbol(0.1), rng.integers(1, 10), pick(rng, FUNCTIONS))


@cache
def _parser() -> Any:
    from matplotlib.mathtext import MathTextParser

    return MathTextParser("agg")


@cache
def _typeset(tex: str, fontset: str) -> Word:
    """Return the TeX as a word. It is set behind an "I", which shows where the baseline is."""
    from matplotlib.font_manager import FontProperties

    parsed = _parser().parse(
        rf"$\mathrm{{I}}\qquad{{}}{tex}$", 72, FontProperties(size=EM, math_fontfamily=fontset), antialiased=True
    )
    mark, ink = np.hsplit(np.array(parsed.image), [EM])
    baseline, (left, top, width, height) = sum(cv2.boundingRect(mark)[1::2]), cv2.boundingRect(ink)
    return Word(ink[top : top + height, left : left + width], top - baseline)


@cache
def _bracket(fontset: str, sign: str, reach: int) -> Word:
    """Return a bracket that extends `reach` pixels above and below the axis."""
    ink = _typeset("\\" * (sign in "{}") + sign, fontset).ink
    width = round(ink.shape[1] * min(2 * reach / EM, 3) ** 0.5)
    return Word(cv2.resize(ink, (width, 2 * reach)), -AXIS - reach)


def _space(ems: float) -> Word:
    return Word(np.zeros((1, max(int(ems * EM), 1)), np.uint8), -AXIS)


def _joined(parts: Sequence[tuple[Word, float, float]]) -> Word:
    """Return the words as one. Each comes with the x and y at which its baseline starts."""
    top = min(y + word.top for word, _, y in parts)
    width = max(x + word.width for word, x, _ in parts)
    sheet = Sheet(width, max(y + word.top + len(word.ink) for word, _, y in parts) - top)
    for word, x, y in parts:
        sheet.press(word.ink, x, y + word.top - top)
    return Word(sheet.ink, round(top))


def _row(words: Sequence[Word]) -> Word:
    xs = np.cumsum([0, *(word.width + 3 for word in words)]).tolist()
    return _joined([(word, x, 0) for word, x in zip(words, xs, strict=False)])


def _grid(rows: list[list[Word]], aligns: Sequence[float], across: float, down: float) -> Word:
    """Return the rows centred on the axis. A column's align is 0 for left and 1 for right; the gaps are in ems."""
    widths = np.max([[word.width for word in row] for row in rows], axis=0)
    lefts, parts, bottom = np.cumsum([0, *(widths[:-1] + across * EM)]), [], 0.0
    for row in rows:
        y = bottom + down * EM - min(-0.7 * EM, *(word.top for word in row))
        parts += [(word, lefts[n] + aligns[n] * (widths[n] - word.width), y) for n, word in enumerate(row)]
        bottom = y + max(word.top + len(word.ink) for word in row)
    ink = _joined(parts).ink
    return Word(ink, -AXIS - len(ink) // 2)


def _fraction(upper: Word, lower: Word) -> Word:
    bar = Word(np.full((2, width := max(upper.width, lower.width) + 4), 200, np.uint8), -AXIS)
    above, below = -AXIS - 5 - upper.top - len(upper.ink), -AXIS + 8 - lower.top
    return _joined([(bar, 0, 0), (upper, (width - upper.width) / 2, above), (lower, (width - lower.width) / 2, below)])


def _root(inner: Word) -> Word:
    sign, height = Sheet(inner.width + 26, len(inner.ink) + 10), len(inner.ink) + 9
    sign.stroke([(0, 0.65 * height), (5, 0.55 * height), (12, height), (22, 1), (sign.box.right, 1)])
    return _joined([(Word(sign.ink, inner.top - 7), 0, 0), (inner, 24, 0)])


def _scaled(word: Word, scale: float) -> Word:
    size = max(round(word.width * scale), 1), max(round(len(word.ink) * scale), 1)
    return Word(cv2.resize(word.ink, size, interpolation=cv2.INTER_AREA), round(word.top * scale))
