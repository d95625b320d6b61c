"""Training a binarizer for each collection, and joining them with their classifier."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..networks.base import Network
from ..networks.modelfile import Model, load_model, save_model
from ..networks.papers.specialists import DomainClassifier, Specialists
from ..networks.registry import build_network
from .checkpoint import Progress, begun_run
from .classifier import train_classifier
from .ink.packed_windows import is_packed
from .ink.validation import InkValidation
from .loop import Options
from .split import Split, split_pages
from .trainer import Request, initial_model, train_model

log = logging.getLogger(__name__)


def train_specialists(request: Request, split: Split, output: Path, options: Options) -> Progress:
    """Train and join the specialists, and return their score. A folder beside `output` keeps what resuming needs."""
    if any(is_packed(part.page) for part in split.training):
        raise InputError("specialists learn from whole pages, and these prepared ones hold windows; give their scans")
    splits = _by_collection(split, options.seed)
    if len(splits) < 2:
        raise InputError("specialists need two collections or more, each a folder with images/ and gt/")
    folder = output.with_name(output.name + ".parts")
    paths = {name: folder / f"specialist{number}.safetensors" for number, name in enumerate(splits)}
    first = next(iter(paths.values()))
    if options.resumes(first):  # All specialists must be of one architecture.
        request = replace(request, architecture=request.architecture or begun_run(first)[0])
    member = initial_model(request, options.seed).network
    build_network(Specialists.name, _settings(member, len(splits)))  # This refuses now what cannot be joined later.
    for name, own in splits.items():
        log.info("the specialist for %s", name)
        train_model(request, own, paths[name], options)
    asked = {name: value for name, value in request.recipe.items() if name in ("batch_size", "learning_rate")}
    classifier = train_classifier(list(splits.values()), folder / "classifier.safetensors", options, asked)
    network = join([load_model(path).network for path in paths.values()], classifier)
    validation = InkValidation([part for own in splits.values() for part in own.validation], colour=True)
    score = validation.score(model := Model(network), options.device)
    save_model(output, replace(model, training={"collections": list(splits), "validation": score}))
    return Progress(best={"score": score})


def join(members: Sequence[Network], classifier: DomainClassifier) -> Specialists:
    """Return one network that holds the specialists and their classifier."""
    network = Specialists(_settings(members[0], len(members)))
    for target, source in zip([*network.members, network.classifier], [*members, classifier], strict=True):
        target.load_state_dict(source.state_dict())
    return network.eval()


def _settings(member: Network, domains: int) -> dict[str, Any]:
    return {"domains": domains, "architecture": member.name, **member.settings}


def _by_collection(split: Split, seed: int) -> dict[str, Split]:
    """Return a split for each collection, which validates on pages of its own."""
    splits = {}
    for name in dict.fromkeys(part.page.collection for part in split.training):
        pages, aside = (
            [p.page for p in parts if p.page.collection == name] for parts in (split.training, split.validation)
        )
        splits[name] = split_pages(pages, seed, aside)
    return splits
