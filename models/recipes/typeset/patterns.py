"""Dense patterns without writing. A network that has only met words on such grounds sees lines in them."""

import cv2
import numpy as np
from numpy.random import Generator

from ocrd_saebin.layout import Label, Region
from ocrd_saebin.training.textures import blur, clouds, log_uniform

from .compositor import Compositor
from .grounds import paragraph, tint, tinted
from .pages import begin
from .sheet import Box, Sheet

MIRRORED, REPEATED, FRAMED = 0.4, 0.35, 0.6  # probabilities


def patterned(compositor: Compositor) -> Sheet:
    """Friezes and panels between paragraphs, some of which are tinted."""
    rng, em, box = compositor.rng, compositor.em, begin(compositor, (28, 44))
    while box.height > 6 * em:
        for part, heights in ((_panel, (1.5, 12)), (rng.choice([paragraph, tinted]), (5, 8))):
            if (height := em * log_uniform(rng, *heights)) < box.height:
                end = part(compositor, box._replace(bottom=box.top + height))
                box = box._replace(top=end + em * rng.uniform(0.3, 1.5))
    return compositor.sheet


def _panel(compositor: Compositor, box: Box) -> float:
    rng, em, height, width = compositor.rng, compositor.em, int(box.height), int(box.width)
    if (pattern := rng.choice([_marbled, _marbled, _mottled, _interlaced, _bare_tint])) is _bare_tint:
        cover = pattern(rng, (height, width), em)
    else:
        cover = pattern(rng, (height, int(em * rng.uniform(1, 5)) if rng.random() < REPEATED else width // 2 + 1), em)
        cover = np.hstack([cover, np.fliplr(cover) if rng.random() < MIRRORED else cover])
    ink = np.uint8(255 * np.tile(cover, width // cover.shape[1] + 1)[:, :width])
    if rng.random() < FRAMED:
        cv2.rectangle(ink, (0, 0), (width - 1, height - 1), (255,), int(rng.integers(2, 7)))
    drawn = compositor.sheet.press(ink, box.left, box.top)
    compositor.sheet.regions.append(Region(Label.DECORATION, drawn.inset(-2).polygon))
    return box.bottom


def _marbled(rng: Generator, shape: tuple[int, int], em: float) -> np.ndarray:
    """Veins and eyes, as on an endpaper."""
    size = em * log_uniform(rng, 0.5, 3)
    depths = clouds(rng, shape, size, size * log_uniform(rng, 0.6, 2)) * size / em * rng.uniform(2, 9)
    return np.clip(2 * np.sin(depths) + rng.uniform(-0.8, 1.3), 0, 1)


def _mottled(rng: Generator, shape: tuple[int, int], em: float) -> np.ndarray:
    """Blobs and worms of a stroke's width, as in a clogged woodcut."""
    noise, stroke = rng.standard_normal(shape, np.float32), em * log_uniform(rng, 0.06, 0.2)
    worms = blur(noise, stroke) - blur(noise, 1.5 * stroke)
    return np.clip(3 * (worms / worms.std() + rng.uniform(-0.8, 0.6)), 0, 1)


def _interlaced(rng: Generator, shape: tuple[int, int], em: float) -> np.ndarray:
    """Strands that wind over and under each other."""
    plate, pen = Sheet(*shape[::-1]), max(int(em * log_uniform(rng, 0.06, 0.25)), 1)
    xs, period, reach = np.arange(-pen, shape[1] + pen), em * rng.uniform(1, 4), em * rng.uniform(0.4, 1.5)
    for y in np.arange(0, shape[0] + reach, reach * rng.uniform(0.4, 1)):
        turns = 2 * np.pi * (xs / period + rng.integers(4) / 4)
        strand = np.column_stack([xs + period * rng.choice([0, 0.3]) * np.cos(turns), y + reach * np.sin(turns)])
        plate.stroke(strand, pen + 3, 0)
        plate.stroke(strand, pen)
    return plate.ink / 255 if rng.random() < 0.6 else 1 - plate.ink / 255


def _bare_tint(rng: Generator, shape: tuple[int, int], em: float) -> np.ndarray:
    return tint(rng, shape, em, rng.uniform(0.1, 0.8))
