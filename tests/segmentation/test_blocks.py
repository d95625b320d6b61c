"""Each rule that gathers lines into blocks, on a few made-up ones."""

from dataclasses import replace

import numpy as np
import pytest
from made_up_lines import column, line, row_of, type_logits, y_of
from shapely import box

from ocrd_saebin.segmentation.lines.neighbours import Neighbours
from ocrd_saebin.segmentation.lines.rows import in_rows
from ocrd_saebin.segmentation.regions.blocks import find_blocks


def blocks(lines, separators=(), right_to_left=False, tabular=False):
    """From the top, and then from the left."""
    found = find_blocks(lines, separators, right_to_left, tabular=tabular)
    return sorted(found, key=lambda block: (row_of(block.lines[0]), block.lines[0].left))


def rows(lines, separators=(), right_to_left=False, tabular=False):
    """The rows of each block's lines."""
    return [[row_of(each) for each in block.lines] for block in blocks(lines, separators, right_to_left, tabular)]


# Runs


def test_each_column_is_a_block():
    assert rows(column(0, 200, range(3)) + column(220, 420, range(3))) == [[0, 1, 2], [0, 1, 2]]


def test_a_line_goes_on_with_the_next_row_and_not_with_a_longer_line_further_down():
    found = rows([*column(0, 400, (0, 1)), line(0, 30, 2), line(40, 400, 3, "heading")])
    assert found == [[0, 1, 2], [3]]


def test_a_line_is_not_linked_past_one_that_lies_between():
    near = Neighbours([line(0, 400, 0), line(0, 200, 1), line(0, 400, 2)])
    direct = near.directly_above()
    assert np.column_stack([direct.first, direct.second]).tolist() == [[0, 1], [1, 2]]


def test_a_separator_parts_two_lines():
    assert rows(column(0, 200, range(4)), [box(0, y_of(1) + 6, 200, y_of(1) + 9)]) == [[0, 1], [2, 3]]


@pytest.mark.parametrize("row", [0, 4])
def test_a_line_that_spans_two_columns_belongs_to_neither(row):
    found = rows([line(0, 420, row), *column(0, 200, (1, 2, 3)), *column(220, 420, (1, 2, 3))])
    assert sorted(found, key=len) == [[row], [1, 2, 3], [1, 2, 3]]


def test_a_line_that_barely_reaches_over_the_next_column_stays_in_its_own():
    assert rows([line(0, 235, 0), *column(0, 200, (1, 2, 3)), *column(220, 420, (1, 2, 3))])[0] == [0, 1, 2, 3]


def test_two_lines_beside_a_column_are_no_second_column():
    lines = [line(0, 420, 0), *column(0, 250, (1, 2, 3)), *column(280, 420, (1, 2), "heading")]
    assert rows(lines)[0] == [0, 1, 2, 3]


def test_a_short_last_line_stays_with_its_paragraph_beside_a_column():
    assert rows([*column(0, 420, (0, 1)), line(0, 250, 2), *column(280, 420, (2, 3, 4))]) == [[0, 1, 2], [2, 3, 4]]


def test_a_paragraph_that_flows_around_an_inset_stays_whole():
    inset = [line(280, 420, 1, "heading"), *column(340, 420, (2, 3), "heading")]
    assert rows([line(0, 420, 0), line(0, 250, 1), line(0, 320, 2), *inset])[0] == [0, 1, 2]


# Splitting a run


def test_a_block_ends_where_the_type_changes():
    found = blocks([line(0, 200, 0, "heading"), *column(0, 200, (1, 2))])
    assert [(block.type, len(block.lines)) for block in found] == [("heading", 1), ("paragraph", 2)]


def test_a_doubtful_line_takes_the_type_of_its_run():
    doubtful = replace(line(0, 200, 2), type_logits=(type_logits("heading") + 0.95 * type_logits("paragraph")))
    assert rows([*column(0, 200, (0, 1, 3, 4)), doubtful]) == [[0, 1, 2, 3, 4]]


def test_the_column_of_a_table_goes_on_across_gaps():
    entries = column(0, 200, (0, 1, 2, 7, 8))
    assert rows(entries, tabular=True) == [[0, 1, 2, 7, 8]]
    assert rows(entries) == [[0, 1, 2], [7, 8]]


def test_a_block_begins_where_the_network_says_so():
    assert rows([*column(0, 200, (0, 1, 3)), line(0, 200, 2, region_start=0.7)]) == [[0, 1], [2, 3]]


@pytest.mark.parametrize("right_to_left", [False, True])
def test_the_lines_of_one_row_are_read_in_the_direction_of_writing(right_to_left):
    lines = in_rows([line(300, 400, 1), line(0, 400, 0), line(0, 250, 1)], right_to_left)
    assert [each.left for each in lines[1:]] == ([300, 0] if right_to_left else [0, 300])


# Labels


def firsts(lines, **options):
    """Where each line begins and in which row, block by block."""
    return [[(each.left, row_of(each)) for each in block.lines] for block in blocks(lines, **options)]


@pytest.mark.parametrize("type", ["paragraph", "marginalia"])
def test_each_label_is_read_right_before_its_value(type):
    labels, values = column(0, 120, (0, 2, 4), type), [line(200, 600 - 90 * row, row) for row in (0, 1, 2, 4)]
    read = [start for block in firsts(labels + values) for start in block]
    assert read == [(0, 0), (200, 0), (200, 1), (0, 2), (200, 2), (0, 4), (200, 4)]


@pytest.mark.parametrize(
    "lines, separators",
    [
        pytest.param(column(0, 200, range(6)) + column(240, 440, range(6)), [], id="two narrow columns"),
        pytest.param(column(0, 30, (0, 2, 4), "marginalia") + column(60, 600, (0, 2, 4)), [], id="numbers of verses"),
        pytest.param(column(0, 100, (1, 3, 5)) + column(140, 640, range(7)), [], id="notes beside prose"),
        pytest.param(column(0, 120, (0, 2, 4)) + column(200, 600, (0, 2, 4)), [box(160, 0, 164, 400)], id="ruled"),
        pytest.param(
            column(0, 400, (0, 1, 5))
            + column(0, 100, (2, 3, 4))
            + [line(440, 840 - 100 * (r % 3), r) for r in range(6)],
            [],
            id="short lines in a column of prose",
        ),
    ],
)
def test_other_short_lines_are_no_labels(lines, separators):
    assert all(len({left for left, _ in block}) == 1 for block in firsts(lines, separators=separators))


# Overlaps


def test_lines_of_two_blocks_meet_halfway_only_where_they_face_each_other():
    upper, lower = line(0, 400, 0, "heading", descent=12), line(0, 200, 1, ascent=21)
    (upper,), (lower,) = (block.lines for block in blocks([upper, lower]))
    assert upper.bottom_at(100) == lower.top_at(100) == y_of(0) + 8
    assert upper.bottom_at(300) == y_of(0) + 12


def test_a_headline_gives_way_to_the_small_type_below_it():
    headline = replace(line(0, 400, -2, "heading", ascent=150, descent=55), height=180)
    (headline,), (body,) = (block.lines for block in blocks([headline, line(0, 400, 0)]))
    assert headline.bottom_at(200) == body.top_at(200) == y_of(0) - 13


def test_lines_of_one_block_may_overlap():
    ((upper, _),) = (block.lines for block in blocks([line(0, 200, 0, descent=12), line(0, 200, 1, ascent=21)]))
    assert upper.bottom_at(100) == y_of(0) + 12


def test_a_trimmed_line_keeps_the_body_of_its_letters():
    (upper,), _ = (block.lines for block in blocks([line(0, 200, 0, "heading"), line(0, 200, 1, ascent=45)]))
    _, (lower,) = (block.lines for block in blocks([line(0, 200, 0, "heading", descent=45), line(0, 200, 1)]))
    assert upper.bottom_at(100) > y_of(0) and lower.top_at(100) < y_of(1) - 5
