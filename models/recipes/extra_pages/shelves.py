"""The books that are wholly made up: how many there are of each kind, and into which folder they go."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.random import Generator

from ocrd_saebin.layout import Layout
from ocrd_saebin.training.synthetic import pages, scripts
from ocrd_saebin.training.synthetic.articles import article, magazine
from ocrd_saebin.training.synthetic.compositor import Compositor
from ocrd_saebin.training.synthetic.forms import form
from ocrd_saebin.training.synthetic.newspapers import newspaper
from ocrd_saebin.training.synthetic.plain_print import close_columns, directory, loose_book, title_page
from ocrd_saebin.training.synthetic.reports import report, yearbook
from ocrd_saebin.training.synthetic.scanning import digital, microfilm, office, scanned
from ocrd_saebin.training.synthetic.scripts import (
    ANTIQUA,
    ARABIC,
    BLACKLETTER,
    CHINESE,
    CYRILLIC,
    LATIN,
    MODERN,
    PERSIAN,
    TYPEWRITER,
    Script,
)
from ocrd_saebin.training.synthetic.sheet import Sheet
from ocrd_saebin.training.synthetic.typefaces import ARTICLE, MAGAZINE
from ocrd_saebin.training.synthetic.typescripts import printout, typescript
from ocrd_saebin.training.textures import pick

PAGES = 25  # Each made-up book has this many pages.

Look = Callable[[Generator, Sheet], tuple[np.ndarray, Layout]]
aged = partial(scanned, by_hand=False)
NEW = digital, digital, digital, office, office, aged
MIXED = digital, office, aged, aged
FILMED: Sequence[Look] = microfilm, microfilm, microfilm, office, aged, aged


@dataclass(frozen=True)
class Shelf:
    books: int
    scripts: Sequence[Script]
    kinds: Sequence[Callable[[Compositor], None]]
    by_hand: float = 0  # The share of its pages that look handwritten.
    folder: str = "pages"
    looks: Sequence[Look] = (aged, aged, aged, aged, office, digital)  # Its printed pages get one of these.
    ems: tuple[int, int] | None = None  # The range of its body's size in pixels, if that is not the usual one.

    def page(self, rng: Generator) -> tuple[np.ndarray, Layout]:
        em = self.ems and int(rng.integers(*self.ems, endpoint=True))
        compositor = Compositor(rng, pick(rng, self.scripts), by_hand := rng.random() < self.by_hand, em)
        pick(rng, self.kinds)(compositor)
        return scanned(rng, compositor.sheet, by_hand) if by_hand else pick(rng, self.looks)(rng, compositor.sheet)


PROSE = [pages.book] * 6 + [pages.verse, pages.glossed, pages.plate]
PRINT = [MODERN, MODERN, ANTIQUA, ANTIQUA, BLACKLETTER]
FROM_THE_RIGHT = [*[scripts.PRINTED_ARABIC, scripts.PRINTED_HEBREW] * 2, scripts.PRINTED_PERSIAN]
LEVEL_CHINESE = replace(CHINESE, direction=None)
SHELVES = {
    "latin": Shelf(5, [LATIN], [pages.book] * 6 + [pages.verse], 0.05),
    "contents": Shelf(3, [LATIN], [pages.contents], 0.05),
    "plates": Shelf(4, [LATIN], [pages.plate], 0.1),
    "songs": Shelf(2, [LATIN], [pages.songs], 0.2),
    "glosses": Shelf(3, [LATIN, ARABIC, ARABIC, PERSIAN], [pages.glossed], 0.9),
    "statistics": Shelf(5, [LATIN] * 10 + [ARABIC, CYRILLIC], [pages.tables], 0.4),
    "arabic": Shelf(3, [ARABIC, ARABIC, PERSIAN], PROSE, 0.8),
    "hebrew": Shelf(2, [scripts.HEBREW], PROSE, 0.7),
    "greek": Shelf(2, [scripts.GREEK], PROSE, 0.75),
    "cyrillic": Shelf(1, [CYRILLIC], PROSE, 0.4),
    "devanagari": Shelf(1, [scripts.DEVANAGARI], PROSE, 0.5),
    "foreign": Shelf(11, list(map(scripts.foreign, scripts.FOREIGN)), PROSE, 0.5),
    "horizontal": Shelf(1, [LEVEL_CHINESE], PROSE, 0.3),
    "japanese": Shelf(10, [scripts.JAPANESE], [pages.vertical], 0.8),
    "chinese": Shelf(4, [CHINESE], [pages.vertical], 0.4),
    "listings": Shelf(6, [LATIN], [pages.tables], 0.25, "listings"),
    "frames": Shelf(3, [ARABIC, PERSIAN, LATIN], [pages.framed_verse], 0.6, "listings"),
    "ornaments": Shelf(6, [LATIN, LATIN, ARABIC], [pages.ornamented], 0.7, "ornaments"),
    "marks": Shelf(5, [LATIN], [pages.numbered], 0.25, "ornaments"),
    "grounds": Shelf(7, [LATIN] * 5 + [ARABIC], [pages.textured], 0.2, "grounds"),
    "loose": Shelf(5, PRINT, [loose_book], 0, "plain", MIXED),
    "directories": Shelf(7, PRINT, [directory], 0, "plain", MIXED),
    "gutters": Shelf(4, PRINT, [close_columns], 0, "plain", MIXED, (16, 22)),
    "titles": Shelf(2, PRINT, [title_page], 0, "plain", MIXED),
    "typescripts": Shelf(6, [TYPEWRITER], [typescript], 0, "plain", (*MIXED, office, microfilm)),
    "reports": Shelf(12, [MODERN] * 9 + [LEVEL_CHINESE], [report], 0, "tables", NEW, (14, 22)),
    "bulletins": Shelf(4, [ANTIQUA, TYPEWRITER], [report], 0, "tables", (office, office, aged), (16, 22)),
    "yearbooks": Shelf(
        7, [*PRINT, ANTIQUA, TYPEWRITER], [yearbook], 0, "tables", (*MIXED, office, microfilm), (16, 22)
    ),
    "newspapers": Shelf(
        9, [BLACKLETTER] * 3 + [ANTIQUA] * 2 + [MODERN], [newspaper], 0, "newspapers", FILMED, (15, 19)
    ),
    "printouts": Shelf(4, [scripts.DOT_MATRIX], [printout], 0, "forms", (digital, digital, aged), (22, 50)),
    "forms": Shelf(4, [MODERN], [form], 0, "forms", NEW),
    "rtl-books": Shelf(5, FROM_THE_RIGHT, [pages.book, close_columns] * 3 + [report], 0, "right-to-left", MIXED),
    "rtl-newspapers": Shelf(2, FROM_THE_RIGHT, [newspaper], 0, "right-to-left", (*MIXED, microfilm), (16, 20)),
    "articles": Shelf(22, [ARTICLE], [article], 0, "figures", [digital], (11, 20)),
    "offprints": Shelf(6, [ARTICLE, ARTICLE, ANTIQUA], [article], 0, "figures", (office, office, aged), (16, 21)),
    "magazines": Shelf(8, [MAGAZINE] * 3 + [ANTIQUA], [magazine], 0, "figures", NEW, (15, 20)),
}
