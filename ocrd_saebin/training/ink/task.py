"""The training task of every binarizer."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import torch
from torch import Tensor
from tqdm import tqdm

from ...binarization.binarizer import Binarizer
from ...errors import InputError
from ...formats.groundtruth import is_page_file
from ...networks.base import Network, Recipe
from ...networks.inputs import PageInput
from ...networks.quantized import Steps, can_quantize, measure_steps
from ..loop import Predict
from ..split import Part, Split
from .augmentations import AUGMENTATIONS
from .losses import LOSSES, pixel_weights
from .mining import mine
from .pages import across_books, read_painted
from .samples import CONTEXT, Sheet
from .validation import InkValidation

MOST_LINED_PAGES = 480  # labelling one takes about a second, and its windows take 4 MB
WEAK_SHARE = 0.3  # of the windows, where there are both painted pages and pages with lines
CALIBRATION_BATCH, CALIBRATION_BATCHES = 6, 6  # windows, and how many times


class InkTask:
    """`teacher` is the model that makes the weak labels, and `seed` picks their pages from a larger number."""

    def __init__(
        self,
        network: Network,
        recipe: Recipe,
        split: Split,
        calibration: float = 1.0,
        teacher: str = "default",
        seed: int = 0,
    ) -> None:
        self.recipe, self.split, self.calibration = recipe, split, calibration
        self.input, self.window = network.input, network.settings["window"]
        self.colour = "rgb" in self.input
        lined = [part for part in split.training if is_page_file(part.page.truth)]
        self.painted = self._painted_sheets([part for part in split.training if not is_page_file(part.page.truth)])
        self.weak = self._weak_sheets(across_books(lined, MOST_LINED_PAGES, seed), teacher) if lined else []
        if not self.painted and not self.weak:
            raise InputError(f"{lined[0].page.truth}: neither it nor another page has lines on a grey or colour scan")
        self.validation = InkValidation(split.validation, self.colour, calibration)

    def _painted_sheets(self, parts: Sequence[Part]) -> list[Sheet]:
        sheets = {}
        for part in _with_progress(dict.fromkeys(parts), "reading"):
            pixels, ink = read_painted(part, self.colour)
            sheets[part] = Sheet.painted(pixels, ink, pixel_weights(self.recipe, ink))
        return [sheets[part] for part in parts]

    def _weak_sheets(self, parts: Sequence[Part], teacher: str) -> list[Sheet]:
        binarizer = Binarizer(teacher, polarity="dark-on-light", threads=torch.get_num_threads())
        return [sheet for part in _with_progress(parts, "labelling") for sheet in mine(part, binarizer, self.colour)]

    def batch(self, rng: np.random.Generator) -> list[np.ndarray]:
        return self._windows(rng, self.recipe.batch_size)

    def quantization(self, network: Network) -> Steps | None:
        """The steps of 8-bit numbers that hold what it computes on windows like those it learned from."""
        rng = np.random.default_rng(0)
        batches = (self._windows(rng, CALIBRATION_BATCH)[0] for _ in range(CALIBRATION_BATCHES))
        return measure_steps(network, batches) if can_quantize(network) else None

    def _windows(self, rng: np.random.Generator, count: int) -> list[np.ndarray]:
        inner = (slice(CONTEXT, -CONTEXT), slice(CONTEXT, -CONTEXT))
        augment = AUGMENTATIONS[self.recipe.augmentation]
        samples = [augment(rng, self._draw(rng), self.window + 2 * CONTEXT) for _ in range(count)]
        inputs = (PageInput(self.input, sample.pixels, sample.exposure, sample.known_ink) for sample in samples)
        return [
            np.stack([channels[inner] for channels in inputs]),
            np.stack([sample.ink[inner] for sample in samples], dtype=np.float32),
            np.stack([sample.weights[inner] for sample in samples], dtype=np.float32),
        ]

    def _draw(self, rng: np.random.Generator) -> Sheet:
        sheets = self.weak if self.weak and (not self.painted or rng.random() < WEAK_SHARE) else self.painted
        return sheets[rng.integers(len(sheets))]

    def loss(self, predict: Predict, inputs: Tensor, *targets: Tensor) -> Tensor:
        return LOSSES[self.recipe.loss](predict(inputs)[:, 0], *targets)

    def validate(self, network: Network, device: torch.device) -> float:
        score = self.validation.score(network, str(device))
        self.calibration = self.validation.calibration
        return score

    def describe(self) -> dict[str, Any]:
        return self.split.describe()


def _with_progress(parts: Iterable[Part], doing: str) -> Iterable[Part]:
    return tqdm(parts, desc=doing, unit="page", disable=None, leave=False)
