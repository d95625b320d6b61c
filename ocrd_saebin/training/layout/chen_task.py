"""Training Chen's segmenter: the auto-encoders level by level without labels, then the SVM."""

import math
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from ...errors import InputError
from ...formats.groundtruth import read_labels
from ...imaging.classmaps import at_working_size, resize_labels
from ...imaging.decoding import read_image
from ...imaging.encoding import encode_png
from ...imaging.pixels import Pixels, reduced, to_rgb
from ...layout import CLASSES, Label
from ...networks.base import Network, Recipe
from ...networks.inputs import whole_page
from ...networks.modelfile import Model, load_model
from ...networks.papers.chen_cae_svm import ChenCaeSvm
from ...runtime.files import write_atomically
from ..ink.crops import random_square
from ..split import Split
from ..task import Predict
from .validation import SegmenterTask

PATCHES = 500_000  # The top level learns from this many patches. The lower levels see more, since theirs overlap.
BLOCK = 16  # Patches are drawn in squares with this many along each side, which one convolution encodes together.


class ChenTask(SegmenterTask):
    """Each level learns to reconstruct the one below, and passes no gradient down to it.

    The SVM has no gradient steps: it is fitted to the features whenever the loop asks for a finished model.
    """

    def __init__(self, network: ChenCaeSvm, recipe: Recipe, split: Split) -> None:
        self.network, self.recipe, self.split = network, recipe, split
        self.steps = math.ceil(PATCHES / (recipe.batch_size * BLOCK**2))
        self.inputs, self.labels = [], []
        for part in split.training:
            pixels = to_rgb(at_working_size(read_image(part.page.image, colour=True)))
            labels = part.cut(read_labels(part.page.truth, pixels.shape, annotations=Label.TEXT))
            shape = network.input_shape(*labels.shape)
            self.inputs.append(whole_page(network.input, reduced(part.cut(pixels), shape)))
            labels[labels == Label.UNFRAMED] = Label.BACKGROUND
            self.labels.append(resize_labels(labels, shape))

    def batch(self, rng: np.random.Generator) -> list[np.ndarray]:
        side, drawn = BLOCK + 2 * self.network.reaches[-1], rng.integers(len(self.inputs), size=self.recipe.batch_size)
        return [np.stack([random_square(rng, self.inputs[index], side) for index in drawn])]

    def loss(self, predict: Predict, inputs: Tensor, *targets: Tensor) -> Tensor:
        total, below = inputs.new_zeros(()), inputs - 0.5
        for encoder, decoder in zip(self.network.levels, self.network.decoders, strict=True):
            code = functional.softsign(encoder(below))
            patches = functional.unfold(below, encoder.kernel_size, encoder.dilation).transpose(1, 2)
            total = total + functional.mse_loss(functional.softsign(decoder(code.flatten(2).transpose(1, 2))), patches)
            below = code.detach()
        return total

    @torch.no_grad()
    def finished(self, network: Network) -> Model:
        self._fit_svm(self.network.mean.device)
        return Model(network)

    def _fit_svm(self, device: torch.device) -> None:
        """Fit a linear SVM, one class against the rest, on the Nyström approximation of an RBF kernel."""
        from sklearn.svm import LinearSVC

        network, rng = self.network, np.random.default_rng(0)
        features, labels = self._sample(rng, device)
        network.mean.copy_(features.mean(dim=0))
        network.scale.copy_(1 / (features.std(dim=0) + 1e-4) / features.shape[1] ** 0.5)  # Gamma is 1 / features.
        whitening = torch.eye(network.svm.in_features, device=device)
        if count := len(network.landmarks):
            chosen = features[rng.choice(len(features), count, replace=len(features) < count)]
            network.landmarks.copy_((chosen - network.mean) * network.scale)
            values, vectors = torch.linalg.eigh(network.kernel(chosen).cpu().double())
            whitening = (vectors[:, values > 1e-3] / values[values > 1e-3].sqrt()).float().to(device)
        mapped = (network.kernel(features) @ whitening).cpu().numpy()
        svm = LinearSVC(dual=True, tol=0.1, random_state=0).fit(mapped, labels)
        weights, biases = svm.coef_, svm.intercept_
        if len(svm.classes_) == 2:  # Two classes share one boundary.
            weights, biases = np.vstack([-weights, weights]), np.hstack([-biases, biases])
        network.svm.weight.zero_()
        network.svm.bias.fill_(-100)  # A class that the pages do not show is never chosen.
        present = svm.classes_.tolist()
        network.svm.weight[present] = torch.from_numpy(weights).float().to(device) @ whitening.T
        network.svm.bias[present] = torch.from_numpy(biases).float().to(device)

    def _sample(self, rng: np.random.Generator, device: torch.device) -> tuple[Tensor, np.ndarray]:
        """Return the features and labels of `samples` pixels of each class, or of all in a class that has fewer."""
        labels = np.concatenate([page.ravel() for page in self.labels])
        chosen = np.zeros(len(labels), bool)
        for label in range(CLASSES):
            chosen[rng.permutation(np.flatnonzero(labels == label))[: self.network.settings["samples"]]] = True
        if len(np.unique(labels[chosen])) < 2:
            raise InputError(f"{self.split.training[0].page.truth}: the ground truth shows only one class")
        by_page = np.split(chosen, np.cumsum([page.size for page in self.labels])[:-1])
        pages = (torch.from_numpy(page).permute(2, 0, 1)[None].to(device) for page in self.inputs)
        features = [self.network.features(page).flatten(0, 2)[mask] for page, mask in zip(pages, by_page, strict=True)]
        return torch.cat(features), labels[chosen]


def draw_features(model: Path, target: Path) -> None:
    """Write a picture of each feature, switched on alone and decoded to pixels, in rows of ten and by level."""
    network = load_model(model).network
    assert isinstance(network, ChenCaeSvm)
    tiles = [tile for level in range(len(network.levels)) for tile in _decoded(network, level)]
    rows = [np.hstack(tiles[start : start + 10]) for start in range(0, len(tiles), 10)]
    write_atomically(target, encode_png(np.vstack(rows)))


@torch.no_grad()
def _decoded(network: ChenCaeSvm, level: int) -> list[Pixels]:
    x = torch.eye(len(network.levels[level].weight))[..., None, None]
    covered = torch.ones(1, 1, 1, 1)
    for encoder, decoder in list(zip(network.levels, network.decoders, strict=False))[level::-1]:
        size = x.shape[-1] + encoder.dilation[0] * (encoder.kernel_size[0] - 1)
        patches = functional.softsign(decoder(x.flatten(2).transpose(1, 2))).transpose(1, 2)
        fold = torch.nn.Fold(size, encoder.kernel_size, encoder.dilation)
        counts = fold(covered.flatten(2).expand(-1, encoder.kernel_size[0] ** 2, -1))
        x, covered = fold(patches * covered.flatten(2)) / counts.clamp(min=1), (counts > 0).float()
    images = (0.5 - x).permute(0, 2, 3, 1).numpy()
    stretched = [255 * (image - image.min()) / max(np.ptp(image), 1e-6) for image in images]
    return [np.pad(resize_labels(image.astype(np.uint8), (70, 70)), ((2, 2), (2, 2), (0, 0))) for image in stretched]
