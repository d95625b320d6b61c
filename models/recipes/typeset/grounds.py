"""Writing on tints and inside pictures, which is lost if all that has their texture passes for decoration."""

import cv2
import numpy as np
from numpy.random import Generator

from ocrd_saebin.imaging.pixels import resize
from ocrd_saebin.training.ink.line_art import screen
from ocrd_saebin.training.textures import log_uniform, ramp

from .compositor import Align, Compositor
from .pages import begin
from .pictures import picture
from .sheet import Box, Sheet

DOTTED, REVERSED_OUT = 0.6, 0.25  # probabilities for a tint
FINER = 2  # times the sheet's resolution, at which a tint is printed; sampling it gives moiré
PERIODS = 0.08, 0.25  # ems between its dots or lines


def grounds(compositor: Compositor) -> Sheet:
    """Tinted boxes, lettered pictures, bare ones and paragraphs, one below the other."""
    rng, em, box = compositor.rng, compositor.em, begin(compositor, (28, 44))
    while box.height > 6 * em:
        place = box._replace(bottom=box.top + min(em * rng.uniform(6, 16), box.height))
        part = [tinted, tinted, tinted, _lettered_picture, picture, paragraph][rng.integers(6)]
        box = box._replace(top=part(compositor, place) + em * rng.uniform(0.3, 1.5))
    return compositor.sheet


def paragraph(compositor: Compositor, box: Box) -> float:
    return compositor.block("paragraph", compositor.body, box, int(box.height / compositor.leading / compositor.em))


def tinted(compositor: Compositor, box: Box) -> float:
    """A paragraph or a heading on a tint, or reversed out of a dark one."""
    rng, reversed_out = compositor.rng, compositor.rng.random() < REVERSED_OUT
    inner = box.inset(compositor.em * rng.uniform(0.3, 1.8))
    if reversed_out or rng.random() < 0.3:
        face = compositor.sized(compositor.display, 1.1, 2)
        count = np.clip(int(inner.height / compositor.leading / face.size), 1, rng.integers(1, 4))
        end = compositor.block("heading", face, inner, count, Align.CENTRE)
    else:
        end = paragraph(compositor, inner)
    bottom = end + box.bottom - inner.bottom
    ink = compositor.sheet.ink[int(box.top) : int(bottom), int(box.left) : int(box.right)]
    ground = tint(rng, ink.shape, compositor.em, rng.uniform(0.5, 0.8) if reversed_out else rng.uniform(0.1, 0.36))
    ink[:] = ground * (255 - cv2.dilate(ink, np.ones((2, 2)))) if reversed_out else np.maximum(ink, 255 * ground)
    return bottom


def tint(rng: Generator, shape: tuple[int, ...], em: float, coverage: float) -> np.ndarray:
    """Dots or straight lines over that share of the paper, from 0 to 1."""
    fine, period = (FINER * shape[0], FINER * shape[1]), FINER * em * log_uniform(rng, *PERIODS)
    if rng.random() < DOTTED:
        return resize(screen(rng, fine, period, coverage), *shape)
    rows, columns = np.indices(fine, np.float32)
    angle = np.radians(rng.choice([0, 0, 45, 90, rng.uniform(0, 180)]) + rng.normal(0, 0.5))
    distances = np.abs((rows * np.cos(angle) + columns * np.sin(angle)) % period - period / 2)
    return resize(np.float32(ramp(coverage * period / 2 - distances)), *shape)


def _lettered_picture(compositor: Compositor, box: Box) -> float:
    """With a few words on it, each in a place that its strokes spare more or less."""
    rng, em = compositor.rng, compositor.em
    picture(compositor, box)
    for y in np.arange(box.top + 2 * em, box.bottom - em, em * rng.uniform(2.5, 6)):
        face = compositor.sized(compositor.display, 0.7, 1.2)
        words = compositor.words(face, em * rng.uniform(2, 9))
        width = sum(word.width + compositor.space * face.size for word in words)
        left, room = rng.uniform(box.left + em, box.right - em - width), face.size * rng.uniform(0.05, 0.4)
        spared = Box(left, y - 0.8 * face.size, left + width, y + 0.25 * face.size).inset(-room)
        ink = compositor.sheet.ink[int(spared.top) : int(spared.bottom), int(spared.left) : int(spared.right)]
        ink[:] = ink * rng.choice([0, 0, rng.uniform(0, 0.35)])
        compositor.add(None, [compositor.line(words, left, left + width, y, face.size, Align.START)])
    return box.bottom
