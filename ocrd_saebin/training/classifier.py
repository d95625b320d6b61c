"""Training the classifier that tells the patches of collections apart."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.functional import cross_entropy

from ..imaging.decoding import read_image
from ..imaging.pixels import Floats, Pixels
from ..networks.base import Recipe
from ..networks.inputs import EVERYTHING, PageInput
from ..networks.modelfile import Model, read_tensors
from ..networks.papers.specialists import PATCH, DomainClassifier
from ..networks.runner import Runner
from .checkpoint import begun_run
from .ink.crops import random_square
from .loop import Options, train
from .split import Part, Split
from .task import Figures, Predict, Task

VALIDATION_PATCHES = 48  # So many patches of each collection are scored.
CROP = 76  # The side of a training crop in pixels, which leaves 6 × 6 places to pool.
# The standard deviations of the logarithms of the random changes in light.
BRIGHTNESS, SATURATION, TINT = 0.08, 0.16, 0.02


class PooledClassifier(DomainClassifier):
    """The classifier with one weight for all places in its first dense layer, so that it learns from small crops.

    Patches are cut anywhere, so their places mean nothing.
    """

    name = "pooled-domain-classifier"
    recipe = Recipe(16, 1.5e-3)

    def build(self) -> None:
        super().build()
        kept: list[Any] = [layer for layer in self.layers if not isinstance(layer, nn.Dropout)]
        *convolving, flatten, dense, relu, last = kept
        pooled = nn.Linear(_weighted(convolving)[-1].out_channels, dense.out_features)
        self.layers = nn.Sequential(*convolving, nn.AdaptiveAvgPool2d(1), flatten, pooled, relu, last)

    def patch(self, x: Tensor) -> Tensor:
        return x

    def spread(self) -> DomainClassifier:
        """Return the paper's network, with weights that give the same votes."""
        full = DomainClassifier(self.settings)
        for target, own in zip(_weighted(full.layers), _weighted(self.layers), strict=True):
            places = target.weight.shape[1] // own.weight.shape[1]
            target.load_state_dict({"weight": own.weight.repeat_interleave(places, dim=1) / places, "bias": own.bias})
        return full


class DomainTask(Task):
    def __init__(self, splits: Sequence[Split], recipe: Recipe) -> None:
        self.splits, self.recipe = splits, recipe
        self.pages = [_read(split.training) for split in splits]
        rng = np.random.default_rng(0)
        aside = (_read(split.validation) for split in splits)
        self.aside = [[_patch(rng, pages, PATCH) for _ in range(VALIDATION_PATCHES)] for pages in aside]

    def batch(self, rng: np.random.Generator) -> list[np.ndarray]:
        domains = rng.integers(len(self.pages), size=self.recipe.batch_size)
        return [np.stack([_relit(rng, _patch(rng, self.pages[domain], CROP)) for domain in domains]), domains]

    def loss(self, predict: Predict, inputs: Tensor, *targets: Tensor) -> Tensor:
        return cross_entropy(predict(inputs).flatten(1), targets[0])

    def validate(self, model: Model, device: torch.device) -> Figures:
        """Return the F1 of naming the collection of the patches, as the mean over the collections."""
        runner, count = Runner(model.network, device), len(self.aside)
        named = [[votes.argmax() for votes in runner(patches)] for patches in self.aside]
        confusion = np.array([np.bincount(own, minlength=count) for own in named])
        f1 = 200 * confusion.diagonal() / (confusion.sum(axis=0) + confusion.sum(axis=1))
        return {"score": float(f1.mean())}

    def describe(self) -> dict[str, Any]:
        return {"training_set": [split.describe()["training_set"] for split in self.splits]}


def train_classifier(
    splits: Sequence[Split], output: Path, options: Options, asked: Mapping[str, Any]
) -> DomainClassifier:
    """Return a trained classifier with a domain for each split. `asked` overrides the recipe of a new run."""
    begun = begun_run(output)[2] if options.resumes(output) else {}
    torch.manual_seed(options.seed)
    classifier = PooledClassifier({"domains": len(splits)})
    task = DomainTask(splits, replace(classifier.recipe, **{**asked, **begun}))
    train(classifier, task, output, replace(options, patience=options.validations))
    classifier.load_state_dict(read_tensors(output)[0])
    return classifier.spread()


def _weighted(layers: Any) -> list[Any]:
    """Return the layers that have weights."""
    return [layer for layer in layers if isinstance(layer, nn.Conv2d | nn.Linear)]


def _read(parts: Sequence[Part]) -> list[Pixels]:
    return [part.cut(read_image(part.page.image, colour=True)) for part in parts]


def _patch(rng: np.random.Generator, pages: Sequence[Pixels], side: int) -> Floats:
    page = pages[int(rng.integers(len(pages)))]
    return PageInput("rgb", random_square(rng, page, side))[EVERYTHING]


def _relit(rng: np.random.Generator, patch: Floats) -> Floats:
    """Return the patch in a slightly different light, or the classifier would know each page by its colour."""
    light = 1 - patch
    grey = light.mean(axis=2, keepdims=True)
    gain = np.exp(rng.normal(0, BRIGHTNESS) + rng.normal(0, TINT, 3)).astype(np.float32)
    return 1 - np.clip((grey + (light - grey) * float(np.exp(rng.normal(0, SATURATION)))) * gain, 0, 1)
