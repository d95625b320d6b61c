"""join.py OUTPUT FOLDER EARLIER: one segmenter from those in FOLDER that have each trained one of its networks.

The EARLIER model, from which they started, gives the networks that were not trained again.
"""

import sys
from pathlib import Path
from typing import Any

from ocrd_saebin.networks.modelfile import Model, open_model, save_model
from ocrd_saebin.networks.quantized.scales import by_network

MODULES = {"classes": ("stem", "body", "head"), "lines": ("close",), "tables": ("tables",)}


def join(output: Path, folder: Path, earlier: Path) -> None:
    files = {part: folder / f"{part}.safetensors" for part in MODULES}
    trained = {part: open_model(file, "segment") for part, file in files.items() if file.exists()}
    start = open_model(earlier, "segment")
    parts = dict.fromkeys(MODULES, start) | trained
    training = {part: model.training for part, model in trained.items()} | {"earlier": start.training}
    network = parts["lines"].network
    for part, modules in MODULES.items():
        for name in modules:
            network.add_module(name, parts[part].network.get_submodule(name))
    (overview, _), (_, close) = (by_network(network, parts[part].quantization) for part in ("classes", "lines"))
    save_model(output, Model(network, _without_folders(training), quantization=overview + close))


def _without_folders(record: dict[str, Any]) -> dict[str, Any]:
    """Books that share a name are recorded by their paths, which mean nothing on another machine."""
    record = {key: _without_folders(value) if isinstance(value, dict) else value for key, value in record.items()}
    if "validation_set" in record:
        record["validation_set"] = ["/".join(name.split("/")[-2:]) for name in record["validation_set"]]
    return record


if __name__ == "__main__":
    join(*map(Path, sys.argv[1:]))
