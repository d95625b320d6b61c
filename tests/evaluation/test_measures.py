import numpy as np
import pytest
from support import needs_data

from benchmarks.common import DATA
from ocrd_saebin import Label
from ocrd_saebin.evaluation import measures
from ocrd_saebin.evaluation.diagnostics import error_picture
from ocrd_saebin.evaluation.layout_measures import tally
from ocrd_saebin.evaluation.pseudo_weights import pseudo_weights
from ocrd_saebin.evaluation.significance import compare, holm
from ocrd_saebin.formats.groundtruth import read_ink


@needs_data
def test_the_reference_page_gives_the_reference_values():
    stem = DATA / "metrics/doxa/2JohnC1V3"
    found, truth = (read_ink(stem.with_name(f"{stem.name}-{name}.pbm")) for name in ("Sauvola", "GroundTruth"))
    files = [stem.with_name(f"{stem.name}-GroundTruth_{kind}Weights.dat.gz") for kind in "RP"]
    weights = measures.PseudoWeights(*(measures.read_weights(file, truth.shape) for file in files))
    expected = [93.204, 95.1025, 91.3811, 93.393, 16.329, 1.9519]
    assert list(measures.score(found, truth, weights).values()) == pytest.approx(expected, abs=1e-3)
    assert measures.pseudo_precision_and_recall(found, truth, weights) == pytest.approx((93.9983, 92.7954), abs=1e-3)
    assert measures.mixed_blocks(truth) == 2112


def test_one_false_pixel_on_bare_paper():
    truth = np.zeros((10, 10), bool)
    truth[0, :2] = True
    found = truth.copy()
    found[6, 6] = True
    scores = measures.score(found, truth, pseudo_weights(truth))
    assert [scores[name] for name in ("f_measure", "recall", "psnr", "drd")] == pytest.approx([80, 100, 20, 1])
    assert error_picture(found, truth)[6, 6].tolist() == [255, 0, 0]
    assert error_picture(truth, found)[6, 6].tolist() == [0, 0, 255]


def test_a_blank_page_found_blank_is_perfect():
    blank = np.zeros((9, 9), bool)
    assert list(measures.score(blank, blank, pseudo_weights(blank)).values()) == [100, 100, 100, 100, np.inf, 0]


@pytest.mark.parametrize(
    "width, across", [(1, [1]), (2, [0.5, 0.5]), (4, [0, 0.5, 0.5, 0]), (5, [0, 0.25, 0.5, 0.25, 0])]
)
def test_pseudo_weights_across_a_stroke(width, across):
    ink = np.zeros((60, 60), bool)
    ink[:, 25 : 25 + width] = True
    weights = pseudo_weights(ink)
    assert weights.recall[30, 25 : 25 + width].tolist() == across
    assert weights.precision[30, 24 - width : 25].tolist() == pytest.approx([0, *np.arange(width, 0, -1) / width])


def test_layout_measures_pool_pixels():
    truth = np.array([[0, 1, 2, 2, 2, 2, Label.IGNORED, Label.UNFRAMED]], np.uint8)
    found = np.array([[0, 1, 2, 2, 2, 1, 3, 0]], np.uint8)
    scores = tally(found, truth, np.array([[0, 200, 10, 200, 200, 10, 0, 0]], np.uint8)).scores()
    expected = [600 / 7, (100 + 200 / 3 + 75) / 3, 50]
    assert [scores[name] for name in ("accuracy", "mean_iou", "text_ink_kept")] == pytest.approx(expected)


def test_ranks_and_tests_for_a_clear_order():
    steps = np.arange(1, 7)
    result = compare({"a": 3 * steps, "b": 2 * steps, "c": steps})
    assert result["mean_rank"] == {"a": 1, "b": 2, "c": 3}
    assert result["friedman"] == pytest.approx({"chi_squared": 12, "p": np.exp(-6)})
    assert [pair["p"] for pair in result["wilcoxon"]] == pytest.approx([3 * 2 / 2**6] * 3)
    assert holm([0.04, 0.01, 0.03]) == pytest.approx([0.06, 0.03, 0.06])
