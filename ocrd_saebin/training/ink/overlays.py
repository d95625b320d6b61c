"""Colour on top of a finished window: writing and stamps, which are ink, and tints, which are not."""

import colorsys
from collections.abc import Callable
from dataclasses import replace

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.masks import grown
from ...imaging.pixels import Floats, to_grey, to_rgb
from ...networks.hue import hue_against_paper
from ...networks.inputs import measure_paper
from .. import textures
from ..synthetic import line_art, marks, specimens
from ..textures import blur, clouds, log_uniform, pick, ramp
from .content import on_the_sheet, some_words
from .crops import INK, Patch, share
from .sample import Sample, blend
from .second_writing import darkness_somewhere, one_side_or_all

# The hues of red, blue, violet and green inks, in degrees. The first two are the most common.
INK_HUES = [(-25, 15)] * 3 + [(205, 250)] * 3 + [(255, 315), (100, 180)]
MARKER_HUES = [330, 330, 120, 195, 50]  # Markers are pink, green, blue or yellow.
PALEST_WRITING = 0.5  # Coloured writing has at least this share of its ink's full density.
DEEPEST_REVERSE = 0.33  # Coloured bleed-through has at most this share of its ink's full density.
FAINTEST_HUE = 16  # Coloured writing whose hue is no stronger than this is not taught.
COMPRESSED = 0.5  # This share of the windows is saved as JPEG, which smears colours.
LUMA = np.array([0.299, 0.587, 0.114], np.float32)  # Red, green and blue have these shares in grey.

Overlay = Callable[[Sample, Patch], Patch]


def sign(sample: Sample, patch: Patch) -> Patch:
    return _write(sample, patch, marks.signature(sample.rng, sample.side), mottle=0.12)


def stamp(sample: Sample, patch: Patch) -> Patch:
    return _write(sample, patch, marks.rubber_stamp(sample.rng, sample.side), mottle=0.3)


def annotate(sample: Sample, patch: Patch) -> Patch:
    """Add rubrics or corrections, in type or by a real hand."""
    rng = sample.rng
    by_hand = rng.random() < 0.6
    cover = share(sample.writing_from(sample.other), INK) if by_hand else specimens.in_type(rng, sample.side)[0]
    return _write(sample, patch, cover * some_words(sample, cover, rng.uniform(0.3, 1), gap=10), mottle=0.15)


def recolour(sample: Sample, patch: Patch) -> Patch:
    """Give all ink one colour, and leave the grey as it is. The bleed-through of a page in blue ink is blue too."""
    rng, grey = sample.rng, to_grey(patch.pixels)
    colour = _colour(rng.uniform(0, 30), 0.8, 0.7) if rng.random() < 0.4 else _ink_colour(rng)
    tint = rng.uniform(0.15, 0.8) * (colour - colour @ LUMA)
    darkness = np.minimum(cv2.subtract(measure_paper(grey)[0], grey), 2.0 * grey, dtype=np.float32)
    return replace(patch, pixels=cv2.add(to_rgb(grey), darkness[..., None] * tint, dtype=cv2.CV_8U))


def show_reverse(sample: Sample, patch: Patch) -> Patch:
    """Let a rubric or a stamp shine through from the reverse side."""
    rng = sample.rng
    reverse = marks.rubber_stamp(rng, sample.side) if rng.random() < 0.3 else darkness_somewhere(sample, sample.other)
    shown = textures.bleed_through(rng, blur(reverse, 1), rng.uniform(0.1, DEEPEST_REVERSE))
    return _dye(patch, 1 - shown, _ink_colour(rng))


def stain(sample: Sample, patch: Patch) -> Patch:
    return _dye(patch, 1 - textures.stain(sample.rng, sample.shape), _any_colour(sample.rng, (0.2, 0.8), (0.6, 1)))


def highlight(sample: Sample, patch: Patch) -> Patch:
    rng = sample.rng
    colour = _colour(pick(rng, MARKER_HUES) + rng.normal(0, 15), rng.uniform(0.25, 0.65), rng.uniform(0.93, 1))
    return _dye(patch, blur(marks.highlighting(rng, sample.side), 1), colour)


def rule(sample: Sample, patch: Patch) -> Patch:
    """Add the pale lines or squares of an exercise book or a ledger."""
    rng = sample.rng
    return _dye(patch, rng.uniform(0.12, 0.4) * line_art.grid(rng, sample.shape), _ink_colour(rng))


def stripe(sample: Sample, patch: Patch) -> Patch:
    """Add the pale bands of listing paper or the fields of a form, which may be as dark as faint type."""
    rng = sample.rng
    colour = _any_colour(rng, (0, 0.2), (0.82, 0.98))
    striped = _dye(patch, blur(marks.bands(rng, sample.side), rng.uniform(0.4, 1.5)), colour)
    level = patch.exposure.paper_level * (colour.mean() if rng.random() < 0.3 else 1)  # The bands may carry most ink.
    pixels = to_grey(striped.pixels) if rng.random() < 0.3 else striped.pixels
    return replace(striped, pixels=pixels, exposure=replace(patch.exposure, paper_level=float(level)))


def overlaid(sample: Sample, *overlays: Overlay) -> Patch:
    """Return the finished window with these overlays, and with a note of how it looks without them."""
    patch = beneath = sample.scanned()
    for overlay in overlays:
        patch = overlay(sample, patch)
    if sample.rng.random() < COMPRESSED:
        quality = int(sample.rng.integers(50, 95))
        patch, beneath = (replace(each, pixels=textures.as_jpeg(each.pixels, quality)) for each in (patch, beneath))
    return replace(patch, beneath=beneath)


def _write(sample: Sample, patch: Patch, cover: Floats, mottle: float) -> Patch:
    """Return the window with this cover in coloured ink, whose density varies by up to `mottle`."""
    rng = sample.rng
    cover = cover * on_the_sheet(sample) * np.maximum(one_side_or_all(sample), rng.random() < 0.6)
    uneven = sum(rng.uniform(0, mottle) * clouds(rng, sample.shape, log_uniform(rng, *s)) for s in ((2, 8), (10, 90)))
    density = np.clip(rng.uniform(PALEST_WRITING, 1.1) * (1 + uneven), 0.2, 1)
    opacity = rng.random() if rng.random() < 0.3 else 0
    written = _dye(patch, density * blur(cover, rng.uniform(0.4, 1.2)), _ink_colour(rng), opacity)
    ink = ramp((cover - 0.4) * 3)
    added = np.maximum(patch.added, ink)
    has_hue = grown(hue_against_paper(written.pixels, sample.shape) > FAINTEST_HUE, 7)
    weights = blend(patch.weights, has_hue, ink * (1 - patch.ink))  # Without a hue, it might be bleed-through.
    return replace(written, ink=np.maximum(patch.ink, ink), weights=weights, added=added)


def _dye(patch: Patch, density: Floats, colour: Floats, opacity: float = 0) -> Patch:
    """Return the window under a dye that lets these shares of red, green and blue pass. An opaque one hides the ink."""
    pixels, amount = to_rgb(patch.pixels).astype(np.float32), cv2.merge([density.astype(np.float32)] * 3)
    dyed = blend(pixels, colour * (pixels + opacity * (patch.exposure.paper_level - pixels)), amount)
    return replace(patch, pixels=cv2.convertScaleAbs(dyed))


def _ink_colour(rng: Generator) -> Floats:
    return _colour(rng.uniform(*pick(rng, INK_HUES)), rng.uniform(0.5, 0.95), rng.uniform(0.45, 0.9))


def _any_colour(rng: Generator, saturations: tuple[float, float], values: tuple[float, float]) -> Floats:
    return _colour(rng.uniform(0, 360), rng.uniform(*saturations), rng.uniform(*values))


def _colour(degrees: float, saturation: float, value: float) -> Floats:
    return np.array(colorsys.hsv_to_rgb(degrees / 360 % 1, saturation, value), np.float32)
