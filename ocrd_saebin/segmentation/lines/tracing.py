"""From the band to text lines. Distances are in line heights, unless they say otherwise."""

from collections.abc import Iterator

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...imaging.pixels import Floats, Mask
from ...layout import TEXT_TYPES
from ...networks.page_lines import LINE_HEIGHT, Planes
from ..inference.maps import STRIDE, Maps
from ..inference.overview import sigmoid
from .textline import BEYOND_BAND, LEAST_ASCENT, TextLine

# Of the band. Each next threshold is for the pieces that reach `HIGH_PEAK`, and then for lines that stick together.
THRESHOLDS = (0.12, 0.4, 0.6, 0.8, 0.92)
FORK = 1.0  # over this length a band must run twice for it to be two lines
LEAST_PEAK, HIGH_PEAK = 0.35, 0.6  # a lone figure or letter often stays between these
FEWEST_PIXELS = 5  # of its band
KNOT = 6  # pixels of the band between the points of a line's curves
HEADROOM, FOOTROOM = 0.08, 0.06  # above and below
SPREAD = 1  # knots to either side over which an ascender or descender keeps the outline wide
LEAST_DESCENT = 0.1


def trace_lines(maps: Maps) -> list[TextLine]:
    """Each connected piece of the band, as a line."""
    return [_trace(maps, *piece) for piece in _pieces(maps.band, maps.band > THRESHOLDS[0], 0, (0, 0))]


def _pieces(band: Floats, mask: Mask, level: int, corner: tuple[int, int]) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """The rows and columns of each piece of the mask, which has its `corner` at (x, y) of the whole band."""
    _, numbers, boxes, _ = cv2.connectedComponentsWithStats(mask.view(np.uint8), connectivity=4)
    for number in np.flatnonzero(boxes[1:, cv2.CC_STAT_AREA] >= FEWEST_PIXELS) + 1:
        left, top, width, height = boxes[number, :4].tolist()
        window = np.s_[top : top + height, left : left + width]
        own, probabilities = numbers[window] == number, band[window]
        runs = own[0] + (own[1:] & ~own[:-1]).sum(axis=0)
        peak, forked = probabilities[own].max(), (runs > 1).sum() > FORK * LINE_HEIGHT / 2
        if (forked or (not level and peak >= HIGH_PEAK)) and level + 1 < len(THRESHOLDS):
            core = own & (probabilities > THRESHOLDS[level + 1])
            yield from _pieces(probabilities, core, level + 1, (corner[0] + left, corner[1] + top))
        elif peak >= LEAST_PEAK:
            rows, columns = np.nonzero(own)
            yield rows + top + corner[1], columns + left + corner[0]


def _trace(maps: Maps, rows: np.ndarray, columns: np.ndarray) -> TextLine:
    probabilities, under_band = maps.band[rows, columns], (slice(None), rows // 2, columns // 2)
    logits, weights = maps.logits[under_band], probabilities / probabilities.sum()
    height = LINE_HEIGHT * float(np.exp(np.clip(logits[Planes.SIZE] @ weights, -1.5, 2.5)))
    first, last = int(columns.min()), int(columns.max()) + 1
    knots = (columns - first) * max((last - first) // KNOT, 1) // (last - first)
    totals = np.bincount(knots, probabilities)
    edges = (rows // 2 + 0.5) * STRIDE + LINE_HEIGHT * logits[Planes.EDGES].clip(-12, 12)
    xs, *curves = (np.bincount(knots, probabilities * values) / totals for values in (2 * columns + 1, *edges))
    top, baseline, bottom = np.array(curves)[:, [0, *range(len(xs)), -1]]
    return TextLine(
        xs=np.r_[2 * first - BEYOND_BAND * height, xs, 2 * last + BEYOND_BAND * height],
        top_ys=np.minimum(_around(top).min(axis=1), baseline - LEAST_ASCENT * height) - HEADROOM * height,
        baseline_ys=baseline,
        bottom_ys=np.maximum(_around(bottom).max(axis=1), baseline + LEAST_DESCENT * height) + FOOTROOM * height,
        height=height,
        confidence=min(float(probabilities @ weights), 1.0),
        region_start=float(sigmoid(logits[Planes.OPENING]) @ weights),
        type_logits=maps.type_logits[under_band][: len(TEXT_TYPES)] @ weights,
    )


def _around(ys: np.ndarray) -> np.ndarray:
    """For each knot, its value and those of its neighbours."""
    return sliding_window_view(np.concatenate([[ys[0]] * SPREAD, ys, [ys[-1]] * SPREAD]), 2 * SPREAD + 1)
