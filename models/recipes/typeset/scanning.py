"""From ink to a scan."""

from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image

from ocrd_saebin.formats.pagewriter import page_file
from ocrd_saebin.layout import Layout
from ocrd_saebin.runtime.files import write_atomically
from ocrd_saebin.training.textures import blur, clouds, log_uniform

from .sheet import Sheet

ON_DESK = 0.4  # a probability


def scanned(rng: Generator, sheet: Sheet, by_hand: bool) -> tuple[np.ndarray, Layout]:
    pixels, layout = (
        _on_paper(rng, sheet.ink, rng.uniform(0.5, 1.3) if by_hand else rng.uniform(0.1, 0.5)),
        sheet.layout,
    )
    if rng.random() > ON_DESK:
        return pixels, layout
    left, top, right, bottom = rng.integers(5, layout.width // rng.choice([5, 20]) + 6, 4).tolist()
    shape = top + layout.height + bottom, left + layout.width + right
    streaks = clouds(rng, shape, *rng.permutation([log_uniform(rng, 3, 25), log_uniform(rng, 5, 300)]))
    tones = rng.uniform(20, 210) * (1 - rng.uniform(0, 1) * np.array([0, 0.3, 0.6]))
    desk = _tinted(1 + rng.uniform(0, 0.3) * streaks, tones)
    desk[top : top + layout.height, left : left + layout.width] = pixels
    return desk, layout.moved(lambda points: points + np.array([left, top]), *shape[::-1])


def save(pixels: np.ndarray, layout: Layout, path: Path) -> None:
    """The PAGE file at that path, and before it the scan, so that the file shows a finished page."""
    path.parent.mkdir(parents=True, exist_ok=True)
    Image.fromarray(pixels).save(path.with_suffix(".jpg"), quality=85)
    write_atomically(path, page_file(f"{path.stem}.jpg", layout))


def _on_paper(rng: Generator, ink: np.ndarray, tremble: float) -> np.ndarray:
    """The ink, unsteady by so many pixels and spread or starved, on tinted paper."""
    rows, columns = np.indices(ink.shape, np.float32)
    across, down = (np.float32(tremble) * clouds(rng, ink.shape, rng.uniform(7, 20)) for _ in range(2))
    cover = cv2.remap(ink * np.float32(1 / 255), columns + across, rows + down, cv2.INTER_LINEAR)
    grain = clouds(rng, ink.shape, 2)
    cover = np.clip(blur(cover, rng.uniform(0.3, 0.8)) * (rng.uniform(1, 1.9) + rng.uniform(0, 0.25) * grain), 0, 1)
    light = (1 - rng.uniform(0.65, 0.95) * cover) * (1 + rng.uniform(0, 0.025) * (grain + clouds(rng, ink.shape, 150)))
    return _tinted(light, rng.uniform(195, 255) * (1 - rng.uniform(0, 1) * np.array([0, 0.08, 0.26])))


def _tinted(light: np.ndarray, tones: np.ndarray) -> np.ndarray:
    return cv2.merge([cv2.convertScaleAbs(light, alpha=tone) for tone in tones])
