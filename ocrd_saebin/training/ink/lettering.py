"""Transforms that add writing which is no plain ink on paper, but which anyone can read.

Without them, all that is pale and also grainy, dotted, sideways or in a rare script passes for bleed-through.
"""

import cv2
import numpy as np

from ...imaging.masks import grown
from ...imaging.pixels import Floats, Pixels
from ..synthetic import line_art, specimens
from ..textures import blur, clouds, log_uniform, near, ramp
from .content import on_the_sheet
from .crops import INK, TRUST, share
from .sample import Sample, blend
from .second_writing import darkness_somewhere, one_side_or_all

SIDEWAYS = 0.3  # The share of notes and mirrored hands that lie on their side.
PALEST = 0.2  # Pale writing takes away at least this share of the light.
DEEPEST_REVERSE = 0.68  # Lone mirrored writing is paper up to this share of the ink strength, and ink above it.
DOT_PERIODS = 2.5, 6  # The range of the distance between the dots of a screen, in pixels.
HALO = 25  # The dark ground is ink within a square of this many pixels around a light letter.
IN_DOUBT = 81  # The dark ground is paper outside a square of this many pixels around a light letter.


def add_note(sample: Sample) -> None:
    """Write as with a pencil, a stamp or carbon paper.

    No such writing is ever taught as bleed-through, or the network would erase whatever it is unsure of.
    """
    rng, (there, cover) = sample.rng, _make_room(sample)
    soft = blur(cover, rng.uniform(1, 1.8) if rng.random() < 0.35 else rng.uniform(0.4, 1))
    grain = clouds(rng, sample.shape, rng.uniform(1.5, 4))
    patchy = rng.random() < 0.2
    density = ramp(grain + rng.uniform(0.4, 1)) if patchy else 1 + rng.uniform(0, 0.35) * grain
    depth = max(rng.uniform(0.25, 0.7) * sample.strength, PALEST) * (1 + patchy / 3)
    _write(sample, there, cover, depth * soft * density / max(float(np.percentile(soft, 99)), 0.6))


def add_pale_print(sample: Sample) -> None:
    """Set Latin type as pale and soft as bleed-through, mostly a grotesque, which looks much the same mirrored."""
    rng, there = sample.rng, _clear_an_area(sample)
    kind = "grotesque" if rng.random() < 0.7 else "latin"
    cover = specimens.in_type(rng, sample.side, kind, one_font=True)[0]
    cover = there * (ramp((blur(cover, 1) - rng.uniform(0.2, 0.5)) * 3) if rng.random() < 0.5 else cover)
    depth = max(rng.uniform(0.25, 0.7) * sample.strength, PALEST)
    _write(sample, there, cover, depth * blur(cover, rng.uniform(0.5, 1.5)))


def add_strange_script(sample: Sample) -> None:
    """Write pale, soft text in any script, so that only being mirrored, and not being strange, marks bleed-through."""
    rng, there = sample.rng, _clear_an_area(sample)
    in_type = rng.random() < 0.25
    cover = specimens.in_type(rng, sample.side, one_font=True)[0] if in_type else specimens.by_hand(rng, sample.side)
    cover = there * np.rot90(cover, int(rng.integers(4)) * (rng.random() < 0.6))
    _write(sample, there, cover, _pale_depth(sample) * _unevenly_inked(sample, cover))


def add_lone_reverse(sample: Sample) -> None:
    """Show a mirrored hand or mirrored Latin type, which is paper. Only its shapes tell it from a strange script."""
    rng, there = sample.rng, _clear_an_area(sample)
    if rng.random() < 0.5:
        cover = darkness = there * np.fliplr(darkness_somewhere(sample, sample.other))
    else:
        cover = there * np.fliplr(specimens.in_type(rng, sample.side, "latin", one_font=True)[0])
        darkness = _unevenly_inked(sample, cover)
    sample.light = sample.light * (1 - np.clip(rng.uniform(0.3, DEEPEST_REVERSE) * sample.strength * darkness, 0, 0.95))
    sample.weights = np.maximum(sample.weights, (cover > 0.2) & (sample.ink == 0))
    sample.mirrored = (cover > 0.4) * (1 - sample.ink)


def add_turned_hand(sample: Sample) -> None:
    """Add pale real writing on its side or on its head, since scans come to the binarizer any way up."""
    planes = sample.writing_from(sample.other, 90 * int(sample.rng.integers(1, 4)))
    _write_by_hand(sample, _clear_an_area(sample), planes, _pale_depth(sample))


def add_mirrored_hand(sample: Sample) -> None:
    """Add dark mirrored writing to a blank window. It is ink, since it is darker than any lone bleed-through."""
    planes = cv2.flip(sample.writing_from(sample.other, 90 * (sample.rng.random() < SIDEWAYS)), 1)
    depth = sample.rng.uniform(DEEPEST_REVERSE, 1) * sample.strength
    _write_by_hand(sample, on_the_sheet(sample).astype(np.float32), planes, depth)
    sample.mirrored = sample.ink


def add_dotted(sample: Sample) -> None:
    """Write letters of dots, as from a matrix printer or a halftone screen. Their strokes are ink as a whole."""
    rng, (there, cover) = sample.rng, _make_room(sample)
    period = log_uniform(rng, *DOT_PERIODS)
    cover = ramp((blur(cover, period / 5) - 0.35) * 5)
    dots = line_art.screen(rng, sample.shape, period, rng.uniform(0.3, 0.65))
    _write(sample, there, cover, rng.uniform(0.7, 1) * max(sample.strength, 0.6) * blur(cover * dots, 0.7))


def add_leaders(sample: Sample) -> None:
    rng, there = sample.rng, _clear_an_area(sample)
    cover = there * line_art.leaders(rng, sample.shape)
    _write(sample, there, cover, rng.uniform(0.7, 1.1) * max(sample.strength, 0.5) * blur(cover, rng.uniform(0.5, 1.1)))


def tint(sample: Sample) -> None:
    """Put a halftone screen, which is no ink, behind the writing."""
    rng = sample.rng
    dots = line_art.screen(rng, sample.shape, log_uniform(rng, *DOT_PERIODS), rng.uniform(0.1, 0.5))
    sample.light = np.minimum(sample.light, 1 - sample.strength * blur(dots, rng.uniform(0.6, 1)) * _area(sample))
    sample.known_ink = None


def add_light_writing(sample: Sample) -> None:
    """Write in white on a dark, uneven ground, which is ink around the letters and paper far from them."""
    rng, (there, cover) = sample.rng, _make_room(sample)
    ground = rng.uniform(0.08, 0.45) + rng.uniform(0, 0.12) * clouds(rng, sample.shape, log_uniform(rng, 30, 200))
    if rng.random() < 0.25:
        dots = line_art.screen(rng, sample.shape, log_uniform(rng, *DOT_PERIODS), 0.5)
        ground = ground + 0.3 * (0.5 - blur(dots, 0.7))
    lettered = blend(ground.clip(0.03, 0.6), rng.uniform(0.85, 1.1), blur(cover, rng.uniform(0.4, 1.1)))
    halo = grown(cover > 0.5, HALO) * there
    sample.light = blend(sample.light, lettered, there)
    sample.ink = np.maximum(sample.ink, halo * ramp((0.4 - cover) * 3))
    sample.weights = blend(sample.weights, np.maximum(halo, ~grown(cover > 0.5, IN_DOUBT)), there)


def _pale_depth(sample: Sample) -> float:
    return max(sample.rng.uniform(0.35, 0.9) * sample.strength, PALEST)


def _unevenly_inked(sample: Sample, cover: Floats) -> Floats:
    """Return the darkness of this cover, blurred and uneven, and about 1 in the strokes."""
    soft = blur(cover, sample.rng.uniform(0.5, 1.5))
    density = 1 + sample.rng.uniform(0, 0.2) * clouds(sample.rng, sample.shape, log_uniform(sample.rng, 15, 120))
    return density * soft / max(float(np.percentile(soft, 99)), 0.5)


def _make_room(sample: Sample) -> tuple[Floats, Floats]:
    """Wipe an area. Return its mask, and the cover of a real hand or of type to write there, at any angle."""
    rng, there = sample.rng, _clear_an_area(sample)
    if rng.random() < 0.25:
        cover = share(sample.writing_from(sample.other), INK)
    else:
        cover = specimens.in_type(rng, sample.side, one_font=rng.random() < 0.7)[0]
    lot = rng.random()
    angle = rng.choice([90, 270]) if lot < SIDEWAYS else rng.uniform(0, 360) if lot < SIDEWAYS + 0.1 else 0
    rotation = cv2.getRotationMatrix2D(((sample.side - 1) / 2,) * 2, float(angle), 1)
    return there, cv2.warpAffine(cover, rotation, sample.shape) * there


def _clear_an_area(sample: Sample) -> Floats:
    """Wipe the writing off a random area of the sheet, and return its mask."""
    there = _area(sample)
    sample.light, sample.ink, sample.known_ink = sample.without_writing(there), sample.ink * (1 - there), None
    return there


def _area(sample: Sample) -> Floats:
    return one_side_or_all(sample) * on_the_sheet(sample)


def _write(sample: Sample, there: Floats, cover: Floats, darkness: Floats) -> None:
    sample.light = sample.light * (1 - darkness.clip(0, 0.95))
    sample.ink = np.maximum(sample.ink, ramp((cover - 0.4) * 3))
    sample.weights = np.maximum(sample.weights, there * near(cover, 2, 6))


def _write_by_hand(sample: Sample, there: Floats, planes: Pixels, depth: float) -> None:
    """Add the writing from these planes of the other scan, at this depth."""
    ink = there * share(planes, INK)
    near_ink = near(ink)
    sample.light = sample.light * (1 - depth * (near_ink * sample.other.darkness_of(planes)))
    sample.ink, sample.weights = np.maximum(sample.ink, ink), blend(sample.weights, share(planes, TRUST), near_ink)
