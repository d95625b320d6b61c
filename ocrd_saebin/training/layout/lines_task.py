"""The training task of `page-layout`. Each step trains one of its three networks, on a batch of that one's views."""

import logging
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from functools import partial
from itertools import compress
from pathlib import Path
from typing import Any

import numpy as np
from numpy.random import Generator
from torch import Tensor

from ...errors import InputError
from ...formats.groundtruth import is_page_file, read_layout
from ...networks.base import Network, Recipe
from ...networks.inputs import whole_page
from ...networks.modelfile import Model
from ...networks.page_layout import PageLayout
from ...networks.planes import CLOSE_CHANNELS, TABLE_CHANNELS, close_view
from ...networks.quantized.scales import measure_scales
from ..batches import on_all_cores
from ..spilling import spilled
from ..split import Part, Split
from ..task import Predict
from .losses import close_loss, overview_loss, table_loss
from .overviews import draw_overview, draw_strip
from .table_views import draw_table_view
from .targets import Targets
from .truth import Truth, read_truth
from .validation import SegmenterTask
from .windows import draw_window

log = logging.getLogger(__name__)

# How often each network is trained, relative to the others that the recipe's loss names.
SHARES = {"classes": 0.22, "lines": 0.51, "tables": 0.27}
ROTATED_OVERVIEWS = 0.12  # The probability that a batch of overviews is turned by a right angle or two.
STRIPS = 0.05  # The probability that a batch of overviews shows strips of a few lines, and not whole pages.
LONGEST_STRIP = 16  # A strip is at most this many times as wide as it is high.
BORDER_WEIGHT = 3  # A page with a `Border` is drawn this many times as often for the overview.
FIGURE_WEIGHT = 2  # A page with a picture or a formula is drawn this many times as often for the overview.
WITH_TABLES = 0.7  # The share of the table views that come from pages with cells.
TABLE_SIDE = 1.6  # The side of a table view, as a multiple of that of a close view.
CALIBRATION_BATCHES = 12  # The scales for 8 bits are measured on this many batches of each view.

Batch = list[np.ndarray]


class LinesTask(SegmenterTask):
    def __init__(
        self, network: PageLayout, recipe: Recipe, split: Split, unmarked_tables: Collection[str] = ()
    ) -> None:
        """The books named in `unmarked_tables` teach nothing about tables."""
        self.network, self.recipe, self.split, self.unmarked_tables = network, recipe, split, unmarked_tables
        given = Counter(split.training)
        fine = _books_with_headings([*given, *split.validation])
        self.pages = spilled(on_all_cores(partial(_read, fine), list(given), "reading"))
        self.books: dict[str, list[Truth]] = defaultdict(list)
        for page in self.pages:
            self.books[page.book].append(page)
        for name in sorted({*unmarked_tables} - {*self.books}):
            log.warning("--unmarked-tables %s: no book to train on has this name", name)
        self.books_with_separators = {page.book for page in self.pages if page.has_separators}
        self.states_direction = any(page.knots["right_to_left"].any() for page in self.pages)
        self.is_tall = np.array([page.size[1] >= page.size[0] for page in self.pages])
        self.all_odds = odds = self._odds(np.array(list(given.values())))
        self.odds = {name: odds[name] / odds[name].sum() for name in recipe.loss.split("+") if odds[name].any()}
        if not self.odds:
            raise InputError(f"{split.training[0].page.truth}: neither it nor another page has {recipe.loss} marked")

    def _odds(self, times_given: np.ndarray) -> dict[str, np.ndarray]:
        """Return each page's odds of being drawn, by network. A long book counts for more, but not in proportion."""
        odds = times_given / np.sqrt([len(self.books[page.book]) for page in self.pages])
        lined = np.array([len(page.knots) > 0 for page in self.pages])
        close = np.array([page.grey is not None for page in self.pages]) & (lined.any() or self.network.knows_lines)
        with_cells = odds * lined * np.sqrt([page.rows for page in self.pages])  # few pages have most of the rows
        others = odds * lined * (with_cells == 0) * [page.book not in self.unmarked_tables for page in self.pages]
        return {
            "classes": odds * [BORDER_WEIGHT**page.has_border * FIGURE_WEIGHT**page.has_figures for page in self.pages],
            "lines": odds * np.where(lined, 1, 0.3) * close,
            "tables": with_cells + others * with_cells.sum() / (others.sum() or 1) * (1 / WITH_TABLES - 1),
        }

    def batch(self, rng: Generator) -> Batch:
        shares = np.array([SHARES[name] for name in self.odds])
        name, size = list(self.odds)[rng.choice(len(shares), p=shares / shares.sum())], self.recipe.batch_size
        if name == "classes":
            return self._overviews(rng, (size + 1) // 2)
        if name == "lines":
            return self._windows(rng, self._draw(rng, self.odds[name], size))
        return self._table_views(rng, self._draw(rng, self.odds[name], (size + 1) // 2))

    def _draw(self, rng: Generator, odds: np.ndarray, count: int) -> list[Truth]:
        return [self.pages[index] for index in rng.choice(len(odds), count, p=odds / odds.sum())]

    def _windows(self, rng: Generator, pages: list[Truth]) -> Batch:
        side, windows = self.network.settings["window"], []
        for page, other in zip(pages, pages[1:] + pages[:1], strict=True):
            windows.append(draw_window(rng, page, other, side, page.book in self.books_with_separators))
            windows[-1].targets[Targets.DIRECTION_KNOWN] *= self.states_direction  # Much Arabic truth does not.
        return _stacked([(close_view(window.grey), window.labels, window.band, window.targets) for window in windows])

    def _table_views(self, rng: Generator, pages: list[Truth]) -> Batch:
        side = round(TABLE_SIDE * self.network.settings["window"] / self.network.multiple) * self.network.multiple
        return _stacked([draw_table_view(rng, page, side) for page in pages])

    def _overviews(self, rng: Generator, count: int) -> Batch:
        """Return a batch of strips, or of pages with like proportions, since a batch has one size."""
        odds, stride = self.all_odds["classes"], self.network.stride
        quarters = int(rng.integers(1, 4)) if rng.random() < ROTATED_OVERVIEWS else 0
        lined = odds * [len(page.knots) > 0 for page in self.pages]
        if strips := rng.random() < STRIPS and lined.any():
            (width, height), odds = (rng.uniform(2, LONGEST_STRIP), 1), lined
        else:
            width, height = self._draw(rng, odds, 1)[0].size
            odds = odds * (self.is_tall == (height >= width))
        shape = self.network.input_shape(*((width, height) if quarters % 2 else (height, width)))
        fields = []
        for page in self._draw(rng, odds, count):
            book = self.books[page.book]
            neighbour = book[rng.integers(len(book))]
            view = (
                draw_strip(rng, page, shape, quarters)
                if strips
                else draw_overview(rng, page, neighbour, shape, quarters)
            )
            labels = view.labels[stride // 2 :: stride, stride // 2 :: stride]
            fields.append((whole_page(self.network.input, view.pixels), labels, np.float32(view.size)))
        return _stacked(fields)

    def loss(self, predict: Predict, inputs: Tensor, *targets: Tensor) -> Tensor:
        losses: dict[int, Any] = {CLOSE_CHANNELS: close_loss, TABLE_CHANNELS: table_loss}
        return losses.get(inputs.shape[1], overview_loss)(predict(inputs).contiguous(), *targets)

    def finished(self, network: Network) -> Model:
        """Return the model with scales for 8 bits, which are measured on views like those of training."""
        if not self.all_odds["lines"].any():
            return Model(network)
        rng, size = np.random.default_rng(0), min(self.recipe.batch_size, PageLayout.recipe.batch_size)
        overviews = (self._overviews(rng, size)[0] for _ in range(CALIBRATION_BATCHES))
        pages = (self._draw(rng, self.all_odds["lines"], size) for _ in range(CALIBRATION_BATCHES))
        windows = (self._windows(rng, drawn)[0] for drawn in pages)
        return Model(network, quantization=measure_scales(network, overviews, windows))


def _read(books_with_headings: set[str], part: Part) -> Truth:
    return read_truth(part, part.page.collection in books_with_headings)


def _books_with_headings(parts: Sequence[Part]) -> set[str]:
    """Return the books that mark headings. In the others, a paragraph is taken to be a whole column."""
    books: dict[str, list[Path]] = defaultdict(list)
    for page in (part.page for part in parts if is_page_file(part.page.truth)):
        books[page.collection].append(page.truth)
    return set(compress(books, on_all_cores(_have_headings, list(books.values()), "looking for headings")))


def _have_headings(files: Sequence[Path]) -> bool:
    return any(region.type == "heading" for file in files for region in read_layout(file).regions)


def _stacked(samples: Sequence[tuple[Any, ...]]) -> Batch:
    return [np.stack(field) for field in zip(*samples, strict=True)]
