"""Which traces of the band are taken for writing."""

from dataclasses import replace

import numpy as np
import pytest
from made_up_maps import SURE, block, maps_of, straight

from ocrd_saebin.layout import Label
from ocrd_saebin.networks.planes import Planes
from ocrd_saebin.segmentation.lines.detection import detect_lines


@pytest.mark.parametrize("ground, count", [(Label.BACKGROUND, 0), (Label.DECORATION, 3)])
def test_doubtful_lines_are_bleed_through_on_blank_paper_and_a_title_in_a_picture(ground, count):
    maps = maps_of(block(200, 100, 240, 3))
    on_lines = maps.logits[Label.TEXT] > 0
    maps.logits[Planes.BAND], maps.logits[Planes.CLASS] = maps.logits[Planes.BAND].clip(max=0.8), -SURE
    maps.logits[ground], maps.logits[Label.TEXT, on_lines] = SURE, SURE
    assert sum(len(flow.lines) for flow in detect_lines(maps)) == count


def test_lines_that_the_overview_takes_for_periphery_are_left_to_the_border():
    maps = maps_of(block(200, 100, 240, 3))
    maps.logits[Planes.BAND] = maps.logits[Planes.BAND].clip(max=1.5)
    overview = maps.overview.copy()
    overview[Label.PERIPHERY] = 4 * SURE
    assert sum(len(flow.lines) for flow in detect_lines(replace(maps, overview=overview))) == 3


@pytest.mark.parametrize("axis", [(1, 0), (0, 1)], ids=["level", "askew"])
@pytest.mark.parametrize("is_text, count", [(True, 4), (False, 3)])
def test_a_doubtful_lone_figure_is_judged_by_the_classes_on_it_and_not_beside_it(is_text, count, axis):
    maps = maps_of([*block(200, 100, 240, 3), straight(310, 302, 20)])
    maps.logits[Planes.AXIS, 70:] = np.reshape(axis, (2, 1, 1))
    maps.logits[Planes.BAND, 70:] = maps.logits[Planes.BAND, 70:].clip(max=0.1)
    maps.logits[Label.TEXT, 70:] = 0
    maps.logits[Label.TEXT, 74:77, 79:81] = is_text * (SURE + 1)
    assert sum(len(flow.lines) for flow in detect_lines(maps)) == count
