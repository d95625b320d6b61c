"""Random textures of ageing, water and scanners, and the helpers that draw them.

*Light* is the share of the paper's brightness that a pixel reflects: 1 on bare paper, and 0 on black.
*Darkness* is its opposite for one layer of ink: 0 for none, and 1 in a full stroke.
"""

import io
from collections.abc import Sequence
from typing import TypeVar

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image

from ..imaging.pixels import Floats, Pixels

Option = TypeVar("Option")


def clouds(rng: Generator, shape: tuple[int, ...], height: float, width: float | None = None) -> Floats:
    """Return smooth noise of about unit variance, whose features have this height and width in pixels."""
    grid = rng.standard_normal((int(shape[0] / height) + 3, int(shape[1] / (width or height)) + 3), np.float32)
    return cv2.resize(grid, (shape[1], shape[0]), interpolation=cv2.INTER_CUBIC)


def blur(values: Floats, sigma: float) -> Floats:
    return cv2.GaussianBlur(values, (0, 0), sigma)


def ramp(values: Floats) -> Floats:
    """Return 0 for values below -0.5 and 1 above 0.5, with a linear step between."""
    return np.clip(values + 0.5, 0, 1)


def near(ink: Floats, sigma: float = 1.5, gain: float = 3) -> Floats:
    """Return a soft mask of the strokes and their edges. It is the wider, the larger `sigma` and `gain` are."""
    return np.minimum(blur(ink, sigma) * gain, 1)


def log_uniform(rng: Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def pick(rng: Generator, options: Sequence[Option]) -> Option:
    """Return one of the options. Unlike `rng.choice`, this keeps its type."""
    return options[int(rng.integers(len(options)))]


def waver(rng: Generator, cover: Floats, pixels: float, wavelength: float, slant: float = 0) -> Floats:
    """Return the ink as from an unsteady hand: displaced by about so many `pixels`, and sheared by `slant`."""
    rows, columns = np.indices(cover.shape, np.float32)
    across, down = (np.float32(pixels) * clouds(rng, cover.shape, wavelength) for _ in "xy")
    return cv2.remap(cover, columns + across + slant * (rows - len(cover) / 2), rows + down, cv2.INTER_LINEAR)


def fade(rng: Generator, light: Floats, ink: Floats) -> Floats:
    """Return the light after the ink has paled in patches."""
    patches = ramp(clouds(rng, light.shape, log_uniform(rng, 15, 200)) * rng.uniform(0.4, 2) + rng.uniform(-0.3, 0.6))
    return 1 - (1 - light) * (1 - rng.uniform(0.3, 0.75) * patches * near(ink, 2, 4))


def any_bleed_through(rng: Generator, reverse: Floats, depth: float) -> Floats:
    """Return the light under mirrored writing that shines through, has soaked through, or was set off."""
    if rng.random() < 0.53:
        return bleed_through(rng, reverse, 0.9 * depth)
    return 1 - depth * pick(rng, [_seepage, set_off])(rng, np.ascontiguousarray(reverse[:, ::-1]))


def bleed_through(rng: Generator, reverse: Floats, depth: float) -> Floats:
    """Return the light under the reverse side's darkness, which shines through mirrored, blurred and uneven."""
    seen = blur(np.ascontiguousarray(reverse[:, ::-1]), log_uniform(rng, 0.6, 3))
    seen = np.minimum(seen * rng.uniform(1, 1.6), 1)
    uneven = 1 + rng.uniform(0, 0.3) * clouds(rng, seen.shape, log_uniform(rng, 10, 80))
    grain = 1 + rng.uniform(0, 0.25) * clouds(rng, seen.shape, rng.uniform(2, 5))
    return 1 - np.clip(depth * seen * uneven * grain, 0, 0.9)


def _seepage(rng: Generator, reverse: Floats) -> Floats:
    """Return the darkness of ink that has soaked through: in blots with edges, and only from heavy strokes."""
    soaked = blur(reverse, log_uniform(rng, 0.8, 2.5))
    soaked *= 1 + rng.uniform(0.1, 0.35) * clouds(rng, soaked.shape, log_uniform(rng, 8, 60))
    soaked *= 1 + rng.uniform(0.05, 0.25) * clouds(rng, soaked.shape, rng.uniform(2, 5))
    blots = ramp((soaked - rng.uniform(0.35, 0.75)) * log_uniform(rng, 1.5, 5))
    return np.maximum(blots, np.minimum(rng.uniform(0.2, 0.7) * soaked, 1)) * np.clip(6 * soaked, 0, 1)


def set_off(rng: Generator, facing: Floats) -> Floats:
    """Return the darkness that fresh print leaves on the facing page: sharp, grainy, and often hollow."""
    rims = np.maximum(facing - rng.uniform(0, 0.7) * blur(facing, rng.uniform(1.2, 2.5)) ** 2, 0)
    rims /= max(float(np.percentile(rims[::2, ::2], 99)), 0.4)
    pressed = 1 + rng.uniform(0.05, 0.25) * clouds(rng, rims.shape, log_uniform(rng, 15, 120))
    grain = 1 + rng.uniform(0.05, 0.3) * clouds(rng, rims.shape, rng.uniform(1.5, 4))
    return np.clip(blur(rims, rng.uniform(0.3, 0.9)) * pressed * grain, 0, 1.1)


def gutter(rng: Generator, shape: tuple[int, ...]) -> tuple[Floats, Floats]:
    """Return where the page has vanished in the fold, from 0 to 1, and the light of the fold's shadow."""
    rows, columns = np.indices(shape, np.float32)
    inwards = columns - rng.uniform(0.1, 0.6) * shape[1] + rng.normal(0, 0.02) * rows
    inwards += rng.uniform(0, 2) * clouds(rng, shape, log_uniform(rng, 20, 150))
    reach = np.where(inwards > 0, log_uniform(rng, 12, 110), log_uniform(rng, 4, 400))
    shadow = 1 - rng.uniform(0.55, 0.97) * np.exp(-((np.abs(inwards) / reach) ** rng.uniform(0.8, 2)))
    quarters = int(rng.choice(4, p=(0.45, 0.05, 0.45, 0.05)))
    return np.rot90(ramp((rng.uniform(0, 8) - inwards) / 3), quarters), np.rot90(shadow.astype(np.float32), quarters)


def stain(rng: Generator, shape: tuple[int, ...]) -> Floats:
    """Return the light under water stains with tide marks, or under spots of mould."""
    spots = rng.random() < 0.35
    size = log_uniform(rng, 10, 40) if spots else log_uniform(rng, 40, 250)
    field = clouds(rng, shape, size) + 0.25 * clouds(rng, shape, size / 4) + 0.06 * clouds(rng, shape, 3)
    field -= rng.uniform(1.2, 2.2) if spots else rng.uniform(-0.3, 1.2)
    body = ramp(field * (log_uniform(rng, 0.7, 4) if spots else log_uniform(rng, 0.7, 15)))
    tide = np.exp(-np.abs(field) * rng.uniform(5, 20)) * rng.uniform(0, 0.25) * (not spots)
    return (1 - rng.uniform(0.1, 0.6) * body) * (1 - tide)


def fibres(rng: Generator, shape: tuple[int, ...], depth: float) -> Floats:
    """Return the light of papyrus, palm leaf, cloth or laid paper: streaks in one or two directions, and grain."""
    texture = rng.uniform(0, 0.8) * clouds(rng, shape, log_uniform(rng, 1.5, 8))
    main_direction = rng.integers(2)
    for direction in range(2):
        weight = 1 if direction == main_direction else rng.uniform(0, 0.7)
        for _ in range(2):
            sizes = (log_uniform(rng, 1.5, 12), log_uniform(rng, 15, 150))
            texture += weight * rng.uniform(0.3, 0.8) * clouds(rng, shape, *sizes[:: 1 - 2 * direction])
    texture = texture - rng.uniform(0, 1.5) * np.maximum(-texture - 1, 0)  # A few fibres are much darker.
    rows, columns = np.indices(shape, np.float32)
    rows += rng.uniform(0, 3) * clouds(rng, shape, 60) + rng.normal(0, 0.06) * columns
    columns += rng.uniform(0, 3) * clouds(rng, shape, 60)
    wavy = cv2.remap(texture, columns, rows, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REFLECT)
    return np.clip(1 + depth * wavy, 0.2, 1.6)


def holes(rng: Generator, shape: tuple[int, ...]) -> tuple[Floats, Floats]:
    """Return where a torn sheet is missing, from 0 to 1, and the light of the mount that shows there."""
    size = log_uniform(rng, 25, 200)
    field = clouds(rng, shape, size, size * log_uniform(rng, 0.5, 2)) + 0.2 * clouds(rng, shape, size / 6)
    missing = ramp((field - rng.uniform(0.3, 1.6)) * size / 3)
    shadow = np.roll(blur(1 - missing, rng.uniform(1, 4)), tuple(rng.integers(-3, 4, 2)), (0, 1))
    return missing, rng.uniform(1.1, 2.6) * (1 - rng.uniform(0, 0.8) * shadow)


def cracks(rng: Generator, shape: tuple[int, ...]) -> tuple[Floats, Floats]:
    """Return where a brittle sheet has split, from 0 to 1, and the light of the mount that shows there."""
    sizes, rarity = (log_uniform(rng, 3, 14), log_uniform(rng, 15, 70)), rng.uniform(1.3, 2.3)
    field = np.maximum(clouds(rng, shape, *sizes), clouds(rng, shape, *sizes[::-1]) - rng.uniform(0, 0.8))
    return ramp((field - rarity) * sizes[0] / 2), np.full(shape, rng.uniform(1.3, 3), np.float32)


def sheet_edge(rng: Generator, shape: tuple[int, ...]) -> tuple[Floats, Floats]:
    """Return what lies beyond the sheet, from 0 to 1, and its light: edges of leaves, then a bed or the next page."""
    rows, columns = np.indices(shape, np.float32)
    beyond = columns - rng.uniform(0.25, 0.86) * shape[1] + rng.normal(0, 0.025) * rows
    beyond += log_uniform(rng, 0.2, 4) * clouds(rng, shape, log_uniform(rng, 10, 100))
    profile = np.full(2 * shape[1], log_uniform(rng, 0.03, 0.6) if rng.random() < 0.55 else rng.uniform(0.7, 1.6))
    leaves = int(log_uniform(rng, 2, 120))
    streaks = clouds(rng, (1, leaves), 1, log_uniform(rng, 1.5, 8))[0]
    profile[:leaves] = (rng.uniform(0.4, 1) * np.clip(1 + rng.uniform(0.05, 0.3) * streaks, 0.1, 1.4))[: len(profile)]
    profile[: rng.integers(2, 7)] *= rng.uniform(0.3, 1)
    if 0.75 < profile[-1] < 1.12:  # A black line with paper on both sides would be a separator.
        profile = np.maximum(profile, 0.55)
    elif profile[-1] > 0.6 and leaves > 8:  # Add the book's cover, which without leaves would be a separator too.
        profile[leaves : leaves + int(log_uniform(rng, 4, 70))] = rng.uniform(0.1, 0.5)
    light = np.interp(beyond, np.arange(len(profile)), profile).astype(np.float32)
    light *= 1 + rng.uniform(0, 0.15) * clouds(rng, shape, log_uniform(rng, 3, 80), rng.uniform(2, 6))
    outside = ramp(beyond / rng.uniform(1, 4))
    quarters = int(rng.integers(4))
    return np.rot90(outside, quarters), np.rot90(light, quarters)


def scan(rng: Generator, grey: Floats) -> np.ndarray:
    """Return the grey values as 8-bit pixels, perhaps blurred, sharpened, noisy or compressed as by a scanner."""
    if rng.random() < 0.15:
        grey = blur(grey, rng.uniform(0.5, 1.3))
    elif rng.random() < 0.1:
        grey = grey + rng.uniform(0.3, 1.2) * (grey - blur(grey, 1.2))
    if rng.random() < 0.3:
        grey = grey + log_uniform(rng, 1, 7) * rng.standard_normal(grey.shape, np.float32)
    pixels = np.clip(grey + 0.5, 0, 255).astype(np.uint8)
    return as_jpeg(pixels, int(rng.integers(30, 85))) if rng.random() < 0.12 else pixels


def as_jpeg(pixels: Pixels, quality: int) -> Pixels:
    """Return grey or RGB pixels as they come back from a JPEG file."""
    Image.fromarray(pixels).save(file := io.BytesIO(), "JPEG", quality=quality)
    return np.asarray(Image.open(file))
