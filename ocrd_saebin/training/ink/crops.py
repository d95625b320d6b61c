"""Labelled pages, and cropping training windows from them."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.masks import grown
from ...imaging.pixels import Floats, Mask, Pixels, resize, to_grey
from ...networks.inputs import Exposure, measure_paper

CONTEXT = 24  # A window is cut with this many more pixels on each side, so that its paper is estimated as on a page.
ALIASING = 1.6  # A window that is reduced by less than this factor is not averaged, which would be slow.
COLOURED = 25  # Coloured ink has a stronger hue than this, and what shines through from the reverse a weaker one.
# A scan's planes are the image, its bare paper, the ground truth, and how sure that is.
GREY, PAPER, INK, TRUST = range(4)


@dataclass(frozen=True)
class LabelledScan:
    """A labelled page or a part of one, with its planes stacked so that one crop takes them all."""

    pixels: Pixels
    planes: Pixels
    exposure: Exposure
    weights: Floats | None = None  # How much each pixel counts in the loss, where the loss weighs them.
    is_painted: bool = False  # Whether people made its ground truth, and not a teacher model.

    @classmethod
    def painted(cls, pixels: Pixels, ink: Mask, weights: Floats | None = None) -> "LabelledScan":
        """Return a scan whose ink was painted by people, so that every pixel is trusted."""
        grey = to_grey(pixels)
        paper, exposure = measure_paper(grey)
        planes = cv2.merge([grey, paper, ink * np.uint8(255), np.full_like(grey, 255)])
        return cls(pixels, planes, exposure, weights, is_painted=True)

    def darkness_of(self, planes: Pixels) -> Floats:
        """Return the darkness of a crop of its planes, from 0 for its paper to 1 for its ink."""
        return np.clip((1 - light_of(planes)) / self.exposure.ink_strength, 0, 1)


@dataclass(frozen=True)
class Patch:
    """A finished training window."""

    pixels: Pixels
    ink: Floats
    weights: Floats
    mirrored: Floats
    exposure: Exposure
    known_ink: Mask | None = None
    beneath: "Patch | None" = None  # The window without its overlays, if it has any.
    added: Floats | float = 0  # The ink of its overlays.


@dataclass(frozen=True)
class Crop:
    """A place on a scan, and how it is scaled and rotated into a square."""

    rows: slice
    columns: slice
    side: int
    angle: float = 0

    @classmethod
    def anywhere(
        cls, rng: Generator, scan: LabelledScan, side: int, scale: tuple[float, float] = (1, 1), angle: float = 0
    ) -> "Crop":
        spans = [max(1, round(side / factor)) for factor in scale]
        starts = [rng.integers(max(1, size - span + 1)) for size, span in zip(scan.planes.shape, spans, strict=False)]
        rows, columns = (slice(start, start + span) for start, span in zip(starts, spans, strict=True))
        return cls(rows, columns, side, angle)

    def __call__(self, plane: np.ndarray) -> np.ndarray:
        """Return this square of any plane of the scan. A scan that is too small is repeated, never mirrored."""
        part, side = plane[self.rows, self.columns], self.side
        below = self.rows.stop - self.rows.start - part.shape[0]
        beside = self.columns.stop - self.columns.start - part.shape[1]
        if below or beside:
            part = cv2.copyMakeBorder(part, 0, below, 0, beside, cv2.BORDER_WRAP)
        shrinks_much = max(part.shape[:2]) > ALIASING * side
        part = resize(part, side, side) if shrinks_much else cv2.resize(part, (side, side))
        if self.angle:
            rotation = cv2.getRotationMatrix2D(((side - 1) / 2, (side - 1) / 2), self.angle, 1)
            part = cv2.warpAffine(part, rotation, (side, side), borderMode=cv2.BORDER_WRAP)
        return part

    def glance(self, scan: LabelledScan) -> Pixels:
        """Return every fourth pixel of the planes, unscaled and unrotated, which is enough to choose between crops."""
        return scan.planes[self.rows, self.columns][::4, ::4]

    def patch(self, scan: LabelledScan, planes: Pixels) -> Patch:
        """Return the window without any augmentation, given its cropped `planes`."""
        weights = share(planes, TRUST) * (1 if scan.weights is None else np.maximum(self(scan.weights), 0))
        pixels = self(scan.pixels) if scan.pixels.ndim == 3 else planes[..., GREY]
        return Patch(pixels, share(planes, INK), weights, np.zeros_like(weights), scan.exposure)


def share(planes: Pixels, plane: int) -> Floats:
    """Return one of the planes, scaled from 0 to 1."""
    return planes[..., plane] / np.float32(255)


def coloured(hue: Pixels) -> Mask:
    """Return where a plane of hues shows coloured ink, which a teacher that sees only grey may have erased."""
    return grown(hue > COLOURED, 5)


def light_of(planes: Pixels) -> Floats:
    """Return the share of the paper's brightness that each pixel has, which is 1 on bare paper."""
    return planes[..., GREY] / np.maximum(planes[..., PAPER], np.float32(1))


def random_square(rng: Generator, page: np.ndarray, side: int) -> np.ndarray:
    """Return a square from anywhere on the page. A page that is smaller is repeated."""
    rows, columns = ((rng.integers(max(1, length - side + 1)) + np.arange(side)) % length for length in page.shape[:2])
    return page[np.ix_(rows, columns)]
