"""Running the network over a page, which gives its levels.

A level holds an activation in one byte. It is the logit in sixteenths, and 128 is the first level above zero.
"""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache

import cv2
import numpy as np
import torch
from torch import Tensor

from ..imaging.pixels import Pixels
from ..networks.compact import Compact
from ..networks.hue import HUE_SCALE
from ..networks.inputs import BYTE_KINDS, PageInput, Window
from ..networks.kernels import runs_in_bytes
from ..networks.modelfile import Model
from ..networks.owner import Forward
from ..networks.quantized.compact import LOGIT_SCALE, LOGIT_ZERO, ByteInput, QuantizedCompact
from ..networks.runner import Runner, logits_of
from ..runtime.room import cores_for_page
from ..runtime.threads import torch_threads
from .tiling import Tile, plan_tiles

GPU_TILE_STEP = 128  # On a GPU, tiles grow in steps of so many pixels. Few sizes mean shared batches and kernels.
ACTIVATIONS = (1 / (1 + np.exp((LOGIT_ZERO - 0.5 - np.arange(256)) * LOGIT_SCALE))).astype(np.float32)


class TiledNetwork:
    """Runs a binarizer's network over a page of any size, in 8 bits where the model and the CPU allow it."""

    def __init__(self, model: Model, device: torch.device, threads: int) -> None:
        self.runner = Runner(model.network, device)
        self.network = self.runner.network
        scales = model.quantization
        self.quantized = QuantizedCompact(model.network, scales) if scales and runs_in_bytes(device) else None
        self.threads = 1 if self.runner.on_gpu else threads
        # The papers' networks see beyond their margins, so another tiling would change their results.
        self._step = GPU_TILE_STEP if self.runner.on_gpu and isinstance(self.network, Compact) else 1

    def __call__(self, pixels: Pixels, colours: Pixels | None = None) -> Pixels:
        return self.levels_of(PageInput(self.network.input, pixels, colours=colours))

    def levels_of(self, page: PageInput) -> Pixels:
        network, size, levels_in = self.network, self.runner.batch_size, self._on(page)
        levels = np.zeros(page.pixels.shape[:2], np.uint8)

        def run(batch: Sequence[Tile]) -> None:
            for tile, found in zip(batch, levels_in([tile.seen for tile in batch]), strict=True):
                levels[tile.kept] = found[tile.inner]

        tiles = plan_tiles(levels.shape, network.tile, network.margin, network.multiple, self._step)
        batches = [tiles[start : start + size] for start in range(0, len(tiles), size)]
        # A core to each tile beats all cores on one tile, and the result does not depend on their number.
        with torch_threads(1):
            cores = cores_for_page(self.threads)
            list((_workers(cores, os.getpid()).map if cores > 1 else map)(run, batches))
        return levels

    def _on(self, page: PageInput) -> Callable[[Sequence[Window]], list[np.ndarray]]:
        """Return a function that gives the levels for windows of this page."""
        if quantized := self.quantized:
            in_bytes = ByteInput(page)
            return lambda windows: [quantized(in_bytes[window]) for window in windows]
        on_gpu, narrowed = self.runner.on_gpu, self.runner.narrowed
        if on_gpu and page.kind in BYTE_KINDS:
            table = narrowed(page.darkness_table())
            return lambda windows: on_gpu(_from_bytes, [[_byte_planes(page, window), table] for window in windows])
        if on_gpu:
            return lambda windows: on_gpu(_from_floats, [[narrowed(page[window])] for window in windows])
        return lambda windows: [
            np.clip(logits[0] / LOGIT_SCALE + LOGIT_ZERO, 0, 255) for logits in self.runner([page[w] for w in windows])
        ]


def _byte_planes(page: PageInput, window: Window) -> Pixels:
    """Return what a GPU gets of a tile: the grey values of each pixel and its paper, and the hue if that is read."""
    return cv2.merge([*page.grey_and_paper(window), *([page.hue(window)] if "hue" in page.kind else [])])


def _from_bytes(forward: Forward, planes: Tensor, tables: Tensor) -> Tensor:
    """Return the levels for `_byte_planes`. The channels of darkness are looked up in each tile's table."""
    tiles = torch.arange(len(planes), dtype=torch.int32, device=planes.device)[:, None, None]
    rows = 256 * (256 * tiles + planes[..., 1]) + planes[..., 0]
    darkness = torch.nn.functional.embedding(rows, tables.flatten(0, 2))
    return _from_floats(forward, torch.cat([darkness, planes[..., 2:].to(tables.dtype) * HUE_SCALE], dim=3))


def _from_floats(forward: Forward, inputs: Tensor) -> Tensor:
    return (logits_of(forward, inputs)[:, 0].float() / LOGIT_SCALE + LOGIT_ZERO).clamp(0, 255).byte()


@lru_cache(maxsize=1)
def _workers(count: int, process: int) -> ThreadPoolExecutor:
    """Return the same threads for all pages, since each keeps its last tile's memory. A fork needs its own.

    A new thread takes torch's thread count only when it first asks for it. The 8-bit kernels never ask, and would
    each start a thread on every core.
    """
    return ThreadPoolExecutor(count, initializer=torch.get_num_threads)
