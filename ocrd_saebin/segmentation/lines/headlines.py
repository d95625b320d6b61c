"""Lines that are too large for the close view, which sees only their fragments. The distant view shows them whole."""

import numpy as np
import shapely

from ...networks.planes import LINE_HEIGHT
from ..inference.prediction import LARGISH
from ..overlays import intersection
from .textline import TextLine

LARGE = 2.0 * LINE_HEIGHT  # pixels of the close view, from which the distant view sees a line better
CONFIDENT = 0.6  # what a headline needs, and what a line needs to hold its place against one
SMALLER = 0.65  # such a line is no fragment if it is lower than the headline by this factor, or not `LARGISH`
LEAST_REST = 0.5  # of its length, if it runs into other lines at one end
MOST_COVERED = 0.35  # the share of a headline's length that other lines than its fragments may cover


def with_headlines(lines: list[TextLine], distant_lines: list[TextLine]) -> list[TextLine]:
    """Both are in the pixels of the nearer view."""
    for line in distant_lines:
        if line.length > line.height > LARGE and line.confidence > CONFIDENT:
            lines = _with_headline(line, lines)
    return lines


def _with_headline(headline: TextLine, lines: list[TextLine]) -> list[TextLine]:
    """The headline in the place of its fragments, unless it is only a blur of smaller lines."""
    outlines = np.array([line.shape for line in lines], object)
    shared = shapely.area(intersection(outlines, headline.shape))
    inside = shared > shapely.area(outlines) / 2
    lowest_fragment = max(SMALLER * headline.height, LARGISH * LINE_HEIGHT)
    small = np.array([line.confidence > CONFIDENT and line.height < lowest_fragment for line in lines], bool)
    heights = np.where(inside, [line.height for line in lines], headline.height)
    if (shared / heights)[small | ~inside].sum() > MOST_COVERED * headline.length:
        rest = _clear_end(headline, outlines[(small | ~inside) & (shared > 0)])
        return _with_headline(rest, lines) if rest else lines
    return [line for line, is_fragment in zip(lines, inside & ~small, strict=True) if not is_fragment] + [headline]


def _clear_end(headline: TextLine, others: np.ndarray) -> TextLine | None:
    """Its part before or behind the other outlines, as of a masthead beside a box of small type."""
    left, _, right, _ = shapely.total_bounds(headline.frame.shapes_from_view(list(others)))
    start, end = max((headline.left, left), (right, headline.right), key=lambda span: span[1] - span[0])
    return headline.between(start, end) if LEAST_REST < (end - start) / headline.length < 1 else None
