"""The stacked what-where auto-encoder of Calvo-Zaragoza and Gallego (2019): values return to where they were pooled."""

from torch import Tensor
from torch.nn import functional

from .sae import Sae, sae_settings


class Swwae(Sae):
    name = "swwae"
    SETTINGS = sae_settings(window=256, filters=64)

    def logits(self, x: Tensor) -> Tensor:
        places = []
        for layer in self.encoder:
            x, where = functional.max_pool2d(layer(x), 2, return_indices=True)
            places.append(where)
        for layer in self.decoder:
            x = functional.max_unpool2d(layer(x), places.pop(), (2, 2))
        return self.head(x)
