"""What age and scanners do to a view of a page."""

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Pixels, resize, to_grey, to_rgb
from ...layout import Label
from .. import textures

NEGATIVE = 0.01  # The probability that a close view is inverted.
BITONAL = 0.1  # The probability that a close view is binarized.
STAINED = 0.08  # The probability that a close view gets stains.
BLURRED = 0.15  # The probability that a close view is blurred.
GRAINY = 0.25  # The probability that a close view gets grain.
PALEST_BITONAL = 170  # Writing that is lighter than this, on paper of 255, is not binarized, since it would be lost.
PATCHY = 0.35  # The probability that faded ink has faded only in places.
CRACKED = 0.5  # The probability that papyrus has cracks.


def with_show_through(rng: Generator, grey: Pixels, reverse: Pixels) -> Pixels:
    """Return the view with the `reverse` side showing through, mirrored and paler than its own writing."""
    darkest, paper = np.percentile(reverse[::4, ::4], [2, 70]).astype(np.float32)
    darkness = np.clip((paper - reverse[:, ::-1]) / max(paper - darkest, np.float32(40)), 0, 1)
    own_darkest, own_paper = np.percentile(grey[::4, ::4], [2, 70])
    depth = rng.uniform(0.06, max(0.3, 0.55 * (1 - own_darkest / max(own_paper, 1))))
    return cv2.multiply(grey, 1 - depth * textures.blur(darkness, rng.uniform(0.4, 1.5)), dtype=cv2.CV_8U)


def paled(rng: Generator, grey: Pixels) -> Pixels:
    """Return the view with faded ink."""
    paper = np.float32(np.percentile(grey[::4, ::4], 80))
    kept = rng.uniform(0.3, 0.9) * (1 + 0.2 * textures.clouds(rng, grey.shape, 80))
    if rng.random() < PATCHY:
        kept += (1 - kept) * textures.ramp(4 * textures.clouds(rng, grey.shape, rng.uniform(25, 120), 150))
    return np.clip(paper + (grey - paper) * kept, 0, 255).astype(np.uint8)


def on_papyrus(rng: Generator, grey: Pixels) -> Pixels:
    """Return the view on a dark and fibrous ground, whose cracks may show the mount."""
    darkest, paper = np.percentile(grey[::4, ::4], [2, 70])
    depth = rng.uniform(0.05, 0.2) * max(1 - darkest / max(paper, 1), 0.3)
    shape = 2 * len(grey), 2 * grey.shape[1]  # The textures are made for larger writing.
    sheet = grey * resize(textures.fibres(rng, shape, depth).astype(np.float32), *grey.shape) * rng.uniform(0.35, 0.9)
    if rng.random() < CRACKED:
        sheet += (255 - sheet) * resize(textures.cracks(rng, shape)[0], *grey.shape) * rng.uniform(0.5, 1)
    return sheet.clip(0, 255).astype(np.uint8)


def rescanned(rng: Generator, grey: Pixels, may_be_bitonal: bool) -> Pixels:
    """Return the view as another scanner might give it: binarized, or with other tones, stains, grain or blur."""
    if may_be_bitonal and rng.random() < BITONAL:
        large = cv2.resize(grey, None, fx=2, fy=2)
        paper = cv2.blur(cv2.dilate(grey, np.ones((9, 9), np.uint8)), (15, 15))
        darkest = np.percentile(cv2.divide(grey, paper, scale=255)[::2, ::2], 2)
        if darkest < PALEST_BITONAL:
            ratio = cv2.divide(large, cv2.resize(paper, None, fx=2, fy=2), scale=255)
            white = cv2.threshold(ratio, darkest + rng.uniform(0.4, 0.65) * (255 - darkest), 255, cv2.THRESH_BINARY)[1]
            return cv2.resize(white, grey.shape[::-1], interpolation=cv2.INTER_AREA)
    curve = rng.uniform(0.7, 1.05) * 255 * np.linspace(0, 1, 256) ** textures.log_uniform(rng, 0.65, 1.6)
    grey = cv2.LUT(~grey if rng.random() < NEGATIVE else grey, curve.clip(0, 255).astype(np.uint8))
    if rng.random() < STAINED:
        grey = cv2.multiply(grey, textures.stain(rng, grey.shape).astype(np.float32), dtype=cv2.CV_8U)
    if rng.random() < GRAINY:
        grain = textures.clouds(rng, grey.shape, textures.log_uniform(rng, 1, 6))
        grey = cv2.multiply(grey, 1 + textures.log_uniform(rng, 0.008, 0.05) * grain, dtype=cv2.CV_8U)
    return textures.blur(grey, rng.uniform(0.5, 1.2)) if rng.random() < BLURRED else grey


def without_content(pixels: Pixels, labels: Pixels) -> tuple[Pixels, Pixels]:
    """Return the page and its class map with paper painted over all text and decoration."""
    content = ~np.isin(labels, (Label.PERIPHERY, Label.BACKGROUND, Label.UNFRAMED))
    small = resize(pixels, len(pixels) // 4 + 1, pixels.shape[1] // 4 + 1)
    paper = resize(cv2.blur(cv2.dilate(small, np.ones((9, 9), np.uint8)), (9, 9)), *labels.shape)
    wiped = cv2.blur(cv2.dilate(content.astype(np.float32), np.ones((21, 21), np.uint8)), (11, 11))
    return cv2.blendLinear(paper, pixels, wiped, 1 - wiped), np.where(content, np.uint8(Label.BACKGROUND), labels)


def binarized(rng: Generator, pixels: Pixels) -> Pixels:
    """Return the page binarized, with the scanner bed black as by a global threshold, or white as by a local one."""
    grey = to_grey(pixels)
    paper = np.percentile(grey, 70) if rng.random() < 0.5 else cv2.blur(cv2.dilate(grey, np.ones((9, 9))), (9, 9))
    return to_rgb((255 * textures.ramp((grey - np.float32(rng.uniform(0.62, 0.8)) * paper) / 25)).astype(np.uint8))


def recolour(rng: Generator, pixels: Pixels) -> Pixels:
    """Return the page with random changes of colour and contrast, and at times with stains or blur."""
    saturation = 0 if rng.random() < 0.15 else textures.log_uniform(rng, 0.6, 1.5)
    mix = saturation * np.eye(3) + (1 - saturation) * np.array([[0.3, 0.59, 0.11]] * 3)
    tint = rng.uniform(0.75, 1.1) * (1 + rng.normal(0, 0.035, (3, 1)) * (saturation > 0))
    curve = np.linspace(0, 1, 256) ** textures.log_uniform(rng, 0.6, 1.6)
    lift = rng.uniform(0, 0.55) * (rng.random() < 0.25)  # This washes the page out, like faint handwriting.
    pixels = cv2.LUT(cv2.transform(pixels, mix * tint), (255 * (lift + (1 - lift) * curve)).astype(np.uint8))
    if rng.random() < 0.15:
        shade = resize(textures.stain(rng, (len(pixels) // 2, pixels.shape[1] // 2)) ** 0.5, *pixels.shape[:2])
        pixels = cv2.multiply(pixels, cv2.merge([shade.astype(np.float32)] * 3), dtype=cv2.CV_8U)
    return textures.blur(pixels, rng.uniform(0.4, 1)) if rng.random() < 0.15 else pixels
