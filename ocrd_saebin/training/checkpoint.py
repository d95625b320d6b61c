"""The state of a run, beside its model file and in the same safe format."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import Any

from torch.optim import Optimizer

from ..errors import InputError, reading
from ..networks.base import Network, Recipe
from ..networks.modelfile import read_tensors, write_tensors
from .task import Figures


@dataclass
class Progress:
    """Where a run stands. Figures are empty until they are measured, and those before only in fine-tuning."""

    step: int = 0
    seconds: float = 0.0
    stale: int = 0  # How many validations in a row have scored no better than the best model.
    best_step: int = 0  # The step whose weights the model file holds.
    before: Figures = field(default_factory=dict)  # The figures of the starting model on the validation pages.
    best: Figures = field(default_factory=dict)  # Those of the model in the model file.
    last: Figures = field(default_factory=dict)  # Those of the latest weights.
    checked_before: Figures = field(default_factory=dict)  # The figures of the starting model by `Task.cross_check`.
    checked_best: Figures = field(default_factory=dict)  # Those of the model in the model file.


def checkpoint_path(model: Path) -> Path:
    return model.with_name(model.name + ".checkpoint")


def save_checkpoint(
    model: Path, network: Network, optimizers: Sequence[Optimizer], identity: dict[str, Any], progress: Progress
) -> None:
    tensors = {f"network/{name}": tensor for name, tensor in network.state_dict().items()}
    for number, optimizer in enumerate(optimizers):
        for index, state in optimizer.state_dict()["state"].items():
            tensors |= {f"{number}/{index}/{key}": tensor for key, tensor in state.items()}
    write_tensors(checkpoint_path(model), tensors, {"run": _run(network, identity), "progress": asdict(progress)})


def load_checkpoint(
    model: Path, network: Network, optimizers: Sequence[Optimizer], identity: dict[str, Any]
) -> Progress:
    """Restore the network and the optimizers, if the checkpoint is of a run with the same data and settings."""
    path = checkpoint_path(model)
    with reading(path, "checkpoint"):
        tensors, description = read_tensors(path)
        begun = description["run"]
        if changed := [key for key, value in _run(network, identity).items() if begun.get(key) != value]:
            raise InputError(f"{path}: that run had another {changed[0]}; repeat its command, or drop --resume")
        network.load_state_dict({name: tensors.pop(f"network/{name}") for name in network.state_dict()})
        states: list[dict[int, dict[str, Any]]] = [{} for _ in optimizers]
        for name, tensor in tensors.items():
            number, index, key = name.split("/")
            states[int(number)].setdefault(int(index), {})[key] = tensor
        for optimizer, state in zip(optimizers, states, strict=True):
            optimizer.load_state_dict({**optimizer.state_dict(), "state": state})
        return Progress(**description["progress"])


def begun_run(model: Path) -> tuple[str, dict[str, Any], dict[str, Any]]:
    """Return the architecture, its settings and the recipe that the run in a checkpoint began with."""
    with reading(path := checkpoint_path(model), "checkpoint"):
        run = read_tensors(path)[1]["run"]
        recipe = {item.name: run[item.name] for item in fields(Recipe) if item.name in run}
        return run["architecture"], dict(run["set of settings"]), recipe


def _run(network: Network, identity: dict[str, Any]) -> dict[str, Any]:
    return {"architecture": network.name, "set of settings": network.settings, **identity}
