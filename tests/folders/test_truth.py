"""The commands' results as ground truth, or to be scored, where the scans are in a PDF."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from commands import TINY_MODELS, call, outcome
from pdf_forms import scanned, write_pdf
from PIL import Image
from support import page

from ocrd_saebin.formats.groundtruth import find_pages

PAGES = [page(seed, 320, 450).pixels[100:260] for seed in range(3)]


@pytest.fixture(autouse=True)
def book(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_pdf(Path("mine/images/book.pdf"), map(scanned, PAGES))


def test_a_binarizer_is_trained_on_some_pages_of_a_pdf():
    call("binarize mine/images -o mine/gt --pages book_0001,book_0003")
    first, third = find_pages([Path("mine")], "binarize")
    assert (first.name, third.truth.name) == ("mine/book_0001", "book_0003.png")
    assert np.array_equal(Image.open(third.image), PAGES[2])
    words = f"--from {TINY_MODELS['binarize']} --max-steps 2 --batch-size 2 --threads 1 -o mine.safetensors"
    assert "F-measure" in outcome(f"train binarizer mine {words}")
    scores = json.loads(outcome("evaluate binarizer mine --results mine/gt --json"))["methods"]["mine/gt/"]["pages"]
    assert [(row["page"], row["f_measure"]) for row in scores] == [("book_0001", 100), ("book_0003", 100)]
    shutil.copyfile("mine/gt/book_0001.png", "mine/gt/book_0004.png")
    assert "book_0004.png: ground truth without an image" in call("evaluate binarizer mine").stderr


@pytest.mark.parametrize("has_ledger", [True, False])
def test_our_copy_of_a_scan_is_no_result(has_ledger):
    call("segment mine/images -o draft --format alto --overlay --pages book_0002")
    shutil.copytree("draft", "corrected", ignore=shutil.ignore_patterns(".*"))
    shutil.copytree("draft", "mine/gt")
    if not has_ledger:
        Path("draft/.ocrd-saebin.jsonl").unlink()
    for truth in ("corrected", "mine"):
        (row,) = json.loads(outcome(f"evaluate segmenter {truth} --results draft --json"))["pages"]
        assert row["accuracy"] == 100
