"""Transforms that change what stands on a sample: fresh type, lines and pictures, or less writing."""

import cv2
import numpy as np

from ...imaging.masks import Box, grown
from ...imaging.pixels import Floats, Mask
from ...networks.inputs import WEAKEST_INK
from .. import textures
from ..synthetic import line_art, specimens
from ..textures import blur, clouds, log_uniform, ramp
from .crops import PAPER
from .sample import Sample

BLACK_ENOUGH = 0.5  # ink strength from which a page's broad strokes count as ink
BED, BARE = 0.35, 0.5  # of the paper's brightness: what is no paper at all, and where a figure can still be read
PALEST_FIGURE, PALEST_TYPE = 0.3, 0.15  # of the paper's light
MARK_AREAS, MARK_WEIGHT = (4, 40), 8  # pixels, and against other ink
STRESS, STROKE_EDGE = 3, 5  # times the usual weight; pixels across the surround of an ink pixel
PLACES_TRIED, BESIDE_DARK = 25, 0.6  # for a figure, and the probability that it takes the one with the darkest surround


def redraw(sample: Sample) -> None:
    """Fresh ink in the shape of the ground truth, for crisp type of any size."""
    sample.recrop(log_uniform(sample.rng, 0.7, 20))
    _print(sample, sample.ink, _fresh_paper(sample), sample.rng.uniform(0.3, 0.95))


def woodcut(sample: Sample) -> None:
    _print(sample, line_art.hatching(sample.rng, sample.shape), _fresh_paper(sample), sample.rng.uniform(0.6, 0.95))


def blank_page(sample: Sample) -> None:
    _print(sample, np.zeros_like(sample.ink), _fresh_paper(sample), WEAKEST_INK)


def blank_margin(sample: Sample) -> None:
    """Clean paper on a page whose ink is elsewhere."""
    _print(sample, np.zeros_like(sample.ink), _fresh_paper(sample), sample.rng.uniform(0.4, 0.95))


def laid_paper(sample: Sample) -> None:
    """A blank page with a texture, which its exposure amplifies as it would faint ink."""
    blank_page(sample)
    sample.light = sample.light * textures.fibres(sample.rng, sample.shape, sample.rng.uniform(0.02, 0.05))


def set_type(sample: Sample) -> None:
    """Type of many faces and sizes with its small marks. Some of it is pale, as from a worn ribbon."""
    rng = sample.rng
    cover, tone = specimens.in_type(rng, sample.side)
    paper = _fresh_paper(sample) if rng.random() < 0.5 else sample.without_writing(np.ones_like(cover))
    sample.faded = rng.random() < 0.45
    strength = rng.uniform(0.4, 0.95)
    palest = max(rng.uniform(0.18, 0.6), PALEST_TYPE / strength) if sample.faded else 1
    _print(sample, cover, paper, strength, palest + (1 - palest) * tone)
    sample.ink, sample.weights = ramp((cover - 0.45) * 3), np.maximum(sample.weights, np.minimum(blur(cover, 2) * 6, 1))
    if sample.faded:  # the network's doubt thins pale strokes, so they are taught a little bolder
        sample.ink = np.maximum(sample.ink, ramp((blur(cover, 0.8) - 0.35) * 4) * (tone < 0.5))


def stress_marks(sample: Sample) -> None:
    """Teach dots and vowel marks a little bolder, and with more weight: blurred, they are the palest of all ink."""
    _, pieces, stats, _ = cv2.connectedComponentsWithStats((sample.ink > 0.5).view(np.uint8))
    areas = stats[:, cv2.CC_STAT_AREA]
    marks = ((areas >= MARK_AREAS[0]) & (areas <= MARK_AREAS[1]))[pieces.astype(int)].astype(np.float32)
    sample.ink = np.maximum(sample.ink, ramp((blur(marks, 1) - 0.25) * 5))
    sample.weights = sample.weights * (1 + (MARK_WEIGHT - 1) * marks)


def stress_ink(sample: Sample) -> None:
    """More weight on all of it, for lines that real pages teach as the edges of sheets."""
    sample.weights = sample.weights * (1 + (STRESS - 1) * sample.ink)


def stress_paper(sample: Sample) -> None:
    """More weight on paper away from ink, which drops doubtful marks and leaves strokes as wide as they are.

    Weak labels may call a pale letter paper, so of theirs only what is as dark as ink counts: edges and gutters.
    """
    is_certain = (sample.light < 1 - sample.strength) | sample.scan.is_painted
    is_stressed = is_certain & ~grown(sample.ink > 0, STROKE_EDGE)
    sample.weights = np.where(is_stressed, STRESS * sample.weights, sample.weights)


def print_separators(sample: Sample) -> None:
    _print_lines(sample, line_art.separators(sample.rng, sample.shape))


def print_table(sample: Sample) -> None:
    _print_lines(sample, line_art.table(sample.rng, sample.shape))


def add_figures(sample: Sample) -> None:
    """A few lone figures on any bare paper, mostly as near as can be to an edge, a gutter or a separator.

    Otherwise the network erases them: real margins are bare, and a 3 or a 5 looks like a mirrored letter.
    """
    rng = sample.rng
    brightness = blur(sample.light * _paper(sample), 2)
    taken, covers = (brightness < BARE) | (sample.ink > 0.3), np.zeros_like(sample.ink)
    for cover in (specimens.figure(rng) for _ in range(rng.integers(1, 7))):
        if (room := np.subtract(sample.shape, cover.shape)).min() > 0:
            tried = (Box(x, y, *cover.shape[::-1]) for y, x in rng.integers(room, size=(PLACES_TRIED, 2)).tolist())
            free = [box for box in tried if not (taken[box.window()] | (covers[box.window(2)].max() > 0)).any()]
            if free := free[: None if rng.random() < BESIDE_DARK else 1]:
                covers[min(free, key=lambda box: brightness[box.window(len(cover))].mean()).window()] = cover
    depth = np.clip(sample.strength * rng.uniform(0.45, 1.1), PALEST_FIGURE, 0.95)
    sample.light = sample.light * (1 - depth * blur(covers, log_uniform(rng, 0.4, 1.5)))
    sample.ink = np.maximum(sample.ink, ramp((covers - 0.45) * 3))
    sample.weights = np.maximum(sample.weights, np.minimum(blur(covers, 1) * 4, 1))
    sample.mirrored = sample.mirrored * (1 - covers)


def thin_out(sample: Sample) -> None:
    """Leave only a few marks standing, like the figures in a table. Alone, they would pass for specks."""
    left = sample.ink * some_words(sample, sample.ink, sample.rng.uniform(0.1, 0.4), gap=6)
    sample.light, sample.ink = sample.without_writing(1 - grown(left > 0.5, 5).astype(np.float32)), left


def wipe(sample: Sample) -> None:
    """Take the writing off a part of the window, or off all of it."""
    wiped = ramp(20 * (clouds(sample.rng, sample.shape, 250) + sample.rng.uniform(0, 1.5)))
    sample.light, sample.ink = sample.without_writing(wiped), sample.ink * (1 - wiped)


def bare_bed(sample: Sample) -> None:
    """Nothing but the dark cloth or board under a book, whose weave has as much contrast as ink."""
    rng = sample.rng
    weave = sum(rng.random() * clouds(rng, sample.shape, *(log_uniform(rng, 1.5, 9) for _ in "yx")) for _ in range(2))
    sample.light = log_uniform(rng, 0.02, 0.25) * np.maximum(1 + rng.uniform(0.05, 0.45) * weave, 0)
    sample.ink = sample.mirrored = np.zeros_like(sample.ink)
    sample.weights, sample.known_ink = np.ones_like(sample.ink), None


def square_the_paper(sample: Sample) -> None:
    """The pale grid or lines of an exercise book, which are no ink."""
    depth = sample.rng.uniform(0.06, float(np.clip(0.42 * sample.strength, 0.14, 0.36)))
    sample.light = sample.light * (1 - depth * line_art.grid(sample.rng, sample.shape))


def some_words(sample: Sample, ink: Floats, share: float, gap: float) -> Floats:
    """A mask over that share of the words, where marks that lie closer than about `gap` pixels are one word."""
    count, words = cv2.connectedComponents((blur(ink, gap / 4) > 0.05).view(np.uint8))
    return np.append(False, sample.rng.random(count - 1) < share).astype(np.float32)[words.astype(int)]


def _print(sample: Sample, cover: Floats, paper: Floats, strength: float, tone: Floats | float = 1) -> None:
    rng = sample.rng
    density = 1 - rng.uniform(0, 0.2) * np.abs(clouds(rng, sample.shape, log_uniform(rng, 2, 20)))
    sample.light = paper * (1 - strength * tone * density * blur(cover, log_uniform(rng, 0.4, 1.6)))
    sample.ink, sample.strength = cover, strength
    sample.known_ink = cover > 0.5 if strength > BLACK_ENOUGH and not sample.faded else None


def on_the_sheet(sample: Sample) -> Mask:
    return _paper(sample) > BED


def _paper(sample: Sample) -> Floats:
    """Its brightness against that of the page's."""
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
    """Grain, on which nothing is in doubt."""
    sample.weights = np.maximum(sample.weights, 1)
    return 1 + log_uniform(sample.rng, 0.003, 0.05) * clouds(sample.rng, sample.shape, log_uniform(sample.rng, 1, 6))
