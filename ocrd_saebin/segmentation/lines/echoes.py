"""Dropping echoes: short lines that lie on a longer one, as where the network reads a figure in two directions."""

import numpy as np
import shapely

from ..overlays import intersection
from .textline import TextLine

LONGEST_ECHO = 6  # An echo is shorter than this many line heights.
# An echo lies within so many heights of the longer line's middle. A correction between lines does not.
ON_THE_BODY = 0.3
COVERED = 0.6  # The longer line holds more than this share of an echo.
FAINTER = 0.15  # A faint echo has so much less confidence than the longer line.
FAINT, FAINT_COVERED = 0.65, 0.3  # Below this confidence, the second share is enough, wherever the echo lies.


def without_echoes(lines: list[TextLine]) -> list[TextLine]:
    if not (short := [line for line in lines if line.length < LONGEST_ECHO * line.height]):
        return lines
    pairs = shapely.STRtree([line.shape for line in lines]).query([line.shape for line in short], "intersects")
    echoes = {short[one] for one, other in pairs.T if _is_echo(short[one], lines[other])}
    return [line for line in lines if line not in echoes]


def _is_echo(line: TextLine, other: TextLine) -> bool:
    if line.length >= other.length:
        return False
    x, y = other.frame.from_view(np.array(line.shape.centroid.coords[0]))
    is_on_body = np.abs(y - (other.top_at(x) + other.bottom_at(x)) / 2) < ON_THE_BODY * other.height
    share = intersection(line.shape, other.shape).area / line.shape.area
    return bool(
        (is_on_body and share > COVERED)
        or (line.confidence < min(FAINT, other.confidence - FAINTER) and share > FAINT_COVERED)
    )
