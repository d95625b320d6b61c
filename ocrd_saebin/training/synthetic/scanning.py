"""Turning a sheet of ink into an image: an old scan, a born-digital page, an office scan or a frame of microfilm."""

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Floats, Pixels, resize
from ...layout import Layout
from ..textures import blur, clouds, log_uniform, pick, ramp, waver
from .sheet import Box, Sheet

ON_DESK = 0.4  # The share of the scans that show a desk around the sheet.


def scanned(rng: Generator, sheet: Sheet, by_hand: bool) -> tuple[Pixels, Layout]:
    """Return the scan and its layout. The ink wavers, spreads or starves, and the paper is tinted."""
    shape, layout = sheet.ink.shape, sheet.layout
    tremble = rng.uniform(0.5, 1.3) if by_hand else rng.uniform(0.1, 0.5)
    cover, grain = waver(rng, sheet.ink / np.float32(255), tremble, rng.uniform(7, 20)), clouds(rng, shape, 2)
    cover = np.clip(blur(cover, rng.uniform(0.3, 0.8)) * (rng.uniform(1, 1.9) + rng.uniform(0, 0.25) * grain), 0, 1)
    light = (1 - rng.uniform(0.65, 0.95) * cover) * (1 + rng.uniform(0, 0.025) * (grain + clouds(rng, shape, 150)))
    pixels = sheet.coloured(_tinted(light, rng.uniform(195, 255) * (1 - rng.random() * np.array([0, 0.08, 0.26]))))
    if rng.random() > ON_DESK:
        return pixels, layout
    layout, place = _surrounded(rng, layout, pick(rng, [5, 20]))
    streaks = clouds(
        rng, (layout.height, layout.width), *rng.permutation([log_uniform(rng, 3, 25), log_uniform(rng, 5, 300)])
    )
    desk = _tinted(1 + rng.uniform(0, 0.3) * streaks, rng.uniform(20, 210) * (1 - rng.random() * np.arange(3) * 0.3))
    desk[place] = pixels
    return desk, layout


def digital(rng: Generator, sheet: Sheet) -> tuple[Pixels, Layout]:
    """Return the page as a program renders it, and its layout. The paper is white or cream, and tints have a hue."""
    paper = np.array([255, 255, 255]) if rng.random() < 0.75 else 255 - rng.uniform(5, 22) * np.array([1, 1.3, 2])
    cover = (np.arange(256)[:, None] / 255) ** rng.uniform(0.75, 1.15)
    light = (1 - cover) ** (rng.uniform(0.4, 1.5, 3) if rng.random() < 0.3 else np.ones(3))
    black = pick(rng, [0, 0, rng.uniform(0, 60)])
    return sheet.coloured((black + (paper - black) * light).astype(np.uint8)[sheet.ink]), sheet.layout


def office(rng: Generator, sheet: Sheet) -> tuple[Pixels, Layout]:
    """Return a clean scan of a white sheet, and its layout. Nearly half of them are bitonal, with specks."""
    grain = clouds(rng, sheet.ink.shape, 1.5)
    cover = blur(sheet.ink / np.float32(255), rng.uniform(0.3, 0.55))
    if rng.random() < 0.45:
        cover = _bitonal(rng, np.maximum(cover, _specks(rng, cover.shape)), grain)
        return _tinted(1 - cover, np.full(3, 255)), sheet.layout
    light = 1 - rng.uniform(0.75, 1) * np.minimum(cover * rng.uniform(1, 1.5), 1) + rng.uniform(0, 0.015) * grain
    return sheet.coloured(_tinted(light, rng.uniform(235, 260) - rng.uniform(0, 6, 3))), sheet.layout


def microfilm(rng: Generator, sheet: Sheet) -> tuple[Pixels, Layout]:
    """Return a grainy or bitonal frame of film, on which the sheet lies amid black, and its layout."""
    layout, place = _surrounded(rng, sheet.layout, pick(rng, [5, 8, 16]))
    film = _film(rng, layout.width, layout.height)
    film.ink[place] = sheet.ink
    for _ in range(pick(rng, [0, 0, 1, 4])):
        film.stroke(_scratch(rng, film.box), 1, rng.uniform(60, 200))
    shape = film.ink.shape
    cover, grain = blur(film.ink / np.float32(255), rng.uniform(0.35, 0.7)), clouds(rng, shape, rng.uniform(1.5, 3))
    cover *= rng.uniform(1, 1.3) + rng.uniform(0, 0.12) * clouds(rng, shape, 250)
    cover = np.maximum(cover, _specks(rng, shape))
    if rng.random() < 0.55:
        return _tinted(1 - _bitonal(rng, cover, grain), np.full(3, 255)), layout
    light = 1 - rng.uniform(0.75, 0.95) * np.minimum(cover, 1) + rng.uniform(0.01, 0.05) * grain
    return _tinted(light, np.full(3, rng.uniform(160, 245))), layout


def _film(rng: Generator, width: int, height: int) -> Sheet:
    """Return black film with pale mottles and scratches. Two edges may have a clear strip or sprocket holes."""
    film = Sheet(*((height, width) if (is_turned := rng.random() < 0.4) else (width, height)))
    shape, unit = film.ink.shape, min(width, height) / 100
    mottles = clouds(rng, shape, log_uniform(rng, 2, 14), log_uniform(rng, 2, 8))
    mottles += rng.uniform(0, 1) * clouds(rng, shape, log_uniform(rng, 60, 900), log_uniform(rng, 8, 60))
    film.ink[:] = 255 * ramp(rng.uniform(1.3, 4.5) - mottles)
    for _ in range(rng.integers(25)):
        film.stroke(_scratch(rng, film.box), pick(rng, [1, 1, 2]), rng.uniform(0, 120))
    for ink in (film.ink, film.ink[:, ::-1]):
        start, breadth = round(unit * rng.uniform(0, 2.5)), round(unit * rng.uniform(1, 3.5))
        if rng.random() < 0.4:
            ink[np.arange(len(ink)) / (breadth * rng.uniform(1.5, 3)) % 1 < 0.4, start : start + breadth] = 0
        elif rng.random() < 0.4:
            ink[:, :breadth] = 255 * ramp(mottles[:, :breadth] - rng.uniform(0.5, 2.5))
    upright = Sheet(width, height)
    upright.ink[:] = film.ink.T if is_turned else film.ink
    return upright


def _scratch(rng: Generator, box: Box) -> np.ndarray:
    """Return the ends of a scratch, which runs nearly along one side of the box."""
    start = rng.random(2) * box[2:]
    return start + np.outer([-1, 1], rng.permutation([rng.normal(0, 4), box.height * log_uniform(rng, 0.02, 1)]))


def _specks(rng: Generator, shape: tuple[int, ...]) -> Floats:
    """Return the cover of dust."""
    cover = np.zeros(shape, np.float32)
    for x, y in rng.integers(shape[::-1], size=(int(log_uniform(rng, 1, 600)), 2)).tolist():
        cv2.circle(cover, (x, y), int(rng.exponential(0.8)), (1,), cv2.FILLED)
    return cover


def _bitonal(rng: Generator, cover: Floats, grain: Floats) -> Floats:
    """Return the cover after a threshold at twice its resolution."""
    finer = cv2.resize(cover + rng.uniform(0.02, 0.06) * grain, None, fx=2, fy=2)
    return resize((finer > rng.uniform(0.28, 0.44)).astype(np.float32), *cover.shape)


def _surrounded(rng: Generator, layout: Layout, parts: int) -> tuple[Layout, tuple[slice, slice]]:
    """Return the layout with margins of up to 1 / `parts` of its width around it, and the place of its sheet."""
    left, top, right, bottom = rng.integers(5, layout.width // parts + 6, 4).tolist()
    height, width = top + layout.height + bottom, left + layout.width + right
    return layout.moved(lambda points: points + np.array([left, top]), width, height), np.s_[top:-bottom, left:-right]


def _tinted(light: Floats, rgb: np.ndarray) -> Pixels:
    return cv2.merge([cv2.convertScaleAbs(light, alpha=level) for level in rgb])
