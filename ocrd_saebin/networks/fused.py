"""Convolutions as CUDA likes them: in one kernel with their bias and ReLU, and with channels that suit tensor cores."""

import torch
from torch import Tensor, nn

CHANNEL_STEP = 8  # Tensor cores take channels in steps of so many. Without them, the first layer is the slowest.


class FusedConvolution(nn.Conv2d):
    """A convolution and its ReLU. Idle input channels fill it up to a `CHANNEL_STEP`."""

    def __init__(self, layer: nn.Conv2d) -> None:
        self.idle = -layer.in_channels % CHANNEL_STEP
        geometry = {name: getattr(layer, name) for name in ("kernel_size", "stride", "padding", "dilation")}
        super().__init__(layer.in_channels + self.idle, layer.out_channels, **geometry, device="meta")
        self.load_state_dict({"weight": self._filled(layer.weight), "bias": layer.bias}, assign=True)

    def forward(self, x: Tensor) -> Tensor:
        if not x.is_cuda:
            return super().forward(self._filled(x)).relu_()
        geometry: tuple = self.stride, self.padding, self.dilation, self.groups
        return torch.cudnn_convolution_relu(self._filled(x), self.weight, self.bias, *geometry)

    def _filled(self, x: Tensor) -> Tensor:
        return nn.functional.pad(x.permute(0, 2, 3, 1), (0, self.idle)).permute(0, 3, 1, 2) if self.idle else x


def fuse(network: nn.Module) -> None:
    """Replace each block of a convolution, a folded batch norm and a ReLU."""
    for block in [module for module in network.modules() if isinstance(module, nn.Sequential)]:
        if [type(layer) for layer in block] == [nn.Conv2d, nn.Identity, nn.ReLU]:
            block[0] = FusedConvolution(block[0]).requires_grad_(False)  # type: ignore[arg-type]
            del block[1:]
