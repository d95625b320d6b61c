"""The `Binarizer`, which settles a page's polarity and scale, runs the network, and applies the threshold."""

import os
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np

from ..errors import InputError, check_choice
from ..imaging.decoding import ImageLike, as_scan
from ..imaging.encoding import encode_bitonal
from ..imaging.pixels import Floats, Mask, Pixels, is_bitonal, plausible_dpi, quick_grey, resize
from ..imaging.polarity import POLARITIES, judge_polarity
from ..networks.modelfile import Model, open_model
from ..networks.papers.specialists import COMBINATIONS, Specialists
from ..networks.quantized.compact import LOGIT_ZERO
from ..runtime.devices import select_device
from ..runtime.files import write_atomically
from ..runtime.threads import torch_threads, usable_cores
from .confidence import after_erasing, expected_f_measure
from .erased import erased_words
from .fill import with_bed_over_fill
from .levels import ACTIVATIONS, TiledNetwork
from .panels import find_panels
from .photographs import dark_parts
from .scale import at_working_scale


@dataclass(frozen=True)
class Binarization:
    ink: Mask  # It is true on ink.
    confidence: float  # An estimate of the F-measure, from 0 to 1. It is lowered where writing may be lost.
    dpi: float | None = None  # The scan's resolution, if it is known.

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a 1-bit image with black ink: a PNG file, or Group 4 for the suffixes .tif and .tiff."""
        write_atomically(Path(path), encode_bitonal(self.ink, Path(path).suffix, self.dpi))


@dataclass(frozen=True)
class _Prediction:
    levels: Pixels
    grey: Pixels  # The page, dark on light.
    certainty: float  # How certain the polarity is.
    dpi: float | None


class Binarizer:
    """Separates ink from paper.

    Images are paths, PIL images, or arrays of height × width with channels in the order RGB(A), of any depth.
    `dpi` overrides the resolution in an image's metadata.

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
            self._tiled = TiledNetwork(loaded, select_device(device), threads if threads > 0 else usable_cores())
        if isinstance(self._tiled.network, Specialists):
            self._tiled.network.combination = combination
        self._calibration = loaded.calibration

    @property
    def reads_colour(self) -> bool:
        """Return whether the model reads colour. If it does not, decoding colour for it is wasted."""
        return self._tiled.network.reads_colour

    def binarize(self, image: ImageLike, dpi: float | None = None) -> Mask:
        """Return a boolean array of the image's height and width, which is true on ink."""
        return self._predict(image, dpi).levels >= self._first_ink_level

    def activations(self, image: ImageLike, dpi: float | None = None) -> Floats:
        """Return the network's probability that each pixel is ink, from 0 to 1."""
        return cv2.LUT(self._predict(image, dpi).levels, ACTIVATIONS)

    def run(self, image: ImageLike, dpi: float | None = None) -> Binarization:
        """Return the ink together with the confidence in it."""
        page = self._predict(image, dpi)
        ink = page.levels >= self._first_ink_level
        confidence = page.certainty * expected_f_measure(page.levels, self._first_ink_level) ** self._calibration
        confidence *= after_erasing(len(erased_words(page.grey, ink, sharp_only=True)))
        return Binarization(ink, confidence, page.dpi)

    def _predict(self, image: ImageLike, dpi: float | None) -> _Prediction:
        scan = as_scan(image, self.reads_colour)
        pixels, grey, stated = scan.pixels, quick_grey(scan.pixels), dpi or scan.stated_dpi
        dpi = plausible_dpi(dpi) or scan.dpi
        if (polarity := judge_polarity(grey, self._polarity)).inverted:
            grey = quick_grey(pixels := ~pixels)
        return _Prediction(self._levels(pixels, grey, dpi), grey, polarity.certainty, stated)

    def _levels(self, pixels: Pixels, grey: Pixels, dpi: float | None) -> Pixels:
        """Return the activations of a page that is dark on light, as the bytes of `levels.py`."""
        if is_bitonal(grey):
            return ~grey
        if grey.min() == grey.max():
            return np.zeros_like(grey)
        resampled = pixels if "rgb" in self._tiled.network.input else grey  # The hue is resampled by itself, coarsely.
        levels = self._tiled(working := at_working_scale(with_bed_over_fill(resampled), dpi), pixels)
        for box, dark in dark_parts(quick_grey(working), levels >= LOGIT_ZERO):
            levels[box][dark] = 255
        levels = resize(levels, *grey.shape)
        for box, panel, ground in find_panels(grey):
            levels[box][panel] = ground[panel] * np.uint8(255)
        return levels
