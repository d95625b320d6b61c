"""The close view gets the scale of the writing, however far off the overview is."""

from types import SimpleNamespace

import numpy as np
import pytest
from made_up_maps import block, maps_of

from ocrd_saebin import Label
from ocrd_saebin.networks.planes import LINE_HEIGHT, Planes
from ocrd_saebin.segmentation.inference.maps import STRIDE
from ocrd_saebin.segmentation.inference.networks import Networks, Passes
from ocrd_saebin.segmentation.inference.prediction import SCALE_TOLERANCE, predict

SIDE = 1200


def networks_for(line_height):
    """Like the trained ones, they take writing of less than half the usual size for smallish, and blur its band."""

    def close(grey):
        size = line_height * len(grey) / SIDE / LINE_HEIGHT
        logits = np.zeros((Planes.COUNT, *(-(-side // STRIDE) for side in grey.shape)), np.float32)
        logits[Planes.BAND], logits[Planes.SIZE] = (0, np.log(0.8)) if size < 0.5 else (3, np.log(size))
        return logits

    overview = np.zeros((Planes.SIZE + 1, 160, 160), np.float32)
    overview[2] = 9  # text of the usual size, all over
    return Passes(SimpleNamespace(overview=lambda small: overview, close=close))


@pytest.mark.parametrize("line_height", [12, 20, 60, 120, 150, 400])
def test_the_usual_line_is_about_as_high_as_in_training(line_height):
    page = np.tile(np.uint8([0, 255]).repeat(SIDE // 2), (SIDE, 1))
    zoom = len(predict(networks_for(line_height), page, page, inverted=False)[0].grey) / SIDE
    assert 1 / SCALE_TOLERANCE < zoom * line_height / LINE_HEIGHT < SCALE_TOLERANCE


def test_a_page_whose_band_is_blurred_at_any_scale_is_not_enlarged():
    page = np.tile(np.uint8([0, 255]).repeat(SIDE // 2), (SIDE, 1))
    assert len(predict(networks_for(0.1), page, page, inverted=False)[0].grey) == 160 * STRIDE


@pytest.mark.parametrize("seed", range(6))
def test_no_page_takes_more_than_eight_passes_whatever_the_networks_say(segmenter, monkeypatch, seed):
    rng, passes = np.random.default_rng(seed), []
    blank_views = rng.integers(3)

    def answer(view, count):
        """Lines of any size, slant and way up, so that each retry is called for."""
        passes.append(count)
        maps = maps_of(block(100, 100, 300, 4, rng.choice([0, 12])), size=(480, 480))
        maps.logits[Planes.SIZE] = rng.choice([-0.7, 0, 0.6])
        maps.logits[Planes.ROTATION] = rng.normal(0, 4, (4, 1, 1))
        maps.logits[Label.TEXT] *= passes.count(Planes.SIZE + 1) > blank_views
        rows, columns = (np.arange(-(-side // STRIDE)) % 120 for side in view.shape[:2])
        return np.ascontiguousarray(maps.logits[:count, rows[:, None], columns])

    monkeypatch.setattr(Networks, "overview", lambda _, view: answer(view, Planes.SIZE + 1))
    monkeypatch.setattr(Networks, "close", lambda _, view: answer(view, Planes.COUNT))
    monkeypatch.setattr(Networks, "tables", lambda _, view: 0 * answer(view, 12) - 9)
    segmenter.segment(rng.integers(190, 230, (200, 200), np.uint8))
    assert 2 <= len(passes) <= 8
