"""Pictures and formulas, from made-up maps."""

import numpy as np
import pytest
from made_up_maps import SURE, block, maps_of, straight
from shapely import box

from ocrd_saebin.layout import FORMULA, PICTURE, Label
from ocrd_saebin.networks.planes import TYPES, Planes
from ocrd_saebin.segmentation.frames import Frame
from ocrd_saebin.segmentation.inference.maps import STRIDE
from ocrd_saebin.segmentation.lines.detection import detect_lines
from ocrd_saebin.segmentation.page import Options, find_layout
from ocrd_saebin.segmentation.polygons import fit_layout
from ocrd_saebin.segmentation.regions.figures import find_figures


def regions_of(lines, type_, *boxes):
    maps = maps_of(lines)
    for left, top, right, bottom in np.array(boxes) // STRIDE:
        planes = [Label.DECORATION if type_ == PICTURE else Label.TEXT, Planes.TYPE.start + TYPES.index(type_)]
        maps.logits[planes, top:bottom, left:right] = 3 * SURE
    return fit_layout(find_layout(maps, detect_lines(maps), 0, Options(0, True))).regions


def test_the_writing_in_a_picture_is_nested_in_it_and_is_not_read():
    text, picture = regions_of([*block(40, 40, 560, 4), straight(200, 300, 150)], PICTURE, (100, 200, 500, 500))
    assert len(text.lines) == 4 and picture.type == PICTURE and not picture.is_read
    assert picture.polygon.hausdorff_distance(box(100, 200, 500, 500)) <= STRIDE
    assert [len(region.lines) for region in picture.writing] == [1]


@pytest.mark.parametrize("between, count", [([], 1), ([straight(120, 316, 360)], 2)])
def test_near_panels_are_one_picture_unless_text_runs_between_them(between, count):
    regions = regions_of(between, PICTURE, (100, 100, 500, 300), (100, 332, 500, 500))
    assert [region.type for region in regions] == ["paragraph"] * len(between) + [PICTURE] * count


def test_text_that_runs_round_a_picture_stays_in_the_running_text():
    text, picture = regions_of(block(320, 340, 280, 6), PICTURE, (100, 100, 500, 320), (100, 100, 300, 500))
    assert len(text.lines) == 6 and not picture.writing
    assert picture.polygon.intersection(text.polygon).area < 0.01 * text.polygon.area


def test_a_formula_holds_its_pieces_and_is_read_at_its_place():
    pieces = [straight(200, 170, 80), straight(200, 200, 80), straight(540, 185, 50)]
    regions = regions_of([*block(40, 40, 560, 4), *pieces, *block(40, 260, 560, 3)], FORMULA, (180, 152, 600, 220))
    assert [(region.type, len(region.lines)) for region in regions] == [
        ("paragraph", 4),
        (FORMULA, 3),
        ("paragraph", 3),
    ]


def test_a_short_line_of_prose_parts_two_formulas():
    maps = maps_of([*block(40, 60, 560, 4), *(straight(240, y, 200) for y in (220, 340)), straight(40, 280, 300)])
    maps.logits[Label.TEXT, 48:92, 40:130] = maps.logits[Planes.TYPE.start + TYPES.index(FORMULA), 48:92, 40:130] = (
        9 * SURE
    )
    maps.logits[Planes.TYPE.start + TYPES.index(FORMULA), 65:75, :90] = -SURE
    lines = detect_lines(maps)[0].lines
    assert [len(each.lines) for each in find_figures(maps, FORMULA, lines, Frame())] == [1, 1]
