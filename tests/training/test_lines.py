"""What `page-lines` is taught."""

import numpy as np
import pytest
import shapely
import torch
from PIL import Image

from ocrd_saebin import Segmenter
from ocrd_saebin.formats.groundtruth import LabelledPage
from ocrd_saebin.formats.pagewriter import page_file
from ocrd_saebin.layout import Label, Layout, Line, Region
from ocrd_saebin.networks.modelfile import Model, save_model
from ocrd_saebin.networks.page_lines import Planes
from ocrd_saebin.networks.registry import build_network
from ocrd_saebin.training.layout import windows
from ocrd_saebin.training.layout.truth import KEPT_HEIGHT, read_truth
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.split import Part, Split
from ocrd_saebin.training.trainer import Request, initial_model, train_model

TOPS = range(100, 700, 60)


def bars(folder, marked=True):
    """Lines 44 pixels high that have no baseline: dark bars, with a thin descender, that stand on `top + 32`."""
    grey = np.full((800, 600), 230, np.uint8)
    for top in TOPS:
        grey[top + 14 : top + 32, 100:500] = grey[top : top + 44, 300:304] = 30
    lines = tuple(Line(shapely.box(100, top, 500, top + 44)) for top in TOPS if marked)
    region = Region(Label.TEXT, shapely.box(90, 90, 510, 700), type="paragraph", lines=lines)
    Image.fromarray(grey).save(folder / "a.png")
    (folder / "a.xml").write_bytes(page_file("a.png", Layout(600, 800, None, [region], [shapely.box(90, 50, 510, 54)])))
    return Part(LabelledPage("book", folder / "a.png", folder / "a.xml"))


def test_the_page_is_scaled_to_its_lines_and_missing_baselines_are_found(tmp_path):
    truth = read_truth(bars(tmp_path), has_paragraphs=True)
    zoom = KEPT_HEIGHT / 44
    assert truth.grey.shape == (800 * zoom, 600 * zoom)
    assert truth.lines[:, 1, :, 1].mean(axis=1) == pytest.approx((np.array(TOPS) + 32) * zoom, abs=1)


def test_in_every_window_the_band_lies_on_the_writing(tmp_path):
    truth, rng, seen = read_truth(bars(tmp_path), has_paragraphs=True), np.random.default_rng(0), set()
    for _ in range(60):
        window = windows.draw_window(rng, truth, truth, 128, rules_known=True)
        on_band, grey = window.band[0] > 0.9, window.grey[::2, ::2].astype(float)
        if on_band.sum() > 100:
            seen.add(window.turns)
            assert abs(np.median(grey[on_band]) - grey.mean()) > 0.4 * grey.std()
    assert seen == {0, 2}


def test_a_region_without_lines_is_unlabelled_not_empty(tmp_path):
    truth = read_truth(bars(tmp_path, marked=False), has_paragraphs=True)
    assert truth.line_height == pytest.approx(KEPT_HEIGHT) and truth.grey.shape[0] == pytest.approx(
        800 * 22 / 60, abs=9
    )
    window = windows.draw_window(np.random.default_rng(3), truth, truth, 128, rules_known=True)
    in_text = window.labels[..., 0] == Label.TEXT
    assert in_text.any() and window.band[1, ::2, ::2][in_text].mean() < 0.1


def test_it_learns_lines(tmp_path):
    part = [bars(tmp_path)]
    small = {"side": 128, "filters": 4, "line_filters": 8, "window": 128}
    request = Request("segment", None, small, {"learning_rate": 0.02})
    train_model(request, Split(part, part), tmp_path / "m.safetensors", Options(max_steps=150, validations=1))
    segmenter = Segmenter(tmp_path / "m.safetensors", find_lines=True, orient=False)
    lines = [line for region in segmenter.segment(tmp_path / "a.png", cropped=True).regions for line in region.lines]
    assert [line.baseline.centroid.y for line in lines] == pytest.approx(np.array(TOPS) + 32, abs=8)


def test_a_model_without_lines_grows_into_one_with_its_classes(tmp_path):
    old = build_network("page-cae", {"side": 128}).eval()
    save_model(tmp_path / "old.safetensors", Model(old))
    new = initial_model(Request("segment", "page-lines", start=str(tmp_path / "old.safetensors")), 0).network.eval()
    page = torch.rand(1, 4, 64, 64)
    assert torch.allclose(new(page)[:, Planes.CLASS], old(page)[:, Planes.CLASS], atol=1e-6)
