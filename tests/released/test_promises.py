"""Programs written against a release keep working, and its files still open, whole. See `record.py`."""

import dataclasses
import inspect
import json
import shutil
from functools import reduce
from importlib.metadata import version
from pathlib import Path

import click
import numpy as np
import pytest
import safetensors.numpy
import shapely
from click.testing import CliRunner
from ocrd import Resolver, run_processor
from ocrd_validators import ParameterValidator
from PIL import Image
from support import run, validation_errors

import ocrd_saebin
from ocrd_saebin.cli.main import main
from ocrd_saebin.formats.groundtruth import read_ink, read_layout
from ocrd_saebin.formats.mets import Book
from ocrd_saebin.networks.modelfile import load_model, read_tensors
from ocrd_saebin.processors.segment import SegmentProcessor
from ocrd_saebin.runtime.devices import cpu_has

FIRST, SECOND = RELEASES = [Path(__file__).parent / name for name in ("7e6c01f", "2867f0e")]
INTERFACES = {release: json.loads((release / "interface.json").read_text()) for release in RELEASES}


def promised(part):
    """Runs a test for each entry in this part of each release's interface."""
    entries = [
        pytest.param(release, name, old, id=f"{release.name}-{name}")
        for release, interface in INTERFACES.items()
        for name, old in interface[part].items()
    ]
    return pytest.mark.parametrize("release, name, old", entries)


@pytest.fixture
def enter(tmp_path, monkeypatch):
    """Makes a copy of a release's files the current folder."""
    return lambda release: monkeypatch.chdir(shutil.copytree(release, tmp_path / "copy"))


def invoke(*arguments):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.output


@promised("commands")
def test_a_command_takes_the_flags_and_arguments_that_it_took(release, name, old):
    command = reduce(lambda group, word: group.get_command(None, word), name.split(), main)
    options = {flag: each for each in command.params for flag in each.opts + each.secondary_opts}
    arguments, matched = (each for each in command.params if isinstance(each, click.Argument)), []
    for before in old:
        (new,) = {options[flag] for flag in before["flags"]} or [next(arguments)]
        info = json.loads(json.dumps(new.to_info_dict()))
        kept = ("default", "nargs", "multiple", "is_flag")
        assert {key: info.get(key) for key in kept} == {key: before[key] for key in kept}, new.name
        assert before["required"] or not new.required, new.name
        for value in before["values"]:
            new.type.convert(value, new, None)
        matched.append(new)
    assert not [each.name for each in command.params if each.required and each not in matched]


@promised("processors")
def test_a_processor_takes_the_parameters_that_it_took(release, name, old):
    tool = json.loads(run(name, "--dump-json").stdout)
    for parameter, schema in old.items():
        assert tool["parameters"][parameter]["default"] == schema["default"], parameter
        limits = [schema[end] for end in ("minimum", "maximum") if end in schema]
        for value in [schema["default"], *schema.get("enum", []), *limits]:
            report = ParameterValidator(json.loads(json.dumps(tool))).validate({parameter: value})
            assert report.is_valid, report.errors


@promised("names")
def test_an_exported_name_has_what_it_had(release, name, old):
    new = getattr(ocrd_saebin, name)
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


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_its_models_give_the_pixels_that_they_gave(release):
    scan = Image.open(release / "segmenter/p0.png")
    activations = ocrd_saebin.Binarizer(release / "binarizer.safetensors").activations(scan)
    assert np.abs(255 * activations - Image.open(release / "activations.png")).max() < 5  # one step of the logit
    segmenter = ocrd_saebin.Segmenter(release / "segmenter.safetensors")
    assert np.mean(segmenter.classify(scan) == Image.open(release / "classes.png")) > 0.999
    assert segmenter.segment(scan).regions


@pytest.mark.skipif(not cpu_has("avx2"), reason="8 bits need an x86 CPU")
def test_its_quantized_binarizer_still_runs_in_8_bits(default_precision):
    model, scan = load_model(SECOND / "binarizer.safetensors"), SECOND / "segmenter/p0.png"
    activations = ocrd_saebin.Binarizer(model, device="cpu").activations(scan)
    assert np.abs(255 * activations - Image.open(SECOND / "activations.png")).mean() < 2
    in_floats = ocrd_saebin.Binarizer(dataclasses.replace(model, quantization=None), device="cpu")
    assert not np.array_equal(activations, in_floats.activations(scan))


def test_its_page_lines_model_finds_the_lines_that_it_found():
    found = ocrd_saebin.Segmenter(SECOND / "segmenter.safetensors", find_lines=True).segment(
        SECOND / "segmenter/p0.png"
    )
    new, old = (
        [line.polygon for region in layout.regions for line in region.lines]
        for layout in (found, read_layout(SECOND / "results/p0.xml"))
    )
    assert len(new) == len(old) == 8
    assert (shapely.area(shapely.intersection(new, old)) > 0.75 * shapely.area(shapely.union(new, old))).all()


@promised("training")
def test_its_checkpoints_are_resumed_whole(enter, release, name, old):
    enter(release)
    command = ["train", *old, name, "-o", f"{name}.safetensors", "--threads", 1, "--resume"]
    checkpoint = Path(f"{name}.safetensors.checkpoint")
    tensors, steps = safetensors.numpy.load_file(release / checkpoint), read_tensors(checkpoint)[1]["progress"]["step"]

    def changed():
        new = safetensors.numpy.load_file(checkpoint)
        return {key for key, tensor in tensors.items() if not np.array_equal(new[key], tensor)}

    assert f"resuming at step {steps}" in invoke(*command, "--max-steps", steps)  # it loads and saves, and no more
    assert not changed()
    invoke(*command, "--max-steps", steps + 2, "--patience", 100)
    assert read_tensors(checkpoint)[1]["progress"]["step"] == steps + 2 and changed()


def test_its_output_folder_is_reported_on_by_its_ledger(enter):
    enter(SECOND)
    invoke("report", "results", "-o", "site")
    pages = json.loads(Path("site/pages.json").read_bytes())
    assert [(page["scan"], page["regions"]) for page in pages] == [("segmenter/p0.png", 3), ("segmenter/p1.png", 2)]
    assert [page["binarization_confidence"] for page in pages] == pytest.approx([0.268, 0.269], abs=0.001)


def test_its_output_folder_is_worked_on_and_loses_neither_a_result_nor_a_correction(enter):
    def contents(folder):
        return {file.read_bytes() for file in folder.glob("[!.]*")}

    enter(SECOND)
    results = INTERFACES[SECOND]["results"]
    binarized, segmented = (invoke(*command) for command in results["commands"])
    assert contents(SECOND / "results") <= contents(Path("results"))
    if version("ocrd_saebin") == results["version"]:  # another version makes its results anew
        assert "2 reused" in binarized and "1 reused" in segmented


def test_its_workspace_is_read_whole_and_worked_on(enter, monkeypatch):
    enter(FIRST)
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
