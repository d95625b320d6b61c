"""What the segmenters that see lines are taught."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from PIL import Image

from ocrd_saebin import Segmenter
from ocrd_saebin.formats.groundtruth import LabelledPage
from ocrd_saebin.formats.pagewriter import page_file
from ocrd_saebin.layout import MUSIC, TOP_TO_BOTTOM, Label, Layout, Line, Region
from ocrd_saebin.networks.planes import BAND_RISE, UPS
from ocrd_saebin.training.layout import windows
from ocrd_saebin.training.layout.curves import Conventions, knots_of, up_of
from ocrd_saebin.training.layout.targets import Targets
from ocrd_saebin.training.layout.truth import KEPT_HEIGHT, Labels, read_truth
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.split import Part, Split
from ocrd_saebin.training.trainer import Request, train_model

TOPS = np.arange(100, 700, 60)
SMALL = {"side": 128, "filters": 4, "line_filters": 8, "window": 128}


def saved(folder, grey, layout, name="a"):
    Image.fromarray(grey).save(folder / f"{name}.png")
    (folder / f"{name}.xml").write_bytes(page_file(f"{name}.png", layout))
    return Part(LabelledPage("book", folder / f"{name}.png", folder / f"{name}.xml"))


def bars(folder, marked=True, baselines=False, quarters=0, direction=None):
    """Lines 44 pixels high: dark bars, with a thin stroke up and down, that stand on `top + 32`."""
    grey = np.full((800, 600), 230, np.uint8)
    for top in TOPS:
        grey[top + 14 : top + 32, 100:500] = grey[top : top + 44, 300:304] = 30
    lines = tuple(
        Line(shapely.box(100, top, 500, top + 44), shapely.LineString([(100, top + 32), (500, top + 32)]))
        for top in TOPS
        if marked
    )
    lines = lines if baselines else tuple(replace(line, baseline=None) for line in lines)
    region = Region(Label.TEXT, shapely.box(90, 90, 510, 700), None, "paragraph", lines, reading_direction=direction)
    layout = Layout(600, 800, None, [region], [shapely.box(90, 50, 510, 54)])
    for _ in range(quarters):
        layout = layout.moved(lambda p, w=layout.width: p[:, ::-1] * (1, -1) + (0, w), layout.height, layout.width)
    return saved(folder, np.rot90(grey, quarters), layout)


def test_the_page_is_scaled_to_its_lines_and_missing_baselines_are_found(tmp_path):
    truth = read_truth(bars(tmp_path), has_paragraphs=True)
    zoom = KEPT_HEIGHT / 44
    assert truth.grey.shape == (800 * zoom, 600 * zoom)
    middles = [line["point"][:, 1].mean() for line in truth.lines]
    assert middles == pytest.approx((TOPS + 32 - BAND_RISE * 44) * zoom, abs=1)


@pytest.mark.parametrize("quarters", range(4))
def test_a_rotated_page_teaches_its_lines_and_their_baselines_say_where_up_is(tmp_path, quarters):
    truth = read_truth(bars(tmp_path, baselines=True, quarters=quarters), has_paragraphs=True)
    assert len(truth.lines) == len(TOPS) and truth.knots["knows_up"].all()
    assert np.allclose(up_of(truth.knots["along"]), UPS[quarters], atol=0.01)
    assert (truth.grey[tuple(truth.knots["point"][truth.knots["to_end"] > 1].astype(int).T[::-1])] < 130).mean() > 0.9


def test_a_bent_line_without_a_baseline_is_followed_around_its_corner(tmp_path):
    angles = np.linspace(0, np.pi / 2, 30)
    arcs = [shapely.LineString(50 + radius * np.c_[np.cos(angles), np.sin(angles)]) for radius in (300, 360, 420)]
    region = Region(Label.TEXT, shapely.box(0, 0, 500, 500), lines=tuple(Line(arc.buffer(15)) for arc in arcs))
    ys, xs = np.indices((520, 520))
    grey = np.where(shapely.contains_xy(shapely.MultiLineString(arcs).buffer(8), xs, ys), 30, 230).astype(np.uint8)
    truth = read_truth(saved(tmp_path, grey, Layout(520, 520, None, [region])), has_paragraphs=True)
    for arc, line in zip(arcs, truth.lines, strict=True):
        found = shapely.LineString(line["point"] * 520 / len(truth.grey))
        assert found.hausdorff_distance(arc) < 25 and not line["knows_up"].any()


@pytest.mark.parametrize("turning_point", [300, 304, 308])
def test_a_baseline_that_doubles_back_has_a_direction_all_along(turning_point):
    line = Line(shapely.box(100, 100, 400, 140), shapely.LineString([(100, 130), (turning_point, 130), (100, 130)]))
    knots = knots_of(line, np.zeros((500, 500), np.uint8), Conventions.of([line], None), vertical=False)
    assert np.hypot(*knots["along"].T) == pytest.approx(1)


@pytest.mark.parametrize("direction, least, most", [(None, 0, 0.2), (TOP_TO_BOTTOM, 0.8, 1)])
def test_in_windows_at_every_angle_the_band_lies_on_the_writing(tmp_path, monkeypatch, direction, least, most):
    """The letters of a vertical script stand along their line, and others across it."""
    monkeypatch.setattr(windows, "MIRRORED", 0)
    truth = read_truth(bars(tmp_path, baselines=True, direction=direction), has_paragraphs=True)
    if direction:
        truth.knots["point"][:, 1] -= 4  # the bars lie above their baselines
    rng, seen = np.random.default_rng(0), set()
    for _ in range(60):
        window = windows.draw_window(rng, truth, truth, 128, separators_known=True)
        on_band, grey = window.band[0] > 0.9, window.grey[::2, ::2].astype(float)
        if on_band.sum() > 100:
            assert abs(np.median(grey[on_band]) - grey.mean()) > 0.4 * grey.std()
            targets = window.targets[:, window.targets[Targets.ON_LINE] > 0]
            level = targets[:, np.abs(targets[Targets.AXIS.start]) > 0.9]
            along = np.where(
                level[Targets.AXIS.start] > 0, *level[Targets.ROTATION].reshape(2, 2, -1).sum(axis=0)[::-1]
            )
            assert ((least <= along) & (along <= most + 1e-3)).all()
            seen.add(targets[Targets.ROTATION].sum(axis=1).argmax())
    assert seen == {0, 1, 2, 3}


def test_a_region_without_lines_is_unlabelled_not_empty(tmp_path):
    truth = read_truth(bars(tmp_path, marked=False), has_paragraphs=True)
    assert truth.line_height == pytest.approx(KEPT_HEIGHT) and truth.grey.shape[0] == pytest.approx(
        800 * 22 / 60, abs=9
    )
    window = windows.draw_window(np.random.default_rng(3), truth, truth, 128, separators_known=True)
    in_text = window.labels[..., 0] == Label.TEXT
    assert in_text.any() and window.band[1, ::2, ::2][in_text].mean() < 0.1


@pytest.mark.parametrize("label, region_type, is_taught", [(Label.IGNORED, MUSIC, True), (Label.TEXT, None, False)])
def test_bare_staves_teach_that_they_are_no_lines_unlike_unmarked_text(tmp_path, label, region_type, is_taught):
    grey, line = np.full((400, 400), 230, np.uint8), Line(shapely.box(50, 20, 350, 42))
    grey[26:36, 50:350] = grey[100:300:10, 50:350] = 30
    text = Region(Label.TEXT, line.polygon, None, "paragraph", (line,))
    other = Region(label, shapely.box(40, 90, 360, 310), None, region_type)
    truth = read_truth(saved(tmp_path, grey, Layout(400, 400, None, [text, other])), has_paragraphs=True)
    assert (truth.labels[25:75, 15:85, Labels.UNLABELLED] == (not is_taught)).all()


@pytest.mark.parametrize("left, label", [(150, Label.TEXT), (290, Label.DECORATION)], ids=["enclosed", "overlapping"])
def test_a_picture_covers_the_text_that_it_overlaps_but_not_a_number_that_it_encloses(tmp_path, left, label):
    grey, line = np.full((400, 400), 230, np.uint8), Line(shapely.box(left, 100, left + 60, 122))
    grey[106:116, left : left + 60] = 30
    number = Region(Label.TEXT, line.polygon, None, "page-number", (line,))
    flowers = Region(Label.DECORATION, shapely.box(50, 80, 320, 140))
    truth = read_truth(saved(tmp_path, grey, Layout(400, 400, None, [number, flowers])), has_paragraphs=True)
    assert truth.overview()[1][111, left + 15, 0] == truth.labels[27, (left + 15) // 4, Labels.CLASS] == label


def test_it_learns_lines_from_a_page_that_lies_on_its_side(tmp_path):
    part = [bars(tmp_path, baselines=True, quarters=1)]
    request = Request("segment", None, SMALL, {"learning_rate": 0.02})
    train_model(request, Split(part, part), tmp_path / "m.safetensors", Options(max_steps=150, validations=1))
    segmenter = Segmenter(tmp_path / "m.safetensors", find_lines=True, orient=False)
    lines = [line for region in segmenter.segment(tmp_path / "a.png", cropped=True).regions for line in region.lines]
    assert sorted(line.polygon.centroid.x for line in lines) == pytest.approx(TOPS + 22, abs=8)
