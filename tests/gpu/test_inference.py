"""The device against float32 on the CPU."""

from collections import Counter

import numpy as np
import pytest
import torch
from support import page

from ocrd_saebin import Binarizer, Segmenter
from ocrd_saebin.evaluation.line_measures import count_lines, line_scores
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.imaging.pixels import to_grey
from ocrd_saebin.networks.registry import ARCHITECTURES, build_network
from ocrd_saebin.networks.runner import Runner


@pytest.mark.parametrize("size", [(640, 900), (2400, 3400)], ids=["one tile", "many tiles"])
def test_the_default_binarizer_finds_the_same_ink(device, reference, size):
    def ink(device):
        return Binarizer(device=device).binarize(page(0, *size, degradation=1).pixels, 300)

    expected = reference(ink)
    print("ink F", agreement := f_measure(ink(device), expected))
    assert expected.mean() > 0.02 and agreement >= 99.5


def test_the_default_segmenter_finds_lines_as_well(device, reference, typeset):
    def line_f(device):
        segment = Segmenter(device=device).segment
        counts = sum((count_lines(to_grey(pixels), segment(pixels), truth) for pixels, truth in typeset), Counter())
        assert counts["lines"] > 1000, "so that one line more or less stays within the bound"
        return line_scores(counts)["line_f"]

    print("line F", found := line_f(device), "against", expected := reference(line_f))
    assert expected > 90 and found == pytest.approx(expected, abs=0.2)


def test_the_default_segmenter_gives_the_same_classes(device, reference):
    def classes(device):
        return Segmenter(device=device).classify(page(0, 1200, 1700).pixels)

    assert np.mean(classes(device) == reference(classes)) > 0.995


@pytest.mark.parametrize("name", ARCHITECTURES)
def test_each_architecture_gives_the_same_logits_at_its_full_size(device, reference, name):
    torch.manual_seed(0)
    network = build_network(name)
    inputs = torch.rand(2, network.channels, 128, 128)
    with torch.no_grad():
        for _ in range(3):
            network(inputs)  # The batch norms get statistics.

    def logits(device):
        return np.array(Runner(network.eval(), torch.device(device))(list(inputs.permute(0, 2, 3, 1).numpy())))

    found, expected = logits(device), reference(logits)
    assert np.abs(found - expected).max() < 0.02 * np.abs(expected).max()
