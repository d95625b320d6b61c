"""A segmenter's networks, ready to run."""

from typing import cast

import numpy as np
import torch

from ...imaging.pixels import Floats, Pixels, reduced
from ...networks.base import PageNetwork
from ...networks.inputs import overview_channels, whole_page
from ...networks.kernels import runs_in_bytes
from ...networks.modelfile import Model
from ...networks.planes import close_channels, close_view
from ...networks.quantized.views import quantized_views
from ...networks.runner import Runner
from .maps import Maps

MOST_PASSES = 8  # No page takes more passes of the networks than these, of which the last is for its tables.


class Networks:
    """Each method returns logits as planes × rows × columns.

    The overview and the close view run in 8 bits where the model and the CPU allow it.
    """

    def __init__(self, model: Model, device: torch.device) -> None:
        self._runner, scales = Runner(model.network, device), model.quantization
        # The overview sets the scale. In 16 bits it would often give the close view a pixel more or less.
        self._overview = Runner(model.network, device, half_precision=False) if self._runner.on_gpu else self._runner
        self.architecture = cast(PageNetwork, self._runner.network)
        self.quantized = quantized_views(model.network, scales) if scales and runs_in_bytes(device) else None

    def overview(self, pixels: Pixels) -> Floats:
        """Return the logits for a whole page, which is first resized as the architecture asks."""
        small = reduced(pixels, self.architecture.input_shape(*pixels.shape[:2]))
        if self.quantized:
            return self.quantized.overview(overview_channels(small))
        return np.ascontiguousarray(self._overview([whole_page(self.architecture.input, small)])[0])

    def close(self, grey: Pixels) -> Floats:
        """Return the logits for a grey page that is already scaled to `LINE_HEIGHT`."""
        return self.quantized.close(close_channels(grey)) if self.quantized else self._in_floats(close_view(grey))

    def tables(self, view: Floats) -> Floats:
        """Return the logits for a `table_view`."""
        return self._in_floats(view)

    def _in_floats(self, view: Floats) -> Floats:
        (height, width), multiple, stride = view.shape[:2], self.architecture.multiple, self.architecture.stride
        if self._runner.on_gpu:  # The network would pad it likewise. This way, views of similar size share a batch.
            view = np.pad(view, [(0, -height % multiple), (0, -width % multiple), (0, 0)], mode="edge")
        logits = self._runner([view])[0][:, : -(-height // stride), : -(-width // stride)]
        return np.ascontiguousarray(logits)  # interleaved planes would be slow to look up and to sum


class Passes:
    """The passes that one page has `left` for its overview and its close views. Retries stop when none is."""

    def __init__(self, networks: Networks) -> None:
        self._networks, self.left = networks, MOST_PASSES - 1

    def overview(self, pixels: Pixels) -> Floats:
        self.left -= 1
        return self._networks.overview(pixels)

    def maps(self, grey: Pixels, overview: Floats) -> Maps:
        """Return the maps of this close view."""
        self.left -= 1
        return Maps(grey, self._networks.close(grey), overview)
