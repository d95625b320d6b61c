"""A binarizer for each collection, and a classifier that picks or weighs them for each patch (Garrido-Munoz)."""

from collections.abc import Mapping
from typing import Any

import torch
from torch import Tensor, nn

from ..base import Network, Recipe, Setting
from .binarizers import BINARIZERS

COMBINATIONS = ("weighted", "class-based")
PATCH = 256
INPUT_MEAN, INPUT_GAIN = 0.35, 4  # These bring a patch to about zero mean and unit variance.


class DomainClassifier(Network):
    """Gives logits of N × domains × 1 × 1 for the patch in the middle of an RGB input."""

    name = "domain-classifier"
    task = "classify"
    SETTINGS = {"domains": Setting(2, range(2, 33))}
    recipe = Recipe(8, 2e-4)
    input = "rgb"

    def build(self) -> None:
        self.layers = nn.Sequential()
        for inputs, filters in ((3, 32), (32, 64), (64, 64)):
            self.layers.extend([nn.Conv2d(inputs, filters, 5), nn.MaxPool2d(2), nn.ReLU(), nn.Dropout(0.2)])
        side = (((PATCH - 4) // 2 - 4) // 2 - 4) // 2
        self.layers.extend([nn.Flatten(), nn.Linear(64 * side**2, 64), nn.ReLU()])
        self.layers.append(nn.Linear(64, self.settings["domains"]))

    def forward(self, x: Tensor) -> Tensor:
        scaled = (INPUT_GAIN * (self.patch(x) - INPUT_MEAN)).contiguous(memory_format=torch.channels_last)
        return self.layers(scaled)[..., None, None]

    def patch(self, x: Tensor) -> Tensor:
        """Return the patch in the middle. Rows and columns wrap around, so a small input is repeated."""
        rows, columns = ((torch.arange(PATCH, device=x.device) + (n - PATCH) // 2) % n for n in x.shape[-2:])
        return x if x.shape[-2:] == (PATCH, PATCH) else x[:, :, rows][..., columns]


class Specialists(Network):
    """Its settings are `domains`, `architecture`, and those of that architecture."""

    name = "specialists"
    SETTINGS = DomainClassifier.SETTINGS
    combination = "weighted"

    def __init__(self, settings: Mapping[str, Any]) -> None:
        choice = Setting("compact", tuple(BINARIZERS))
        self.member_class = BINARIZERS[choice.check("architecture", settings.get("architecture", choice.default))]
        self.SETTINGS = {**self.SETTINGS, "architecture": choice, **self.member_class.SETTINGS}  # type: ignore[misc]
        super().__init__(settings)

    @property
    def input(self) -> str:
        return self.settings["input"] + "+rgb"

    def build(self) -> None:
        own = {name: self.settings[name] for name in self.member_class.SETTINGS}
        members = [self.member_class(own) for _ in range(self.settings["domains"])]
        self.members = nn.ModuleList(members)
        self.classifier = DomainClassifier({"domains": self.settings["domains"]})
        self.multiple, self.margin = members[0].multiple, members[0].margin
        self.tile = min(PATCH + 2 * self.margin, members[0].tile)  # Each patch gets a decision of its own.

    def logits(self, x: Tensor) -> Tensor:
        votes = self.classifier(x[:, -3:])
        if self.combination == "class-based":
            chosen = votes.flatten(1).argmax(dim=1).tolist()
            return torch.cat([self.members[index](x[n : n + 1, :-3]) for n, index in enumerate(chosen)])
        activations = torch.cat([member(x[:, :-3]) for member in self.members], dim=1).float().sigmoid()
        return (activations * votes.float().softmax(dim=1)).sum(dim=1, keepdim=True).logit(1e-6)
