"""The installed executables choose the device by themselves."""

import os
from pathlib import Path

import pytest
import torch
from support import BINARIZE, SEGMENT, Shelf, page, run, save

from ocrd_saebin import Binarizer
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.groundtruth import read_ink, read_layout

SCANS = {f"page{seed}": page(seed).pixels for seed in range(3)}
LINES = 22  # Each of those pages has a heading, 20 lines of text and a page number.


@pytest.fixture
def on_the_device(device, tmp_path, default_precision):
    """Runs a command in `tmp_path`, and asserts that its networks ran on the device and nowhere else."""
    log, spy = tmp_path / "devices.txt", Path(__file__).parent / "spy"
    env = {"DEVICE_LOG": str(log), "PYTHONPATH": os.pathsep.join([str(spy), os.environ.get("PYTHONPATH", "")])}
    if device == "cpu":
        env["CUDA_VISIBLE_DEVICES"] = ""

    def run_there(*command):
        log.write_text("")
        run(*command, cwd=tmp_path, env=env)
        assert set(log.read_text().split()) == {torch.device(device).type}

    return run_there


def assert_same_ink(ink, name, reference):
    assert f_measure(ink, reference(lambda cpu: Binarizer(device=cpu).binarize(SCANS[name]))) >= 99.5


def lines_in(file):
    return sum(len(region.lines) for region in read_layout(file).regions)


def test_both_processors(on_the_device, reference, tmp_path):
    shelf = Shelf(tmp_path, SCANS)
    on_the_device(*BINARIZE, "-P", "device", "auto")
    on_the_device(*SEGMENT, "-P", "device", "auto", "-P", "threads", "4")
    for name in SCANS:
        assert_same_ink(shelf.ink(name), name, reference)
        assert lines_in(shelf.files("SEG")[name]) == LINES


def test_the_folder_commands(on_the_device, reference, tmp_path):
    for name, pixels in SCANS.items():
        save(tmp_path / f"scans/{name}.png", pixels)
    for command, *options in (["binarize"], ["segment"], ["straighten", "--binarize"]):
        on_the_device("ocrd-saebin", command, "scans", "-o", command, "--device", "auto", "--threads", "4", *options)
    for name in SCANS:
        assert_same_ink(ink := read_ink(tmp_path / f"binarize/{name}.png"), name, reference)
        assert lines_in(tmp_path / f"segment/{name}.xml") == LINES
        cropped = read_ink(tmp_path / f"straighten/{name}.png")
        assert cropped.size < ink.size and cropped.sum() == pytest.approx(ink.sum(), rel=0.1)
