"""python -m typeset LABELS OUTPUT: sets the folders of the shelves, and OUTPUT/registers from the tables' LABELS.

It resumes. FONTS names the folder that is searched for fonts.
"""

import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.random import Generator

from ocrd_saebin.formats.groundtruth import read_layout

from . import grounds, listings, lone_marks, ornaments, pages, patterns, scripts
from .compositor import Compositor
from .registers import register
from .scanning import save, scanned
from .scripts import Script
from .sheet import Sheet

PAGES = 25  # of each book


@dataclass(frozen=True)
class Shelf:
    books: int
    scripts: list[Script]
    kinds: list[Callable[[Compositor], Sheet]]
    by_hand: float  # the share of its pages
    folder: str = "pages"


PROSE = [pages.book] * 6 + [pages.verse, pages.glossed, pages.plate]
SHELVES = {
    "latin": Shelf(9, [scripts.LATIN], [pages.book] * 6 + [pages.newspaper] * 2 + [pages.verse], 0.05),
    "contents": Shelf(4, [scripts.LATIN], [pages.contents], 0.05),
    "plates": Shelf(5, [scripts.LATIN], [pages.plate], 0.1),
    "songs": Shelf(2, [scripts.LATIN], [pages.songs], 0.2),
    "glosses": Shelf(3, [scripts.LATIN, scripts.ARABIC, scripts.ARABIC, scripts.PERSIAN], [pages.glossed], 0.9),
    "statistics": Shelf(12, [scripts.LATIN] * 10 + [scripts.ARABIC, scripts.CYRILLIC], [pages.statistics], 0.25),
    "arabic": Shelf(4, [scripts.ARABIC, scripts.ARABIC, scripts.PERSIAN], PROSE, 0.7),
    "hebrew": Shelf(2, [scripts.HEBREW], PROSE, 0.6),
    "greek": Shelf(3, [scripts.GREEK], PROSE, 0.75),
    "cyrillic": Shelf(1, [scripts.CYRILLIC], PROSE, 0.4),
    "devanagari": Shelf(1, [scripts.DEVANAGARI], PROSE, 0.5),
    "foreign": Shelf(16, [scripts.foreign(name) for name in scripts.FOREIGN.split()], PROSE, 0.5),
    "horizontal": Shelf(1, [replace(scripts.CHINESE, direction=None)], PROSE, 0.3),
    "japanese": Shelf(11, [scripts.JAPANESE], [pages.vertical], 0.8),
    "chinese": Shelf(5, [scripts.CHINESE], [pages.vertical], 0.4),
    "listings": Shelf(16, [scripts.LATIN], [listings.listing], 0.15, "listings"),
    "frames": Shelf(4, [scripts.ARABIC, scripts.PERSIAN, scripts.LATIN], [listings.framed_verse], 0.6, "listings"),
    "ornaments": Shelf(12, [scripts.LATIN, scripts.LATIN, scripts.ARABIC], [ornaments.ornamented], 0.7, "ornaments"),
    "marks": Shelf(10, [scripts.LATIN], [lone_marks.numbered], 0.25, "ornaments"),
    "grounds": Shelf(6, [scripts.LATIN] * 5 + [scripts.ARABIC], [grounds.grounds], 0.15, "grounds"),
    "patterns": Shelf(6, [scripts.LATIN] * 4 + [scripts.ARABIC], [patterns.patterned], 0.3, "patterns"),
}


def typeset(rng: Generator, shelf: Shelf, path: Path) -> None:
    by_hand = rng.random() < shelf.by_hand
    compositor = Compositor(rng, shelf.scripts[rng.integers(len(shelf.scripts))], by_hand)
    save(*scanned(rng, shelf.kinds[rng.integers(len(shelf.kinds))](compositor), by_hand), path)


def main(labels: Path, output: Path) -> None:
    for seed, (name, shelf) in enumerate(SHELVES.items()):
        for number in range(shelf.books * PAGES):
            if not (path := output / shelf.folder / f"typeset-{name}-{number // PAGES}" / f"{number}.xml").exists():
                typeset(np.random.default_rng([seed, number]), shelf, path)
    for seed, file in enumerate(sorted(labels.glob("*/*.xml"))):
        path, rng = output / "registers" / f"typeset-{file.parent.name}" / file.name, np.random.default_rng(seed)
        if not path.exists() and (sheet := register(rng, read_layout(file))):
            save(*scanned(rng, sheet, by_hand=True), path)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
