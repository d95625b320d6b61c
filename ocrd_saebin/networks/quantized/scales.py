"""What one count of each channel is worth: measured after training, and stored in the model file."""

import copy
import math
from collections.abc import Iterable
from itertools import islice
from typing import Any, NamedTuple

import torch
from torch import Tensor, nn

from ...imaging.pixels import Floats
from ..base import Network
from ..compact import Compact
from ..hourglass import Residual
from ..inputs import BYTE_KINDS
from ..page_layout import PageLayout

SUM_ZERO = 96  # This byte stands for 0 where the decoder adds to a plane of the encoder.
CLIPPED = 2e-5  # This share of a channel's values may lie beyond its range.

Scales = list[list[float]]  # There is a list for each stage of each network, with a scale for each channel.
Stage = list[Any]  # A stage is a `conv_block`, and the `Residual`s that add to its result.


class Stages(NamedTuple):
    """A network as an hourglass with stages before and after it."""

    encoder: list[Stage]
    narrow: list[nn.Conv2d]  # The first stages of the decoder have a skip, and each of them has one of these.
    decoder: list[Stage]
    head: Any  # This 1×1 convolution needs no scales.

    @classmethod
    def around(cls, before: list[Stage], body: Any, after: list[Stage], head: nn.Module) -> "Stages":
        *down, deepest = (list(level) for level in body.down)
        bottom = [layer for layer in body.bottom.modules() if isinstance(layer, Residual)]
        return cls([*before, *down, deepest + bottom], list(body.narrow), [*([up] for up in body.up), *after], head)

    @property
    def widths(self) -> list[int]:
        return [stage[0][0].out_channels for stage in self.encoder + self.decoder]


def stages_of(network: Any) -> list[Stages]:
    """Return the stages of a binarizer, or those of a segmenter's networks for the overview and the close view."""
    if isinstance(network, Compact):
        return [Stages.around([[network.stem]], network.body, [], network.head[0])]
    first, second, residual, body, last, head = network.close
    close = Stages.around([[first], [second, residual]], body, [[last]], head)
    return [Stages.around([list(network.stem)], network.body, [], network.head), close]


def by_network(network: Network, scales: Scales) -> list[Scales]:
    """Return the scales in one part for each item of `stages_of`."""
    rest = iter(scales)
    return [list(islice(rest, len(stages.widths))) for stages in stages_of(network)]


def can_quantize(network: Network) -> bool:
    return isinstance(network, PageLayout) or (isinstance(network, Compact) and network.input in BYTE_KINDS)


def measure_scales(network: Network, *batches: Iterable[Floats]) -> Scales:
    """Return scales that fit the values on some batches of N × H × W × channels for each item of `stages_of`."""
    parts = zip(stages_of(copy.deepcopy(network).to("cpu").eval()), batches, strict=True)
    return [scales for part in parts for scales in _measured(*part)]


def _measured(stages: Stages, batches: Iterable[Floats]) -> Scales:
    needs: list[list[Tensor]] = [[] for _ in stages.widths]

    def hold(plane: int, values: Tensor, zero: int = 0) -> None:
        channels = values.transpose(0, 1).flatten(1)
        count = 1 + int(CLIPPED * channels.shape[1])
        needs[plane].append(channels.topk(count).values[:, -1] / (255 - zero))
        if zero:
            needs[plane].append((-channels).topk(count).values[:, -1] / zero)

    with torch.no_grad():
        for batch in batches:
            x, skips = torch.from_numpy(batch).permute(0, 3, 1, 2), []
            for plane, stage in enumerate(stages.encoder):
                hold(plane, x := nn.Sequential(*stage)(x))
                skips.append(x)
            skips.pop()
            for index, stage in enumerate(stages.decoder):
                if index < len(stages.narrow):
                    hold(plane := len(skips) - 1, x := stages.narrow[index](x), SUM_ZERO)
                    hold(plane, x := nn.functional.interpolate(x, scale_factor=2) + skips.pop(), SUM_ZERO)
                hold(len(stages.encoder) + index, x := nn.Sequential(*stage)(x))
    return [torch.stack(seen).amax(dim=0).clamp(min=1e-5).tolist() for seen in needs]


def checked_scales(network: Network, scales: Any) -> Scales:
    """Return the scales from a model file, or raise an error if they do not fit its network."""
    widths = [width for stages in stages_of(network) for width in stages.widths] if can_quantize(network) else None
    if [len(plane) for plane in scales] != widths:
        raise ValueError("its quantization scales do not fit its settings")
    if not all(0 < scale < math.inf for plane in scales for scale in plane):
        raise ValueError("its quantization scales are damaged")
    return scales
