"""Our binarizers: selectional auto-encoders that never convolve at full resolution."""

import torch
from torch import Tensor, nn

from .base import Network, Recipe, Setting, conv_block, input_setting, window_setting
from .hourglass import Hourglass, Residual


class Interleave(nn.Module):
    """Turns four planes into one of twice the size. With channels last, `nn.PixelShuffle(2)` takes thrice as long."""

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
    settling = 0.3  # A batch of a few windows from very different pages gives noisy statistics.
    WIDTHS = (2, 3, 6, 8, 12)  # Each level has so many halves of `filters` as its channels.
    BLOCKS = (1, 1, 1, 1)  # So many residual blocks follow each halving.

    def build(self) -> None:
        self.widths = widths = [self.settings["filters"] * halves // 2 for halves in self.WIDTHS]
        self.stem = conv_block(self.channels, widths[0], kernel=4, stride=2)
        self.body = Hourglass(widths, Residual(widths[-1]), self.BLOCKS)
        self.head = nn.Sequential(nn.Conv2d(widths[0], 4, 1), Interleave())

    def logits(self, x: Tensor) -> Tensor:
        return self.head(self.body(self.stem(x)))


class CompactDeep(Compact):
    """Has more room in the deep levels, which see whole letters and words and cost little time.

    In training, a second plane says which writing is mirrored. Without it, paleness is the easier sign to learn.
    """

    name = "compact-deep"
    SETTINGS = {**Compact.SETTINGS, "input": input_setting("darkness+hue"), "window": window_setting(256)}
    recipe = Recipe(6, 2e-3, "muon", "keeping", "everything")
    margin, tile = 96, 2048  # It sees further than a `compact`, so small tiles would be mostly overlap.
    WIDTHS = (2, 3, 6, 12, 16)
    BLOCKS = (0, 1, 2, 2)

    def build(self) -> None:
        super().build()
        self.mirrored = nn.Sequential(nn.Conv2d(self.widths[0], 4, 1), Interleave())

    def logits(self, x: Tensor) -> Tensor:
        features = self.body(self.stem(x))
        return (
            torch.cat([self.head(features), self.mirrored(features)], dim=1) if self.training else self.head(features)
        )
