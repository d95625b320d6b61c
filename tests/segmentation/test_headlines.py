"""A large line of a distant view replaces its fragments, and nothing else."""

from dataclasses import replace

import numpy as np
from made_up_lines import column, line
from made_up_maps import SURE, block, maps_of, straight

from ocrd_saebin import Label
from ocrd_saebin.segmentation.lines.detection import detect_lines
from ocrd_saebin.segmentation.lines.headlines import with_headlines

HEADLINE = replace(line(0, 600, 1, ascent=32, descent=12), height=44)


def test_faint_or_large_fragments_give_way():
    fragments = [replace(line(20, 200, 1), confidence=0.5), replace(line(300, 580, 1), height=36)]
    below = column(0, 600, [3, 4])
    assert with_headlines(fragments + below, [HEADLINE]) == [*below, HEADLINE]


def test_a_row_of_figures_is_no_headline_though_it_looks_like_one_from_afar():
    figures = [replace(line(left, left + 80, 1), height=29) for left in range(0, 600, 130)]
    assert with_headlines(figures, [HEADLINE]) == figures


def test_a_masthead_comes_from_the_view_beyond_the_distant_one():
    furthest = maps_of([straight(10, 16, 80)], size=(100, 100))
    maps = maps_of(block(90, 400, 700, 5), size=(900, 900))
    (flow,) = detect_lines(replace(maps, distant=replace(maps_of([], size=(300, 300)), distant=furthest)))
    assert [round(each.height) for each in flow.lines] == [20] * 5 + [180]
    assert flow.lines[-1].left < 110 and flow.lines[-1].right > 790


def test_a_headpiece_is_no_headline_though_it_looks_like_one_from_afar():
    maps, distant = maps_of(block(90, 400, 700, 5), size=(900, 900)), maps_of([straight(30, 50, 230)], size=(300, 300))
    assert len(detect_lines(replace(maps, distant=distant))[0].lines) == 6
    maps.logits[Label.DECORATION, 25:50, 20:200] = 2 * SURE
    assert len(detect_lines(replace(maps, distant=distant))[0].lines) == 5


def test_a_headline_that_runs_into_small_type_ends_before_it():
    *small, headline = with_headlines(box := column(450, 700, [0.2, 1]), [HEADLINE])
    assert small == box and (headline.left, headline.right) == (0, 450)


def test_a_masthead_is_kept_between_its_ears_and_above_its_subtitle():
    masthead = replace(line(0, 1400, 5, ascent=130, descent=50), height=150)
    small = [*column(0, 250, range(1, 6)), *column(1150, 1400, range(1, 6)), line(300, 1100, 6.6)]
    *kept, found = with_headlines(small, [masthead])
    assert kept == small and (found.left, found.right) == (250, 1150)


def test_a_masthead_replaces_its_fragments_however_sure_and_low_they_are():
    masthead = replace(line(0, 1400, 5, ascent=130, descent=50), height=180)
    words = [replace(line(left, left + 300, 5), height=80) for left in (0, 350)]
    strokes = [replace(line(left, left + 300, 4), height=30, ups=np.full(4, 0.25)) for left in (700, 1050)]
    assert with_headlines(words + strokes, [masthead]) == [masthead]


def test_a_masthead_ends_before_an_ear_that_it_only_touches():
    masthead = replace(line(0, 1400, 5, ascent=130, descent=50), height=150)
    *kept, found = with_headlines(ear := column(1350, 1600, range(1, 6)), [masthead])
    assert kept == ear and (found.left, found.right) == (0, 1350)
