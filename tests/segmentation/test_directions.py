"""Lines in any direction, from made-up maps."""

from types import SimpleNamespace

import numpy as np
import pytest
import shapely
from made_up_maps import SURE, block, maps_of, straight

from ocrd_saebin import Segmenter
from ocrd_saebin.layout import RIGHT_TO_LEFT, TOP_TO_BOTTOM, normalized_angle
from ocrd_saebin.networks.planes import TYPES, Planes
from ocrd_saebin.segmentation.inference.networks import Passes
from ocrd_saebin.segmentation.inference.orientation import OrientedPage, upright
from ocrd_saebin.segmentation.lines.detection import detect_lines
from ocrd_saebin.segmentation.lines.flows import find_skew
from ocrd_saebin.segmentation.page import Options, find_layout
from ocrd_saebin.segmentation.polygons import fit_layout

BODY = block(40, 40, 560, 6)


def segmented(maps, right_to_left=False):
    flows = detect_lines(maps)
    skew = find_skew(flows, maps.has_blank_middle)
    return fit_layout(find_layout(maps, flows, skew or 0, Options(0, True, right_to_left))).regions, skew


def assert_lines_follow(region, middles):
    """In their order and direction, with outlines of a line's height."""
    assert len(region.lines) == len(middles)
    for line, middle in zip(region.lines, middles, strict=True):
        true = shapely.LineString(middle).buffer(10, cap_style="flat")
        assert line.polygon.intersection(true).area > 0.9 * true.area > 0.6 * line.polygon.area
        assert np.hypot(*(np.array(line.baseline.coords)[[0, -1]] - middle[[0, -1]]).T).max() < 12


@pytest.mark.parametrize("angle", [25, 45, 90, 135, 180, -120, -90, -45])
def test_a_note_at_any_angle_has_its_lines_and_its_own_orientation(angle):
    note = block(320, 430, 150, 3, angle)
    (body, found), skew = segmented(maps_of(BODY + note))
    assert_lines_follow(body, BODY)
    assert_lines_follow(found, note)
    assert skew == 0 and body.orientation is None
    assert abs(normalized_angle(found.orientation + angle)) < 1.5


def test_the_baseline_lies_below_the_middle_as_the_letters_stand():
    (_, upwards), _ = segmented(maps_of([*BODY, straight(300, 600, 200, -90)]))
    assert upwards.lines[0].baseline.centroid.x == pytest.approx(304, abs=1.5)


def test_a_line_is_followed_around_a_corner():
    angles = np.linspace(-np.pi / 2, 0, 30)
    arcs = [(100, 560) + radius * np.c_[np.cos(angles), np.sin(angles)] for radius in (452, 426, 400)]
    (region,), _ = segmented(maps_of(arcs))
    assert_lines_follow(region, arcs)


def test_lines_that_curl_at_one_end_stay_whole_and_level():
    xs = np.linspace(40, 600, 60)
    lines = [np.c_[xs, y + np.maximum(xs - 450, 0) ** 2 / 550] for y in range(100, 300, 26)]
    (region,), skew = segmented(maps_of(lines))
    assert_lines_follow(region, lines)
    assert region.orientation is None and abs(skew) < 4


@pytest.mark.parametrize("right_to_left", [False, True])
def test_a_vertical_script_is_read_from_the_right_and_is_not_rotated(right_to_left):
    first, second = block(560, 60, 500, 5, 90), block(300, 60, 500, 4, 90)
    regions, skew = segmented(maps_of([], vertical=second + first), right_to_left)
    for region, columns in zip(regions, (first, second), strict=True):
        assert_lines_follow(region, columns)
        assert (region.orientation, region.reading_direction) == (None, TOP_TO_BOTTOM)
    assert skew == 0 and regions[0].lines[0].baseline.centroid.x == pytest.approx(560, abs=1.5)


def test_regions_say_that_they_are_read_from_the_right():
    assert [region.reading_direction for region in segmented(maps_of(BODY), True)[0]] == [RIGHT_TO_LEFT]
    assert [region.reading_direction for region in segmented(maps_of(BODY))[0]] == [None]


def test_beside_an_unknown_script_nothing_is_taken_to_stand_on_its_head():
    regions, _ = segmented(maps_of(block(500, 500, 300, 3, 180), unknown=BODY))
    assert [region.orientation for region in regions] == [None, None]


def test_a_page_on_its_side_has_no_skew_and_its_regions_say_how_to_read_them():
    lines = block(100, 600, 500, 6, -90)
    (region,), skew = segmented(maps_of(lines))
    assert_lines_follow(region, lines)
    assert skew is None and region.orientation == pytest.approx(90, abs=0.5)


def test_a_page_of_notes_in_all_directions_has_no_skew():
    assert segmented(maps_of(block(60, 60, 200, 4, 30) + block(400, 560, 200, 3, -90)))[1] is None


def test_steep_writing_is_the_skew_of_the_page_only_if_all_of_it_is():
    slanted = block(120, 40, 400, 6, 25)
    assert segmented(maps_of(slanted))[1] == pytest.approx(-25, abs=0.5)
    regions, skew = segmented(maps_of([*slanted, straight(60, 580, 400)]))
    assert skew is None and [region.orientation for region in regions] == [pytest.approx(-25, abs=0.5), None]


def test_a_steep_note_in_the_margin_of_a_blank_page_is_no_skew():
    (region,), skew = segmented(maps_of(block(40, 20, 130, 3, 25)))
    assert skew is None and region.orientation == pytest.approx(-25, abs=1)


@pytest.mark.parametrize("left, with_dissent, angle", [(250, True, 90), (20, True, 0), (20, False, 90)])
def test_writing_around_a_blank_middle_rotates_the_page_only_if_it_agrees(left, with_dissent, angle):
    sideways = block(left, 600, 560, 4, -90) + [straight(60, 620, 560)] * with_dissent
    turned = [(640, 0) + line[:, ::-1] * (-1, 1) for line in sideways]
    assert set_upright(maps_of(sideways), maps_of(turned), maps_of([])).angle == angle


def predicting(*maps):
    """Networks that give these maps, one for each close view."""
    turns = iter(maps)
    return SimpleNamespace(overview=lambda small: maps[0].overview, close=lambda grey: next(turns).logits)


def set_upright(given, *turned):
    return upright(Passes(predicting(*turned)), OrientedPage(given, given.grey, 0, np.eye(3)))


def leaning_up(log_odds):
    maps = maps_of(block(40, 40, 560, 20))
    maps.logits[Planes.ROTATION] = np.array([log_odds / 2, -SURE, -log_odds / 2, -SURE])[:, None, None]
    return maps


@pytest.mark.parametrize(
    "given, turned, angle, in_doubt",
    [
        (-5, 5, 180, False),
        (0.5, 11, 180, False),
        (-3, 2.5, 0, True),
        (-1.5, 2.5, 0, True),
        (-3, -2, 0, False),
        (1, -1, 0, False),
    ],
)
def test_a_half_turn_is_taken_for_a_clear_gain_and_leaves_doubt_for_a_small_one(given, turned, angle, in_doubt):
    page = set_upright(leaning_up(given), leaning_up(turned))
    assert (page.angle, page.in_doubt) == (angle, in_doubt)


def test_a_page_that_might_stand_on_its_head_has_half_the_confidence(monkeypatch):
    def confidence(turned):
        networks = predicting(leaning_up(-1), leaning_up(turned))
        monkeypatch.setattr("ocrd_saebin.segmentation.segmenter.Passes", lambda _: Passes(networks))
        return Segmenter().segment(np.tile(np.uint8([0, 0, 255, 255, 255]), (640, 128))).confidence

    assert confidence(3) == confidence(0) / 2 > 0.4


def test_a_lone_figure_goes_with_the_page_whatever_its_axis():
    (_, figure), _ = segmented(maps_of([*BODY, straight(300, 500, 24, 80)]))
    (start, end) = figure.lines[0].baseline.coords
    assert figure.orientation is None and start[1] == end[1] and start[0] < end[0]


def test_a_sideways_line_is_not_cut_where_its_type_seems_to_change():
    maps = maps_of(BODY + (caption := block(540, 600, 340, 2, -90)))
    maps.logits[Planes.TYPE.start + TYPES.index("marginalia"), 60:120, 120:] = 2 * SURE
    (_, found), _ = segmented(maps)
    assert_lines_follow(found, caption)
