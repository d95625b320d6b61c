"""A convolutional auto-encoder that sees the whole page, trained end to end."""

from torch import Tensor, nn

from ..layout import CLASSES
from .base import PageNetwork, Recipe, Setting, conv_block
from .hourglass import Hourglass, Residual


class PageCae(PageNetwork):
    name = "page-cae"
    SETTINGS = {
        "side": Setting(640, range(128, 2049, 64)),  # of a square with as many pixels as the page is scaled to
        "filters": Setting(8, range(2, 33)),
    }
    recipe = Recipe(4, 3e-3, "muon", "cross-entropy+iou", "pages")
    multiple = 64
    stride = 4
    input = "overview"
    BLOCKS = (1, 1, 1, 1)  # residual blocks after each halving

    def input_shape(self, height: int, width: int) -> tuple[int, int]:
        stretch = min(max(height / width, 1 / 16), 16) ** 0.5
        blocks = self.settings["side"] / self.multiple
        return max(1, round(blocks * stretch)) * self.multiple, max(1, round(blocks / stretch)) * self.multiple

    def build(self) -> None:
        widths = [self.settings["filters"] * factor for factor in (3, 5, 8, 10, 12)]
        self.stem = nn.Sequential(conv_block(self.channels, widths[0], kernel=6, stride=4), Residual(widths[0]))
        wide_view = nn.Sequential(Residual(widths[-1], 2), Residual(widths[-1], 3), nn.Dropout2d(0.1))
        self.body = Hourglass(widths, wide_view, self.BLOCKS)
        self.head = nn.Conv2d(widths[0], CLASSES + 1, 1)

    def logits(self, x: Tensor) -> Tensor:
        return self.head(self.body(self.stem(x)))
