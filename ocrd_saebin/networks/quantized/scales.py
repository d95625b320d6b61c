"""What one count of each channel is worth: measured after training, and stored in the model file."""

import copy
import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import torch
from torch import Tensor, nn

from ...imaging.pixels import Floats
from ..base import Network
from ..compact import Compact
from ..page_lines import PageLines

SUM_ZERO = 96  # the byte that stands for 0 where the decoder adds to a plane of the encoder
CLIPPED = 2e-5  # the share of a channel's values that may lie beyond its range

Scales = list[list[float]]  # for each stage, and each of its channels
Stage = list[Any]  # a `conv_block`, and the `Residual`s that add to its result


class Stages(NamedTuple):
    """A network as an hourglass with stages before and after it."""

    encoder: list[Stage]
    narrow: list[nn.Conv2d]  # one for each of the first stages of the decoder, which are those with a skip
    decoder: list[Stage]

    @classmethod
    def of(cls, network: Any) -> "Stages":
        body: Any
        if isinstance(network, Compact):
            before, body, after = [[network.stem]], network.body, []
        else:
            first, second, residual, body, last, _ = network.close
            before, after = [[first], [second, residual]], [[last]]
        *down, deepest = (list(level) for level in body.down)
        bottom = list(body.bottom) if isinstance(body.bottom, nn.Sequential) else [body.bottom]
        return cls([*before, *down, deepest + bottom], list(body.narrow), [*([up] for up in body.up), *after])

    @property
    def widths(self) -> list[int]:
        return [stage[0][0].out_channels for stage in self.encoder + self.decoder]


def can_quantize(network: Network) -> bool:
    return isinstance(network, PageLines) or (isinstance(network, Compact) and network.input == "darkness")


def measure_scales(network: Network, batches: Iterable[Floats]) -> Scales:
    """The scales that hold what the network computes on these inputs, each N × H × W × channels."""
    stages = Stages.of(copy.deepcopy(network).to("cpu").eval())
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
    """The scales from a model file, if they fit its network."""
    if not can_quantize(network) or [len(plane) for plane in scales] != Stages.of(network).widths:
        raise ValueError("its quantization scales do not fit its settings")
    if not all(0 < scale < math.inf for plane in scales for scale in plane):
        raise ValueError("its quantization scales are damaged")
    return scales
