"""Lines and dots that are no writing. Each function returns a cover: the share of each pixel that they take."""

import math

import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Floats
from ..textures import blur, clouds, log_uniform, pick, ramp


def hatching(rng: Generator, shape: tuple[int, ...]) -> Floats:
    """Return the layers of parallel strokes in an engraving, which may sway, swell, and break up into patches."""
    rows, columns = np.indices(shape, np.float32)
    ink, spacing = np.zeros(shape, np.float32), log_uniform(rng, 3.5, 16)
    for _ in range(rng.integers(1, 4)):
        angle, size = pick(rng, [0, np.pi / 2, *rng.uniform(0, np.pi, 4).tolist()]), log_uniform(rng, 15, 200)
        across = rows * math.cos(angle) + columns * math.sin(angle) + pick(rng, [0, 3, 10]) * clouds(rng, shape, 70)
        tone = np.minimum(rng.uniform(-1.1, -0.2) + pick(rng, [0, 0.3, 0.7, 1.5, 1.5]) * clouds(rng, shape, size), 0.5)
        ink = np.maximum(ink, ramp((np.sin(across * (2 * np.pi / spacing)) + tone) * max(spacing / 5, 1.5)))
    return ink


def separators(rng: Generator, shape: tuple[int, ...]) -> Floats:
    """Return separators and staves, of which real ground truth has so few that they would pass for the sheet's edge."""
    rows, columns = np.indices(shape, np.float32)
    ink, tilt = np.zeros(shape, np.float32), rng.normal(0, 0.012)
    for across, along in [(rows, columns), (columns, rows)][:: rng.choice([1, -1])][: rng.choice([1, 1, 2])]:
        across = across + tilt * along + rng.uniform(0, 0.5) * clouds(rng, shape, log_uniform(rng, 5, 90))
        width, first = log_uniform(rng, 2, 36), rng.uniform(0.15, 0.7) * shape[0]
        spacing, length = width * log_uniform(rng, 1.5, 12), rng.uniform(0.4, 3) * shape[0]
        for line in range(rng.choice([1, 1, 2, 2, 5])):
            ink = np.maximum(ink, _line(rng, across - first - line * spacing, width) * (along < length))
    return ink


def table(rng: Generator, shape: tuple[int, ...]) -> Floats:
    """Return the rules between the columns of a register, and sometimes between its rows."""
    rows, columns = np.indices(shape, np.float32)
    ink, tilt = np.zeros(shape, np.float32), rng.normal(0, 0.012)
    for across in [columns - tilt * rows, rows + tilt * columns][: 1 + (rng.random() < 0.4)]:
        place = rng.uniform(0, 0.6) * shape[0]
        while place < shape[0]:
            width = log_uniform(rng, 6, 20) if rng.random() < 0.25 else log_uniform(rng, 2, 7)
            ink = np.maximum(ink, _line(rng, across - place, width))
            place += log_uniform(rng, 40, 300)
    return ink


def grid(rng: Generator, shape: tuple[int, ...]) -> Floats:
    """Return the thin, even lines of squared or ruled paper."""
    rows, columns = np.indices(shape, np.float32)
    tilt, spacing, width = rng.normal(0, 0.015), log_uniform(rng, 20, 110), rng.uniform(1, 4.5)
    directions = [rows + tilt * columns, columns - tilt * rows][: 1 + (rng.random() < 0.75)]
    distances = [np.abs((across + rng.uniform(0, spacing)) % spacing - spacing / 2) for across in directions]
    return blur(ramp(width / 2 - np.minimum.reduce(distances)), rng.uniform(0.4, 1.2))


def screen(rng: Generator, shape: tuple[int, ...], period: float, coverage: float) -> Floats:
    """Return the dots of a halftone, which cover about the share `coverage` of the paper."""
    rows, columns = np.indices(shape, np.float32) * np.float32(2 * np.pi / period)
    angle = math.radians(rng.choice([0, 45, rng.uniform(0, 90)]) + rng.normal(0, 1))
    cos, sin = math.cos(angle), math.sin(angle)
    waves = np.cos(columns * cos + rows * sin) + np.cos(rows * cos - columns * sin)
    return ramp((waves - float(np.quantile(waves[::5, ::5], 1 - coverage))) * (period / 5))


def leaders(rng: Generator, shape: tuple[int, ...]) -> Floats:
    """Return rows of full stops, as in a table of contents. Their spaces are far wider than those of a halftone."""
    rows, columns = np.indices(shape, np.float32)
    diameter, offset = log_uniform(rng, 3.5, 9), rng.uniform(0, 100)
    space, pitch = diameter * log_uniform(rng, 2, 8), diameter * rng.uniform(4.5, 13)
    line, down = np.divmod(rows + rng.normal(0, 0.01) * columns + offset, pitch)
    along = (columns + offset + line * space * rng.choice([0, 0.5, rng.random()])) % space
    return ramp(diameter / 2 - np.hypot(along - space / 2, down - pitch / 2)).astype(np.float32)


def _line(rng: Generator, distance: Floats, width: float) -> Floats:
    """Return a single or a double line, given each pixel's signed distance from its middle."""
    line = ramp(width / 2 - np.abs(distance))
    if rng.random() > 0.3:
        return line
    second = log_uniform(rng, 2, max(width, 2))
    apart = (width + second) / 2 + log_uniform(rng, 2, 9)
    return np.maximum(line, ramp(second / 2 - np.abs(distance - apart * float(rng.choice([-1, 1])))))
