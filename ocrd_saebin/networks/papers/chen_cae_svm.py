"""The segmenter of Chen and others (2015): stacked auto-encoders as convolutions, and an SVM on their features."""

from itertools import accumulate

import torch
from torch import Tensor, nn
from torch.nn import functional

from ...imaging.classmaps import WORKING_SIDE
from ...imaging.pixels import scaled
from ...layout import CLASSES
from ..base import PageNetwork, Recipe, Setting

FEATURES = (40, 30, 20)
# The 3 × 3 patches of the level below lie side by side for level 2, and overlap by 5 pixels for level 3.
SPACINGS = (5, 10)
SHARPNESS = 3  # This turns margins into logits, so that a pixel on the margin has a probability of 95 %.


class ChenCaeSvm(PageNetwork):
    name = "chen-cae-svm"
    SETTINGS = {
        "levels": Setting(3, range(1, 4)),
        "patch": Setting(5, range(3, 36, 2)),  # The first level's side. With one level, the paper tries 15 and 35.
        "downscale": Setting(4, range(1, 33)),  # A page of 1024 pixels is reduced so many times.
        "samples": Setting(10_000, range(10, 1_000_001)),  # The SVM learns from so many pixels of each class.
        "landmarks": Setting(512, range(4097)),  # So many approximate the RBF kernel. With 0, the SVM is linear.
    }
    recipe = Recipe(4, 1e-2, loss="reconstruction")
    multiple = 1
    half_precision = False  # The SVM's weights are large, and cancel out.
    input = "rgb"

    def input_shape(self, height: int, width: int) -> tuple[int, int]:
        return scaled((height, width), WORKING_SIDE / max(height, width) / self.settings["downscale"])

    def build(self) -> None:
        patch, landmarks = self.settings["patch"], self.settings["landmarks"]
        widths = FEATURES[: self.settings["levels"]]
        self.encoders = nn.ModuleList([nn.Conv2d(3, widths[0], patch)]).extend(
            nn.Conv2d(inputs, width, 3, dilation=spacing * patch // 5)
            for inputs, width, spacing in zip(widths, widths[1:], SPACINGS, strict=False)
        )
        self.decoders = nn.ModuleList(nn.Linear(len(layer.weight), layer.weight[0].numel()) for layer in self.levels)
        self.mean, self.scale = nn.Buffer(torch.zeros(sum(widths))), nn.Buffer(torch.ones(sum(widths)))
        self.landmarks = nn.Buffer(torch.zeros(landmarks, sum(widths)))
        self.svm = nn.Linear(landmarks or sum(widths), CLASSES).requires_grad_(False)

    @property
    def levels(self) -> list[nn.Conv2d]:
        return [layer for layer in self.encoders if isinstance(layer, nn.Conv2d)]

    @property
    def reaches(self) -> list[int]:
        """Return how far each level sees from the centre, which by default is 2, 7 and 17 pixels."""
        return list(accumulate(layer.dilation[0] * (layer.kernel_size[0] // 2) for layer in self.levels))

    def encode(self, x: Tensor) -> list[Tensor]:
        """Return the centred input and each level's activations, wherever its patch fits into the input."""
        maps = [x - 0.5]
        for layer in self.levels:
            maps.append(functional.softsign(layer(maps[-1])))
        return maps

    def features(self, x: Tensor) -> Tensor:
        """Return all levels' activations for the patches around each pixel, as N × H × W × features."""
        height, width = x.shape[-2:]
        maps = self.encode(functional.pad(x, [self.reaches[-1]] * 4, mode="replicate"))[1:]
        spare = [self.reaches[-1] - reach for reach in self.reaches]
        centred = [plane[..., n : n + height, n : n + width] for plane, n in zip(maps, spare, strict=True)]
        return torch.cat(centred, dim=1).permute(0, 2, 3, 1)

    def kernel(self, features: Tensor) -> Tensor:
        """Return the SVM's input: the standardised features, or their RBF kernel with the landmarks."""
        standard = (features - self.mean) * self.scale
        return (-torch.cdist(standard, self.landmarks).square()).exp() if len(self.landmarks) else standard

    def logits(self, x: Tensor) -> Tensor:
        features = self.features(x)
        margins = torch.cat([self.svm(self.kernel(part)) for part in features.flatten(0, 2).split(8192)])
        return SHARPNESS * margins.view(*features.shape[:3], CLASSES).permute(0, 3, 1, 2)
