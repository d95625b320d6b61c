"""Finding the boundaries between a table's rows, as curves that never cross.

Those between its columns are found in the transposed maps. Sizes are pixels of the tables' maps, in which a line is
five high.
"""

from dataclasses import dataclass

import cv2
import numpy as np

from ...imaging.pixels import Floats

STRIP = 12  # The table is cut into upright strips of this width, and a boundary has one point in each.
# All boundaries may shift together by this much from strip to strip, as at a gutter, at this cost a pixel.
LARGEST_JUMP, JUMP_COST = 4, 0.02
MEMORY = 0.75  # A strip is aligned with a running mean of the earlier ones, which keeps this share at each step.
CLOSEST = 2  # Two boundaries are further apart than this.
LEAST_PEAK = 0.15  # A boundary is tried where the mean probability along the common course peaks above this.
# One boundary may leave the common course by this much, at this cost for each pixel that it bends.
WIDEST_STRAY, BEND_COST = 8, 0.12


@dataclass(frozen=True)
class Boundaries:
    xs: np.ndarray  # the middles of the strips
    ys: np.ndarray  # boundaries × strips, from the top
    probabilities: np.ndarray  # boundaries × pixels, so that a gap for a head of one line shows
    left: int  # the x of the first of those pixels
    doubt: float  # how many boundaries are likely to be wrong or missing

    def at(self, x: np.ndarray) -> np.ndarray:
        """Return the y of each boundary at each x, as boundaries × the shape of `x`."""
        place = np.interp(x, self.xs, np.arange(len(self.xs)))
        before, after = np.floor(place).astype(int), np.ceil(place).astype(int)
        return self.ys[:, before] + (self.ys[:, after] - self.ys[:, before]) * (place - before)


def find_boundaries(probabilities: Floats, weights: Floats, least: float) -> Boundaries:
    """Return the boundaries in a table's box whose mean probability, under the `weights`, is above the `least`."""
    height, width = probabilities.shape
    count = max(round(width / STRIP), 1)
    strips, weights = (
        cv2.resize(np.ascontiguousarray(plane), (count, height), interpolation=cv2.INTER_AREA).T
        for plane in (probabilities, weights)
    )
    course = _common_course(strips)
    level, weights = _shifted(strips, course), np.maximum(_shifted(weights, course), weights.min())
    peaks = _peaks(np.average(level, 0, weights))
    fences = np.concatenate([[0], (peaks[:-1] + peaks[1:] + 1) // 2, [height]])
    paths = _best_paths(level, peaks, fences)
    means = np.average(level[np.arange(count), paths], 1, weights[np.arange(count), paths])
    ys = np.clip(paths + course + 0.5, 0, height)[means > least]
    xs, pixels = (np.arange(count) + 0.5) * width / count, np.arange(width)
    rows = np.reshape([np.interp(pixels, xs, curve) for curve in ys], (-1, width)).astype(int).clip(0, height - 1)
    nearby = cv2.dilate(np.ascontiguousarray(probabilities), np.ones((3, 1), np.uint8))
    return Boundaries(xs, ys, nearby[rows, pixels], 0, float(np.minimum(means, 1 - means).sum()))


def _common_course(strips: Floats) -> np.ndarray:
    """Return by how much all boundaries lie lower in each strip than in the middle one."""
    course, middle = np.zeros(len(strips), int), len(strips) // 2
    jumps = np.arange(-LARGEST_JUMP, LARGEST_JUMP + 1)
    for onwards in (range(middle + 1, len(strips)), range(middle - 1, -1, -1)):
        seen, shift = strips[middle], 0
        for number in onwards:
            tried = _shifted(np.broadcast_to(strips[number], (len(jumps), len(seen))), shift + jumps)
            best = np.argmax(tried @ seen / (seen @ seen + 1) - JUMP_COST * np.abs(jumps))
            course[number] = shift = shift + jumps[best]
            seen = MEMORY * seen + (1 - MEMORY) * tried[best]
    return course


def _shifted(strips: np.ndarray, shifts: np.ndarray) -> np.ndarray:
    """Return the strips, each moved up by its shift."""
    rows = np.arange(strips.shape[1]) + shifts[:, None]
    inside = (rows >= 0) & (rows < strips.shape[1])
    return np.take_along_axis(strips, rows * inside, axis=1) * inside


def _peaks(profile: np.ndarray) -> np.ndarray:
    highest = cv2.dilate(profile[None], np.ones((1, 2 * CLOSEST + 1), np.uint8))[0]
    peaks = np.flatnonzero((profile == highest) & (profile > LEAST_PEAK))
    return peaks[np.diff(peaks, prepend=-np.inf) > CLOSEST]


def _best_paths(strips: np.ndarray, peaks: np.ndarray, fences: np.ndarray) -> np.ndarray:
    """Return peaks × strips: the likeliest smooth path near each peak, between its two fences (Viterbi)."""
    strays = np.arange(-WIDEST_STRAY, WIDEST_STRAY + 1)
    rows = np.clip(peaks[:, None] + strays, fences[:-1, None][: len(peaks)], fences[1:, None][: len(peaks)] - 1)
    bends = BEND_COST * np.abs(rows[:, :, None] - rows[:, None])
    total, origins = np.zeros(rows.shape), []
    for strip in strips:
        ways = total[:, None] - bends
        origins.append(ways.argmax(axis=2))
        total = ways.max(axis=2) + strip[rows]
    numbers, places = np.arange(len(peaks)), [total.argmax(axis=1)]
    for origin in origins[:0:-1]:
        places.append(origin[numbers, places[-1]])
    return np.take_along_axis(rows, np.array(places[::-1]).T, axis=1)
