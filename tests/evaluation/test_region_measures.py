import math
from dataclasses import replace

import numpy as np
import pytest
from shapely import box

from ocrd_saebin import Label, Layout, Region, Table
from ocrd_saebin.evaluation.region_measures import count_regions, region_scores
from ocrd_saebin.layout import CAPTION, FORMULA, PICTURE

GREY = np.tile(np.array([0, 255, 255, 255], np.uint8), (500, 100))  # Its ink is spread evenly.


def band(top, bottom, kind):
    outline = box(0, top, 400, bottom - 1)
    if kind == "table":
        return Table(Label.TEXT, outline)
    return Region(Label.DECORATION if kind in (PICTURE, None) else Label.TEXT, outline, type=kind)


TRUE = [band(0, 100, "paragraph"), band(100, 200, PICTURE), band(200, 300, CAPTION), band(300, 400, "table")]


def scores(found, true=TRUE, **options):
    return region_scores(count_regions(GREY, Layout(400, 500, None, found), Layout(400, 500, None, true), **options))


def test_the_truth_scores_in_full_and_what_it_lacks_has_no_score():
    full = {"pictures": 100, "caption_f": 100, "formula_f": math.nan, "table_f": 100, "prose_read": 100}
    assert scores(TRUE) == pytest.approx(full, nan_ok=True)
    assert scores(TRUE, rows=(0.4, 1)) == pytest.approx(
        full | {"pictures": math.nan, "prose_read": math.nan}, nan_ok=True
    )


@pytest.mark.parametrize(
    "found, measure, score",
    [
        ([band(100, 175, PICTURE)], "pictures", 100),
        ([band(100, 160, PICTURE)], "pictures", 0),
        ([band(100, 200, None)], "pictures", 0),
        ([band(100, 200, PICTURE), band(150, 160, "heading")], "pictures", 0),
        ([replace(band(100, 200, PICTURE), writing=(band(150, 160, "heading"),))], "pictures", 100),
        (
            [replace(band(50, 200, PICTURE), writing=(band(50, 100, "paragraph"),)), band(0, 50, FORMULA)],
            "prose_read",
            50,
        ),
        ([band(250, 350, CAPTION)], "caption_f", 50),
        ([band(300, 365, "table")], "table_f", 100),
        ([band(300, 355, "table")], "table_f", 0),
        ([band(300, 400, "table"), band(0, 100, "table")], "table_f", 200 / 3),
    ],
)
def test_faults_cost_what_they_should(found, measure, score):
    assert scores(found)[measure] == pytest.approx(score, abs=1)


@pytest.mark.parametrize("kind, wrong", [("paragraph", 10_000), ("other", 0)])
def test_on_a_page_that_marks_no_formula_one_is_wrong_only_in_typed_text(kind, wrong):
    found, truth = (Layout(400, 500, None, [band(0, 100, each)]) for each in (FORMULA, kind))
    assert count_regions(GREY, found, truth)[f"found {FORMULA}"] == wrong
