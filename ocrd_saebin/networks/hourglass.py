"""The residual encoder and decoder that both default networks are built around."""

from collections.abc import Sequence
from itertools import pairwise

from torch import Tensor, nn
from torch.nn import functional

from .base import conv_block


class Residual(nn.Module):
    def __init__(self, width: int, dilation: int | tuple[int, int] = 1) -> None:
        super().__init__()
        self.block = conv_block(width, width, dilation=dilation)

    def forward(self, x: Tensor) -> Tensor:
        return x + self.block(x)


class Hourglass(nn.Module):
    """Halves the resolution from each width to the next, applies `bottom`, and climbs back with additive skips.

    blocks: how many residual blocks follow each halving; one by default.
    """

    def __init__(self, widths: Sequence[int], bottom: nn.Module, blocks: Sequence[int] | None = None) -> None:
        super().__init__()
        levels = list(pairwise(widths))
        self.down = nn.ModuleList(
            nn.Sequential(conv_block(a, b, stride=2), *(Residual(b) for _ in range(count)))
            for (a, b), count in zip(levels, blocks or [1] * len(levels), strict=True)
        )
        self.bottom = bottom
        self.narrow = nn.ModuleList(nn.Conv2d(b, a, 1) for a, b in reversed(levels))
        self.up = nn.ModuleList(conv_block(a, a) for a, _ in reversed(levels))

    def forward(self, x: Tensor) -> Tensor:
        skips = []
        for down in self.down:
            skips.append(x)
            x = down(x)
        x = self.bottom(x)
        for narrow, up in zip(self.narrow, self.up, strict=True):
            x = up(functional.interpolate(narrow(x), scale_factor=2).add_(skips.pop()))
        return x
