"""join.py FOLDER OUTPUT: one segmenter from the three in FOLDER that have each trained one of its networks."""

import sys
from pathlib import Path

from ocrd_saebin.networks.modelfile import Model, open_model, save_model
from ocrd_saebin.networks.quantized.scales import by_network

MODULES = {"classes": ("stem", "body", "head"), "lines": ("close",), "tables": ("tables",)}


def join(folder: Path, output: Path) -> None:
    parts = {part: open_model(str(folder / f"{part}.safetensors"), "segment") for part in MODULES}
    network = parts["lines"].network
    for part, modules in MODULES.items():
        for name in modules:
            network.add_module(name, parts[part].network.get_submodule(name))
    training = {part: model.training for part, model in parts.items()}
    (overview, _), (_, close) = (by_network(network, parts[part].quantization) for part in ("classes", "lines"))
    save_model(output, Model(network, training, quantization=overview + close))


if __name__ == "__main__":
    join(*map(Path, sys.argv[1:]))
