"""Which pages a run does, how many at once, and what the report says of the others."""

import multiprocessing
import time
from pathlib import Path

import pytest
from commands import call, faults, names, outcome, stopped_at, tiny_scan
from pdf_forms import scanned, write_pdf
from support import save

from ocrd_saebin.folders.binarizing import Binarizing
from ocrd_saebin.folders.job import Result
from ocrd_saebin.runtime import room

pytestmark = pytest.mark.usefixtures("scans")
IDS = "book_0002\nsub/Müller, 1"
LISTS = {
    "plain": IDS.encode(),
    "Notepad": f"{IDS}\n\n".replace("\n", " \r\n").encode("utf-8-sig"),
    "PowerShell": IDS.replace("\n", "\r\n").encode("utf-16"),
    "macOS": IDS.replace("ü", "u\u0308").encode(),
    "spreadsheet": 'book_0002,,\n"sub/Müller, 1",,\n,,'.encode(),
}


@pytest.fixture
def book():
    write_pdf(Path("scans/book.pdf"), [scanned(tiny_scan(number)) for number in range(2, 5)])
    save(Path("scans/sub/Müller, 1.png"), tiny_scan(5))
    Path("scans/torn.png").touch()


@pytest.mark.parametrize("saved_by", LISTS)
def test_a_file_of_ids_chooses_the_pages(book, saved_by):
    Path("ids.txt").write_bytes(LISTS[saved_by])
    assert outcome("binarize scans -o out --pages ids.txt") == "2 written, 0 reused, 0 failed"
    assert names("out") == ["book_0002.png", "sub/Müller, 1.png"]


def test_ids_can_be_listed_and_a_wrong_one_stops_no_other(book):
    done = call("binarize scans -o out --pages a,torn,book_0003,book_0009,c --pages 'sub/Müller, 1'")
    assert done.stdout == "3 written, 0 reused, 3 failed\n" and done.exit_code == 1
    assert all(cause in done.stderr for cause in ("'c' is neither a file nor the ID", "has no page 9", "is empty"))
    Path("none.txt").touch()
    assert outcome("binarize scans -o out --pages none.txt") == "0 written, 0 reused, 0 failed"
    Path("latin.txt").write_bytes(IDS.encode("cp1252"))
    assert "latin.txt: cannot read the text file: 'utf-8'" in call("binarize scans -o out --pages latin.txt").stderr


def test_the_report_misses_no_page_of_a_run_that_was_stopped(book):
    stopped_at(2, "binarize scans -o bin")
    assert faults("bin") == dict.fromkeys(["book_0001", "book_0002", "book_0003", "sub/Müller, 1", "torn"], "no output")
    call("binarize scans -o bin")
    Path("bin/b.png").unlink()
    assert faults("bin") == {"b": "no output", "torn": "no output"}


def test_a_page_that_one_of_the_folders_lacks_has_no_output_unless_that_is_another_volume():
    save(Path("volume2/c.png"), tiny_scan(2))
    for line in (
        "binarize scans -o bin",
        "binarize scans/b.png -o part",
        "binarize volume2 -o bin2",
        "segment scans/a.png -o seg",
    ):
        call(line)
    assert faults("bin seg") == {"b": "no output"}
    assert faults("bin part") == {"a": "no output"}
    assert not faults("bin bin2")


def test_the_results_are_the_same_for_any_number_of_cores(book):
    for threads in (1, 3):
        call(f"binarize scans -o out{threads} --threads {threads}")
        call(f"segment scans -o out{threads} --threads {threads} --format alto")
    one, three = ({file.name: file.read_bytes() for file in Path(out).rglob("*.*")} for out in ("out1", "out3"))
    assert one == three and len(one) > 18


@pytest.mark.parametrize(
    "pixels_per_core, memory, at_once", [(30e6, 8e9, 3), (100, 8e9, 1), (30e6, 1e9, 2)], ids=["small", "large", "1 GB"]
)
def test_as_many_pages_are_in_work_as_cores_and_memory_allow(monkeypatch, pixels_per_core, memory, at_once):
    write_pdf(Path("scans/book.pdf"), [scanned(tiny_scan(number)) for number in range(2, 6)])
    together, in_work = multiprocessing.Barrier(at_once, timeout=60), multiprocessing.Value("i")

    def make(self, page, *rest):
        with in_work.get_lock():
            in_work.value += 1
        together.wait()
        time.sleep(0.02)  # lets the other workers run
        seen = in_work.value
        together.wait()
        with in_work.get_lock():
            in_work.value -= 1
        return {".png": Result(b"%d" % seen)}

    monkeypatch.setattr(Binarizing, "make", make)
    monkeypatch.setattr(room, "PIXELS_PER_CORE", pixels_per_core)
    monkeypatch.setattr(room, "usable_memory", lambda: memory)
    assert outcome("binarize scans -o out --threads 3").startswith("6 written")
    assert max(int(file.read_bytes()) for file in Path("out").glob("*.png")) == at_once


def test_a_job_may_make_either_one_result_or_two(monkeypatch):
    def halve_all_but_the_smallest(self, page, scan, stem, endings):
        parts = [".png"] if len(scan.pixels) == len(tiny_scan(0)) else ["_1.png", "_2.png"]
        return {ending: Result(scan.pixels.tobytes() + ending.encode()) for ending in parts}

    endings = property(lambda self: [".png", "_1.png", "_2.png"], lambda self, value: None)
    monkeypatch.setattr(Binarizing, "endings", endings, raising=False)
    monkeypatch.setattr(Binarizing, "make", halve_all_but_the_smallest)
    assert outcome("binarize scans -o out").startswith("2 written") and names("out") == ["a.png", "b_1.png", "b_2.png"]
    Path("scans/b.png").rename("scans/c.png")
    assert outcome("binarize scans -o out").startswith("0 written, 2 reused")
    Path("out/c_2.png").unlink()
    save(Path("scans/a.png"), tiny_scan(2))
    assert outcome("binarize scans -o out").startswith("2 written")
    assert names("out") == ["a.png.1.bak", "a_1.png", "a_2.png", "c_1.png", "c_2.png"]
    assert outcome("binarize scans -o out").startswith("0 written, 2 reused")
