"""Pages from typewriters and dot-matrix printers, on which every sign has the same width."""

import re
import textwrap

import numpy as np

from ...layout import Line
from ..textures import log_uniform, pick
from .compositor import Compositor
from .printed_tables import printed_table
from .sheet import Box, Sheet
from .words import AS_IT_IS, CAPITALS, TITLED, Face, advance, stamp


def typescript(compositor: Compositor) -> None:
    """Type paragraphs and lists, with up to double line spacing."""
    rng, em = compositor.rng, compositor.em
    compositor.leading = pick(rng, [1, 1, 1.5, 1.5, 2, 2]) * rng.uniform(1, 1.2)
    face = Face(compositor.body.font, em, pick(rng, [0, 0, 0.3]), case=pick(rng, [AS_IT_IS] * 9 + [CAPITALS]))
    _type(compositor, face, _paper(compositor, (34, 54), (1.2, 1.45)), pick(rng, [0, 0.2, 0.5]))


def printout(compositor: Compositor) -> None:
    """Print in separate dots, perhaps on the stripes of listing paper and between its rows of holes."""
    rng, em, dots = compositor.rng, compositor.em, pick(compositor.rng, [9, 10, 10, 11, 12])
    radius, tracking = em / dots * rng.uniform(0.22, 0.58), pick(rng, [0, 0, 1, 1, 2, 3]) / dots
    face = Face(compositor.body.font, em, radius, tracking, dots, pick(rng, [AS_IT_IS, CAPITALS]))
    compositor.leading = rng.uniform(1.05, 1.8)
    widest = min(1700 / em, 60)
    _type(compositor, face, _paper(compositor, (0.65 * widest, widest), (0.7, 1.2)), pick(rng, [0, 0.2]))
    sheet = compositor.sheet
    if rng.random() < 0.4:
        period = 2 * pick(rng, [1, 2, 3]) * compositor.leading * em
        stripes = sheet.area(sheet.box.inset(em * rng.uniform(0, 1.8)))
        is_tinted = (np.arange(len(stripes)) / period + rng.random()) % 1 < 0.5
        stripes[is_tinted] = np.maximum(stripes[is_tinted], rng.integers(15, 50))
    tone = rng.uniform(60, 255)
    for y in np.arange(em, sheet.box.bottom, em * rng.uniform(2, 3)) if rng.random() < 0.35 else ():
        for x in (0.9 * em, sheet.box.right - 0.9 * em):
            sheet.stroke([(x, y), (x, y)], round(0.8 * em), tone)


def _paper(compositor: Compositor, ems: tuple[float, float], shapes: tuple[float, float]) -> Box:
    """Give the compositor a sheet whose width in ems and whose shape lie in these ranges. Return its type area."""
    rng, em = compositor.rng, compositor.em
    compositor.sheet = sheet = Sheet(width := em * rng.uniform(*ems), width * rng.uniform(*shapes))
    box = Box(*(sheet.box + em * rng.uniform(2, 5, 4) * (1, 1, -1, -1)))
    return box.above(box.top + min(rng.uniform(0.6, 2), 1) * box.height)


def _type(compositor: Compositor, face: Face, box: Box, unevenness: float) -> None:
    """Fill the box with headings, paragraphs, lists and now and then a table."""
    rng, pitch, width = compositor.rng, compositor.leading * face.size, int(box.width / advance("m", face))
    indent, stop = " " * pick(rng, [0, 0, 3, 5, 8]), pick(rng, [". ", ".  ", ".  "])
    justified, blank = rng.random() < 0.2, pitch * pick(rng, [not indent, 1])
    if rng.random() < 0.5:
        number = pick(rng, ["- {} -", "{}", "-{}-", "{}."]).format(rng.integers(1, 200))
        text = pick(rng, [number.center, number.rjust])(width)
        compositor.add("page-number", [_line(compositor, face, text, box.left, box.top, unevenness)])
        box = box.below(box.top + face.size)
    while (room := int(box.height / pitch)) > 0:
        type_, count, draw = "paragraph", min(room, int(log_uniform(rng, 2, 18))), rng.random()
        if draw < 0.06 and box.height > 10 * face.size and not face.dots:
            end = printed_table(compositor, box.below(box.top + face.size).above(box.top + 10 * face.size))
            box = box.below(end + face.size)
            continue
        if draw < 0.2:
            type_, texts = "heading", [_heading(compositor, face, width)]
        elif draw < 0.4:
            texts = _list(compositor, face, width, count)
        else:
            sentences = stop.join(
                _phrase(compositor, face, int(rng.integers(3, 16))) for _ in range(count * width // 20)
            )
            texts = textwrap.wrap(sentences, width, initial_indent=indent)[:count]
            texts[:-1] = [_justified(text, width) for text in texts[:-1]] if justified else texts[:-1]
            texts[-1] = texts[-1][: len(indent) + int(rng.integers(4, width))]
        ys = box.top + 0.8 * face.size + pitch * np.arange(len(texts))
        lines = [_line(compositor, face, text, box.left, y, unevenness) for text, y in zip(texts, ys, strict=True)]
        compositor.add(type_, lines)
        if type_ == "heading" and rng.random() < 0.5:
            left, _, right, bottom = lines[0].polygon.bounds
            compositor.sheet.stroke([(left, bottom + 1), (right, bottom + 1)])
        box = box.below(box.top + len(texts) * pitch + (pitch if type_ == "heading" else blank))


def _phrase(compositor: Compositor, face: Face, count: int) -> str:
    return face.case(" ".join(compositor.vocabulary.text() for _ in range(count)))


def _heading(compositor: Compositor, face: Face, width: int) -> str:
    """Return a few words, perhaps with a space after each letter."""
    rng = compositor.rng
    text = pick(rng, [TITLED, CAPITALS])(_phrase(compositor, face, int(rng.integers(2, 5))))
    text = (" ".join(text).replace("   ", "  ") if rng.random() < 0.4 else text)[:width]
    return text.center(width) if rng.random() < 0.6 else text


def _list(compositor: Compositor, face: Face, width: int, count: int) -> list[str]:
    """Return entries that begin alike, so that their spaces stand one below the other."""
    rng = compositor.rng
    form = " " * pick(rng, [0, 0, 4]) + pick(rng, ["{:2}. ", "{:2}.  ", "{:03} ", "({}) ", "- ", "No. {:2} ", "", ""])
    alike, first = _phrase(compositor, face, pick(rng, [0, 1, 2, 4, 6])), int(rng.integers(1, 60))
    texts = (f"{form.format(first + number)}{alike and alike + ' '}" for number in range(count))
    return [(text + _phrase(compositor, face, int(rng.integers(2, 10))))[:width] for text in texts]


def _justified(text: str, width: int) -> str:
    """Return the line with as many of its single spaces doubled as it needs to fill the width."""
    return re.sub(r"(?<=\S) (?=\S)", "  ", text, count=width - len(text)) if len(text) < width else text


def _line(compositor: Compositor, face: Face, text: str, left: float, y: float, unevenness: float) -> Line:
    """Type the text on the baseline `y`. Each word is up to the share `unevenness` paler than the ribbon."""
    words, step = [], advance("m", face)
    for match in re.finditer(r"\S+", text):
        word, tone = stamp(match[0], face), 1 - unevenness * compositor.rng.random()
        words.append((word.paled(tone), left + match.start() * step + word.left))
    return compositor.placed(words, y, face.size)
