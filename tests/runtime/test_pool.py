"""The pool's workers: their number, their errors and their deaths."""

import logging
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from contextlib import closing

import numpy as np
import psutil
import pytest
from commands import TINY_MODELS, call, tiny_scan
from support import Shelf, environment, save

from ocrd_saebin import Binarizer
from ocrd_saebin.errors import InputError
from ocrd_saebin.runtime import pool, room, workers
from ocrd_saebin.runtime.memory import usable_memory
from ocrd_saebin.runtime.room import cores_for_page, make_room

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only there are processes forked")
# An executable whose binarizer runs some code on the smallest scan.
CHANGED = """
import os, time
from ocrd_saebin import Binarizer
from ocrd_saebin.{module} import main
def run(self, pixels, *rest, real=Binarizer.run):
    if len(pixels) == {height}:
        {code}
    return real(self, pixels, *rest)
Binarizer.run = run
main()
"""
EXECUTABLES = {
    "cli.main": f"binarize OCR-D-IMG -o BIN --threads 2 -m {TINY_MODELS['binarize']}",
    "processors.binarize": f"-I OCR-D-IMG -O BIN -P threads 2 -P model {TINY_MODELS['binarize']}",
}


@pytest.fixture(autouse=True)
def plenty_of_memory(monkeypatch):
    monkeypatch.setattr(room, "usable_memory", lambda: 64e9)


def outputs(work, pages, cores):
    """Each page's output or error."""
    taken = []
    with closing(pool.PagePool(work, cores)) as running:
        for page in pages:
            running.queue(page)
        for page in pages:
            try:
                taken.append(running.take(page))
            except Exception as error:
                taken.append(error)
    assert not multiprocessing.active_children()
    return taken


def start(folder, module, code, **variables):
    Shelf(folder, {f"p{number}": tiny_scan(number) for number in range(4)})
    script = CHANGED.format(module=module, height=len(tiny_scan(0)), code=code)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, "env": environment() | variables}
    command = [sys.executable, "-c", script, *EXECUTABLES[module].split()]
    return subprocess.Popen(command, cwd=folder, start_new_session=True, **pipes)


def test_each_core_has_a_process():
    together = multiprocessing.Barrier(6, timeout=60)
    processes = set(outputs(lambda page: (together.wait(), os.getpid())[1], range(12), 6))
    assert len(processes) == 6 and os.getpid() not in processes


def test_threads_do_the_pages_where_there_are_no_forks(monkeypatch):
    monkeypatch.setattr(pool, "can_fork", lambda: False)
    together = threading.Barrier(3, timeout=60)
    assert outputs(lambda page: (together.wait(), os.getpid())[1], range(6), 3) == [os.getpid()] * 6


def test_only_a_few_pages_start_ahead():
    started = []
    note = workers.InParent(lambda page: started.append(page))
    with closing(pool.PagePool(lambda page: note(page) or -page, 2)) as running:
        for page in range(100):
            running.queue(page)
        assert [running.take(page) for page in range(10)] == [-page for page in range(10)]
    assert 10 <= len(started) < 10 + 2 * pool.AHEAD


@pytest.mark.parametrize("room", [0, 1000, 1 << 20], ids=["by socket", "both ways", "in shared memory"])
def test_arrays_reach_the_parent_and_come_back_whole(monkeypatch, room):
    monkeypatch.setattr(workers, "SHARED_BYTES", room + 1)
    negated = workers.InParent(lambda arrays: [-array for array in arrays])

    def arrays(page):
        rng = np.random.default_rng(page)
        return [rng.integers(99, size=33, dtype=np.int8), rng.random((40, 30)).T, rng.random(9)[::2], np.empty(0)]

    def work(page):
        return negated(arrays(page)) + negated(arrays(page + 9))

    for page, found in enumerate(outputs(work, range(6), 2)):
        for array, sent in zip(found, arrays(page) + arrays(page + 9), strict=True):
            np.testing.assert_array_equal(array, -sent, strict=True)


def test_a_page_gets_cores_by_its_size():
    assert outputs(lambda page: cores_for_page(4), [0], 4) == [4]
    together = multiprocessing.Barrier(2, timeout=60)

    def share(pixels):
        make_room(pixels)
        together.wait()
        return cores_for_page(4), together.wait()

    assert [cores for cores, _ in outputs(share, [5_000_000, 5_100_000], 4)] == [2, 2]
    assert [cores for cores, _ in outputs(share, [100_000_000, 1_000_000], 4)] == [4, 1]


def test_a_containers_limit_counts(tmp_path):
    (limit := tmp_path / "memory.max").write_text("1000\n")
    assert usable_memory(limit) < 1000
    limit.write_text("max\n")
    assert 1e6 < usable_memory(limit) <= psutil.virtual_memory().total


def test_errors_and_warnings_come_back_and_the_worker_lives_on(caplog):
    def work(page):
        logging.getLogger("ocrd_saebin.test").warning("page %d", page)
        if page in (1, 2):
            raise InputError("bad") if page == 1 else KeyError(threading.Lock())
        return os.getpid()

    first, bad, unpicklable, last = outputs(work, range(4), 1)
    assert first == last and isinstance(bad, InputError) and "KeyError" in str(unpicklable)
    assert caplog.messages == [f"page {page}" for page in range(4)]


@pytest.mark.parametrize("cores", [1, 3])
@pytest.mark.parametrize("deaths", [1, 2])
@pytest.mark.parametrize("while_sending", [False, True])
def test_a_killed_workers_page_is_done_again_once(cores, deaths, while_sending):
    tries = multiprocessing.RawArray("i", 8)

    class Fatal:
        def __reduce__(self):
            os.kill(os.getpid(), signal.SIGKILL)

    def work(page):
        tries[page] += 1
        make_room(10**9)  # which the dead worker must not keep
        if page in (2, 3) and tries[page] <= deaths:
            return [bytes(1_000_000), Fatal()] if while_sending else Fatal().__reduce__()
        return page

    done = outputs(work, range(8), cores)
    assert list(tries) == [1, 1, 2, 2, 1, 1, 1, 1]
    failed = [page for page, output in enumerate(done) if output != page]
    assert failed == ([2, 3] if deaths == 2 else [])
    assert all(isinstance(done[page], workers.WorkerDiedError) for page in failed)


def test_a_command_gives_the_same_files_after_a_worker_was_killed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for number in range(4):
        save(tmp_path / f"scans/{number}.png", tiny_scan(number))
    call("binarize scans -o unbroken")

    def run(self, pixels, dpi, real=Binarizer.run):
        if len(pixels) == len(tiny_scan(1)) and not (mark := tmp_path / "killed").exists():
            mark.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return real(self, pixels, dpi)

    monkeypatch.setattr(Binarizer, "run", run)
    assert call("binarize scans -o out").stdout == "4 written, 0 reused, 0 failed\n" and (tmp_path / "killed").exists()
    ours, unbroken = ({file.name: file.read_bytes() for file in tmp_path.glob(f"{o}/*")} for o in ("out", "unbroken"))
    assert ours == unbroken


@pytest.mark.parametrize("module", EXECUTABLES)
def test_a_page_that_kills_every_worker_gets_one_line(tmp_path, module):
    process = start(tmp_path, module, "os.kill(os.getpid(), 9)", OCRD_MISSING_OUTPUT="SKIP")
    errors = process.communicate(timeout=300)[1]
    assert errors.count("killed twice") == 1 and "Traceback" not in errors
    assert process.returncode == 1 and len(list(tmp_path.glob("BIN/*.png"))) == 3


@pytest.mark.parametrize("module", EXECUTABLES)
@pytest.mark.parametrize(
    "stop, number", [(os.killpg, signal.SIGINT), (os.kill, signal.SIGKILL)], ids=["ctrl-c", "kill"]
)
def test_a_stopped_run_waits_for_no_page_and_leaves_no_worker(tmp_path, module, stop, number):
    process = start(tmp_path, module, "print('stuck', flush=True); time.sleep(600)")
    assert process.stdout.readline() == "stuck\n"
    children = psutil.Process(process.pid).children()
    stop(process.pid, number)
    errors = process.communicate(timeout=100)[1]  # which also waits for the workers, since they share the pipes
    assert len(children) == 2 and process.returncode and "Traceback" not in errors
