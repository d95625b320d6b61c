"""Ornaments that could pass for writing: finials, rows of printers' flowers, and the flourishes of a pen."""

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Pixels
from ...layout import Label, Region
from ..textures import log_uniform, pick
from .compositor import Compositor
from .pictures import picture
from .sheet import Box, Sheet

THICKEST_DASH = 0.3  # What flanks a page number counts as decoration if it is higher than this many ems.


def finials(compositor: Compositor, box: Box) -> float:
    """Draw a painted panel from which sprays of two kinds rise in turn, and return the y where it ends."""
    rng, em = compositor.rng, compositor.em
    top = box.top + em * rng.uniform(3, 9)
    panel = box.below(top).above(top + em * rng.uniform(3, 8))
    sprays = [spray(rng, em * rng.uniform(0.6, 1.8), share * (top - box.top)) for share in (1, rng.uniform(0.4, 1))]
    for number, x in enumerate(np.linspace(box.left, box.right, int(box.width / em / rng.uniform(1.8, 5)) + 2)[1:-1]):
        finial = sprays[number % 2]
        compositor.sheet.press(finial, x - finial.shape[1] / 2, top - len(finial))
    compositor.sheet.regions.append(Region(Label.DECORATION, box.above(panel.bottom).polygon))
    return picture(compositor, panel, type_=None)


def flowers(compositor: Compositor, box: Box) -> float:
    """Draw rows of one small ornament, and return the y where they end."""
    rng, size = compositor.rng, compositor.em * log_uniform(compositor.rng, 0.8, 2.5)
    flower = spray(rng, size, size * rng.uniform(0.8, 1.5))
    flower = np.maximum(flower, np.flipud(flower)) if rng.random() < 0.6 else np.rot90(flower)
    rows = np.tile(flower, (pick(rng, [1, 2, 3]), int(box.width / flower.shape[1])))
    return compositor.sheet.decorate(rows, box.left, box.top).bottom


def spray(rng: Generator, width: float, height: float) -> Pixels:
    """Return the ink of leaves and tendrils on both sides of a stem, which taper towards its top."""
    half = Sheet(width / 2, height)
    half.stroke([(0, 0), (0, height)], 1, pick(rng, [0, 255, 255]))
    for y in rng.uniform(0, height, int(height / rng.uniform(2, 6)) + 3):
        reach = width / 2 * (0.4 + 0.6 * y / height) * rng.uniform(0.3, 1)
        if rng.random() < 0.5:
            leaf = (int(reach / 2), int(y)), (int(reach / 2), int(rng.uniform(0.1, 0.3) * reach))
            cv2.ellipse(half.ink, *leaf, rng.uniform(-70, 10), 0, 360, (255,), pick(rng, [cv2.FILLED, 1]), cv2.LINE_AA)
        else:
            turns = np.linspace(0, rng.uniform(2, 8), 16)
            curl = reach / 2 * (1 - np.exp((1j * pick(rng, [-1, 1]) - 0.2) * turns))
            half.stroke(np.column_stack([curl.real, y + curl.imag]))
    return np.hstack([np.fliplr(half.ink), half.ink])


def dash_or_spray(rng: Generator, em: float) -> Pixels:
    """Return the ink of something to stand at the left of a page number."""
    length = em * log_uniform(rng, 0.6, 2)
    dash = np.full((max(round(em * rng.uniform(0.03, 0.15)), 1), int(length)), 255, np.uint8)
    return dash if rng.random() < 0.55 else np.rot90(spray(rng, em * rng.uniform(0.6, 1.4), length))


def flank(sheet: Sheet, number: Box, ink: Pixels, gap: float, em: float) -> None:
    """Press the ink at the left of the page number, and mirrored at its right."""
    press, y = sheet.decorate if len(ink) > THICKEST_DASH * em else sheet.press, (number.top + number.bottom) / 2
    press(ink, number.left - gap - ink.shape[1], y - len(ink) / 2)
    press(np.fliplr(ink), number.right + gap, y - len(ink) / 2)


def flourish(rng: Generator, sheet: Sheet, middle: tuple[float, float], em: float) -> None:
    """Draw the loops of a swelling pen, which are no text line."""
    turns = np.linspace(0, 2 * np.pi * rng.uniform(1, 5), 160)
    phases, size = rng.uniform(0, 2 * np.pi, 2), em * np.array([log_uniform(rng, 0.7, 4), log_uniform(rng, 0.4, 1.3)])
    loops = np.sin(np.outer(turns, [1, pick(rng, [1, 1, 2])]) + phases) * np.exp(-rng.uniform(0, 0.1) * turns)[:, None]
    points = middle + size * loops + np.outer(np.linspace(-1, 1, len(turns)), em * rng.normal(0, [1.2, 0.3]))
    for nib in range(rng.integers(1, 4)):
        sheet.stroke(points + 0.7 * nib)
