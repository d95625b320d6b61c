import re
import subprocess

import numpy as np
import pytest
from PIL import Image
from support import BINARIZE, Shelf, environment, labelled_folder, page, saebin, save

from ocrd_saebin import Binarizer, Segmenter
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.pagewriter import page_file
from ocrd_saebin.imaging.classmaps import COLOURS, paint
from ocrd_saebin.networks.modelfile import load_model

QUICK = ["--set", "window=64", "--set", "filters=8", "--batch-size", "4", "--augmentation", "none", "--threads", "1"]


def test_a_killed_training_resumes_and_its_model_runs_in_the_processor(tmp_path):
    model = tmp_path / "mine.safetensors"
    command = ["train", "binarizer", labelled_folder(tmp_path / "gt", range(3)), "-o", model, *QUICK]
    command += ["--max-steps", "200", "--patience", "20", "--learning-rate", "0.02"]
    with subprocess.Popen(["ocrd-saebin", *command], env=environment(), stderr=subprocess.PIPE, text=True) as training:
        for _ in range(2):  # by the second validation, the first is in the checkpoint
            assert "validation" in training.stderr.readline()
        training.kill()
    assert int(re.search(r"resuming at step (\d+)", saebin(*command, "--resume").stderr)[1]) >= 10
    shelf = Shelf(tmp_path / "book", {"a": page(7).pixels})
    shelf.run(*BINARIZE, "-P", "model", model)
    assert f_measure(shelf.ink("a"), page(7).ink) > 75


def test_bad_ground_truth_is_named_before_training(tmp_path):
    (labelled_folder(tmp_path, range(2)) / "gt/p1.png").unlink()
    done = saebin("train", "binarizer", tmp_path, "-o", tmp_path / "m.safetensors", check=False)
    assert (done.returncode, done.stderr) == (1, f"Error: {tmp_path}/images/p1.png: image without ground truth\n")


def test_fine_tuning_that_harms_warns_and_keeps_the_starting_weights(tmp_path):
    shelf = Shelf(tmp_path, {"a": page(0).pixels, "b": page(1).pixels, "unlabelled": page(2).pixels})
    for seed, name in enumerate("ab"):
        shelf.add(name, f"GT/{save(tmp_path / f'GT/{name}.png', ~page(seed).ink).name}", "image/png")
    groups = ["--mets", shelf.mets, "--image-group", "OCR-D-IMG", "--gt-group", "GT"]
    harmful = ["--max-steps", 2, "--learning-rate", 5, "--batch-size", 2]
    done = saebin("train", "binarizer", *groups, "--from", "default", "-o", tmp_path / "m.safetensors", *harmful)
    before, after = map(float, re.search(r"([\d.]+) before, ([\d.]+) after", done.stdout).groups())
    assert after < before and "Warning" in done.stderr
    assert np.array_equal(*(Binarizer(m).binarize(page().pixels) for m in ("default", tmp_path / "m.safetensors")))


def test_specialists_are_one_file_that_the_processor_combines_both_ways(tmp_path):
    folders = [
        labelled_folder(tmp_path / "red", range(2), (1, 0.7, 0.7)),
        labelled_folder(tmp_path / "plain", range(2)),
    ]
    saebin("train", "specialists", *folders, "-o", tmp_path / "m.safetensors", "--from", "default", "--max-steps", 1)
    assert load_model(tmp_path / "m.safetensors").training["collections"] == ["red", "plain"]
    shelf = Shelf(tmp_path / "book", {"a": page(7).pixels})
    for combination in ("weighted", "class-based"):
        shelf.run(*BINARIZE, "-P", "model", tmp_path / "m.safetensors", "-P", "combination", combination, "--overwrite")
        assert f_measure(shelf.ink("a"), page(7).ink) > 85


@pytest.mark.parametrize("truth", ["PAGE", "labels"])
def test_chens_segmenter_learns_a_book(tmp_path, truth):
    for seed in range(2):
        made = page(seed)
        if truth == "PAGE":
            save(tmp_path / f"book/{seed}.png", made.pixels).with_suffix(".xml").write_bytes(
                page_file("x", made.layout)
            )
        else:
            save(tmp_path / f"book/images/{seed}.png", made.pixels)
            save(tmp_path / f"book/gt/{seed}.png", COLOURS[paint(made.layout, made.ink.shape)])
    options = ["--architecture", "chen-cae-svm", "--set", "samples=500", "--max-steps", 40, "--threads", 1]
    saebin("train", "segmenter", "book", "-o", "m.safetensors", *options, "--features-picture", "f.png", cwd=tmp_path)
    found = Segmenter(tmp_path / "m.safetensors").classify(page(7).pixels)
    assert np.mean(found == paint(page(7).layout, found.shape)) > 0.9
    picture = np.asarray(Image.open(tmp_path / "f.png"))
    assert picture.shape == (9 * 74, 10 * 74, 3) and picture.std() > 30
