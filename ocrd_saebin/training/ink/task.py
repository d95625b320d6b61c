"""The training task of every binarizer."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import torch
from torch import Tensor

from ...errors import InputError
from ...imaging.pixels import Floats
from ...networks.base import Network, Recipe
from ...networks.inputs import PageInput
from ...networks.modelfile import Model
from ...networks.quantized.scales import can_quantize, measure_scales
from ..batches import on_all_cores
from ..split import Part, Split
from ..task import Figures, Predict, Task
from .augmentations import AUGMENTATIONS
from .crops import CONTEXT, LabelledScan, Patch
from .labelling import Labelling
from .losses import LOSSES, mirroring, pixel_weights
from .pages import across_books, painted_and_lined, read_painted
from .validation import InkValidation

WEAK_SHARE = 0.4  # Beside painted pages, this share of the windows has weak labels.
CALIBRATION_BATCH = 6  # The scales for 8 bits are measured on batches of this many windows.
CALIBRATION_BATCHES = 6  # The scales for 8 bits are measured on this many batches.
INNER = (slice(CONTEXT, -CONTEXT), slice(CONTEXT, -CONTEXT))
NO_WEAK_LABELS = "neither it nor another page has lines on a grey or colour scan"


class InkTask(Task):
    """Trains on painted pages, and on weak labels that `labelling` makes for pages with lines, which `seed` picks."""

    def __init__(
        self,
        network: Network,
        recipe: Recipe,
        split: Split,
        calibration: float = 1.0,
        labelling: Labelling | None = None,
        seed: int = 0,
    ) -> None:
        self.recipe, self.split = recipe, split
        self.input, self.window = network.input, network.settings["window"]
        self.colour = network.reads_colour
        painted, lined = painted_and_lined(split.training)
        self.painted = self._painted_scans(painted)
        labelling = labelling or Labelling()
        chosen = across_books(lined, labelling.most_pages, seed)
        labelled = on_all_cores(partial(labelling, colour=self.colour), chosen, "labelling")
        self.weak = [scan for scans in labelled for scan in scans]
        if not self.painted and not self.weak:
            raise InputError(f"{lined[0].page.truth}: {NO_WEAK_LABELS}")
        self.validation = InkValidation(split.validation, self.colour, calibration)

    def _painted_scans(self, parts: Sequence[Part]) -> list[LabelledScan]:
        distinct, read = list(dict.fromkeys(parts)), partial(_painted_scan, self.recipe, self.colour)
        scans = dict(zip(distinct, on_all_cores(read, distinct, "reading"), strict=True))
        return [scans[part] for part in parts]

    def batch(self, rng: np.random.Generator) -> list[np.ndarray]:
        return self._windows(rng, self.recipe.batch_size)

    def finished(self, network: Network) -> Model:
        """Return the model, with the scales that hold its values on training windows if it can run in 8 bits."""
        rng = np.random.default_rng(0)
        batches = (self._windows(rng, CALIBRATION_BATCH)[0] for _ in range(CALIBRATION_BATCHES))
        return Model(network, quantization=measure_scales(network, batches) if can_quantize(network) else None)

    def _windows(self, rng: np.random.Generator, count: int) -> list[np.ndarray]:
        """Return the inputs and the targets of `count` new windows."""
        augment, side = AUGMENTATIONS[self.recipe.augmentation], self.window + 2 * CONTEXT
        patches = [augment(rng, self._draw(rng), self._draw(rng), side) for _ in range(count)]
        return [np.stack(planes, dtype=np.float32) for planes in zip(*map(self._planes, patches), strict=True)]

    def _planes(self, patch: Patch) -> list[Floats]:
        """Return a window's input, and the targets that `loss` takes."""
        return [self._input(patch)[INNER], patch.ink[INNER], patch.weights[INNER], patch.mirrored[INNER]]

    def _input(self, patch: Patch) -> PageInput:
        return PageInput(self.input, patch.pixels, patch.exposure, patch.known_ink)

    def _draw(self, rng: np.random.Generator) -> LabelledScan:
        scans = self.weak if self.weak and (not self.painted or rng.random() < WEAK_SHARE) else self.painted
        return scans[rng.integers(len(scans))]

    def loss(self, predict: Predict, inputs: Tensor, *targets: Tensor) -> Tensor:
        (ink, weights, mirrored), (logits, *side_outputs) = targets, predict(inputs).unbind(dim=1)
        loss = LOSSES[self.recipe.loss](logits, ink, weights)
        return loss + sum(mirroring(plane, mirrored, ink, weights) for plane in side_outputs)

    def validate(self, model: Model, device: torch.device) -> Figures:
        return {"score": self.validation.score(model, str(device))}


def _painted_scan(recipe: Recipe, colour: bool, part: Part) -> LabelledScan:
    pixels, ink = read_painted(part, colour)
    return LabelledScan.painted(pixels, ink, pixel_weights(recipe, ink))
