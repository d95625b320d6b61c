"""The training task of the segmenters that see lines. Each step teaches one of their networks its view."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor
from torch.nn import functional
from tqdm import tqdm

from ...errors import InputError
from ...formats.groundtruth import is_page_file, read_layout
from ...networks.base import Network, Recipe
from ...networks.inputs import whole_page
from ...networks.page_layout import PageLayout
from ...networks.planes import CLOSE_CHANNELS, TABLE_CHANNELS, close_view
from ...networks.quantized.scales import Scales, measure_scales
from ...networks.runner import Runner
from ..loop import Predict
from ..split import Part, Split
from .losses import band_logits, close_loss, overview_loss, table_loss
from .overviews import draw_overview, draw_strip, overview_of
from .table_views import draw_table_view
from .task import Page, validate_classes
from .truth import Truth, read_truth
from .windows import draw_window

SHARES = {"classes": 0.2, "lines": 0.8, "tables": 0.2}  # of the steps, among what a recipe's loss names
ROTATED_OVERVIEWS, STRIPS, LONGEST_STRIP = 0.12, 0.05, 16  # probabilities, and a ratio of sides
BORDER_WEIGHT = 3  # how much more often the overview is shown a page with a border
WITH_TABLES = 0.7  # the share of such pages among the table views
TABLE_SIDE = 1.6  # times that of a close view
VALIDATION_VIEWS = 2  # of each page
CALIBRATION_BATCHES = 12

Batch = list[np.ndarray]


class LinesTask:
    calibration = 1.0

    def __init__(self, network: PageLayout, recipe: Recipe, split: Split) -> None:
        self.network, self.recipe, self.split = network, recipe, split
        given = Counter(split.training)
        fine = _books_with_headings([*given, *split.validation])
        reading = tqdm(given, "reading", disable=None, leave=False)
        self.pages = [read_truth(part, part.page.collection in fine) for part in reading]
        self.aside = [read_truth(part, part.page.collection in fine) for part in split.validation]
        self.books: dict[str, list[Truth]] = defaultdict(list)
        for page in self.pages:
            self.books[page.book].append(page)
        self.books_with_separators = {page.book for page in self.pages if page.has_separators}
        self.is_tall = np.array([page.size[1] >= page.size[0] for page in self.pages])
        self.all_odds = odds = self._odds(np.array(list(given.values())))
        self.odds = {name: odds[name] / odds[name].sum() for name in recipe.loss.split("+") if odds[name].any()}
        if not self.odds:
            raise InputError(f"{split.training[0].page.truth}: neither it nor another page has {recipe.loss} marked")

    def _odds(self, times_given: np.ndarray) -> dict[str, np.ndarray]:
        """Of each page, for each thing to learn. A long book counts for more, but not in proportion."""
        odds = times_given / np.sqrt([len(self.books[page.book]) for page in self.pages])
        lined = np.array([len(page.knots) > 0 for page in self.pages])
        close = np.array([page.grey is not None for page in self.pages]) & (lined.any() or self.network.knows_lines)
        with_cells = odds * lined * np.sqrt([page.rows for page in self.pages])  # few pages have most of the rows
        others = odds * lined * (with_cells == 0)
        return {
            "classes": odds * [BORDER_WEIGHT if page.has_border else 1 for page in self.pages],
            "lines": odds * np.where(lined, 1, 0.3) * close,
            "tables": with_cells + others * with_cells.sum() / (others.sum() or 1) * (1 / WITH_TABLES - 1),
        }

    def batch(self, rng: Generator, used: float = 0) -> Batch:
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
        return _stacked([(close_view(window.grey), window.labels, window.band, window.targets) for window in windows])

    def _table_views(self, rng: Generator, pages: list[Truth]) -> Batch:
        side = round(TABLE_SIDE * self.network.settings["window"] / self.network.multiple) * self.network.multiple
        return _stacked([draw_table_view(rng, page, side) for page in pages])

    def _overviews(self, rng: Generator, count: int) -> Batch:
        """Pages of like proportions, since a batch has one size; or strips of lines."""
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

    def validate(self, network: Network, device: torch.device) -> float:
        """The mean over what it learns and the pages show: the IoU of the classes, the band, and the tables' planes."""
        runner, rng, scores = Runner(network, device), np.random.default_rng(0), []
        lined = [page for page in self.aside if len(page.knots)] * VALIDATION_VIEWS
        if "lines" in self.odds and lined:
            inputs, _, bands, _ = self._windows(rng, lined)
            scores.append(_iou(band_logits(torch.from_numpy(np.stack(runner(list(inputs))))), bands[:, 0], bands[:, 1]))
        if "tables" in self.odds and any(page.rows for page in lined):
            inputs, targets, weights = self._table_views(rng, lined)
            logits = functional.pixel_shuffle(torch.from_numpy(np.stack(runner(list(inputs)))), 2)
            scores.append(np.mean([_iou(logits[:, n], targets[:, n], weights[:, n]) for n in range(logits.shape[1])]))
        if "classes" in self.odds or not scores:
            views = [Page(view.pixels, view.labels[..., 0]) for view in map(overview_of, self.aside)]
            scores.append(validate_classes(network, device, views))
        return float(np.mean(scores))

    def quantization(self, network: Network) -> Scales | None:
        """The scales of 8-bit numbers that hold what it computes on views like those of training."""
        if not self.all_odds["lines"].any():
            return None
        rng, size = np.random.default_rng(0), self.recipe.batch_size
        overviews = (self._overviews(rng, size)[0] for _ in range(CALIBRATION_BATCHES))
        pages = (self._draw(rng, self.all_odds["lines"], size) for _ in range(CALIBRATION_BATCHES))
        return measure_scales(network, overviews, (self._windows(rng, drawn)[0] for drawn in pages))

    def describe(self) -> dict[str, Any]:
        return self.split.describe()


def _books_with_headings(parts: Sequence[Part]) -> set[str]:
    """Elsewhere a region of the type paragraph is a whole column, with its headings."""
    books: set[str] = set()
    for page in (part.page for part in parts if is_page_file(part.page.truth)):
        if page.collection not in books and any(region.type == "heading" for region in read_layout(page.truth).regions):
            books.add(page.collection)
    return books


def _stacked(samples: Sequence[tuple[Any, ...]]) -> Batch:
    return [np.stack(field) for field in zip(*samples, strict=True)]


def _iou(logits: Tensor, targets: np.ndarray, weights: np.ndarray) -> Any:
    found, true = (logits.numpy() > 0)[weights > 0], (targets > 0.5)[weights > 0]
    return 100 * (found & true).sum() / max((found | true).sum(), 1)
