"""What users stored with an earlier release still opens, whole."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import safetensors.torch
import shapely
import torch
from commands import call
from drawn_layouts import lines_of
from ocrd import Resolver, run_processor
from support import validation_errors

from ocrd_saebin import Binarizer, InputError, Label, Segmenter, Table
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.groundtruth import find_pages, read_ink, read_layout
from ocrd_saebin.formats.mets import Book
from ocrd_saebin.networks.modelfile import load_model, read_tensors, write_tensors
from ocrd_saebin.processors.segment import SegmentProcessor
from ocrd_saebin.runtime.devices import cpu_has
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.packs import unpacked
from ocrd_saebin.training.split import Part, Split
from ocrd_saebin.training.trainer import Request, train_model

FIRST, SECOND, THIRD = RELEASES = [Path(__file__).parent / name for name in ("7e6c01f", "2867f0e", "dfeceb2")]
BINARIZE, SEGMENT = "binarize segmenter -m binarizer.safetensors", "segment segmenter -m segmenter.safetensors"
PACKS = Path(__file__).parent / "packs"
SCAN, INK = THIRD / "binarizer/images/p0.png", THIRD / "binarizer/gt/p0.png"


def for_each(*releases):
    return pytest.mark.parametrize("release", releases, ids=lambda release: release.name)


@pytest.fixture
def copy(release, tmp_path, monkeypatch):
    """A copy of the release's files is the current folder."""
    monkeypatch.chdir(shutil.copytree(release, tmp_path / "copy"))


def succeed(line):
    done = call(line)
    assert done.exit_code == 0, done.output
    return done.output


@pytest.mark.parametrize("name", ["binarizer", "segmenter"])
@for_each(*RELEASES)
def test_a_model_keeps_all_its_weights_but_for_the_heads_of_an_earlier_segmenter(release, name):
    stored = safetensors.torch.load_file(path := release / f"{name}.safetensors")
    loaded = load_model(path).network.state_dict()
    changed = {key.rpartition(".")[0] for key, tensor in stored.items() if not torch.equal(loaded[key], tensor)}
    assert changed <= ({"head", "close.5"} if name == "segmenter" else set())


@pytest.mark.parametrize("release, least", [(FIRST, 50), (SECOND, 50), (THIRD, 70)])
def test_a_binarizer_finds_ink_as_well_as_it_validated(release, least):
    assert f_measure(Binarizer(release / "binarizer.safetensors").binarize(SCAN), read_ink(INK)) > least


@pytest.mark.skipif(not cpu_has("avx2"), reason="8 bits need an x86 CPU")
@for_each(SECOND, THIRD)
def test_a_quantized_binarizer_runs_in_8_bits(release, default_precision):
    model = load_model(release / "binarizer.safetensors")
    fast, exact = (Binarizer(m, device="cpu").activations(SCAN) for m in (model, replace(model, quantization=None)))
    assert 0 < np.abs(fast - exact).mean() < 0.01


def test_a_segmenter_without_lines_gives_regions_and_refuses_lines():
    layout = Segmenter(FIRST / "segmenter.safetensors").segment(SCAN)
    text = shapely.union_all([region.polygon for region in layout.regions if region.label == Label.TEXT])
    true = shapely.union_all([line.polygon for line in lines_of(read_layout(THIRD / "segmenter/p0.xml"))])
    assert layout.border and (text & true).area > 0.8 * true.area and not lines_of(layout)
    with pytest.raises(InputError, match="sees no lines"):
        Segmenter(FIRST / "segmenter.safetensors", find_lines=True)


@pytest.mark.parametrize("in_8_bits", [False, True])
@for_each(SECOND, THIRD)
def test_a_segmenter_finds_the_lines_that_it_found(release, in_8_bits, request):
    if in_8_bits:
        request.getfixturevalue("default_precision")
    found = Segmenter(release / "segmenter.safetensors").segment(SCAN)
    new, old = ([line.polygon for line in lines_of(each)] for each in (found, read_layout(release / "results/p0.xml")))
    ious = [max((line & other).area / (line | other).area for other in new) for line in old]
    assert len(old) == 8 and len(new) <= 9 and np.median(ious) > 0.75 and min(ious) > 0.4


def test_only_a_segmenter_that_learned_tables_finds_them():
    layout = Segmenter(THIRD / "segmenter.safetensors").segment(THIRD / "table/p2.png")
    assert [(table.rows, table.columns) for table in layout.regions if isinstance(table, Table)] == [(6, 5)]
    with pytest.raises(InputError, match="has not learned tables"):
        Segmenter(SECOND / "segmenter.safetensors", find_tables=True)


def test_an_earlier_segmenter_that_lacks_a_tensor_is_refused(tmp_path):
    tensors = safetensors.torch.load_file(SECOND / "segmenter.safetensors")
    del tensors["close.0.0.weight"]
    settings = {"side": 128, "filters": 2, "line_filters": 8}
    write_tensors(tmp_path / "damaged", tensors, {"architecture": "page-lines", "settings": settings})
    with pytest.raises(InputError, match=r"damaged: .*do not fit"):
        load_model(tmp_path / "damaged")


@pytest.mark.parametrize(
    "release, name, options",
    [
        (FIRST, "binarizer", ""),
        (FIRST, "segmenter", "--architecture page-cae --set filters=2"),
        (SECOND, "segmenter", "--architecture page-lines"),
        (THIRD, "binarizer", "--architecture compact-deep"),
        (THIRD, "segmenter", ""),
    ],
)
def test_a_checkpoint_resumes_with_its_weights_and_its_optimizers(release, name, options, copy):
    command = f"train {name} {name} -o {name}.safetensors {options} --threads 1 --resume --patience 100"
    checkpoint = Path(f"{name}.safetensors.checkpoint")
    stored, steps = safetensors.torch.load_file(checkpoint), read_tensors(checkpoint)[1]["progress"]["step"]

    def not_kept():
        """The stored tensors whose values the checkpoint no longer holds, under whichever name."""
        values = {tensor.numpy().tobytes() for tensor in safetensors.torch.load_file(checkpoint).values()}
        return [key for key, tensor in stored.items() if tensor.numpy().tobytes() not in values]

    assert f"resuming at step {steps}" in succeed(f"{command} --max-steps {steps}")  # It only loads and saves.
    heads = {FIRST: 1, SECOND: 2, THIRD: 2}[release] if name == "segmenter" else 0
    assert len(not_kept()) <= 6 * heads  # A head has two tensors, and the optimizers have four for it.
    succeed(f"{command} --max-steps {steps + 8}")
    assert read_tensors(checkpoint)[1]["progress"]["step"] == steps + 8 and len(not_kept()) > 50


@for_each(FIRST, SECOND)
def test_an_earlier_segmenter_learns_what_it_lacked(release, copy):
    parts = [Part(page) for page in find_pages([THIRD / "segmenter"], "segment")]
    request = Request("segment", "page-layout", {"window": 128}, {"batch_size": 2}, start="segmenter.safetensors")
    train_model(request, Split(parts, parts[:1]), Path("new"), Options(max_steps=16, validations=1, keep_last=True))
    assert Segmenter(Path("new")).finds_tables


@pytest.mark.parametrize(
    "name, task, training, validation",
    [
        ("binarizer", "binarize", ["binarizer/p0", "binarizer/p1", "segmenter/p0", "segmenter/p1"], ["table/p2"]),
        ("segmenter", "segment", ["segmenter/p0"] * 2 + ["segmenter/p2"] * 2, ["segmenter/p1"]),
    ],
)
def test_packs_open_with_all_their_pages_and_are_trained_on(name, task, training, validation, tmp_path):
    with unpacked([PACKS / name], task) as split:
        assert sorted(part.page.name for part in split.training) == training
        assert [part.page.name for part in split.validation] == validation
    briefly = "--max-steps 1 --validations 1 --batch-size 2 --keep-last --threads 1"
    succeed(f"train {name} {PACKS / name} --from {THIRD / name}.safetensors {briefly} -o {tmp_path / 'm'}")
    noted = load_model(tmp_path / "m").training
    assert noted["training_pages"] == len(set(training)) and noted["validation"] > 50


@for_each(SECOND, THIRD)
def test_an_output_folder_is_reported_on_by_its_ledger(release, copy):
    succeed("report results -o site")
    pages = json.loads(Path("site/pages.json").read_bytes())
    assert [page["scan"] for page in pages] == sorted(map(str, Path("segmenter").glob("*.png")))
    assert all(page["regions"] and 0 < page["binarization_confidence"] < 1 for page in pages)


@pytest.mark.parametrize(
    "release, folder, commands",
    [
        (SECOND, "results", [BINARIZE, f"{SEGMENT} --find-lines"]),
        (THIRD, "results", [BINARIZE, f"{SEGMENT} --find-lines --find-tables"]),
        (THIRD, "straightened", ["straighten spreads --split --binarize -m default"]),
        (THIRD, "bound", ["straighten spreads --split --format pdf -m default"]),
    ],
)
def test_an_output_folder_is_worked_on_and_loses_neither_a_result_nor_a_correction(release, folder, commands, copy):
    def contents(place):
        return {file.read_bytes() for file in place.glob("[!.]*")}

    said = "".join(succeed(f"{command} -o {folder}") for command in commands)
    assert contents(release / folder) <= contents(Path(folder))
    assert said.count("1 kept as corrected") == said.count("kept as corrected,") == (folder == "results")
    if folder == "results":
        assert Path("results/p1.xml").read_bytes() == (release / "results/p1.xml").read_bytes()


@pytest.mark.parametrize("name", ["p2.xml", "p2.alto.xml"])
def test_a_table_is_read_with_its_cells_and_their_lines(name):
    (table,) = (region for region in read_layout(THIRD / "table" / name).regions if isinstance(region, Table))
    assert [(cell.row, cell.column, len(cell.lines)) for cell in table.cells] == [(*at, 1) for at in np.ndindex(6, 5)]


@for_each(FIRST, THIRD)
def test_a_workspace_is_read_whole_and_worked_on(release, copy, monkeypatch):
    book = Book(mets := Path("workspace/mets.xml").resolve())
    assert list(book.files("SEG")) == ["PHYS_0001", "PHYS_0002"]
    for file in book.files("SEG").values():
        layout, binarized = read_layout(file), book.binarized(file)
        assert layout.border and len(layout.regions) == file.read_text().count("Region id=")
        assert read_ink(binarized.path).shape == (320, 240) and 0 < binarized.confidence < 1
    assert "of 2 pages" in succeed(f"report -m {mets} -I SEG -o site")

    monkeypatch.setenv("OCRD_MISSING_OUTPUT", "ABORT")
    groups = {"input_file_grp": "SEG", "output_file_grp": "AGAIN"}
    run_processor(SegmentProcessor, workspace=Resolver().workspace_from_url(str(mets)), parameter={}, **groups)
    assert [bool(read_layout(file).regions) for file in Book(mets).files("AGAIN").values()] == [True, True]
    assert not validation_errors(mets)
