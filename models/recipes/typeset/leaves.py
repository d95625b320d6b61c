"""python -m typeset.leaves OUTPUT BOOK...: real pages of those books, through which another of their pages shows.

Some of their text is wiped, so that the bleed-through also stands alone on bare paper. It resumes.
"""

import sys
from dataclasses import replace
from itertools import islice
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator

from ocrd_saebin.formats.groundtruth import LabelledPage, find_pages
from ocrd_saebin.imaging.masks import grown
from ocrd_saebin.imaging.paper import darkness_against, estimate_paper
from ocrd_saebin.imaging.pixels import resize, to_grey
from ocrd_saebin.layout import Label, Layout
from ocrd_saebin.segmentation.regions.patches import rasterize
from ocrd_saebin.training import textures
from ocrd_saebin.training.textures import blur, clouds, log_uniform

from .books import BROADEST_STROKE, is_paper, read_page, read_pixels, seed_of, writable
from .scanning import save

LEAVES = 2  # of each book
WIPED, ENLARGED = 0.3, 0.25  # probabilities: for a text region, and that the reverse has the large type of a title
DEPTHS, DEPTHS_ALONE = (0.2, 0.55), (0.12, 0.38)  # as shares of the ink's: beside writing, and on a blank page


def leaf(rng: Generator, front: LabelledPage, reverse: LabelledPage) -> tuple[np.ndarray, Layout]:
    pixels, layout = read_page(front)
    shape, grey = pixels.shape[:2], to_grey(pixels)
    paper = estimate_paper(grey, BROADEST_STROKE)
    strength = np.percentile(darkness_against(grey, paper), 99)
    pixels, layout = _partly_wiped(rng, pixels, layout)
    depth = strength * rng.uniform(*DEPTHS if any(region.is_read for region in layout.regions) else DEPTHS_ALONE)
    on_paper = blur(np.float32(is_paper(paper)), 3)
    light = 1 - depth * on_paper * _showing(rng, _behind(rng, to_grey(read_pixels(reverse)), shape))
    light *= 1 + rng.uniform(0, 0.015) * clouds(rng, shape, 2)
    return np.clip(pixels * light[..., None], 0, 255).astype(np.uint8), layout


def _partly_wiped(rng: Generator, pixels: np.ndarray, layout: Layout) -> tuple[np.ndarray, Layout]:
    """Only a region that touches no other goes, since the wiping is rough."""
    wiped, kept = np.zeros(pixels.shape[:2], bool), list(layout.regions)
    for region in (region for region in layout.regions if region.label == Label.TEXT and rng.random() < WIPED):
        others = [other for other in kept if other is not region]
        if not any(other.outline.intersects(region.outline) for other in others):
            shapes = [region.polygon, *(line.polygon for line in region.lines)]
            wiped, kept = wiped | grown(rasterize(shapes, wiped.shape), BROADEST_STROKE // 2), others
    paper = blur(estimate_paper(cv2.blur(pixels, (3, 3)), BROADEST_STROKE), 5)
    paper = cv2.convertScaleAbs(paper, alpha=np.percentile(pixels[::8, ::8] / np.maximum(paper[::8, ::8], 1), 60))
    share = blur(np.float32(wiped), 3)
    return cv2.blendLinear(paper, pixels, share, 1 - share), replace(layout, regions=kept)


def _behind(rng: Generator, grey: np.ndarray, shape: tuple[int, int]) -> np.ndarray:
    """The darkness of its writing from 0 to 1, mirrored and a little out of place, on a page of that shape."""
    darkness = darkness_against(grey, estimate_paper(grey, BROADEST_STROKE))
    grain, ink = np.percentile(darkness, [60, 99])
    darkness = resize(np.clip((darkness - grain) / max(ink - grain, 0.2), 0, 1).astype(np.float32), *shape)
    zoom, size = log_uniform(rng, 1.3, 3.5) if rng.random() < ENLARGED else 1, np.array(shape[::-1])
    move = cv2.getRotationMatrix2D((size / 2).tolist(), rng.normal(0, 0.7), zoom)
    move[:, 2] += rng.uniform(-0.08, 0.08, 2) * size
    return cv2.flip(cv2.warpAffine(darkness, move, shape[::-1]), 1)


def _showing(rng: Generator, mirrored: np.ndarray) -> np.ndarray:
    """It shines through, has soaked through, or was set off by the facing page."""
    shining = blur(mirrored, log_uniform(rng, 0.5, 2)) * (1 + 0.2 * clouds(rng, mirrored.shape, 150))
    return [shining, shining, textures.seepage(rng, mirrored), textures.set_off(rng, mirrored)][rng.integers(4)]


def main(output: Path, *books: Path) -> None:
    for book in books:
        pages, seed = find_pages([book], "segment"), seed_of(book)
        for number, front in enumerate(islice(writable(pages, seed), LEAVES)):
            if not (path := output / f"leaves-{book.name}" / f"{number}.xml").exists():
                rng = np.random.default_rng([number, *seed])
                save(*leaf(rng, front, pages[rng.integers(len(pages))]), path)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
