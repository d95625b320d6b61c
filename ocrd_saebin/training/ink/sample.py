"""A training window while it is being augmented: how it is cropped from its scan, and how it becomes a patch."""

import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Floats, Mask, Pixels
from ...networks.inputs import WEAKEST_INK, Exposure
from .. import textures
from ..textures import blur, log_uniform, ramp
from .crops import GREY, INK, PAPER, Crop, LabelledScan, Patch, light_of

UNSCALED, UNROTATED = 0.4, 0.7  # probabilities
ZOOM_SPREAD, ZOOM_RANGE = 0.45, (0.4, 3)
SKEW_DEGREES, BY_QUARTERS = 6, 0.25
SEEKS_INK = 0.6  # the other windows seek what only looks like ink
RELIT, DARKER_ELSEWHERE = 0.5, 0.1


class Sample:
    """Transforms change `light`, `ink`, `weights`, `mirrored` and `strength` in place. `other` is any second scan."""

    def __init__(self, rng: Generator, scan: LabelledScan, other: LabelledScan, side: int) -> None:
        self.rng, self.scan, self.other, self.side, self.shape = rng, scan, other, side, (side, side)
        self.strength = scan.exposure.ink_strength  # of the whole page's ink
        self.known_ink: Mask | None = None  # for strokes that are too broad for a window to judge
        self.faded = False  # whether some of its writing is pale, so that bleed-through has to be paler still
        self.fibrous = False  # whether its paper has fibres, among which blurred writing could not be read
        self.mirrored: Floats = np.zeros(self.shape, np.float32)  # where mirrored writing shows, be it ink or not
        zoom = float(np.clip(np.exp(rng.normal(0, ZOOM_SPREAD)), *ZOOM_RANGE))
        self.recrop(1 if rng.random() < UNSCALED else zoom)

    def recrop(self, zoom: float) -> None:
        """Start from a new place. Bare paper teaches little, so that is the more interesting of two."""
        rng = self.rng
        self.scale = (zoom, zoom * log_uniform(rng, 0.85, 1.18)) if zoom != 1 else (1.0, 1.0)
        quarters = rng.integers(4) if rng.random() < BY_QUARTERS else 0
        self.angle = 0.0 if rng.random() < UNROTATED else float(rng.normal(0, SKEW_DEGREES) + 90 * quarters)
        interest = _amount_of_ink if rng.random() < SEEKS_INK else self._amount_of_clutter
        crop = max(self._two_crops(self.scan, self.angle), key=lambda crop: interest(crop.glance(self.scan)))
        self.planes = crop(self.scan.planes)
        self.original = crop.patch(self.scan, self.planes)
        self.light: Floats = light_of(self.planes)
        self.ink: Floats = self.original.ink
        self.weights: Floats = self.original.weights
        if zoom > 1:  # enlarged ground truth has steps
            self.ink = ramp((blur(self.ink, 0.35 * zoom) - 0.5) * zoom * 1.5)

    def writing_from(self, scan: LabelledScan, rotation: float = 0) -> Pixels:
        """The planes of a well-written place on a scan, at the same scale."""
        crops = self._two_crops(scan, self.angle + rotation)
        return max(crops, key=lambda crop: crop.glance(scan)[..., INK].mean())(scan.planes)

    def without_writing(self, where: Floats) -> Floats:
        """Its light, with paper in place of the ink."""
        paper = np.maximum(self.light, np.float32(np.percentile(self.light[::4, ::4], 55)))
        return blend(self.light, paper, where * np.minimum(blur(self.ink, 3) * 12, 1))

    def scanned(self) -> Patch:
        """The finished window under another lamp, with the exposure that its page might have."""
        rng, level = self.rng, self.scan.exposure.paper_level
        gain = log_uniform(rng, 0.5, 1.1) * 240 / level if rng.random() < RELIT else 1
        pixels = textures.scan(rng, self.light * self.planes[..., PAPER] * np.float32(gain))
        if self.original.pixels.ndim == 3:
            change = pixels.astype(np.int16) - self.planes[..., GREY]
            pixels = np.clip(self.original.pixels + change[..., None], 0, 255).astype(np.uint8)
        # Something darker elsewhere on the page, a blot or a heading, raises the ink strength of the whole.
        error = log_uniform(rng, 1, 1.7) if rng.random() < DARKER_ELSEWHERE else log_uniform(rng, 0.85, 1.15)
        strength = float(np.clip(self.strength * error, WEAKEST_INK, 1))
        exposure = Exposure(min(level * gain * log_uniform(rng, 0.92, 1.08), 255), strength)
        known_ink = None if self.known_ink is None else self.known_ink & (self.ink > 0.5)
        return Patch(pixels, self.ink, self.weights, self.mirrored, exposure, known_ink)

    def _two_crops(self, scan: LabelledScan, angle: float) -> list[Crop]:
        return [Crop.anywhere(self.rng, scan, self.side, self.scale, angle) for _ in range(2)]

    def _amount_of_clutter(self, glance: Pixels) -> float:
        far_from_ink = blur(np.ascontiguousarray(glance[..., INK]), 0.7) == 0
        return float(np.sum(far_from_ink & (1 - light_of(glance) > 0.3 * self.scan.exposure.ink_strength)))


def blend(old: Floats, new: Floats | float, where: Floats) -> Floats:
    return old + where * (new - old)


def _amount_of_ink(glance: Pixels) -> float:
    return min(float(glance[..., INK].mean()), 5.0)
