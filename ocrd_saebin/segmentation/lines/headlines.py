"""Taking headlines from the distant view, since the close view sees only fragments of such large letters."""

import numpy as np
import shapely

from ...networks.planes import LINE_HEIGHT
from ..inference.maps import LEGIBLE
from ..inference.prediction import LARGISH
from ..overlays import intersection
from ..spans import Span
from .textline import TextLine

LARGE = 2.0 * LINE_HEIGHT  # The distant view sees a line better if it is higher than this, in pixels of the close view.
CONFIDENT = 0.6  # A headline needs this confidence, and so does a smaller line that is to stay in spite of one.
SMALLER = 0.65  # A confident line is no fragment if it has less than this share of the headline's height.
LEAST_REST = 0.45  # A headline that runs into other lines is kept if this share of its length is clear.
# A higher line than this is a masthead. The close view sees its letters at any size, and its outline is loose.
MASTHEAD = 4.5 * LINE_HEIGHT
CORE = 0.25  # Only lines that come within this share of its height of a masthead's middle are in its way.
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
    small = np.array([_is_of_its_own(line, headline) for line in lines], bool)
    heights = np.where(inside, [line.height for line in lines], headline.height)
    in_the_way = (small | ~inside) & (shared > 0)
    if is_masthead := headline.height > MASTHEAD:
        in_the_way &= shapely.dwithin(outlines, shapely.linestrings(headline.middle_in_view()), CORE * headline.height)
    is_covered = (shared / heights)[in_the_way].sum() > MOST_COVERED * headline.length
    if (is_covered or is_masthead) and (rest := _clear_stretch(headline, outlines[in_the_way & (small | is_covered)])):
        return _with_headline(rest, lines)
    if is_covered:
        return lines
    return [line for line, is_fragment in zip(lines, inside & ~small, strict=True) if not is_fragment] + [headline]


def _is_of_its_own(line: TextLine, headline: TextLine) -> bool:
    """Return whether the line is smaller writing, and no fragment of the headline's letters."""
    if headline.height > MASTHEAD:
        return line.confidence > CONFIDENT and line.height < LARGE and line.ups.max() > LEGIBLE
    return line.confidence > CONFIDENT and line.height < max(SMALLER * headline.height, LARGISH * LINE_HEIGHT)


def _clear_stretch(headline: TextLine, others: np.ndarray) -> TextLine | None:
    """Return the headline's part before or behind the other outlines or, for a masthead, between its two ears."""
    if not len(others):
        return None
    lefts, _, rights, _ = shapely.bounds(headline.frame.shapes_from_view(list(others))).T
    order = np.argsort(lefts)
    starts, ends = [headline.left, *np.maximum.accumulate(rights[order])], [*lefts[order], headline.right]
    stretches = list(map(Span, starts, ends))
    longest = max(stretches if headline.height > MASTHEAD else (stretches[0], stretches[-1]), key=lambda s: s.length)
    return headline.between(*longest) if LEAST_REST < longest.length / headline.length < 1 else None
