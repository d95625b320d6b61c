"""Programs written against a release keep working, and its files still open, whole. See `record.py`."""

import dataclasses
import inspect
import json
import shutil
from functools import reduce
from pathlib import Path

import click
import numpy as np
import pytest
import safetensors.numpy
from click.testing import CliRunner
from ocrd import Resolver, run_processor
from ocrd_validators import ParameterValidator
from PIL import Image
from support import run, validation_errors

import ocrd_saebin
from ocrd_saebin.cli.main import main
from ocrd_saebin.formats.groundtruth import read_ink, read_layout
from ocrd_saebin.formats.mets import Book
from ocrd_saebin.networks.modelfile import read_tensors
from ocrd_saebin.processors.segment import SegmentProcessor

RELEASE = Path(__file__).parent / "7e6c01f"
INTERFACE = json.loads((RELEASE / "interface.json").read_text())
STEPS = 80  # that its checkpoints have done


@pytest.fixture
def files(tmp_path, monkeypatch):
    """A copy of the release's files as the current folder."""
    monkeypatch.chdir(shutil.copytree(RELEASE, tmp_path / "copy"))


def invoke(*arguments):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.output


@pytest.mark.parametrize("words", INTERFACE["commands"])
def test_a_command_takes_the_flags_and_arguments_that_it_took(words):
    command = reduce(lambda group, word: group.get_command(None, word), words.split(), main)
    options = {flag: each for each in command.params for flag in each.opts + each.secondary_opts}
    arguments, matched = (each for each in command.params if isinstance(each, click.Argument)), []
    for old in INTERFACE["commands"][words]:
        (new,) = {options[flag] for flag in old["flags"]} or [next(arguments)]
        info = json.loads(json.dumps(new.to_info_dict()))
        kept = ("default", "nargs", "multiple", "is_flag")
        assert {key: info.get(key) for key in kept} == {key: old[key] for key in kept}, new.name
        assert old["required"] or not new.required, new.name
        for value in old["values"]:
            new.type.convert(value, new, None)
        matched.append(new)
    assert not [each.name for each in command.params if each.required and each not in matched]


@pytest.mark.parametrize("executable", INTERFACE["processors"])
def test_a_processor_takes_the_parameters_that_it_took(executable):
    tool, old = json.loads(run(executable, "--dump-json").stdout), INTERFACE["processors"][executable]
    for name, schema in old.items():
        assert tool["parameters"][name]["default"] == schema["default"], name
        limits = [schema[end] for end in ("minimum", "maximum") if end in schema]
        for value in [schema["default"], *schema.get("enum", []), *limits]:
            report = ParameterValidator(json.loads(json.dumps(tool))).validate({name: value})
            assert report.is_valid, report.errors


@pytest.mark.parametrize("name", INTERFACE["names"])
def test_an_exported_name_has_what_it_had(name):
    old, new = INTERFACE["names"][name], getattr(ocrd_saebin, name)
    assert name in ocrd_saebin.__all__
    assert old.get("base", "object") in [base.__name__ for base in new.__mro__]
    assert {member: new[member].value for member in old.get("members", {})} == old.get("members", {})
    fields = [field.name for field in dataclasses.fields(new)] if dataclasses.is_dataclass(new) else []
    assert set(old.get("attributes", [])) <= {*fields, *dir(new)}
    for method, before in old.get("methods", {}).items():
        parameters = inspect.signature(getattr(new, method)).parameters
        for place, (parameter, kind, default) in enumerate(before):
            now = parameters[parameter]
            assert now.kind == now.POSITIONAL_OR_KEYWORD or now.kind.name == kind, (method, parameter)
            assert kind == "KEYWORD_ONLY" or list(parameters).index(parameter) == place, (method, parameter)
            assert default in (repr(now.default), repr(now.empty)), (method, parameter)
        required = {now.name for now in parameters.values() if now.default is now.empty}
        assert required <= {parameter for parameter, *_ in before}, method


def test_its_models_give_the_pixels_that_they_gave():
    scan = Image.open(RELEASE / "segmenter/p0.png")
    activations = ocrd_saebin.Binarizer(RELEASE / "binarizer.safetensors").activations(scan)
    assert np.abs(255 * activations - Image.open(RELEASE / "activations.png")).max() < 5  # one step of the logit
    segmenter = ocrd_saebin.Segmenter(RELEASE / "segmenter.safetensors")
    assert np.mean(segmenter.classify(scan) == Image.open(RELEASE / "classes.png")) > 0.999
    assert segmenter.segment(scan).regions


@pytest.mark.parametrize("name", INTERFACE["training"])
def test_its_checkpoints_are_resumed_whole(files, name):
    command = ["train", *INTERFACE["training"][name], name, "-o", f"{name}.safetensors", "--threads", 1, "--resume"]
    checkpoint = Path(f"{name}.safetensors.checkpoint")
    old = safetensors.numpy.load_file(RELEASE / checkpoint)

    def changed():
        new = safetensors.numpy.load_file(checkpoint)
        return {key for key, tensor in old.items() if not np.array_equal(new[key], tensor)}

    assert f"resuming at step {STEPS}" in invoke(*command, "--max-steps", STEPS)  # it loads and saves, and no more
    assert not changed()
    invoke(*command, "--max-steps", STEPS + 2, "--patience", 100)
    assert read_tensors(checkpoint)[1]["progress"]["step"] == STEPS + 2 and changed()


def test_its_workspace_is_read_whole_and_worked_on(files, monkeypatch):
    book = Book(mets := Path("workspace/mets.xml").resolve())
    assert list(book.files("SEG")) == ["PHYS_0001", "PHYS_0002"]
    for file in book.files("SEG").values():
        layout, binarized = read_layout(file), book.binarized(file)
        assert layout.border and len(layout.regions) == file.read_text().count("Region id=")
        assert read_ink(binarized.path).shape == (320, 240) and 0 < binarized.confidence < 1
    assert "of 2 pages" in invoke("report", "-m", mets, "-I", "SEG", "-o", "site")

    monkeypatch.setenv("OCRD_MISSING_OUTPUT", "ABORT")
    groups = {"input_file_grp": "SEG", "output_file_grp": "AGAIN"}
    run_processor(SegmentProcessor, workspace=Resolver().workspace_from_url(str(mets)), parameter={}, **groups)
    assert [bool(read_layout(file).regions) for file in Book(mets).files("AGAIN").values()] == [True, True]
    assert not validation_errors(mets)
