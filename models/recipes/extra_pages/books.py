"""Reading the pages of real books, and writing the pages that are made."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image

from ocrd_saebin.formats.groundtruth import find_pages, read_layout
from ocrd_saebin.formats.pagewriter import page_file
from ocrd_saebin.imaging.decoding import ImageFile
from ocrd_saebin.imaging.paper import darkness_against, estimate_paper
from ocrd_saebin.imaging.pixels import resize, scaled, to_grey, to_rgb
from ocrd_saebin.layout import Label, Layout
from ocrd_saebin.runtime.files import write_atomically

LONG_SIDE = 1800  # Pages are reduced to this many pixels.
BROADEST_STROKE = 25  # Whatever is more pixels wide than this counts as paper.


class RealPage:
    def __init__(self, image: Path, truth: Path) -> None:
        pixels = to_rgb(ImageFile(image).read(colour=True, at_least=LONG_SIDE**2 // 2))
        self.pixels = resize(pixels, *scaled(pixels.shape, min(LONG_SIDE / max(pixels.shape), 1)))
        self.layout = read_layout(truth, Label.TEXT, (self.pixels.shape[1], len(self.pixels)))
        self.lines = [line for region in self.layout.regions if region.label == Label.TEXT for line in region.lines]
        paper = estimate_paper(grey := to_grey(self.pixels), BROADEST_STROKE)
        self.darkness = darkness_against(grey, paper).astype(np.float32)
        self.ink_strength = float(np.percentile(self.darkness, 99))
        self.is_paper = paper > 0.6 * np.percentile(paper, 75)  # What is darker is desk or binding.


def rng_of(book: Path, purpose: str) -> np.random.Generator:
    return np.random.default_rng(list(f"{book.name} {purpose}".encode()))


def shuffled_pages(book: Path, rng: np.random.Generator, types: tuple[str, ...] = ()) -> Iterator[RealPage]:
    """Yield the book's pages in a random order, or only those that have a region of one of these types.

    Pages with an ignored region, such as a stamp, are left out, since it would be written back as decoration.
    """
    pages = find_pages([book], "segment")
    for page in (pages[index] for index in rng.permutation(len(pages))):
        regions = read_layout(page.truth).regions
        is_wanted = not types or any(region.type in types and region.lines for region in regions)
        if is_wanted and all(region.label != Label.IGNORED for region in regions):
            yield RealPage(page.image, page.truth)


def save(pixels: np.ndarray, layout: Layout, path: Path) -> None:
    """Write the scan and then its PAGE file, so that a PAGE file at `path` shows that the page is finished."""
    path.parent.mkdir(parents=True, exist_ok=True)
    Image.fromarray(pixels).save(path.with_suffix(".jpg"), quality=85)
    write_atomically(path, page_file(f"{path.stem}.jpg", layout))
