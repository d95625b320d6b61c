"""From class maps to shapes, without a network."""

from itertools import combinations

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from shapely import Polygon, box

from ocrd_saebin import Label, Region
from ocrd_saebin.segmentation.order import reading_order
from ocrd_saebin.segmentation.polygons import fit_frame, fit_regions
from ocrd_saebin.segmentation.regions import find_layout


def assert_fit_for_page(regions, frame):
    for polygon in [frame, *(region.polygon for region in regions)]:
        points = np.asarray(polygon.exterior.coords)
        assert polygon.is_valid and not polygon.interiors and len(points) > 4
        assert (points >= 0).all() and (points == points.round()).all()
        assert frame.covers(polygon)
    for a, b in combinations(regions, 2):
        assert a.label != b.label or a.polygon.intersection(b.polygon).area == 0


def chances(labels):
    return np.eye(5, dtype=np.float32)[labels]


def writing(shape, *boxes):
    """Lines of words in the boxes."""
    ink = np.zeros(shape, np.float32)
    for left, top, right, bottom in boxes:
        rows, columns = np.ogrid[: bottom - top, : right - left]
        ink[top:bottom, left:right] = (rows % 16 < 10) & ((columns + 11 * (rows // 16)) % 40 < 34)
    return ink


@given(
    st.integers(0, 2**32),
    st.integers(1, 300),
    st.integers(1, 300),
    st.integers(2, 60),
    st.sampled_from([0.05, 1, 3.3]),
    st.booleans(),
)
def test_any_class_map_gives_valid_polygons_inside_the_border(seed, height, width, grain, scale, cropped):
    rng = np.random.default_rng(seed)
    logits = cv2.resize(rng.standard_normal((height // grain + 1, width // grain + 1, 5), np.float32), (width, height))
    odds = np.exp(6 * (logits + rng.normal(0, 0.5, 5).astype(np.float32)))
    size = max(1, round(width * scale)), max(1, round(height * scale))
    layout = find_layout(odds / odds.sum(axis=2, keepdims=True), rng.random((height, width)) ** 5, size, 4, cropped)
    assert (layout.border is None) == cropped
    assert cropped or box(0, 0, *size).covers(layout.border.polygon)
    assert_fit_for_page(layout.regions, box(0, 0, *size) if cropped else layout.border.polygon)
    assert all(0 <= region.confidence <= 1 for region in layout.regions)


SHAPES = st.lists(st.tuples(st.floats(-20, 120, width=16), st.floats(-20, 120, width=16)), min_size=4, max_size=8).map(
    Polygon
)


@given(st.lists(SHAPES, max_size=5), SHAPES, st.lists(SHAPES, max_size=2))
def test_any_polygons_are_made_fit(shapes, frame, kept):
    frame = fit_frame(frame, 100, 100)
    fitted = fit_regions([Region(Label.TEXT, shape) for shape in shapes], frame, kept)
    assert_fit_for_page(fitted, frame)
    assert all(region.polygon.intersection(other.buffer(0)).area == 0 for region in fitted for other in kept)


def test_a_region_opens_around_a_kept_one():
    (ring,) = fit_regions([Region(Label.TEXT, box(10, 10, 90, 90))], box(0, 0, 100, 100), [box(40, 40, 60, 60)])
    assert ring.polygon.disjoint(box(40, 40, 60, 60)) and ring.polygon.area > 5600


@pytest.mark.parametrize(
    "boxes",
    [
        # a heading, two columns whose paragraphs end on one line, a footnote
        [(20, 0, 80, 5), (0, 10, 45, 40), (0, 45, 45, 80), (55, 10, 100, 40), (55, 45, 100, 80), (0, 90, 100, 95)],
        # columns above and below a second heading
        [(0, 0, 45, 30), (55, 0, 100, 30), (10, 35, 90, 40), (0, 45, 45, 80), (55, 45, 100, 80)],
        # a note in the left margin
        [(20, 0, 100, 80), (0, 30, 15, 40)],
        # a skewed page
        [(0, 0, 51, 80), (49, 3, 100, 83)],
    ],
)
def test_reading_order(boxes):
    assert reading_order([box(*corners) for corners in boxes[::-1]]) == list(range(len(boxes)))[::-1]


@pytest.mark.parametrize("gutter", [Label.BACKGROUND, Label.TEXT])
def test_columns_joined_by_a_heading_are_parted_and_no_ink_is_cut(gutter):
    labels = np.ones((600, 500), np.uint8)
    labels[50:550, 50:450] = Label.TEXT
    labels[96:550, 242:258] = gutter
    blocks = [(50, 50, 450, 92), (50, 100, 240, 540), (260, 100, 450, 540)]
    ink = writing(labels.shape, *blocks)
    ink[40:52, 100:103] = 1  # an ascender that the class map cuts
    regions = find_layout(chances(labels), ink, (500, 600), 2).regions
    assert len(regions) == 3
    for region, block in zip(regions, blocks, strict=True):
        assert region.polygon.intersection(box(*block)).area > 0.99 * box(*block).area
    assert regions[0].polygon.covers(box(100, 40, 103, 52))


def test_the_frame_keeps_both_pages_of_a_spread_and_drops_a_facing_strip():
    labels = np.zeros((400, 700), np.uint8)
    labels[20:380, 60:350] = labels[20:380, 380:680] = labels[20:380, :30] = Label.BACKGROUND
    labels[100:300, :25] = Label.TEXT
    layout = find_layout(chances(labels), writing(labels.shape, (0, 100, 25, 300)), (700, 400), 2)
    assert layout.border.polygon.equals(box(60, 20, 680, 380))
    assert not layout.regions


def test_the_frame_gives_way_to_text():
    labels = np.zeros((400, 300), np.uint8)
    labels[20:380, 40:280] = Label.BACKGROUND
    labels[100:140, 15:200] = Label.TEXT
    layout = find_layout(chances(labels), writing(labels.shape, (15, 100, 200, 140)), (300, 400), 2)
    assert layout.regions[0].polygon.covers(box(16, 101, 199, 139))


@pytest.mark.parametrize("sureness, label", [(0.6, Label.TEXT), (0.9, Label.DECORATION)])
def test_doubtful_decoration_stays_text(sureness, label):
    found = chances(np.ones((200, 300), np.uint8))
    found[50:70, 100:160] = 0, 0, 1 - sureness, sureness, 0
    (region,) = find_layout(found, writing((200, 300), (104, 55, 156, 66)), (300, 200), 2).regions
    assert region.label == label and region.polygon.covers(box(104, 55, 156, 65))


def test_the_end_of_a_rule_is_no_text_but_a_page_number_is():
    labels = np.ones((200, 400), np.uint8)
    labels[44:60, 40:70] = labels[100:116, 300:330] = Label.TEXT
    ink = writing(labels.shape, (304, 103, 326, 113))
    ink[50:54, 45:350] = 1
    (region,) = find_layout(chances(labels), ink, (400, 200), 2).regions
    assert region.polygon.covers(box(304, 103, 326, 113))
