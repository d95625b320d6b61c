"""What the three selectional auto-encoders of Calvo-Zaragoza and Gallego (2019) share."""

from torch import nn

from ..base import Network, Recipe, Setting, conv_block, deconv_block, input_setting, start_as_paper, window_setting

PAPERS_DEPTH = 5


def sae_settings(window: int, filters: int) -> dict[str, Setting]:
    return {
        "input": input_setting("grey"),
        "window": window_setting(window),
        "filters": Setting(filters, range(1, 513)),
        "kernel": Setting(5, range(1, 16, 2)),
        "depth": Setting(PAPERS_DEPTH, range(1, PAPERS_DEPTH + 1)),  # The window is halved so many times.
    }


class Sae(Network):
    """Has `depth` layers down and as many up, all with the same filters and kernel."""

    recipe = Recipe(10, loss="f-measure", augmentation="flip-scale")

    def build(self) -> None:
        # It sees further than its window, so on a larger tile it would use weights that were never trained.
        self.tile = self.settings["window"]
        self.margin = 32 if self.tile >= 256 else 0
        filters, kernel, depth = (self.settings[name] for name in ("filters", "kernel", "depth"))
        self.encoder = nn.ModuleList(self.down(n, filters, kernel) for n in [self.channels] + [filters] * (depth - 1))
        self.decoder = nn.ModuleList(self.up(filters, kernel) for _ in range(depth))
        self.head = nn.Conv2d(filters, 1, kernel, padding=kernel // 2)
        for layer in self.modules():
            if isinstance(layer, nn.Conv2d | nn.ConvTranspose2d):
                nn.init.xavier_uniform_(layer.weight)
        start_as_paper(self.head)

    def down(self, inputs: int, filters: int, kernel: int) -> nn.Module:
        return conv_block(inputs, filters, kernel)

    def up(self, filters: int, kernel: int) -> nn.Module:
        return deconv_block(filters, filters, kernel)
