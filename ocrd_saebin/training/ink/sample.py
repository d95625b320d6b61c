"""A training window while it is being augmented."""

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Floats, Mask, Pixels, to_rgb
from ...networks.inputs import WEAKEST_INK, Exposure
from .. import textures
from ..textures import blur, log_uniform, near, ramp
from .crops import GREY, INK, PAPER, Crop, LabelledScan, Patch, light_of

BY_QUARTERS = 0.25  # The share of rotated writing that is also turned by a random multiple of 90 degrees.
WIPED = 0.95  # A pixel whose ground truth has fallen by this much has lost its writing.


class Sample:
    """A random window of `scan`, which transforms change in place. They may take writing from the `other` scan.

    `light` is the image, as a share of the paper's brightness. `ink` is the ground truth, from 0 to 1, and `weights`
    says how much each pixel counts in the loss.
    """

    def __init__(self, rng: Generator, scan: LabelledScan, other: LabelledScan, side: int) -> None:
        self.rng, self.scan, self.other, self.side, self.shape = rng, scan, other, side, (side, side)
        self.strength = scan.exposure.ink_strength  # The share of the light that the page's ink takes away.
        self.known_ink: Mask | None = None  # Ink in strokes that are too broad to tell within a window.
        self.faded = False  # Whether some writing is pale, so that bleed-through has to be paler still.
        self.fibrous = False  # Whether the paper has fibres, among which blurred writing could not be read.
        self.mirrored: Floats = np.zeros(self.shape, np.float32)  # Where mirrored writing shows, be it ink or not.
        zoom = float(np.clip(np.exp(rng.normal(0, 0.45)), 0.4, 3))
        self.recrop(1 if rng.random() < 0.4 else zoom)

    def recrop(self, zoom: float) -> None:
        """Start anew from one of two random places: that with more ink, or with more marks that only look like ink."""
        rng = self.rng
        self.scale = (zoom, zoom * log_uniform(rng, 0.85, 1.18)) if zoom != 1 else (1.0, 1.0)
        quarters = rng.integers(4) if rng.random() < BY_QUARTERS else 0
        self.angle = 0.0 if rng.random() < 0.7 else float(rng.normal(0, 6) + 90 * quarters)
        interest = _amount_of_ink if rng.random() < 0.6 else self._amount_of_clutter
        crop = max(self._two_crops(self.scan, self.angle), key=lambda crop: interest(crop.glance(self.scan)))
        self.planes = crop(self.scan.planes)
        self.original = crop.patch(self.scan, self.planes)
        self.light: Floats = light_of(self.planes)
        self.ink: Floats = self.original.ink
        self.weights: Floats = self.original.weights
        if zoom > 1:  # Smooth the steps of enlarged ground truth.
            self.ink = ramp((blur(self.ink, 0.35 * zoom) - 0.5) * zoom * 1.5)

    def writing_from(self, scan: LabelledScan, rotation: float = 0) -> Pixels:
        """Return the planes of a place with much writing on that scan, at this window's scale."""
        crops = self._two_crops(scan, self.angle + rotation)
        return max(crops, key=lambda crop: crop.glance(scan)[..., INK].mean())(scan.planes)

    def without_writing(self, where: Floats) -> Floats:
        """Return the light with paper in place of the ink, inside the mask `where`."""
        paper = np.maximum(self.light, np.float32(np.percentile(self.light[::4, ::4], 55)))
        return blend(self.light, paper, where * near(self.ink, 3, 12))

    def scanned(self) -> Patch:
        """Return the finished window, perhaps under a dimmer lamp, with a slightly wrong estimate of its exposure."""
        rng, level = self.rng, self.scan.exposure.paper_level
        gain = log_uniform(rng, 0.5, 1.1) * 240 / level if rng.random() < 0.5 else 1
        pixels = textures.scan(rng, self.light * self.planes[..., PAPER] * np.float32(gain))
        if self.original.pixels.ndim == 3:
            pixels = self._in_colour(pixels)
        # Something darker elsewhere on the page, a blot or a heading, raises the ink strength of the whole.
        error = log_uniform(rng, 1, 1.7) if rng.random() < 0.1 else log_uniform(rng, 0.85, 1.15)
        strength = float(np.clip(self.strength * error, WEAKEST_INK, 1))
        exposure = Exposure(min(level * gain * log_uniform(rng, 0.92, 1.08), 255), strength)
        known_ink = None if self.known_ink is None else self.known_ink & (self.ink > 0.5)
        return Patch(pixels, self.ink, self.weights, self.mirrored, exposure, known_ink)

    def _in_colour(self, grey: Pixels) -> Pixels:
        """Return the pixels in the scan's colours, or all in its paper's, if colours would outlast their writing."""
        tint = cv2.subtract(self.original.pixels, to_rgb(self.planes[..., GREY]), dtype=cv2.CV_16S)
        if np.any(self.original.ink - self.ink > WIPED):
            tint = np.full_like(tint, np.median(tint[::8, ::8], axis=(0, 1)))
        return cv2.add(to_rgb(grey), tint, dtype=cv2.CV_8U)

    def _two_crops(self, scan: LabelledScan, angle: float) -> list[Crop]:
        return [Crop.anywhere(self.rng, scan, self.side, self.scale, angle) for _ in range(2)]

    def _amount_of_clutter(self, glance: Pixels) -> float:
        far_from_ink = blur(np.ascontiguousarray(glance[..., INK]), 0.7) == 0
        return float(np.sum(far_from_ink & (1 - light_of(glance) > 0.3 * self.scan.exposure.ink_strength)))


def blend(old: Floats, new: Floats | float, where: Floats) -> Floats:
    return old + where * (new - old)


def _amount_of_ink(glance: Pixels) -> float:
    return min(float(glance[..., INK].mean()), 5.0)
