"""The papers' networks against plain restatements of them."""

import numpy as np
import pytest
import torch
from torch.nn.functional import softsign

from ocrd_saebin.networks.registry import build_network


def grid_layer(layers, index, sequence):
    """Equations 1 and 2 of Westphal and others, one cell at a time."""
    w_input, w_hidden = (weights[index].detach().numpy() for weights in (layers.from_input, layers.from_hidden))
    bias = layers.bias.detach().view(len(layers.from_input), -1)[index].numpy()
    hidden, memory = np.zeros((2, layers.dimensions, layers.cells))
    outputs = []
    for x in sequence:
        before = hidden.copy()
        for dimension in [*range(1, layers.dimensions), 0]:
            seen = (hidden if dimension == 0 else before).flatten()
            for cell in range(layers.cells):
                columns = [(4 * dimension + gate) * layers.cells + cell for gate in range(4)]
                *gates, new = x @ w_input[:, columns] + seen @ w_hidden[:, columns] + bias[columns]
                write, forget, read = 1 / (1 + np.exp(-np.array(gates)))
                memory[dimension, cell] = forget * memory[dimension, cell] + write * np.tanh(new)
                hidden[dimension, cell] = read * np.tanh(memory[dimension, cell])
        outputs.append(hidden[0].copy())
    return np.array(outputs)


def grid_inputs(block, f, factor):
    padded, reach = np.pad(block, 32), f * (factor - 1) // 2
    for y in range(32, 64, f):
        for x in range(32, 64, f):
            around = (
                padded[y - reach : y + f + reach, x - reach : x + f + reach].reshape(f, factor, f, factor).mean((1, 3))
            )
            yield np.ravel([padded[y : y + f, x : x + f], padded[y - f : y, x : x + f], around])


@pytest.mark.parametrize("factor", [1, 2, 4])
def test_the_grid_lstm_equals_a_cell_by_cell_reference(factor):
    torch.manual_seed(0)
    network = build_network("grid-lstm", {"window": 32, "footprint": 8, "scale_factor": factor, "cells": 1})
    for layers in (network.corners, network.both_ways):
        torch.nn.init.normal_(layers.bias)
    x = torch.rand(1, 1, 32, 64)
    block, read = x[0, 0, :, 32:].numpy(), []
    for index, (down, across) in enumerate([(1, 1), (1, -1), (-1, 1), (-1, -1)]):
        outputs = grid_layer(network.corners, index, grid_inputs(block[::down, ::across], 8, factor))
        read.append(outputs.reshape(4, 4, -1)[::down, ::across].reshape(16, -1))
    features = np.hstack(read)
    both = np.hstack(
        [grid_layer(network.both_ways, 0, features), grid_layer(network.both_ways, 1, features[::-1])[::-1]]
    )
    expected = network.head(torch.tensor(both).float()).view(4, 4, 8, 8).transpose(1, 2).reshape(32, 32)
    assert torch.allclose(network(x)[0, 0, :, 32:], expected, atol=1e-5)


def test_chens_convolutions_equal_the_auto_encoders_on_patches():
    network, x = build_network("chen-cae-svm"), torch.rand(1, 3, 35, 35)

    def code(level, row, column):
        layer, step = network.levels[level], (0, 5, 10)[level]
        if level == 0:
            inputs = x[0, :, row - 2 : row + 3, column - 2 : column + 3] - 0.5
        else:
            inputs = torch.stack(
                [code(level - 1, row + a, column + b) for a in (-step, 0, step) for b in (-step, 0, step)], 1
            )
        return softsign(layer.weight.flatten(1) @ inputs.flatten() + layer.bias)

    expected = torch.cat([code(level, 17, 17) for level in range(3)])
    assert len(expected) == 90
    assert torch.allclose(network.features(x)[0, 17, 17], expected, atol=1e-5)


@pytest.mark.parametrize("combination, expected", [("weighted", 0.25 * 0.2 + 0.75 * 0.9), ("class-based", 0.9)])
def test_specialists_are_combined_by_the_classifiers_weights(combination, expected):
    network = build_network("specialists", {"filters": 8}).eval().requires_grad_(False)
    network.combination = combination
    heads = [member.head[0] for member in network.members]
    for layer, bias in zip(
        [*heads, network.classifier.layers[-1]], ([np.log(0.25)], [np.log(9)], [0, np.log(3)]), strict=True
    ):
        layer.weight.zero_()
        layer.bias.copy_(torch.tensor(bias))
    assert torch.allclose(network(torch.rand(1, 6, 40, 40)).sigmoid(), torch.tensor(expected))
