"""Lines, orientation and reading direction in the segmenting processor, and what the next step makes of them."""

import numpy as np
import pytest
from ocrd_models.ocrd_page import (
    AlternativeImageType,
    BorderType,
    CoordsType,
    TableRegionType,
    TextLineType,
    TextRegionType,
    parse,
)
from PIL import Image
from support import Shelf, needs_tesseract, page, points, save

from benchmarks import ocr
from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.processors.binarize import BinarizeProcessor
from ocrd_saebin.processors.segment import SegmentProcessor

MADE = page(0, 1200, 1700, columns=2)
HEADING, LEFT, RIGHT = (
    np.add(region.polygon.bounds, (-9, -9, 9, 9)).astype(int) for region in MADE.layout.regions[1:4]
)
ROWS = 26  # in each column
ROTATIONS = {"upright": 0, "left": 90, "over": 180, "right": -90, "skewed": 4, "left-and-skewed": 87}


def rotated(angle):
    return np.asarray(Image.fromarray(MADE.pixels).rotate(angle, Image.Resampling.BICUBIC, expand=True))


def region(name, corners, region_class=TextRegionType):
    return region_class(id=name, Coords=CoordsType(points(*corners)))


def with_regions(element):
    """A heading with a line, a bare column, and one as the cell of a table."""
    element.add_TextRegion(heading := region("heading", HEADING))
    heading.add_TextLine(region("left_line0001", HEADING, TextLineType))
    element.add_TextRegion(region("left", LEFT))
    element.add_TableRegion(table := region("table", RIGHT, TableRegionType))
    table.add_TextRegion(region("cell", RIGHT))


def with_sideways_region(element, image=None):
    element.add_TextRegion(left := region("left", (LEFT[1], 1200 - LEFT[2], LEFT[3], 1200 - LEFT[0])))
    if image:
        left.add_AlternativeImage(AlternativeImageType(filename=image, comments="binarized"))


@pytest.fixture(scope="module")
def shelf(tmp_path_factory):
    shelf = Shelf(tmp_path_factory.mktemp("book"), {name: rotated(angle) for name, angle in ROTATIONS.items()})
    border = BorderType(CoordsType(points(60, 60, 1640, 1140)))
    for name in ROTATIONS:
        shelf.add_page_file(name, lambda element, name=name: element.set_Border(border if name == "right" else None))
    shelf.process(BinarizeProcessor, "IN", "BIN")
    shelf.run("ocrd-saebin-segment", "-I", "BIN", "-O", "SEG")
    return shelf


@pytest.fixture(scope="module")
def kept(tmp_path_factory):
    scans = {"regions": MADE.pixels, "sideways": rotated(90), "cut": rotated(90), "stated": rotated(4)}
    shelf = Shelf(tmp_path_factory.mktemp("kept"), scans)
    save(shelf.folder / "CUT/left.png", np.ones((LEFT[2] - LEFT[0], LEFT[3] - LEFT[1]), bool))
    shelf.add("cut", "CUT/left.png", "image/png")
    shelf.add_page_file("regions", with_regions)
    shelf.add_page_file("sideways", with_sideways_region)
    shelf.add_page_file("cut", lambda element: with_sideways_region(element, "CUT/left.png"))
    shelf.add_page_file("stated", lambda element: element.set_orientation(2.5))
    shelf.process(SegmentProcessor, "IN", "SEG", overwrite_regions=False)
    return shelf


def element_of(shelf, name, group="SEG"):
    return parse(str(shelf.files(group)[name]), silence=True).get_Page()


def test_the_workspaces_are_valid(shelf, kept):
    assert not shelf.errors() and not kept.errors()


def test_regions_have_types_and_lines_with_baselines(shelf):
    layout = read_layout(shelf.files("SEG")["upright"])
    text = [region for region in layout.regions if region.is_read]
    lines = [line for region in text for line in region.lines]
    assert len(lines) == 2 * ROWS + 2 and all(line.polygon.covers(line.baseline) for line in lines)
    assert all(region.type for region in text) and max(text, key=lambda region: len(region.lines)).type == "paragraph"
    assert 0.5 < layout.confidence <= 1


@pytest.mark.parametrize("name", ROTATIONS)
def test_the_orientation_sets_the_page_upright(shelf, name):
    assert abs((element_of(shelf, name).get_orientation() - ROTATIONS[name] + 180) % 360 - 180) < 1


@needs_tesseract
def test_recognition_gets_upright_and_binarized_lines(shelf):
    settings = ["-P", "model", "frk", "-P", "segmentation_level", "none", "-P", "textequiv_level", "line"]
    pages = ",".join(shelf.ids[name] for name in ("right", "left-and-skewed"))
    shelf.run(
        "ocrd-tesserocr-recognize", "-I", "SEG", "-O", "OCR", "-g", pages, *settings, env={"OMP_THREAD_LIMIT": "1"}
    )
    for name, file in shelf.files("OCR").items():
        assert ocr.error_rate([(MADE.text, ocr.page_text(file))]) < 10
        assert any("binarized" in image.comments for image in element_of(shelf, name).get_AlternativeImage())


def test_kept_regions_get_lines_unless_they_have_some(kept):
    lines = {region.id: region.get_TextLine() for region in element_of(kept, "regions").get_AllRegions(["Text"])}
    assert [len(lines[name]) for name in ("heading", "left", "cell")] == [1, ROWS, ROWS]
    assert (lines["heading"][0].id, lines["left"][0].id) == ("left_line0001", "left_line0002")
    left = read_layout(kept.files("SEG")["sideways"]).regions[0]
    starts = [line.baseline.coords[0] for line in left.lines]
    assert len(starts) == ROWS and starts == sorted(starts) and min(y for _, y in starts) > left.polygon.centroid.y


def test_a_page_keeps_its_orientation_and_is_not_rotated_under_its_derived_images(kept):
    found = [element_of(kept, name).get_orientation() for name in ("stated", "cut", "sideways")]
    assert found == [2.5, None, pytest.approx(90, abs=1)]


def test_the_orientation_can_be_left_alone_and_columns_read_from_the_right(shelf):
    settings = ["-P", "find_lines", "false", "-P", "orient", "false", "-P", "reading_direction", "right-to-left"]
    shelf.run("ocrd-saebin-segment", "-I", "BIN", "-O", "RTL", "-g", shelf.ids["upright"], *settings)
    layout = read_layout(shelf.files("RTL")["upright"])
    columns = [region.polygon.centroid for region in layout.regions if region.is_read]
    on_the_left = [centre.x < 600 for centre in columns if LEFT[1] < centre.y < LEFT[3]]
    assert on_the_left == sorted(on_the_left) and len(set(on_the_left)) == 2
    assert layout.orientation is None and not any(region.lines for region in layout.regions)
