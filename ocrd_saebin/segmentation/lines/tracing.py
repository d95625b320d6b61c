"""Tracing a text line along each piece of the band. Distances are in line heights."""

import cmath
import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

import cv2
import numpy as np

from ...imaging.pixels import Floats
from ...layout import TEXT_TYPES
from ...networks.planes import BAND_RISE, LINE_HEIGHT, Planes
from ..frames import Frame, between_axes
from ..inference.maps import BAND_STRIDE, STRIDE, Maps
from ..inference.overview import sigmoid, softmax
from .pieces import Pieces, find_pieces
from .textline import BEYOND_BAND, LEAST_HALF, TextLine

SIZES = -1.5, 2.5  # The network's logarithm of a line's size is clipped to this range.
# Its offset to a line's centre and its thickness are clipped to these, in units of `LINE_HEIGHT`.
FURTHEST_CENTRE, THICKEST = 12, 24
TELLING = 4  # A band that is longer than this shows its direction better than the network's axis does.
KNOT = 12  # A line's curves have a point, or knot, about every so many pixels.
ROOM = 0.07  # An outline gets this much room above and below the letters.
STEEPEST = 2  # A line is followed in its frame up to this slope.


def trace_lines(maps: Maps, lowest: float = 0) -> list[TextLine]:
    """Return a line, in a frame of its own, for each piece of the band whose writing is `lowest` pixels high."""
    pieces = find_pieces(maps)
    heights = LINE_HEIGHT * np.exp(pieces.means(pieces.values(maps.logits[Planes.SIZE])).clip(*SIZES))
    pieces, heights = pieces.only(heights >= lowest), heights[heights >= lowest].tolist()
    if not heights:
        return []
    points = ((pieces.columns + 0.5) + 1j * (pieces.rows + 0.5)) * BAND_STRIDE
    axes = pieces.means(pieces.values(maps.logits[Planes.AXIS])).T
    frames = list(map(_frame_of, np.split(points, pieces.starts[1:]), axes, heights))
    confidences = pieces.means(pieces.probabilities).clip(0, 1).tolist()
    starts = pieces.means(sigmoid(pieces.values(maps.logits[Planes.REGION_START]))).tolist()
    types = pieces.means(pieces.values(maps.type_logits[: len(TEXT_TYPES)])).T
    ups = pieces.means(softmax(pieces.values(maps.logits[Planes.ROTATION]))).T
    curves = (
        _curves(*course, height) for course, height in zip(_courses(pieces, points, frames), heights, strict=True)
    )
    fields = zip(curves, heights, confidences, starts, types, ups, frames, strict=True)
    return [TextLine(*own_curves, *others) for own_curves, *others in fields]


def _courses(pieces: Pieces, points: np.ndarray, frames: list[Frame]) -> Iterator[tuple[np.ndarray, float, float]]:
    """Yield the knots of each piece, and the x at which it begins and ends, in its own frame.

    The knots are four rows: x, y, how far below that the centre of the outline lies, and its thickness.
    """
    logits, owners = pieces.maps.logits, pieces.owners
    to_centre = LINE_HEIGHT * pieces.values(logits[Planes.CENTRE]).clip(-FURTHEST_CENTRE, FURTHEST_CENTRE)
    x, y = (np.array([pieces.columns, pieces.rows]) // 2 + 0.5) * STRIDE + to_centre
    into_frames = np.exp(-1j * np.radians([frame.angle for frame in frames]))[owners]
    points, centres = points * into_frames, (x + 1j * y) * into_frames
    thickness = LINE_HEIGHT * pieces.values(logits[Planes.THICKNESS]).clip(0, THICKEST)

    firsts, lasts = -pieces.highest(-points.real) - BAND_STRIDE / 2, pieces.highest(points.real) + BAND_STRIDE / 2
    counts = np.maximum((lasts - firsts) // KNOT, 1).astype(int)
    bounds = np.concatenate([[0], counts.cumsum()])
    numbers = bounds[owners] + ((points.real - firsts[owners]) * (counts / (lasts - firsts))[owners]).astype(int)
    samples = points.real, points.imag, (centres - points).imag, thickness
    totals = np.bincount(numbers, pieces.probabilities)
    knots = np.array([np.bincount(numbers, pieces.probabilities * values) / totals for values in samples])
    return zip((knots[:, start:end] for start, end in pairwise(bounds)), firsts, lasts, strict=True)


def _curves(knots: np.ndarray, first: float, last: float, height: float) -> tuple[np.ndarray, ...]:
    """Return a line's x values, and its top, baseline and bottom at each."""
    xs, middle, slopes = _to_the_ends(knots[0], knots[1], first - BEYOND_BAND * height, last + BEYOND_BAND * height)
    shift, thickness = knots[2:].take(np.arange(-1, len(xs) - 1), axis=1, mode="clip")
    half, stretch = np.maximum(thickness / 2 - shift * [[1], [-1]], LEAST_HALF * height), np.hypot(1, slopes)
    above, below = (_widest_around(half) + ROOM * height) * stretch
    return xs, middle - above, middle + BAND_RISE * height, middle + below


def _frame_of(points: np.ndarray, axis: Floats, height: float) -> Frame:
    """Return a frame along the chord of a long band, or else along the network's axis.

    Along its chord, even a bent line is a function of x. The points are complex numbers.
    """
    start = points[np.abs(points - points.mean()).argmax()]
    chord = points[np.abs(points - start).argmax()] - start
    angle = cmath.phase(chord) if abs(chord) > TELLING * height else math.atan2(axis[1], axis[0]) / 2
    return Frame(between_axes(math.degrees(angle), 0))


def _to_the_ends(xs: np.ndarray, ys: np.ndarray, left: float, right: float) -> tuple[np.ndarray, ...]:
    """Return the curve's x and y values, carried straight on to `left` and `right`, and its slopes."""
    before, after = _neighbouring_knots(len(xs))
    slopes = ((ys[after] - ys[before]) / np.maximum(xs[after] - xs[before], 2 * KNOT)).clip(-STEEPEST, STEEPEST)
    ends = ys[0] + slopes[0] * (left - xs[0]), ys[-1] + slopes[-1] * (right - xs[-1])
    return np.concatenate([[left], xs, [right]]), np.concatenate([ends[:1], ys, ends[1:]]), slopes


@lru_cache(256)
def _neighbouring_knots(count: int) -> tuple[np.ndarray, np.ndarray]:
    """Return the two knots that give the slope at each knot, and beyond each end."""
    numbers = np.arange(-1, count + 1)
    return np.clip(numbers - 2, 0, max(count - 4, 0)), np.clip(numbers + 2, min(3, count - 1), count - 1)


def _widest_around(halves: np.ndarray) -> np.ndarray:
    """Return the largest of each value and its neighbours, so that an ascender has room on both sides."""
    return cv2.dilate(halves, np.ones((1, 3), np.uint8))
