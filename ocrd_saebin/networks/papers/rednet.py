"""The residual encoder-decoder of Calvo-Zaragoza and Gallego (2019): strides down, deconvolutions up, skips added."""

from torch import Tensor, nn

from ..base import conv_block, deconv_block
from .sae import Sae, sae_settings


class RedNet(Sae):
    name = "rednet"
    SETTINGS = sae_settings(window=256, filters=64)

    def down(self, inputs: int, filters: int, kernel: int) -> nn.Module:
        return conv_block(inputs, filters, kernel, stride=2)

    def up(self, filters: int, kernel: int) -> nn.Module:
        return deconv_block(filters, filters, kernel, stride=2)

    def logits(self, x: Tensor) -> Tensor:
        skips = []
        for layer in self.encoder:
            skips.append(x := layer(x))
        skips.pop()
        for layer in self.decoder:
            x = layer(x) + skips.pop() if skips else layer(x)
        return self.head(x)
