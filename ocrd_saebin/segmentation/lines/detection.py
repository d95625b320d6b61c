"""Finding all lines of a page: tracing them, mending them, dropping false ones, and adding headlines."""

from itertools import compress

import numpy as np

from ...layout import Label
from ..inference.maps import LEGIBLE, Maps
from ..inference.sampler import Sampler
from ..medians import weighted_median
from .echoes import without_echoes
from .flows import Flow, find_flows
from .gutters import mend
from .headlines import LARGE, with_headlines
from .textline import TextLine
from .tracing import trace_lines

# A page is blank if no line has this confidence and the classes show neither text nor decoration.
CONFIDENT_LINE = 0.75
LOWEST_PART = 0.85  # A piece can be part of a headline if it has this share of a headline's least height.
ORNAMENTAL = 0.55  # A headline is an ornament if the mean probability of decoration along it is above this.
USUAL_SUPPORT = 0.68  # A line needs this share of the usual line's `_support`, so a faint page keeps its lines.
LEAST_SUPPORT = 0.9, 1.2  # What it needs lies within these bounds.


def detect_lines(maps: Maps) -> list[Flow]:
    """Return the page's lines, gathered into flows by their direction."""
    lines = _well_supported(_mended_lines(maps), maps)
    if all(line.confidence < CONFIDENT_LINE for line in lines) and not maps.shows(Label.TEXT, Label.DECORATION):
        lines = []  # a blank page, through which the reverse shows
    lines = with_headlines(lines, _distant_lines(maps))
    if maps.shows_reverse:
        lines = [line for line in lines if line.confidence > CONFIDENT_LINE or line.ups.max() > LEGIBLE]
    return find_flows(without_echoes(lines))


def _distant_lines(maps: Maps) -> list[TextLine]:
    """Return the large lines that the more distant views show, in the pixels of this view."""
    if not (distant := maps.distant):
        return []
    zoom = (maps.grey.size / distant.grey.size) ** 0.5
    lines = with_headlines(_mended_lines(distant, LOWEST_PART * LARGE / zoom), _distant_lines(distant))
    return [line for line in (each.scaled(zoom) for each in lines) if not _is_ornament(line, maps)]


def _is_ornament(line: TextLine, maps: Maps) -> bool:
    """Return whether the line lies on a headpiece or a drop capital, which look like lines from afar."""
    return bool(Sampler(maps, line.frame).decoration_at(line.xs, line.middle_at(line.xs)).mean() > ORNAMENTAL)


def _mended_lines(maps: Maps, lowest: float = 0) -> list[TextLine]:
    flows = find_flows(trace_lines(maps, lowest))
    return [line for flow in flows for line in mend(flow.lines, Sampler(maps, flow.frame))]


def _well_supported(lines: list[TextLine], maps: Maps) -> list[TextLine]:
    """Return the lines without the faint ones, which are bleed-through, specks or the strokes of an ornament."""
    supports = np.array([_support(line, maps) for line in lines])
    usual = weighted_median(supports, np.array([line.length for line in lines])) if lines else 0
    return list(compress(lines, supports > np.clip(USUAL_SUPPORT * usual, *LEAST_SUPPORT)))


def _support(line: TextLine, maps: Maps) -> float:
    """Return the sum of the line's confidence and the mean probability of text along it."""
    xs = np.linspace(line.left, line.right, max(len(line.xs), 3))[1:-1]
    return line.confidence + float(Sampler(maps, line.frame).text_along(xs, line.middle_at(xs)).mean())
