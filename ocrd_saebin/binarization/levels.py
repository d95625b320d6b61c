"""A page's activations, held as one byte a pixel: the logit in sixteenths, with 128 the first level above zero."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache

import numpy as np
import torch

from ..imaging.pixels import Pixels
from ..networks.inputs import PageInput, Window
from ..networks.kernels import runs_in_bytes
from ..networks.modelfile import Model
from ..networks.quantized.compact import LOGIT_SCALE, LOGIT_ZERO, ByteInput, QuantizedCompact
from ..networks.runner import Runner
from ..runtime.room import cores_for_page
from ..runtime.threads import torch_threads
from .tiling import Tile, plan_tiles

ACTIVATIONS = (1 / (1 + np.exp((LOGIT_ZERO - 0.5 - np.arange(256)) * LOGIT_SCALE))).astype(np.float32)


class TiledNetwork:
    """Runs a binarizer's network over a page of any size, in 8 bits where the model and the CPU allow it."""

    def __init__(self, model: Model, device: torch.device, threads: int) -> None:
        self.runner = Runner(model.network, device)
        self.network = self.runner.network
        scales = model.quantization
        self.quantized = QuantizedCompact(model.network, scales) if scales and runs_in_bytes(device) else None
        self.threads = threads if device.type == "cpu" else 1

    def __call__(self, pixels: Pixels) -> Pixels:
        network, size = self.network, self.runner.batch_size
        levels_of = self._on(PageInput(network.input, pixels))
        levels = np.zeros(pixels.shape[:2], np.uint8)

        def run(batch: Sequence[Tile]) -> None:
            for tile, found in zip(batch, levels_of([tile.seen for tile in batch]), strict=True):
                levels[tile.kept] = found[tile.inner]

        tiles = plan_tiles(pixels.shape, network.tile, network.margin, network.multiple)
        batches = [tiles[start : start + size] for start in range(0, len(tiles), size)]
        # A core to each tile beats all cores on one tile, and the result does not depend on their number.
        with torch_threads(1):
            cores = cores_for_page(self.threads)
            list((_workers(cores, os.getpid()).map if cores > 1 else map)(run, batches))
        return levels

    def _on(self, page: PageInput) -> Callable[[Sequence[Window]], list[np.ndarray]]:
        """A function from windows of this page to their levels."""
        if quantized := self.quantized:
            in_bytes = ByteInput(page)
            return lambda windows: [quantized(in_bytes[window]) for window in windows]
        return lambda windows: [
            np.clip(logits[0] / LOGIT_SCALE + LOGIT_ZERO, 0, 255) for logits in self.runner([page[w] for w in windows])
        ]


@lru_cache(maxsize=1)
def _workers(count: int, process: int) -> ThreadPoolExecutor:
    """The same threads for all pages, since each keeps the memory of its last tile. A forked process needs its own.

    A new thread takes torch's thread count only when it first asks for it. The 8-bit kernels never ask, and would
    each start a thread on every core.
    """
    return ThreadPoolExecutor(count, initializer=torch.get_num_threads)
