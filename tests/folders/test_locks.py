"""One run at a time writes to a folder."""

import subprocess
import sys
from pathlib import Path

import pytest
from commands import call, faults, names, outcome, tiny_scan
from support import environment, save

from ocrd_saebin.formats.mets import Book
from ocrd_saebin.runtime.locks import locked

pytestmark = pytest.mark.usefixtures("scans")
WAITING = "waiting for another run"
# The command, which says when it comes to its second file, and stays there.
STUCK = """
import sys, threading
from ocrd_saebin.cli.main import main
from ocrd_saebin.folders import results, workspace
def write_once(*arguments, real=results.write_atomically, calls=[], **options):
    if calls:
        print("stuck", flush=True)
        threading.Event().wait()
    calls.append(real(*arguments, **options))
results.write_atomically = workspace.write_atomically = write_once
main()
"""


def start(line, program=("ocrd-saebin",)):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([*program, *line.split()], env=environment(), text=True, **pipes)


def at_once(held, *lines):
    """Let the commands go when each has said that it waits, and return their last lines."""
    with locked(Path(held)):
        runs = [start(line) for line in lines]
        assert all(WAITING in run.stderr.readline() for run in runs) and not names(held)
    return [run.communicate()[0].strip() for run in runs]


def test_two_volumes_into_one_folder_keep_all_pages():
    save(Path("other/a.png"), tiny_scan(2))
    done = at_once("out", "binarize scans -o out", "binarize other -o out --threshold 0.2")
    assert done == ["2 written, 0 reused, 0 failed", "1 written, 0 reused, 0 failed"]
    assert names("out") == ["a.png", "a_2.png", "b.png"] and not faults("out")


def test_two_volumes_into_one_workspace_keep_all_pages():
    save(Path("other/c.png"), tiny_scan(2))
    at_once("book", "workspace scans -o book", "workspace other -o book")
    assert sorted(Book(Path("book/mets.xml")).labels().values()) == ["a.png", "b.png", "c.png"]


def test_a_run_for_pdfs_waits_too():
    assert at_once("out", "straighten scans -o out --format pdf") == ["2 written, 0 reused, 0 failed"]


@pytest.mark.parametrize("held, wanted", [("out", "out/one/two"), ("out/one/two", "out")])
def test_a_run_waits_for_those_in_the_folders_above_and_below(held, wanted):
    assert at_once(held, f"binarize scans -o {wanted}") == ["2 written, 0 reused, 0 failed"]


def test_neighbours_do_not_wait_for_each_other():
    call("binarize scans -o out")
    with locked(Path("out/one")):
        assert outcome("binarize scans -o out/two") == "2 written, 0 reused, 0 failed"


@pytest.mark.parametrize("line", ["segment scans -o out --threads 2", "workspace scans -o out"])
def test_a_killed_run_holds_up_no_other(line):
    with start(line, [sys.executable, "-c", STUCK]) as first:
        assert first.stdout.readline() == "stuck\n"
        second = start(line)
        said = second.stderr.readline()
        first.kill()
    assert WAITING in said and second.communicate(timeout=300)[0].endswith("0 failed\n")
    assert len([name for name in names("out") if name != "mets.xml"]) == 2
