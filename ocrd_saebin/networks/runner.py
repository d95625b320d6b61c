"""Inference at speed: folded batch norm, channels last, 16-bit numbers, and on a GPU pinned transfers."""

import copy
from collections.abc import Sequence

import numpy as np
import torch
from torch import nn
from torch.nn.utils.fusion import fuse_conv_bn_eval

from ..imaging.pixels import Floats
from ..runtime.devices import exclusive_use, fast_precision
from .base import Network

GPU_BATCH = 8  # tiles; halved when memory runs out
CPU_BATCH_PIXELS = 256**2  # only small tiles gain from batches there


def folded(network: Network) -> Network:
    """A copy for inference, with each batch norm merged into the convolution before it."""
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
    """A private copy of a network on a device, which turns input arrays into logits."""

    def __init__(self, network: Network, device: torch.device) -> None:
        self.device = device
        self.dtype = fast_precision(device) if network.half_precision else torch.float32
        self.batch_size = max(1, CPU_BATCH_PIXELS // network.tile**2) if device.type == "cpu" else GPU_BATCH
        self.network = folded(network)
        with exclusive_use(device):
            self.network.to(device, self.dtype, memory_format=torch.channels_last)  # type: ignore[call-overload]

    def __call__(self, inputs: Sequence[Floats]) -> list[Floats]:
        """The logits, classes × height × width, for each of some inputs of one shape, height × width × channels."""
        results: list[Floats] = []
        while batch := inputs[len(results) : len(results) + self.batch_size]:
            try:
                results.extend(self._forward(batch))
            except RuntimeError as error:  # CUDA has a subclass for this, MPS only the words
                if "out of memory" not in str(error) or len(batch) == 1:
                    raise
                self.batch_size = len(batch) // 2
        return results

    def _forward(self, batch: Sequence[Floats]) -> Floats:
        with exclusive_use(self.device), torch.inference_mode():
            stacked = np.stack(batch) if len(batch) > 1 else batch[0][None]
            logits = self.network(self.place(torch.from_numpy(stacked).permute(0, 3, 1, 2)))
            return logits.cpu().float().numpy()

    def place(self, batch: torch.Tensor) -> torch.Tensor:
        """The batch on the device, in the network's precision."""
        batch = batch.to(self.dtype)
        pinned = self.device.type == "cuda"
        return (batch.pin_memory() if pinned else batch).to(self.device, non_blocking=pinned)
