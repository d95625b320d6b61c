"""Each network learns on the device, is resumed there, and then gives the same result there as on the CPU."""

import logging

import numpy as np
import pytest
import torch
from small_networks import small_page, small_settings
from support import labelled_folder, page, save

from ocrd_saebin import Binarizer, Segmenter
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.groundtruth import find_pages
from ocrd_saebin.networks.modelfile import load_model, open_model
from ocrd_saebin.networks.papers.binarizers import BINARIZERS
from ocrd_saebin.networks.registry import build_network
from ocrd_saebin.training import task
from ocrd_saebin.training.ink.task import InkTask
from ocrd_saebin.training.layout.lines_task import LinesTask
from ocrd_saebin.training.learner import Learner
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.specialists import train_specialists
from ocrd_saebin.training.split import Split, split_pages
from ocrd_saebin.training.trainer import Request, train_model


@pytest.fixture
def trained(device, default_precision, tmp_path, caplog):
    """Trains for half of the steps, resumes for the rest, and returns the model file and its validation score."""
    caplog.set_level(logging.INFO)
    devices, model = set(), tmp_path / "model.safetensors"

    def note_device(module, inputs, output):
        if isinstance(output, torch.Tensor) and output.requires_grad:
            devices.add(output.device.type)

    def train(request, steps, split=None, trainer=train_model):
        split = split or Split(*([small_page(tmp_path, request.task, seed)] for seed in range(2)))
        with torch.nn.modules.module.register_module_forward_hook(note_device):
            for budget in (steps // 2, steps):
                options = Options(max_steps=budget, device=device, resume=True, validations=1, keep_last=True)
                progress = trainer(request, split, model, options)
        assert f"resuming at step {steps // 2}" in caplog.text and devices == {torch.device(device).type}
        print(progress.best)
        return model, task.score(progress.best)

    return train


def agreement(model, pixels, device, reference):
    def ink(device):
        return Binarizer(model, device=device).binarize(pixels, 300)

    expected = reference(ink)
    print("ink F", score := f_measure(ink(device), expected))
    assert 0.02 < expected.mean() < 0.5
    return score


@pytest.mark.parametrize("name", BINARIZERS)
def test_each_binarizer(trained, device, reference, name):
    rate = {"branching-fcn": 0.3, "compact-deep": 0.02}.get(name, 0.01)
    recipe = {"batch_size": 8, "augmentation": "none", "learning_rate": rate}
    model, score = trained(Request("binarize", name, small_settings(name), recipe), steps=200)
    assert score > 70
    assert agreement(model, page(0, 1000, 3400, degradation=0).pixels[2000:2512, 200:712], device, reference) >= 99.5


def test_specialists(trained, device, reference, tmp_path):
    folders = [
        labelled_folder(tmp_path / "red", range(2), (1, 0.7, 0.7)),
        labelled_folder(tmp_path / "plain", range(2)),
    ]
    request = Request("binarize", recipe={"batch_size": 2}, start="default")
    model, score = trained(request, 4, split_pages(find_pages(folders, "binarize"), 0), train_specialists)
    assert score > 70 and agreement(model, page().pixels, device, reference) >= 99.5


@pytest.mark.parametrize("name", ["page-layout", "chen-cae-svm"])
def test_each_segmenter(trained, device, reference, name):
    model, score = trained(Request("segment", name, small_settings(name)), steps=100)

    def classes(device):
        return Segmenter(model, device=device).classify(page(2).pixels)

    assert score > 60 and np.mean(classes(device) == reference(classes)) > 0.99


@pytest.mark.parametrize("name", ["compact-deep", "page-layout"])
def test_a_step_does_not_wait_for_the_card(device, default_precision, tmp_path, name):
    if not device.startswith("cuda") or torch.cuda.get_device_capability(device) < (8, 0):
        pytest.skip("only CUDA tells of waiting, and without bfloat16 each step waits")
    network = build_network(name, small_settings(name))
    pages, kind = [small_page(tmp_path, network.task, 0)], InkTask if name == "compact-deep" else LinesTask
    learner = Learner(network, kind(network, network.recipe, Split(pages, pages)), torch.device(device))
    drawn = learner.batches(0, 0, workers=2)
    learner.step(0, 0, *next(drawn))
    torch.cuda.set_sync_debug_mode("error")
    try:
        learner.step(1, 0, *next(drawn))
    finally:
        torch.cuda.set_sync_debug_mode("default")
    assert learner.loss.isfinite()


def has_changed(model):
    tuned = load_model(model).network
    return not all(map(torch.equal, tuned.parameters(), open_model("default", tuned.task).network.parameters()))


def test_the_default_binarizer_is_fine_tuned_and_stays_good(trained):
    model, score = trained(Request("binarize", start="default"), steps=6)
    assert score > 80 and has_changed(model)


def test_the_default_segmenter_is_fine_tuned_on_lines_and_tables_and_stays_good(trained, typeset, tmp_path):
    for number, (pixels, layout) in enumerate(typeset[2::4]):
        layout.save(tmp_path / f"book/{number}.xml", save(tmp_path / f"book/{number}.png", pixels))
    split = split_pages(find_pages([tmp_path / "book"], "segment"), 0)
    model, score = trained(Request("segment", start="default"), 6, split)
    assert score > 80 and has_changed(model)
