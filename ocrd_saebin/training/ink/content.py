"""Transforms that change what stands on a sample: fresh type, lines and pictures, or less writing."""

import cv2
import numpy as np

from ...imaging.masks import Box, grown
from ...imaging.pixels import Floats, Mask
from ...networks.inputs import WEAKEST_INK
from .. import textures
from ..synthetic import line_art, specimens
from ..textures import blur, clouds, log_uniform, near, ramp
from .crops import PAPER
from .sample import Sample

BLACK_ENOUGH = 0.5  # On a page with at least this ink strength, even very broad strokes count as ink.
BED = 0.35  # What has less than this share of the paper's brightness is the scanner's bed.
PALEST_FIGURE = 0.3  # A lone figure takes away at least this share of the light.
PALEST_TYPE = 0.15  # Faded type takes away at least this share of the light.
MARK_WEIGHT = 8  # Stressed dots and accents count this many times in the loss.
STRESS = 3  # Stressed ink or paper counts this many times in the loss.


def redraw(sample: Sample) -> None:
    """Print the ground truth afresh on clean paper, which gives crisp writing of any size."""
    sample.recrop(log_uniform(sample.rng, 0.7, 20))
    _print(sample, sample.ink, _fresh_paper(sample), sample.rng.uniform(0.3, 0.95))


def woodcut(sample: Sample) -> None:
    _print(sample, line_art.hatching(sample.rng, sample.shape), _fresh_paper(sample), sample.rng.uniform(0.6, 0.95))


def blank_page(sample: Sample) -> None:
    """Replace the window by clean paper from a page that has no ink anywhere."""
    _print(sample, np.zeros_like(sample.ink), _fresh_paper(sample), WEAKEST_INK)


def blank_margin(sample: Sample) -> None:
    """Replace the window by clean paper from a page that has ink elsewhere."""
    _print(sample, np.zeros_like(sample.ink), _fresh_paper(sample), sample.rng.uniform(0.4, 0.95))


def laid_paper(sample: Sample) -> None:
    """Replace the window by a blank page with a texture, which the input amplifies as it would faint ink."""
    blank_page(sample)
    sample.light = sample.light * textures.fibres(sample.rng, sample.shape, sample.rng.uniform(0.02, 0.05))


def set_type(sample: Sample) -> None:
    """Replace the writing by type of many fonts and sizes. Some of it is pale, as from a worn ribbon."""
    rng = sample.rng
    cover, tone = specimens.in_type(rng, sample.side)
    paper = _fresh_paper(sample) if rng.random() < 0.5 else sample.without_writing(np.ones_like(cover))
    sample.faded = rng.random() < 0.45
    strength = rng.uniform(0.4, 0.95)
    palest = max(rng.uniform(0.18, 0.6), PALEST_TYPE / strength) if sample.faded else 1
    _print(sample, cover, paper, strength, palest + (1 - palest) * tone)
    sample.ink, sample.weights = ramp((cover - 0.45) * 3), np.maximum(sample.weights, near(cover, 2, 6))
    if sample.faded:  # The network thins strokes that it is unsure of, so pale ones are taught a little bolder.
        sample.ink = np.maximum(sample.ink, ramp((blur(cover, 0.8) - 0.35) * 4) * (tone < 0.5))


def stress_marks(sample: Sample) -> None:
    """Teach dots and vowel marks bolder and with more weight, since blur makes them the palest of all ink."""
    _, pieces, stats, _ = cv2.connectedComponentsWithStats((sample.ink > 0.5).view(np.uint8))
    areas = stats[:, cv2.CC_STAT_AREA]
    marks = ((areas >= 4) & (areas <= 40))[pieces.astype(int)].astype(np.float32)
    sample.ink = np.maximum(sample.ink, ramp((blur(marks, 1) - 0.25) * 5))
    sample.weights = sample.weights * (1 + (MARK_WEIGHT - 1) * marks)


def stress_ink(sample: Sample) -> None:
    """Give all ink more weight in the loss."""
    sample.weights = sample.weights * (1 + (STRESS - 1) * sample.ink)


def stress_paper(sample: Sample) -> None:
    """Give paper more weight in the loss, except beside strokes, so that it does not thin them.

    Weak labels may call a pale letter paper. So of their paper only what is as dark as ink is stressed, like a gutter.
    """
    is_certain = (sample.light < 1 - sample.strength) | sample.scan.is_painted
    is_stressed = is_certain & ~grown(sample.ink > 0, 5)
    sample.weights = np.where(is_stressed, STRESS * sample.weights, sample.weights)


def print_separators(sample: Sample) -> None:
    _print_lines(sample, line_art.separators(sample.rng, sample.shape))


def print_table(sample: Sample) -> None:
    _print_lines(sample, line_art.table(sample.rng, sample.shape))


def add_figures(sample: Sample) -> None:
    """Write a few lone figures on bare paper, mostly close to an edge, a gutter or a separator.

    Without these the network erases page numbers: real margins are bare, and a 3 or a 5 looks like a mirrored letter.
    """
    rng = sample.rng
    brightness = blur(sample.light * _paper(sample), 2)
    taken, covers = (brightness < 0.5) | (sample.ink > 0.3), np.zeros_like(sample.ink)
    for cover in (specimens.figure(rng) for _ in range(rng.integers(1, 7))):
        if (room := np.subtract(sample.shape, cover.shape)).min() > 0:
            tried = (Box(x, y, *cover.shape[::-1]) for y, x in rng.integers(room, size=(25, 2)).tolist())
            free = [box for box in tried if not (taken[box.window()] | (covers[box.window(2)].max() > 0)).any()]
            if free := free[: None if rng.random() < 0.6 else 1]:
                covers[min(free, key=lambda box: brightness[box.window(len(cover))].mean()).window()] = cover
    depth = np.clip(sample.strength * rng.uniform(0.45, 1.1), PALEST_FIGURE, 0.95)
    sample.light = sample.light * (1 - depth * blur(covers, log_uniform(rng, 0.4, 1.5)))
    sample.ink = np.maximum(sample.ink, ramp((covers - 0.45) * 3))
    sample.weights = np.maximum(sample.weights, near(covers, 1, 4))
    sample.mirrored = sample.mirrored * (1 - covers)


def thin_out(sample: Sample) -> None:
    """Wipe all but a few marks, like the figures in a table, which could pass for specks."""
    left = sample.ink * some_words(sample, sample.ink, sample.rng.uniform(0.1, 0.4), gap=6)
    sample.light, sample.ink = sample.without_writing(1 - grown(left > 0.5, 5).astype(np.float32)), left


def wipe(sample: Sample) -> None:
    """Take the writing off a part of the window, or off all of it."""
    wiped = ramp(20 * (clouds(sample.rng, sample.shape, 250) + sample.rng.uniform(0, 1.5)))
    sample.light, sample.ink = sample.without_writing(wiped), sample.ink * (1 - wiped)


def bare_bed(sample: Sample) -> None:
    """Replace the window by the dark cloth or board under a book, whose weave has as much contrast as ink."""
    rng = sample.rng
    weave = sum(rng.random() * clouds(rng, sample.shape, *(log_uniform(rng, 1.5, 9) for _ in "yx")) for _ in range(2))
    sample.light = log_uniform(rng, 0.02, 0.25) * np.maximum(1 + rng.uniform(0.05, 0.45) * weave, 0)
    sample.ink = sample.mirrored = np.zeros_like(sample.ink)
    sample.weights, sample.known_ink = np.ones_like(sample.ink), None


def square_the_paper(sample: Sample) -> None:
    """Add the pale grid or lines of an exercise book, which are no ink."""
    depth = sample.rng.uniform(0.06, float(np.clip(0.42 * sample.strength, 0.14, 0.36)))
    sample.light = sample.light * (1 - depth * line_art.grid(sample.rng, sample.shape))


def some_words(sample: Sample, ink: Floats, share: float, gap: float) -> Floats:
    """Return a mask over this share of the words. Marks that lie closer than about `gap` pixels are one word."""
    count, words = cv2.connectedComponents((blur(ink, gap / 4) > 0.05).view(np.uint8))
    return np.append(False, sample.rng.random(count - 1) < share).astype(np.float32)[words.astype(int)]


def _print(sample: Sample, cover: Floats, paper: Floats, strength: float, tone: Floats | float = 1) -> None:
    """Replace the window by this cover of ink on this paper."""
    rng = sample.rng
    density = 1 - rng.uniform(0, 0.2) * np.abs(clouds(rng, sample.shape, log_uniform(rng, 2, 20)))
    sample.light = paper * (1 - strength * tone * density * blur(cover, log_uniform(rng, 0.4, 1.6)))
    sample.ink, sample.strength = cover, strength
    sample.known_ink = cover > 0.5 if strength > BLACK_ENOUGH and not sample.faded else None


def on_the_sheet(sample: Sample) -> Mask:
    return _paper(sample) > BED


def _paper(sample: Sample) -> Floats:
    """Return the brightness of the paper at each pixel, as a share of that of the whole page."""
    return sample.planes[..., PAPER] / np.float32(sample.scan.exposure.paper_level)


def _print_lines(sample: Sample, lines: Floats) -> None:
    rng, lines = sample.rng, lines * on_the_sheet(sample)
    uneven = rng.uniform(0.65, 1.05) + 0.06 * clouds(rng, sample.shape, log_uniform(rng, 3, 60))
    depth = np.minimum(max(sample.strength, 0.35) * uneven, 0.97)
    printed = 1 - depth * blur(lines, rng.uniform(0.5, 1.5))
    sample.light = sample.light * np.minimum(1, printed / np.clip(sample.light, 0.05, 1))
    sample.ink, sample.weights = np.maximum(sample.ink, lines), np.maximum(sample.weights, lines)
    sample.strength = max(sample.strength, 0.35)


def _fresh_paper(sample: Sample) -> Floats:
    """Return the light of clean, grainy paper, and trust every label on it."""
    sample.weights = np.maximum(sample.weights, 1)
    return 1 + log_uniform(sample.rng, 0.003, 0.05) * clouds(sample.rng, sample.shape, log_uniform(sample.rng, 1, 6))
