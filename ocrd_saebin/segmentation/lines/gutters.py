"""Splitting lines that run across a gutter, and joining those that a space broke. Distances are line heights."""

from dataclasses import replace
from itertools import pairwise
from typing import Protocol

import numpy as np

from ...imaging.pixels import Floats
from .neighbours import Neighbours, chains, mutual_best
from .textline import BEYOND_BAND, TextLine, joined

ROWS_AROUND = 6  # The lines within this distance above and below show whether there is a gutter.
EDGE_SLACK = 0.6  # Line ends that lie within this distance of each other form the edge of a column.
FEWEST_EDGES = 4  # At a gutter, at least so many lines begin, or so many end.
OUTNUMBERING = 1.5  # Those are more than so many times the lines that run across it.
UNBROKEN_BAND = 0.8  # A line is split at a gutter only where its band dips below this share of its median.
DIP_GAP = 1.0  # Weak places of the band that are no further apart than this are one dip.
SHORTEST_PART = 1.0  # No line is split nearer than this to one of its ends.
BAND_SAMPLING, TYPE_SAMPLING = 2, 4  # The band and the types are sampled along a line at these steps, in pixels.
WIDEST_SPACE = 2.5  # Two pieces of a row that are further apart than this are never joined.
BRIDGING_BAND = 0.2  # A gap is a space between words if the band's mean probability in it is above this.
# This lower probability is enough if the lines above and below run across the gap, or in a form's boxes.
SPANNED_BAND = 0.02
# Spaces below each other are no gutter if the band has this probability in them, and most lines this near cross them.
ALIGNED_BAND, FAR_AROUND = 0.06, 18
SEPARATOR_PROBABILITY = 0.5  # No line is joined across a place where a separator is likelier than this.
BOX_REACH = 1.8, 2.4  # It has to show this far up or down, which the side of a box in a form does not.
SPACE_SAMPLES = 12  # The maps are sampled at so many points of a gap.

LEVEL = 45  # Only a line within so many degrees of level can share a row with one of another type.
# These pairs of types often share a row, and so are never joined.
ROW_MATES = [("paragraph", "marginalia"), ("header", "page-number"), ("signature-mark", "catch-word")]
ROW_MATES += [(right, left) for left, right in ROW_MATES]


class Samples(Protocol):
    """What the network says at points (x, y), in the lines' frame."""

    def band_along(self, xs: np.ndarray, ys: np.ndarray) -> Floats: ...

    def separator_along(self, xs: np.ndarray, ys: np.ndarray) -> Floats: ...

    def type_logits_at(self, xs: np.ndarray, ys: np.ndarray) -> Floats: ...


def mend(lines: list[TextLine], samples: Samples) -> list[TextLine]:
    """Return the lines, first split at gutters and then joined across spaces."""
    if len(lines) < 2:
        return lines
    near = Neighbours(lines, ROWS_AROUND)
    parts = [part for number in range(len(lines)) for part in _split(number, near, samples)]
    near = Neighbours(parts, ROWS_AROUND)
    following = {left: right for left, right in _next_in_row(near).items() if _is_space(left, right, near, samples)}
    return [joined([parts[number] for number in run]) for run in chains(following, len(parts))]


def _is_gutter(number: int, x: float, near: Neighbours) -> bool:
    """Return whether many of the lines around this one begin or end at `x`, and far fewer run across it."""
    edges, crossing = _edges_and_crossings(number, x, near)
    return edges >= FEWEST_EDGES and edges > OUTNUMBERING * crossing


def _edges_and_crossings(number: int, x: float, near: Neighbours, reach: float = ROWS_AROUND) -> tuple[int, int]:
    """Return how many of the lines within reach of this one form an edge at `x`, and how many run across it."""
    pairs = near.of(number) if reach <= ROWS_AROUND else near.compare(number, np.arange(len(near.lines)))
    height = near.height[number]
    around, slack = pairs.second[(np.abs(pairs.drop) < reach * height) & ~pairs.same_row], EDGE_SLACK * height
    lefts, rights = near.left[around], near.right[around]
    beginning, ending = ((np.abs(side - x) < slack).sum() for side in (lefts, rights))
    return int(max(beginning, ending)), int(((lefts < x - slack) & (rights > x + slack)).sum())


def _split(number: int, near: Neighbours, samples: Samples) -> list[TextLine]:
    """Return the line's parts. It is cut where it runs weakly across a gutter."""
    line = near.lines[number]
    shortest = SHORTEST_PART * line.height
    dips = _dips(line, np.arange(line.left + shortest, line.right - shortest, BAND_SAMPLING), samples)
    if not (cuts := [x for x in dips if _is_gutter(number, x, near)]):
        return [line]
    return [_typed_anew(line.between(*ends), samples) for ends in pairwise([line.left, *cuts, line.right])]


def _dips(line: TextLine, xs: np.ndarray, samples: Samples) -> list[float]:
    """Return the lowest point of each dip that the band has at these places of the line."""
    band = samples.band_along(xs, line.middle_at(xs))
    if not len(band) or not len(weak := np.flatnonzero(band < UNBROKEN_BAND * np.median(band))):
        return []
    dips = np.split(weak, np.flatnonzero(np.diff(weak) > DIP_GAP * line.height / BAND_SAMPLING) + 1)
    return [float(xs[dip[band[dip].argmin()]]) for dip in dips]


def _typed_anew(part: TextLine, samples: Samples) -> TextLine:
    xs = np.arange(part.left, part.right, TYPE_SAMPLING)
    return replace(part, type_logits=samples.type_logits_at(xs, part.middle_at(xs)).mean(axis=1))


def _next_in_row(near: Neighbours) -> dict[int, int]:
    """Return, for each line, the nearest one on its right that no more than a space could part from it."""
    pairs = near.pairs
    first, second, gaps = pairs.first, pairs.second, -pairs.overlap / pairs.unit
    on_the_right = (near.left[first] < near.left[second]) & (near.right[first] < near.right[second])
    possible = pairs.same_row & on_the_right & (gaps < WIDEST_SPACE)
    return mutual_best(pairs[possible], -gaps[possible])


def _is_space(first: int, second: int, near: Neighbours, samples: Samples) -> bool:
    """Return whether only a space between words lies between two pieces of a row."""
    before, after = near.lines[first], near.lines[second]
    reach = BEYOND_BAND * min(before.height, after.height)
    xs = np.linspace(before.right - reach, after.left + reach, SPACE_SAMPLES)
    ys = np.linspace(before.middle_at(before.right), after.middle_at(after.left), SPACE_SAMPLES)

    def is_ruled_at(distance: float) -> bool:
        return bool(samples.separator_along(xs, ys + distance * before.height).max() > SEPARATOR_PROBABILITY)

    if (is_ruled := is_ruled_at(0)) and any(all(is_ruled_at(way * far) for far in BOX_REACH) for way in (-1, 1)):
        return False
    if abs(before.frame.angle) < LEVEL and (before.likeliest_type, after.likeliest_type) in ROW_MATES:
        return False
    band = float(samples.band_along(xs, ys).mean())
    if _is_gutter(first, before.right, near) or _is_gutter(second, after.left, near):
        return band > ALIGNED_BAND and _is_aligned_space(first, second, near)
    pairs = near.of(first)
    lefts, rights = near.left[pairs.second], near.right[pairs.second]
    across = (lefts < before.right - before.height) & (rights > after.left + after.height)
    spanned = (across & pairs.above).any() and (across & pairs.below).any()
    return band > (SPANNED_BAND if spanned or is_ruled else BRIDGING_BAND)


def _is_aligned_space(first: int, second: int, near: Neighbours) -> bool:
    """Return whether a narrow gap only looks like a gutter from nearby, since most lines further away cross it."""
    if near.left[second] - near.right[first] > EDGE_SLACK * near.height[first]:
        return False
    edges, crossing = _edges_and_crossings(first, near.right[first], near, FAR_AROUND)
    return crossing > edges
