"""Ornaments that pass for writing: finials, rows of printers' flowers, and the flourishes of a pen."""

import cv2
import numpy as np
from numpy.random import Generator

from ocrd_saebin.layout import Label, Region
from ocrd_saebin.training.textures import log_uniform

from . import prose
from .compositor import Align, Compositor
from .pages import begin
from .pictures import picture
from .sheet import Box, Sheet


def ornamented(compositor: Compositor) -> Sheet:
    """A headpiece, text that may be framed, and a last line with flourishes below it."""
    rng, em, box = compositor.rng, compositor.em, begin(compositor, (26, 46))
    top = (_finials if rng.random() < 0.6 else _flowers)(compositor, box) + em * rng.uniform(0.3, 1.5)
    end = max(box.bottom - em * rng.uniform(4, 9), top + 2 * em)
    prose.column(compositor, box._replace(top=top, bottom=end))
    y = compositor.block("paragraph", compositor.body, box._replace(top=end + em), 1, Align.CENTRE)
    for _ in range(rng.integers(1, 4)):
        _flourish(rng, compositor.sheet, np.array([rng.uniform(box.left, box.right), y + rng.uniform(1, 3) * em]), em)
    for inset in -em * rng.uniform(0.3, 0.8) - 4 * np.arange(rng.choice([0, 0, 1, 3])):
        compositor.sheet.stroke(np.array(box.inset(inset).polygon.exterior.coords))
    return compositor.sheet


def _finials(compositor: Compositor, box: Box) -> float:
    """Sprays of two kinds in turn, which rise from a painted panel. Returns where that ends."""
    rng, em = compositor.rng, compositor.em
    panel = box._replace(top=(top := box.top + em * rng.uniform(3, 9)), bottom=top + em * rng.uniform(3, 8))
    sprays = [spray(rng, em * rng.uniform(0.6, 1.8), share * (top - box.top)) for share in (1, rng.uniform(0.4, 1))]
    for number, x in enumerate(np.linspace(box.left, box.right, int(box.width / em / rng.uniform(1.8, 5)) + 2)[1:-1]):
        finial = sprays[number % 2]
        compositor.sheet.press(finial, x - finial.shape[1] / 2, top - len(finial))
    compositor.sheet.regions.append(Region(Label.DECORATION, box._replace(bottom=panel.bottom).polygon))
    return picture(compositor, panel)


def _flowers(compositor: Compositor, box: Box) -> float:
    """Rows of one small ornament. Returns where they end."""
    rng, em = compositor.rng, compositor.em
    flower = spray(rng, (size := em * log_uniform(rng, 0.8, 2.5)), size * rng.uniform(0.8, 1.5))
    flower = np.maximum(flower, np.flipud(flower)) if rng.random() < 0.6 else np.rot90(flower)
    rows = np.tile(flower, (rng.integers(1, 4), int(box.width / flower.shape[1])))
    drawn = compositor.sheet.press(rows, box.left, box.top)
    compositor.sheet.regions.append(Region(Label.DECORATION, drawn.inset(-2).polygon))
    return drawn.bottom


def spray(rng: Generator, width: float, height: float) -> np.ndarray:
    """Leaves and tendrils on both sides of a stem, which taper towards its top."""
    half = Sheet(width / 2, height)
    half.stroke([(0, 0), (0, height)], 1, rng.choice([0, 255, 255]))
    for y in rng.uniform(0, height, int(height / rng.uniform(2, 6)) + 3):
        reach = width / 2 * (0.4 + 0.6 * y / height) * rng.uniform(0.3, 1)
        if rng.random() < 0.5:
            leaf = (int(reach / 2), int(y)), (int(reach / 2), int(rng.uniform(0.1, 0.3) * reach))
            cv2.ellipse(half.ink, *leaf, rng.uniform(-70, 10), 0, 360, (255,), int(rng.choice([-1, 1])), cv2.LINE_AA)
        else:
            turns = np.linspace(0, rng.uniform(2, 8), 16)
            curl = reach / 2 * (1 - np.exp((1j * rng.choice([-1, 1]) - 0.2) * turns))
            half.stroke(np.column_stack([curl.real, y + curl.imag]))
    return np.hstack([np.fliplr(half.ink), half.ink])


def _flourish(rng: Generator, sheet: Sheet, middle: np.ndarray, em: float) -> None:
    """Loops of a swelling pen, which are no line."""
    turns = np.linspace(0, 2 * np.pi * rng.uniform(1, 5), 160)
    phases, size = rng.uniform(0, 2 * np.pi, 2), em * np.array([log_uniform(rng, 0.7, 4), log_uniform(rng, 0.4, 1.3)])
    loops = np.sin(np.outer(turns, [1, rng.choice([1, 1, 2])]) + phases) * np.exp(-rng.uniform(0, 0.1) * turns)[:, None]
    points = middle + size * loops + np.outer(np.linspace(-1, 1, len(turns)), em * rng.normal(0, [1.2, 0.3]))
    for nib in range(rng.integers(1, 4)):
        sheet.stroke(points + 0.7 * nib)
