"""From a network's output to shapes, without a network."""

from dataclasses import replace
from itertools import combinations

import cv2
import numpy as np
import pytest
import shapely
from hypothesis import example, given, settings
from hypothesis import strategies as st
from made_up_maps import block, maps_of, straight, table_maps_of
from shapely import LineString, Polygon, box

from ocrd_saebin.layout import Label, Line, Region, Table
from ocrd_saebin.networks.planes import Planes, TablePlanes
from ocrd_saebin.segmentation import overlays
from ocrd_saebin.segmentation.frames import Frame
from ocrd_saebin.segmentation.inference.maps import STRIDE, Maps
from ocrd_saebin.segmentation.inference.overview import sigmoid
from ocrd_saebin.segmentation.lines.detection import detect_lines
from ocrd_saebin.segmentation.page import Options, find_layout
from ocrd_saebin.segmentation.pixelwise import pixelwise_layout
from ocrd_saebin.segmentation.polygons import fit_border, fit_layout, fit_regions
from ocrd_saebin.segmentation.tables.prediction import TableMaps


def assert_fit_for_page(regions, border, separators=()):
    lines = [line for region in regions for line in region.lines]
    cells = [cell for region in regions if isinstance(region, Table) for cell in region.cells]
    for polygon in [border, *separators, *(shape.polygon for shape in [*regions, *cells, *lines])]:
        points = np.asarray(polygon.exterior.coords)
        assert polygon.is_valid and not polygon.interiors and len(points) > 4
        assert (points >= 0).all() and (points == points.round()).all()
        assert border.covers(polygon)
    for a, b in combinations(regions, 2):
        assert a.label != b.label or a.polygon.intersection(b.polygon).area == 0
    assert all(region.polygon.covers(line.polygon) for region in [*regions, *cells] for line in region.lines)
    for table in (region for region in regions if isinstance(region, Table)):
        assert all(table.polygon.covers(cell.polygon) for cell in table.cells)
        taken = [
            (c.row + row, c.column + column)
            for c in table.cells
            for row, column in np.ndindex(c.row_span, c.column_span)
        ]
        assert len(set(taken)) == len(taken) and set(taken) <= set(np.ndindex(table.rows, table.columns))
    for line in (line for line in lines if line.baseline):
        points = np.asarray(line.baseline.coords)
        assert line.baseline.is_valid and line.polygon.covers(line.baseline) and (points == points.round()).all()


def assert_fit_at(scale, layout, cropped):
    size = max(1, round(layout.width * scale)), max(1, round(layout.height * scale))
    layout = fit_layout(layout.resized(*size))
    assert (layout.border is None) == cropped
    assert cropped or box(0, 0, *size).covers(layout.border.polygon)
    assert_fit_for_page(layout.regions, box(0, 0, *size) if cropped else layout.border.polygon, layout.separators)
    assert all(0 <= shape.confidence <= 1 for region in layout.regions for shape in (region, *region.lines))


def noise(rng, planes, height, width, grain):
    """Logits in blotches, which are often wider than high."""
    coarse = rng.standard_normal((planes, height // grain + 1, width // grain // rng.integers(1, 9) + 1), np.float32)
    smooth = np.stack([cv2.resize(plane, (width, height)) for plane in coarse])
    return rng.choice(np.float32([1, 6, 40])) * (smooth + rng.normal(0, 0.5, (planes, 1, 1)).astype(np.float32))


def pixelwise(labels, ink):
    grey = (255 - 200 * ink).astype(np.uint8)
    return fit_layout(pixelwise_layout(probabilities(labels), grey, 2, cropped=False, right_to_left=False))


def probabilities(labels):
    return np.eye(4, dtype=np.float32)[labels]


def writing(shape, *boxes):
    """Lines of words in the boxes."""
    ink = np.zeros(shape, np.float32)
    for left, top, right, bottom in boxes:
        rows, columns = np.ogrid[: bottom - top, : right - left]
        ink[top:bottom, left:right] = (rows % 16 < 10) & ((columns + 11 * (rows // 16)) % 40 < 34)
    return ink


SEEDS, SIDES, SCALES = st.integers(0, 2**32), st.integers(1, 240), st.sampled_from([0.05, 1, 3.3])


@settings(max_examples=60)
@example(1760183476, 132, 142, 19, 0.05, False)  # rounding took a confidence above 1
@given(SEEDS, SIDES, SIDES, st.integers(1, 20), SCALES, st.booleans())
def test_any_output_of_the_network_gives_valid_nested_shapes(seed, height, width, grain, scale, cropped):
    rng = np.random.default_rng(seed)
    logits = noise(rng, Planes.COUNT, -(-height // STRIDE), -(-width // STRIDE), grain)
    if rng.random() < 0.7:  # bands that hang together, and lines of a likely size
        logits[Planes.BAND] = logits[Planes.BAND][0]
        logits[[Planes.SIZE, Planes.THICKNESS, *range(len(logits))[Planes.CENTRE]]] /= np.abs(logits).max()
    maps = Maps(rng.integers(256, size=(height, width), dtype=np.uint8), logits, noise(rng, Planes.SIZE + 1, 16, 32, 5))
    maps = replace(maps, distant=Maps(maps.grey[::3, ::3], logits[:, ::3, ::3], maps.overview))
    layout = find_layout(maps, detect_lines(maps), 0, Options(2, cropped, right_to_left=seed % 2))
    assert 0 <= layout.confidence <= 1
    assert_fit_at(scale, layout, cropped)


PLACES = st.integers(20, 300)
BLOCKS = st.builds(block, PLACES, PLACES, st.integers(20, 300), st.integers(1, 6), st.integers(-180, 180) | st.just(0))


@given(st.lists(BLOCKS, min_size=1, max_size=6), SEEDS, st.booleans(), SCALES)
def test_blocks_that_cross_each_other_and_a_crooked_table_give_valid_shapes(blocks, seed, has_table, scale):
    rng, size = np.random.default_rng(seed), (400, 320)
    lines = [line.clip(0, np.subtract(size, 1)) for lines in blocks for line in lines]
    maps = maps_of([line for line in lines if np.ptp(line, axis=0).max() > 10], size=size)
    rows = [[(0, y + rng.uniform(-20, 20)), (400, y)] for y in range(60, 280, 45)]
    columns = [[(x + rng.uniform(-30, 30), 0), (x, 320)] for x in range(90, 360, 70)]
    table = table_maps_of((20, 20, 380, 300), rows, columns, size) if has_table else None
    layout = find_layout(maps, detect_lines(maps), 0, Options(rng.integers(9), right_to_left=seed % 2), table)
    assert_fit_at(scale, layout, cropped=False)


TANGLES = st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9)), min_size=3, max_size=9).map(Polygon)


@given(TANGLES, TANGLES)
def test_overlays_take_shapes_that_cross_themselves(one, other):
    shared, rest = overlays.intersection(one, other), overlays.difference(one, other)
    assert shared.area + rest.area == pytest.approx(overlays.valid(one).area)
    assert overlays.union(rest, shared, other).area == pytest.approx(rest.area + overlays.valid(other).area)


@settings(max_examples=25)
@given(SEEDS, st.integers(3, 30), st.integers(-10, 10), SCALES)
def test_any_output_for_tables_gives_valid_grids_that_lose_no_line(seed, grain, skew, scale):
    rng = np.random.default_rng(seed)
    starts = rng.uniform(30, 290, (25, 2))
    maps = maps_of(
        [straight(*start, rng.uniform(20, 200), rng.choice([0, 0, 0, 90])) for start in starts], size=(500, 500)
    )
    planes = sigmoid(noise(rng, TablePlanes.COUNT, 125, 125, grain))
    planes[TablePlanes.AREA] **= rng.choice([0, 0.02, 1])
    planes[TablePlanes.COLUMN_BOUNDARY] = planes[TablePlanes.COLUMN_BOUNDARY].T.copy()
    flows = detect_lines(maps)
    table_maps = TableMaps(planes, np.float32(rng.random(planes.shape[1:]) < 0.02), Frame(-skew), rng.uniform(-9, 9, 2))
    layout = find_layout(maps, flows, skew, Options(2, True), table_maps)
    held = shapely.union_all([line.polygon for region in layout.regions for line in region.lines]).buffer(3)
    for line in (line for flow in flows for line in flow.lines):
        assert shapely.LineString(line.middle_in_view()).difference(held).length < line.height
    assert_fit_at(scale, layout, cropped=True)


@settings(max_examples=30)
@given(SEEDS, SIDES, SIDES, st.integers(2, 60), SCALES, st.booleans())
def test_any_class_map_gives_valid_polygons_inside_the_border(seed, height, width, grain, scale, cropped):
    rng = np.random.default_rng(seed)
    found = np.eye(4, dtype=np.float32)[noise(rng, 4, height, width, grain).argmax(axis=0)]
    grey = rng.integers(256, size=(height, width), dtype=np.uint8)
    assert_fit_at(scale, pixelwise_layout(found, grey, 2, cropped, right_to_left=False), cropped)


SHAPES = st.lists(st.tuples(st.floats(-20, 120, width=16), st.floats(-20, 120, width=16)), min_size=4, max_size=8).map(
    Polygon
)


@given(st.lists(SHAPES, max_size=5), SHAPES, st.lists(SHAPES, max_size=2))
def test_any_polygons_are_made_fit(shapes, border, kept):
    border = fit_border(border, 100, 100)
    lines = tuple(Line(shape, LineString(shape.exterior.coords[::2])) for shape in shapes[:2])
    fitted = fit_regions([Region(Label.TEXT, shape, lines=lines) for shape in shapes], border, kept)
    assert_fit_for_page(fitted, border)
    assert all(region.polygon.intersection(other.buffer(0)).area == 0 for region in fitted for other in kept)


def test_a_region_opens_around_a_kept_one():
    (ring,) = fit_regions([Region(Label.TEXT, box(10, 10, 90, 90))], box(0, 0, 100, 100), [box(40, 40, 60, 60)])
    assert ring.polygon.disjoint(box(40, 40, 60, 60)) and ring.polygon.area > 5600


def test_the_border_keeps_both_pages_of_a_spread_and_drops_a_facing_strip():
    labels = np.zeros((400, 700), np.uint8)
    labels[20:380, 60:350] = labels[20:380, 380:680] = labels[20:380, :30] = Label.BACKGROUND
    labels[100:300, :25] = Label.TEXT
    layout = pixelwise(labels, writing(labels.shape, (0, 100, 25, 300)))
    assert layout.border.polygon.hausdorff_distance(box(60, 20, 680, 380)) < 2
    assert not layout.regions


def test_where_the_page_fades_into_its_mount_no_side_of_the_border_cuts_across_it():
    labels = np.zeros((400, 300), np.uint8)
    labels[20:200, 10:280] = labels[200:380, 120:280] = Label.BACKGROUND
    assert pixelwise(labels, writing(labels.shape)).border.polygon.covers(box(122, 22, 278, 378))


def test_the_border_gives_way_to_text():
    labels = np.zeros((400, 300), np.uint8)
    labels[20:380, 40:280] = Label.BACKGROUND
    labels[100:140, 15:200] = Label.TEXT
    layout = pixelwise(labels, writing(labels.shape, (15, 100, 200, 140)))
    assert layout.regions[0].polygon.covers(box(16, 101, 199, 139))
