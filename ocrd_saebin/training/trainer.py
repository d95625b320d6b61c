"""From a request to a model file: choose the network and the task, and run the loop."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import torch

from ..errors import InputError
from ..networks.base import PageNetwork
from ..networks.modelfile import Model, open_model
from ..networks.papers.chen_cae_svm import ChenCaeSvm
from ..networks.registry import build_network
from .checkpoint import Progress
from .ink.task import InkTask
from .layout.chen_task import ChenTask
from .layout.task import LayoutTask
from .loop import Options, Task, train
from .split import Split

DEFAULT_ARCHITECTURES = {"binarize": "compact", "segment": "page-cae"}
FINE_TUNING_RATE = 0.25  # of the architecture's learning rate


@dataclass(frozen=True)
class Request:
    task: str
    architecture: str | None = None
    settings: Mapping[str, Any] = field(default_factory=dict)
    recipe: Mapping[str, Any] = field(default_factory=dict)  # what differs from the architecture's own
    start: str | None = None  # the model to fine-tune


def train_model(request: Request, split: Split, output: Path, options: Options) -> Progress:
    model = initial_model(request, options.seed)
    network = model.network
    if network.name == "specialists":
        raise InputError("a model of specialists is trained by `ocrd-saebin train specialists`, and not fine-tuned")
    rate = network.recipe.learning_rate * (FINE_TUNING_RATE if request.start else 1)
    recipe = replace(network.recipe, **{"learning_rate": rate, **request.recipe})
    task: Task
    if isinstance(network, ChenCaeSvm):
        task = ChenTask(network, recipe, split)
        options = replace(options, max_steps=options.max_steps or task.steps, validations=1)
    elif isinstance(network, PageNetwork):
        task = LayoutTask(network, recipe, split)
    else:
        task = InkTask(network, recipe, split, model.calibration)
    return train(network, task, output, options, pretrained=bool(request.start))


def initial_model(request: Request, seed: int) -> Model:
    if request.start:
        model = open_model(request.start, request.task)
        start = model.network
        if set(request.settings) - {"window"} or request.architecture not in (None, start.name):
            raise InputError(f"{request.start}: fine-tuning keeps {start.name} and its settings, except the window")
        network = build_network(start.name, {**start.settings, **request.settings})
        network.load_state_dict(start.state_dict())
        return replace(model, network=network)
    torch.manual_seed(seed)
    network = build_network(request.architecture or DEFAULT_ARCHITECTURES[request.task], request.settings)
    if network.task != request.task:
        raise InputError(f"the architecture {network.name} is made to {network.task}, not to {request.task}")
    return Model(network)
