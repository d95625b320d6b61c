"""Training a binarizer for each collection, and the classifier that tells their patches apart."""

import logging
from collections.abc import Sequence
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
from ..networks.base import Network
from ..networks.inputs import EVERYTHING, PageInput
from ..networks.modelfile import Model, load_model, read_tensors, save_model
from ..networks.papers.specialists import PATCH, DomainClassifier, Specialists
from ..networks.registry import build_network
from ..networks.runner import Runner
from .checkpoint import Progress
from .ink.samples import random_square
from .ink.validation import InkValidation
from .loop import Options, Predict, train
from .split import Part, Split, split_pages
from .trainer import Request, initial_model, train_model

log = logging.getLogger(__name__)

VALIDATION_PATCHES = 16  # of each collection


class DomainTask:
    calibration = 1.0
    recipe = DomainClassifier.recipe

    def __init__(self, splits: Sequence[Split]) -> None:
        self.splits = splits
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
        """The share of patches whose collection it names."""
        runner = Runner(network, device)
        hits = [votes.argmax() == domain for domain, patches in enumerate(self.aside) for votes in runner(patches)]
        return float(100 * np.mean(hits))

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
    classifier = train_classifier(list(splits.values()), folder / "classifier.safetensors", options)
    network = join([load_model(path).network for path in paths.values()], classifier)
    validation = InkValidation([part for own in splits.values() for part in own.validation], colour=True)
    score = validation.score(network, options.device)
    save_model(output, Model(network, {"collections": list(splits), "validation": score}, validation.calibration))
    return Progress(best=score)


def train_classifier(splits: Sequence[Split], output: Path, options: Options) -> DomainClassifier:
    torch.manual_seed(options.seed)
    classifier = DomainClassifier({"domains": len(splits)})
    train(classifier, DomainTask(splits), output, replace(options, patience=options.validations))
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
