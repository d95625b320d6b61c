"""The output folders that earlier releases wrote. In each `results`, the file `p1.xml` was corrected."""

import json
import os
import shutil
from pathlib import Path

import pikepdf
import pytest
from commands import RELEASED, call, correct, faults, names, outcome, report

from ocrd_saebin.formats.layoutfile import image_name
from ocrd_saebin.formats.ledger import LEDGER

FIRST_LEDGER, SECOND_LEDGER = "2867f0e", "dfeceb2"
FIRST_FIELDS = "name role scan frame number made_from checksum confidence problem".split()


@pytest.fixture
def enter(tmp_path, monkeypatch):
    def enter(release):
        """Go into a copy of its files, all of one age, and return the correction."""
        monkeypatch.chdir(shutil.copytree(RELEASED / release, tmp_path / "copy"))
        for file in Path().rglob("*"):
            os.utime(file, (1e9, 1e9))
        return Path("results/p1.xml").read_bytes()

    return enter


def contents(folder):
    return {file.read_bytes() for file in Path(folder).rglob("[!.]*.*")}


@pytest.mark.parametrize("release", [FIRST_LEDGER, SECOND_LEDGER])
def test_a_correction_stays_and_then_follows_its_scan(enter, release):
    corrected, before = enter(release), contents("results")
    assert not faults("results")
    for command in ("binarize", "segment"):
        done = call(f"{command} segmenter -o results")
        assert done.exit_code == 0 and "has changed" not in done.stderr
    assert "1 kept as corrected" in done.stdout and Path("results/p1.xml").read_bytes() == corrected
    assert before <= contents("results") and not faults("results")

    Path("segmenter").rename("moved")
    Path("moved/p1.png").rename("moved/p9.png")
    assert outcome("binarize moved -o results").startswith("0 written")
    assert outcome("segment moved -o results").startswith("0 written") and not faults("results")
    assert Path("results/p9.xml").read_bytes() == corrected.replace(b"segmenter/p1.png", b"moved/p9.png")


@pytest.mark.parametrize("release, flags", [(FIRST_LEDGER, {"p1": "scan has changed"}), (SECOND_LEDGER, {})])
def test_a_correction_stays_if_its_scan_was_moved_before_the_first_run(enter, release, flags):
    corrected = enter(release)
    Path("segmenter").rename("moved")
    call("binarize moved -o results")
    assert "1 kept as corrected" in outcome("segment moved -o results") and faults("results") == flags
    assert Path("results/p1.xml").read_bytes() == corrected.replace(b"segmenter/p1.png", b"moved/p1.png")


@pytest.mark.parametrize("release", [FIRST_LEDGER, SECOND_LEDGER])
def test_a_correction_of_a_scan_that_has_changed_stays_and_is_flagged(enter, release):
    corrected = enter(release)
    shutil.copyfile("segmenter/p0.png", "segmenter/p1.png")
    assert faults("results") == {"p1": "scan has changed"}
    for _ in range(2):
        call("binarize segmenter -o results")
        assert "p1.xml: is corrected, but its scan has changed" in call("segment segmenter -o results").stderr
    assert faults("results") == {"p1": "scan has changed"} and Path("results/p1.xml").read_bytes() == corrected


def test_the_report_changes_no_ledger(enter):
    enter(FIRST_LEDGER)
    assert list(report("results")) == ["p0", "p1"]
    assert Path("results", LEDGER).read_bytes() == (RELEASED / FIRST_LEDGER / "results" / LEDGER).read_bytes()


def test_pictures_and_alto_of_the_first_ledger_follow_their_scans(scans):
    Path("scans/b.png").rename("scans/b.v2.png")
    call(line := "segment scans -o out --format alto --overlay")
    lines = map(json.loads, Path("out", LEDGER).read_text().split("\n")[1:])
    Path("out", LEDGER).write_text("\n".join(json.dumps({key: each[key] for key in FIRST_FIELDS}) for each in lines))
    correct("out/b.v2.xml")
    assert outcome(line) == "0 written, 1 reused, 1 kept as corrected, 0 failed"
    Path("scans/b.v2.png").rename("scans/c.png")
    assert outcome(line) == "0 written, 1 reused, 1 kept as corrected, 0 failed"
    assert names("out")[3:] == ["c.overlay.png", "c.png", "c.xml"] and image_name(Path("out/c.xml")) == "c.png"


def test_straightened_pages_keep_their_corrections(enter):
    enter(SECOND_LEDGER)
    corrected, before = correct("straightened/s0_2.png"), contents("straightened")
    assert outcome("straighten spreads -o straightened --split --binarize").endswith("1 kept as corrected, 0 failed")
    assert Path("straightened/s0_2.png").read_bytes() == corrected and before <= contents("straightened")


@pytest.mark.parametrize("is_corrected", [False, True])
def test_a_pdf_keeps_its_pages_and_its_corrections(enter, is_corrected):
    enter(SECOND_LEDGER)
    book = Path("bound/spreads.pdf")
    book.write_bytes(before := book.read_bytes() + b"% checked\n" * is_corrected)
    assert call("straighten spreads -o bound --split --format pdf").exit_code == 0
    assert [file.name for file in Path("bound").glob("*.pdf")] == [book.name] and before in contents("bound")
    with pikepdf.open(book) as pdf:
        assert len(pdf.pages) == 3 and (book.read_bytes() == before or not is_corrected)
