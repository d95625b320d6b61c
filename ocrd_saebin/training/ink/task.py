"""The training task of every binarizer."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import torch
from torch import Tensor
from tqdm import tqdm

from ...binarization.binarizer import Binarizer
from ...binarization.scale import WORKING_DPI
from ...errors import InputError
from ...evaluation.measures import f_measure
from ...formats.groundtruth import read_ink
from ...imaging.decoding import read_image
from ...imaging.pixels import Mask, Pixels
from ...networks.base import Network, Recipe
from ...networks.inputs import PageInput
from ...networks.modelfile import Model
from ..loop import Predict
from ..split import Part, Split
from .losses import LOSSES, pixel_weights
from .samples import AUGMENTATIONS, CONTEXT, Sheet

PAGES_TO_CALIBRATE = 5


def read_part(part: Part, colour: bool) -> tuple[Pixels, Mask]:
    """Dark on light, as the `Binarizer` hands it to a network."""
    pixels, ink = read_image(part.page.image, colour), read_ink(part.page.truth)
    if ink.mean() > 0.7:
        raise InputError(f"{part.page.truth}: is mostly black, but ground truth has black ink on white")
    negative = ink.any() and pixels[ink].mean() > pixels[~ink].mean()
    return part.cut(~pixels if negative else pixels), part.cut(ink)


class InkValidation:
    def __init__(self, parts: Sequence[Part], colour: bool, calibration: float = 1.0) -> None:
        self.pages = [read_part(part, colour) for part in parts]
        self.calibration = calibration

    def score(self, network: Network, device: str) -> float:
        """The mean F-measure. With enough pages it also fits the confidence to it."""
        threads = torch.get_num_threads()
        binarizer = Binarizer(Model(network), polarity="dark-on-light", device=device, threads=threads)
        scores, confidences = [], []
        for pixels, ink in self.pages:
            result = binarizer.run(pixels, WORKING_DPI)  # unscaled, as it is trained
            scores.append(f_measure(result.ink, ink))
            confidences.append(result.confidence)
        if len(scores) >= PAGES_TO_CALIBRATE:
            exponents = np.linspace(0.25, 8, 156)
            errors = np.abs(100 * np.power.outer(confidences, exponents) - np.array(scores)[:, None]).sum(axis=0)
            self.calibration = round(float(exponents[errors.argmin()]), 2)
        return float(np.mean(scores))


class InkTask:
    def __init__(self, network: Network, recipe: Recipe, split: Split, calibration: float = 1.0) -> None:
        self.recipe, self.split, self.calibration = recipe, split, calibration
        self.input, self.window = network.input, network.settings["window"]
        sheets = {}
        for part in tqdm(dict.fromkeys(split.training), desc="reading", unit="page", disable=None, leave=False):
            pixels, ink = read_part(part, "rgb" in self.input)
            sheets[part] = Sheet(pixels, ink, pixel_weights(recipe, ink))
        self.sheets = [sheets[part] for part in split.training]
        self.validation = InkValidation(split.validation, "rgb" in self.input, calibration)

    def batch(self, rng: np.random.Generator) -> list[np.ndarray]:
        inner = (slice(CONTEXT, -CONTEXT), slice(CONTEXT, -CONTEXT))
        augment = AUGMENTATIONS[self.recipe.augmentation]
        drawn = rng.integers(len(self.sheets), size=self.recipe.batch_size)
        samples = [augment(rng, self.sheets[index], self.window + 2 * CONTEXT) for index in drawn]
        return [
            np.stack(
                [PageInput(self.input, sample.pixels, sample.exposure, sample.known_ink)[inner] for sample in samples]
            ),
            np.stack([sample.ink[inner] for sample in samples], dtype=np.float32),
            np.stack([sample.weights[inner] for sample in samples], dtype=np.float32),
        ]

    def loss(self, predict: Predict, inputs: Tensor, *targets: Tensor) -> Tensor:
        return LOSSES[self.recipe.loss](predict(inputs)[:, 0], *targets)

    def validate(self, network: Network, device: torch.device) -> float:
        score = self.validation.score(network, str(device))
        self.calibration = self.validation.calibration
        return score

    def describe(self) -> dict[str, Any]:
        return self.split.describe()
