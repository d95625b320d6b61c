"""Keeping captions out of the paragraphs that their pictures interrupt. Distances are in line heights."""

from ...layout import CAPTION
from .boxes import Box

INDENT = 0.5  # A first line that begins further in than this starts a new paragraph.
NEAR = 4  # A picture's caption is nearer to it than this.
FULL = 0.85  # A last line with this share of its region's width does not end the paragraph.


def with_captions_between_paragraphs(ordered: list[Box], pictures: list[Box]) -> list[Box]:
    """Return the boxes, with each picture's caption moved behind the paragraph that it interrupts."""
    result: list[Box] = []
    waiting: list[Box] = []
    for box in ordered:
        if box.type == CAPTION and any(box.distance(picture) < NEAR for picture in pictures):
            waiting.append(box)
        elif result and _runs_on(result[-1], box):
            result.append(box)
        else:
            result += [*waiting, box]
            waiting = []
    return result + waiting


def _runs_on(before: Box, after: Box) -> bool:
    """Return whether the two are parts of one paragraph."""
    if not (before.type == after.type == "paragraph" and before.last_line and after.first_line):
        return False
    is_unfinished = before.last_line != before.first_line and before.last_line.length > FULL * before.x.length
    return is_unfinished and after.first_line.start - after.x.start < INDENT
