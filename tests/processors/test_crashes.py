"""Kills, full disks, resuming, and parallel pages."""

import random
import re
import resource
import subprocess
import time
from contextlib import contextmanager, nullcontext

import numpy as np
import pytest
from PIL import Image
from support import BINARIZE, SEGMENT, Shelf, environment, page, save

from ocrd_saebin import Binarizer
from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.networks.modelfile import open_model, save_model
from ocrd_saebin.processors.binarize import BinarizeProcessor

RESUME = ["--overwrite", "-P", "resume", "true"]
PAGES = 24


def new_shelf(folder, pages=PAGES):
    return Shelf(folder, {f"p{seed}": page(seed, 480, 680).pixels for seed in range(pages)})


def results(shelf):
    shapes = {name: read_layout(file) for name, file in shelf.files("SEG").items()}
    return shapes, {name: shelf.ink(name, "SEG").tobytes() for name in shapes}


def pages_in(log, verb):
    return set(re.findall(rf"{verb} page (\S+)", log))


def assert_whole(shelf):
    """Every file that can be seen is complete, and every file that METS lists is there."""
    for file in [*shelf.folder.glob("BIN/[!.]*"), *shelf.folder.glob("SEG/[!.]*")]:
        read_layout(file) if file.suffix == ".xml" else Image.open(file).load()
    assert all((shelf.folder / file.local_filename).exists() for file in shelf.workspace().mets.find_files())


@contextmanager
def mets_server(shelf):
    """Yields the options that make a processor use it."""
    socket = shelf.folder / "mets.sock"
    with subprocess.Popen(
        ["ocrd", "workspace", "-U", socket, "server", "start"], cwd=shelf.folder, env=environment()
    ) as server:
        try:
            while not socket.exists():
                assert server.poll() is None
                time.sleep(0.1)
            yield ["-U", str(socket)]
        finally:
            server.kill()


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    shelf = new_shelf(tmp_path_factory.mktemp("unbroken"))
    shelf.run(*BINARIZE)
    shelf.run(*SEGMENT)
    return shelf


def test_ten_kills_change_nothing(tmp_path, unbroken):
    shelf, rng = new_shelf(tmp_path), random.Random(0)
    for command, served in ((BINARIZE, False), (SEGMENT, True)):
        with mets_server(shelf) if served else nullcontext([]) as options:
            finished = set()
            for _ in range(5):
                arguments = {"cwd": tmp_path, "env": environment(), "stderr": subprocess.PIPE, "text": True}
                with subprocess.Popen([*command, *options, *RESUME], **arguments) as process:
                    log = next((line for line in process.stderr if "processed page" in line), "")
                    time.sleep(rng.uniform(0, 0.12))
                    process.kill()
                    log += process.stderr.read()
                assert not pages_in(log, "processed") & finished
                finished |= pages_in(log, "processed")
                assert_whole(shelf)
            assert finished <= pages_in(shelf.run(*command, *options, *RESUME).stderr, "reused")
    assert results(shelf) == results(unbroken)
    assert not shelf.errors() and not list(tmp_path.glob("*/.*"))


@pytest.fixture
def resume(monkeypatch, caplog):
    """A function that resumes binarizing a shelf in this process, and returns the log."""

    def resume(shelf, **parameter):
        caplog.clear()
        shelf.process(BinarizeProcessor, "OCR-D-IMG", "BIN", resume=True, **parameter)
        return caplog.text

    monkeypatch.setenv("OCRD_EXISTING_OUTPUT", "OVERWRITE")
    caplog.set_level("INFO", "ocrd.processor.BinarizeProcessor")
    return resume


def test_resuming_redoes_just_what_changed(tmp_path, resume):
    shelf = new_shelf(tmp_path, 4)
    shelf.process(BinarizeProcessor, "OCR-D-IMG", "BIN")
    save(shelf.scans["p0"], page(9, 480, 680).pixels)
    (tmp_path / "BIN/BIN_0002.IMG-BIN.png").write_bytes(b"cut short")
    (tmp_path / "BIN/BIN_0003.xml").unlink()
    assert pages_in(resume(shelf), "reused") == {"PHYS_0004"}
    assert np.array_equal(shelf.ink("p0"), Binarizer().binarize(page(9, 480, 680).pixels))
    assert len(pages_in(resume(shelf, threshold=0.4), "processed")) == 4


def test_resuming_knows_a_model_by_its_content(tmp_path, resume):
    shelf, model = new_shelf(tmp_path, 1), open_model("default", "binarize")
    for note in ("first", "second"):
        model.training["note"] = note
        save_model(tmp_path / "m.safetensors", model)
        assert pages_in(resume(shelf, model=str(tmp_path / "m.safetensors")), "processed")


def test_a_run_that_cannot_write_leaves_nothing_half_and_resumes(tmp_path, unbroken):
    shelf = new_shelf(tmp_path)
    limit = sorted(file.stat().st_size for file in unbroken.folder.glob("BIN/*.png"))[PAGES // 2]

    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

    env = {"OCRD_MISSING_OUTPUT": "SKIP", "OCRD_MAX_MISSING_OUTPUTS": "1", "PYTHONDONTWRITEBYTECODE": "1"}
    done = shelf.run(*BINARIZE, preexec_fn=little_room, env=env, check=False)
    assert done.returncode == 1 and "cannot write BIN/" in done.stderr
    assert_whole(shelf)
    assert pages_in(shelf.run(*BINARIZE, *RESUME).stderr, "reused") == pages_in(done.stderr, "processed") != set()
    assert all(np.array_equal(shelf.ink(name), unbroken.ink(name)) for name in shelf.scans)


def test_parallel_pages_give_the_serial_result(tmp_path, unbroken):
    shelf = new_shelf(tmp_path)
    with mets_server(shelf) as options:
        for command in (BINARIZE, SEGMENT):
            shelf.run(*command, *options, env={"OCRD_MAX_PARALLEL_PAGES": "2"})
    assert results(shelf) == results(unbroken)
    assert not shelf.errors()


def test_parallel_workers_share_the_cores(monkeypatch):
    monkeypatch.setattr("ocrd_saebin.processors.base.usable_cores", lambda: 12)
    monkeypatch.setenv("OCRD_MAX_PARALLEL_PAGES", "4")
    assert BinarizeProcessor(None, parameter={"device": "cpu"}).threads == 3


def test_existing_output_is_not_replaced_unasked(tmp_path):
    shelf = new_shelf(tmp_path, 3)
    shelf.run(*BINARIZE, "-g", "PHYS_0002")
    assert "already in METS" in shelf.run(*BINARIZE, check=False).stderr
