"""The training task of segmenters that learn end to end."""

from typing import Any

import cv2
import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits
from tqdm import tqdm

from ...evaluation.layout_measures import Tally, tally
from ...formats.groundtruth import is_page_file, read_labels, read_layout
from ...imaging.classmaps import at_working_size, fill, resize_labels
from ...imaging.decoding import read_image
from ...imaging.pixels import Pixels, resize, to_grey, to_rgb
from ...layout import CLASSES, Label
from ...networks.base import Network, PageNetwork, Recipe
from ...networks.inputs import whole_page
from ...networks.modelfile import Model
from ...segmentation.inference.networks import Networks
from ...segmentation.inference.overview import class_probabilities
from ..loop import Predict
from ..split import Part, Split
from .losses import class_loss
from .samples import GAP, Page, augment, mark_gaps, spread

SPREADS = 0.06  # share of the batches that show two pages side by side


def read_page(part: Part) -> Page:
    pixels = to_rgb(at_working_size(read_image(part.page.image, colour=True)))
    labels = read_labels(part.page.truth, pixels.shape, annotations=Label.TEXT)
    return Page(part.cut(pixels), part.cut(mark_gaps(labels, _text_regions(part, labels))), part.page.collection)


def _text_regions(part: Part, labels: Pixels) -> np.ndarray:
    if not is_page_file(part.page.truth):
        return cv2.connectedComponents((labels == Label.TEXT).astype(np.uint8))[1]
    layout, numbers = read_layout(part.page.truth), np.zeros(labels.shape, np.int32)
    for number, region in enumerate(layout.regions, 1):
        if region.label == Label.TEXT:
            fill(numbers, region.polygon, number, (layout.width, layout.height))
    return numbers


def validate_classes(network: Network, device: torch.device, pages: list[Page]) -> float:
    """The mean IoU of the network's class maps."""
    networks, total = Networks(Model(network), device), Tally()
    for page in pages:
        found = class_probabilities(networks.overview(page.pixels), page.pixels.shape)[..., :CLASSES].argmax(axis=2)
        total += tally(found, page.labels % GAP, to_grey(page.pixels))
    return total.scores()["mean_iou"]


class LayoutTask:
    calibration = 1.0

    def __init__(self, network: PageNetwork, recipe: Recipe, split: Split) -> None:
        self.network, self.recipe, self.split = network, recipe, split
        self.pages = [read_page(part) for part in tqdm(split.training, "reading", disable=None, leave=False)]
        self.aside = [read_page(part) for part in split.validation]

    def batch(self, rng: np.random.Generator, used: float = 0) -> list[np.ndarray]:
        pages = self._draw(rng)
        shape = self.network.input_shape(*pages[0].labels.shape)
        samples = [augment(rng, page, shape) for page in pages]
        inputs = np.stack([whole_page(self.network.input, pixels) for pixels, _ in samples])
        return [inputs, np.stack([self._shares(labels) for _, labels in samples])]

    def _draw(self, rng: np.random.Generator) -> list[Page]:
        """Pages of like proportions, since a batch has one size."""
        upright = _is_upright(self.pages[rng.integers(len(self.pages))])
        alike = [page for page in self.pages if _is_upright(page) == upright]
        pages = [alike[index] for index in rng.integers(len(alike), size=self.recipe.batch_size)]
        if not upright or rng.random() > SPREADS:
            return pages
        books = [[other for other in alike if other.book == page.book] for page in pages]
        return [spread(page, book[rng.integers(len(book))]) for page, book in zip(pages, books, strict=True)]

    def _shares(self, labels: Pixels) -> np.ndarray:
        """For each output pixel, how much of it each label covers, and last how much is a gap."""
        height, width = (side // self.network.stride for side in labels.shape)
        labels = resize_labels(labels, (2 * height, 2 * width))
        planes = [*(labels % GAP == label for label in Label), labels >= GAP]
        return np.stack([resize(plane.astype(np.float32), height, width) for plane in planes])

    def loss(self, predict: Predict, inputs: Tensor, *targets: Tensor) -> Tensor:
        logits, shares = predict(inputs), targets[0]
        gaps = shares[:, -1]
        gap_loss = binary_cross_entropy_with_logits(logits[:, CLASSES], gaps, 1 + 4 * gaps)
        return class_loss(logits[:, :CLASSES], shares) + 2 * gap_loss

    def validate(self, network: Network, device: torch.device) -> float:
        return validate_classes(network, device, self.aside)

    def describe(self) -> dict[str, Any]:
        return self.split.describe()


def _is_upright(page: Page) -> bool:
    return page.labels.shape[0] >= page.labels.shape[1]
