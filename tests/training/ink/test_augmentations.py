from dataclasses import replace

import numpy as np
import pytest
from drawn_pages import LINES, lettering, scanned

from ocrd_saebin.imaging.pixels import to_grey
from ocrd_saebin.networks.hue import hue_against_paper
from ocrd_saebin.training.ink.augmentations import STRANGE, TINTS, WRITING
from ocrd_saebin.training.ink.content import blank_margin, stress_marks, stress_paper
from ocrd_saebin.training.ink.crops import LabelledScan
from ocrd_saebin.training.ink.overlays import overlaid, recolour, stripe
from ocrd_saebin.training.ink.sample import Sample
from ocrd_saebin.training.ink.second_writing import add_pale_type, mirror


def test_strange_writing_is_taught_as_ink_where_it_darkens_the_paper():
    scan = LabelledScan.painted(scanned(1 - 0.8 * lettering()), lettering() > 0.5)
    for seed in range(20):
        STRANGE(sample := Sample(np.random.default_rng(seed), scan, scan, 256))
        patch = sample.scanned()
        ink, paper = patch.pixels[patch.ink > 0.5], np.median(patch.pixels)
        assert len(ink) and ink.mean() < 0.9 * paper
        assert (patch.ink[patch.pixels < np.median(ink)] > 0.5).mean() > 0.75


def test_pale_type_is_as_dark_when_it_is_taught_as_paper_as_when_it_is_taught_as_ink():
    ink = lettering(LINES)
    scan = LabelledScan.painted(scanned(1 - 0.8 * ink), ink > 0.5)
    mirrored, upright = [], []
    for seed in range(40):
        sample = Sample(np.random.default_rng(seed), scan, scan, 192)
        was_paper = sample.light > 0.95
        add_pale_type(sample)
        shows_through, is_ink = (was_paper & (plane > 0.5) for plane in (sample.mirrored, sample.ink))
        if shows_through.any():
            mirrored.append(sample.light[shows_through].mean())
        elif is_ink.any():
            upright.append(sample.light[is_ink].mean())
    assert min(len(mirrored), len(upright)) >= 8
    assert np.mean(upright) < 0.85 and abs(np.mean(mirrored) - np.mean(upright)) < 0.07


@pytest.mark.parametrize("overlay", dict.fromkeys([*WRITING, *TINTS, stripe]))
def test_an_overlay_darkens_the_window_and_only_writing_adds_ink(overlay):
    scan = LabelledScan.painted(scanned(1 - 0.8 * lettering()), lettering() > 0.5)
    patches = [overlaid(Sample(np.random.default_rng(seed), scan, scan, 256), overlay) for seed in range(6)]
    lost = np.array([patch.beneath.pixels - np.atleast_3d(patch.pixels).min(axis=2).astype(int) for patch in patches])
    added = np.array([patch.ink - patch.beneath.ink > 0.5 for patch in patches])
    assert (lost > 10).mean() > 0.01
    assert np.median(lost[added]) > 40 if overlay in WRITING else not added.any()


def test_recolouring_gives_the_ink_a_hue_and_leaves_its_grey():
    scan = LabelledScan.painted(scanned(1 - 0.6 * lettering(bold=2)), lettering(bold=2) > 0.5)
    hues = []
    for seed in range(6):
        sample = Sample(np.random.default_rng(seed), scan, scan, 256)
        pixels = recolour(sample, before := sample.scanned()).pixels
        assert np.abs(to_grey(pixels).astype(int) - before.pixels).mean() < 1
        hues.append(np.median(hue_against_paper(pixels, sample.shape)[before.ink == 1]))
    assert np.median(hues) > 10


def test_wiped_writing_leaves_no_colour_behind():
    red = scanned(1 - lettering(bold=2)[..., None] * (0.2, 0.8, 0.8))
    scan = LabelledScan.painted(red, lettering(bold=2) > 0.5)
    sample = Sample(np.random.default_rng(0), scan, scan, 256)
    assert hue_against_paper(sample.scanned().pixels, sample.shape).max() > 40
    blank_margin(sample)
    assert not hue_against_paper(sample.scanned().pixels, sample.shape).any()


def test_dots_are_stressed_and_letters_are_not():
    scan = LabelledScan.painted(scanned(1 - 0.8 * lettering()), lettering() > 0.5)
    sample = Sample(np.random.default_rng(0), scan, scan, 64)
    sample.ink, sample.weights = np.zeros((64, 64), np.float32), np.ones((64, 64), np.float32)
    sample.ink[10:40, 10:14] = sample.ink[45:48, 10:13] = 1
    stress_marks(sample)
    assert np.array_equal(np.argwhere(sample.weights > 1)[[0, -1]], [[45, 10], [47, 12]])
    assert sample.ink[:42].sum() == 30 * 4 and sample.ink[42:].sum() > 1.2 * 3 * 3


@pytest.mark.parametrize("is_painted", [True, False])
def test_pale_marks_are_stressed_as_paper_only_where_people_said_so(is_painted):
    scan = replace(LabelledScan.painted(scanned(1 - 0.8 * lettering()), lettering() > 0.5), is_painted=is_painted)
    sample = Sample(np.random.default_rng(0), scan, scan, 64)
    sample.light, sample.ink, sample.weights = (np.full((64, 64), value, np.float32) for value in (1, 0, 1))
    stroke, pale_mark, edge = 10, 30, 50
    sample.ink[:, stroke], sample.light[:, [stroke, pale_mark, edge]] = 1, (0.2, 0.7, 0.05)
    stress_paper(sample)
    assert list(sample.weights[0, [stroke, stroke + 1, pale_mark, edge]] > 1) == [False, False, is_painted, True]


def test_a_mirrored_window_in_colour_shows_its_dirt_mirrored_too():
    pixels = np.full((128, 128, 3), (230, 220, 190), np.uint8)
    pixels[:, 30:36] = 40, 30, 20
    scan = LabelledScan.painted(pixels, np.zeros((128, 128), bool))
    for seed in range(8):
        sample = Sample(np.random.default_rng(seed), scan, scan, 128)
        expected = np.fliplr(sample.original.pixels)
        mirror(sample)
        found = sample.scanned().pixels
        assert np.corrcoef(to_grey(found).ravel(), to_grey(expected).ravel())[0, 1] > 0.9
