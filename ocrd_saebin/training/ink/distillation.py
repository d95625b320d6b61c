"""Training a binarizer to give its teachers' activations, on every window and not only on whole pages.

The teachers see a window without its overlays, and coloured ink is added to what they find. So a teacher that sees
only grey holds a student to all that it does well, while the student learns colour.
"""

import copy

import numpy as np
import torch
from torch import Tensor

from ...errors import InputError
from ...imaging.masks import shrunk
from ...imaging.pixels import Floats
from ...networks.base import Network, Recipe
from ...networks.inputs import EVERYTHING
from ...networks.migration import grow
from ...networks.modelfile import Model, open_model
from ...networks.runner import folded
from ..sizing import training_precision
from ..split import Split
from ..task import Figures, Predict
from .crops import Patch, coloured
from .labelling import Labelling
from .losses import cross_entropy
from .task import INNER, InkTask

# In a window with added ink, the rest and that ink count this much, since far larger errors would drown the others.
BENEATH_WEIGHT, ADDED_WEIGHT = 0.3, 0.8
LEARNED_SHARE = 0.75  # A fine-tuned model takes this share of the change in its weights.


class DistillationTask(InkTask):
    """Its teachers are those that make the weak labels, which here only choose the windows and mark coloured ink."""

    def __init__(
        self, network: Network, recipe: Recipe, split: Split, start: Model | None, labelling: Labelling, seed: int
    ) -> None:
        self.start = start
        self.teachers = [folded(open_model(name, "binarize").network) for name in labelling.teachers]
        for name, teacher in zip(labelling.teachers, self.teachers, strict=True):
            if not network.input.startswith(teacher.input):
                raise InputError(f"{name}: its input is {teacher.input}, so it cannot teach one of {network.input}")
        super().__init__(network, recipe, split, start.calibration if start else 1.0, labelling, seed)

    def finished(self, network: Network) -> Model:
        """Return the model. A fine-tuned one lies on the way from its start to the network (Wortsman and others, 2022).

        That keeps most of what it has learned, and more of what the start did on pages unlike the training pages.
        """
        if not self.start:
            return super().finished(network)
        grow(between := copy.deepcopy(network), self.start.network.state_dict())
        for own, learned in zip(between.state_dict().values(), network.state_dict().values(), strict=True):
            if own.is_floating_point():
                own.lerp_(learned, LEARNED_SHARE)
        return super().finished(between)

    def validate(self, model: Model, device: torch.device) -> Figures:
        """Return its score. A fine-tuned model keeps its start's calibration, since it is held to like activations."""
        figures = super().validate(model, device)
        if self.start:
            model.calibration = self.start.calibration
        return figures

    def _planes(self, patch: Patch) -> list[Floats]:
        """Return the student's input, the teachers', the ink that is added to theirs, and the weights."""
        beneath, seen = patch.beneath or patch, self._input(patch)
        shown = self._input(beneath) if patch.beneath else seen
        by_labels = coloured(shown.hue(EVERYTHING)) if "hue" in self.input else np.zeros_like(patch.ink, bool)
        added = np.maximum(patch.added, by_labels & shrunk(beneath.ink > 0.5, 3))  # The teachers say where strokes end.
        weights = np.where(by_labels | (added > 0), np.minimum(patch.weights, 1), 1)
        if np.any(patch.added):
            weights *= np.maximum(BENEATH_WEIGHT, ADDED_WEIGHT * patch.added)
        inputs = seen[INNER]
        return [inputs, shown[INNER] if patch.beneath else inputs, added[INNER], weights[INNER]]

    def loss(self, predict: Predict, inputs: Tensor, *targets: Tensor) -> Tensor:
        shown, added, weights = targets
        taught = torch.stack([_activations(teacher, shown.permute(0, 3, 1, 2)) for teacher in self.teachers])
        return cross_entropy(predict(inputs)[:, 0], taught.mean(dim=0).maximum(added), weights)


@torch.no_grad()
def _activations(teacher: Network, inputs: Tensor) -> Tensor:
    precision = training_precision(teacher, inputs.device)
    teacher.to(inputs.device, precision, memory_format=torch.channels_last)  # type: ignore[call-overload]
    own = inputs[:, : teacher.channels].to(precision, memory_format=torch.channels_last)
    return teacher(own)[:, 0].float().sigmoid()
