"""The default model on pages that are drawn here."""

import numpy as np
import pytest
import shapely
from drawn_layouts import INK, PAPER, DrawnPage, lines_of
from PIL import Image, ImageFilter, ImageOps
from shapely import box

from ocrd_saebin import InputError, Segmenter
from ocrd_saebin.networks.modelfile import Model
from ocrd_saebin.networks.registry import build_network
from ocrd_saebin.training.textures import clouds


def two_columns(separated=False):
    page = DrawnPage().write(90, 130, 438, 32).write(462, 130, 810, 32)
    if separated:
        page.draw.line((450, 130, 450, 1045), INK, 2)
    return page


def assert_same_lines(found, drawn):
    """One for one and in order, each holding its own and little else."""
    assert len(found) == len(drawn)
    for line, true in zip(found, drawn, strict=True):
        shared = line.polygon.intersection(true).area
        assert shared > 0.85 * true.area and shared > 0.45 * line.polygon.area
        assert true.buffer(4).contains(line.baseline.centroid) and line.baseline.centroid.y > true.centroid.y


@pytest.mark.parametrize("separated", [False, True])
def test_columns_are_read_one_after_the_other(segmenter, separated):
    page = two_columns(separated)
    layout = segmenter.segment(page.scan())
    assert_same_lines(lines_of(layout), page.lines)
    assert [(region.type, len(region.lines)) for region in layout.regions] == [("paragraph", 32)] * 2
    assert [each.contains(shapely.Point(450, 600)) for each in layout.separators] == [True] * separated
    assert layout.orientation == 0 and layout.confidence > 0.9


def test_columns_may_run_from_the_right_and_lines_are_optional():
    segmenter = Segmenter(reading_direction="right-to-left", find_lines=False)
    first, second = segmenter.segment(two_columns().scan()).regions
    assert first.polygon.bounds[0] > 440 and second.polygon.bounds[2] < 460
    assert not first.lines and not second.lines


@pytest.mark.parametrize("angle", [90, 180, -90, 4, -12, 93])
def test_a_rotated_page_is_segmented_as_if_upright(segmenter, angle):
    page = two_columns()
    scan = page.scan().rotate(angle, Image.Resampling.BICUBIC, expand=True, fillcolor=PAPER)
    layout = segmenter.segment(scan)
    assert layout.orientation == pytest.approx(angle, abs=0.5) or layout.orientation < -179.5 < 179.5 < angle
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    back = np.array([[cos, sin], [-sin, cos]])
    upright = layout.moved(lambda points: (points - np.divide(scan.size, 2)) @ back + (450, 625), 900, 1250)
    assert_same_lines(lines_of(upright), page.lines)
    assert all(line.baseline.coords[0][0] < line.baseline.coords[-1][0] for line in lines_of(upright))


def test_a_page_that_may_not_be_rotated_keeps_its_lines(segmenter):
    page = DrawnPage(1250, 900).paste(two_columns(), 0, 0, quarters=1)
    page.assert_whole(layout := segmenter.segment(page.scan(), orient=False))
    assert layout.orientation is None
    assert [region.orientation for region in layout.regions] == pytest.approx([90, 90], abs=1)


def test_the_border_ends_at_the_gutter_before_a_facing_page(segmenter):
    page = DrawnPage(1050).write(300, 130, 930, 32)
    own = list(page.lines)
    page.write(-500, 140, 110, 32)
    shade = 1 - 0.55 * np.exp(-np.abs(np.arange(1050) - 180) / 12)
    layout = segmenter.segment((np.asarray(page.scan()) * shade[:, None]).astype(np.uint8))
    assert layout.border.polygon.bounds[0] == pytest.approx(180, abs=25)
    assert_same_lines(lines_of(layout), own)


def test_the_grain_of_a_desk_is_neither_page_nor_text(segmenter):
    grain = 1 + 0.2 * clouds(np.random.default_rng(0), (1600, 1200), 7, 150)
    desk = Image.fromarray(np.clip(grain[..., None] * (165, 115, 65), 0, 255).astype(np.uint8))
    desk.paste(DrawnPage().write(130, 150, 770, 32).scan(), (150, 170))
    layout = segmenter.segment(desk)
    assert layout.border.polygon.hausdorff_distance(box(150, 170, 1050, 1420)) < 25
    assert [len(region.lines) for region in layout.regions] == [32]


def test_bleed_through_is_no_text_but_pale_writing_is(segmenter):
    pale = DrawnPage().write(130, 150, 770, 32, ink=(190, 180, 155))
    assert not segmenter.segment(ImageOps.mirror(pale.image).filter(ImageFilter.GaussianBlur(1.5))).regions
    assert_same_lines(lines_of(segmenter.segment(pale.scan())), pale.lines)


@pytest.mark.parametrize("ink", [(175, 165, 140), (160, 150, 130)])
def test_of_a_page_with_strong_bleed_through_only_its_own_line_is_kept(segmenter, ink):
    page = DrawnPage()
    reverse = DrawnPage().write(130, 250, 770, 28, ink=ink)
    page.image.paste(ImageOps.mirror(reverse.image).filter(ImageFilter.GaussianBlur(1)))
    page.write(330, 130, 570, 1)
    assert_same_lines(lines_of(segmenter.segment(page.scan())), page.lines)


def test_notes_beside_a_column_leave_it_whole(segmenter):
    page = DrawnPage().write(90, 130, 670, 34)
    for top, count in ((170, 1), (380, 4), (640, 6), (980, 2)):
        page.write(680, top, 840, count, size=15, justified=False)
    layout = segmenter.segment(page.scan())
    found = [(region.type, len(region.lines)) for region in layout.regions]
    assert found == [("paragraph", 34), ("marginalia", 1), ("marginalia", 4), ("marginalia", 6), ("marginalia", 2)]
    assert_same_lines(lines_of(layout), page.lines)


def test_a_white_heading_on_a_band_is_text_inside_the_border(segmenter):
    page = DrawnPage()
    page.draw.rectangle((60, 50, 840, 140), (20, 20, 25))
    page.write(90, 68, 810, 1, size=42, ink=PAPER, justified=False).write(60, 180, 840, 30)
    layout = segmenter.segment(page.scan())
    assert_same_lines(lines_of(layout), page.lines)
    assert len(layout.regions) == 2 and layout.border.polygon.covers(page.lines[0])


def test_given_regions_get_their_own_lines(segmenter):
    page = two_columns()
    right, top_left, margin = box(450, 100, 850, 1100), box(50, 100, 450, 415), box(0, 1100, 900, 1250)
    found = segmenter.find_lines_in(page.scan(), [right, top_left, margin])
    for lines, drawn in zip(found, (page.lines[32:], page.lines[:10], []), strict=True):
        assert_same_lines(lines, drawn)
    assert all(top_left.covers(line.polygon) for line in found[1])


@pytest.mark.parametrize(("stated", "first"), [(None, 0), ("right-to-left", 32)])
def test_the_lines_of_a_given_row_follow_the_stated_direction(segmenter, stated, first):
    page = two_columns()
    [lines] = segmenter.find_lines_in(page.scan(), [box(0, 0, 900, 1250)], stated_direction=stated)
    assert_same_lines(lines[:2], [page.lines[first], page.lines[32 - first]])


@pytest.mark.parametrize("zoom", [0.5, 3])
def test_the_scale_follows_the_writing(segmenter, zoom):
    page = two_columns()
    layout = segmenter.segment(page.scan().resize((round(900 * zoom), round(1250 * zoom)), Image.Resampling.LANCZOS))
    assert_same_lines(lines_of(layout.resized(900, 1250)), page.lines)


@pytest.mark.parametrize("architecture", ["page-layout", "chen-cae-svm"])
def test_a_model_without_lines_says_so(architecture):
    model = Model(build_network(architecture))
    with pytest.raises(InputError, match="this model sees no lines"):
        Segmenter(model, find_lines=True)
    with pytest.raises(InputError, match="sees no lines"):
        Segmenter(model).find_lines_in(DrawnPage().scan(), [])
    layout = Segmenter(model).segment(DrawnPage().scan())
    assert layout.border and layout.orientation is None
