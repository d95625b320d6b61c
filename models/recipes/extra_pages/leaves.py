"""Real pages through which another page of their book shows. Some text is wiped, so that this also stands alone."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator

from ocrd_saebin.imaging.masks import grown
from ocrd_saebin.imaging.paper import estimate_paper
from ocrd_saebin.imaging.pixels import resize
from ocrd_saebin.layout import Label, Layout
from ocrd_saebin.segmentation.regions.patches import rasterize
from ocrd_saebin.training.textures import any_bleed_through, blur, clouds, log_uniform

from .books import BROADEST_STROKE, RealPage, rng_of, save, shuffled_pages

LEAVES = 2  # This many pages are made from each book.


def write_leaves(output: Path, books: Sequence[Path]) -> None:
    for book in books:
        if not (folder := output / f"leaves-{book.name}").joinpath(f"{LEAVES - 1}.xml").exists():
            for number, front in enumerate(islice(shuffled_pages(book, rng := rng_of(book, "leaves")), LEAVES)):
                save(*leaf(rng, front, next(shuffled_pages(book, rng))), folder / f"{number}.xml")


def leaf(rng: Generator, front: RealPage, reverse: RealPage) -> tuple[np.ndarray, Layout]:
    (pixels, layout), shape = _partly_wiped(rng, front.pixels, front.layout), front.darkness.shape
    depths = (0.2, 0.55) if any(region.is_read for region in layout.regions) else (0.12, 0.38)
    light = any_bleed_through(rng, _behind(rng, reverse, shape), front.ink_strength * rng.uniform(*depths))
    light = 1 - (1 - light) * blur(np.float32(front.is_paper), 3) + rng.uniform(0, 0.015) * clouds(rng, shape, 2)
    return np.clip(pixels * light[..., None], 0, 255).astype(np.uint8), layout


def _partly_wiped(rng: Generator, pixels: np.ndarray, layout: Layout) -> tuple[np.ndarray, Layout]:
    """Return the page without some text regions. Only those that touch no other go, since the wiping is rough."""
    wiped, kept = np.zeros(pixels.shape[:2], bool), list(layout.regions)
    for region in (region for region in layout.regions if region.label == Label.TEXT and rng.random() < 0.3):
        others = [other for other in kept if other is not region]
        if not any(other.outline.intersects(region.outline) for other in others):
            shapes = [region.polygon, *(line.polygon for line in region.lines)]
            wiped, kept = wiped | grown(rasterize(shapes, wiped.shape), BROADEST_STROKE // 2), others
    paper = blur(estimate_paper(cv2.blur(pixels, (3, 3)), BROADEST_STROKE), 5)
    paper = cv2.convertScaleAbs(paper, alpha=np.percentile(pixels[::8, ::8] / np.maximum(paper[::8, ::8], 1), 60))
    share = blur(np.float32(wiped), 3)
    return cv2.blendLinear(paper, pixels, share, 1 - share), replace(layout, regions=kept)


def _behind(rng: Generator, page: RealPage, shape: tuple[int, int]) -> np.ndarray:
    """Return the darkness of the page's writing from 0 to 1, a little out of place, and now and then enlarged."""
    grain = np.percentile(page.darkness, 60)
    darkness = np.clip((page.darkness - grain) / max(page.ink_strength - grain, 0.2), 0, 1).astype(np.float32)
    zoom, size = log_uniform(rng, 1.3, 3.5) if rng.random() < 0.25 else 1, np.array(shape[::-1])
    move = cv2.getRotationMatrix2D((size / 2).tolist(), rng.normal(0, 0.7), zoom)
    move[:, 2] += rng.uniform(-0.08, 0.08, 2) * size
    return cv2.warpAffine(resize(darkness, *shape), move, shape[::-1])
