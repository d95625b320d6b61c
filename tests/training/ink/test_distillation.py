from dataclasses import replace

import numpy as np
import pytest
import torch
from support import labelled_folder, saebin

from ocrd_saebin import InputError
from ocrd_saebin.formats.groundtruth import find_pages
from ocrd_saebin.networks.modelfile import Model, load_model, save_model
from ocrd_saebin.networks.registry import build_network
from ocrd_saebin.training.ink.distillation import DistillationTask
from ocrd_saebin.training.ink.labelling import Labelling
from ocrd_saebin.training.ink.validation import PAGES_TO_CALIBRATE
from ocrd_saebin.training.split import split_pages

SMALL = {"filters": 8, "window": 64}


def task_for(folder, student, teacher, start=None):
    save_model(path := folder / "teacher.safetensors", Model(teacher))
    split = split_pages(find_pages([labelled_folder(folder, range(2))], "binarize"), 0)
    return DistillationTask(student, replace(student.recipe, batch_size=40), split, start, Labelling([str(path)]), 0)


def test_a_copy_of_a_grey_teacher_has_only_the_overlays_to_learn(tmp_path):
    torch.manual_seed(0)
    teacher = build_network("compact", SMALL).eval()
    task = task_for(tmp_path, build_network("compact", SMALL | {"input": "darkness+hue"}), teacher)
    inputs, *targets = map(torch.from_numpy, task.batch(np.random.default_rng(0)))
    logits = teacher(inputs.permute(0, 3, 1, 2)[:, :3]).detach().requires_grad_()
    task.loss(lambda _: logits, inputs, *targets).backward()
    errors, (shown, added, weights) = logits.grad[:, 0] * logits.numel(), targets
    is_plain = (inputs == shown).flatten(1).all(dim=1) & ~added.flatten(1).any(dim=1)
    assert 20 < is_plain.sum() < 38
    assert errors[is_plain].abs().max() < 1e-4
    assert errors[(added == 1) & (weights > 0.1)].max() < -0.05


def test_a_fine_tuned_model_lies_between_its_start_and_the_network(tmp_path):
    start, network = build_network("compact", SMALL), build_network("compact", SMALL | {"input": "darkness+hue"})
    learned = network.stem[0].weight.clone()
    between = task_for(tmp_path, network, start, Model(start)).finished(network).network.stem[0].weight
    assert torch.allclose(between[:, :3], 0.25 * start.stem[0].weight + 0.75 * learned[:, :3], atol=1e-6)
    assert torch.allclose(between[:, 3], 0.75 * learned[:, 3], atol=1e-6)
    assert torch.equal(network.stem[0].weight, learned)


def test_a_fine_tuned_model_keeps_the_calibration_of_its_start(tmp_path):
    start = Model(build_network("compact", SMALL).eval(), calibration=50)
    task = task_for(tmp_path, start.network, start.network, start)
    task.validation.painted *= PAGES_TO_CALIBRATE
    task.validate(model := Model(start.network), torch.device("cpu"))
    assert model.calibration == 50


def test_a_teacher_that_needs_another_input_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"teacher\.safetensors: its input is grey"):
        task_for(tmp_path, build_network("compact", SMALL), build_network("compact", SMALL | {"input": "grey"}))


def test_the_command_distils_the_bundled_model_into_a_smaller_one(tmp_path):
    labelled_folder(tmp_path / "pages", range(2))
    options = "--set filters=8 --set window=64 --loss distillation --max-steps 2 --validations 1 -o small.safetensors"
    saebin("train", "binarizer", "pages", *options.split(), cwd=tmp_path)
    model = load_model(tmp_path / "small.safetensors")
    assert (model.network.input, model.training["loss"]) == ("darkness+hue", "distillation") and model.quantization
