"""What holds for every architecture in the registry."""

import numpy as np
import pytest
import torch
from small_networks import small_page, small_settings

from ocrd_saebin.networks.modelfile import Model, load_model, save_model
from ocrd_saebin.networks.registry import ARCHITECTURES, build_network
from ocrd_saebin.networks.runner import Runner
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.split import Split
from ocrd_saebin.training.task import score
from ocrd_saebin.training.trainer import Request, train_model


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


def score_on_another_page(name, folder):
    task = ARCHITECTURES[name].task
    recipe, steps = {}, 80
    if task == "binarize":
        recipe = {"batch_size": 8, "augmentation": "none", "learning_rate": 0.3 if "fcn" in name else 0.01}
        steps = 60 if name == "grid-lstm" else 120
    split = Split([small_page(folder, task, 0)], [small_page(folder, task, 1)])
    request, options = Request(task, name, small_settings(name), recipe), Options(max_steps=steps, validations=1)
    return score(train_model(request, split, folder / "m.safetensors", options).best)


LEARNED = {"binarize": 70, "segment": 60}


@pytest.mark.parametrize("name", [name for name in ARCHITECTURES if name != "specialists"])
def test_what_it_learns_holds_on_another_page(name, tmp_path):
    assert score_on_another_page(name, tmp_path) > LEARNED[ARCHITECTURES[name].task]


@pytest.mark.parametrize("name", ["cae", "page-layout"])
def test_that_fails_when_it_cannot_see_its_input(name, tmp_path, monkeypatch):
    network_class = ARCHITECTURES[name]
    monkeypatch.setattr(
        network_class, "logits", lambda self, x, logits=network_class.logits: logits(self, torch.ones_like(x))
    )
    assert score_on_another_page(name, tmp_path) < LEARNED[network_class.task]
