import numpy as np
import pytest
import shapely
import torch
from drawn_pages import LINES, SHAPE, lettering, scanned
from support import saebin, save

from ocrd_saebin import Binarizer, Label, Layout, Region
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.layout import Line
from ocrd_saebin.networks.inputs import EVERYTHING
from ocrd_saebin.training.ink.crops import INK, TRUST
from ocrd_saebin.training.ink.losses import LOSSES
from ocrd_saebin.training.ink.weak_labels import WeakPage


def layout(count):
    lines = tuple(Line(shapely.box(40, 35 + 95 * n, 900, 100 + 95 * n)) for n in range(count))
    return Layout(*SHAPE[::-1], regions=[Region(Label.TEXT, shapely.box(40, 30, 900, 10 + 95 * count), lines=lines)])


def test_lines_correct_the_teacher_and_what_they_do_not_cover_is_left_open():
    black, faded = lettering(LINES[:3]), lettering(LINES[3:4], top=325)
    unmarked, shown_through = lettering(["page 17"], top=480), lettering(["verso"], top=480, left=500)
    light = 1 - 0.8 * (black + unmarked) - 0.35 * faded - 0.15 * shown_through
    light[:, 985:990] = 0.3
    taught = black > 0.5
    taught[:, 400:600] = False
    taught[:, 985:990] = True
    planes = WeakPage(scanned(light), layout(4), taught).cut_out(EVERYTHING).planes
    ink, trust = planes[..., INK] > 0, planes[..., TRUST]
    assert f_measure(ink[:, 400:600], (black + faded)[:, 400:600] > 0.5) > 88
    assert (ink & (trust > 0))[faded > 0.9].mean() > 0.95
    assert (trust[unmarked > 0.9] == 0).mean() > 0.9
    for paper in (shown_through > 0.5, np.s_[:, 985:990]):
        assert not ink[paper].any() and (trust[paper] == 255).all()


def test_a_coloured_mark_that_the_teacher_erased_is_left_open():
    black, note = lettering(LINES[:3]), lettering(["received"], top=480, bold=1.5)
    pixels = scanned((1 - 0.8 * black[..., None]) * (1 - note[..., None] * (0.1, 0.5, 0.5)))
    trust = WeakPage(pixels, layout(3), black > 0.5).cut_out(EVERYTHING).planes[..., TRUST]
    assert not trust[note > 0.9].any() and trust[400:470].all()


@pytest.mark.parametrize("is_gutter", [True, False])
def test_a_gutter_and_a_stain_that_lie_in_a_line_are_not_taught_as_ink_but_a_separator_is(is_gutter):
    """A gutter has a shadow beside it, and a separator bright paper."""
    black = lettering([line[:14] for line in LINES[:3]], bold=1.5)
    rows, columns = np.indices(SHAPE)
    distance = np.hypot(rows - 160, columns - 620)
    stain = np.where(distance < 8, 0.7, 0.24 * (distance < 22))
    light = np.minimum(1 - 0.6 * black, 1 - stain)
    light *= 1 - 0.5 * is_gutter * np.exp(-np.abs(columns - 963) / 12)
    light[:, 960:966] = 0.3
    wide = tuple(Line(shapely.box(40, 35 + 95 * n, 990, 100 + 95 * n)) for n in range(3))
    marked = Layout(*SHAPE[::-1], regions=[Region(Label.TEXT, shapely.box(40, 30, 990, 295), lines=wide)])
    ink = WeakPage(scanned(light), marked, np.zeros(SHAPE, bool)).cut_out(EVERYTHING).planes[..., INK] > 0
    assert ink[black > 0.9].mean() > 0.9
    assert not ink[stain > 0].any()
    assert not ink[:, 960:966].any() if is_gutter else ink[40:290, 961:965].all()


@pytest.mark.parametrize("is_fold", [True, False])
def test_a_fold_amid_a_spread_is_paper_and_a_sharp_rule_there_is_left_open(is_fold):
    light, columns = 1 - 0.6 * lettering([line[:14] for line in LINES[:3]], bold=1.5), np.arange(SHAPE[1])
    taught = light < 0.7
    light *= 1 - 0.5 * is_fold * np.exp(-np.abs(columns - 703) / 12)
    light[:, 700:706] = 0.2
    lines = tuple(Line(shapely.box(40, 35 + 95 * n, 400, 100 + 95 * n)) for n in range(3))
    marked = Layout(*SHAPE[::-1], regions=[Region(Label.TEXT, shapely.box(40, 30, 400, 295), lines=lines)])
    planes = WeakPage(scanned(light), marked, taught).cut_out(EVERYTHING).planes[100:540, 702:704]
    assert not planes[..., INK].any() and ((planes[..., TRUST] > 0) == is_fold).all()


def test_a_cloth_under_the_sheet_is_paper_whatever_the_teacher_says():
    black = lettering(LINES[:3])
    light = 1 - 0.8 * black
    light[450:] = np.random.default_rng(0).uniform(0.02, 0.2, light[450:].shape)
    planes = WeakPage(scanned(light), layout(3), light < 0.1).cut_out(EVERYTHING).planes[480:]
    assert not planes[..., INK].any() and (planes[..., TRUST] == 255).all()


def test_the_keeping_loss_minds_a_lost_stop_more_than_as_many_pixels_off_a_stroke():
    truth = torch.zeros(1, 64, 64)
    truth[0, :, :12] = truth[0, 36:40, 36:40] = 1
    stop_lost, thinned = truth.clone(), truth.clone()
    stop_lost[0, 36:40, 36:40] = thinned[0, ::4, 11] = 0

    def difference(name):
        lost, thin = (LOSSES[name](20 * x - 10, truth, torch.ones_like(x)) for x in (stop_lost, thinned))
        return (lost - thin).item()

    assert difference("balanced") == pytest.approx(0, abs=1e-4)
    assert difference("keeping") == pytest.approx(0.4 * 0.8 * (16 / 17) ** 2 / (4 * 192 / 196 + 0.8 + 1), abs=1e-3)


def test_a_binarizer_learns_from_lines_alone(tmp_path):
    for number in range(3):
        save(tmp_path / f"book/{number}.png", scanned(1 - 0.7 * lettering(LINES[number : number + 4])), dpi=(300, 300))
        layout(4).save(tmp_path / f"book/{number}.xml")
    options = "--set filters=8 --set window=64 --batch-size 4 --max-steps 400 --augmentation none --threads 1".split()
    options += ["--learning-rate", 0.004, "--keep-last"]
    saebin("train", "binarizer", tmp_path / "book", "-o", tmp_path / "m.safetensors", *options)
    unseen = lettering(LINES[::-1], top=60, left=80)
    assert f_measure(Binarizer(tmp_path / "m.safetensors").binarize(scanned(1 - 0.7 * unseen), 300), unseen > 0.5) > 75
