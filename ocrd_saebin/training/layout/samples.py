"""Training pages for segmenters: reframed, paired into spreads, recoloured, binarized or blanked at random."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.classmaps import resize_labels
from ...imaging.pixels import Pixels, resize, to_grey, to_rgb
from ...layout import Label
from .. import textures

GAP = 8  # this bit of a label marks where two text regions stand side by side


@dataclass(frozen=True)
class Page:
    pixels: Pixels  # RGB
    labels: Pixels
    book: str


def mark_gaps(labels: Pixels, text_regions: np.ndarray) -> Pixels:
    """Set `GAP` between neighbouring text regions, given as a map of their numbers with 0 for none."""
    numbers = np.where(labels == Label.TEXT, text_regions, 0).astype(np.float32)
    across = np.ones((1, 21), np.uint8)
    two_regions = cv2.dilate(numbers, across) > cv2.erode(np.where(numbers > 0, numbers, np.float32(1e9)), across)
    upright = cv2.morphologyEx(two_regions.astype(np.uint8), cv2.MORPH_OPEN, np.ones((13, 1), np.uint8))
    return labels | (upright * np.uint8(GAP))


def spread(left: Page, right: Page) -> Page:
    """Two pages as the scan of an opened book."""
    height = len(left.labels)
    halves = []
    for page, is_left in ((left, True), (right, False)):
        inside = np.flatnonzero((page.labels != Label.PERIPHERY).mean(axis=0) > 0.5)
        columns = slice(None) if not inside.size else slice(inside[-1] + 1) if is_left else slice(inside[0], None)
        pixels, labels = page.pixels[:, columns], page.labels[:, columns]
        halves.append((resize(pixels, height, pixels.shape[1]), resize_labels(labels, (height, labels.shape[1]))))
    return Page(np.hstack([half[0] for half in halves]), np.hstack([half[1] for half in halves]), left.book)


def augment(rng: Generator, page: Page, shape: tuple[int, int]) -> tuple[Pixels, Pixels]:
    pixels, labels = page.pixels, page.labels
    if rng.random() < 0.03:
        pixels, labels = without_content(pixels, labels)
    elif rng.random() < 0.08:
        pixels = binarized(rng, pixels)
    pixels, labels = _reframe(rng, pixels, labels, shape)
    return recolour(rng, pixels), labels


def without_content(pixels: Pixels, labels: Pixels) -> tuple[Pixels, Pixels]:
    content = ~np.isin(labels, (Label.PERIPHERY, Label.BACKGROUND, Label.UNFRAMED))
    small = resize(pixels, len(pixels) // 4 + 1, pixels.shape[1] // 4 + 1)
    paper = resize(cv2.blur(cv2.dilate(small, np.ones((9, 9), np.uint8)), (9, 9)), *labels.shape)
    wiped = cv2.blur(cv2.dilate(content.astype(np.float32), np.ones((21, 21), np.uint8)), (11, 11))
    return cv2.blendLinear(paper, pixels, wiped, 1 - wiped), np.where(content, np.uint8(Label.BACKGROUND), labels)


def binarized(rng: Generator, pixels: Pixels) -> Pixels:
    """With the scanner bed black as after a global threshold, or white as after a local one."""
    grey = to_grey(pixels)
    paper = np.percentile(grey, 70) if rng.random() < 0.5 else cv2.blur(cv2.dilate(grey, np.ones((9, 9))), (9, 9))
    return to_rgb((255 * textures.ramp((grey - np.float32(rng.uniform(0.62, 0.8)) * paper) / 25)).astype(np.uint8))


def _reframe(rng: Generator, pixels: Pixels, labels: Pixels, shape: tuple[int, int]) -> tuple[Pixels, Pixels]:
    if rng.random() < 0.12 and (inside := (labels != Label.PERIPHERY).astype(np.uint8)).any():  # cropped already
        left, top, width, height = cv2.boundingRect(inside)
        pixels, labels = (plane[top : top + height, left : left + width] for plane in (pixels, labels))
    lot = rng.random()
    zoom = rng.uniform(1, 1.06) if lot < 0.5 else rng.uniform(1, 1.5) if lot < 0.78 else rng.uniform(0.75, 1)
    size = [round(side * zoom * rng.uniform(0.97, 1.03)) for side in shape]
    pixels, labels = resize(pixels, *size), resize_labels(labels, tuple(size))
    if rng.random() < 0.35:
        pixels, labels = cv2.flip(pixels, 1), cv2.flip(labels, 1)
    move = cv2.getRotationMatrix2D((size[1] / 2, size[0] / 2), rng.normal(0, 1.5) * (rng.random() < 0.5), 1)
    move[:, 2] += [round(rng.random() * (shape[axis] - size[axis])) for axis in (1, 0)]
    bed = (rng.choice([rng.uniform(0, 60), rng.uniform(60, 255), 255]) + rng.normal(0, 4, 3)).tolist()
    edge = cv2.BORDER_CONSTANT if zoom < 1 else cv2.BORDER_REPLICATE
    pixels = cv2.warpAffine(pixels, move, shape[::-1], borderMode=edge, borderValue=bed)
    return pixels, cv2.warpAffine(labels, move, shape[::-1], flags=cv2.INTER_NEAREST, borderMode=edge)


def recolour(rng: Generator, pixels: Pixels) -> Pixels:
    saturation = 0 if rng.random() < 0.15 else textures.log_uniform(rng, 0.6, 1.5)
    mix = saturation * np.eye(3) + (1 - saturation) * np.array([[0.3, 0.59, 0.11]] * 3)
    tint = rng.uniform(0.75, 1.1) * (1 + rng.normal(0, 0.035, (3, 1)) * (saturation > 0))
    curve = np.linspace(0, 1, 256) ** textures.log_uniform(rng, 0.6, 1.6)
    lift = rng.uniform(0, 0.55) * (rng.random() < 0.25)  # washed out, like faint handwriting
    pixels = cv2.LUT(cv2.transform(pixels, mix * tint), (255 * (lift + (1 - lift) * curve)).astype(np.uint8))
    if rng.random() < 0.15:
        shade = resize(textures.stain(rng, (len(pixels) // 2, pixels.shape[1] // 2)) ** 0.5, *pixels.shape[:2])
        pixels = cv2.multiply(pixels, cv2.merge([shade.astype(np.float32)] * 3), dtype=cv2.CV_8U)
    return textures.blur(pixels, rng.uniform(0.4, 1)) if rng.random() < 0.15 else pixels
