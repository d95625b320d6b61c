"""Models and checkpoints of earlier releases become those of today as they are read. No other module knows them.

| stored | becomes |
| `page-cae`, which saw only the overview | a `page-layout` that has not learned lines |
| `page-lines`, which knew only lines across the page | a `page-layout` that has not learned tables |
| a `page-layout` without captions, formulas, pictures and directions | one that never finds them |
| the paper's domain classifier, while it is being trained | the pooled one |
| a checkpoint's single scores | figures |
| the augmentations that begin with `damage` | `everything` |
"""

import re
from collections.abc import Mapping
from typing import Any

import torch
from torch import Tensor
from torch.nn import functional

from ..layout import CAPTION, CLASSES, FORMULA, MUSIC, PICTURE
from .base import Network
from .page_layout import PageLayout
from .planes import ORNAMENT, TYPES, Planes
from .registry import ARCHITECTURES, build_network, outline_network

Tensors = dict[str, Tensor]
Description = dict[str, Any]

RENAMED = {"page-cae": PageLayout.name, "page-lines": PageLayout.name}
# The names of the tensors of a `page-layout` that each of its forerunners lacks.
LACKING = {
    "page-cae": re.compile(r"close\.|tables\.|body\.down\.\d\.2\."),
    "page-lines": re.compile(r"tables\.|(body|close\.3)\.down\.\d\.2\."),
}
IDLE_GAIN = 0.01  # The gain of a new residual block. At 0 it would get no gradient.
HEADS = "head.weight", "head.bias", "close.5.weight", "close.5.bias"
# The types that earlier heads lack, each with the type that they gave in its place.
FORERUNNERS = {CAPTION: "paragraph", FORMULA: "paragraph", PICTURE: ORNAMENT, MUSIC: ORNAMENT}
LINES_TYPES = [name for name in TYPES if name not in FORERUNNERS]  # The types that a `page-lines` knows.
FIRST_LAYOUT_TYPES = [*LINES_TYPES, MUSIC]  # The types that the first `page-layout` knows.
RARE = 4.0  # How far the logit of a new type starts below that of its forerunner.
# The number of each layer of the paper's classifier, and its number in the pooled one.
CLASSIFIER_LAYERS = {"0": "0", "4": "3", "8": "6", "13": "11", "15": "13"}


def migrated(tensors: Tensors, description: Description) -> tuple[Tensors, Description]:
    """Return the contents of a model file or a checkpoint as this release would have written them."""
    if "run" in description:
        return _checkpoint(tensors, description)
    if not isinstance(description.get("architecture"), str) or not isinstance(description.get("settings"), dict):
        raise ValueError("its metadata has no valid architecture and settings")
    architecture, settings, tensors = _network(description["architecture"], description["settings"], tensors)
    return tensors, description | {"architecture": architecture, "settings": settings}


@torch.no_grad()
def grow(network: Network, known: Mapping[str, Tensor]) -> None:
    """Give a new network the tensors of a smaller one. Further channels and residual blocks start without effect."""
    for name, own in network.state_dict().items():
        if name in known:
            if own.ndim > 1:
                own[: len(known[name])] = 0
            own[tuple(map(slice, known[name].shape))] = known[name]
        elif name.endswith("block.1.weight"):
            own.fill_(IDLE_GAIN)


def _network(architecture: str, settings: Description, weights: Tensors) -> tuple[str, Description, Tensors]:
    """Return today's architecture, all of its settings, and its weights."""
    if architecture in RENAMED:
        with torch.random.fork_rng(devices=[]):
            torch.manual_seed(0)
            grow(network := build_network(PageLayout.name, settings), {})
        added = {name: tensor for name, tensor in network.state_dict().items() if LACKING[architecture].match(name)}
        heads = _class_head(weights) if architecture == "page-cae" else _line_heads(weights)
        return network.name, network.settings, added | weights | heads
    if architecture == "domain-classifier":
        return "pooled-domain-classifier", settings, _pooled(weights)
    if architecture == PageLayout.name and _has_first_heads(weights):
        weights = weights | {name: _head(name, weights[name], FIRST_LAYOUT_TYPES) for name in HEADS}
    if architecture in ARCHITECTURES:  # A setting that is newer than the file gets its default.
        settings = outline_network(architecture, settings).settings
    return architecture, settings, weights


def _class_head(weights: Tensors) -> Tensors:
    """Return the head of a `page-cae`, with empty planes for types and size in place of its plane for gutters."""
    further = Planes.SIZE + 1 - CLASSES
    return {
        "head.weight": functional.pad(weights["head.weight"][:CLASSES], (0, 0, 0, 0, 0, 0, 0, further)),
        "head.bias": functional.pad(weights["head.bias"][:CLASSES], (0, further)),
    }


def _line_heads(weights: Tensors) -> Tensors:
    """Return both heads of a `page-lines` with today's `Planes`, which are linear in its own."""
    heads = {}
    for name in HEADS:
        known = CLASSES + len(LINES_TYPES)
        classes_and_types, size, of_lines = weights[name].tensor_split([known, known + 1])
        zero, one = torch.zeros_like(size), torch.full_like(size, name.endswith("bias"))
        planes = [classes_and_types, size]
        if len(of_lines):  # It gave the distances to a line's top, baseline and bottom, and no axis.
            band, top, _, bottom, rest = of_lines.split([4, 1, 1, 1, 6])
            planes += [band, rest, one, zero, zero, (top + bottom) / 2, bottom - top]
        heads[name] = _head(name, torch.cat(planes), LINES_TYPES)
    return heads


def _has_first_heads(weights: Tensors) -> bool:
    return weights.keys() >= {*HEADS} and weights["head.bias"].shape == (CLASSES + len(FIRST_LAYOUT_TYPES) + 1,)


def _head(name: str, tensor: Tensor, known: list[str]) -> Tensor:
    """Return a head's weight or bias with today's `TYPES` in place of the `known` ones, and a plane for direction."""
    classes, types, rest = tensor.tensor_split([CLASSES, CLASSES + len(known)])
    rare = torch.full_like(tensor[:1], -RARE * name.endswith("bias"))
    own = dict(zip(known, types.split(1), strict=True))
    planes = [own[each] if each in own else own[FORERUNNERS[each]] + rare for each in TYPES]
    return torch.cat([classes, *planes, rest, *[rare] * name.startswith("close")])


def _pooled(weights: Tensors) -> Tensors:
    """Return the classifier's weights with those of its first dense layer summed over all places."""
    pooled = {}
    for name, tensor in weights.items():
        _, number, kind = name.split(".")
        pooled[f"layers.{CLASSIFIER_LAYERS[number]}.{kind}"] = tensor
    channels = len(pooled["layers.6.weight"])
    return pooled | {"layers.11.weight": pooled["layers.11.weight"].unflatten(1, (channels, -1)).sum(dim=2)}


def _checkpoint(tensors: Tensors, description: Description) -> tuple[Tensors, Description]:
    run = dict(description["run"])
    stored = {name.removeprefix("network/"): tensor for name, tensor in tensors.items() if name.startswith("network/")}
    states = {name: tensor for name, tensor in tensors.items() if not name.startswith("network/")}
    begun = run["architecture"]
    run["architecture"], run["set of settings"], weights = _network(begun, run["set of settings"], stored)
    if begun in RENAMED or (begun == PageLayout.name and _has_first_heads(stored)):
        states = _renumbered(states, stored, outline_network(PageLayout.name, run["set of settings"]))
    if begun == "page-cae":
        run |= {"loss": "classes", "augmentation": PageLayout.recipe.augmentation}
    if begun == "domain-classifier":  # The optimizer's state of the first dense layer no longer fits.
        states = {name: tensor for name, tensor in states.items() if not name.startswith("0/6/")}
    if "validation_set" in run:  # Pages of folders that share a name were noted with their whole paths.
        run["validation_set"] = ["/".join(name.split("/")[-2:]) for name in run["validation_set"]]
    if run["augmentation"].startswith("damage"):
        run["augmentation"] = "everything"
    tensors = {f"network/{name}": tensor for name, tensor in weights.items()} | states
    return tensors, description | {"run": run, "progress": _progress(description["progress"], run["architecture"])}


def _progress(progress: Description, architecture: str) -> Description:
    """Return the progress with figures for its scores. A segmenter's were of another measure, and are dropped."""
    if isinstance(progress["best"], dict):
        return progress
    if architecture in ARCHITECTURES and ARCHITECTURES[architecture].task == "segment":
        return {"step": progress["step"], "seconds": progress["seconds"]}
    scores = {key: progress[key] for key in ("before", "best", "last")}
    progress = progress | {"best_step": 0 if progress["best"] == progress["before"] else progress["step"]}
    return progress | {key: {} if value is None else {"score": value} for key, value in scores.items()}


def _renumbered(states: Tensors, stored: Tensors, network: Network) -> Tensors:
    """Return the states of Muon (0) and Adam (1) under the new numbers of their parameters. The heads' start anew."""
    moved = {}
    for optimizer in (0, 1):
        own = [(name, each.shape) for name, each in network.named_parameters() if (each.ndim == 1) == optimizer]
        kept = [(number, name, shape) for number, (name, shape) in enumerate(own) if name in stored]
        for old, (new, name, shape) in enumerate(kept):
            if stored[name].shape == shape:
                moved[f"{optimizer}/{old}"] = f"{optimizer}/{new}"
    renumbered = {}
    for name, tensor in states.items():
        parameter, _, key = name.rpartition("/")
        if parameter in moved:
            renumbered[f"{moved[parameter]}/{key}"] = tensor
    return renumbered
