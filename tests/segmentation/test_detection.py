"""Which traces of the band are taken for writing."""

import pytest
from made_up_maps import SURE, block, maps_of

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
