"""What the training loop needs to know about a job."""

from collections.abc import Callable, Sequence
from statistics import fmean
from typing import Any

import numpy as np
import torch
from torch import Tensor

from ..networks.base import Network, Recipe
from ..networks.modelfile import Model
from .split import Split

Predict = Callable[[Tensor], Tensor]  # Runs the network, and returns its logits in single precision.
Figures = dict[str, float]  # Measures by their names, in per cent. Higher is better.


class Task:
    """A task draws the batches for a network, computes its loss, and scores it."""

    recipe: Recipe
    split: Split

    def batch(self, rng: np.random.Generator) -> Sequence[np.ndarray]:
        """Return the inputs as N × H × W × channels, and then the targets that `loss` takes."""
        raise NotImplementedError

    def loss(self, predict: Predict, inputs: Tensor, *targets: Tensor) -> Tensor:
        raise NotImplementedError

    def finished(self, network: Network) -> Model:
        """Return the model that users would get if training ended now."""
        return Model(network)

    def validate(self, model: Model, device: torch.device) -> Figures:
        """Return the model's figures on the validation pages."""
        raise NotImplementedError

    def cross_check(self, model: Model, device: torch.device) -> Figures:
        """Return its figures on further pages. These can rule a fine-tuned model out, but do not rank it."""
        return {}

    def describe(self) -> dict[str, Any]:
        """Return what the model file and the checkpoint note about the data."""
        return self.split.describe()


def score(figures: Figures) -> float:
    """Return the one number that ranks the models of a run."""
    return fmean(figures.values())


def fallen(figures: Figures, before: Figures) -> list[str]:
    """Return the names of the figures that are lower than before, as far as they are printed."""
    return [name for name, value in before.items() if round(figures[name], 2) < round(value, 2)]
