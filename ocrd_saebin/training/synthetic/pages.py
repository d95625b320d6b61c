"""The kinds of page. Each function fills a new sheet, which it leaves in `compositor.sheet`."""

from itertools import pairwise

import numpy as np
import shapely

from ...layout import CAPTION
from ..textures import log_uniform, pick
from . import grounds, ornaments, prose
from .compositor import Align, Compositor
from .figures import old_picture
from .pictures import picture, song
from .prose import head_and_foot, type_area
from .sheet import Box, Sheet, moving
from .tables import table

NUMERALS = "I II III IV V VI VII IX X XI L C".split()
SIGNATURE_MARKS = [*"ABCDEFGHKLMabcdefg", "A2", "a2", "B3", "ij", "iij"]


def book(compositor: Compositor) -> None:
    """Set one or two columns, perhaps with marginalia, and with footnotes below each column or below both."""
    rng, box = compositor.rng, type_area(compositor, (32, 58))
    count = 2 if box.width > 28 * compositor.em and rng.random() < 0.5 else 1
    if rng.random() < 0.4 / count:
        box = prose.marginalia(compositor, box, rng.random() < 0.55)
    box = head_and_foot(compositor, box, 0.2 if count == 1 else 0.55)
    notes, face = pick(rng, [0, 0, 0, 1, count]), compositor.sized(compositor.body, 0.68, 0.86)
    for column in prose.columns(compositor, prose.footnotes(compositor, box, face) if notes == 1 else box, count):
        prose.column(compositor, prose.footnotes(compositor, column, face) if notes > 1 else column)


def verse(compositor: Compositor) -> None:
    """Set short lines side by side, which are no table."""
    rng, em = compositor.rng, compositor.em
    box = head_and_foot(compositor, type_area(compositor, (36, 60)), 0.2)
    stanza, align = pick(rng, [4, 6, 8, 100]), pick(rng, [Align.LEFT, Align.LEFT, Align.JUSTIFY])
    for left, top, right, bottom in prose.columns(compositor, box, max(int(box.width / em / rng.uniform(10, 18)), 1)):
        ys = np.arange(top + em, bottom, compositor.leading * em)
        for rows in np.array_split(ys, range(stanza + 1, len(ys) - 1, stanza + 1)):
            lines = [compositor.text(compositor.body, left, right, y, rng.uniform(0.6, 1), align) for y in rows[1:]]
            compositor.add("paragraph", lines)


def framed_verse(compositor: Compositor) -> None:
    """Set columns of level lines, each in a frame, which are no table either."""
    rng, em, box = compositor.rng, compositor.em, type_area(compositor, (30, 56), 0.22)
    count, gutter = pick(rng, [2, 2, 2, 3, 4]), em * rng.uniform(0, 0.8)
    ys = np.arange(box.top + 1.2 * em, box.bottom - 0.4 * em, (compositor.leading + rng.uniform(0, 0.6)) * em).tolist()
    align, pen = pick(rng, [Align.JUSTIFY, Align.JUSTIFY, Align.LEFT]), pick(rng, [1, 2, 3])
    for start, end in pairwise(np.linspace(box.left, box.right + gutter, count + 1)):
        compositor.sheet.frame(frame := box._replace(left=start, right=end - gutter), pen)
        left, _, right, _ = frame.inset(em * rng.uniform(0.15, 0.6))
        compositor.add("paragraph", [compositor.text(compositor.body, left, right, y, 1, align) for y in ys])


def contents(compositor: Compositor) -> None:
    box = head_and_foot(compositor, type_area(compositor, (30, 52)), 0.6)
    count = 2 if box.width > 32 * compositor.em and compositor.rng.random() < 0.5 else 1
    for column in prose.columns(compositor, box, count):
        prose.contents(compositor, column)


def songs(compositor: Compositor) -> None:
    box = head_and_foot(compositor, type_area(compositor, (30, 55)), 0.5)
    end = song(compositor, box.above(box.top + compositor.rng.uniform(0.4, 1) * box.height))
    prose.column(compositor, box.below(end + compositor.em))


def tables(compositor: Compositor) -> None:
    """Set one table or several, amid prose or on a page that is otherwise blank."""
    rng, em, amid_prose = compositor.rng, compositor.em, compositor.rng.random() < 0.6
    box = head_and_foot(compositor, type_area(compositor, (32, 75), 0.13), 0.35, 1.8)
    while box.height > 16 * em:
        if amid_prose and rng.random() < 0.85:
            box = box.below(compositor.paragraph(box, log_uniform(rng, 1, 7)) + em * rng.uniform(0.3, 2))
        inset = pick(rng, [0, 0, rng.uniform(0, 0.2)]) * box.width * (box.width > 30 * em)
        bottom = box.top + min(rng.uniform(0.2, 1.4), 1) * box.height
        end = table(compositor, Box(box.left + inset, box.top, box.right - inset, bottom))
        box = box.below(end + em * rng.uniform(0.7 if amid_prose else 1.5, 4))
        if rng.random() < 0.3:
            break
    if amid_prose:
        prose.column(compositor, box.above(box.top + min(rng.uniform(0.3, 1.5), 1) * box.height))


def plate(compositor: Compositor) -> None:
    """Draw a large picture with a caption, which may run up its side."""
    rng, em = compositor.rng, compositor.em
    box = head_and_foot(compositor, type_area(compositor, (30, 52)), 0.1)
    if rng.random() < 0.6:
        prose.column(compositor, box.above(end := box.top + rng.uniform(0.15, 0.45) * box.height))
        box = box.below(end + em * rng.uniform(0.2, 1.5))
    face = compositor.sized(compositor.display, 0.75, 1.1)
    room, gap = em * rng.uniform(1.5, 5), em * rng.uniform(0.2, 2)
    if rng.random() < 0.45:
        prose.sideways(compositor, CAPTION, face, box._replace(left=box.right - room))
        old_picture(compositor, box._replace(right=box.right - room - gap))
    else:
        top = old_picture(compositor, box.above(box.bottom - room - gap)) + gap
        compositor.block(CAPTION, face, box.below(top), max(int(room / 1.4 / em), 1), Align.CENTRE)


def glossed(compositor: Compositor) -> None:
    """Set text in the middle, and notes at every angle wherever there is room."""
    rng, em, box = compositor.rng, compositor.em, type_area(compositor, (42, 58), 0.32)
    page, taken = compositor.sheet, shapely.Polygon()
    if rng.random() < 0.7:
        prose.column(compositor, box)
        taken = box.polygon
    face, margin = compositor.sized(compositor.body, 0.7, 1), 0.35 * em
    for _ in range(500):
        count = int(log_uniform(rng, 1, 12))
        slip = Sheet(em * log_uniform(rng, 4, 25), count * compositor.leading * face.size + 2 * margin)
        angle = pick(rng, [0, 90, -90, 180, 45, -45, *rng.uniform(0, 360, 4)]) + rng.normal(0, 4)
        placement = slip.placement(angle, rng.random(2) * page.box[2:])
        outline = shapely.transform(slip.box.inset(margin - 1).polygon, moving(placement))
        if page.box.inset(em).polygon.contains(outline) and not outline.intersects(taken):
            compositor.on(slip).block("marginalia", face, slip.box.inset(margin), count, Align.LEFT)
            page.regions += page.paste(slip, placement)
            taken = taken.union(outline)


def ornamented(compositor: Compositor) -> None:
    """Set a headpiece, text that may be framed, and a last line with flourishes below it."""
    rng, em, box = compositor.rng, compositor.em, type_area(compositor, (26, 46))
    top = (ornaments.finials if rng.random() < 0.6 else ornaments.flowers)(compositor, box) + em * rng.uniform(0.3, 1.5)
    end = max(box.bottom - em * rng.uniform(4, 9), top + 2 * em)
    prose.column(compositor, box.below(top).above(end))
    y = compositor.block("paragraph", compositor.body, box.below(end + em), 1, Align.CENTRE)
    for _ in range(rng.integers(1, 4)):
        ornaments.flourish(rng, compositor.sheet, (rng.uniform(box.left, box.right), y + rng.uniform(1, 3) * em), em)
    for inset in -em * rng.uniform(0.3, 0.8) - 4 * np.arange(pick(rng, [0, 0, 1, 3])):
        compositor.sheet.stroke(box.inset(inset).polygon.exterior.coords)


def numbered(compositor: Compositor) -> None:
    """Set lone signs that could pass for specks: a folio in pencil, a page number, section numbers, a signature."""
    rng, em, box = compositor.rng, compositor.em, type_area(compositor, (24, 40))
    prose.page_number(compositor, box, box.top + em, Align.RIGHT, tone=rng.uniform(0.25, 0.8))
    number = prose.page_number(compositor, box, box.top + 1.5 * em, Align.CENTRE, flanked=True)
    top = number.bottom + em * rng.uniform(0.6, 1.5)
    while (room := compositor.room(box.below(top), compositor.body) - 4) > 0:
        top = compositor.paragraph(box.below(top), min(room, int(rng.integers(2, 7))))
        if room > 8:
            section = pick(rng, [pick(rng, NUMERALS), f"§ {rng.integers(1, 30)}", str(rng.integers(1, 30))])
            top += em * rng.uniform(0.9, 1.8)
            prose.lone_mark(compositor, "heading", f"{section}.", box, top, Align.CENTRE)
            top += em * rng.uniform(0.4, 1)
    foot, y = box._replace(left=box.left + rng.uniform(0, 0.6) * box.width), top + em * rng.uniform(0.8, 1.5)
    prose.lone_mark(compositor, "signature-mark", pick(rng, SIGNATURE_MARKS), foot, y, Align.CENTRE)


def textured(compositor: Compositor) -> None:
    """Stack tinted boxes, patterned panels, pictures with and without writing, and plain paragraphs."""
    rng, em, box = compositor.rng, compositor.em, type_area(compositor, (28, 44))
    parts = (
        [grounds.tinted] * 4 + [grounds.panel] * 4 + [Compositor.paragraph] * 2 + [grounds.lettered_picture, picture]
    )
    while box.height > 6 * em:
        part = pick(rng, parts)
        height = em * (log_uniform(rng, 1.5, 12) if part is grounds.panel else log_uniform(rng, 5, 16))
        box = box.below(part(compositor, box.above(box.top + min(height, box.height))) + em * rng.uniform(0.3, 1.5))


def vertical(compositor: Compositor) -> None:
    """Set a leaf or a spread in columns from the right, often framed. It lies on its side until the end."""
    rng, em = compositor.rng, compositor.em
    height, leaves = em * rng.uniform(20, 44), pick(rng, [1, 2])
    compositor.sheet = lying = Sheet(height, leaves * height * rng.uniform(0.6, 0.8))
    for top, bottom in pairwise(np.linspace(0, lying.box.bottom, leaves + 1)):
        box = Box(em * rng.uniform(0, 3), top, height, bottom).inset(em * rng.uniform(0.8, 3))
        if height > 30 * em and rng.random() < 0.3:
            box = prose.marginalia(compositor, box, on_right=False)
        if framed := rng.random() < 0.65:
            lying.frame(box, pick(rng, [1, 2, 3]))
            box = box.inset(em * rng.uniform(0.25, 0.7))
        if rng.random() < 0.35:
            _even_columns(compositor, box, ruled=framed and compositor.leading > 1.3)
        elif rng.random() < 0.3:
            _illustrated(compositor, box)
        else:
            for tier in prose.columns(compositor, box, 1 + (height > 34 * em and rng.random() < 0.4)):
                prose.column(compositor, tier)
    compositor.sheet = upright = Sheet(*lying.ink.shape)
    upright.regions = upright.paste(lying, lying.placement(-90, upright.box.polygon.centroid.coords[0]))


def _even_columns(compositor: Compositor, box: Box, ruled: bool) -> None:
    """Set vertical lines of even pitch. Some go on as a commentary, in two lines of half the size."""
    rng, em, lines = compositor.rng, compositor.em, []
    pitch, small = compositor.leading * em, compositor.sized(compositor.body, 0.52, 0.62)
    for y in np.arange(box.top + pitch / 2, box.bottom - pitch / 3, pitch).tolist():
        end = box.left + rng.uniform(0.2, 0.8) * box.width if not compositor.ruby and rng.random() < 0.2 else box.right
        start = box.left + em * pick(rng, [0, 0, 0, 1, 2])
        lines.append(compositor.text(compositor.body, start, end, y, min(rng.uniform(0.2, 3), 1), Align.LEFT))
        for side in (-1, 1) if end < box.right else ():
            lines.append(compositor.text(small, end, box.right, y + side * 0.55 * small.size, 1, Align.LEFT))
        if ruled:
            compositor.sheet.rule(Box(box.left, y + 0.45 * pitch, box.right, y + 0.45 * pitch), 1, 220)
    compositor.add("paragraph", lines)


def _illustrated(compositor: Compositor, box: Box) -> None:
    """Draw pictures, with short vertical lines of uneven lengths above them."""
    rng, em = compositor.rng, compositor.em
    while (room := compositor.room(box, compositor.body)) > 0:
        count, end = min(room, int(rng.integers(2, 9))), box.left + rng.uniform(0.15, 0.65) * box.width
        bottom = compositor.block("paragraph", compositor.body, box._replace(right=end), count, Align.LEFT)
        picture(compositor, Box(end + em * rng.uniform(0.2, 1), box.top, box.right, bottom))
        box = box.below(bottom + em * rng.uniform(0, 1))
