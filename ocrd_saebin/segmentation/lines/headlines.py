"""Lines that are too large for the close view, which sees only their fragments. The distant view shows them whole."""

import numpy as np
import shapely

from ...networks.page_lines import LINE_HEIGHT, Planes
from ..inference.maps import Maps
from ..inference.prediction import DISTANCE
from .gutters import mend
from .textline import TextLine
from .tracing import trace_lines

LARGE = 2.0 * LINE_HEIGHT  # pixels of the close view, from which the distant view sees a line better
CONFIDENT = 0.7  # what a headline needs, and what a line needs to hold its place against one
SMALLER = 0.65  # such a line is no fragment if it is lower than the headline by this factor
MOST_COVERED = 0.35  # the share of a headline's length that other lines than its fragments may cover


def find_headlines(maps: Maps) -> list[TextLine]:
    """In the pixels of the close view."""
    if (distant := maps.distant) is None or not _shows_large_type(distant):
        return []
    down, across = np.divide(maps.grey.shape, distant.grey.shape)
    lines = (line.scaled(across, down) for line in mend(trace_lines(distant), distant))
    return [line for line in lines if line.length > line.height > LARGE and line.confidence > CONFIDENT]


def with_headline(headline: TextLine, lines: list[TextLine]) -> list[TextLine]:
    """The headline in the place of its fragments, unless it is only a blur of smaller lines."""
    outlines = np.array([line.outline for line in lines], object)
    shared = shapely.area(shapely.intersection(outlines, headline.outline))
    inside = shared > shapely.area(outlines) / 2
    small = np.array([line.confidence > CONFIDENT and line.height < SMALLER * headline.height for line in lines], bool)
    heights = np.where(inside, [line.height for line in lines], headline.height)
    if (shared / heights)[small | ~inside].sum() > MOST_COVERED * headline.length:
        return lines
    return [line for line, is_fragment in zip(lines, inside & ~small, strict=True) if not is_fragment] + [headline]


def _shows_large_type(distant: Maps) -> bool:
    sizes = distant.logits[Planes.SIZE][distant.on_band(CONFIDENT)]
    return bool((sizes > np.log(LARGE / DISTANCE / LINE_HEIGHT)).any())
