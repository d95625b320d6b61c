"""Pages of newspapers: mastheads, headlines across columns, a feuilleton, and advertisements."""

from dataclasses import replace

import numpy as np

from ..textures import log_uniform, pick
from . import prose
from .compositor import Align, Compositor
from .figures import illustration
from .printed_tables import printed_table
from .sheet import Box, Sheet
from .table_styles import Kind


def newspaper(compositor: Compositor) -> None:
    """Set a front page or an inner one. Even small text at its foot is typed as a paragraph, not as a footnote."""
    rng, em = compositor.rng, compositor.em
    compositor.leading = rng.uniform(0.98, 1.22) + 0.2 * compositor.right_to_left
    compositor.justified, compositor.indent = True, em * rng.uniform(1, 2)
    compositor.least_fill = rng.uniform(0.8, 1)
    compositor.spaced_out = pick(rng, [0, 0.02, 0.08]) * compositor.script.is_latin
    width = em * rng.uniform(56, 112)
    compositor.sheet = Sheet(width, width * rng.uniform(1.1, 1.45))
    box = compositor.sheet.box.inset(em * rng.uniform(1, 4))
    box = box.below(_masthead(compositor, box) if rng.random() < 0.65 else box.top)
    box = box.below(_dateline(compositor, box))
    count, foot = max(round(box.width / em / rng.uniform(12, 26)), 2), pick(rng, [None, _articles, _advertisements])
    end = box.top + rng.uniform(0.45, 0.8) * box.height if foot else box.bottom
    _articles(compositor, box.above(end), count)
    if foot:
        smaller = compositor.on(compositor.sheet)
        smaller.body = compositor.sized(compositor.body, 0.78, 1)
        foot(smaller, box.below(_heavy_rule(compositor, box.below(end + 0.2 * em))), count)


def _masthead(compositor: Compositor, box: Box) -> float:
    """Set the paper's name, perhaps between two small notices and above a motto. Return the y where it ends."""
    rng, em = compositor.rng, compositor.em
    ears = box.width * rng.uniform(0.12, 0.2) * (rng.random() < 0.5)
    middle = box._replace(left=box.left + 1.1 * ears, right=box.right - 1.1 * ears)
    end = prose.headline(compositor, middle, min(log_uniform(rng, 4, 12), middle.width / em / 5.5), 1, wide=True)
    for ear in (box._replace(right=box.left + ears), box._replace(left=box.right - ears)) if ears else ():
        face = compositor.sized(compositor.body, 0.75, 1)
        count = max(compositor.room(ear.above(end), face) - 1, 1)
        compositor.block("paragraph", face, ear, count, pick(rng, [Align.CENTRE, Align.JUSTIFY]))
    for _ in range(pick(rng, [0, 1, 1, 2])):
        end = prose.headline(compositor, box.below(end), rng.uniform(1, 2.4), 1)
    return _heavy_rule(compositor, box.below(end)) if rng.random() < 0.7 else end


def _dateline(compositor: Compositor, box: Box) -> float:
    """Set the number, the date and the year far apart above a rule, and return the y where that ends."""
    rng, face = compositor.rng, compositor.sized(compositor.display, 0.9, 1.6)
    y = box.top + face.size
    for align, fill in ((Align.LEFT, 0.12), (Align.CENTRE, rng.uniform(0.2, 0.5)), (Align.RIGHT, 0.14)):
        compositor.add("header", [compositor.text(face, box.left, box.right, y, fill, align)])
    return _heavy_rule(compositor, box.below(y + 0.6 * face.size))


def _heavy_rule(compositor: Compositor, box: Box) -> float:
    """Draw a thin, thick or double rule along the top of the box, and return the y where writing may go on."""
    rng, y = compositor.rng, box.top
    thick = max(round(compositor.em * rng.uniform(0.12, 0.45)), 2)
    for pen in pick(rng, [[1], [2], [thick], [1, 1], [thick, 1], [1, thick], [1, thick, 1]]):
        compositor.sheet.rule(box.below(y + pen / 2).above(y + pen / 2), pen)
        y += pen + 3
    return y + compositor.em * rng.uniform(0.1, 0.6)


def _articles(compositor: Compositor, box: Box, count: int) -> None:
    """Fill `count` columns with articles, some of which share a headline across several of them."""
    rng, em = compositor.rng, compositor.em
    columns = prose.columns(compositor, box, count, rule=False, gutter=em * rng.uniform(0.7, 1.4))
    ruled, wide = rng.random() < 0.75, pick(rng, [0, 0.4, 0.8])
    while columns:
        span = int(rng.integers(1, len(columns) + 1)) if rng.random() < wide else 1
        group, columns, top = columns[:span], columns[span:], box.top
        whole = box._replace(left=min(group).left, right=max(group).right)
        for ems in [rng.uniform(1.8, 4.5), rng.uniform(1.1, 1.8)][: pick(rng, [1, 2]) * (span > 1)]:
            top = prose.headline(compositor, whole.below(top), min(ems, box.height / em / 8), pick(rng, [1, 1, 2]))
        for column, following in zip(group, [*group[1:], *columns[:1], None], strict=False):
            _column(compositor, column.below(top))
            if ruled and following:
                x = (min(column, following).right + max(column, following).left) / 2
                compositor.sheet.rule(Box(x, top if following in group else box.top, x, box.bottom))


def _column(compositor: Compositor, box: Box) -> None:
    rng, em = compositor.rng, compositor.em
    while (room := compositor.room(box, compositor.body)) > 0:
        if room > 14 and box.width > 15 * em and rng.random() < 0.04:
            place = box.below(box.top + 0.4 * em).above(box.top + em * rng.uniform(7, 12))
            box = box.below(printed_table(compositor, place, pick(rng, [Kind.DENSE, Kind.STATEMENT])) + 0.5 * em)
        elif room > 16 and rng.random() < 0.02:
            place = box.below(box.top + 0.4 * em).above(box.top + em * rng.uniform(9, 15))
            box = box.below(illustration(compositor, place) + 0.5 * em)
        elif room > 8 and rng.random() < 0.3:
            if rng.random() < 0.5:
                short, y = pick(rng, [0, 0.3, 0.4]) * box.width, box.top + 0.4 * em
                compositor.rule(box.left + short, y, box.right - short, y)
                box = box.below(y + 0.3 * em)
            box = box.below(prose.headline(compositor, box, log_uniform(rng, 1, 2), pick(rng, [1, 1, 2])))
        box = box.below(compositor.paragraph(box, log_uniform(rng, 3, 30)))


def _advertisements(compositor: Compositor, box: Box, count: int) -> None:
    """Fill the box with advertisements in frames or between rules, in type of many sizes."""
    rng, em, framed = compositor.rng, compositor.em, pick(compositor.rng, [0.2, 0.9])
    for column in prose.columns(compositor, box, int(rng.integers(2, count + 1))):
        while column.height > 4 * em:
            height = em * log_uniform(rng, 6, 22)
            frame = column.above(column.top + height) if column.height > height + 5 * em else column
            if rng.random() < framed:
                compositor.sheet.frame(frame.inset(2), pick(rng, [1, 2, 3, 5]))
            else:
                compositor.rule(frame.left, frame.bottom, frame.right, frame.bottom)
            _advertisement(compositor.on(compositor.sheet), frame.inset(em * rng.uniform(0.5, 1)))
            column = column.below(frame.bottom + em * rng.uniform(0.2, 0.7))


def _advertisement(compositor: Compositor, box: Box) -> None:
    rng, script = compositor.rng, compositor.script
    while (room := compositor.room(box, compositor.body)) > 0:
        ems = min(log_uniform(rng, 1.1, 3.5), box.width / compositor.em / 5)
        if box.height > 2.2 * ems * compositor.em and rng.random() < 0.55:
            compositor.display = replace(compositor.display, font=pick(rng, (script.titles or script.fonts).split()))
            box = box.below(prose.headline(compositor, box, ems, 1))
        else:
            count, align = int(np.clip(rng.integers(1, 6), 1, room)), pick(rng, [Align.CENTRE, Align.JUSTIFY])
            box = box.below(compositor.block("paragraph", compositor.body, box, count, align))
