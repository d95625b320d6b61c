"""All lines of a page: traced, mended by their neighbours, rid of what is no writing, and with the headlines."""

import numpy as np

from ...imaging.paper import FAINTEST_INK
from ...layout import Label
from ..inference.maps import Maps
from ..inference.sampler import Sampler
from .echoes import without_echoes
from .flows import Flow, find_flows
from .gutters import mend
from .headlines import LARGE, with_headlines
from .textline import TextLine
from .tracing import trace_lines

CONFIDENT_LINE = 0.75  # a page that has no such line and shows neither text nor decoration is blank
FAINT_LINE = 0.5  # up to this confidence, a line has to have some ink
BODY = np.linspace(-0.4, 0.4, 9)[:, None]  # where that is looked for, in heights from its middle
LOWEST_PART = 0.85  # of the height of a headline, for a piece that may be joined to one
ORNAMENTAL = 0.55  # the mean probability of decoration along a headline that is none
LEAST_SUPPORT = 0.9  # the sum of a line's confidence and the mean probability of text along it


def detect_lines(maps: Maps) -> list[Flow]:
    lines = without_echoes([line for line in _mended_lines(maps) if _is_writing(line, maps)])
    if all(line.confidence < CONFIDENT_LINE for line in lines) and not maps.shows(Label.TEXT, Label.DECORATION):
        lines = []  # a blank page, through which the reverse shows
    return find_flows(with_headlines(lines, _distant_lines(maps)))


def _distant_lines(maps: Maps) -> list[TextLine]:
    """The large ones that the more distant views show, in the pixels of this view."""
    if not (distant := maps.distant):
        return []
    zoom = (maps.grey.size / distant.grey.size) ** 0.5
    lines = with_headlines(_mended_lines(distant, LOWEST_PART * LARGE / zoom), _distant_lines(distant))
    return [line for line in (each.scaled(zoom) for each in lines) if not _is_ornament(line, maps)]


def _is_ornament(line: TextLine, maps: Maps) -> bool:
    """From afar, a headpiece or a drop capital looks like a line."""
    return bool(Sampler(maps, line.frame).decoration_at(line.xs, line.middle_at(line.xs)).mean() > ORNAMENTAL)


def _mended_lines(maps: Maps, lowest: float = 0) -> list[TextLine]:
    flows = find_flows(trace_lines(maps, lowest))
    return [line for flow in flows for line in mend(flow.lines, Sampler(maps, flow.frame))]


def _is_writing(line: TextLine, maps: Maps) -> bool:
    """Bleed-through and the strokes of ornaments make faint lines, on which the classes see no text."""
    sampler = Sampler(maps, line.frame)
    xs = np.linspace(line.left, line.right, max(len(line.xs), 3))[1:-1]
    text = sampler.text_along(xs, line.middle_at(xs))
    return line.confidence + text.mean() > LEAST_SUPPORT and (line.confidence > FAINT_LINE or _is_inked(line, sampler))


def _is_inked(line: TextLine, sampler: Sampler) -> bool:
    """The band may also hint at a line in a bare gap, where the rows around have one."""
    xs = np.arange(line.left, line.right)
    grey = sampler.grey_at(xs, line.middle_at(xs) + line.height * BODY)
    return bool(grey.min() < (1 - FAINTEST_INK) * np.median(grey))
