"""What the steps after ours make of pictures, captions and formulas. The layouts are made up."""

from dataclasses import replace
from unittest import mock

import pytest
from lxml import etree
from searchable import LEFT, RIGHT, Sheet
from shapely import box
from support import Shelf, needs_tesseract, validation_errors

from ocrd_saebin import Label, Layout, Region, Segmenter
from ocrd_saebin.layout import CAPTION, FORMULA, PICTURE
from ocrd_saebin.processors.segment import SegmentProcessor

pytestmark = needs_tesseract
STEPS = [
    "tesserocr-segment-line -I SEG -O LINE -P overwrite_lines false",
    "tesserocr-recognize -I LINE -O OCR -P model eng -P segmentation_level word -P textequiv_level word",
    "page2alto-transform -I OCR -O ALTO -P region_order reading-order",
]


def article():
    """Two lines of prose are mistaken for formulas, and one of them has no line."""
    sheet = Sheet.blank(600, 560)
    regions = [
        sheet.write(LEFT[:1], 60, 60, type="paragraph"),
        sheet.write(LEFT[1:2], 60, 130, type=FORMULA),
        sheet.write(LEFT[2:3], 60, 200, type=FORMULA).without_lines(),
        sheet.write(LEFT[3:4], 60, 490, type=CAPTION),
        Region(Label.DECORATION, box(40, 250, 560, 440), type=PICTURE, writing=(sheet.write(RIGHT[:1], 80, 340),)),
    ]
    return sheet, Layout(600, 560, Region(Label.BACKGROUND, box(0, 0, 600, 560)), regions)


def plate():
    sheet = Sheet.blank(600, 200)
    picture = Region(Label.DECORATION, box(40, 20, 560, 180), type=PICTURE, writing=(sheet.write(RIGHT[:1], 80, 99),))
    return sheet, Layout(600, 200, Region(Label.BACKGROUND, box(0, 0, 600, 200)), [picture])


@pytest.fixture(scope="module")
def shelf(tmp_path_factory):
    pages = {"article": article(), "plate": plate()}
    layouts = {layout.height: replace(layout, orientation=0.0) for _, layout in pages.values()}
    shelf = Shelf(tmp_path_factory.mktemp("pictures"), {name: sheet.scan() for name, (sheet, _) in pages.items()})
    with mock.patch.object(Segmenter, "segment", lambda self, pixels, *_, **__: layouts[len(pixels)]):
        shelf.process(SegmentProcessor, "OCR-D-IMG", "SEG", threads=1)
    for step in STEPS:
        shelf.run(*f"ocrd-{step}".split(), env={"OMP_THREAD_LIMIT": "1", "OCRD_MISSING_OUTPUT": "ABORT"})
    assert not validation_errors(shelf.mets)
    return shelf


@pytest.mark.parametrize("group", ["OCR", "ALTO"])
@pytest.mark.parametrize("name, lines", [("article", LEFT[:4]), ("plate", [])])
def test_the_running_text_has_the_formulas_and_the_caption_and_no_word_of_a_picture(shelf, group, name, lines):
    (listed,) = shelf.workspace().find_files(file_grp=group, page_id=shelf.ids[name], mimetype="//.*xml")
    assert shelf.run("dinglehopper-extract", listed.local_filename).stdout.split() == " ".join(lines).split()


def test_page_keeps_the_words_of_a_picture_in_it_and_has_a_maths_region_for_each_formula(shelf):
    page = etree.parse(shelf.files("OCR")["article"])
    assert page.findtext(".//{*}ImageRegion/{*}TextRegion/{*}TextEquiv/{*}Unicode") == RIGHT[0]
    assert len(page.findall(".//{*}MathsRegion")) == 2
