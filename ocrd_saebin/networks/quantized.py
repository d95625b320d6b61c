"""The default binarizer in 8-bit integers.

Each channel has a scale of its own, which is folded into the weights on either side of it. Planes that are added
share their scales, so that adding them is adding bytes.
"""

import copy
import math
from collections.abc import Iterable, Sequence
from typing import Any

import cv2
import numpy as np
import torch
from torch import Tensor, nn

from ..imaging.pixels import Floats, Pixels
from .base import Network
from .compact import Compact
from .inputs import PageInput, Window
from .kernels import Convolution
from .runner import fold_batch_norm

INPUT_ZERO, SUM_ZERO, LOGIT_ZERO = 85, 96, 128  # the bytes that stand for 0
INPUT_SCALES = np.array([1, 3, 3], np.float32) / (255 - INPUT_ZERO)
LOGIT_SCALE = 1 / 16
ABREAST = 4  # pixels that the head takes as one; with few channels, the kernels leave most of a register idle
ROWS_AT_ONCE = 16  # looked up in the table, so that their indices stay in the cache
CLIPPED = 2e-5  # the share of a channel's values that may lie beyond its range

Scales = list[
    list[float]
]  # for each plane of the encoder and then of the decoder, what one count of a channel is worth


def can_quantize(network: Network) -> bool:
    return isinstance(network, Compact) and network.input == "darkness"


def measure_scales(network: Network, batches: Iterable[Floats]) -> Scales:
    """The scales that hold what the network computes on these inputs, each N × H × W × channels."""
    network = copy.deepcopy(network).to("cpu").eval()
    assert isinstance(network, Compact)
    body, depth = network.body, len(network.body.down)
    needs: list[list[Tensor]] = [[] for _ in range(2 * depth + 1)]

    def hold(plane: int, values: Tensor, zero: int = 0) -> None:
        channels = values.transpose(0, 1).flatten(1)
        count = 1 + int(CLIPPED * channels.shape[1])
        needs[plane].append(channels.topk(count).values[:, -1] / (255 - zero))
        if zero:
            needs[plane].append((-channels).topk(count).values[:, -1] / zero)

    with torch.no_grad():
        for batch in batches:
            planes = [network.stem(torch.from_numpy(batch).permute(0, 3, 1, 2))]
            for down in body.down:
                planes.append(down(planes[-1]))
            planes[-1] = body.bottom(planes[-1])
            for level, values in enumerate(planes):
                hold(level, values)
            x = planes.pop()
            for index, (narrow, up) in enumerate(zip(body.narrow, body.up, strict=True), 1):
                hold(depth - index, x := narrow(x), SUM_ZERO)
                hold(depth - index, x := nn.functional.interpolate(x, scale_factor=2) + planes.pop(), SUM_ZERO)
                hold(depth + index, x := up(x))
    return [torch.stack(seen).amax(dim=0).clamp(min=1e-5).tolist() for seen in needs]


def checked_scales(network: Network, scales: Any) -> Scales:
    """The scales from a model file, if they fit its network."""
    widths = network.widths if isinstance(network, Compact) and can_quantize(network) else []
    if [len(plane) for plane in scales] != [*widths, *widths[-2::-1]]:
        raise ValueError("its quantization scales do not fit its settings")
    if not all(0 < scale < math.inf for plane in scales for scale in plane):
        raise ValueError("its quantization scales are damaged")
    return scales


class QuantizedCompact:
    def __init__(self, network: Network, scales: Sequence[Sequence[float]]) -> None:
        folded: Any = copy.deepcopy(network).to("cpu").eval()
        fold_batch_norm(folded)
        folded.requires_grad_(False)
        body, depth = folded.body, len(folded.body.down)
        scale = [torch.tensor(plane) for plane in scales]
        stem = folded.stem[0]
        stem.weight.data = nn.functional.pad(stem.weight, (0, 0, 0, 0, 0, 1))  # for the input's idle channel
        stem.padding = (0, 0)  # `ByteInput` pads: the kernel is slow to pad with another byte than 0
        self.stem = Convolution(stem, torch.tensor([*INPUT_SCALES, 0]), scale[0], (INPUT_ZERO, 0))
        self.down = [
            (Convolution(halve[0], scale[level], own), [Convolution(each.block[0], own, own) for each in residuals])
            for level, ((halve, *residuals), own) in enumerate(zip(body.down, scale[1:], strict=False))
        ]
        self.bottom = Convolution(body.bottom.block[0], scale[depth], scale[depth])
        self.up = [
            (
                Convolution(_twice(narrow), scale[depth + index - 1], scale[depth - index].repeat(2), (0, SUM_ZERO)),
                Convolution(up[0], scale[depth - index], scale[depth + index], (SUM_ZERO, 0)),
            )
            for index, (narrow, up) in enumerate(zip(body.narrow, body.up, strict=True), 1)
        ]
        folded.head[0].bias -= LOGIT_SCALE / 2  # levels are rounded down, and the kernel rounds to the nearest
        logit_scales = torch.full((4 * ABREAST,), LOGIT_SCALE)
        self.head = Convolution(_abreast(folded.head[0]), scale[-1].repeat(ABREAST), logit_scales, (0, LOGIT_ZERO))

    def __call__(self, channels: Pixels) -> Pixels:
        """The logits in sixteenths above 128, for a `ByteInput` window whose sides the network's stride divides."""
        x, skips = self.stem(channels), []
        for halve, residuals in self.down:
            skips.append(x)
            x = halve(x)
            for residual in residuals:
                x = _add(residual(x), x)
        x = _add(self.bottom(x), x)
        for narrow, up in self.up:
            skip, wide = skips.pop(), narrow(x)
            for rows in (skip[::2], skip[1::2]):
                _add(rows, wide)
            x = up(skip)
        runs = self.head(x.reshape(len(x), -1, ABREAST * x.shape[2])).view(f"V{2 * ABREAST}")  # the upper, the lower
        return np.ascontiguousarray(runs.swapaxes(1, 2)).view(np.uint8).reshape(2 * len(x), -1)


class ByteInput:
    """The `darkness` channels of a page as bytes, looked up by the grey values of each pixel and its paper."""

    def __init__(self, page: PageInput) -> None:
        self.page = page
        papers, greys = np.indices((256, 256), np.uint8)
        counts = np.clip(np.rint(page.darkness(greys, papers) / INPUT_SCALES) + INPUT_ZERO, 0, 255).astype(np.uint8)
        self.table = np.pad(counts, ((0, 0), (0, 0), (0, 1))).view(np.uint32).ravel()

    def __getitem__(self, window: Window) -> Pixels:
        """With a rim of one pixel of zeros, and an idle fourth channel, so that one look-up gives a whole pixel."""
        pairs = np.pad(cv2.merge(self.page.grey_and_paper(window)).view(np.uint16), ((1, 1), (1, 1), (0, 0)))
        pixels = np.empty(pairs.shape, np.uint32)
        for top in range(0, len(pairs), ROWS_AT_ONCE):
            self.table.take(pairs[top : top + ROWS_AT_ONCE], mode="clip", out=pixels[top : top + ROWS_AT_ONCE])
        channels = pixels.view(np.uint8)
        channels[[0, -1]] = channels[:, [0, -1]] = INPUT_ZERO
        return channels


def _add(target: Pixels, other: Pixels) -> Pixels:
    """In place, and saturating."""
    rows = target.reshape(len(target), -1)
    cv2.add(rows, other.reshape(rows.shape), rows)
    return target


def _twice(layer: Any) -> nn.Module:
    """A 1×1 convolution that gives its channels twice, which in memory is each pixel twice."""
    return _pointwise(layer.weight.flatten(1).repeat(2, 1), layer.bias.repeat(2))


def _abreast(head: Any) -> nn.Module:
    """The head for several pixels side by side. It gives the upper halves of their squares, and then the lower."""
    halves = zip(head.weight.flatten(1).chunk(2), head.bias.chunk(2), strict=True)
    weights, biases = zip(*((torch.block_diag(*[w] * ABREAST), b.repeat(ABREAST)) for w, b in halves), strict=True)
    return _pointwise(torch.cat(weights), torch.cat(biases))


def _pointwise(weight: Tensor, bias: Tensor) -> nn.Module:
    layer = nn.Conv2d(weight.shape[1], len(weight), 1, device="meta")
    layer.load_state_dict({"weight": weight[..., None, None], "bias": bias}, assign=True)
    return layer.requires_grad_(False)
