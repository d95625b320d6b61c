"""Training a binarizer for each collection, and the classifier that tells their patches apart."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import cross_entropy

from ..errors import InputError
from ..imaging.decoding import read_image
from ..imaging.pixels import Pixels
from ..networks.base import Network, Recipe
from ..networks.inputs import EVERYTHING, PageInput
from ..networks.modelfile import Model, load_model, read_tensors, save_model
from ..networks.papers.specialists import PATCH, DomainClassifier, Specialists
from ..networks.registry import build_network
from ..networks.runner import Runner
from .checkpoint import Progress, begun_run, checkpoint_path
from .ink.samples import random_square
from .ink.validation import InkValidation
from .loop import Options, Predict, train
from .split import Part, Split, split_pages
from .trainer import Request, initial_model, train_model

log = logging.getLogger(__name__)

VALIDATION_PATCHES = 48  # of each collection


class DomainTask:
    calibration = 1.0

    def __init__(self, splits: Sequence[Split], recipe: Recipe) -> None:
        self.splits, self.recipe = splits, recipe
        self.pages = [_read(split.training) for split in splits]
        rng = np.random.default_rng(0)
        aside = (_read(split.validation) for split in splits)
        self.aside = [[_patch(rng, pages) for _ in range(VALIDATION_PATCHES)] for pages in aside]

    def batch(self, rng: np.random.Generator) -> list[np.ndarray]:
        domains = rng.integers(len(self.pages), size=self.recipe.batch_size)
        return [np.stack([_patch(rng, self.pages[domain]) for domain in domains]), domains]

    def loss(self, predict: Predict, inputs: Tensor, *targets: Tensor) -> Tensor:
        return cross_entropy(predict(inputs).flatten(1), targets[0])

    def validate(self, network: Network, device: torch.device) -> float:
        """The F1 of naming the collection of the patches, as the mean over the collections."""
        runner, count = Runner(network, device), len(self.aside)
        named = [[votes.argmax() for votes in runner(patches)] for patches in self.aside]
        confusion = np.array([np.bincount(own, minlength=count) for own in named])
        return float(np.mean(200 * confusion.diagonal() / (confusion.sum(axis=0) + confusion.sum(axis=1))))

    def describe(self) -> dict[str, Any]:
        return {"training_set": [split.describe()["training_set"] for split in self.splits]}


def train_specialists(request: Request, split: Split, output: Path, options: Options) -> Progress:
    """The parts and their checkpoints are kept in a folder beside `output`, from which the run resumes."""
    splits = _by_collection(split, options.seed)
    if len(splits) < 2:
        raise InputError("specialists need two collections or more, each a folder with images/ and gt/")
    member = initial_model(request, options.seed).network
    build_network(Specialists.name, _settings(member, len(splits)))  # refuse now what cannot be joined later
    folder = output.with_name(output.name + ".parts")
    paths = {name: folder / f"specialist{number}.safetensors" for number, name in enumerate(splits)}
    for name, own in splits.items():
        log.info("the specialist for %s", name)
        train_model(request, own, paths[name], options)
    asked = {name: value for name, value in request.recipe.items() if name in ("batch_size", "learning_rate")}
    classifier = train_classifier(list(splits.values()), folder / "classifier.safetensors", options, asked)
    network = join([load_model(path).network for path in paths.values()], classifier)
    validation = InkValidation([part for own in splits.values() for part in own.validation], colour=True)
    score = validation.score(network, options.device)
    save_model(output, Model(network, {"collections": list(splits), "validation": score}, validation.calibration))
    return Progress(best=score)


def train_classifier(
    splits: Sequence[Split], output: Path, options: Options, asked: Mapping[str, Any]
) -> DomainClassifier:
    """A classifier with a domain for each split. `asked` holds what is to differ from its recipe."""
    begun = begun_run(output)[2] if options.resume and checkpoint_path(output).exists() else {}
    recipe = replace(DomainClassifier.recipe, **{**begun, **asked})
    torch.manual_seed(options.seed)
    classifier = DomainClassifier({"domains": len(splits)})
    train(classifier, DomainTask(splits, recipe), output, replace(options, patience=options.validations))
    classifier.load_state_dict(read_tensors(output)[0])
    return classifier


def join(members: Sequence[Network], classifier: DomainClassifier) -> Specialists:
    network = Specialists(_settings(members[0], len(members)))
    for target, source in zip([*network.members, network.classifier], [*members, classifier], strict=True):
        target.load_state_dict(source.state_dict())
    return network.eval()


def _settings(member: Network, domains: int) -> dict[str, Any]:
    return {"domains": domains, "architecture": member.name, **member.settings}


def _by_collection(split: Split, seed: int) -> dict[str, Split]:
    """Each collection validates on pages of its own."""
    splits = {}
    for name in dict.fromkeys(part.page.collection for part in split.training):
        pages, aside = (
            [p.page for p in parts if p.page.collection == name] for parts in (split.training, split.validation)
        )
        splits[name] = split_pages(pages, seed, aside)
    return splits


def _read(parts: Sequence[Part]) -> list[Pixels]:
    return [part.cut(read_image(part.page.image, colour=True)) for part in parts]


def _patch(rng: np.random.Generator, pages: Sequence[Pixels]) -> np.ndarray:
    page = pages[int(rng.integers(len(pages)))]
    return PageInput("rgb", random_square(rng, page, PATCH))[EVERYTHING]
