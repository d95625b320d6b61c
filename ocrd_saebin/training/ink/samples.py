"""Training windows for binarizers, cut from labelled pages and augmented."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Floats, Mask, Pixels, resize, to_grey
from ...networks.inputs import WEAKEST_INK, Exposure, measure_paper
from . import damage, line_art

CONTEXT = 24  # pixels around a window, so that its paper is estimated as on a whole page


class Sheet:
    """A labelled page, with its planes stacked so that one cut takes them all."""

    def __init__(self, pixels: Pixels, ink: Mask, weights: Floats | None = None) -> None:
        paper, self.exposure = measure_paper(to_grey(pixels))
        self.pixels, self.weights = pixels, weights
        self.planes = cv2.merge([to_grey(pixels), paper, ink.astype(np.uint8) * 255])


@dataclass
class Sample:
    pixels: Pixels
    ink: Floats
    weights: Floats
    exposure: Exposure
    known_ink: Mask | None = None


def random_square(rng: Generator, page: np.ndarray, side: int) -> np.ndarray:
    """A page that is smaller is repeated."""
    rows, columns = ((rng.integers(max(1, length - side + 1)) + np.arange(side)) % length for length in page.shape[:2])
    return page[np.ix_(rows, columns)]


def _cutter(
    rng: Generator, sheet: Sheet, side: int, scale: tuple[float, float] = (1, 1), angle: float = 0
) -> Callable[[np.ndarray], np.ndarray]:
    """Picks a place on the sheet; the function cuts it from any plane of that sheet, scaled and turned."""
    spans = [max(1, round(side / factor)) for factor in scale]
    starts = [rng.integers(max(1, size - span + 1)) for size, span in zip(sheet.planes.shape, spans, strict=False)]

    def cut(plane: np.ndarray) -> np.ndarray:
        part = plane[starts[0] : starts[0] + spans[0], starts[1] : starts[1] + spans[1]]
        if part.shape[:2] != tuple(spans):
            part = cv2.copyMakeBorder(part, 0, spans[0] - len(part), 0, spans[1] - part.shape[1], cv2.BORDER_WRAP)
        part = resize(part, side, side)
        if angle:
            turn = cv2.getRotationMatrix2D(((side - 1) / 2, (side - 1) / 2), angle, 1)
            part = cv2.warpAffine(part, turn, (side, side), flags=cv2.INTER_CUBIC, borderMode=cv2.BORDER_REFLECT)
        return part

    return cut


def _cut_sample(sheet: Sheet, cut: Callable[[np.ndarray], np.ndarray], planes: Pixels) -> Sample:
    ink = planes[..., 2].astype(np.float32) / 255
    weights = np.ones_like(ink) if sheet.weights is None else np.maximum(cut(sheet.weights), 0)
    return Sample(cut(sheet.pixels) if sheet.pixels.ndim == 3 else planes[..., 0], ink, weights, sheet.exposure)


def plain(rng: Generator, sheet: Sheet, side: int) -> Sample:
    cut = _cutter(rng, sheet, side)
    return _cut_sample(sheet, cut, cut(sheet.planes))


def flipped_and_scaled(rng: Generator, sheet: Sheet, side: int) -> Sample:
    """The SAE paper's augmentation: three in four windows are flipped and scaled by 0.5 to 1.5."""
    if rng.random() < 0.25:
        return plain(rng, sheet, side)
    scaled, axis = _cutter(rng, sheet, side, (rng.uniform(0.5, 1.5), 1)), int(rng.integers(2))

    def cut(plane: np.ndarray) -> np.ndarray:
        return cv2.flip(scaled(plane), axis)

    return _cut_sample(sheet, cut, cut(sheet.planes))


def damaged(rng: Generator, sheet: Sheet, side: int, rules: bool = False, pale: bool = False) -> Sample:
    """A window under random damage. It is never flipped: mirrored writing is what gives bleed-through away."""
    redrawn = rng.random() < 0.11
    zoom = damage.log_uniform(rng, 0.7, 20) if redrawn else float(np.clip(np.exp(rng.normal(0, 0.45)), 0.4, 3))
    scale = (1.0, 1.0) if rng.random() < 0.4 and not redrawn else (zoom, zoom * damage.log_uniform(rng, 0.85, 1.18))
    angle = 0 if rng.random() < 0.7 else rng.normal(0, 6) + 90 * (rng.integers(4) if rng.random() < 0.25 else 0)
    # Bare paper teaches little: draw twice, and take the window with more ink or with more that only looks like it.
    interest = _amount_of_ink if rng.random() < 0.6 else partial(_amount_of_clutter, sheet.exposure)
    cuts = [_cutter(rng, sheet, side, scale, angle) for _ in range(2)]
    cut, planes = max(((cut, cut(sheet.planes)) for cut in cuts), key=lambda drawn: interest(drawn[1]))
    sample = _cut_sample(sheet, cut, planes)
    paper, light = planes[..., 1].astype(np.float32), _light(planes)
    strength = sheet.exposure.ink_strength
    if scale[0] > 1:
        sample.ink = damage.ramp((damage.blur(sample.ink, 0.35 * scale[0]) - 0.5) * scale[0] * 1.5)
    if redrawn:
        light, strength = _redraw(rng, sample)
    if rules and rng.random() < 0.14:
        lines = line_art.rules(rng, light.shape)
        sample.ink = np.maximum(sample.ink, lines)
        uneven = rng.uniform(0.75, 1.05) + 0.06 * damage.clouds(rng, light.shape, damage.log_uniform(rng, 3, 60))
        depth = np.minimum(max(strength, 0.35) * uneven, 0.97)
        light = light * np.minimum(1, (1 - depth * damage.blur(lines, rng.uniform(0.5, 1.3))) / np.clip(light, 0.05, 1))
    if pale and rng.random() < 0.2:
        light, strength = _pale(rng, sample, light, strength, _cutter(rng, sheet, side, scale, angle)(sheet.planes))
    elif rng.random() < 0.85:
        reverse = _cutter(rng, sheet, side, scale, angle + 90 * (rng.random() < 0.08))(sheet.planes)
        light, strength = _wear(rng, sample, light, strength, _darkness_of_ink(reverse, sheet.exposure))
    if sample.known_ink is not None:
        sample.known_ink &= sample.ink > 0.5
    gain = damage.log_uniform(rng, 0.5, 1.1) * 240 / sheet.exposure.paper_level if rng.random() < 0.5 else 1
    grey = damage.scan(rng, light * paper * gain)
    if sample.pixels.ndim == 3:
        change = grey.astype(np.int16) - planes[..., 0]
        sample.pixels = np.clip(sample.pixels + change[..., None], 0, 255).astype(np.uint8)
    else:
        sample.pixels = grey
    # Something darker elsewhere on the page, a blot or a heading, raises the ink strength of the whole.
    strength *= damage.log_uniform(rng, 1, 1.7) if rng.random() < 0.1 else damage.log_uniform(rng, 0.85, 1.15)
    level = min(sheet.exposure.paper_level * gain * damage.log_uniform(rng, 0.92, 1.08), 255)
    sample.exposure = Exposure(level, float(np.clip(strength, WEAKEST_INK, 1)))
    return sample


def _light(planes: Pixels) -> Floats:
    return planes[..., 0] / np.maximum(planes[..., 1], np.float32(1))


def _amount_of_ink(planes: Pixels) -> float:
    return min(float(planes[::4, ::4, 2].mean()), 5.0)


def _amount_of_clutter(exposure: Exposure, planes: Pixels) -> float:
    coarse = planes[::4, ::4]
    far_from_ink = cv2.dilate(coarse[..., 2], np.ones((3, 3), np.uint8)) == 0
    return float(np.sum(far_from_ink & (1 - _light(coarse) > 0.3 * exposure.ink_strength)))


def _darkness_of_ink(planes: Pixels, exposure: Exposure) -> Floats:
    near_ink = np.minimum(damage.blur(planes[..., 2].astype(np.float32) / 255, 1.5) * 3, 1)
    return np.clip((1 - _light(planes)) / exposure.ink_strength, 0, 1) * near_ink


def _redraw(rng: Generator, sample: Sample) -> tuple[Floats, float]:
    """Fresh ink in the shape of the ground truth, for crisp type of any size; or a woodcut; or a blank page."""
    shape, strength = sample.ink.shape, rng.uniform(0.3, 0.95)
    grain = 1 + damage.log_uniform(rng, 0.003, 0.05) * damage.clouds(rng, shape, damage.log_uniform(rng, 1, 6))
    chance = rng.random()
    if chance < 0.2:
        sample.ink = np.zeros_like(sample.ink)
        return grain, WEAKEST_INK
    if chance < 0.35:
        sample.ink, strength = line_art.hatching(rng, shape), rng.uniform(0.6, 0.95)
    if strength > 0.5:
        sample.known_ink = sample.ink > 0.5
    coverage = 1 - rng.uniform(0, 0.2) * np.abs(damage.clouds(rng, shape, damage.log_uniform(rng, 2, 20)))
    return grain * (1 - strength * coverage * damage.blur(sample.ink, damage.log_uniform(rng, 0.4, 2))), strength


def _wipe(rng: Generator, sample: Sample, light: Floats) -> Floats:
    """Take the writing off a part of the window, or off all of it."""
    wiped = damage.ramp(20 * (damage.clouds(rng, light.shape, 250) + rng.uniform(0, 1.5)))
    paper = np.maximum(light, np.float32(np.percentile(light[::4, ::4], 45)))
    near_ink = np.minimum(damage.blur(sample.ink, 3) * 8, 1)
    sample.ink = sample.ink * (1 - wiped)
    return light + wiped * near_ink * (paper - light)


def _pale(rng: Generator, sample: Sample, light: Floats, strength: float, other: Pixels) -> tuple[Floats, float]:
    """Writing to be kept however pale it is: a washed-out page, or a second hand from the planes `other`."""
    if rng.random() < 0.4:
        contrast = min(1, damage.log_uniform(rng, 0.1, 0.3) / strength)
        return 1 - contrast * (1 - light), strength * contrast
    rows, columns = np.indices(light.shape, np.float32)
    across = (rows, columns)[rng.integers(2)] - rng.uniform(0.1, 0.9) * len(light)
    there = damage.ramp(across * rng.choice([-0.1, 0.1]))
    sample.ink = sample.ink + there * (other[..., 2] / np.float32(255) - sample.ink)
    sample.known_ink = None
    contrast = min(1, max(rng.uniform(0.25, 0.7), 0.12 / strength))
    return light + there * (1 - contrast * (1 - _light(other)) - light), strength


def _wear(rng: Generator, sample: Sample, light: Floats, strength: float, reverse: Floats) -> tuple[Floats, float]:
    """The light and the page's ink strength after the damage; ink that is torn away leaves the sample's truth."""
    shape = light.shape
    if rng.random() < 0.3:  # another tone curve, or paler ink throughout
        power = damage.log_uniform(rng, 0.4, 1.7)
        light, strength = np.maximum(light, 1e-3) ** power, 1 - (1 - min(strength, 0.98)) ** power
    faded = rng.random() < 0.22
    if faded:
        light = damage.fade(rng, light, sample.ink)
    if rng.random() < (0.15 if faded else 0.45):
        if rng.random() < 0.3:  # the front has a margin where the reverse has none
            light = _wipe(rng, sample, light)
        shown = damage.bleed_through(rng, reverse, strength * rng.uniform(0.15, 0.45 if faded else 0.8))
        light = light * shown if rng.random() < 0.5 else np.minimum(light, shown * np.maximum(light, 0.5) ** 0.3)
    if rng.random() < 0.25:
        light = light * damage.stain(rng, shape)
    fibrous = rng.random() < 0.2
    if fibrous:
        depth = strength * rng.uniform(0.04, 0.22)
        light, strength = light * damage.fibres(rng, shape, depth), strength + (1 - strength) * 1.5 * depth
    for chance, lose in ((0.35 if fibrous else 0.02, damage.holes), (0.14, damage.sheet_edge)):
        if rng.random() < chance:
            missing, beyond = lose(rng, shape)
            light, sample.ink = light + missing * (beyond - light), sample.ink * (1 - missing)
    return light, strength


AUGMENTATIONS: dict[str, Callable[[Generator, Sheet, int], Sample]] = {
    "none": plain,
    "flip-scale": flipped_and_scaled,
    "damage": damaged,
    "damage+rules": partial(damaged, rules=True),
    "damage+rules+pale": partial(damaged, rules=True, pale=True),
}
