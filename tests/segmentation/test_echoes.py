"""Which short lines are only a part of a longer one."""

import pytest
from made_up_lines import line

from ocrd_saebin.segmentation.lines.echoes import without_echoes

LONG = line(0, 400, 0, ascent=24, descent=12)


@pytest.mark.parametrize(
    "other, is_kept",
    [
        pytest.param(line(100, 140, 0.1), False, id="on its body"),
        pytest.param(line(100, 140, -0.6), True, id="a correction above it"),
        pytest.param(line(390, 440, 0), True, id="at its end"),
    ],
)
def test_only_a_line_on_the_body_of_another_is_left_out(other, is_kept):
    assert without_echoes([LONG, other]) == [LONG, *[other] * is_kept]
