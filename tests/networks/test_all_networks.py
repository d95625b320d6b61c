"""What holds for every architecture in the registry."""

import numpy as np
import pytest
import torch
from support import page, save

from ocrd_saebin.formats.groundtruth import LabelledPage
from ocrd_saebin.formats.pagewriter import page_file
from ocrd_saebin.networks.modelfile import Model, load_model, save_model
from ocrd_saebin.networks.registry import ARCHITECTURES, build_network
from ocrd_saebin.networks.runner import Runner
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.split import Part, Split
from ocrd_saebin.training.trainer import Request, train_model

SMALL = {
    "filters": 8,
    "window": 32,
    "kernel": 3,
    "last_kernel": 3,
    "side": 128,
    "cells": 2,
    "landmarks": 64,
    "samples": 300,
}


def small_settings(name):
    return {key: value for key, value in SMALL.items() if key in ARCHITECTURES[name].SETTINGS}


@pytest.fixture(params=ARCHITECTURES)
def network(request):
    torch.manual_seed(0)
    network = build_network(request.param, small_settings(request.param))
    with torch.no_grad():
        network(torch.rand(2, network.channels, 128, 128))  # so that batch norm has something to fold
    return network.eval()


@pytest.mark.parametrize("size", [(1, 1), (37, 70)])
def test_any_size_goes_through(network, size):
    logits = network(torch.rand(2, network.channels, *size))
    assert logits.shape[2:] == tuple(-(-side // network.stride) for side in size)
    assert logits.isfinite().all()


def test_a_saved_model_gives_the_same_output(network, tmp_path):
    save_model(tmp_path / "model.safetensors", Model(network))
    x = torch.rand(1, network.channels, 40, 50)
    assert torch.equal(load_model(tmp_path / "model.safetensors").network(x), network(x))


def test_the_tuned_path_gives_the_same_output(network):
    x = torch.rand(1, network.channels, 64, 64)
    runner = Runner(network, torch.device("cpu"))
    assert not any(isinstance(layer, torch.nn.BatchNorm2d) for layer in runner.network.modules())
    assert np.allclose(runner([x[0].permute(1, 2, 0).numpy()])[0], network(x)[0].detach(), atol=1e-3)


def test_it_runs_and_has_gradients_in_bfloat16(network, bfloat16):
    x = torch.rand(2, network.channels, 32, 32)
    runner = Runner(network, torch.device("cpu"))
    assert np.allclose(runner([x[0].permute(1, 2, 0).numpy()])[0], network(x)[0].detach(), rtol=0.05, atol=0.15)
    if network.half_precision:
        with torch.autocast("cpu", torch.bfloat16):
            logits = network.train()(x)
        logits.float().square().mean().backward()
        assert 0 < torch.nn.utils.get_total_norm([p.grad for p in network.parameters() if p.grad is not None]) < np.inf


@pytest.mark.parametrize("name", [name for name in ARCHITECTURES if name != "specialists"])
def test_it_learns_a_small_page(name, tmp_path):
    task = ARCHITECTURES[name].task
    if task == "binarize":
        made, cut = page(0, 1000, 3400, wear=0), np.s_[900:1028, 200:328]
        pixels, ink = made.pixels[cut], made.ink[cut]
        recipe, steps = {"batch_size": 8, "augmentation": "none", "learning_rate": 0.3 if "fcn" in name else 0.01}, 120
        if name in ("cae", "swwae"):  # without skips, every detail has to pass the bottleneck
            recipe["batch_size"], steps = 4, 400
        if name == "cae":  # which learns slowest, so its page is one window of a repeated pattern
            pixels, ink, steps = np.tile(pixels[:72:3, :72:3], (4, 4, 1)), np.tile(ink[:72:3, :72:3], (4, 4)), 150
        scan, truth = save(tmp_path / "a.png", pixels), save(tmp_path / "gt.png", ~ink)
        steps = 60 if name == "grid-lstm" else steps
    else:
        scan, truth = save(tmp_path / "a.png", page().pixels), tmp_path / "a.xml"
        truth.write_bytes(page_file("a.png", page().layout))
        recipe, steps = {}, 80
    part = [Part(LabelledPage("book", scan, truth))]
    request = Request(
        task, name, small_settings(name) | ({"filters": 16, "window": 96} if name == "cae" else {}), recipe
    )
    progress = train_model(
        request, Split(part, part), tmp_path / "m.safetensors", Options(max_steps=steps, validations=1)
    )
    assert progress.best > (70 if task == "binarize" else 60)
