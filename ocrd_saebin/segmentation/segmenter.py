"""The `Segmenter`: a pixel classifier, then shapes."""

import os

import numpy as np
from PIL import Image

from ..errors import InputError, check_choice
from ..imaging.classmaps import at_working_size, resize_labels
from ..imaging.pixels import Pixels, plausible_dpi, stated_dpi, to_grey, to_pixels
from ..imaging.polarity import POLARITIES, needs_inverting
from ..layout import CLASSES, Layout
from ..networks.modelfile import Model, open_model
from ..networks.runner import Runner
from ..runtime.devices import select_device
from ..runtime.threads import torch_threads, usable_cores
from .classes import class_probabilities
from .regions import find_darkness, find_layout

NOMINAL_SIDE = 3000  # of a page at 300 dpi, for scans that do not state their resolution


class Segmenter:
    """Finds the page frame, the text regions in reading order, and decoration.

    Images, `model`, `polarity`, `device` and `threads` are as for `Binarizer`.

    padding: room around the ink of each text region, in pixels at 300 dpi.
    """

    def __init__(
        self,
        model: str | os.PathLike[str] | Model = "default",
        *,
        padding: int = 4,
        polarity: str = "auto",
        device: str = "auto",
        threads: int = 0,
    ) -> None:
        if not 0 <= padding <= 200:
            raise InputError(f"padding must lie between 0 and 200, not {padding}")
        check_choice("polarity", polarity, POLARITIES)
        self._padding, self._polarity = padding, polarity
        self._threads = threads if threads > 0 else usable_cores()
        with torch_threads(1):
            self._runner = Runner(open_model(model, "segment").network, select_device(device))

    def segment(self, image: Image.Image | np.ndarray, dpi: float | None = None, *, cropped: bool = False) -> Layout:
        """Shapes in the image's pixels. An image that is `cropped` to the page already gets no `border`."""
        pixels = to_pixels(image, colour=True)
        height, width = pixels.shape[:2]
        grey, chances = self._look(pixels)
        dpi = plausible_dpi(dpi) or stated_dpi(image) or 300 * max(height, width) / NOMINAL_SIDE
        return find_layout(chances, find_darkness(grey), (width, height), self._padding * dpi / 300, cropped)

    def classify(self, image: Image.Image | np.ndarray) -> Pixels:
        """The pixel classifier's own `Label` for each pixel, before any shapes are fitted."""
        pixels = to_pixels(image, colour=True)
        return resize_labels(self._look(pixels)[1][..., :CLASSES].argmax(axis=2).astype(np.uint8), pixels.shape)

    def _look(self, pixels: Pixels) -> tuple[Pixels, np.ndarray]:
        """The grey page and its class probabilities, both at the working size."""
        small = at_working_size(pixels)
        if needs_inverting(to_grey(small), self._polarity):
            small = ~small
        with torch_threads(self._threads):
            return to_grey(small), class_probabilities(self._runner, small)
