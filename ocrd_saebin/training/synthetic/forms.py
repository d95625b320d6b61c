"""Forms, in which a label and its answer are a line each.

Frames, dotted lines and combs, which are rows of boxes for single letters, are neither writing nor a table.
"""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..textures import log_uniform, pick
from . import prose
from .compositor import Align, Compositor
from .sheet import Box
from .words import AS_IT_IS, CAPITALS, TITLED, Face, Word, stamp


def form(compositor: Compositor) -> None:
    """Set a title, and rows of fields that are filled in by hand, in type, or not at all."""
    rng, em, box = compositor.rng, compositor.em, prose.type_area(compositor, (30, 52), 0.11)
    writer = Compositor(rng, compositor.script, by_hand=rng.random() < 0.45, em=round(em * rng.uniform(0.95, 1.5)))
    writer = writer.on(compositor.sheet)
    blanks = pick(rng, [[_comb], [_comb], [_comb, _comb, _frame, _ticks], [_comb, _frame, _dotted, _ticks], [_dotted]])
    height, gap = writer.em * rng.uniform(1.3, 2), em * log_uniform(rng, 0.4, 2.2)
    beside, answered, tone = rng.random() < 0.4, pick(rng, [0.3, 0.8, 1, 1]), pick(rng, [255, rng.uniform(90, 255)])
    comb = _Pen(tone, pick(rng, [1, 1, 2]), height * rng.uniform(0.62, 1.05), pick(rng, [0, 0, 0, 0.15]), rng.random())
    box = box.below(prose.headline(compositor, box, rng.uniform(1.2, 2.2), 1, spaced=0.1) + gap)
    while box.height > height + 3 * em:
        if rng.random() < 0.1:
            box = box.below(compositor.paragraph(box, int(rng.integers(1, 4))) + gap)
            continue
        count = 1 + (box.width > 32 * em and rng.random() < 0.3)
        for place in prose.columns(compositor, box, count, rule=False, gutter=2 * em):
            blank = _label(compositor, place, height, beside)
            pick(rng, blanks)(compositor, writer if rng.random() < answered else None, blank, comb)
        box = box.below(blank.bottom + gap)


class _Pen(NamedTuple):
    """How the blanks of a form are drawn."""

    tone: float
    width: int
    pitch: float  # The boxes of a comb follow each other at this distance in pixels.
    gap: float  # This share of the pitch lies between two boxes.
    style: float  # Near 0, combs are open at the top. Near 1, dots become dashes.


def _label(compositor: Compositor, box: Box, height: float, beside: bool) -> Box:
    """Set a label above or beside a blank of this height, and return the blank."""
    rng, face = compositor.rng, compositor.body
    right, y = (box.left + 0.3 * box.width, box.top + height / 2 + 0.3 * face.size) if beside else (box.right, box.top)
    y += 0.8 * face.size * (not beside)
    fill = rng.uniform(0.5, 1) if beside else rng.uniform(0.15, 0.6)
    compositor.add("paragraph", [compositor.text(face, box.left, right, y, fill, Align.LEFT)])
    top = box.top if beside else y + face.size * rng.uniform(0.35, 0.6)
    return Box(right + face.size if beside else box.left, top, box.right, top + height)


def _comb(compositor: Compositor, writer: Compositor | None, box: Box, pen: _Pen) -> None:
    """Draw a box for each letter. The answer is one line through them, however many stay empty after it."""
    rng, sheet = compositor.rng, compositor.sheet
    count = max(int(box.width / pen.pitch * min(rng.uniform(0.3, 2), 1)), 3)
    boxes = [
        Box(a, box.top, b - pen.gap * pen.pitch, box.bottom)
        for a, b in pairwise(box.left + pen.pitch * np.arange(count + 1))
    ]
    for left, top, right, bottom in boxes:
        top = bottom - (pen.style + 0.2) * box.height if (is_open := pen.style < 0.25) else top
        corners = [(left, top), (left, bottom), (right, bottom), (right, top), (left, top)]
        sheet.stroke(corners[: 5 - is_open], pen.width, pen.tone)
    if not writer:
        return
    text = " ".join(writer.vocabulary.text() for _ in range(count)).upper()
    text = "".join(map(str, rng.integers(10, size=count))) if rng.random() < 0.4 else text
    face, letters = Face(writer.body.font, round(min(writer.em, pen.pitch))), []
    for sign, place in zip(text[: rng.integers(2, count + 1)], boxes, strict=False):
        if sign != " ":
            word, (across, down) = (
                stamp(sign, face),
                rng.normal(0, 0.06 * face.size * writer.vocabulary.unsteadiness, 2),
            )
            letters.append(
                (Word(word.ink, word.top + round(down)), (place.left + place.right - word.width) / 2 + across)
            )
    writer.add("paragraph", [writer.placed(letters, box.top + box.height / 2 + 0.35 * face.size, face.size)])


def _frame(compositor: Compositor, writer: Compositor | None, box: Box, pen: _Pen) -> None:
    compositor.sheet.stroke(box.polygon.exterior.coords, pen.width, pen.tone)
    if writer:
        _answer(writer, box, box.top + box.height / 2 + 0.3 * writer.em)


def _dotted(compositor: Compositor, writer: Compositor | None, box: Box, pen: _Pen) -> None:
    """Draw a line of dots or dashes, or an unbroken one, to write on."""
    y, step = box.top + box.height / 2 + 0.4 * compositor.em, max(0.25 * pen.pitch, 4)
    for x in np.arange(box.left, box.right - step, step):
        compositor.sheet.stroke([(x, y), (x + step * (pen.style > 0.6) * pen.style**1.2, y)], pen.width, pen.tone)
    if writer:
        _answer(writer, box, y - writer.em * compositor.rng.uniform(0.05, 0.25))


def _ticks(compositor: Compositor, writer: Compositor | None, box: Box, pen: _Pen) -> None:
    """Draw empty boxes to tick, each before a few words."""
    rng, em = compositor.rng, compositor.em
    y, side, step = box.top + box.height / 2 + 0.3 * em, em * rng.uniform(0.7, 1.1), em * rng.uniform(7, 12)
    for x in np.arange(box.left, max(box.right - step, box.left + 1), step):
        compositor.sheet.stroke(Box(x, y + 2 - side, x + side, y + 2).polygon.exterior.coords, pen.width, pen.tone)
        option = compositor.text(compositor.body, x + side + 0.5 * em, x + step - 1.5 * em, y, 1, Align.LEFT)
        compositor.add("paragraph", [option])


def _answer(writer: Compositor, box: Box, y: float) -> None:
    face, margin = replace(writer.body, case=pick(writer.rng, [AS_IT_IS, TITLED, CAPITALS])), 0.4 * writer.em
    line = writer.text(face, box.left + margin, box.right - margin, y, writer.rng.uniform(0.2, 0.9), Align.LEFT)
    writer.add("paragraph", [line])
