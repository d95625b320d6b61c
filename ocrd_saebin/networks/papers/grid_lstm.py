"""The recurrent binarizer of Westphal, Lavesson and Grahn (2018), on the Grid LSTM of Kalchbrenner and others."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..base import Network, Recipe, Setting, input_setting, start_as_paper

CORNERS = ((), (-1,), (-2,), (-2, -1))  # These flips bring each corner to the top left.


class GridLayers(nn.Module):
    """Several Grid LSTM layers with weights of their own, which read their sequences in step.

    Each has an LSTM for each input dimension and one for a dimension without input. All of them see every input
    and every hidden vector of the step before, except dimension 0, which has priority: it sees the others' new ones.
    """

    def __init__(self, layers: int, inputs: int, dimensions: int, cells: int) -> None:
        super().__init__()
        self.dimensions, self.cells = dimensions, cells
        # The gates are ordered by dimension, and within it as input, forget, output and new.
        gates, hidden = dimensions * 4 * cells, dimensions * cells
        self.from_input = nn.Parameter(torch.empty(layers, inputs, gates).uniform_(-1, 1) * (3 / inputs) ** 0.5)
        self.from_hidden = nn.Parameter(torch.empty(layers, hidden, gates).uniform_(-1, 1) * hidden**-0.5)
        self.bias = nn.Parameter(torch.zeros(layers * gates))

    def forward(self, x: Tensor) -> Tensor:
        """Return dimension 0's output. Both it and the input are layers × steps × batch × features."""
        layers, steps, batch, _ = x.shape
        parts = [4 * self.cells, 4 * self.cells * (self.dimensions - 1)]
        driven = torch.baddbmm(self.bias.view(layers, 1, -1), x.flatten(1, 2), self.from_input)
        driven_first, driven_rest = driven.view(layers, steps, batch, -1).split(parts, dim=-1)
        to_first, to_rest = (part.contiguous() for part in self.from_hidden.split(parts, dim=-1))
        first = first_memory = x.new_zeros(layers, batch, self.cells)
        rest = rest_memory = x.new_zeros(layers, batch, (self.dimensions - 1) * self.cells)
        outputs = []
        for drive_first, drive_rest in zip(driven_first.unbind(1), driven_rest.unbind(1), strict=True):
            rest, rest_memory = self._lstm(drive_rest + torch.cat([first, rest], -1) @ to_rest, rest_memory)
            first, first_memory = self._lstm(drive_first + torch.cat([first, rest], -1) @ to_first, first_memory)
            outputs.append(first)
        return torch.stack(outputs, dim=1)

    def _lstm(self, gates: Tensor, memory: Tensor) -> tuple[Tensor, Tensor]:
        write, forget, read, new = gates.unflatten(-1, (-1, 4, self.cells)).unbind(-2)
        memory = forget.sigmoid().flatten(-2) * memory + (write.sigmoid() * new.contiguous().tanh()).flatten(-2)
        return read.sigmoid().flatten(-2) * memory.tanh(), memory


class GridLstm(Network):
    name = "grid-lstm"
    SETTINGS = {
        "input": input_setting("grey"),
        "window": Setting(64, (32, 64, 128)),
        "footprint": Setting(4, (2, 4, 8, 16)),
        "scale_factor": Setting(2, range(1, 9)),
        "cells": Setting(5, range(1, 41)),  # Each dimension has so many for each pixel of the footprint.
    }
    recipe = Recipe(32, loss="dynamic")
    margin = 0  # Blocks are read separately, as in the paper.
    tile = 256

    def build(self) -> None:
        self.multiple = self.settings["window"]
        pixels = self.settings["footprint"] ** 2
        cells = self.settings["cells"] * pixels
        self.corners = GridLayers(len(CORNERS), 3 * self.channels * pixels, 4, cells)
        self.both_ways = GridLayers(2, len(CORNERS) * cells, 2, cells)
        self.head = nn.Linear(2 * cells, pixels)
        start_as_paper(self.head)

    def logits(self, x: Tensor) -> Tensor:
        window, footprint = self.settings["window"], self.settings["footprint"]
        count, _, height, width = x.shape
        blocks = x.unfold(2, window, window).unfold(3, window, window).permute(0, 2, 3, 1, 4, 5).flatten(0, 2)
        side = window // footprint
        read = self.corners(torch.stack([self._sequence(blocks.flip(flips)) for flips in CORNERS]))
        grids = read.unflatten(1, (side, side))  # Each is flipped back next, so that all four cover the same pixels.
        aligned = [grid.flip([2 + axis for axis in flips]) for grid, flips in zip(grids, CORNERS, strict=True)]
        features = torch.cat(aligned, dim=-1).flatten(0, 1)
        forwards, backwards = self.both_ways(torch.stack([features, features.flip(0)]))
        logits = self.head(torch.cat([forwards, backwards.flip(0)], dim=-1))
        logits = logits.view(side, side, count, height // window, width // window, footprint, footprint)
        return logits.permute(2, 3, 0, 5, 4, 1, 6).reshape(count, 1, height, width)

    def _sequence(self, blocks: Tensor) -> Tensor:
        """Return steps × blocks × inputs. A step has a footprint, the one above it, and its reduced surroundings."""
        footprint, factor = self.settings["footprint"], self.settings["scale_factor"]
        above = functional.pad(blocks, (0, 0, footprint, 0))[..., :-footprint, :]
        smooth = functional.avg_pool2d(functional.pad(blocks, [footprint * (factor - 1) // 2] * 4), factor, stride=1)
        views = [
            functional.unfold(plane, footprint, dilation=dilation, stride=footprint)
            for plane, dilation in ((blocks, 1), (above, 1), (smooth, factor))
        ]
        return torch.cat(views, dim=1).permute(2, 0, 1)
