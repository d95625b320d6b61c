"""Pages of reports and yearbooks, with printed tables. Each function fills a new sheet."""

from ..textures import log_uniform, pick
from . import prose
from .captions import caption
from .compositor import Compositor
from .printed_tables import printed_table
from .sheet import Box, Sheet
from .table_styles import Kind


def report(compositor: Compositor) -> None:
    """Set tables with their captions and notes, amid prose in one column or two."""
    rng, em, amid_prose = compositor.rng, compositor.em, compositor.rng.random() < 0.75
    compositor.leading = min(compositor.leading, rng.uniform(1.15, 1.6))
    box = prose.head_and_foot(compositor, prose.type_area(compositor, (38, 72), 0.13), 0.25, 1.6)
    kind = pick(rng, [None, None, *Kind])
    for column in prose.columns(compositor, box, 1 + (box.width > 44 * em and rng.random() < 0.3)):
        while column.height > 14 * em:
            if amid_prose and rng.random() < 0.8:
                column = column.below(compositor.paragraph(column, log_uniform(rng, 1, 5)) + em * rng.uniform(0.5, 1.8))
            height = min(max(log_uniform(rng, 0.15, 1.1) * box.height, 9 * em), column.height - em)
            column = column.below(_with_caption(compositor, column.above(column.top + height), kind))
            if rng.random() < 0.15:
                break
        if amid_prose:
            prose.column(compositor, column.above(column.top + min(rng.uniform(0.2, 1.5), 1) * column.height))


def yearbook(compositor: Compositor) -> None:
    """Fill an upright or an oblong page with dense figures."""
    rng, em = compositor.rng, compositor.em
    width = em * rng.uniform(36, 78)
    compositor.sheet = Sheet(width, width * rng.uniform(*(0.7, 1) if width > 62 * em else (1.1, 1.45)))
    box = prose.head_and_foot(compositor, compositor.sheet.box.inset(em * rng.uniform(1, 4)), 0.3, 1.5)
    while box.height > 12 * em:
        bottom = box.top + min(max(rng.uniform(0.3, 2) * box.height, 10 * em), box.height)
        box = box.below(_with_caption(compositor, box.above(bottom), Kind.DENSE))


def _with_caption(compositor: Compositor, box: Box, kind: Kind | None) -> float:
    """Set a table, perhaps with a caption and a note, and return the y where what follows may begin."""
    rng, em = compositor.rng, compositor.em
    place = pick(rng, ["above", "above", "above", "below", "note", None, None]) if box.height > 8 * em else None
    if place == "above":
        box = box.below(caption(compositor, box, of_table=True, most_lines=2) + em * rng.uniform(0.3, 1.2))
    end = printed_table(compositor, box.above(box.bottom - 3 * em * (place in ("below", "note"))), kind)
    rest = box.below(end + em * rng.uniform(0.4, 1))
    if place == "below":
        end = caption(compositor, rest, of_table=True, most_lines=2)
    elif place == "note":
        end = compositor.block("paragraph", compositor.sized(compositor.body, 0.7, 0.9), rest, pick(rng, [1, 2]))
    return end + em * rng.uniform(1, 3)
