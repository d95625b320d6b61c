"""What a stored model of format 1 means. These values were recorded with that format and must never change."""

import zlib

import numpy as np
import pytest
import torch

from ocrd_saebin.networks.inputs import whole_page
from ocrd_saebin.networks.registry import build_network

# Means and standard deviations.
NETWORKS = {
    "compact": (0.25839, 0.072159),
    "cae": (0.12133, 0.053397),
    "swwae": (0.13488, 0.073111),
    "rednet": (0.067393, 0.080168),
    "garrido-sae": (0.95407, 0.19888),
    "grid-lstm": (0.15343, 0.20374),
    "branching-fcn": (0.19817, 0.014337),
    "specialists": (0.27232, 0.11497),
    "chen-cae-svm": (1.2273, 0.55968),
}
INPUTS = {
    "grey": (0.46144, 0.25381),
    "rgb": (0.46134, 0.25737),
    "darkness": (0.23292, 0.40813),
    "hue": (0.79312, 0.88079),
    "overview": (0.02809, 0.68739),
}


def pattern(name, shape):
    """From 0 to 1, and the same with every release of NumPy."""
    return np.random.RandomState(zlib.crc32(name.encode())).random_sample(shape).astype(np.float32)


def output_of(architecture):
    """With weights that depend on the names and shapes of the tensors."""
    network = build_network(architecture, {"input": "darkness"} if architecture == "compact-deep" else {}).eval()
    for name, tensor in network.state_dict().items():
        values = torch.as_tensor(pattern(name, tensor.shape))
        tensor.copy_((values - 0.5) * 3 / tensor[0].numel() ** 0.5 if tensor.ndim > 1 else 0.1 + 0.4 * values)
    with torch.no_grad():
        logits = network(torch.from_numpy(pattern("input", (1, network.channels, 32, 64))))
    return logits.mean().item(), logits.std().item()


def input_of(kind):
    pixels = (150 + 60 * pattern("paper", (120, 180, 3))).astype(np.uint8)
    pixels[30:34, 20:150] = pixels[50:110, 40:100] = pixels[:, 160:] = 40  # a stroke, large type and a scanner bed
    channels = whole_page(kind, pixels)
    return channels.mean().item(), channels.std().item()


@pytest.mark.parametrize("architecture", NETWORKS)
def test_an_architecture_computes_what_it_did(architecture):
    assert output_of(architecture) == pytest.approx(NETWORKS[architecture], rel=2e-3)


@pytest.mark.parametrize("kind", INPUTS)
def test_an_input_is_prepared_as_it_was(kind):
    assert input_of(kind) == pytest.approx(INPUTS[kind], rel=2e-3)
