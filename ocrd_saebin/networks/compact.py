"""The default binarizer: a selectional auto-encoder that never convolves at full resolution."""

import torch
from torch import Tensor, nn

from .base import Network, Recipe, Setting, conv_block, input_setting, window_setting
from .hourglass import Hourglass, Residual


class Interleave(nn.Module):
    """Four planes become one of twice the size: `nn.PixelShuffle(2)`, three times as fast with channels last."""

    def forward(self, x: Tensor) -> Tensor:
        count, _, height, width = x.shape
        rows = torch.stack(x.permute(0, 2, 3, 1).chunk(2, dim=3), dim=2)
        return rows.reshape(count, 1, 2 * height, 2 * width)


class Compact(Network):
    name = "compact"
    SETTINGS = {
        "input": input_setting("darkness"),
        "window": window_setting(160),
        "filters": Setting(16, range(8, 65, 8)),
    }
    recipe = Recipe(12, 4e-3, "muon", "keeping", "everything")
    margin = 64
    tile = 1408
    settling = 0.3  # a few windows of very different pages give noisy statistics

    def build(self) -> None:
        self.widths = widths = [self.settings["filters"] * halves // 2 for halves in (2, 3, 6, 8, 12)]
        self.stem = conv_block(self.channels, widths[0], kernel=4, stride=2)
        self.body = Hourglass(widths, Residual(widths[-1]))
        self.head = nn.Sequential(nn.Conv2d(widths[0], 4, 1), Interleave())

    def logits(self, x: Tensor) -> Tensor:
        return self.head(self.body(self.stem(x)))
