"""The training task of `page-lines`: most steps teach the close view, the others the overview."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor
from torch.nn import functional
from tqdm import tqdm

from ...formats.groundtruth import is_page_file, read_layout
from ...layout import Label
from ...networks.base import Network, Recipe
from ...networks.inputs import whole_page
from ...networks.page_lines import CLOSE_CHANNELS, KINDS, PageLines, Planes, close_view
from ...networks.runner import Runner
from ..loop import Predict
from ..split import Part, Split
from .overviews import draw_overview, overview_of
from .samples import Page
from .task import class_loss, validate_classes
from .truth import CHOICES, UNKNOWN, Truth, read_truth
from .windows import Targets, draw_window

OVERVIEW_STEPS = 0.2  # their share of all steps
TURNED_OVERVIEWS = 0.08
BORDER_WEIGHT = 3  # how much more often the overview is shown a page with a border
LONGEST_AVERAGE = 100  # batches, of which batch norm keeps the statistics; they are small and unlike each other
VALIDATION_WINDOWS = 2  # of each page

ALLOWED = torch.tensor([[kind in choice or not choice for kind in KINDS] for choice in CHOICES])
RARITY = 0.7  # a pixel's weight falls with this power of the pixels of its kind in the batch
FEWEST_CELLS = 30  # added to those, so that a sliver does not rule the batch


class LinesTask:
    calibration = 1.0

    def __init__(self, network: PageLines, recipe: Recipe, split: Split) -> None:
        self.network, self.recipe, self.split = network, recipe, split
        self.norms = [layer for layer in network.modules() if isinstance(layer, torch.nn.BatchNorm2d)]
        for norm in self.norms:
            norm.num_batches_tracked = torch.tensor(0)
        given = Counter(split.training)
        fine = _books_with_headings([*given, *split.validation])
        reading = tqdm(given, "reading", disable=None, leave=False)
        self.pages = [read_truth(part, part.page.collection in fine) for part in reading]
        self.aside = [read_truth(part, part.page.collection in fine) for part in split.validation]
        self.books: dict[str, list[Truth]] = defaultdict(list)
        for page in self.pages:
            self.books[page.book].append(page)
        self.ruled_books = {page.book for page in self.pages if page.rules}
        # A long book counts for more than a short one, but not in proportion.
        odds = np.array(list(given.values())) / np.sqrt([len(self.books[page.book]) for page in self.pages])
        self.close_odds = odds * [(page.grey is not None) * (1 if len(page.lines) else 0.3) for page in self.pages]
        self.overview_odds = odds * [BORDER_WEIGHT if page.has_border else 1 for page in self.pages]
        self.is_tall = np.array([page.size[1] >= page.size[0] for page in self.pages])

    def batch(self, rng: Generator) -> list[np.ndarray]:
        if rng.random() < OVERVIEW_STEPS or not self.close_odds.any():
            return self._overviews(rng)
        return self._windows(rng, self._draw(rng, self.close_odds, self.recipe.batch_size))

    def _draw(self, rng: Generator, odds: np.ndarray, count: int) -> list[Truth]:
        return [self.pages[index] for index in rng.choice(len(odds), count, p=odds / odds.sum())]

    def _windows(self, rng: Generator, pages: list[Truth]) -> list[np.ndarray]:
        windows = [
            draw_window(rng, page, other, self.network.settings["window"], page.book in self.ruled_books)
            for page, other in zip(pages, pages[1:] + pages[:1], strict=True)
        ]
        fields = [(close_view(w.grey), w.labels, w.band, w.targets, w.turns) for w in windows]
        return [np.stack(field) for field in zip(*fields, strict=True)]

    def _overviews(self, rng: Generator) -> list[np.ndarray]:
        """Pages of like proportions, since a batch has one size."""
        width, height = self._draw(rng, self.overview_odds, 1)[0].size
        alike = self.overview_odds * (self.is_tall == (height >= width))
        turns = int(rng.integers(1, 4)) if rng.random() < TURNED_OVERVIEWS else 0
        shape = self.network.input_shape(*((width, height) if turns % 2 else (height, width)))
        fields, stride = [], self.network.stride
        for page in self._draw(rng, alike, self.recipe.batch_size // 2 + 1):
            book = self.books[page.book]
            view = draw_overview(rng, page, book[rng.integers(len(book))], shape, turns)
            labels = view.labels[stride // 2 :: stride, stride // 2 :: stride]
            fields.append((whole_page(self.network.input, view.pixels), labels, np.float32(view.size)))
        return [np.stack(field) for field in zip(*fields, strict=True)]

    def loss(self, predict: Predict, inputs: Tensor, *targets: Tensor) -> Tensor:
        for norm in self.norms:  # the last tenth of the run so far, so that a short run is not held back
            norm.momentum = 1 / min(1 + int(norm.num_batches_tracked or 0) / 10, LONGEST_AVERAGE)
        logits, (classes, kinds) = predict(inputs).contiguous(), targets[0].long().unbind(dim=3)
        shares = torch.stack([classes == label for label in Label], dim=1).float()
        shared = class_loss(logits[:, Planes.CLASS], shares), _kind_loss(logits[:, Planes.KIND], kinds)
        if inputs.shape[1] == CLOSE_CHANNELS:
            return 0.25 * shared[0] + 0.4 * shared[1] + _line_loss(logits, *targets[1:])
        sizes = targets[1][:, None, None].expand_as(classes)
        known = (classes == Label.TEXT) & sizes.isfinite()
        return shared[0] + 0.25 * shared[1] + 0.5 * _mean((logits[:, Planes.SIZE][known] - sizes[known]).abs())

    def validate(self, network: Network, device: torch.device) -> float:
        """The mean of the classes' mean IoU and, if the pages have lines, the IoU of their bands."""
        views = [Page(view.pixels, view.labels[..., 0], "") for view in map(overview_of, self.aside)]
        scores = [validate_classes(network, device, views)]
        if lined := [page for page in self.aside if len(page.lines)]:
            inputs, _, bands, *_ = self._windows(np.random.default_rng(0), lined * VALIDATION_WINDOWS)
            logits = torch.from_numpy(np.stack(Runner(network, device)(list(inputs))))
            found, true, counted = _band(logits).numpy() > 0, bands[:, 0] > 0.5, bands[:, 1] > 0
            scores.append(100 * (found & true)[counted].sum() / max((found | true)[counted].sum(), 1))
        return float(np.mean(scores))

    def describe(self) -> dict[str, Any]:
        return self.split.describe()


def _books_with_headings(parts: Sequence[Part]) -> set[str]:
    """Elsewhere a region of the type paragraph is a whole column, with its headings."""
    books: set[str] = set()
    for page in (part.page for part in parts if is_page_file(part.page.truth)):
        if page.collection not in books and any(region.type == "heading" for region in read_layout(page.truth).regions):
            books.add(page.collection)
    return books


def _mean(values: Tensor) -> Tensor:
    return values.sum() / max(values.numel(), 1)


def _band(logits: Tensor) -> Tensor:
    return functional.pixel_shuffle(logits[:, Planes.BAND], 2)[:, 0]


def _kind_loss(logits: Tensor, choices: Tensor) -> Tensor:
    """Cross-entropy, where any of the kinds that a pixel may be is right. Kinds that cover little count for more."""
    known = choices != UNKNOWN
    choices = choices[known]
    weights = (choices.bincount(minlength=1)[choices] + FEWEST_CELLS) ** -RARITY
    right = (logits.movedim(1, 3)[known].softmax(dim=1) * ALLOWED.to(logits.device)[choices]).sum(dim=1)
    return -(weights * (right + 1e-6).log()).sum() / weights.sum().clamp(min=1)


def _line_loss(logits: Tensor, bands: Tensor, targets: Tensor, turns: Tensor) -> Tensor:
    entropy = functional.binary_cross_entropy_with_logits
    band = entropy(_band(logits), bands[:, 0], bands[:, 1])
    rule, rule_weight = targets[:, Targets.RULE], targets[:, Targets.RULE_WEIGHT]
    rules = entropy(logits[:, Planes.RULE], rule, rule_weight * (1 + 2 * rule))

    on_line = targets[:, Targets.ON_LINE] > 0
    said, true = logits.movedim(1, 3)[on_line], targets.movedim(1, 3)[on_line]
    turned = turns[:, None, None].expand_as(on_line)[on_line]
    misses = (said[:, Planes.EDGES] - true[:, Targets.EDGES]).abs() / true[:, Targets.SIZE, None].exp()
    size = (said[:, Planes.SIZE] - true[:, Targets.SIZE]).abs()
    opening = entropy(said[:, Planes.OPENING], true[:, Targets.OPENING], reduction="none")
    turn = functional.cross_entropy(said[:, Planes.TURN], turned, reduction="none")
    per_line = 0.3 * size + opening * true[:, Targets.OPENING_WEIGHT] + 0.8 * turn
    return 4 * band + 2 * rules + 1.5 * _mean(misses[turned == 0]) + _mean(per_line)
