"""Lines that are too large for the close view, which sees only their fragments. The distant view shows them whole."""

import numpy as np
import shapely

from ...networks.planes import LINE_HEIGHT
from .textline import TextLine

LARGE = 2.0 * LINE_HEIGHT  # pixels of the close view, from which the distant view sees a line better
CONFIDENT = 0.7  # what a headline needs, and what a line needs to hold its place against one
SMALLER = 0.65  # such a line is no fragment if it is lower than the headline by this factor
MOST_COVERED = 0.35  # the share of a headline's length that other lines than its fragments may cover


def headlines_among(distant_lines: list[TextLine], zoom: float) -> list[TextLine]:
    """In the pixels of the close view, which is `zoom` times as large."""
    lines = (line.scaled(zoom) for line in distant_lines)
    return [line for line in lines if line.length > line.height > LARGE and line.confidence > CONFIDENT]


def with_headline(headline: TextLine, lines: list[TextLine]) -> list[TextLine]:
    """The headline in the place of its fragments, unless it is only a blur of smaller lines."""
    outlines = np.array([line.shape for line in lines], object)
    shared = shapely.area(shapely.intersection(outlines, headline.shape))
    inside = shared > shapely.area(outlines) / 2
    small = np.array([line.confidence > CONFIDENT and line.height < SMALLER * headline.height for line in lines], bool)
    heights = np.where(inside, [line.height for line in lines], headline.height)
    if (shared / heights)[small | ~inside].sum() > MOST_COVERED * headline.length:
        return lines
    return [line for line, is_fragment in zip(lines, inside & ~small, strict=True) if not is_fragment] + [headline]
