import numpy as np
import pytest
import torch
from drawn_pages import lettering, scanned

from ocrd_saebin.binarization.levels import TiledNetwork
from ocrd_saebin.networks.modelfile import Model
from ocrd_saebin.networks.owner import Owner
from ocrd_saebin.networks.registry import build_network


@pytest.mark.parametrize(
    "architecture, kind", [("compact", "darkness"), ("compact", "darkness+hue"), ("specialists", "darkness+hue")]
)
def test_what_is_sent_to_a_gpu_gives_the_levels_of_a_cpu(architecture, kind):
    torch.manual_seed(0)
    network, cpu = build_network(architecture, {"filters": 8, "input": kind}), torch.device("cpu")
    for _ in range(20):  # The batch norms take their statistics, without which the input would hardly count.
        network(torch.rand(2, network.channels, 64, 64))
    pixels = scanned(1 - lettering(bold=2)[:120, :200, None] * (0.2, 0.8, 0.8))
    tiled = TiledNetwork(Model(network), cpu, 1)
    direct = tiled(pixels)
    tiled.runner.on_gpu = Owner(tiled.network, cpu).compute
    assert direct.std() > 2 and np.abs(tiled(pixels).astype(int) - direct).max() <= 1
