"""python -m extra_pages OUTPUT LABELS BOOK...: writes scans with their PAGE files into folders in OUTPUT. It resumes.

The shelves are wholly made up. `registers` are drawn for the tables in LABELS; `leaves` and `grafts` alter real BOOKs.
"""

import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.random import Generator

from ocrd_saebin.formats.groundtruth import read_layout
from ocrd_saebin.layout import Layout
from ocrd_saebin.training.synthetic import pages, scripts
from ocrd_saebin.training.synthetic.compositor import Compositor
from ocrd_saebin.training.synthetic.scanning import scanned
from ocrd_saebin.training.synthetic.scripts import ARABIC, CHINESE, CYRILLIC, LATIN, PERSIAN, Script
from ocrd_saebin.training.textures import pick

from .books import save
from .grafts import write_grafts
from .leaves import write_leaves
from .registers import register

PAGES = 25  # Each made-up book has this many pages.


@dataclass(frozen=True)
class Shelf:
    books: int
    scripts: list[Script]
    kinds: list[Callable[[Compositor], None]]
    by_hand: float  # The share of its pages that look handwritten.
    folder: str = "pages"

    def page(self, rng: Generator) -> tuple[np.ndarray, Layout]:
        compositor = Compositor(rng, pick(rng, self.scripts), by_hand := rng.random() < self.by_hand)
        pick(rng, self.kinds)(compositor)
        return scanned(rng, compositor.sheet, by_hand)


PROSE = [pages.book] * 6 + [pages.verse, pages.glossed, pages.plate]
SHELVES = {
    "latin": Shelf(9, [LATIN], [pages.book] * 6 + [pages.newspaper] * 2 + [pages.verse], 0.05),
    "contents": Shelf(4, [LATIN], [pages.contents], 0.05),
    "plates": Shelf(5, [LATIN], [pages.plate], 0.1),
    "songs": Shelf(2, [LATIN], [pages.songs], 0.2),
    "glosses": Shelf(3, [LATIN, ARABIC, ARABIC, PERSIAN], [pages.glossed], 0.9),
    "statistics": Shelf(12, [LATIN] * 10 + [ARABIC, CYRILLIC], [pages.tables], 0.25),
    "arabic": Shelf(4, [ARABIC, ARABIC, PERSIAN], PROSE, 0.7),
    "hebrew": Shelf(2, [scripts.HEBREW], PROSE, 0.6),
    "greek": Shelf(3, [scripts.GREEK], PROSE, 0.75),
    "cyrillic": Shelf(1, [CYRILLIC], PROSE, 0.4),
    "devanagari": Shelf(1, [scripts.DEVANAGARI], PROSE, 0.5),
    "foreign": Shelf(16, list(map(scripts.foreign, scripts.FOREIGN)), PROSE, 0.5),
    "horizontal": Shelf(1, [replace(CHINESE, direction=None)], PROSE, 0.3),
    "japanese": Shelf(11, [scripts.JAPANESE], [pages.vertical], 0.8),
    "chinese": Shelf(5, [CHINESE], [pages.vertical], 0.4),
    "listings": Shelf(16, [LATIN], [pages.tables], 0.15, "listings"),
    "frames": Shelf(4, [ARABIC, PERSIAN, LATIN], [pages.framed_verse], 0.6, "listings"),
    "ornaments": Shelf(12, [LATIN, LATIN, ARABIC], [pages.ornamented], 0.7, "ornaments"),
    "marks": Shelf(10, [LATIN], [pages.numbered], 0.25, "ornaments"),
    "grounds": Shelf(12, [LATIN] * 5 + [ARABIC], [pages.textured], 0.2, "grounds"),
}


def main(output: Path, labels: Path, *books: Path) -> None:
    for seed, (name, shelf) in enumerate(SHELVES.items()):
        for number in range(shelf.books * PAGES):
            if not (path := output / shelf.folder / f"typeset-{name}-{number // PAGES}" / f"{number}.xml").exists():
                save(*shelf.page(np.random.default_rng([seed, number])), path)
    for seed, file in enumerate(sorted(labels.glob("*/*.xml"))):
        path, rng = output / "registers" / f"typeset-{file.parent.name}" / file.name, np.random.default_rng(seed)
        if not path.exists() and (sheet := register(rng, read_layout(file))):
            save(*scanned(rng, sheet, by_hand=True), path)
    write_leaves(output / "leaves", books)
    write_grafts(output / "grafts", books)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
