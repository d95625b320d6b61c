"""Pages that teach a word space from a gutter: with wide or aligned spaces, and with narrow gutters."""

from dataclasses import replace

import numpy as np

from ..textures import log_uniform, pick
from . import prose
from .compositor import Compositor
from .prose import head_and_foot, type_area
from .sheet import Box
from .words import Word

WIDEST_SPACE = 1.3  # Aligned spaces within a line are at most this many ems wide.


def loose_book(compositor: Compositor) -> None:
    """Set one column with wide word spaces, and perhaps with stressed words, a directory or verse."""
    rng, em = compositor.rng, compositor.em
    compositor.space, compositor.least_fill = log_uniform(rng, 0.28, 0.9), rng.uniform(0.8, 1)
    compositor.leading, compositor.spaced_out = log_uniform(rng, 1.05, 2.1), pick(rng, [0, 0, 0.03, 0.15])
    box = head_and_foot(compositor, type_area(compositor, (24, 50)), 0.25, 2)
    while (room := compositor.room(box, compositor.body)) > 0:
        if room > 5 and rng.random() < 0.25:
            inset, count = rng.uniform(0.05, 0.2) * box.width, min(room - 1, int(rng.integers(4, 15)))
            stanza = Box(box.left + inset, box.top + 0.4 * em, box.right - inset, box.bottom)
            box = box.below(_entries(compositor, stanza, count, pick(rng, [0, 0, 1, 2])) + 0.4 * em)
        elif room > 7 and rng.random() < 0.12:
            box = box.below(prose.headline(compositor, box, rng.uniform(1, 1.6), 1))
        else:
            box = box.below(compositor.paragraph(box, log_uniform(rng, 2, 20)))


def directory(compositor: Compositor) -> None:
    """Set entries of one form, so that their spaces stand one below the other. They are whole lines, and no table."""
    rng, em = compositor.rng, compositor.em
    box = head_and_foot(compositor, type_area(compositor, (28, 58)), 0.3, 2)
    count = 1 + (box.width > 34 * em and rng.random() < 0.35)
    space = log_uniform(rng, 0.25, 0.45 if count > 1 else WIDEST_SPACE)
    for column in prose.columns(compositor, box, count):
        while (room := compositor.room(column, compositor.body)) > 0:
            if rng.random() < 0.4:
                end = compositor.paragraph(column, int(rng.integers(2, 7)))
            else:
                end = _entries(
                    compositor.spaced(space), column, min(room, int(rng.integers(6, 50))), int(rng.integers(1, 12))
                )
            column = column.below(end + em * rng.uniform(0, 1))


def _entries(compositor: Compositor, box: Box, count: int, alike: int) -> float:
    """Set lines whose first `alike` words are the same in each, or equally wide. Return the y where they end."""
    rng, face, lines = compositor.rng, compositor.body, []
    space, fill = compositor.space * face.size, pick(rng, [0.3, 0.6, 0.9])
    after_stop = max(min(space * rng.uniform(1, 3), WIDEST_SPACE * face.size), space)
    fields = [_field(compositor) for _ in range(alike)]
    starts = np.cumsum([0, *(words[0].width + (after_stop if stop else space) for words, stop in fields)])
    starts = starts[starts < 0.8 * box.width]
    for y in box.top + face.size * (0.8 + compositor.leading * np.arange(count)):
        rest = compositor.words(face, rng.uniform(fill, 1) * (box.width - starts[-1]))
        words = [pick(rng, words) for words, _ in fields[: len(starts) - 1]] + rest
        xs = np.append(starts, starts[-1] + np.cumsum([word.width + space for word in rest[:-1]]))
        xs = box.right - xs - [word.width for word in words] if compositor.right_to_left else box.left + xs
        lines.append(compositor.placed(sorted(zip(words, xs, strict=True), key=lambda pair: pair[1]), y, face.size))
    compositor.add("paragraph", lines)
    return box.top + count * compositor.leading * face.size


def _field(compositor: Compositor) -> tuple[list[Word], bool]:
    """Return words of about one width, and whether a stop ends them."""
    rng, face = compositor.rng, compositor.body
    if not compositor.script.is_latin:
        return [compositor.vocabulary.word(face)], False
    stop, text = pick(rng, ["", "", "", ".", ".", ",", ":"]), compositor.vocabulary.text().strip(".,:;-) ")
    if (draw := rng.random()) < 0.12:
        least = 10 ** rng.integers(4)
        texts = [str(number) for number in rng.integers(least, 10 * least, 12)]
    else:
        texts = [text] if draw < 0.75 else ["".join(rng.permutation(list(text))) for _ in range(8)]
    return [compositor.vocabulary.stamped(text + stop, face) for text in texts], bool(stop)


def close_columns(compositor: Compositor) -> None:
    """Set two or three columns without rules, whose gutters are hardly wider than a word space."""
    rng, em = compositor.rng, compositor.em
    compositor.justified, compositor.least_fill, compositor.space = rng.random() < 0.9, 1, rng.uniform(0.18, 0.28)
    box = head_and_foot(compositor, type_area(compositor, (40, 66), 0.12), 0.4)
    count, gutter = 2 + (box.width > 48 * em and rng.random() < 0.4), em * rng.uniform(0.6, 1.2)
    for column in prose.columns(compositor, box, count, rule=False, gutter=gutter):
        while compositor.room(column, compositor.body) > 0:
            column = column.below(compositor.paragraph(column, log_uniform(rng, 4, 60)))


def title_page(compositor: Compositor) -> None:
    """Set centred lines of many sizes, with letters up to two ems apart, above prose or a blank."""
    rng, em, box = compositor.rng, compositor.em, type_area(compositor, (28, 50))
    end = box.top + rng.uniform(0.3, 1) * box.height
    while box.top + 6 * em < end:
        compositor.display = replace(compositor.display, font=pick(rng, [compositor.display, compositor.body]).font)
        top = prose.headline(compositor, box, log_uniform(rng, 0.9, 3), 1, spaced=0.7)
        box = box.below(top + em * log_uniform(rng, 0.2, 4))
    prose.column(compositor, box)
