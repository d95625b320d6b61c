"""Record the interface of a release, and have it write models, a checkpoint and results from made-up pages.

The folder `2867f0e` was written by `python record.py 2867f0e` with that release installed, and `7e6c01f` by this
script as it stood in 2867f0e. Each holds the kinds of file that its release was the first to write, and never changes.
"""

import dataclasses
import enum
import inspect
import json
import os
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import click
import numpy as np
from PIL import Image

import ocrd_saebin
from ocrd_saebin.cli.main import main
from ocrd_saebin.training.synthetic import synthesize

SMALLEST = {
    "binarizer": "--set filters=8 --set window=64 --batch-size 4".split(),
    "segmenter": "--set filters=2 --set side=128 --set line_filters=8 --set window=128".split(),
}
STEPS = {"binarizer": 80, "segmenter": 400}
BINARIZE = "binarize segmenter -o results -m binarizer.safetensors".split()
SEGMENT = "segment segmenter -o results -m segmenter.safetensors --find-lines".split()
SIZE = (240, 320)


def commands(command, words=()):
    yield " ".join(words), [parameter(each) for each in command.params]
    if isinstance(command, click.Group):
        for name in command.list_commands(None):
            yield from commands(command.get_command(None, name), (*words, name))


def parameter(each):
    info, kind = each.to_info_dict(), each.type.to_info_dict()
    limits = [kind[end] for end in ("min", "max") if kind.get(end) is not None and not kind[f"{end}_open"]]
    return {
        "flags": each.opts + each.secondary_opts if isinstance(each, click.Option) else [],
        "values": [str(value) for value in [*kind.get("choices", []), *limits]],
        **{key: info.get(key) for key in ("default", "required", "nargs", "multiple", "is_flag")},
    }


def signature(function):
    return [[each.name, each.kind.name, repr(each.default)] for each in inspect.signature(function).parameters.values()]


def exported(thing):
    if issubclass(thing, enum.Enum):
        return {"members": {member.name: member.value for member in thing}}
    if issubclass(thing, Exception):
        return {"base": thing.__base__.__name__}
    public = {name: value for name, value in vars(thing).items() if name == "__init__" or not name.startswith("_")}
    fields = [field.name for field in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
    return {
        "methods": {name: signature(value) for name, value in public.items() if inspect.isfunction(value)},
        "attributes": fields + [name for name, value in public.items() if isinstance(value, property)],
    }


def write_interface():
    tools = json.loads((Path(ocrd_saebin.__file__).parent / "ocrd-tool.json").read_text())["tools"]
    for tool in tools.values():
        for schema in tool["parameters"].values():
            del schema["description"]
    interface = {
        "commands": dict(commands(main)),
        "processors": {name: tool["parameters"] for name, tool in tools.items()},
        "names": {name: exported(getattr(ocrd_saebin, name)) for name in ocrd_saebin.__all__},
        "training": {"segmenter": ["segmenter", *SMALLEST["segmenter"]]},
        "results": {"version": version("ocrd_saebin"), "commands": [BINARIZE, SEGMENT]},
    }
    Path("interface.json").write_text(json.dumps(interface, indent=1) + "\n")


def write_pages():
    for folder in ("binarizer/images", "binarizer/gt", "segmenter"):
        Path(folder).mkdir(parents=True)
    for seed in range(2):
        page = synthesize(seed, *SIZE, 1, 0.6)
        Image.fromarray(page.pixels).quantize(32).save(scan := f"binarizer/images/p{seed}.png")
        Image.fromarray(~page.ink).save(f"binarizer/gt/p{seed}.png")
        shutil.copy(scan, "segmenter")
        ocrd_saebin.Segmenter(find_lines=True).segment(f"segmenter/p{seed}.png").save(f"segmenter/p{seed}.xml")


def write_models():
    for name, options in SMALLEST.items():
        budget = ["--max-steps", str(STEPS[name]), "--threads", "1"]
        subprocess.run(["ocrd-saebin", "train", name, *options, name, "-o", f"{name}.safetensors", *budget], check=True)
    shutil.rmtree("binarizer")
    Path("binarizer.safetensors.checkpoint").unlink()
    with Image.open("segmenter/p0.png") as scan:
        activations = ocrd_saebin.Binarizer("binarizer.safetensors").activations(scan)
        Image.fromarray((255 * activations).round().astype(np.uint8)).save("activations.png")
        Image.fromarray(ocrd_saebin.Segmenter("segmenter.safetensors").classify(scan)).save("classes.png")


def write_results():
    """An output folder with its ledger, in which the second page's paragraphs were made footnotes afterwards."""
    for command in (BINARIZE, SEGMENT):
        subprocess.run(["ocrd-saebin", *command], check=True)
    corrected = Path("results/p1.xml")
    corrected.write_text(corrected.read_text().replace('type="paragraph"', 'type="footnote"'))


if __name__ == "__main__":
    os.environ["OCRD_SAEBIN_FLOAT32"] = "true"
    Path(sys.argv[1]).mkdir(exist_ok=True)
    os.chdir(sys.argv[1])
    write_interface()
    write_pages()
    write_models()
    write_results()
