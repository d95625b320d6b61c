"""Transforms that add paler writing: the page's own, which is ink, and the reverse side's, which is not.

Both come as dark and as sharp as each other, so that the network has to tell them apart by their shapes.
"""

from dataclasses import replace

import numpy as np

from ...imaging.pixels import Floats
from .. import textures
from ..synthetic import specimens
from ..textures import blur, log_uniform, near, ramp
from .content import some_words, wipe
from .crops import INK, TRUST, LabelledScan, light_of, share
from .sample import BY_QUARTERS, Sample, blend

PALEST_INK = 0.12  # Paler writing still takes away this share of the light.
CLEARLY_INK = 0.45  # A whole page is mirrored only if it has more than this ink strength.
DEEPEST = 0.9  # Beside the page's own writing, bleed-through has at most this share of the ink strength.
DEEPEST_ALONE = 0.72  # On bare paper, bleed-through has at most this share of the ink strength.
DEEPEST_BESIDE_FADED = 0.4  # Beside faded writing, bleed-through has at most this share of the ink strength.


def add_pale_hand(sample: Sample) -> None:
    """Replace one side of the window by paler writing from elsewhere on the page, which is ink too."""
    other = sample.writing_from(sample.scan)
    there, contrast = _one_side(sample), _contrast(sample, 0.25, 0.7)
    sample.light = blend(sample.light, 1 - contrast * (1 - light_of(other)), there)
    sample.ink = blend(sample.ink, share(other, INK), there)
    sample.weights = blend(sample.weights, share(other, TRUST), there)
    sample.known_ink = None


def add_pale_type(sample: Sample) -> None:
    """Replace some or all of the writing by pale Latin type, which is ink, or paper if it is mirrored."""
    rng = sample.rng
    there = one_side_or_all(sample)
    cover, mirrored = specimens.in_type(rng, sample.side, "latin")[0], rng.random() < 0.6
    cover = np.rot90(cover, int(rng.integers(4)) if rng.random() < BY_QUARTERS else 0)
    cover = np.ascontiguousarray(cover[:, ::-1]) if mirrored else cover * there
    darkness = textures.set_off(rng, cover) if rng.random() < 0.5 else blur(cover, log_uniform(rng, 0.6, 2))
    sample.light = sample.without_writing(there) * (
        1 - _contrast(sample, 0.3, DEEPEST_ALONE) * sample.strength * darkness
    )
    sample.ink, sample.weights = sample.ink * (1 - there), np.maximum(sample.weights, there * cover)
    if mirrored:
        sample.mirrored = (cover > 0.4) * (1 - sample.ink)
    else:
        sample.ink, sample.known_ink = np.maximum(sample.ink, ramp((cover - 0.4) * 3)), None


def rubricate(sample: Sample) -> None:
    """Make some words paler, as red ink is in a grey scan."""
    words = blur(some_words(sample, sample.ink, sample.rng.uniform(0.15, 0.6), gap=sample.rng.uniform(8, 24)), 1)
    paper = sample.without_writing(words)
    sample.light = blend(paper, sample.light, 1 - words * (1 - _contrast(sample, 0.3, 0.7)))
    sample.known_ink, sample.faded = None, True


def add_corrections(sample: Sample) -> None:
    """Add a few words by another hand, between the lines and across them."""
    planes = sample.writing_from(sample.other)
    ink = share(planes, INK)
    words = some_words(sample, ink, sample.rng.uniform(0.15, 0.5), gap=10)
    darkness = sample.other.darkness_of(planes) * words
    sample.light = sample.light * (1 - _contrast(sample, 0.4, 1) * sample.strength * darkness)
    sample.weights = blend(sample.weights, np.minimum(sample.weights, share(planes, TRUST)), words)
    sample.ink, sample.faded = np.maximum(sample.ink, ink * words), True


def bleed_through(sample: Sample) -> None:
    """Add mirrored writing from the reverse side or the facing page, which is paper."""
    rng = sample.rng
    if sample.faded and rng.random() < 0.5:
        return
    if alone := rng.random() < 0.3:
        wipe(sample)
    deepest = DEEPEST_BESIDE_FADED if sample.faded else DEEPEST_ALONE if alone else DEEPEST
    depth = sample.strength * rng.uniform(0.2, deepest)
    if rng.random() < 0.1:
        reverse = specimens.in_type(rng, sample.side)[0]
    else:
        reverse = darkness_somewhere(sample, sample.scan if rng.random() < 0.4 else sample.other)
    light, shown = sample.light, textures.any_bleed_through(rng, reverse, depth)
    sample.light = light * shown if rng.random() < 0.5 else np.minimum(light, shown * np.maximum(light, 0.5) ** 0.3)
    sample.mirrored = np.maximum(sample.mirrored, (np.fliplr(reverse) > 0.4) * (1 - sample.ink))


def mirror(sample: Sample) -> None:
    """Mirror the whole window, as from a film that was laid in the wrong way. Its writing stays ink."""
    if sample.strength > CLEARLY_INK and not sample.faded:
        planes = sample.planes, sample.light, sample.ink, sample.weights
        sample.planes, sample.light, sample.ink, sample.weights = (np.fliplr(plane).copy() for plane in planes)
        sample.mirrored, sample.known_ink = sample.ink, None if sample.known_ink is None else sample.known_ink[:, ::-1]
        pixels, ink = (np.fliplr(plane).copy() for plane in (sample.original.pixels, sample.original.ink))
        sample.original = replace(sample.original, pixels=pixels, ink=ink)  # The window takes its colours from this.


def one_side_or_all(sample: Sample) -> Floats:
    """Return a soft mask of one side of the window, or now and then of all of it."""
    return np.maximum(_one_side(sample), sample.rng.random() < 0.3)


def _one_side(sample: Sample) -> Floats:
    rng = sample.rng
    across = np.indices(sample.shape, np.float32)[rng.integers(2)] - rng.uniform(0.1, 0.9) * sample.side
    return ramp(across * float(rng.choice([-0.1, 0.1])))


def darkness_somewhere(sample: Sample, scan: LabelledScan) -> Floats:
    """Return the darkness, from 0 to 1, of the writing at a random place of the scan."""
    planes = sample.writing_from(scan, 90 * (sample.rng.random() < 0.08))
    return scan.darkness_of(planes) * near(share(planes, INK))


def _contrast(sample: Sample, least: float, most: float) -> float:
    """Return a random contrast for paler writing, as a share of the sample's ink strength."""
    return min(1, max(sample.rng.uniform(least, most), PALEST_INK / sample.strength))
