"""The path of a GPU, with the CPU as the device."""

import os
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
import torch
from commands import call
from support import Shelf, page, save

from ocrd_saebin import Binarizer, Segmenter
from ocrd_saebin.binarization.tiling import plan_tiles
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.groundtruth import read_ink
from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.networks.base import Network
from ocrd_saebin.networks.owner import Owner
from ocrd_saebin.networks.registry import build_network
from ocrd_saebin.networks.runner import Runner
from ocrd_saebin.processors.binarize import BinarizeProcessor
from ocrd_saebin.processors.segment import SegmentProcessor
from ocrd_saebin.runtime import room

SCANS = {f"p{seed}": page(seed, 320, 450).pixels for seed in range(4)}
AS_GPU = "OCRD_SAEBIN_CPU_AS_GPU"


@pytest.fixture(scope="module")
def expected():
    """Each page's ink and lines, the ordinary way."""
    binarizer, segmenter = Binarizer(device="cpu"), Segmenter(device="cpu")
    return {name: (binarizer.binarize(pixels), lines(segmenter.segment(pixels))) for name, pixels in SCANS.items()}


@pytest.fixture(autouse=True)
def as_gpu(expected, monkeypatch, tmp_path):
    monkeypatch.setenv(AS_GPU, "true")
    monkeypatch.setattr(room, "usable_memory", lambda: 64e9)
    monkeypatch.chdir(tmp_path)
    for name, pixels in SCANS.items():
        save(tmp_path / f"OCR-D-IMG/{name}.png", pixels)


@pytest.fixture
def batches(monkeypatch):
    """The inputs and outputs of each batch in this process. The first waits until all four pages have asked."""
    seen, next_batch, on_device = [], Owner._next_batch, Owner._on_device

    def when_all_have_asked(owner):
        deadline = time.monotonic() + 60
        while not seen and len(owner._queue) < len(SCANS) and time.monotonic() < deadline:
            time.sleep(0.01)
        return next_batch(owner)

    def noted(owner, batch):
        answer = on_device(owner, batch)
        seen.append(([request.parts[0] for request in batch], answer and answer[0]))
        return answer

    monkeypatch.setattr(Owner, "_next_batch", when_all_have_asked)
    monkeypatch.setattr(Owner, "_on_device", noted)
    return seen


def lines(layout):
    return [line.polygon for region in layout.regions for line in region.lines]


def assert_same_lines(found, wanted):
    assert len(found) == len(wanted) > 5
    assert max(one.hausdorff_distance(other) for one, other in zip(found, wanted, strict=True)) <= 2


def binarize(expected):
    done = call("binarize OCR-D-IMG -o out -m default --device cpu --threads 4")
    assert done.stdout == "4 written, 0 reused, 0 failed\n"
    assert all(f_measure(read_ink(Path(f"out/{name}.png")), ink) > 99.9 for name, (ink, _) in expected.items())
    return done


@pytest.mark.skipif(sys.platform != "linux", reason="only there are processes forked")
def test_the_workers_prepare_and_only_the_parent_computes(monkeypatch, expected):
    def noting(file, real):
        def noted(*arguments):
            with Path(file).open("a") as log:
                print(os.getpid(), file=log)
            return real(*arguments)

        return noted

    monkeypatch.setattr(Network, "forward", noting("computing", Network.forward))
    monkeypatch.setattr(Runner, "narrowed", noting("preparing", Runner.narrowed))
    done = call("straighten OCR-D-IMG -o out --binarize --device cpu --threads 2")
    computing, preparing = (set(Path(file).read_text().split()) for file in ("computing", "preparing"))
    assert done.exit_code == 0 and computing == {str(os.getpid())} and len(preparing - computing) == 2


def test_the_tiles_of_all_workers_go_up_and_come_down_as_bytes_in_one_batch(batches, expected):
    binarize(expected)
    ((inputs, outputs),) = batches
    assert len(inputs) == 4 and inputs[0].dtype == outputs.dtype == torch.uint8


def test_the_segment_command_batches_the_pages_of_all_workers(batches, expected):
    assert call("segment OCR-D-IMG -o out -m default --device cpu --threads 4").exit_code == 0
    assert len(batches[0][0]) == 4
    assert all(inputs[0].shape[0] % 64 == inputs[0].shape[1] % 64 == 0 for inputs, _ in batches)
    for name, (_, wanted) in expected.items():
        assert_same_lines(lines(read_layout(Path(f"out/{name}.xml"))), wanted)


def test_both_processors_go_through_the_owner(batches, expected, tmp_path):
    shelf = Shelf(tmp_path)
    for processor, groups in ((BinarizeProcessor, ("OCR-D-IMG", "BIN")), (SegmentProcessor, ("BIN", "SEG"))):
        batches.clear()
        shelf.process(processor, *groups, device="cpu", threads=4)
        assert len(batches[0][0]) == 4
    for name, (ink, wanted) in expected.items():
        assert f_measure(shelf.ink(name), ink) > 99.9
        assert_same_lines(lines(read_layout(shelf.files("SEG")[name])), wanted)


@pytest.mark.parametrize("fitting, tried", [(2, [4, 2, 2]), (0, [4, 2, 1, 1, 1, 1])])
def test_running_out_of_memory_costs_no_page(monkeypatch, batches, expected, default_precision, fitting, tried):
    def forward(network, x, real=Network.forward):
        if x.dtype == torch.float16 and len(x) > fitting:  # what goes to the CPU has 32 bits
            raise torch.OutOfMemoryError("CUDA out of memory")
        return real(network, x)

    monkeypatch.setattr(Network, "forward", forward)
    done = binarize(expected)
    assert [len(inputs) for inputs, _ in batches] == tried
    assert done.stderr.count("some work goes to the CPU") == (0 if fitting else 1)


def test_another_error_of_the_device_fails_only_its_page(monkeypatch):
    def forward(network, x, real=Network.forward):
        return real(network, x) if x.shape[2] > 200 else 1 / 0

    save(Path("OCR-D-IMG/p2.png"), SCANS["p2"][:150])
    monkeypatch.setattr(Network, "forward", forward)
    done = call("binarize OCR-D-IMG -o out --device cpu --threads 2")
    assert done.stdout == "3 written, 0 reused, 1 failed\n"
    assert "p2.png: unexpected ZeroDivisionError in test_owner.py" in done.stderr


def test_batches_come_in_powers_of_two_and_each_input_gets_its_own_output(batches):
    runner = Runner(build_network("compact"), torch.device("cpu"))
    inputs = list(np.random.default_rng(0).random((15, 32, 32, 3), np.float32))
    together = runner(inputs)
    assert [len(inputs) for inputs, _ in batches] == [8, 4, 2, 1]
    assert np.allclose(together, [runner([one])[0] for one in inputs], atol=1e-5)


@pytest.mark.parametrize("variable, together", [("true", False), ("", True)])
def test_a_gpu_gets_one_batch_at_a_time_from_all_runners(monkeypatch, variable, together):
    monkeypatch.setenv(AS_GPU, variable)
    meeting, met = threading.Barrier(2, timeout=60 if together else 0.3), []

    def wait_for_the_other(network, arguments):
        with suppress(threading.BrokenBarrierError):
            met.append(meeting.wait())

    runners = [Runner(build_network("compact"), torch.device("cpu")) for _ in range(2)]
    for runner in runners:
        runner.network.register_forward_pre_hook(wait_for_the_other)
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda runner: runner([np.zeros((32, 32, 3), np.float32)]), runners))
    assert bool(met) == together


def test_tiles_come_in_few_sizes_and_give_the_same_ink(monkeypatch):
    plans = [plan_tiles((length, 100), 1472, 96, 32, 128) for length in range(1500, 12000, 7)]
    assert len({tile.seen[0].stop - tile.seen[0].start for tiles in plans for tile in tiles}) <= 6
    pixels = np.tile(SCANS["p0"], (7, 1, 1))
    ink = Binarizer(device="cpu").binarize(pixels)
    monkeypatch.delenv(AS_GPU)
    assert f_measure(ink, Binarizer(device="cpu").binarize(pixels)) > 99.9
