from dataclasses import replace

import numpy as np
import pytest
from shapely import box

from ocrd_saebin import Label, Layout, Line, Region
from ocrd_saebin.evaluation.line_measures import count_lines, line_scores


def column(left, region_type, rows=range(5)):
    lines = tuple(Line(box(left, 20 + 20 * row, left + 80, 36 + 20 * row)) for row in rows)
    return Region(
        Label.TEXT, box(left, 20 + 20 * rows[0], left + 80, 36 + 20 * rows[-1]), type=region_type, lines=lines
    )


LEFT, RIGHT = column(10, "paragraph"), column(110, "marginalia")
STAMP = Region(Label.IGNORED, box(10, 140, 90, 190))
TRUTH = Layout(200, 200, regions=[LEFT, RIGHT, STAMP])
GREY = np.full((200, 200), 220, np.uint8)
GREY[np.isin(np.arange(200) % 20, range(4, 12)), ::3] = 30
PERFECT = {"lost": 0, "merged": 0, "split": 0, "line_f": 100, "order": 100, "type_f": 100}


@pytest.mark.parametrize(
    "regions, changes",
    [
        ([LEFT, RIGHT], {}),
        ([LEFT, RIGHT, column(10, None, [7])], {}),
        ([LEFT, RIGHT, column(110, None, [7])], {"line_f": 2000 / 21}),
        ([LEFT], {"lost": 50, "line_f": 200 / 3, "type_f": 50}),
        (
            [replace(LEFT, polygon=box(10, 20, 190, 120), lines=LEFT.lines + RIGHT.lines)],
            {"merged": 100, "type_f": 100 / 3},
        ),
        ([column(10, "paragraph", [2, 3, 4]), RIGHT, column(10, "paragraph", [0, 1])], {"split": 12.5, "order": 75}),
    ],
    ids=["the truth", "a line in a stamp", "a line too many", "a column lost", "columns merged", "a column split"],
)
def test_each_fault_shows_in_its_measure(regions, changes):
    assert line_scores(count_lines(GREY, Layout(200, 200, regions=regions), TRUTH)) == pytest.approx(PERFECT | changes)


def test_a_blank_page_has_no_scores():
    blank = Layout(200, 200)
    assert np.isnan(list(line_scores(count_lines(GREY, blank, blank)).values())).all()
