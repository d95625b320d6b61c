"""Setting pages aside for validation."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from ..formats.groundtruth import LabelledPage

VALIDATION_SHARE = 0.08
MANY_COLLECTIONS = 25  # From this number on, collections are taken for books, and whole ones are set aside.
ALL_ROWS = (0.0, 1.0)


@dataclass(frozen=True)
class Part:
    """A page, or a band across it."""

    page: LabelledPage
    rows: tuple[float, float] = ALL_ROWS  # The band's top and bottom, as shares of the page's height.

    def cut(self, array: np.ndarray) -> np.ndarray:
        """Return the band of an image of the page."""
        top, bottom = (int(share * len(array)) for share in self.rows)
        return array[top : max(bottom, top + 1)]


@dataclass(frozen=True)
class Split:
    training: list[Part]  # A page that was given twice is here twice, and is drawn twice as often.
    validation: list[Part]

    def describe(self) -> dict[str, Any]:
        """Return what identifies the split. It names no paths, since model files are passed on."""
        names = "\n".join(part.page.name for part in self.training)
        return {
            "training_pages": len(set(self.training)),
            "training_set": hashlib.sha256(names.encode(errors="replace")).hexdigest()[:12],
            "validation_set": ["/".join(part.page.name.split("/")[-2:]) for part in self.validation],
        }


def split_pages(
    pages: Sequence[LabelledPage], seed: int, validation: Sequence[LabelledPage] = (), share: float = VALIDATION_SHARE
) -> Split:
    """Return the split with the given validation pages, or else with a `share` of the pages set aside.

    Of a single page, the lowest quarter is set aside.
    """
    distinct = list(dict.fromkeys(pages))
    if not validation and len(distinct) == 1:
        return Split([Part(pages[0], (0, 0.75))], [Part(pages[0], (0.75, 1))])
    if not validation:
        by_book = len({page.collection for page in pages}) >= MANY_COLLECTIONS
        units = [page.collection if by_book else page.name for page in distinct]
        names = list(dict.fromkeys(units))
        count = max(1, round(share * len(names)))
        offset = np.random.default_rng(seed).random()  # They are evenly spaced, so that all collections give some.
        chosen = {names[int((index + offset) * len(names) / count)] for index in range(count)}
        validation = [page for page, unit in zip(distinct, units, strict=True) if unit in chosen]
    aside = {page.image.resolve() for page in validation}
    training = [Part(page) for page in pages if page.image.resolve() not in aside]
    if not training:
        raise InputError("all pages are validation pages; none is left to train on")
    return Split(training, [Part(page) for page in dict.fromkeys(validation)])
