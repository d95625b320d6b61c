import pytest
from support import labelled_folder

from ocrd_saebin.formats.groundtruth import find_pages
from ocrd_saebin.networks.modelfile import read_tensors
from ocrd_saebin.networks.papers.specialists import DomainClassifier
from ocrd_saebin.training import specialists
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.split import split_pages
from ocrd_saebin.training.trainer import Request


@pytest.mark.parametrize("blind", [False, True])
def test_the_classifier_learns_collections_from_what_it_sees_with_the_given_recipe(tmp_path, monkeypatch, blind):
    monkeypatch.setattr(specialists, "VALIDATION_PATCHES", 6)
    if blind:
        monkeypatch.setattr(DomainClassifier, "forward", lambda self, x, f=DomainClassifier.forward: f(self, 0 * x))
    folders = [
        labelled_folder(tmp_path / name, range(2), tint) for name, tint in (("red", (1, 0.5, 0.5)), ("plain", 1))
    ]
    asked = {"batch_size": 3, "learning_rate": 1e-4}
    request = Request("binarize", settings={"filters": 8, "window": 32}, recipe=asked)
    split = split_pages(find_pages(folders, "binarize"), 0)
    specialists.train_specialists(request, split, tmp_path / "m", Options(max_steps=2 if blind else 16, validations=1))
    trained = read_tensors(tmp_path / "m.parts/classifier.safetensors")[1]["training"]
    assert asked.items() <= trained.items()
    assert trained["validation"] < 50 if blind else trained["validation"] > 90
