"""Whole training pages: on desks, beside facing pages, blank, rotated, cut to strips, reframed and recoloured."""

from dataclasses import dataclass, replace

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.classmaps import resize_labels
from ...imaging.pixels import Pixels, resize, to_grey, to_rgb
from ...layout import Label
from ...networks.planes import LINE_HEIGHT
from .. import textures
from .degradation import binarized, recolour, without_content
from .truth import STRIDE, UNKNOWN, Labels, Truth

FACING = 0.14  # The probability that a page with a border gets a facing page.
DESK = 0.12  # The probability that a page with a border is laid on a desk.
BLANK = 0.04  # The probability that a page's writing is wiped out.
BITONAL = 0.08  # The probability that a page is binarized.
CROPPED = 0.1  # The probability that a page is cropped to its border.
# Each range of the zoom is drawn with this probability.
ZOOMS = {(1.0, 1.05): 0.65, (1.0, 1.3): 0.14, (0.75, 1.0): 0.15, (1.3, 2.8): 0.06}
FACING_STRIP = 0.08, 0.48  # The least and the most that shows of a facing page, as shares of its width.
PERIPHERY = (Label.PERIPHERY, UNKNOWN)  # The class and the type of a pixel outside the page.


@dataclass(frozen=True)
class Overview:
    """A page in RGB, with its `labels` as height × width × (class, type). An unknown `line_height` is NaN."""

    pixels: Pixels
    labels: Pixels
    line_height: float

    @property
    def size(self) -> float:
        """The target for `Planes.SIZE`, which is the logarithm of the line height in units of `LINE_HEIGHT`."""
        return float(np.log(self.line_height / LINE_HEIGHT))


def overview_of(page: Truth) -> Overview:
    pixels, labels = page.overview()
    return Overview(pixels, labels, (page.line_height or np.nan) * pixels.shape[1] / page.size[0])


def draw_overview(rng: Generator, page: Truth, neighbour: Truth, shape: tuple[int, int], quarters: int) -> Overview:
    """Return the page augmented, turned by `quarters` and resized to `shape`. `neighbour` may be its facing page."""
    view = overview_of(page)
    if rng.random() < BLANK:
        view = _blank(rng, view)
    if page.has_border and rng.random() < FACING:
        view = _beside(rng, view, overview_of(neighbour))
    elif page.has_border and rng.random() < DESK:
        view = _on_desk(rng, view)
    elif rng.random() < CROPPED:
        view = _cropped(view)
    if rng.random() < BITONAL:
        view = replace(view, pixels=binarized(rng, view.pixels))
    view = _reframed(rng, _rotated(view, quarters), shape)
    return replace(view, pixels=recolour(rng, view.pixels))


def draw_strip(rng: Generator, page: Truth, shape: tuple[int, int], quarters: int) -> Overview:
    """Return a close crop of a line and of what lies below it, without any periphery."""
    assert page.grey is not None and page.line_height
    height, width = shape[:: -1 if quarters % 2 else 1]
    points, margin = page.long_line(rng)["point"], rng.uniform(0, 0.8) * page.line_height
    left, top = points.min(axis=0) - margin - (0, 0.4 * page.line_height)
    zoom = min(width / (np.ptp(points[:, 0]) + 2 * margin + 1), height / (0.8 * page.line_height + 2 * margin))

    def cut(image: Pixels, stride: int, flags: int) -> Pixels:
        matrix = np.array([[zoom * stride, 0, -zoom * left], [0, zoom * stride, -zoom * top]])
        matrix[:, 2] += (zoom * stride - 1) / 2
        return cv2.warpAffine(image, matrix, (width, height), flags=flags, borderMode=cv2.BORDER_REPLICATE)

    classes = cut(page.labels, STRIDE, cv2.INTER_NEAREST)[..., Labels.CLASS]
    labels = cv2.merge(
        [np.where(classes == Label.UNFRAMED, np.uint8(Label.BACKGROUND), classes), 0 * classes + UNKNOWN]
    )
    pixels = recolour(rng, to_rgb(cut(page.grey, 1, cv2.INTER_CUBIC)))
    return _rotated(Overview(pixels, labels, page.line_height * zoom), quarters)


def _rotated(view: Overview, quarters: int) -> Overview:
    if not quarters:
        return view
    pixels, labels = (np.rot90(plane, quarters).copy() for plane in (view.pixels, view.labels))
    labels[labels[..., 0] == Label.TEXT, 1] = UNKNOWN
    return Overview(pixels, labels, view.line_height)


def _cropped(view: Overview) -> Overview:
    left, top, width, height = cv2.boundingRect((view.labels[..., 0] != Label.PERIPHERY).view(np.uint8))
    if min(width, height) < 8:
        return view
    cut = np.s_[top : top + height, left : left + width]
    return Overview(view.pixels[cut], view.labels[cut], view.line_height)


def _blank(rng: Generator, view: Overview) -> Overview:
    """Return the page's reverse side, which is bare but for what shows through."""
    paper, classes = without_content(view.pixels, view.labels[..., 0])
    light = cv2.divide(to_grey(view.pixels), to_grey(paper), dtype=cv2.CV_32F)
    darkness = textures.blur(1 - np.nan_to_num(light, nan=1).clip(0, 1), rng.uniform(0.4, 1.3))
    pixels = cv2.multiply(paper, cv2.merge([1 - rng.uniform(0, 0.35) * darkness] * 3), dtype=cv2.CV_8U)
    return Overview(cv2.flip(pixels, 1), cv2.flip(cv2.merge([classes, np.full_like(classes, UNKNOWN)]), 1), np.nan)


def _beside(rng: Generator, view: Overview, facing: Overview) -> Overview:
    """Return an opened book: both pages, or one and a strip of the other, which counts as periphery."""
    on_left, whole = rng.random() < 0.5, rng.random() < 0.25
    facing = _cropped(facing)
    height = len(view.labels)
    width = facing.labels.shape[1] * height // len(facing.labels)
    pixels, labels = resize(facing.pixels, height, width), resize_labels(facing.labels, (height, width))
    if not whole:
        shown = int(rng.uniform(*FACING_STRIP) * width) + 1
        pixels = pixels[:, -shown:] if on_left else pixels[:, :shown]
        labels = np.full((height, shown, 2), PERIPHERY, np.uint8)
    from_fold = np.arange(pixels.shape[1], dtype=np.float32)[:: -1 if on_left else 1]
    shade = 1 - max(rng.uniform(-0.2, 0.7), 0) * np.exp(-from_fold / textures.log_uniform(rng, 1.5, 25))
    pixels = (pixels * (shade[:, None] * min(rng.uniform(0.85, 1.07), 1))).astype(np.uint8)
    inside = np.flatnonzero((view.labels[..., 0] != Label.PERIPHERY).mean(axis=0) > 0.5)
    kept = slice(None) if not inside.size else slice(inside[0], None) if on_left else slice(inside[-1] + 1)
    order = 1 if on_left else -1
    joined = (np.hstack([new, old[:, kept]][::order]) for new, old in ((pixels, view.pixels), (labels, view.labels)))
    return Overview(next(joined), next(joined), view.line_height)


def _on_desk(rng: Generator, view: Overview) -> Overview:
    """Return the page on a ground like wood, cloth or stone."""
    view = _cropped(view)
    top, bottom, left, right = rng.integers(3, len(view.labels) // 5 + 4, 4).tolist()
    pixels = cv2.copyMakeBorder(view.pixels, top, bottom, left, right, cv2.BORDER_CONSTANT)
    labels = cv2.copyMakeBorder(view.labels, top, bottom, left, right, cv2.BORDER_CONSTANT, value=PERIPHERY)
    grain = [rng.permutation([textures.log_uniform(rng, 1.5, 15), textures.log_uniform(rng, 2, 200)]) for _ in range(2)]
    light = 1 + np.sum(
        [rng.uniform(0.02, 0.22) * textures.clouds(rng, labels.shape, *sizes) for sizes in grain], axis=0
    )
    tint = (0, 0.3, 0.6) if rng.random() < 0.6 else rng.uniform(0, 0.6, 3)
    tones = rng.uniform(50, 220) * (1 - rng.uniform(0.2, 1.1) * np.array(tint))
    desk = cv2.merge([cv2.convertScaleAbs(light, alpha=tone) for tone in tones])
    return Overview(np.where(labels[..., :1] == Label.PERIPHERY, desk, pixels), labels, view.line_height)


def _reframed(rng: Generator, view: Overview, shape: tuple[int, int]) -> Overview:
    """Return the page at (height, width), with a random zoom, skew and shift."""
    zoom = rng.uniform(*list(ZOOMS)[rng.choice(len(ZOOMS), p=list(ZOOMS.values()))])
    height, width = (round(side * zoom * rng.uniform(0.98, 1.02)) for side in shape)
    pixels, labels = resize(view.pixels, height, width), resize_labels(view.labels, (height, width))
    move = cv2.getRotationMatrix2D((width / 2, height / 2), rng.normal(0, rng.choice([0, 0, 1, 3])), 1)
    move[:, 2] = move[:, 2] + np.round(rng.random(2) * (shape[1] - width, shape[0] - height))
    bed = (rng.choice([rng.uniform(0, 60), rng.uniform(60, 255), 255]) + rng.normal(0, 4, 3)).tolist()
    edge = cv2.BORDER_CONSTANT if zoom < 1 else cv2.BORDER_REPLICATE
    pixels = cv2.warpAffine(pixels, move, shape[::-1], borderMode=edge, borderValue=bed)
    labels = cv2.warpAffine(labels, move, shape[::-1], flags=cv2.INTER_NEAREST, borderMode=edge, borderValue=PERIPHERY)
    return Overview(pixels, labels, view.line_height * (height * width / view.labels[..., 0].size) ** 0.5)
