"""A wrong label on made-up writing would teach the network to erase it."""

import numpy as np
import pytest
from drawn_pages import SHAPE, lettering, scanned

from ocrd_saebin.imaging.masks import grown
from ocrd_saebin.training.ink.crops import LabelledScan
from ocrd_saebin.training.ink.degradation import crack_on_a_mount
from ocrd_saebin.training.ink.lettering import (
    HALO,
    add_dotted,
    add_leaders,
    add_light_writing,
    add_lone_reverse,
    add_note,
    add_pale_print,
    tint,
)
from ocrd_saebin.training.ink.sample import Sample

WRITTEN = LabelledScan.painted(scanned(1 - 0.8 * lettering()), lettering() > 0.5)


def samples(transform, paper=220, count=30):
    """Bare windows of a written page, after the transform."""
    blank = LabelledScan.painted(scanned(np.ones(SHAPE), paper), np.zeros(SHAPE, bool))
    scan = LabelledScan(blank.pixels, blank.planes, WRITTEN.exposure)
    for seed in range(count):
        transform(sample := Sample(np.random.default_rng(seed), scan, WRITTEN, 192))
        yield sample


@pytest.mark.parametrize("transform", [add_note, add_pale_print])
def test_pale_writing_is_ink_where_it_shows(transform):
    notes = [sample for sample in samples(transform) if sample.ink.mean() > 0.01]
    assert len(notes) > 15
    for sample in notes:
        assert 0.4 < sample.light[sample.ink > 0.9].mean() < 0.92
        assert sample.light[~grown(sample.ink > 0, 15)].mean() > 0.97


def test_a_lone_reverse_side_is_trusted_paper_and_paler_than_the_ink():
    shown = [sample for sample in samples(add_lone_reverse) if sample.mirrored.mean() > 0.01]
    assert len(shown) > 15
    for sample in shown:
        assert not sample.ink.any() and sample.weights[sample.mirrored > 0].min() == 1
        assert 1 - 0.75 * sample.strength < sample.light[sample.mirrored > 0].mean() < 0.92


def test_dotted_strokes_are_ink_also_between_their_dots():
    strokes = [sample.light[sample.ink > 0.9] for sample in samples(add_dotted) if (sample.ink > 0.9).sum() > 500]
    assert len(strokes) > 15 and all(0.4 < light.mean() < 0.88 for light in strokes)
    assert np.mean([light.std() for light in strokes]) > 0.08


def test_leaders_are_ink_and_far_sparser_than_a_tint():
    led = [sample for sample in samples(add_leaders) if sample.ink.any()]
    assert len(led) > 15
    for sample in led:
        assert sample.ink.mean() < 0.12 and sample.light[sample.ink > 0.9].mean() < 0.8
        assert sample.light[~grown(sample.ink > 0, 9)].mean() > 0.97


def test_a_dark_sheet_is_no_ink_around_its_light_cracks():
    cracked = list(samples(crack_on_a_mount))
    assert not any(sample.ink.any() for sample in cracked)
    assert np.mean([sample.light.max() > np.median(sample.light) + 0.2 for sample in cracked]) > 0.7


def test_a_tint_darkens_the_paper_and_is_no_ink():
    tinted = list(samples(tint))
    assert np.mean([sample.light.mean() for sample in tinted]) < 0.9 and not any(sample.ink.any() for sample in tinted)


def test_the_ground_is_ink_around_light_letters_and_they_are_not():
    lettered = [sample for sample in samples(add_light_writing) if sample.ink.mean() > 0.05]  # more than a sliver
    assert len(lettered) > 15
    for sample in lettered:
        ground = sample.ink > 0.9
        assert np.median(sample.light[ground]) < 0.6 and sample.weights[ground].min() > 0.9
        assert (
            grown(sample.light > np.median(sample.light[ground]) + 0.2, HALO + 2)[ground].mean() > 0.95
            and (sample.light[ground] > 0.85).mean() < 0.05
        )


@pytest.mark.parametrize("transform", [add_note, add_pale_print, add_dotted, add_leaders, add_light_writing])
def test_nothing_is_written_on_a_scanner_bed(transform):
    assert not any(sample.ink.any() for sample in samples(transform, paper=40, count=8))
