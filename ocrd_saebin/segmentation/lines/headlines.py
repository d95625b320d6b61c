"""Taking headlines from the distant view, since the close view sees only fragments of such large letters."""

import numpy as np
import shapely

from ...networks.planes import LINE_HEIGHT
from ..inference.prediction import LARGISH
from ..overlays import intersection
from .textline import TextLine

LARGE = 2.0 * LINE_HEIGHT  # The distant view sees a line better if it is higher than this, in pixels of the close view.
CONFIDENT = 0.6  # A headline needs this confidence, and so does a smaller line that is to stay in spite of one.
SMALLER = 0.65  # A confident line is no fragment if it has less than this share of the headline's height.
LEAST_REST = 0.5  # A headline that runs into other lines at one end is kept if this share of its length is clear.
MOST_COVERED = 0.35  # Lines that are no fragments may cover at most this share of a headline's length.


def with_headlines(lines: list[TextLine], distant_lines: list[TextLine]) -> list[TextLine]:
    """Return the lines with the headlines among the `distant_lines`. Both are in the nearer view's pixels."""
    for line in distant_lines:
        if line.length > line.height > LARGE and line.confidence > CONFIDENT:
            lines = _with_headline(line, lines)
    return lines


def _with_headline(headline: TextLine, lines: list[TextLine]) -> list[TextLine]:
    """Return the lines with the headline in place of its fragments, unless it is a blur of smaller lines."""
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
    """Return the headline's part before or behind the other outlines, as of a masthead beside small type."""
    left, _, right, _ = shapely.total_bounds(headline.frame.shapes_from_view(list(others)))
    start, end = max((headline.left, left), (right, headline.right), key=lambda span: span[1] - span[0])
    return headline.between(start, end) if LEAST_REST < (end - start) / headline.length < 1 else None
