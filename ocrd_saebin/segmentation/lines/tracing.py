"""From the band to text lines. Distances are in line heights, unless they say otherwise."""

import cmath
import math
from collections.abc import Iterator

import cv2
import numpy as np

from ...imaging.pixels import Floats, Mask
from ...layout import TEXT_TYPES
from ...networks.planes import BAND_RISE, LINE_HEIGHT, Planes
from ..frames import Frame, between_axes
from ..inference.maps import BAND_STRIDE, FAINT_BAND, STRIDE, Maps
from ..inference.overview import sigmoid, softmax
from .textline import BEYOND_BAND, LEAST_HALF, TextLine

# Of the band. Each next threshold is for the pieces that reach `HIGH_PEAK`, and then for lines that stick together.
THRESHOLDS = (FAINT_BAND, 0.4, 0.6, 0.8, 0.92)
FORK = 1.0  # over this length a band must run twice for it to be two lines
LEAST_PEAK, HIGH_PEAK = 0.35, 0.6  # a lone figure or letter often stays between these
FEWEST_PIXELS = 5  # of its band
TELLING = 4  # a band that is so long shows its direction better than the network's axis does, if it bends
KNOT = 12  # pixels between the points of a line's curves
ROOM = 0.07  # above and below
STEEPEST = 2  # the slope up to which a line is followed in its frame

Piece = tuple[np.ndarray, np.ndarray]  # rows and columns of the band


def trace_lines(maps: Maps, lowest: float = 0) -> list[TextLine]:
    """Each connected piece of the band that is `lowest` pixels high somewhere, as a line in a frame of its own."""
    return [
        _trace(maps, rows, columns)
        for rows, columns in _pieces(maps, maps.band > THRESHOLDS[0], 0, 0, 0)
        if not lowest or maps.logits[Planes.SIZE, rows // 2, columns // 2].max() > np.log(lowest / LINE_HEIGHT)
    ]


def _pieces(maps: Maps, mask: Mask, level: int, x: int, y: int) -> Iterator[Piece]:
    """Those of a mask that has its corner at (x, y) of the whole band."""
    _, numbers, boxes, _ = cv2.connectedComponentsWithStats(mask.view(np.uint8), connectivity=4)
    for number in np.flatnonzero(boxes[1:, cv2.CC_STAT_AREA] >= FEWEST_PIXELS) + 1:
        left, top, width, height = boxes[number, :4].tolist()
        own = numbers[top : top + height, left : left + width] == number
        band = maps.band[y + top :, x + left :][:height, :width]
        rows, columns = np.nonzero(own)
        rows, columns, peak = rows + top + y, columns + left + x, band[own].max()
        runs_across = maps.logits[Planes.AXIS.start, rows // 2, columns // 2].mean() > 0
        is_split = (not level and peak >= HIGH_PEAK) or _is_forked(own if runs_across else own.T)
        if is_split and level + 1 < len(THRESHOLDS):
            yield from _pieces(maps, own & (band > THRESHOLDS[level + 1]), level + 1, x + left, y + top)
        elif peak >= LEAST_PEAK:
            yield rows, columns


def _is_forked(piece: Mask) -> bool:
    runs = piece[0] + (piece[1:] & ~piece[:-1]).sum(axis=0)
    return bool((runs > 1).sum() > FORK * LINE_HEIGHT / BAND_STRIDE)


def _trace(maps: Maps, rows: np.ndarray, columns: np.ndarray) -> TextLine:
    probabilities, places = maps.band[rows, columns], np.array([columns, rows])
    cells = rows // 2 * maps.logits.shape[2] + columns // 2
    logits, types = (planes.reshape(len(planes), -1) for planes in (maps.logits, maps.type_logits[: len(TEXT_TYPES)]))
    distinct, owners = np.unique(cells, return_inverse=True)
    logits, weights = logits.take(distinct, axis=1), np.bincount(owners, probabilities) / probabilities.sum()
    height = LINE_HEIGHT * float(np.exp(min(max(logits[Planes.SIZE] @ weights, -1.5), 2.5)))
    points = (places + 0.5) * BAND_STRIDE
    frame = _frame_of(points[0] + 1j * points[1], logits[Planes.AXIS] @ weights, height)
    along, across = frame.axes @ points
    centres = (places // 2 + 0.5) * STRIDE + LINE_HEIGHT * logits[Planes.CENTRE].clip(-12, 12)[:, owners]
    thickness = LINE_HEIGHT * logits[Planes.THICKNESS].clip(0, 24)[owners]

    first, last = along.min() - BAND_STRIDE / 2, along.max() + BAND_STRIDE / 2
    knots = ((along - first) * max((last - first) // KNOT, 1) / (last - first)).astype(int)
    totals = np.bincount(knots, probabilities)
    samples = along, across, frame.axes[1] @ centres - across, thickness
    xs, middle, shift, thickness = (np.bincount(knots, probabilities * values) / totals for values in samples)
    xs, middle, slopes = _to_the_ends(xs, middle, first - BEYOND_BAND * height, last + BEYOND_BAND * height)
    shift, thickness = np.array([shift, thickness])[:, [0, *range(len(shift)), -1]]
    half, stretch = np.maximum(thickness / 2 - shift * [[1], [-1]], LEAST_HALF * height), np.hypot(1, slopes)
    above, below = (_widest_around(half) + ROOM * height) * stretch
    return TextLine(
        xs=xs,
        top_ys=middle - above,
        baseline_ys=middle + BAND_RISE * height,
        bottom_ys=middle + below,
        height=height,
        confidence=min(float(probabilities @ probabilities / probabilities.sum()), 1.0),
        region_start=float(sigmoid(logits[Planes.REGION_START]) @ weights),
        type_logits=types.take(distinct, axis=1) @ weights,
        ups=softmax(logits[Planes.ROTATION]) @ weights,
        frame=frame,
    )


def _frame_of(points: np.ndarray, axis: Floats, height: float) -> Frame:
    """Along the chord of a long band, so that a bent one is a function of x too; else along the network's axis.

    The points are complex numbers.
    """
    start = points[np.abs(points - points.mean()).argmax()]
    chord = points[np.abs(points - start).argmax()] - start
    angle = cmath.phase(chord) if abs(chord) > TELLING * height else math.atan2(axis[1], axis[0]) / 2
    return Frame(between_axes(math.degrees(angle), 0))


def _to_the_ends(xs: np.ndarray, ys: np.ndarray, left: float, right: float) -> tuple[np.ndarray, ...]:
    """The curve, carried straight on to `left` and `right`, and its slopes."""
    numbers = np.arange(-1, len(xs) + 1)
    before, after = np.clip(numbers - 2, 0, max(len(xs) - 4, 0)), np.clip(numbers + 2, min(3, len(xs) - 1), len(xs) - 1)
    slopes = np.clip((ys[after] - ys[before]) / np.maximum(xs[after] - xs[before], 2 * KNOT), -STEEPEST, STEEPEST)
    ends = ys[0] + slopes[0] * (left - xs[0]), ys[-1] + slopes[-1] * (right - xs[-1])
    return np.concatenate([[left], xs, [right]]), np.concatenate([ends[:1], ys, ends[1:]]), slopes


def _widest_around(halves: np.ndarray) -> np.ndarray:
    """An ascender or a descender keeps the outline wide at the next knots too."""
    return cv2.dilate(halves, np.ones((1, 3), np.uint8))
