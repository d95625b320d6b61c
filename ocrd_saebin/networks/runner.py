"""Inference at speed: folded batch norm, channels last, and 16-bit numbers."""

import copy
from collections.abc import Sequence

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.utils.fusion import fuse_conv_bn_eval

from ..imaging.pixels import Floats
from ..runtime.devices import exclusive_use, fast_precision, is_gpu
from ..runtime.workers import InParent
from .base import Network
from .owner import BATCH, Forward, Owner

CPU_BATCH_PIXELS = 256**2  # A batch on a CPU has at most this many pixels, since only small tiles gain from it.


def folded(network: Network) -> Network:
    """Return a copy for inference, with each batch norm merged into the convolution before it."""
    network = copy.deepcopy(network).eval()
    for block in [module for module in network.modules() if isinstance(module, nn.Sequential)]:
        for index in range(len(block) - 1):
            convolution, norm = block[index], block[index + 1]
            if isinstance(convolution, nn.Conv2d | nn.ConvTranspose2d) and isinstance(norm, nn.BatchNorm2d):
                transposed = isinstance(convolution, nn.ConvTranspose2d)
                block[index] = fuse_conv_bn_eval(convolution, norm, transposed)
                block[index + 1] = nn.Identity()
    return network.requires_grad_(False)


class Runner:
    """A private copy of a network on a device, which turns input arrays into logits.

    A worker may call it even if the device is a GPU, since the `Owner` then computes in the parent.
    """

    def __init__(self, network: Network, device: torch.device, half_precision: bool = True) -> None:
        self.dtype = fast_precision(device) if half_precision and network.half_precision else torch.float32
        self.batch_size = BATCH if is_gpu(device) else max(1, CPU_BATCH_PIXELS // network.tile**2)
        self.network = folded(network)
        with exclusive_use(device):
            self.network.to(device, self.dtype, memory_format=torch.channels_last)  # type: ignore[call-overload]
        self.on_gpu = InParent(Owner(self.network, device).compute) if is_gpu(device) else None

    def __call__(self, inputs: Sequence[Floats]) -> list[Floats]:
        """Return the logits, classes × height × width, for each input. All are the same height × width × channels."""
        if self.on_gpu:
            outputs = self.on_gpu(logits_of, [[self.narrowed(each)] for each in inputs])
            return [torch.from_numpy(logits).float().numpy() for logits in outputs]
        batches = (inputs[start : start + self.batch_size] for start in range(0, len(inputs), self.batch_size))
        return [logits for batch in batches for logits in self._on_cpu(batch)]

    def narrowed(self, array: Floats) -> np.ndarray:
        """Return the array in the precision of the network on the GPU."""
        return torch.from_numpy(array).to(self.dtype).numpy()

    def _on_cpu(self, batch: Sequence[Floats]) -> Floats:
        with torch.inference_mode():
            stacked = np.stack(batch) if len(batch) > 1 else batch[0][None]
            return logits_of(self.network, torch.from_numpy(stacked).to(self.dtype)).float().numpy()


def logits_of(forward: Forward, inputs: Tensor) -> Tensor:
    """Return the logits for inputs of N × height × width × channels."""
    return forward(inputs.permute(0, 3, 1, 2))
