"""A segmenter's networks, ready to run."""

from typing import cast

import torch

from ...imaging.pixels import Floats, Pixels, resize
from ...networks.base import PageNetwork
from ...networks.inputs import whole_page
from ...networks.kernels import runs_in_bytes
from ...networks.modelfile import Model
from ...networks.page_layout import PageLayout
from ...networks.planes import close_view
from ...networks.quantized.close import QuantizedClose
from ...networks.runner import Runner


class Networks:
    """Each gives logits as planes × rows × columns. The close view runs in 8 bits where model and CPU allow it."""

    def __init__(self, model: Model, device: torch.device) -> None:
        self._runner, scales = Runner(model.network, device), model.quantization
        self.architecture = cast(PageNetwork, self._runner.network)
        self.know_tables = isinstance(model.network, PageLayout) and model.network.knows_tables
        self.quantized = QuantizedClose(model.network, scales) if scales and runs_in_bytes(device) else None

    def overview(self, pixels: Pixels) -> Floats:
        """At a size of the network's own choice."""
        small = resize(pixels, *self.architecture.input_shape(*pixels.shape[:2]))
        return self._runner([whole_page(self.architecture.input, small)])[0]

    def close(self, grey: Pixels) -> Floats:
        return self.quantized(close_view(grey)) if self.quantized else self._runner([close_view(grey)])[0]

    def tables(self, view: Floats) -> Floats:
        return self._runner([view])[0]
