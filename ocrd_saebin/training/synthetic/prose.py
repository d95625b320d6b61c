"""Columns of text, and what stands in and around them. A function that returns a number gives the y where it ends."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..textures import log_uniform, pick
from .compositor import Align, Compositor
from .figures import illustration
from .ornaments import dash_or_spray, flank
from .pictures import picture, song
from .sheet import Box, Sheet
from .tables import table
from .words import AS_IT_IS, CAPITALS, TITLED, Face

INSETS = {illustration: 0.06, table: 0.04, song: 0.01}  # The probability of each, wherever a paragraph could begin.
PAGE_NUMBERS = "{}", "{}", "{}", "{}.", "- {} -", "- {} -", "({})", "( {} )", "[{}]"  # A centred one has these forms.


def type_area(compositor: Compositor, ems: tuple[float, float], widest_margin: float = 0.17) -> Box:
    """Give the compositor a new sheet, whose width in ems lies in this range, and return its type area."""
    rng, width = compositor.rng, compositor.em * compositor.rng.uniform(*ems)
    compositor.sheet = Sheet(width, height := width * rng.uniform(1.15, 1.55))
    left, top, right, bottom = rng.uniform(0.03, widest_margin, 4) * (width, height, width, height)
    return Box(left, top, width - right, height - bottom)


def head_and_foot(compositor: Compositor, box: Box, headed: float, largest: float = 3) -> Box:
    """Set the running head, the foot, and with the probability `headed` a heading. Return the rest of the box."""
    rng, em, number_below = compositor.rng, compositor.em, compositor.rng.random() < 0.35
    if rng.random() < (0.4 if number_below else 0.8):
        box = box.below(_running_head(compositor, box, not number_below))
    y = box.bottom - 0.2 * em
    if number_below:
        page_number(compositor, box, y, pick(rng, [Align.LEFT, Align.RIGHT, Align.RIGHT, Align.CENTRE, Align.CENTRE]))
        box = box.above(y - em * rng.uniform(0.7, 2.5))
    elif rng.random() < 0.2:
        word = compositor.vocabulary.word(compositor.body)
        compositor.add("catch-word", [compositor.line([word], box.left, box.right, y, em, Align.RIGHT)])
        box = box.above(y - em * rng.uniform(0.7, 1))
    return box.below(heading(compositor, box, largest)) if rng.random() < headed else box


def _running_head(compositor: Compositor, box: Box, numbered: bool) -> float:
    rng, em, y = compositor.rng, compositor.em, box.top + compositor.em
    if titled := not numbered or rng.random() < 0.7:
        face = compositor.sized(compositor.display, 0.8, 1.25)
        compositor.add("header", [compositor.text(face, box.left + 3 * em, box.right - 3 * em, y, 0.7, Align.CENTRE)])
    if numbered:
        page_number(compositor, box, y, pick(rng, [Align.LEFT, Align.RIGHT, *[Align.CENTRE] * (not titled)]))
    if rng.random() < 0.35:
        compositor.rule(box.left, y + 0.6 * em, box.right, y + 0.6 * em)
    return y + em * rng.uniform(0.9, 1.8)


def page_number(
    compositor: Compositor, box: Box, y: float, align: Align, tone: float = 1, flanked: bool = False
) -> Box:
    """Set a page number, and return its bounds. If `flanked`, it stands between dashes or flowers."""
    rng, em = compositor.rng, compositor.em
    form = pick(rng, PAGE_NUMBERS) if align == Align.CENTRE else "{}"
    number = lone_mark(compositor, "page-number", form.format(int(log_uniform(rng, 1, 1000))), box, y, align, tone)
    if flanked:
        flank(compositor.sheet, number, dash_or_spray(rng, em), em * log_uniform(rng, 0.2, 1.5), em)
    return number


def lone_mark(compositor: Compositor, type_: str, text: str, box: Box, y: float, align: Align, tone: float = 1) -> Box:
    """Set a region of a few signs on the baseline `y`, and return its bounds. A `tone` below 1 makes it paler."""
    face = compositor.sized(compositor.body, 0.7, 1.15)
    line = compositor.line([compositor.figures(text, face).paled(tone)], box.left, box.right, y, face.size, align)
    compositor.add(type_, [line])
    return Box(*line.polygon.bounds)


def heading(compositor: Compositor, box: Box, largest: float) -> float:
    """Set a heading of at most `largest` ems, black or white on a band. Its words may stand far apart."""
    rng, face = compositor.rng, compositor.sized(compositor.display, 1.1, largest)
    banded = rng.random() < 0.1
    room = face.size * (0.6 if banded else rng.uniform(0, 0.5))
    spaced = compositor.spaced(compositor.space * (1 if rng.random() < 0.6 else rng.uniform(1.3, 2.5)))
    align = Align.LEFT if compositor.vertical or rng.random() < 0.15 else Align.CENTRE
    bottom = spaced.block("heading", face, box.below(box.top + 1.5 * room), pick(rng, [1, 1, 2]), align)
    if banded:
        band = compositor.sheet.area(Box(box.left - 3, box.top + 0.7 * room, box.right + 3, bottom + 0.7 * room))
        band[:] = (255 - band) * rng.uniform(0.7, 1)
    return bottom + 1.5 * room


def headline(
    compositor: Compositor, box: Box, ems: float, count: int, spaced: float = 0.3, wide: bool = False
) -> float:
    """Set `count` lines in type that is `ems` high. With the probability `spaced`, their letters stand apart."""
    rng, size, lines = compositor.rng, ems * compositor.em, []
    is_spaced = compositor.script.is_latin and rng.random() < spaced
    tracking = min(log_uniform(rng, 0.12, 2.4), 2, box.width / size / 14) * is_spaced
    case = pick(rng, [TITLED, CAPITALS] if is_spaced else [AS_IT_IS, TITLED, TITLED, CAPITALS])
    face = replace(compositor.display, size=size, tracking=tracking, case=case)
    setter = compositor.spaced(compositor.space * rng.uniform(1, 1.7) + min(2 * tracking, 0.5 + tracking))
    setter.spaced_out, align = 0, Align.CENTRE if wide or rng.random() < 0.85 else Align.LEFT
    y = box.top + size * rng.uniform(0.95, 1.2)
    for number in range(count):
        fill = 1 if wide else rng.uniform(0.5, 1)
        lines.append(setter.text(face, box.left, box.right, y + 1.15 * size * number, fill, align))
    compositor.add("heading", lines)
    return max(lines[-1].polygon.bounds[3], y + size * (1.15 * count - 1)) + compositor.em * rng.uniform(0.2, 0.7)


def column(compositor: Compositor, box: Box) -> None:
    """Fill the box with paragraphs, and now and then a heading, a picture, a table or a song."""
    rng, em = compositor.rng, compositor.em
    spacing = em * rng.uniform(0.5, 1) * (not compositor.indent)
    insets = {picture: 0.1} if compositor.vertical else INSETS if box.width > 16 * em else {illustration: 0.06}
    while (room := compositor.room(box, compositor.body)) > 0:
        if room > 9 and (inset := next((each for each, odds in insets.items() if rng.random() < odds), None)):
            above, below = rng.uniform(0.1, 1.2, 2) * em
            bottom = box.top + rng.uniform(8 * em, box.height) - below
            box = box.below(inset(compositor, box.below(box.top + above).above(bottom)) + below)
        elif room > 9 and rng.random() < 0.2:
            if rng.random() < 0.25:
                short = pick(rng, [0, 0.35]) * box.width
                compositor.rule(box.left + short, box.top + 0.4 * em, box.right - short, box.top + 0.4 * em)
                box = box.below(box.top + 0.9 * em)
            box = box.below(heading(compositor, box, 2))
        else:
            box = box.below(compositor.paragraph(box, log_uniform(rng, 2, 35)) + spacing)


def columns(compositor: Compositor, box: Box, count: int, rule: bool = True, gutter: float = 0) -> list[Box]:
    """Return the box divided into columns, in the order of reading. With `rule`, the gutters may be ruled."""
    ruled = rule and compositor.rng.random() < (0.75 if count > 2 else 0.3)
    gutter = gutter or compositor.em * compositor.rng.uniform(*(0.5, 1.3) if ruled else (0.7, 2))
    edges = np.linspace(box.left, box.right + gutter, count + 1)
    for x in edges[1:-1] - gutter / 2 if ruled else ():
        compositor.rule(x, box.top, x, box.bottom)
    boxes = [box._replace(left=left, right=right - gutter) for left, right in pairwise(edges)]
    return boxes[::-1] if compositor.right_to_left else boxes


def marginalia(compositor: Compositor, box: Box, on_right: bool) -> Box:
    """Set notes down one side of the box, some of them sideways, and return what is left of it."""
    rng, em, top = compositor.rng, compositor.em, box.top
    width, gap = em * rng.uniform(4, 7), em * log_uniform(rng, 0.15, 1.2)
    margin = box._replace(left=box.right - width) if on_right else box._replace(right=box.left + width)
    face = compositor.sized(pick(rng, [compositor.display, compositor.body]), 0.6, 0.9)
    while (top := top + em * rng.uniform(1.5, 12)) < box.bottom - 9 * em:
        if rng.random() < 0.15 and not compositor.vertical:
            top = sideways(
                compositor, "marginalia", face, margin.below(top).above(rng.uniform(top + 6 * em, box.bottom))
            )
        else:
            top = compositor.block("marginalia", face, margin.below(top), int(log_uniform(rng, 1, 9)), Align.LEFT)
    return box._replace(right=margin.left - gap) if on_right else box._replace(left=margin.right + gap)


def sideways(compositor: Compositor, type_: str | None, face: Face, box: Box) -> float:
    """Set a region whose lines run up or down the box."""
    rng, slip = compositor.rng, Sheet(box.height, box.width)
    inner = slip.box.inset(0.2 * face.size)
    count = int(rng.integers(max(compositor.room(inner, face), 1))) + 1
    compositor.on(slip).block(type_, face, inner, count, pick(rng, [Align.LEFT, Align.CENTRE]))
    placement = slip.placement(pick(rng, [90, 90, -90]), box.polygon.centroid.coords[0])
    compositor.sheet.regions += compositor.sheet.paste(slip, placement)
    return box.bottom


def footnotes(compositor: Compositor, box: Box, face: Face) -> Box:
    """Set notes at the foot of the box, and return what is left of it."""
    rng, em = compositor.rng, compositor.em
    top = box.bottom - em * rng.uniform(2.5, 11)
    if rng.random() < 0.6:
        compositor.rule(box.left, top + em / 2, box.left + pick(rng, [0.25, 1]) * box.width, top + em / 2)
    rest = box.below(top + em)
    while (room := compositor.room(rest, face)) > 0:
        rest = rest.below(compositor.block("footnote", face, rest, min(room, int(rng.integers(1, 6)))))
    return box.above(top)


def contents(compositor: Compositor, box: Box) -> None:
    """Fill the box with titles and page numbers. The two are one line if leaders join them, and else two."""
    rng, em, face, lines = compositor.rng, compositor.em, compositor.body, []
    dot, led = compositor.figures(pick(rng, "....-"), face), rng.random() < 0.8
    stops = np.arange(box.left, box.right - em * rng.uniform(2, 4.5) if led else 0, em * log_uniform(rng, 0.3, 2.6))
    for y in np.arange(box.top + em, box.bottom, em * compositor.leading * rng.uniform(1, 1.5)).tolist():
        words = compositor.words(face, rng.uniform(0.15, 0.8) * box.width)
        title = compositor.with_leaders(words, box.left + em * (rng.random() < 0.2), dot, stops)
        number = compositor.figures(str(int(log_uniform(rng, 1, 1000))), face)
        last = [(number, box.right - number.width)]
        parts = [title + last] if len(title) > len(words) else [title, last]
        lines += [compositor.placed(part, y, em) for part in parts]
    compositor.add("paragraph", lines)
