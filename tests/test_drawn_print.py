"""The drawn pages judge the segmenter, so their own truth is checked."""

from functools import partial

import drawn_print
import numpy as np
import pytest
import shapely


@pytest.mark.parametrize(
    ("draw", "count"),
    [
        (drawn_print.aligned_spaces, 24),
        (drawn_print.dot_matrix, 10),
        (drawn_print.comb_form, 14),
        (drawn_print.spanning_heads, 79),
        (drawn_print.wrapped_cells, 51),
        (partial(drawn_print.dense_figures, ruled=True), 252),
        (drawn_print.right_to_left_columns, 40),
    ],
)
def test_each_drawn_line_has_ink_and_a_place_of_its_own(draw, count):
    page = draw()
    assert len(page.lines) == count and np.unique(page.owners).tolist() == list(range(count + 1))
    assert shapely.union_all(page.lines).area == pytest.approx(shapely.area(page.lines).sum())
