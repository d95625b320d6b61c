"""From a request to a model file: choose the network and the task, and run the loop."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import torch

from ..errors import InputError
from ..networks.base import Network, PageNetwork
from ..networks.compact import Compact, CompactDeep
from ..networks.migration import RENAMED, grow
from ..networks.modelfile import Model, open_model
from ..networks.page_layout import PageLayout
from ..networks.papers.chen_cae_svm import ChenCaeSvm
from ..networks.registry import build_network
from ..runtime.devices import select_device
from .checkpoint import Progress, begun_run, checkpoint_path
from .ink.distillation import DistillationTask
from .ink.labelling import Labelling
from .ink.names import Loss
from .ink.task import InkTask
from .layout.chen_task import ChenTask
from .layout.lines_task import LinesTask
from .loop import Options, train
from .sizing import fitting_batch_size
from .split import Split
from .task import Task

DEFAULT_ARCHITECTURES = {"binarize": CompactDeep.name, "segment": PageLayout.name}
FINE_TUNING_RATE = 0.25  # The share of the architecture's learning rate with which a model is fine-tuned.


@dataclass(frozen=True)
class Request:
    task: str
    architecture: str | None = None
    settings: Mapping[str, Any] = field(default_factory=dict)
    recipe: Mapping[str, Any] = field(default_factory=dict)  # What differs from the architecture's own recipe.
    start: str | None = None  # The model to fine-tune.
    teachers: tuple[str, ...] = ()  # The binarizers that make weak labels: by default `start`, or else the bundled one.
    weak_pages: int | None = None  # No more pages than these get weak labels.


def train_model(
    request: Request, split: Split, output: Path, options: Options, unmarked_tables: Collection[str] = ()
) -> Progress:
    """Train the network that the request names, by the task that suits it, and write it to `output`."""
    request = replace(request, architecture=RENAMED.get(request.architecture or "", request.architecture))
    if options.resumes(output):
        request, network = _as_begun(request, output)
        start = open_model(request.start, request.task) if request.start else None
    else:
        model = initial_model(request, options.seed)
        network, start = model.network, model if request.start else None
    if network.name == "specialists":
        raise InputError("a model of specialists is trained by `ocrd-saebin train specialists`, and not fine-tuned")
    rate = network.recipe.learning_rate * (FINE_TUNING_RATE if start else 1)
    recipe = replace(network.recipe, **{"learning_rate": rate, **request.recipe})
    kept_labels = output.with_name(f"{output.name}.labels") if options.resume else None
    labelling = Labelling(request.teachers or (request.start or "default",), kept_labels, request.weak_pages)
    if isinstance(network, PageNetwork) and not {*recipe.loss.split("+")} <= {*network.recipe.loss.split("+")}:
        raise InputError(f"{network.name} cannot learn {recipe.loss}; --architecture {PageLayout.name} can")
    task: Task
    if isinstance(network, ChenCaeSvm):
        task = ChenTask(network, recipe, split)
        options = replace(options, max_steps=options.max_steps or task.steps, validations=1)
    elif isinstance(network, PageLayout):
        task = LinesTask(network, recipe, split, unmarked_tables)
    elif recipe.loss == Loss.DISTILLATION:
        task = DistillationTask(network, recipe, split, start, labelling, options.seed)
    else:
        task = InkTask(network, recipe, split, start.calibration if start else 1.0, labelling, options.seed)
    if recipe.optimizer == "muon" and "batch_size" not in request.recipe:  # The papers' networks keep their batches.
        task.recipe = replace(recipe, batch_size=fitting_batch_size(network, task, select_device(options.device)))
    progress = train(network, task, output, options, start)
    labelling.discard()
    return progress


def initial_model(request: Request, seed: int) -> Model:
    """Return the model to fine-tune, or one with random weights."""
    torch.manual_seed(seed)
    if request.start:
        return _continued(open_model(request.start, request.task), request)
    network = build_network(request.architecture or DEFAULT_ARCHITECTURES[request.task], request.settings)
    if network.task != request.task:
        raise InputError(f"the architecture {network.name} is made to {network.task}, not to {request.task}")
    return Model(network)


def _as_begun(request: Request, output: Path) -> tuple[Request, Network]:
    """Return the request and a network for the run in a checkpoint. What the request leaves open stays as it was."""
    architecture, settings, recipe = begun_run(output)
    if request.architecture not in (None, architecture):
        path = checkpoint_path(output)
        raise InputError(f"{path}: that run had another architecture; repeat its command, or drop --resume")
    model = initial_model(Request(request.task, architecture, {**settings, **request.settings}), 0)
    return replace(request, recipe={**recipe, **request.recipe}), model.network


def _continued(model: Model, request: Request) -> Model:
    """Return a copy of the model to go on with. A `compact` may grow into a `compact-deep`, and gain hue."""
    start, settings = model.network, {**model.network.settings, **request.settings}
    grows = (start.name, request.architecture) == (Compact.name, CompactDeep.name)
    has_hue = isinstance(start, Compact) and "darkness" in start.input and settings["input"] == "darkness+hue"
    changeable = {"window", "input"} if has_hue else {"window"}
    if set(request.settings) - changeable or not (grows or request.architecture in (None, start.name)):
        raise InputError(f"{request.start}: fine-tuning keeps {start.name} and its settings, except the window")
    network = build_network(request.architecture or start.name, settings)
    grow(network, start.state_dict())
    return replace(model, network=network, quantization=None if grows else model.quantization)
