"""A training window while it is being augmented: how it is cut from its sheet, and how it becomes a sample."""

import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Floats, Mask, Pixels
from ...networks.inputs import WEAKEST_INK, Exposure
from . import damage
from .damage import log_uniform
from .samples import GREY, INK, PAPER, Cut, Sample, Sheet, light_of

UNSCALED, UNTURNED = 0.4, 0.7  # chances
ZOOM_SPREAD, ZOOM_RANGE = 0.45, (0.4, 3)
TILT_DEGREES, QUARTER_TURNED = 6, 0.25
SEEKS_INK = 0.6  # the other windows seek what only looks like ink
RELIT, DARKER_ELSEWHERE = 0.5, 0.1


class Draft:
    """The steps of an augmentation change `light`, `ink`, `weights` and `strength` in place."""

    def __init__(self, rng: Generator, sheet: Sheet, side: int) -> None:
        self.rng, self.sheet, self.side, self.shape = rng, sheet, side, (side, side)
        self.strength = sheet.exposure.ink_strength  # of the whole page's ink
        self.known_ink: Mask | None = None  # for strokes that are too broad for a window to judge
        self.faded = False  # whether some of its writing is pale, so that bleed-through has to be paler still
        zoom = float(np.clip(np.exp(rng.normal(0, ZOOM_SPREAD)), *ZOOM_RANGE))
        self.recut(1 if rng.random() < UNSCALED else zoom)

    def recut(self, zoom: float) -> None:
        """Start from a new place. Bare paper teaches little, so that is the more interesting of two."""
        rng = self.rng
        self.scale = (zoom, zoom * log_uniform(rng, 0.85, 1.18)) if zoom != 1 else (1.0, 1.0)
        quarters = rng.integers(4) if rng.random() < QUARTER_TURNED else 0
        self.angle = 0.0 if rng.random() < UNTURNED else float(rng.normal(0, TILT_DEGREES) + 90 * quarters)
        interest = _amount_of_ink if rng.random() < SEEKS_INK else self._amount_of_clutter
        cuts = [Cut.anywhere(rng, self.sheet, self.side, self.scale, self.angle) for _ in range(2)]
        cut, self.planes = max(((cut, cut(self.sheet.planes)) for cut in cuts), key=lambda drawn: interest(drawn[1]))
        self.original = cut.sample(self.sheet, self.planes)
        self.light: Floats = light_of(self.planes)
        self.ink: Floats = self.original.ink
        self.weights: Floats = self.original.weights
        if zoom > 1:  # enlarged ground truth has steps
            self.ink = damage.ramp((damage.blur(self.ink, 0.35 * zoom) - 0.5) * zoom * 1.5)

    def elsewhere(self, turn: float = 0) -> Pixels:
        """The planes of another place on the sheet, at the same scale."""
        return Cut.anywhere(self.rng, self.sheet, self.side, self.scale, self.angle + turn)(self.sheet.planes)

    def scanned(self) -> Sample:
        """The finished window under another lamp, with the exposure that its page might have."""
        rng, level = self.rng, self.sheet.exposure.paper_level
        gain = log_uniform(rng, 0.5, 1.1) * 240 / level if rng.random() < RELIT else 1
        pixels = damage.scan(rng, self.light * self.planes[..., PAPER] * np.float32(gain))
        if self.original.pixels.ndim == 3:
            change = pixels.astype(np.int16) - self.planes[..., GREY]
            pixels = np.clip(self.original.pixels + change[..., None], 0, 255).astype(np.uint8)
        # Something darker elsewhere on the page, a blot or a heading, raises the ink strength of the whole.
        error = log_uniform(rng, 1, 1.7) if rng.random() < DARKER_ELSEWHERE else log_uniform(rng, 0.85, 1.15)
        strength = float(np.clip(self.strength * error, WEAKEST_INK, 1))
        exposure = Exposure(min(level * gain * log_uniform(rng, 0.92, 1.08), 255), strength)
        known_ink = None if self.known_ink is None else self.known_ink & (self.ink > 0.5)
        return Sample(pixels, self.ink, self.weights, exposure, known_ink)

    def _amount_of_clutter(self, planes: Pixels) -> float:
        coarse = planes[::4, ::4]
        far_from_ink = damage.blur(np.ascontiguousarray(coarse[..., INK]), 0.7) == 0
        return float(np.sum(far_from_ink & (1 - light_of(coarse) > 0.3 * self.sheet.exposure.ink_strength)))


def _amount_of_ink(planes: Pixels) -> float:
    return min(float(planes[::4, ::4, INK].mean()), 5.0)
