"""Transforms that age, soil, tear and blur a sample, each by a random amount."""

import cv2
import numpy as np

from ...imaging.pixels import Floats
from .. import textures
from ..textures import blur, clouds, log_uniform, near
from .sample import Sample, blend

TOO_PALE_TO_BLUR = 0.25  # Below this ink strength, blurred writing would look like the fibres of blank paper.
DARKEST_READABLE = 0.1  # Where a shadow leaves less than this share of the light, nobody can tell ink from paper.


def wash_out(sample: Sample) -> None:
    """Lower the contrast until the ink takes away only 10 to 30 % of the light."""
    contrast = min(1, log_uniform(sample.rng, 0.1, 0.3) / sample.strength)
    sample.light, sample.strength = 1 - contrast * (1 - sample.light), sample.strength * contrast


def change_tone(sample: Sample) -> None:
    """Apply a random gamma, which makes the ink paler or darker throughout."""
    power = log_uniform(sample.rng, 0.4, 1.7)
    sample.light = np.maximum(sample.light, 1e-3) ** power
    sample.strength = 1 - (1 - min(sample.strength, 0.98)) ** power


def fade(sample: Sample) -> None:
    if not sample.faded:
        sample.light, sample.faded = textures.fade(sample.rng, sample.light, sample.ink), True


def stain(sample: Sample) -> None:
    sample.light = sample.light * textures.stain(sample.rng, sample.shape)


def add_fibres(sample: Sample) -> None:
    depth = sample.strength * sample.rng.uniform(0.04, 0.22)
    sample.light = sample.light * textures.fibres(sample.rng, sample.shape, depth)
    sample.strength += (1 - sample.strength) * 1.5 * depth
    sample.fibrous = True


def tear(sample: Sample) -> None:
    _lose(sample, *textures.holes(sample.rng, sample.shape))


def crack(sample: Sample) -> None:
    _lose(sample, *textures.cracks(sample.rng, sample.shape))
    # Light cracks raise the estimate of the paper.
    sample.strength += (1 - sample.strength) * sample.rng.uniform(0, 0.4)


def crack_on_a_mount(sample: Sample) -> None:
    """Darken the sheet like a papyrus, and let a white mount show through cracks, which are no light writing."""
    rng, brightness = sample.rng, sample.rng.uniform(0.35, 0.9)
    sample.light, sample.known_ink = sample.light * brightness, None
    missing = np.maximum.reduce([textures.cracks(rng, sample.shape)[0] for _ in range(rng.integers(1, 3))])
    _lose(sample, missing, np.full_like(missing, rng.uniform(1, 1.5)))
    sample.strength += (1 - sample.strength) * rng.uniform(0, 1 - brightness)


def end_the_sheet(sample: Sample) -> None:
    _lose(sample, *textures.sheet_edge(sample.rng, sample.shape))


def shade_the_gutter(sample: Sample) -> None:
    """Add the shadow of a fold. Writing that runs into it stays ink, and the shadow is paper."""
    beyond, shadow = textures.gutter(sample.rng, sample.shape)
    sample.light = sample.without_writing(beyond) * shadow + sample.rng.uniform(0, 0.06) * (1 - shadow)
    sample.ink, sample.known_ink = sample.ink * (1 - beyond), None
    sample.weights = sample.weights * np.where(shadow < DARKEST_READABLE, 1 - near(sample.ink, 2, 4), 1)


def defocus(sample: Sample) -> None:
    """Blur the window as far as its strokes stay readable. Otherwise softness alone would mean bleed-through."""
    if sample.strength < TOO_PALE_TO_BLUR or sample.fibrous:
        return
    depth = cv2.distanceTransform((sample.ink > 0.5).view(np.uint8), cv2.DIST_L1, 3)
    half_stroke = float(np.percentile(depth[depth > 0], 75)) if depth.any() else 2
    sigma = min(half_stroke * sample.rng.uniform(0.5, 1.3), 4)
    sample.light = blur(sample.light, sigma)
    sample.strength *= max(0.6, 1 - 0.2 * sigma / half_stroke)


def film(sample: Sample) -> None:
    """Add the coarse grain and mottle of microfilm or parchment."""
    rng = sample.rng
    texture = sum(rng.random() * clouds(rng, sample.shape, log_uniform(rng, *sizes)) for sizes in ((2, 5), (6, 40)))
    sample.light = sample.light * (1 + sample.strength * rng.uniform(0.04, 0.14) * texture)


def _lose(sample: Sample, missing: Floats, beyond: Floats) -> None:
    """Show the light `beyond` where the sheet is missing, and take the ink there out of the ground truth."""
    sample.light, sample.ink = blend(sample.light, beyond, missing), sample.ink * (1 - missing)
    sample.mirrored = sample.mirrored * (1 - missing)
