"""The fully convolutional network of Prodan and Boiangiu (2023), with four branches from full to one eighth size."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..base import Network, Recipe, Setting, conv_block, deconv_block, input_setting, start_as_paper, window_setting

BRANCHES = 4


class BranchingFcn(Network):
    name = "branching-fcn"
    SETTINGS = {
        "input": input_setting("grey"),
        "window": window_setting(128),
        "filters": Setting(32, range(1, 257)),
        "kernel": Setting(3, range(1, 16, 2)),
    }
    recipe = Recipe(32, 0.1, "sgd")
    multiple = 8
    margin = 48

    def build(self) -> None:
        n, kernel = self.settings["filters"], self.settings["kernel"]
        widths = [n << branch for branch in range(BRANCHES)]
        self.branches = nn.ModuleList(
            nn.Sequential(conv_block(inputs, width, kernel), conv_block(width, width, kernel))
            for inputs, width in zip([self.channels, *widths], widths, strict=False)
        )
        self.returns = nn.ModuleList([nn.Identity()]).extend(
            nn.Sequential(conv_block(width, n, kernel), deconv_block(n, n, kernel, width // n)) for width in widths[1:]
        )
        self.merge = conv_block(BRANCHES * n, n, kernel)
        self.head = nn.Conv2d(n, 1, 1)
        start_as_paper(self.head)

    def logits(self, x: Tensor) -> Tensor:
        results: list[Tensor] = []
        for branch, back in zip(self.branches, self.returns, strict=True):
            x = branch(functional.max_pool2d(x, 2) if results else x)
            results.append(back(x))
        return self.head(self.merge(torch.cat(results, dim=1)))
