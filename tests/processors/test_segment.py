import cv2
import numpy as np
import pytest
from ocrd_models.ocrd_page import (
    BorderType,
    CoordsType,
    OrderedGroupType,
    ReadingOrderType,
    RegionRefIndexedType,
    TextRegionType,
    parse,
)
from PIL import Image
from shapely import box
from support import SEGMENT, Shelf, page, points

from ocrd_saebin import Label
from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.formats.pagexml import parse_page
from ocrd_saebin.imaging.classmaps import paint
from ocrd_saebin.processors.binarize import BinarizeProcessor
from ocrd_saebin.processors.segment import SegmentProcessor

MADE = page(0, 1200, 1700, columns=2)
TRUTH = paint(MADE.layout, MADE.ink.shape)
WRITING = MADE.ink & (TRUTH == Label.TEXT)
BORDER = points(100, 100, 1100, 1600)


def rotated(array, angle):
    return np.asarray(Image.fromarray(array).rotate(angle, expand=angle == 90))


def with_old_regions(element):
    for name, corners in (("region0001", (160, 900, 590, 1000)), ("old", (300, 600, 400, 700))):
        element.add_TextRegion(TextRegionType(id=name, Coords=CoordsType(points(*corners))))
    order = [RegionRefIndexedType(index=5, regionRef="old"), RegionRefIndexedType(index=9, regionRef="region0001")]
    element.set_ReadingOrder(ReadingOrderType(OrderedGroup=OrderedGroupType(id="order", RegionRefIndexed=order)))


@pytest.fixture(scope="module")
def shelf(tmp_path_factory):
    scans = dict.fromkeys(["plain", "bordered", "segmented"], MADE.pixels)
    scans |= {"bitonal": ~MADE.ink, "blank": np.full((800, 600), 215, np.uint8), "dot": np.zeros((1, 1), np.uint8)}
    scans |= {"skewed": rotated(MADE.pixels, 4), "sideways": rotated(MADE.pixels, 90)}
    scans["spread"] = np.hstack([MADE.pixels[:, :1150], MADE.pixels[:, 50:]])
    shelf = Shelf(tmp_path_factory.mktemp("book"), scans)
    edits = {
        "bordered": lambda element: (element.set_Border(BorderType(CoordsType(BORDER))), element.set_orientation(0.6)),
        "segmented": with_old_regions,
        "skewed": lambda element: element.set_orientation(4),
        "sideways": lambda element: element.set_orientation(90),
    }
    for name in scans:
        shelf.add_page_file(name, edits.get(name, lambda element: None))
    shelf.run("ocrd-saebin-binarize", "-I", "IN", "-O", "BIN")
    shelf.run(*SEGMENT)
    shelf.run("ocrd-saebin-segment", "-I", "BIN", "-O", "KEPT", "-P", "overwrite_regions", "false", "-P", "padding", 60)
    return shelf


def classes(shelf, name, group="SEG"):
    layout = read_layout(shelf.files(group)[name])
    return paint(layout, (layout.height, layout.width))


def test_the_workspace_is_valid(shelf):
    assert not shelf.errors()


def test_border_columns_order_and_decoration(shelf):
    layout = read_layout(shelf.files("SEG")["plain"])
    border, true_border = layout.border.polygon, MADE.layout.border.polygon
    assert len(border.exterior.coords) == 5
    assert border.intersection(true_border).area > 0.96 * border.union(true_border).area
    found = [region.polygon for region in layout.regions if region.label == Label.TEXT]
    true = [region.polygon for region in MADE.layout.regions if region.label == Label.TEXT]
    holders = [int(np.argmax([polygon.intersection(block).area for polygon in found])) for block in true]
    assert holders == sorted(set(holders)), "heading, left column, right column, page number"
    assert np.mean(classes(shelf, "plain")[TRUTH == Label.DECORATION] == Label.DECORATION) > 0.9
    assert all(0.3 < region.confidence <= 1 for region in [layout.border, *layout.regions])
    assert parse_page(shelf.files("SEG")["plain"]).find("{*}GraphicRegion").get("type") == "decoration"


@pytest.mark.parametrize(
    "name, angle", [("plain", 0), ("bitonal", 0), ("bordered", 0), ("skewed", 4), ("sideways", 90)]
)
def test_the_writing_lies_in_text_regions_on_the_original_scan(shelf, name, angle):
    is_text = classes(shelf, name) == Label.TEXT
    assert is_text[rotated(WRITING, angle)].mean() > 0.998
    assert is_text.sum() < 1.3 * (TRUTH == Label.TEXT).sum()


def test_a_spread_keeps_both_pages(shelf):
    assert np.mean(classes(shelf, "spread")[np.hstack([WRITING[:, :1150], WRITING[:, 50:]])] == Label.TEXT) > 0.99


def test_an_existing_border_and_its_images_are_kept(shelf):
    element = parse(str(shelf.files("SEG")["bordered"]), silence=True).get_Page()
    assert element.get_Border().get_Coords().points == BORDER
    assert [image.comments for image in element.get_AlternativeImage()] == ["cropped,deskewed,binarized"]


def served(shelf, name, selector, group="SEG"):
    """Returns the image and the coordinate system that the next processor gets."""
    element = parse(str(shelf.files(group)[name]), silence=True).get_Page()
    image, coords, _ = shelf.workspace().image_from_page(element, name, feature_selector=selector, fill="white")
    return np.asarray(image), coords["transform"]


@pytest.mark.parametrize("name", ["plain", "bordered", "skewed", "sideways", "blank"])
def test_a_later_step_gets_the_image_that_is_binarized_cropped_and_deskewed(shelf, name, caplog):
    pixels, transform = served(shelf, name, "binarized,cropped,deskewed")
    expected, its_transform = served(shelf, name, "binarized")  # OCR-D crops and deskews this one by itself.
    assert pixels.dtype == bool and np.array_equal(pixels, expected)
    assert np.allclose(transform, its_transform) and "not been cropped properly" not in caplog.text


def test_after_binarizing_again_it_gets_the_new_ink(tmp_path):
    shelf = Shelf(tmp_path, {"a": page().pixels})
    shelf.add_page_file("a", lambda element: element.set_orientation(0))
    shelf.process(BinarizeProcessor, "IN", "BIN")
    shelf.process(SegmentProcessor, "BIN", "SEG")
    shelf.process(BinarizeProcessor, "SEG", "BOLD", threshold=0.05)
    first, second = (served(shelf, "a", "binarized,cropped,deskewed", group)[0] for group in ("SEG", "BOLD"))
    assert (~second).sum() > (~first).sum()


@pytest.mark.parametrize("name", ["blank", "dot"])
def test_a_blank_page_has_no_regions_and_no_reading_order(shelf, name):
    children = [child.tag.split("}")[1] for child in parse_page(shelf.files("SEG")[name])]
    assert children == ["AlternativeImage", "AlternativeImage", "Border"]


def test_old_regions_are_replaced_or_kept_with_their_ids_and_order(shelf):
    assert np.array_equal(classes(shelf, "segmented"), classes(shelf, "plain"))
    file = shelf.files("KEPT")["segmented"]
    regions = parse(str(file), silence=True).get_Page().get_AllRegions(["Text"], order="reading-order-only")
    assert [region.id for region in regions[:2]] == ["old", "region0001"]
    first, second, *new = (region.polygon for region in read_layout(file).regions)
    assert first.equals(box(300, 600, 400, 700)) and len(regions) > 4
    assert all(polygon.intersection(first | second).area == 0 for polygon in new)
    assert np.mean(classes(shelf, "segmented", "KEPT")[WRITING] == Label.TEXT) > 0.98


def test_padding_widens_the_regions(shelf):
    nearby = cv2.distanceTransform((~WRITING).astype(np.uint8), cv2.DIST_L2, 3) < 30  # 60 at 300 dpi is 34 here
    narrow, wide = (np.mean(classes(shelf, "plain", group)[nearby] == Label.TEXT) for group in ("SEG", "KEPT"))
    assert narrow < 0.98 and wide > 0.99
