import json

import numpy as np
import pytest
from PIL import Image
from support import labelled_folder, needs_data, page, saebin, save

from benchmarks.common import DATA
from ocrd_saebin.formats.pagewriter import page_file


def test_methods_are_scored_ranked_and_drawn(tmp_path):
    labelled_folder(tmp_path / "set", range(3))
    baselines = [word for name in ("otsu", "niblack", "sauvola", "wolf", "gatos") for word in ("--baseline", name)]
    extras = ["--threshold-curve", "--error-pictures", "errors", "--heat-maps", "heat"]
    command = ["evaluate", "binarizer", "set", "-m", "default", "--results", "set/gt", *baselines, *extras]
    report = json.loads(saebin(*command, "--json", cwd=tmp_path).stdout)
    perfect, ours = report["methods"]["set/gt/"], report["methods"]["default"]
    assert list(perfect["sets"]["set"].values()) == [100, 100, 100, 100, None, 0]
    assert ours["sets"]["set"]["f_measure"] == pytest.approx(np.mean([row["f_measure"] for row in ours["pages"]]))
    assert ours["threshold_curve"]["0.5"] == pytest.approx(ours["sets"]["set"]["f_measure"])
    assert report["comparison"]["mean_rank"]["set/gt/"] == 1 and len(report["comparison"]["wilcoxon"]) == 21
    assert np.asarray(Image.open(tmp_path / "errors/otsu/set/p0.png"))[0, 0].tolist() == [255, 0, 0]  # the scanner bed
    assert np.asarray(Image.open(tmp_path / "heat/default.png")).std() > 0
    table = saebin(*command, cwd=tmp_path).stdout
    assert f"{ours['sets']['set']['f_measure']:.2f}" in table and "Friedman" in table


def test_a_missing_result_is_named_and_the_rest_is_scored(tmp_path):
    labelled_folder(tmp_path / "set", range(2))
    save(tmp_path / "results/P1.TIF", ~page(1, 320, 450).ink)
    done = saebin("evaluate", "binarizer", "set", "--results", "results", "--json", cwd=tmp_path, check=False)
    assert (done.returncode, done.stderr) == (1, "Error: results: has no result for set/p0\n")
    assert json.loads(done.stdout)["methods"]["results/"]["sets"]["set"]["f_measure"] == 100


def test_segmentation_is_scored_for_a_model_and_for_files(tmp_path):
    save(tmp_path / "a.png", page().pixels).with_suffix(".xml").write_bytes(page_file("a.png", page().layout))
    itself = json.loads(saebin("evaluate", "segmenter", tmp_path, "--results", tmp_path, "--json").stdout)["all"]
    assert set(itself.values()) == {100}
    accuracy, _, kept = map(float, saebin("evaluate", "segmenter", tmp_path).stdout.split()[-7:-4])
    assert 80 < accuracy < 100 and kept > 99


@needs_data
def test_otsu_gives_the_published_figures_of_2018():
    command = ["evaluate", "binarizer", DATA / "binarization/test/hdibco2018", "--baseline", "otsu", "--json"]
    means = json.loads(saebin(*command, "--weights", DATA / "metrics").stdout)["methods"]["otsu"]["sets"]["hdibco2018"]
    found = [means[name] for name in ("f_measure", "pseudo_f_measure", "psnr", "drd")]
    assert found == pytest.approx([51.45, 53.05, 9.74, 59.07], abs=0.005)
    own = json.loads(saebin(*command).stdout)["methods"]["otsu"]["sets"]["hdibco2018"]
    assert 0 < abs(own["pseudo_f_measure"] - 53.05) < 1
