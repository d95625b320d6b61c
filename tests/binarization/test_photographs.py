"""The dark parts of a photograph stay dark, and what only looks like one is left to the network."""

from functools import partial

import cv2
import numpy as np
import pytest
from drawn_pages import LINES, SHAPE, cracked_sheet, lettering, scanned

from ocrd_saebin import Binarizer
from ocrd_saebin.binarization.photographs import dark_parts
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.training.textures import clouds


@pytest.fixture(scope="module")
def binarize():
    return partial(Binarizer().binarize, dpi=300)


@pytest.mark.parametrize("angle, bed, sky", [(0, 0, 0), (3, 0, 0), (0, 80, 0), (0, 0, 140)])
def test_a_photograph_keeps_its_dark_and_its_light_parts(binarize, angle, bed, sky):
    rng, caption = np.random.default_rng(0), lettering(LINES[:1], top=550)
    scene = 0.4 + 0.25 * clouds(rng, (470, 840), 300) + 0.03 * clouds(rng, (470, 840), 15)
    tones = np.pad(scene.clip(0.15, 0.8), ((50, 120), (80, 80)), constant_values=np.nan)
    tones[: 50 + sky] = np.nan  # A sky is as white as the paper.
    rotation = cv2.getRotationMatrix2D((500, 320), angle, 1)
    tones = cv2.warpAffine(tones, rotation, SHAPE[::-1], flags=cv2.INTER_NEAREST, borderValue=np.nan)
    light = np.pad(np.nan_to_num(tones, nan=1) * (1 - 0.85 * caption), bed, constant_values=0.1)
    whole = binarize(scanned(light))
    ink = whole[bed : bed + SHAPE[0], bed : bed + SHAPE[1]]
    assert ink[tones < 0.35].mean() > 0.99
    assert ink[tones > 0.7].mean() < 0.1
    assert f_measure(ink[550:], caption[550:] > 0.5) > 85
    assert whole.sum() - ink.sum() <= 0.03 * (whole.size - ink.size)


def test_writing_on_a_dark_sheet_on_a_light_mount_stays_readable(binarize):
    grey, truth = cracked_sheet()
    assert f_measure(binarize(np.pad(grey, 200, constant_values=240)), np.pad(truth, 200)) > 85


def test_a_dark_stain_is_no_photograph():
    rows, columns = np.indices(SHAPE)
    stain = cv2.GaussianBlur(1.0 * (np.hypot(rows - 320, columns - 500) < 180), (0, 0), 12)
    assert not list(dark_parts(scanned(1 - 0.7 * stain), np.zeros(SHAPE, bool)))
