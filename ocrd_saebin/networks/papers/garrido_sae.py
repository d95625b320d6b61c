"""The selectional auto-encoder of Garrido-Munoz and others, which reads colour."""

from torch import Tensor, nn
from torch.nn import functional

from ..base import Network, Recipe, Setting, input_setting, start_as_paper, window_setting


def convolutions(kernel: int, inputs: int, *widths: int) -> nn.Sequential:
    layers: list[nn.Module] = []
    for width in widths:
        layers += [convolution := nn.Conv2d(inputs, width, kernel, padding=kernel // 2), nn.ReLU(inplace=True)]
        nn.init.xavier_uniform_(convolution.weight)
        inputs = width
    return nn.Sequential(*layers)


class GarridoSae(Network):
    name = "garrido-sae"
    SETTINGS = {
        "input": input_setting("rgb"),
        "window": window_setting(256),
        "filters": Setting(32, range(1, 257)),
        "kernel": Setting(3, range(1, 16, 2)),
        "last_kernel": Setting(15, range(1, 32, 2)),
    }
    recipe = Recipe(32)
    multiple = 4

    def build(self) -> None:
        n, kernel = self.settings["filters"], self.settings["kernel"]
        self.first_down = convolutions(kernel, self.channels, n, n)
        self.second_down = convolutions(kernel, n, 2 * n, 2 * n)
        self.bottom = convolutions(kernel, 2 * n, 4 * n, 4 * n)
        self.first_up = convolutions(kernel, 4 * n, 2 * n, 2 * n)
        self.second_up = convolutions(kernel, 2 * n, n, n)
        self.last = convolutions(self.settings["last_kernel"], n, n)
        self.head = nn.Conv2d(n, 1, 1)
        start_as_paper(self.head)

    def logits(self, x: Tensor) -> Tensor:
        skip = self.second_down(functional.max_pool2d(self.first_down(x), 2))
        x = self.bottom(functional.max_pool2d(skip, 2))
        x = self.first_up(functional.interpolate(x, scale_factor=2)) + skip
        return self.head(self.last(self.second_up(functional.interpolate(x, scale_factor=2))))
