"""The running text of an article. Each function sets from the top of a box, and returns the y at which to go on."""

from collections.abc import Sequence
from dataclasses import replace

from numpy.random import Generator

from ..textures import pick
from .compositor import Align, Compositor
from .maths import Mathematician
from .scripts import Script
from .sheet import Box
from .typefaces import bold, italic
from .words import Face, Vocabulary, Word, stamp

TRUE_SIZE = 0.92  # A `Vocabulary` enlarges book type a little, so words are reduced by this to match the mathematics.
KEYWORDS = "for if while return else end Input: Output: repeat".split()


class Jargon(Vocabulary):
    """Makes up words with some mathematics and citations among them."""

    def __init__(self, rng: Generator, script: Script, maths: float) -> None:
        super().__init__(rng, script, punctuated=0.1)
        self.maths = maths

    def word(self, face: Face) -> Word:
        if (chance := self.rng.random()) < self.maths:
            return Mathematician(self.rng, face.font).inline(face.size)
        if chance > 0.99:
            return stamp(f"[{self.rng.integers(1, 30)}]", Face(face.font, round(face.size)))
        return super().word(replace(face, size=TRUE_SIZE * face.size))


def paragraph(
    compositor: Compositor, box: Box, face: Face, count: int, indent: float = 0, lead: Sequence[Word] = ()
) -> float:
    """Set lines that are filled as evenly as hyphenation allows. The first begins with the words of `lead`."""
    lines, pitch = [], compositor.leading * face.size
    for number in range(count):
        left, words = (box.left, []) if number else (box.left + indent, list(lead))
        is_full = compositor.justified and number < count - 1
        width = (box.right - left) * (1 if number < count - 1 else compositor.rng.uniform(0.15, 1))
        for _ in range(1 + is_full):
            free = width - compositor.width_of(words, face)
            words += compositor.words(face, free) if free > face.size or not words else []
        y, align = box.top + number * pitch + 0.8 * face.size, Align.JUSTIFY if is_full else Align.LEFT
        lines.append(compositor.line(words, left, box.right, y, face.size, align))
    compositor.add("paragraph", lines)
    return box.top + count * pitch


def section(compositor: Compositor, box: Box) -> float:
    """Set a heading, mostly numbered, at the left or centred."""
    rng = compositor.rng
    face = Face(
        pick(rng, [bold, bold, bold, italic])(compositor.body.font), compositor.em * pick(rng, [1, 1, 1.2, 1.4])
    )
    number = pick(rng, [f"{rng.integers(1, 9)}", f"{rng.integers(1, 9)}.{rng.integers(1, 5)}", "III.", "B."])
    words = [compositor.figures(number, face), *compositor.words(face, rng.uniform(0.2, 0.7) * box.width)]
    y, align = box.top + face.size * rng.uniform(1.5, 2.2), pick(rng, [Align.LEFT, Align.LEFT, Align.CENTRE])
    words = words[1:] if rng.random() < 0.25 else words
    compositor.add("heading", [compositor.line(words, box.left, box.right, y, face.size, align)])
    return y + compositor.em * rng.uniform(0.6, 1.2)


def items(compositor: Compositor, box: Box) -> float:
    """Set items or references, whose marks hang out at the left."""
    rng, em = compositor.rng, compositor.em
    form = pick(rng, ["•", "•", "{}.", "({})", "[{}]", "[{}]"])
    face, gap = Face(compositor.body.font, em * (0.85 if "[" in form else 1)), em * rng.uniform(0, 0.6)
    for number in range(1, rng.integers(4, 25 if "[" in form else 7)):
        if (count := min(int(rng.integers(1, 5)), compositor.room(box, face))) < 1:
            break
        mark, item = compositor.figures(form.format(number), face), box._replace(left=box.left + 2 * em)
        box = box.below(paragraph(compositor, item, face, count, -mark.width - 0.35 * em, [mark]) + gap)
    return box.top + em / 2


def algorithm(compositor: Compositor, box: Box) -> float:
    """Set indented steps between rules."""
    rng, em, lines, depth = compositor.rng, compositor.em, [], 0
    ys = [box.top + 1.2 * em * (row + 1) + 0.5 * em * (row > 0) for row in range(rng.integers(5, 11))]
    for y in ys:
        left = box.left + em * depth
        keyword = compositor.figures(pick(rng, KEYWORDS), Face(bold(compositor.body.font), em))
        words = [keyword, *compositor.words(compositor.body, rng.uniform(0.1, 0.6) * (box.right - left))]
        lines.append(compositor.line(words, left, box.right, y, em, Align.LEFT))
        depth = min(max(depth + int(rng.integers(-1, 2)), 0), 3)
    compositor.add("paragraph", lines)
    for y in (box.top, ys[0] + 0.5 * em, ys[-1] + 0.6 * em):
        compositor.sheet.rule(Box(box.left, y, box.right, y))
    return ys[-1] + 2 * em
