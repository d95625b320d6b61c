"""Writing on tints and in pictures, and dense patterns without writing, so that texture alone decides nothing.

Each public function fills a box and returns the y where it ends.
"""

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Floats, resize
from ..textures import blur, clouds, log_uniform, pick, ramp
from .compositor import Align, Compositor
from .line_art import screen
from .pictures import picture
from .sheet import Box, Sheet

FINER = 2  # A tint is drawn at this multiple of the sheet's resolution, so that reducing it gives moiré.


def tinted(compositor: Compositor, box: Box) -> float:
    """Set a paragraph or a heading on a tint, or a white heading on a dark one."""
    rng, white = compositor.rng, compositor.rng.random() < 0.25
    inner = box.inset(compositor.em * rng.uniform(0.3, 1.8))
    if white or rng.random() < 0.3:
        face = compositor.sized(compositor.display, 1.1, 2)
        count = int(np.clip(compositor.room(inner, face), 1, rng.integers(1, 4)))
        end = compositor.block("heading", face, inner, count, Align.CENTRE)
    else:
        end = compositor.paragraph(inner)
    ink = compositor.sheet.area(box := box.above(end + box.bottom - inner.bottom))
    ground = _tint(rng, ink.shape, compositor.em, (0.5, 0.8) if white else (0.1, 0.36))
    ink[:] = ground * (255 - cv2.dilate(ink, np.ones((2, 2)))) if white else np.maximum(ink, 255 * ground)
    return box.bottom


def lettered_picture(compositor: Compositor, box: Box) -> float:
    """Draw a picture with a few words on it. Its strokes are erased or paled behind them."""
    rng, em = compositor.rng, compositor.em
    picture(compositor, box)
    for y in np.arange(box.top + 2 * em, box.bottom - em, em * rng.uniform(2.5, 6)).tolist():
        face = compositor.sized(compositor.display, 0.7, 1.2)
        words = compositor.words(face, em * rng.uniform(2, 9))
        width = compositor.width_of(words, face)
        left, room = rng.uniform(box.left + em, box.right - em - width), face.size * rng.uniform(0.05, 0.4)
        spared = compositor.sheet.area(Box(left, y - 0.8 * face.size, left + width, y + 0.25 * face.size).inset(-room))
        spared[:] = spared * pick(rng, [0, 0, rng.uniform(0, 0.35)])
        compositor.add(None, [compositor.line(words, left, left + width, y, face.size, Align.LEFT)])
    return box.bottom


def panel(compositor: Compositor, box: Box) -> float:
    """Draw a frieze or a panel of one pattern, which may be repeated, mirrored and framed."""
    rng, em, height, width = compositor.rng, compositor.em, int(box.height), int(box.width)
    if rng.random() < 0.2:
        cover = _tint(rng, (height, width), em, (0.1, 0.8))
    else:
        pattern = pick(rng, [_marbled, _marbled, _mottled, _interlaced])
        cover = pattern(rng, (height, int(em * rng.uniform(1, 5)) if rng.random() < 0.35 else width // 2 + 1), em)
        cover = np.hstack([cover, np.fliplr(cover) if rng.random() < 0.4 else cover])
    ink = (255 * np.tile(cover, width // cover.shape[1] + 1)[:, :width]).astype(np.uint8)
    if rng.random() < 0.6:
        cv2.rectangle(ink, (0, 0), (width - 1, height - 1), (255,), int(rng.integers(2, 7)))
    return compositor.sheet.decorate(ink, box.left, box.top).bottom


def _tint(rng: Generator, shape: tuple[int, ...], em: float, coverages: tuple[float, float]) -> Floats:
    """Return the cover of dots or straight lines, over a share of the paper that lies in this range."""
    fine, period = (FINER * shape[0], FINER * shape[1]), FINER * em * log_uniform(rng, 0.08, 0.25)
    coverage = rng.uniform(*coverages)
    if rng.random() < 0.6:
        return resize(screen(rng, fine, period, coverage), *shape)
    rows, columns = np.indices(fine, np.float32)
    angle = np.radians(pick(rng, [0, 0, 45, 90, rng.uniform(0, 180)]) + rng.normal(0, 0.5))
    distances = np.abs((rows * np.cos(angle) + columns * np.sin(angle)) % period - period / 2)
    return resize(ramp(coverage * period / 2 - distances).astype(np.float32), *shape)


def _marbled(rng: Generator, shape: tuple[int, int], em: float) -> Floats:
    """Return the cover of veins and eyes, as on an endpaper."""
    size = em * log_uniform(rng, 0.5, 3)
    depths = clouds(rng, shape, size, size * log_uniform(rng, 0.6, 2)) * size / em * rng.uniform(2, 9)
    return np.clip(2 * np.sin(depths) + rng.uniform(-0.8, 1.3), 0, 1)


def _mottled(rng: Generator, shape: tuple[int, int], em: float) -> Floats:
    """Return the cover of blobs and worms as wide as strokes, as in a clogged woodcut."""
    noise, stroke = rng.standard_normal(shape, np.float32), em * log_uniform(rng, 0.06, 0.2)
    worms = blur(noise, stroke) - blur(noise, 1.5 * stroke)
    return np.clip(3 * (worms / worms.std() + rng.uniform(-0.8, 0.6)), 0, 1)


def _interlaced(rng: Generator, shape: tuple[int, int], em: float) -> Floats:
    """Return the cover of strands that wind over and under each other."""
    plate, pen = Sheet(*shape[::-1]), max(int(em * log_uniform(rng, 0.06, 0.25)), 1)
    xs, period, reach = np.arange(-pen, shape[1] + pen), em * rng.uniform(1, 4), em * rng.uniform(0.4, 1.5)
    for y in np.arange(0, shape[0] + reach, reach * rng.uniform(0.4, 1)):
        turns = 2 * np.pi * (xs / period + rng.integers(4) / 4)
        strand = np.column_stack([xs + period * pick(rng, [0, 0.3]) * np.cos(turns), y + reach * np.sin(turns)])
        plate.stroke(strand, pen + 3, 0)
        plate.stroke(strand, pen)
    return (plate.ink if rng.random() < 0.6 else ~plate.ink) / np.float32(255)
