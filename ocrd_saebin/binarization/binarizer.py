"""The `Binarizer`: normalise, tile, run the network, threshold."""

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache

import cv2
import numpy as np
from PIL import Image

from ..errors import InputError, check_choice
from ..imaging.pixels import Floats, Mask, Pixels, is_bitonal, plausible_dpi, resize, stated_dpi, to_grey, to_pixels
from ..imaging.polarity import POLARITIES, needs_inverting
from ..networks.inputs import PageInput
from ..networks.modelfile import Model, open_model
from ..networks.papers.specialists import COMBINATIONS, Specialists
from ..networks.runner import Runner
from ..runtime.devices import select_device
from ..runtime.threads import torch_threads, usable_cores
from .scale import at_working_scale
from .tiling import Tile, plan_tiles

# A page's activations are held as one byte a pixel: the logit in sixteenths, with 128 the first level above zero.
ACTIVATIONS = (1 / (1 + np.exp((127.5 - np.arange(256)) / 16))).astype(np.float32)
SURE_LEVEL = 160
LONE_DOUBT = 3


@dataclass(frozen=True)
class Binarization:
    ink: Mask  # true on ink
    confidence: float  # the binarizer's estimate of its own F-measure, from 0 to 1


class Binarizer:
    """Separates ink from paper.

    Images are PIL images or arrays of height × width, with channels in the order RGB(A), of any depth.
    `dpi` overrides the resolution in a PIL image's metadata.

    model: the name of an installed model, or a path.
    threshold: the activation, from 0 to 1, above which a pixel is ink.
    polarity: `auto`, `dark-on-light` or `light-on-dark`.
    combination: how a model of specialists joins them, `weighted` or `class-based`.
    device: `auto`, `cpu`, `cuda`, `cuda:N` or `mps`.
    threads: how many cores to use; 0 for all that the process may use.
    """

    def __init__(
        self,
        model: str | os.PathLike[str] | Model = "default",
        *,
        threshold: float = 0.5,
        polarity: str = "auto",
        combination: str = "weighted",
        device: str = "auto",
        threads: int = 0,
    ) -> None:
        if not 0 < threshold < 1:
            raise InputError(f"threshold must lie between 0 and 1, not {threshold}")
        check_choice("polarity", polarity, POLARITIES)
        check_choice("combination", combination, COMBINATIONS)
        self._first_ink_level = int(np.clip(np.searchsorted(ACTIVATIONS, threshold, side="right"), 1, 255))
        self._polarity = polarity
        with torch_threads(1):
            loaded = open_model(model, "binarize")
            self._runner = Runner(loaded.network, select_device(device))
        if isinstance(self._runner.network, Specialists):
            self._runner.network.combination = combination
        self._calibration = loaded.calibration
        self._threads = (threads if threads > 0 else usable_cores()) if self._runner.device.type == "cpu" else 1

    @property
    def reads_colour(self) -> bool:
        """False if the model sees only grey, so that decoding colour for it is wasted."""
        return "rgb" in self._runner.network.input

    def binarize(self, image: Image.Image | np.ndarray, dpi: float | None = None) -> Mask:
        """A boolean array of the image's height and width, true on ink."""
        return self._levels(image, dpi) >= self._first_ink_level

    def activations(self, image: Image.Image | np.ndarray, dpi: float | None = None) -> Floats:
        """The network's belief that each pixel is ink, from 0 to 1."""
        return cv2.LUT(self._levels(image, dpi), ACTIVATIONS)

    def run(self, image: Image.Image | np.ndarray, dpi: float | None = None) -> Binarization:
        """The ink together with the confidence in it."""
        levels = self._levels(image, dpi)
        confidence = _expected_f_measure(levels, self._first_ink_level) ** self._calibration
        return Binarization(levels >= self._first_ink_level, confidence)

    def _levels(self, image: Image.Image | np.ndarray, dpi: float | None) -> Pixels:
        pixels = to_pixels(image, self.reads_colour)
        grey = to_grey(pixels)
        inverted = needs_inverting(grey, self._polarity)
        if is_bitonal(grey):
            return grey if inverted else ~grey
        if grey.min() == grey.max():
            return np.zeros_like(grey)
        pixels = ~pixels if inverted else pixels
        pixels = at_working_scale(pixels, plausible_dpi(dpi) or stated_dpi(image))
        return resize(self._infer(pixels), *grey.shape)

    def _infer(self, pixels: Pixels) -> Pixels:
        runner, network = self._runner, self._runner.network
        page = PageInput(network.input, pixels)
        levels = np.zeros(pixels.shape[:2], np.uint8)

        def run(batch: Sequence[Tile]) -> None:
            for tile, logits in zip(batch, runner([page[tile.seen] for tile in batch]), strict=True):
                levels[tile.kept] = np.clip(logits[0][tile.inner] * 16 + 128, 0, 255)

        tiles = plan_tiles(pixels.shape, network.tile, network.margin, network.multiple)
        batches = [tiles[start : start + runner.batch_size] for start in range(0, len(tiles), runner.batch_size)]
        # A core to each tile beats all cores on one tile, and the result does not depend on their number.
        with torch_threads(1):
            list(_workers(self._threads, os.getpid()).map(run, batches))
        return levels


@cache
def _workers(count: int, process: int) -> ThreadPoolExecutor:
    """The same threads for all pages, since each keeps the memory of its last tile. A forked process needs its own."""
    return ThreadPoolExecutor(count)


def _expected_f_measure(levels: Pixels, first_ink_level: int) -> float:
    """The F-measure that the result would have if each activation were the true chance of ink.

    The network judges the edge of a sure stroke well, and underrates its errors away from one, so those weigh more.
    """
    sample = np.ascontiguousarray(levels[::3, ::3])
    at_stroke = cv2.dilate(sample, np.ones((3, 3), np.uint8)) >= SURE_LEVEL
    counts, edges = np.bincount(sample.ravel(), minlength=256), np.bincount(sample[at_stroke], minlength=256)
    chances = np.where(ACTIVATIONS < 0.01, 0, ACTIVATIONS)  # or the sheer amount of clean paper would count
    is_ink = np.arange(256) >= first_ink_level
    hits = counts @ (chances * is_ink)
    errors = (edges + LONE_DOUBT * (counts - edges)) @ np.where(is_ink, 1 - chances, chances)
    return float((2 * hits + 10) / (2 * hits + errors + 10))  # smoothed, so that a blank page is certain
