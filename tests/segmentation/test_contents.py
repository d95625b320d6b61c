"""Page numbers join their titles, and nothing else does."""

from functools import partial

import numpy as np
import pytest
from made_up_lines import column, line, row_of, y_of
from shapely import box

from ocrd_saebin.segmentation.lines.contents import with_numbers_joined
from ocrd_saebin.segmentation.lines.phrases import phrases_of

TITLES = [line(0, right, row) for row, right in enumerate([200, 320, 150, 280, 240])]
NUMBERS = column(560, 590, range(5))


def printed(lines):
    """A close view with strokes along these lines, and dots along the rest of their rows."""
    grey = np.full((700, 700), 220, np.uint8)
    for each in lines:
        y, left, right = y_of(int(row_of(each))), int(each.left), int(each.right)
        grey[y - 3 : y, np.arange(700) % 14 < 3] = 30
        grey[y - 10 : y, left:right][:, np.arange(right - left) % 7 < 3] = 30
    return grey


def spans(lines, separators=(), right_to_left=False, lettered=None):
    phrases = partial(phrases_of, grey=printed(lettered or lines))
    joined = with_numbers_joined(lines, phrases, separators, right_to_left)
    return sorted((row_of(each), each.left, each.right) for each in joined)


def test_each_number_goes_on_the_line_of_its_title():
    assert spans(TITLES + NUMBERS) == [(row, 0, 590) for row in range(5)]


@pytest.mark.parametrize(
    "found",
    [
        pytest.param(column(0, 520, range(5)) + NUMBERS, id="with the titles"),
        pytest.param(TITLES + column(400, 430, range(5)) + [line(450, 540, 2)] + NUMBERS, id="by themselves"),
        pytest.param(TITLES + column(400, 430, range(5)) + column(470, 590, range(5)), id="with the numbers"),
        pytest.param(
            [*TITLES[::2], *NUMBERS[::2], *column(400, 430, [0, 2]), *column(0, 590, [1, 3])], id="in some entries"
        ),
        pytest.param([TITLES[0], NUMBERS[0], *column(0, 590, range(1, 5))], id="in all but one"),
    ],
)
def test_leaders_make_no_difference_however_they_were_found(found):
    assert spans(found, lettered=TITLES + NUMBERS) == [(row, 0, 590) for row in range(5)]


def test_dots_outside_the_entries_keep_their_line():
    assert (7, 100, 200) in spans([*TITLES, *NUMBERS, line(100, 200, 7)], lettered=TITLES + NUMBERS)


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
