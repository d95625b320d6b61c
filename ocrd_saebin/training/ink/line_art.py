"""Lines that are no writing, which the ground truth lacks: random masks from 0 to 1."""

import math

import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Floats
from ..textures import blur, clouds, log_uniform, ramp

SQUARED, ROWS_RULED = 0.75, 0.4  # the shares of grids and of tables that run both ways
DOUBLE, BOLD = 0.3, 0.25  # the shares of lines that have a second beside them, and of a table's that are bold


def hatching(rng: Generator, shape: tuple[int, ...]) -> Floats:
    """Swelling, bending lines in patches, which may cross."""
    rows, columns = np.indices(shape, np.float32)
    ink, spacing = np.zeros(shape, np.float32), log_uniform(rng, 4, 16)
    for angle in rng.uniform(0, np.pi, 3).tolist():
        across = rows * math.cos(angle) + columns * math.sin(angle) + rng.uniform(0, 10) * clouds(rng, shape, 70)
        tone = np.clip(clouds(rng, shape, log_uniform(rng, 15, 90)) * 1.5 - 1.2, -2, 0.3)
        ink = np.maximum(ink, ramp((np.sin(across * (2 * np.pi / spacing)) + tone) * spacing / 5))
    return ink


def separators(rng: Generator, shape: tuple[int, ...]) -> Floats:
    """Separators, table lines and staves. The ground truth has so few that they would pass for the sheet's edge."""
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
    """The lines between the columns of a register, which are of any width, and sometimes between its rows."""
    rows, columns = np.indices(shape, np.float32)
    ink, tilt = np.zeros(shape, np.float32), rng.normal(0, 0.012)
    for across in [columns - tilt * rows, rows + tilt * columns][: 1 + (rng.random() < ROWS_RULED)]:
        place = rng.uniform(0, 0.6) * shape[0]
        while place < shape[0]:
            width = log_uniform(rng, 6, 20) if rng.random() < BOLD else log_uniform(rng, 2, 7)
            ink = np.maximum(ink, _line(rng, across - place, width))
            place += log_uniform(rng, 40, 300)
    return ink


def grid(rng: Generator, shape: tuple[int, ...]) -> Floats:
    """The thin, even lines of squared or ruled paper."""
    rows, columns = np.indices(shape, np.float32)
    tilt, spacing, width = rng.normal(0, 0.015), log_uniform(rng, 20, 110), rng.uniform(1, 4.5)
    directions = [rows + tilt * columns, columns - tilt * rows][: 1 + (rng.random() < SQUARED)]
    distances = [np.abs((across + rng.uniform(0, spacing)) % spacing - spacing / 2) for across in directions]
    return blur(ramp(width / 2 - np.minimum.reduce(distances)), rng.uniform(0.4, 1.2))


def screen(rng: Generator, shape: tuple[int, ...], period: float, coverage: float) -> Floats:
    """The dots of a halftone, which take about that share of the paper."""
    rows, columns = np.indices(shape, np.float32) * np.float32(2 * np.pi / period)
    angle = math.radians(rng.choice([0, 45, rng.uniform(0, 90)]) + rng.normal(0, 1))
    cos, sin = math.cos(angle), math.sin(angle)
    waves = np.cos(columns * cos + rows * sin) + np.cos(rows * cos - columns * sin)
    return ramp((waves - float(np.quantile(waves[::5, ::5], 1 - coverage))) * (period / 5))


def leaders(rng: Generator, shape: tuple[int, ...]) -> Floats:
    """Rows of full stops, as in contents. Their spaces are far wider than those of a halftone."""
    rows, columns = np.indices(shape, np.float32)
    diameter, offset = log_uniform(rng, 3.5, 9), rng.uniform(0, 100)
    space, pitch = diameter * log_uniform(rng, 2, 8), diameter * rng.uniform(4.5, 13)
    line, down = np.divmod(rows + rng.normal(0, 0.01) * columns + offset, pitch)
    along = (columns + offset + line * space * rng.choice([0, 0.5, rng.random()])) % space
    return ramp(diameter / 2 - np.hypot(along - space / 2, down - pitch / 2)).astype(np.float32)


def _line(rng: Generator, distance: Floats, width: float) -> Floats:
    """A single line, or a double one whose second may be thinner."""
    line = ramp(width / 2 - np.abs(distance))
    if rng.random() > DOUBLE:
        return line
    second = log_uniform(rng, 2, max(width, 2))
    apart = (width + second) / 2 + log_uniform(rng, 2, 9)
    return np.maximum(line, ramp(second / 2 - np.abs(distance - apart * float(rng.choice([-1, 1])))))
