"""Straightening: how upright and how whole rotated pages come out, and which spreads and single pages are split."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path

import click
import numpy as np
import shapely
from PIL import Image
from tqdm import tqdm

from ocrd_saebin import Segmenter, Straightener
from ocrd_saebin.formats.groundtruth import LabelledPage, find_pages
from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.imaging.classmaps import at_working_size
from ocrd_saebin.imaging.decoding import read_image
from ocrd_saebin.imaging.paper import rough_ink
from ocrd_saebin.imaging.pixels import Pixels, to_grey, to_rgb
from ocrd_saebin.layout import normalized_angle
from ocrd_saebin.straightening.straightener import Page
from ocrd_saebin.straightening.views import View

from .common import DATA, publish
from .lines import ROTATIONS, TOLERANCE

WHOLE_LINE = 0.99  # A line is whole if one page holds this share of its ink.
WHITE = 255, 255, 255

Row = list[str | int]


class Scan:
    """An image, and for each of its true lines the places (x, y) of its ink."""

    def __init__(self, name: str, pixels: Pixels, lines: list[np.ndarray]) -> None:
        self.name, self.pixels, self.lines = name, pixels, lines

    @classmethod
    def of(cls, page: LabelledPage) -> "Scan":
        pixels = to_rgb(read_image(page.image, colour=True))
        small, size = to_grey(at_working_size(pixels)), pixels.shape[1::-1]
        ink = (np.argwhere(rough_ink(small))[:, ::-1] + 0.5) * size / small.shape[::-1]
        lines = [line.polygon for region in read_layout(page.truth).resized(*size).regions for line in region.lines]
        inside = (ink[shapely.contains_xy(line, *ink.T)] for line in lines)
        return cls(page.image.stem, pixels, [places for places in inside if len(places)])

    def rotated(self, counterclockwise: float) -> "Scan":
        view = View.around(shapely.box(0, 0, *self.pixels.shape[1::-1]), -counterclockwise)
        return Scan(self.name, view.of(self.pixels, WHITE), list(map(view.move, self.lines)))

    def beside(self, right: "Scan") -> "Scan":
        """Return a spread, whose right page is brought to the height of this one."""
        height, left_width = self.pixels.shape[:2]
        zoom = height / len(right.pixels)
        other = Image.fromarray(right.pixels).resize((round(zoom * right.pixels.shape[1]), height))
        lines = self.lines + [line * zoom + (left_width, 0) for line in right.lines]
        return Scan(f"{self.name}+{right.name}", np.hstack([self.pixels, other]), lines)

    def kept(self, pages: Sequence[Page]) -> np.ndarray:
        """Return for each line the most of its ink that one of the pages holds, and all its ink."""
        held = [max(shapely.contains_xy(page.outline, *line.T).sum() for page in pages) for line in self.lines]
        return np.array([held, list(map(len, self.lines))], int).T


def scans(folder: Path) -> Iterator[Scan]:
    return map(Scan.of, tqdm(find_pages([folder], "segment"), folder.name, disable=None))


def rotations(folder: Path, model: str) -> list[Row]:
    """As in `lines.orientation`, a page is upright if its rotation is that of the page as scanned, plus ours."""
    segmenter, straightener = Segmenter(model), Straightener(model)
    counts = {rotation: np.zeros(6, int) for rotation in (0, *ROTATIONS)}
    for scan in scans(folder):
        own = segmenter.segment(scan.pixels).orientation or 0
        for rotation, count in counts.items():
            copy = scan.rotated(rotation)
            (page,) = straightener.straighten(copy.pixels)
            found = (segmenter.segment(copy.pixels).orientation or 0) if rotation else own
            right = [abs(normalized_angle(angle - own - rotation)) <= TOLERANCE for angle in (page.orientation, found)]
            count += [1, *right, page.note.startswith("stays"), *copy.kept([page]).sum(axis=0)]
    return [
        [f"by {rotation}°" if rotation else "not at all", *map(int, count[:4]), f"{100 * count[4] / count[5]:.3f}"]
        for rotation, count in counts.items()
    ]


def splits(name: str, spreads: Iterator[Scan], straightener: Straightener) -> Row:
    """Return the row for these scans, and print what became of each that is wide enough to be a spread."""
    count = np.zeros(3, int)
    for scan in spreads:
        pages = straightener.straighten(scan.pixels)
        held, ink = scan.kept(pages).T
        is_split, cut = len(pages) == 2, int((held < WHOLE_LINE * ink).sum())
        count += [1, is_split, is_split and not cut]
        if is_split or pages[0].note:
            print(f"{scan.name}: {f'is split, with {cut} lines cut' if is_split else pages[0].note}")
    return [name, *map(int, count)]


def pasted(folder: Path) -> Iterator[Scan]:
    """Yield each page beside the next."""
    return (left.beside(right) for left, right in pairwise(scans(folder)))


@click.command(help=__doc__)
@click.option("--pages", type=Path, default=DATA / "pages/test", help="Single pages with their lines.")
@click.option("--spreads", type=Path, default=DATA / "pages/more-test/japanese", help="Spreads with their lines.")
@click.option("--halves", type=Path, default=DATA / "ocr", help="Pages to paste into spreads.")
@click.option("--model", default="default")
def main(pages: Path, spreads: Path, halves: Path, model: str) -> None:
    header = ["rotated", "pages", "upright", "the segmenter is right", "left as they are", "ink of the lines kept, %"]
    publish("straightening", header, rotations(pages, model))
    straightener = Straightener(model, split=True)
    sets = {
        f"spreads of `{spreads.name}`": scans(spreads),
        f"pasted from `{halves.name}`": pasted(halves),
        f"pages of `{pages.name}`": scans(pages),
    }
    rows = [splits(name, each, straightener) for name, each in sets.items()]
    publish("splitting", ["with `--split`", "scans", "split", "split without cutting a line"], rows)


if __name__ == "__main__":
    main()
