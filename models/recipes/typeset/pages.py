"""The kinds of page. Each fills a new sheet of its compositor."""

import numpy as np
import shapely

from ocrd_saebin.training.textures import log_uniform

from . import prose
from .compositor import Align, Compositor
from .pictures import picture, song
from .sheet import Box, Sheet
from .tables import table

TRIES = 500  # to find room for another gloss


def begin(compositor: Compositor, ems: tuple[float, float], widest_margin: float = 0.17) -> Box:
    """A new sheet of so many ems across; returns its type area."""
    rng, width = compositor.rng, compositor.em * compositor.rng.uniform(*ems)
    compositor.sheet = Sheet(width, width * rng.uniform(1.15, 1.55))
    margins = rng.uniform(0.03, widest_margin, 4)
    return Box(*np.array([*margins[:2], *(1 - margins[2:])]) * np.tile(compositor.sheet.box[2:], 2))


def below_head(compositor: Compositor, box: Box, headed: float, largest: float = 3) -> Box:
    """What is left by head and foot, and with the probability `headed`, by a heading over the whole width."""
    rng = compositor.rng
    at_foot = rng.random() < 0.35
    if rng.random() < (0.4 if at_foot else 0.8):
        box = box._replace(top=prose.head(compositor, box, not at_foot))
    if at_foot or rng.random() < 0.2:
        box = box._replace(bottom=prose.foot(compositor, box, at_foot))
    return box._replace(top=prose.heading(compositor, box, largest)) if rng.random() < headed else box


def _beside_margin(compositor: Compositor, box: Box, on_right: bool) -> Box:
    measure, gap = compositor.em * compositor.rng.uniform(4, 7), compositor.em * log_uniform(compositor.rng, 0.15, 1.2)
    margin = box._replace(left=box.right - measure) if on_right else box._replace(right=box.left + measure)
    prose.marginalia(compositor, margin)
    return box._replace(right=margin.left - gap) if on_right else box._replace(left=margin.right + gap)


def book(compositor: Compositor) -> Sheet:
    rng, em, box = compositor.rng, compositor.em, begin(compositor, (32, 58))
    count = 2 if box.width > 28 * em and rng.random() < 0.5 else 1
    if rng.random() < 0.4 / count:
        box = _beside_margin(compositor, box, rng.random() < 0.55)
    box = below_head(compositor, box, 0.2 if count == 1 else 0.55)
    notes, face = rng.choice([0, 0, 0, 1, count]), compositor.sized(compositor.body, 0.68, 0.86)
    if notes == 1:
        prose.footnotes(compositor, box._replace(top=(end := box.bottom - em * rng.uniform(2.5, 11))), face)
        box = box._replace(bottom=end)
    for column in prose.columns(compositor, box, count):
        end = column.bottom - em * rng.uniform(2.5, 9) * (notes > 1)
        prose.column(compositor, column._replace(bottom=end))
        if notes > 1:
            prose.footnotes(compositor, column._replace(top=end), face)
    return compositor.sheet


def newspaper(compositor: Compositor) -> Sheet:
    compositor.leading = min(compositor.leading, 1.2)
    box = below_head(compositor, begin(compositor, (60, 95), 0.07), 0.6, 5)
    for column in prose.columns(compositor, box, int(box.width / compositor.em / compositor.rng.uniform(14, 22))):
        prose.column(compositor, column)
    return compositor.sheet


def verse(compositor: Compositor) -> Sheet:
    """Short lines side by side, which are no table."""
    rng, em = compositor.rng, compositor.em
    box = below_head(compositor, begin(compositor, (36, 60)), 0.2)
    stanza, align = rng.choice([4, 6, 8, 100]), rng.choice([Align.START, Align.START, Align.JUSTIFY])
    for column in prose.columns(compositor, box, max(int(box.width / em / rng.uniform(10, 18)), 1)):
        ys = np.arange(column.top + em, column.bottom, compositor.leading * em)
        for rows in np.array_split(ys, range(stanza + 1, len(ys) - 1, stanza + 1)):
            lines = [compositor.text(compositor.body, *column[::2], y, rng.uniform(0.6, 1), align) for y in rows[1:]]
            compositor.add("paragraph", lines)
    return compositor.sheet


def contents(compositor: Compositor) -> Sheet:
    box = below_head(compositor, begin(compositor, (30, 52)), 0.6)
    for column in prose.columns(
        compositor, box, 1 + (box.width > 32 * compositor.em and compositor.rng.random() < 0.5)
    ):
        prose.contents(compositor, column)
    return compositor.sheet


def songs(compositor: Compositor) -> Sheet:
    box = below_head(compositor, begin(compositor, (30, 55)), 0.5)
    end = song(compositor, box._replace(bottom=box.top + compositor.rng.uniform(0.4, 1) * box.height))
    prose.column(compositor, box._replace(top=end + compositor.em))
    return compositor.sheet


def statistics(compositor: Compositor) -> Sheet:
    """One table or several, with or without prose between them."""
    rng, em = compositor.rng, compositor.em
    box = below_head(compositor, begin(compositor, (32, 75), 0.12), 0.4, 1.8)
    while box.height > 14 * em:
        if rng.random() < 0.5:
            top = compositor.block("paragraph", compositor.body, box, int(log_uniform(rng, 1, 7)))
            box = box._replace(top=top + em * rng.uniform(0.3, 1.5))
        inset = rng.choice([0, 0, rng.uniform(0, 0.2)]) * box.width * (box.width > 30 * em)
        bottom = box.top + min(rng.uniform(6 * em, 1.6 * box.height + 6 * em), box.height)
        end = table(compositor, Box(box.left + inset, box.top, box.right - inset, bottom))
        box = box._replace(top=end + em * rng.uniform(1, 3))
    prose.column(compositor, box)
    return compositor.sheet


def plate(compositor: Compositor) -> Sheet:
    """A large picture with a caption, which may run up its side."""
    rng, em = compositor.rng, compositor.em
    box = below_head(compositor, begin(compositor, (30, 52)), 0.1)
    if rng.random() < 0.6:
        prose.column(compositor, box._replace(bottom=(top := box.top + rng.uniform(0.15, 0.45) * box.height)))
        box = box._replace(top=top + em * rng.uniform(0.2, 1.5))
    face, room, gap = (
        compositor.sized(compositor.display, 0.75, 1.1),
        em * rng.uniform(1.5, 5),
        em * rng.uniform(0.2, 2),
    )
    if rng.random() < 0.6:
        prose.sideways(compositor, None, face, box._replace(left=box.right - room))
        picture(compositor, box._replace(right=box.right - room - gap))
    else:
        top = picture(compositor, box._replace(bottom=box.bottom - room - gap)) + gap
        compositor.block(None, face, box._replace(top=top), max(int(room / 1.4 / em), 1), Align.CENTRE)
    return compositor.sheet


def glossed(compositor: Compositor) -> Sheet:
    """Text in the middle, and notes at every angle, wherever there is room."""
    rng, em, box = compositor.rng, compositor.em, begin(compositor, (42, 58), 0.32)
    page, taken = compositor.sheet, shapely.Polygon()
    if rng.random() < 0.7:
        prose.column(compositor, box)
        taken = box.polygon
    face = compositor.sized(compositor.body, 0.7, 1)
    for _ in range(TRIES):
        count, margin = int(log_uniform(rng, 1, 12)), 0.35 * em
        slip = Sheet(em * log_uniform(rng, 4, 25), count * compositor.leading * face.size + 2 * margin)
        angle = rng.choice([0, 90, -90, 180, 45, -45, *rng.uniform(0, 360, 4)]) + rng.normal(0, 4)
        matrix = slip.rotation(angle, rng.random(2) * page.box[2:])
        outline = shapely.affinity.affine_transform(
            slip.box.inset(margin - 1).polygon, [*matrix[:, :2].flat, *matrix[:, 2]]
        )
        if page.box.inset(em).polygon.contains(outline) and not outline.intersects(taken):
            compositor.on(slip).block("marginalia", face, slip.box.inset(margin), count, Align.START)
            page.regions += page.paste(slip, matrix)
            taken = taken.union(outline)
    return page


def vertical(compositor: Compositor) -> Sheet:
    """A leaf or a spread in columns from the right, often framed. It is set lying on its side."""
    rng, em = compositor.rng, compositor.em
    height, leaves = em * rng.uniform(20, 44), rng.choice([1, 2])
    compositor.sheet = sheet = Sheet(height, leaves * height * rng.uniform(0.6, 0.8))
    for top in np.arange(leaves) * len(sheet.ink) / leaves:
        box = Box(0, top, height, top + len(sheet.ink) / leaves).inset(em * rng.uniform(0.8, 3))
        box = box._replace(left=box.left + em * rng.uniform(0, 3))
        if height > 30 * em and rng.random() < 0.3:
            box = _beside_margin(compositor, box, False)
        if framed := rng.random() < 0.65:
            for start, end in zip(corners := box.polygon.exterior.coords, corners[1:], strict=False):
                sheet.rule(Box(*start, *end), 1 + len(sheet.ink) % 3)
            box = box.inset(em * rng.uniform(0.25, 0.7))
        if rng.random() < 0.35:
            _ruled_columns(compositor, box, framed and compositor.leading > 1.3)
        elif rng.random() < 0.3:
            _illustrated(compositor, box)
        else:
            for tier in prose.columns(compositor, box, 1 + (height > 34 * em and rng.random() < 0.4)):
                prose.column(compositor, tier)
    return sheet.clockwise()


def _ruled_columns(compositor: Compositor, box: Box, ruled: bool) -> None:
    """Columns of even pitch. Some go on as a commentary, in two columns of half the size."""
    rng, em, lines = compositor.rng, compositor.em, []
    pitch, small = compositor.leading * em, compositor.sized(compositor.body, 0.52, 0.62)
    for y in np.arange(box.top + pitch / 2, box.bottom - pitch / 3, pitch):
        end = box.left + rng.uniform(0.2, 0.8) * box.width if not compositor.ruby and rng.random() < 0.2 else box.right
        start = box.left + em * rng.choice([0, 0, 0, 1, 2])
        lines.append(compositor.text(compositor.body, start, end, y, min(rng.uniform(0.2, 3), 1), Align.START))
        for side in (-1, 1) if end < box.right else ():
            lines.append(compositor.text(small, end, box.right, y + side * 0.55 * small.size, 1, Align.START))
        if ruled:
            compositor.sheet.rule(Box(box.left, y + 0.45 * pitch, box.right, y + 0.45 * pitch), 1, 220)
    compositor.add("paragraph", lines)


def _illustrated(compositor: Compositor, box: Box) -> None:
    """Pictures, with short columns of uneven lengths above them and between them."""
    rng, em, top = compositor.rng, compositor.em, box.top
    while (room := int((box.bottom - top) / compositor.leading / em)) > 0:
        count, end = min(room, int(rng.integers(2, 9))), box.left + rng.uniform(0.15, 0.65) * box.width
        bottom = compositor.block("paragraph", compositor.body, Box(box.left, top, end, 0), count, Align.START)
        picture(compositor, Box(end + em * rng.uniform(0.2, 1), top, box.right, bottom))
        top = bottom + em * rng.uniform(0, 1)
