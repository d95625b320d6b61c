"""All lines of a page: traced, mended by their neighbours, rid of what is no writing, and with the headlines."""

from ..inference.maps import Maps
from .gutters import mend
from .headlines import find_headlines, with_headline
from .textline import TextLine
from .tracing import trace_lines

CONFIDENT_LINE = 0.75  # a page that has no such line and shows no text is blank
LEAST_SUPPORT = 0.9  # the sum of a line's confidence and the mean probability of text along it


def detect_lines(maps: Maps) -> list[TextLine]:
    lines = [line for line in mend(trace_lines(maps), maps) if _is_writing(line, maps)]
    if all(line.confidence < CONFIDENT_LINE for line in lines) and not maps.shows_text:
        lines = []  # a blank page, through which the reverse shows
    for headline in find_headlines(maps):
        lines = with_headline(headline, lines)
    return lines


def _is_writing(line: TextLine, maps: Maps) -> bool:
    """Bleed-through and the strokes of ornaments make faint lines, on which the classes see no text."""
    return line.confidence + maps.text_along(line.xs, line.middle_at(line.xs)).mean() > LEAST_SUPPORT
