"""Columns of text and what stands in and around them."""

from itertools import pairwise

import numpy as np

from ocrd_saebin.training.textures import log_uniform

from .compositor import Align, Compositor
from .pictures import picture, song
from .sheet import Box, Sheet
from .tables import table
from .words import Face, figures

INSETS = {picture: 0.06, table: 0.04, song: 0.01}  # with their probabilities, wherever a paragraph could begin


def heading(compositor: Compositor, box: Box, largest: float) -> float:
    """Black on white, or white on a band. Over several columns its words may be set far apart."""
    rng, face = compositor.rng, compositor.sized(compositor.display, 1.1, largest)
    banded = rng.random() < 0.1
    room = face.size * (0.6 if banded else rng.uniform(0, 0.5))
    spaced = compositor.on(compositor.sheet)
    spaced.space *= 1 if rng.random() < 0.6 else rng.uniform(1.3, 2.5)
    align = Align.START if compositor.vertical or rng.random() < 0.15 else Align.CENTRE
    bottom = spaced.block("heading", face, box._replace(top=box.top + 1.5 * room), rng.choice([1, 1, 2]), align)
    if banded:
        rows = slice(int(box.top + 0.7 * room), int(bottom + 0.7 * room))
        band = compositor.sheet.ink[rows, max(int(box.left) - 3, 0) : int(box.right) + 3]
        band[:] = (255 - band) * rng.uniform(0.7, 1)
    return bottom + 1.5 * room


def column(compositor: Compositor, box: Box) -> None:
    rng, em, top = compositor.rng, compositor.em, box.top
    spacing = em * rng.uniform(0.5, 1) * (not compositor.indent)
    insets = {picture: 0.1} if compositor.vertical else INSETS if box.width > 16 * em else {picture: INSETS[picture]}
    while (room := int((box.bottom - top) / compositor.leading / em)) > 0:
        rest = box._replace(top=top)
        if room > 9 and (inset := next((each for each, odds in insets.items() if rng.random() < odds), None)):
            margins = rng.uniform(0.1, 1.2, 2) * em
            bottom = top + rng.uniform(8 * em, rest.height) - margins[1]
            top = inset(compositor, rest._replace(top=top + margins[0], bottom=bottom)) + margins[1]
        elif room > 9 and rng.random() < 0.2:
            if rng.random() < 0.25:
                short = rng.choice([0, 0.35]) * box.width
                compositor.rule(box.left + short, top + 0.4 * em, box.right - short, top + 0.4 * em)
                rest = rest._replace(top=top + 0.9 * em)
            top = heading(compositor, rest, 2)
        else:
            top = compositor.block("paragraph", compositor.body, rest, min(room, int(log_uniform(rng, 2, 35))))
            top += spacing


def columns(compositor: Compositor, box: Box, count: int) -> list[Box]:
    """The box parted by gutters, which may be ruled."""
    rng = compositor.rng
    ruled = rng.random() < (0.75 if count > 2 else 0.3)
    gutter = compositor.em * (rng.uniform(0.5, 1.3) if ruled else rng.uniform(0.7, 2))
    edges = np.linspace(box.left, box.right + gutter, count + 1)
    for x in edges[1:-1] - gutter / 2 if ruled else ():
        compositor.rule(x, box.top, x, box.bottom)
    return [box._replace(left=left, right=right - gutter) for left, right in pairwise(edges)]


def marginalia(compositor: Compositor, box: Box) -> None:
    """Notes beside the text, some of which run up or down the margin."""
    rng, em, top = compositor.rng, compositor.em, box.top
    face = compositor.sized(compositor.display if rng.random() < 0.5 else compositor.body, 0.6, 0.9)
    while (top := top + em * rng.uniform(1.5, 12)) < box.bottom - 9 * em:
        if rng.random() < 0.15 and not compositor.vertical:
            bottom = top + rng.uniform(6 * em, box.bottom - top)
            top = sideways(compositor, "marginalia", face, box._replace(top=top, bottom=bottom))
        else:
            top = compositor.block("marginalia", face, box._replace(top=top), int(log_uniform(rng, 1, 9)), Align.START)


def sideways(compositor: Compositor, type_: str | None, face: Face, box: Box) -> float:
    """As many lines as fit, running up or down the box."""
    rng, slip = compositor.rng, Sheet(box.height, box.width)
    count = int(rng.integers(1, max(box.width / compositor.leading / face.size - 0.2, 1) + 1))
    compositor.on(slip).block(type_, face, slip.box.inset(2), count, rng.choice([Align.START, Align.CENTRE]))
    matrix = slip.rotation(rng.choice([90, 90, -90]), box.polygon.centroid.coords[0])
    compositor.sheet.regions += compositor.sheet.paste(slip, matrix)
    return box.bottom


def head(compositor: Compositor, box: Box, numbered: bool) -> float:
    """A running title, a page number, or both."""
    rng, em, y = compositor.rng, compositor.em, box.top + compositor.em
    if titled := not numbered or rng.random() < 0.7:
        face = compositor.sized(compositor.display, 0.8, 1.25)
        compositor.add("header", [compositor.text(face, box.left + 3 * em, box.right - 3 * em, y, 0.7, Align.CENTRE)])
    if numbered:
        _page_number(compositor, box, y, rng.choice([Align.START, Align.END, *[Align.CENTRE] * (not titled)]))
    if rng.random() < 0.35:
        compositor.rule(box.left, y + 0.6 * em, box.right, y + 0.6 * em)
    return y + em * rng.uniform(0.9, 1.8)


def foot(compositor: Compositor, box: Box, numbered: bool) -> float:
    """A page number or a catch-word on the box's last line; returns where the text above it ends."""
    rng, y = compositor.rng, box.bottom - 0.2 * compositor.em
    if numbered:
        _page_number(compositor, box, y, rng.choice([Align.START, Align.END, Align.END, Align.CENTRE, Align.CENTRE]))
    else:
        word = compositor.vocabulary.word(compositor.body)
        compositor.add("catch-word", [compositor.line([word], box.left, box.right, y, compositor.em, Align.END)])
    return y - compositor.em * rng.uniform(0.7, 2.5 if numbered else 1)


def _page_number(compositor: Compositor, box: Box, y: float, align: Align) -> None:
    dashes = [figures("-", compositor.body, compositor.script)] * (
        align == Align.CENTRE and compositor.rng.random() < 0.3
    )
    words = [*dashes, compositor.number(compositor.body), *dashes]
    compositor.add("page-number", [compositor.line(words, box.left, box.right, y, compositor.em, align)])


def footnotes(compositor: Compositor, box: Box, face: Face) -> None:
    rng, em = compositor.rng, compositor.em
    if rng.random() < 0.6:
        compositor.rule(box.left, box.top + em / 2, box.left + rng.choice([0.25, 1]) * box.width, box.top + em / 2)
    top = box.top + em
    while (room := int((box.bottom - top) / compositor.leading / face.size)) > 0:
        top = compositor.block("footnote", face, box._replace(top=top), min(room, rng.integers(1, 6)))


def contents(compositor: Compositor, box: Box) -> None:
    """Titles and page numbers. Leaders make one line of the two; without any they are two."""
    rng, em, face = compositor.rng, compositor.em, compositor.body
    dot = figures(rng.choice([*"....-"]), face, compositor.script)
    pitch, lines = rng.choice([0, *[log_uniform(rng, 0.3, 2.6)] * 4]) * em, []
    end = box.right - em * rng.uniform(2, 4.5)
    for y in np.arange(box.top + em, box.bottom, em * compositor.leading * rng.uniform(1, 1.5)):
        words = compositor.words(face, rng.uniform(0.15, 0.8) * box.width)
        xs = box.left + em * (rng.random() < 0.2) + np.cumsum([0] + [word.width + 0.3 * em for word in words])
        number = compositor.number(face)
        title, last = list(zip(words, xs, strict=False)), [(number, box.right - number.width)]
        leaders = [(dot, x) for x in np.arange(box.left, end, pitch or 1e9) if x > xs[-1]]
        parts = [title + leaders + last] if leaders else [title, last]
        lines += [compositor.placed(part, y, em) for part in parts]
    compositor.add("paragraph", lines)
