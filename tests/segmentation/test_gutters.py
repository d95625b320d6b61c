"""Each rule that splits or joins lines, on a few made-up ones. The line in question is in row 0."""

from dataclasses import dataclass, field

import numpy as np
import pytest
from made_up_lines import column, line, row_of, type_logits

from ocrd_saebin.segmentation.lines.gutters import mend

AROUND = (-2, -1, 1, 2)
TWO_COLUMNS = [*column(0, 200, AROUND), *column(220, 420, AROUND)]
ONE_COLUMN = column(0, 420, AROUND)
WHOLE, PIECES = [line(0, 420, 0)], [line(0, 200, 0), line(220, 420, 0)]


@dataclass
class Network:
    """What it says in row 0, as stretches {(left, right): value}. Elsewhere the band is unbroken."""

    band: dict = field(default_factory=dict)
    separator: dict = field(default_factory=dict)
    types: dict = field(default_factory=dict)
    is_boxed: bool = False  # Whether the separators end with the row.

    def band_along(self, xs, ys):
        return self._sampled(self.band, 1.0, xs, ys)

    def separator_along(self, xs, ys):
        return self._sampled(self.separator, 0.0, xs, ys if self.is_boxed else np.full_like(ys, 96))

    def type_logits_at(self, xs, ys):
        return np.array([type_logits(name) for name in self._sampled(self.types, "paragraph", xs, ys)]).T

    def _sampled(self, stretches, otherwise, xs, ys):
        def value(x):
            return next((value for (left, right), value in stretches.items() if left <= x <= right), otherwise)

        return np.array([value(x) if abs(y - 96) < 10 else otherwise for x, y in zip(xs, ys, strict=True)])


def mended(lines, **says):
    return sorted((each for each in mend(lines, Network(**says)) if row_of(each) == 0), key=lambda each: each.left)


def cuts(lines, **says):
    """Where each line of row 0 ends, but the last."""
    return [each.right for each in mended(lines, **says)[:-1]]


def test_a_line_is_split_where_its_band_dips_in_a_gutter():
    assert cuts(WHOLE + TWO_COLUMNS, band={(210, 210): 0.3, (202, 218): 0.6}) == [210]


def test_a_heading_with_an_unbroken_band_stays_whole_over_a_gutter():
    assert cuts(WHOLE + TWO_COLUMNS, band={(210, 210): 0.9}) == []


def test_so_does_one_whose_band_is_weak_all_along():
    assert cuts(WHOLE + TWO_COLUMNS, band={(210, 210): 0.7, (0, 420): 0.75}) == []


def test_the_ends_of_three_lines_make_no_gutter():
    assert cuts(WHOLE + column(0, 200, (1, 2, 3)), band={(204, 204): 0.1, (190, 220): 0.15}) == []


@pytest.mark.parametrize("edge", [column(0, 205, AROUND), column(215, 420, AROUND)])
def test_one_straight_edge_makes_a_gutter(edge):
    assert cuts(WHOLE + edge, band={(210, 210): 0.3}) == [210]


def test_a_gutter_is_outvoted_by_nearly_as_many_lines_that_run_across_it():
    edges, across = column(0, 205, (0.6, 1.2, 1.8, 2.4)), column(0, 420, (-0.6, -1.2, -1.8, -2.4))
    assert cuts(WHOLE + edges + across[:2], band={(210, 210): 0.3}) == [210]
    assert cuts(WHOLE + edges + across[:3], band={(210, 210): 0.3}) == []


def test_a_gutter_far_below_has_no_say():
    assert cuts(WHOLE + column(0, 205, range(6, 12)), band={(210, 210): 0.3}) == []


def test_a_line_is_split_at_each_of_two_gutters():
    three_columns = [*TWO_COLUMNS, *column(440, 640, AROUND)]
    assert cuts([line(0, 640, 0), *three_columns], band={(210, 210): 0.3, (430, 430): 0.3}) == [210, 430]


def test_weak_places_close_together_are_cut_at_the_weakest():
    assert cuts(WHOLE + TWO_COLUMNS, band={(202, 202): 0.6, (212, 212): 0.3}) == [212]


def test_no_sliver_is_cut_off_a_line():
    assert cuts([line(0, 220, 0), *column(0, 205, AROUND)], band={(210, 210): 0.3}) == []


def test_each_part_of_a_split_line_has_its_own_type():
    parts = mended(WHOLE + TWO_COLUMNS, types={(210, 420): "marginalia"}, band={(210, 210): 0.3})
    assert [part.likeliest_type for part in parts] == ["paragraph", "marginalia"]


def test_a_faint_band_joins_two_pieces_across_a_space():
    (whole,) = mended(PIECES, band={(190, 230): 0.3})
    assert (whole.left, whole.right) == (0, 420)
    assert cuts(PIECES, band={(190, 230): 0.1}) == [200]


def test_a_mere_trace_of_the_band_is_enough_between_lines_that_run_across():
    assert cuts(PIECES + ONE_COLUMN, band={(190, 230): 0.1}) == []
    assert cuts(PIECES + ONE_COLUMN, band={(190, 230): 0.0}) == [200]
    assert cuts(PIECES + column(0, 420, (1, 2)), band={(190, 230): 0.1}) == [200]


def test_a_piece_within_the_span_of_a_line_does_not_go_on_with_it():
    assert len(mended([*WHOLE, line(100, 140, 0)])) == 2


def test_pieces_are_not_joined_across_a_wide_gap():
    assert cuts([line(0, 200, 0), line(260, 420, 0)]) == [200]


def test_pieces_are_not_joined_across_a_separator():
    assert cuts(PIECES, separator={(208, 212): 0.9}) == [200]


def test_pieces_are_joined_across_the_side_of_a_box():
    assert cuts(PIECES, separator={(208, 212): 0.9}, band={(190, 230): 0.1}, is_boxed=True) == []


@pytest.mark.parametrize("edge", [column(0, 200, AROUND), column(220, 420, AROUND)])
def test_pieces_are_not_joined_across_a_gutter(edge):
    assert cuts(PIECES + edge) == [200]


@pytest.mark.parametrize("left, right", [("header", "page-number"), ("signature-mark", "catch-word")])
def test_types_that_share_a_row_are_not_joined(left, right):
    types = {(0, 210): left, (210, 420): right}
    assert cuts([line(0, 200, 0, left), line(220, 260, 0, right)], types=types) == [200]
