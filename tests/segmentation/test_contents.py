"""Page numbers join their titles, and nothing else does."""

import pytest
from made_up_lines import column, line, row_of
from shapely import box

from ocrd_saebin.segmentation.lines.contents import with_numbers_joined

TITLES = [line(0, right, row) for row, right in enumerate([200, 320, 150, 280, 240])]
NUMBERS = column(560, 590, range(5))


def spans(lines, separators=(), right_to_left=False):
    joined = with_numbers_joined(lines, separators, right_to_left)
    return sorted((row_of(each), each.left, each.right) for each in joined)


def test_each_number_goes_on_the_line_of_its_title():
    assert spans(TITLES + NUMBERS) == [(row, 0, 590) for row in range(5)]


def test_from_the_right_the_numbers_stand_on_the_left():
    lines = [line(590 - int(title.right), 590, row_of(title)) for title in TITLES] + column(0, 30, range(5))
    assert spans(lines, right_to_left=True) == [(row, 0, 590) for row in range(5)]
    assert len(spans(lines)) == 10


@pytest.mark.parametrize(
    "lines, separators",
    [
        pytest.param(TITLES + NUMBERS[:3], [], id="too few"),
        pytest.param(column(0, 500, range(5)) + NUMBERS, [], id="beside justified text"),
        pytest.param(TITLES + NUMBERS, [box(500, 0, 504, 400)], id="beyond a rule"),
        pytest.param(TITLES + NUMBERS + column(640, 670, range(5)), [], id="a table of figures"),
        pytest.param(
            [line(0, 200 + 50 * (row % 3), row) for row in range(20)] + column(560, 590, range(0, 20, 5)),
            [],
            id="the numbers of verses",
        ),
    ],
)
def test_other_figures_stay_by_themselves(lines, separators):
    assert len(spans(lines, separators)) == len(lines)
