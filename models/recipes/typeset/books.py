"""Pages of real books, for making others from them."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.random import Generator

from ocrd_saebin.formats.groundtruth import LabelledPage, read_layout
from ocrd_saebin.imaging.decoding import ImageFile
from ocrd_saebin.imaging.pixels import resize, scaled, to_rgb
from ocrd_saebin.layout import Label, Layout

LONG_SIDE, BROADEST_STROKE = 1800, 25  # pixels
PAPER = 0.6  # of the page's brightness; what is darker is desk or binding


def read_pixels(page: LabelledPage) -> np.ndarray:
    pixels = to_rgb(ImageFile(page.image).read(colour=True, at_least=LONG_SIDE**2 // 2))
    return resize(pixels, *scaled(pixels.shape, min(LONG_SIDE / max(pixels.shape), 1)))


def read_page(page: LabelledPage) -> tuple[np.ndarray, Layout]:
    pixels = read_pixels(page)
    return pixels, read_layout(page.truth, Label.TEXT, (pixels.shape[1], len(pixels)))


def seed_of(book: Path) -> list[int]:
    return list(book.name.encode())


def shuffled(pages: list[LabelledPage], rng: Generator) -> list[LabelledPage]:
    return [pages[index] for index in rng.permutation(len(pages))]


def writable(pages: list[LabelledPage], seed: list[int]) -> Iterator[LabelledPage]:
    """In a random order, those without a stamp: that is ignored, and would be read back as decoration."""
    drawn = shuffled(pages, np.random.default_rng(seed))
    return (page for page in drawn if all(r.label != Label.IGNORED for r in read_layout(page.truth).regions))


def is_paper(paper: np.ndarray) -> np.ndarray:
    """Where an estimate of the paper shows the page."""
    return paper > PAPER * np.percentile(paper, 75)
