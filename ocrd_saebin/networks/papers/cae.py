"""The plain convolutional auto-encoder of Calvo-Zaragoza and Gallego (2019): pooling down, up-sampling back."""

from torch import Tensor, nn
from torch.nn import functional

from ..base import conv_block
from .sae import Sae, sae_settings


class Cae(Sae):
    name = "cae"
    SETTINGS = sae_settings(window=384, filters=96)

    def up(self, filters: int, kernel: int) -> nn.Module:
        return conv_block(filters, filters, kernel)

    def logits(self, x: Tensor) -> Tensor:
        for layer in self.encoder:
            x = functional.max_pool2d(layer(x), 2)
        for layer in self.decoder:
            x = functional.interpolate(layer(x), scale_factor=2)
        return self.head(x)
