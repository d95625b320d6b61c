"""Transforms that add writing which is no plain ink on paper, but which anyone can read.

Without them, all that is pale and also grainy, dotted, sideways or in a rare script passes for bleed-through.
"""

import cv2
import numpy as np

from ...imaging.masks import grown
from ...imaging.pixels import Floats, Pixels
from ..synthetic import line_art, specimens
from ..textures import blur, clouds, log_uniform, ramp
from .content import on_the_sheet
from .crops import INK, TRUST, share
from .sample import Sample, blend
from .second_writing import darkness_somewhere, near, one_side_or_all

# Probabilities:
BY_HAND, ONE_FACE, IN_TYPE, REVERSE_BY_HAND = 0.25, 0.7, 0.25, 0.5
SIDEWAYS, SLANTED, ANY_WAY_UP = 0.3, 0.1, 0.6
SOFT, PATCHY, SCREENED_GROUND = 0.35, 0.2, 0.25
GROTESQUE, SPREAD = 0.7, 0.5
PALEST = 0.2  # of the paper's light
PALE_ALONE, DARK_ALONE = (0.3, 0.68), (0.68, 1)  # of the page's ink
PERIODS = 2.5, 6  # pixels from dot to dot
HALO, IN_DOUBT = 25, 81  # pixels across the ground around a light letter that is ink, and that may be


def add_note(sample: Sample) -> None:
    """Pale writing as from a pencil, a stamp or carbon paper.

    None of it is mirrored and taught as paper, since the network would then erase what it is in doubt about.
    """
    rng, (there, cover) = sample.rng, _make_room(sample)
    soft = blur(cover, rng.uniform(1, 1.8) if rng.random() < SOFT else rng.uniform(0.4, 1))
    grain = clouds(rng, sample.shape, rng.uniform(1.5, 4))
    patchy = rng.random() < PATCHY
    density = ramp(grain + rng.uniform(0.4, 1)) if patchy else 1 + rng.uniform(0, 0.35) * grain
    depth = max(rng.uniform(0.25, 0.7) * sample.strength, PALEST) * (1 + patchy / 3)
    _write(sample, there, cover, depth * soft * density / max(float(np.percentile(soft, 99)), 0.6))


def add_pale_print(sample: Sample) -> None:
    """One Latin face, as pale, soft and bold as bleed-through. Mostly a grotesque, which looks much alike mirrored."""
    rng, there = sample.rng, _clear_an_area(sample)
    kind = "grotesque" if rng.random() < GROTESQUE else "latin"
    cover = specimens.in_type(rng, sample.side, kind, one_font=True)[0]
    cover = there * (ramp((blur(cover, 1) - rng.uniform(0.2, 0.5)) * 3) if rng.random() < SPREAD else cover)
    depth = max(rng.uniform(0.25, 0.7) * sample.strength, PALEST)
    _write(sample, there, cover, depth * blur(cover, rng.uniform(0.5, 1.5)))


def add_strange_script(sample: Sample) -> None:
    """Pale, soft and unevenly inked. Writing is to go because it is seen to be mirrored, not because it is strange."""
    rng, there = sample.rng, _clear_an_area(sample)
    in_type = rng.random() < IN_TYPE
    cover = specimens.in_type(rng, sample.side, one_font=True)[0] if in_type else specimens.by_hand(rng, sample.side)
    cover = there * np.rot90(cover, int(rng.integers(4)) * (rng.random() < ANY_WAY_UP))
    _write(sample, there, cover, _pale_depth(sample) * _unevenly_inked(sample, cover))


def add_lone_reverse(sample: Sample) -> None:
    """A mirrored hand or mirrored Latin type, which is paper. Only its shapes tell it from a strange script."""
    rng, there = sample.rng, _clear_an_area(sample)
    if rng.random() < REVERSE_BY_HAND:
        cover = darkness = there * np.fliplr(darkness_somewhere(sample, sample.other))
    else:
        cover = there * np.fliplr(specimens.in_type(rng, sample.side, "latin", one_font=True)[0])
        darkness = _unevenly_inked(sample, cover)
    sample.light = sample.light * (1 - np.clip(rng.uniform(*PALE_ALONE) * sample.strength * darkness, 0, 0.95))
    sample.weights = np.maximum(sample.weights, (cover > 0.2) & (sample.ink == 0))
    sample.mirrored = (cover > 0.4) * (1 - sample.ink)


def add_turned_hand(sample: Sample) -> None:
    """Real writing, paler than the page's ink, on its side or on its head: scans come to the binarizer any way up."""
    planes = sample.writing_from(sample.other, 90 * int(sample.rng.integers(1, 4)))
    _write_by_hand(sample, _clear_an_area(sample), planes, _pale_depth(sample))


def add_mirrored_hand(sample: Sample) -> None:
    """For a blank window. Writing that stands alone and is darker than bleed-through stays, whatever its shapes."""
    planes = cv2.flip(sample.writing_from(sample.other, 90 * (sample.rng.random() < SIDEWAYS)), 1)
    _write_by_hand(
        sample, on_the_sheet(sample).astype(np.float32), planes, sample.rng.uniform(*DARK_ALONE) * sample.strength
    )
    sample.mirrored = sample.ink


def add_dotted(sample: Sample) -> None:
    """Letters of dots, from a matrix printer or a halftone screen. Their strokes are taught whole."""
    rng, (there, cover) = sample.rng, _make_room(sample)
    period = log_uniform(rng, *PERIODS)
    cover = ramp((blur(cover, period / 5) - 0.35) * 5)
    dots = line_art.screen(rng, sample.shape, period, rng.uniform(0.3, 0.65))
    _write(sample, there, cover, rng.uniform(0.7, 1) * max(sample.strength, 0.6) * blur(cover * dots, 0.7))


def add_leaders(sample: Sample) -> None:
    rng, there = sample.rng, _clear_an_area(sample)
    cover = there * line_art.leaders(rng, sample.shape)
    _write(sample, there, cover, rng.uniform(0.7, 1.1) * max(sample.strength, 0.5) * blur(cover, rng.uniform(0.5, 1.1)))


def tint(sample: Sample) -> None:
    """A halftone screen behind the writing, which is no ink."""
    rng = sample.rng
    dots = line_art.screen(rng, sample.shape, log_uniform(rng, *PERIODS), rng.uniform(0.1, 0.5))
    sample.light = np.minimum(sample.light, 1 - sample.strength * blur(dots, rng.uniform(0.6, 1)) * _area(sample))
    sample.known_ink = None


def add_light_writing(sample: Sample) -> None:
    """On an uneven dark ground, such as a photograph. That is ink around the letters, and paper far from them."""
    rng, (there, cover) = sample.rng, _make_room(sample)
    ground = rng.uniform(0.08, 0.45) + rng.uniform(0, 0.12) * clouds(rng, sample.shape, log_uniform(rng, 30, 200))
    if rng.random() < SCREENED_GROUND:
        ground = ground + 0.3 * (0.5 - blur(line_art.screen(rng, sample.shape, log_uniform(rng, *PERIODS), 0.5), 0.7))
    lettered = blend(ground.clip(0.03, 0.6), rng.uniform(0.85, 1.1), blur(cover, rng.uniform(0.4, 1.1)))
    halo = grown(cover > 0.5, HALO) * there
    sample.light = blend(sample.light, lettered, there)
    sample.ink = np.maximum(sample.ink, halo * ramp((0.4 - cover) * 3))
    sample.weights = blend(sample.weights, np.maximum(halo, ~grown(cover > 0.5, IN_DOUBT)), there)


def _pale_depth(sample: Sample) -> float:
    return max(sample.rng.uniform(0.35, 0.9) * sample.strength, PALEST)


def _unevenly_inked(sample: Sample, cover: Floats) -> Floats:
    """Its darkness, about 1 in the strokes."""
    soft = blur(cover, sample.rng.uniform(0.5, 1.5))
    density = 1 + sample.rng.uniform(0, 0.2) * clouds(sample.rng, sample.shape, log_uniform(sample.rng, 15, 120))
    return density * soft / max(float(np.percentile(soft, 99)), 0.5)


def _make_room(sample: Sample) -> tuple[Floats, Floats]:
    """Wipe an area. Returns it, and the cover of a real hand or of type in any script in it, running any way."""
    rng, there = sample.rng, _clear_an_area(sample)
    if rng.random() < BY_HAND:
        cover = share(sample.writing_from(sample.other), INK)
    else:
        cover = specimens.in_type(rng, sample.side, one_font=rng.random() < ONE_FACE)[0]
    lot = rng.random()
    angle = rng.choice([90, 270]) if lot < SIDEWAYS else rng.uniform(0, 360) if lot < SIDEWAYS + SLANTED else 0
    rotation = cv2.getRotationMatrix2D(((sample.side - 1) / 2,) * 2, float(angle), 1)
    return there, cv2.warpAffine(cover, rotation, sample.shape) * there


def _clear_an_area(sample: Sample) -> Floats:
    there = _area(sample)
    sample.light, sample.ink, sample.known_ink = sample.without_writing(there), sample.ink * (1 - there), None
    return there


def _area(sample: Sample) -> Floats:
    return one_side_or_all(sample) * on_the_sheet(sample)


def _write(sample: Sample, there: Floats, cover: Floats, darkness: Floats) -> None:
    sample.light = sample.light * (1 - darkness.clip(0, 0.95))
    sample.ink = np.maximum(sample.ink, ramp((cover - 0.4) * 3))
    sample.weights = np.maximum(sample.weights, there * np.minimum(blur(cover, 2) * 6, 1))


def _write_by_hand(sample: Sample, there: Floats, planes: Pixels, depth: float) -> None:
    """The writing in these planes of the other scan."""
    ink = there * share(planes, INK)
    near_ink = near(ink)
    sample.light = sample.light * (1 - depth * (near_ink * sample.other.darkness_of(planes)))
    sample.ink, sample.weights = np.maximum(sample.ink, ink), blend(sample.weights, share(planes, TRUST), near_ink)
