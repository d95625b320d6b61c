"""Each test runs in a process of its own, since pytest's has threads and so is never forked."""

import subprocess
import sys
from textwrap import dedent

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only there are processes forked")
START = """
import os, signal, threading
import numpy as np
from ocrd_saebin.runtime.forks import Forked
HERE, PAGE = os.getpid(), np.arange(600_000).reshape(1000, 600)
def where(pixels): return os.getpid()
"""


def run(script, status=0):
    """It returns only when all copies have ended too, since they share the output."""
    done = subprocess.run([sys.executable, "-c", START + dedent(script)], capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (status, "")
    return done.stdout.split()


def test_threads_that_call_at_once_get_their_own_results_from_as_many_processes():
    assert run("""
        import multiprocessing, concurrent.futures
        all_in = multiprocessing.Barrier(3)
        def add(pixels, term, *, factor):
            all_in.wait()
            return os.getpid(), pixels * factor + term
        forked = Forked(add, 3)
        pids, sums = zip(*concurrent.futures.ThreadPoolExecutor(3).map(lambda n: forked(PAGE, n, factor=2), range(9)))
        print(len(set(pids)), HERE in pids, all((each == 2 * PAGE + n).all() for n, each in enumerate(sums)))
    """) == ["3", "True", "True"]


def test_an_error_is_raised_here_and_the_copy_lives_on():
    assert run("""
        def check(pixels, fails):
            if fails:
                raise ValueError(os.getpid() == HERE)
            return os.getpid()
        forked = Forked(check, 2)
        try:
            forked(PAGE, True)
        except ValueError as error:
            print(error, forked(PAGE, False) == HERE)
    """) == ["True", "False"]


def test_a_page_whose_copy_is_killed_is_done_here():
    assert run("""
        def die(pixels):
            return os.getpid() if os.getpid() == HERE else os.kill(os.getpid(), signal.SIGKILL)
        forked = Forked(die, 2)
        print(forked(PAGE) == forked(PAGE) == HERE)
    """) == ["True"]


def test_a_large_page_one_thread_and_a_process_with_other_threads_need_no_copy():
    assert run("""
        print(Forked(where, 2)(np.zeros((6000, 5000), np.uint8)) == Forked(where, 1)(PAGE) == HERE)
        threading.Thread(target=threading.Event().wait, daemon=True).start()
        print(Forked(where, 2)(PAGE) == HERE)
    """) == ["True", "True"]


def test_the_copies_end_with_their_object_and_with_a_killed_process():
    script = """
        first, second = Forked(where, 2), Forked(where, 4)
        pid = first(PAGE)
        del first
        print(os.path.exists(f"/proc/{pid}"), os.path.exists(f"/proc/{second(PAGE)}"), flush=True)
        os.kill(HERE, signal.SIGKILL)
    """
    assert run(script, status=-9) == ["False", "True"]
