"""A model is one safetensors file: weights, and JSON metadata that says what to build. Nothing is unpickled."""

import json
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import safetensors
import safetensors.torch
from torch import Tensor

from ..errors import InputError, reading
from ..runtime.files import write_atomically
from ..runtime.resources import available, find_model
from .base import Network
from .migration import migrated
from .quantized.scales import Scales, checked_scales
from .registry import outline_network

FORMAT = 1
METADATA_KEY = "ocrd_saebin"


@dataclass
class Model:
    network: Network
    training: dict[str, Any] = field(default_factory=dict)  # How it was trained. This is only a note for people.
    calibration: float = 1.0  # The exponent that turns a binarizer's raw confidence into an F-measure.
    quantization: Scales | None = None  # The scales with which it can run in 8 bits.


def write_tensors(path: Path, tensors: dict[str, Tensor], description: dict[str, Any]) -> None:
    plain = {name: tensor.detach().cpu().contiguous() for name, tensor in tensors.items()}
    metadata = {METADATA_KEY: json.dumps({"format": FORMAT, **description})}
    write_atomically(path, safetensors.torch.save(plain, metadata))


def read_tensors(path: Path) -> tuple[dict[str, Tensor], dict[str, Any]]:
    """Return the tensors and the description in a model file or a checkpoint, in today's form."""
    with safetensors.safe_open(path, "pt") as file:
        if METADATA_KEY not in (file.metadata() or {}):
            raise ValueError("it was not written by ocrd_saebin")
        description = json.loads(file.metadata()[METADATA_KEY])
        if description["format"] != FORMAT:
            raise ValueError(f"it has format {description['format']!r:.20}, and this release reads format {FORMAT}")
        # The tensors are cloned, or they would be views of a file that someone may overwrite.
        tensors = {name: file.get_tensor(name).clone() for name in file.keys()}  # noqa: SIM118
    try:
        return migrated(tensors, description)
    except InputError as error:
        raise ValueError(error) from error  # `reading` adds the file's name to this kind of error.


def save_model(path: Path, model: Model) -> None:
    network = model.network
    description = {"task": network.task, "architecture": network.name, "settings": network.settings}
    own = {name: value for name, value in vars(model).items() if name != "network"}
    write_tensors(path, network.state_dict(), description | own)


def load_model(path: Path, task: str | None = None) -> Model:
    """Return the model in evaluation mode. With a `task`, refuse one that is made for another."""
    with reading(path, "model"):
        tensors, description = read_tensors(path)
        network = _restore(tensors, description)
        training = dict(description.get("training", {}))
        if not 0 < (calibration := float(description.get("calibration", 1))) <= 100:
            raise ValueError(f"its calibration is {calibration}")
        scales = checked_scales(network, description["quantization"]) if description.get("quantization") else None
    if task and network.task != task:
        raise InputError(f"{path}: this is a model to {network.task}, not to {task}")
    return Model(network.eval(), training, calibration, scales)


def open_model(model: str | os.PathLike[str] | Model, task: str) -> Model:
    """Return the model with this name or path. If that fails, the error lists the models that would work."""
    if isinstance(model, Model):
        return model
    path = find_model(model, task)
    try:
        return load_model(path, task)
    except InputError as error:
        raise InputError(f"{error}; {available(task)}") from error


def _restore(tensors: dict[str, Tensor], description: dict[str, Any]) -> Network:
    try:
        network = outline_network(description["architecture"], description["settings"])
    except InputError as error:
        raise ValueError(error) from error  # `reading` adds the file's name to this kind of error.
    expected = network.state_dict()
    for name in sorted(expected.keys() | tensors.keys()):
        want, have = expected.get(name), tensors.get(name)
        if want is None or have is None or (want.shape, want.dtype) != (have.shape, have.dtype):
            raise ValueError(f"its weights do not fit its settings ({name:.60})")
        if not have.isfinite().all() or (name.endswith("running_var") and (have < 0).any()):
            raise ValueError(f"its weights are damaged ({name})")
    network.load_state_dict(tensors, assign=True)
    return network
