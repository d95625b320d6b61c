from dataclasses import replace

import pytest
import torch
from support import labelled_folder

from ocrd_saebin.formats.groundtruth import find_pages
from ocrd_saebin.networks.base import Recipe
from ocrd_saebin.networks.modelfile import read_tensors
from ocrd_saebin.networks.papers.specialists import PATCH, DomainClassifier
from ocrd_saebin.training import classifier, specialists
from ocrd_saebin.training.loop import Options, train
from ocrd_saebin.training.split import split_pages
from ocrd_saebin.training.trainer import Request


@pytest.mark.parametrize("blind", [False, True])
def test_the_classifier_learns_collections_from_what_it_sees_with_the_given_recipe(tmp_path, monkeypatch, blind):
    monkeypatch.setattr(classifier, "VALIDATION_PATCHES", 6)
    if blind:
        monkeypatch.setattr(DomainClassifier, "forward", lambda self, x, f=DomainClassifier.forward: f(self, 0 * x))
    folders = [
        labelled_folder(tmp_path / name, range(2), tint) for name, tint in (("red", (1, 0.5, 0.5)), ("plain", 1))
    ]
    asked = {"batch_size": 6, "learning_rate": 1e-3}
    request = Request("binarize", settings={"filters": 8, "window": 32}, recipe=asked)
    split = split_pages(find_pages(folders, "binarize"), 0)
    specialists.train_specialists(request, split, tmp_path / "m", Options(max_steps=30, validations=1))
    trained = read_tensors(tmp_path / "m.parts/classifier.safetensors")[1]["training"]
    assert asked.items() <= trained.items()
    assert trained["validation"] < 50 if blind else trained["validation"] > 90


def test_spreading_the_pooled_classifier_keeps_its_votes():
    torch.manual_seed(0)
    pooled, patches = classifier.PooledClassifier({"domains": 3}).eval(), torch.rand(2, 3, PATCH, PATCH).cumsum(3) / 128
    assert torch.allclose(pooled.spread().eval()(patches), pooled(patches), atol=1e-5)


def test_a_checkpoint_of_the_unpooled_classifier_resumes_as_the_pooled_one(tmp_path, monkeypatch):
    monkeypatch.setattr(classifier, "VALIDATION_PATCHES", 1)
    splits = [split_pages(find_pages([labelled_folder(tmp_path / name, range(2))], "binarize"), 0) for name in "ab"]
    unpooled, task = DomainClassifier({"domains": 2}), classifier.DomainTask(splits, Recipe(1, 2e-3, "sgd"))
    train(unpooled, task, tmp_path / "c", Options(max_steps=1, validations=1))
    flat = torch.full((1, 3, PATCH, PATCH), 0.6)  # All its places look alike, so pooling changes nothing.
    as_it_was = classifier.train_classifier(splits, tmp_path / "c", Options(max_steps=1, resume=True), {})
    assert torch.allclose(as_it_was.eval()(flat), unpooled.eval()(flat), atol=1e-4)
    classifier.train_classifier(
        splits, tmp_path / "c", Options(max_steps=2, resume=True, keep_last=True), {"batch_size": 5}
    )
    trained = read_tensors(tmp_path / "c")[1]["training"]
    assert (trained["steps"], trained["batch_size"]) == (2, 1)


def test_a_resumed_run_trains_its_other_specialists_in_the_architecture_of_the_first(tmp_path, monkeypatch):
    monkeypatch.setattr(classifier, "VALIDATION_PATCHES", 1)
    split = split_pages(find_pages([labelled_folder(tmp_path / name, range(2)) for name in "ab"], "binarize"), 0)
    request = Request("binarize", settings={"filters": 8, "window": 32}, recipe={"augmentation": "none"})
    options = Options(max_steps=1, resume=True)
    specialists.train_specialists(replace(request, architecture="compact"), split, tmp_path / "m", options)
    (tmp_path / "m.parts/specialist1.safetensors.checkpoint").unlink()
    specialists.train_specialists(request, split, tmp_path / "m", options)
    assert read_tensors(tmp_path / "m")[1]["settings"]["architecture"] == "compact"
