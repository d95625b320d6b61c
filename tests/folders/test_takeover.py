"""An output folder of release 2867f0e, in which `p1.xml` was corrected."""

import os
import shutil
from pathlib import Path

import pytest
from commands import RELEASED, call, correct, faults, names, outcome

BINARIZE = "binarize {} -o results -m binarizer.safetensors"
SEGMENT = "segment {} -o results -m segmenter.safetensors --find-lines"
CORRECTED = (RELEASED / "2867f0e/results/p1.xml").read_bytes()


@pytest.fixture(autouse=True)
def released(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(RELEASED / "2867f0e", tmp_path / "copy"))
    monkeypatch.setattr("ocrd_saebin.folders.run.version", lambda package: "0.1.0")
    for ground_truth in Path("segmenter").glob("*.xml"):
        ground_truth.unlink()
    for file in Path().rglob("p?.*"):
        os.utime(file, (1e9, 1e9))


def test_it_is_taken_over_whole_also_if_its_scans_have_been_moved_and_renamed():
    Path("segmenter").rename("moved")
    Path("moved/p1.png").rename("moved/p2.png")
    Path("moved/p0.png").rename("moved/p1.png")
    assert outcome(BINARIZE.format("moved")) == "0 written, 2 reused, 0 failed"
    assert outcome(SEGMENT.format("moved")) == "0 written, 1 reused, 1 kept as corrected, 0 failed"
    assert names("results") == ["p1.png", "p1.xml", "p2.png", "p2.xml"] and not faults("results")
    assert Path("results/p2.xml").read_bytes() == CORRECTED.replace(b"segmenter/p1.png", b"moved/p2.png")


def test_its_correction_stays_through_an_upgrade_with_another_model(monkeypatch):
    monkeypatch.setattr("ocrd_saebin.folders.run.version", lambda package: "9.9")
    assert outcome("segment segmenter -o results") == "1 written, 0 reused, 1 kept as corrected, 0 failed"
    assert Path("results/p1.xml").read_bytes() == CORRECTED and not faults("results")


@pytest.mark.parametrize("is_younger", [True, False])
def test_a_scan_that_has_changed_is_told_by_its_time_or_by_the_fingerprint(is_younger):
    Path("segmenter/p1.png").write_bytes(Path("segmenter/p0.png").read_bytes() + b"another")
    if is_younger:
        assert faults("results") == {"p1": "scan has changed"}
    else:
        os.utime("segmenter/p1.png", (1e9, 1e9))
    for _ in range(2):
        call(BINARIZE.format("segmenter"))
        assert "p1.xml: is corrected, but its scan has changed" in call(SEGMENT.format("segmenter")).stderr
    assert faults("results") == {"p1": "scan has changed"} and Path("results/p1.xml").read_bytes() == CORRECTED


def test_the_reports_command_for_a_missing_layout_finds_lines_as_its_neighbours_did():
    Path("results/p0.xml").unlink()
    assert faults("results") == {"p0": "no output"} and "-o results --find-lines" in Path("site/book.js").read_text()


@pytest.mark.parametrize("scans", ["segmenter", "moved"])
def test_of_two_results_of_one_scan_the_corrected_one_counts(scans):
    ledger = Path("results/.ocrd-saebin.jsonl")
    ledger.write_text(ledger.read_text().splitlines()[1].replace('"p0.png"', '"twin.png"') + ledger.read_text())
    corrected = correct(shutil.copy2("results/p0.png", "results/twin.png"))
    Path("segmenter").rename(scans)
    done = call(BINARIZE.format(scans))
    assert (
        done.stdout == "0 written, 1 reused, 1 kept as corrected, 0 failed\n" and "p0.png: is left over" in done.stderr
    )
    assert Path("results/twin.png").read_bytes() == corrected
