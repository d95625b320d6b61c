"""What Tesseract reads after our two steps, of writing that is no upright prose."""

import csv

import pytest
from drawn_layouts import DrawnPage
from support import BINARIZE, SEGMENT, Shelf, needs_tesseract, saebin

from benchmarks import ocr

pytestmark = needs_tesseract
CAPTION = ["the old market near the harbour", "as seen from the church tower"]
RECOGNIZE = "ocrd-tesserocr-recognize -I SEG -O OCR -P model eng -P segmentation_level none -P textequiv_level line"


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    """The workspace, and the entries of its table."""
    plate = DrawnPage(1350, 1500).write(150, 120, 1200, 8, size=33).hatch(180, 520, 980, 1380)
    plate.paste(DrawnPage(700, 110).put(10, 5, CAPTION[0], 36).put(10, 55, CAPTION[1], 36), 1030, 620, quarters=1)
    sheet = DrawnPage(1350, 1200).write(150, 120, 1200, 5, size=33)
    sheet.table([150, 480, 720, 960, 1200], 420, entries := sheet.figures(10, 4), 60, 36, rules="all")
    shelf = Shelf(tmp_path_factory.mktemp("read"), {"plate": plate.scan(), "table": sheet.scan()})
    shelf.run(*BINARIZE)
    shelf.run(*SEGMENT)
    shelf.run(*RECOGNIZE.split(), env={"OMP_THREAD_LIMIT": "1"})
    return shelf, entries


def test_the_workspace_is_valid(read):
    assert not read[0].errors()


def test_a_sideways_caption_on_an_upright_page_is_read(read):
    assert [text for _, text in ocr.lines(read[0].files("OCR")["plate"])[-2:]] == CAPTION


def test_each_figure_of_a_table_is_in_its_row_and_column(read):
    shelf, entries = read
    saebin("tables", file := shelf.files("OCR")["table"])
    (table,) = file.parent.glob("*.csv")
    rows = list(csv.reader(table.read_text("utf-8-sig").splitlines()))
    assert [row[1:] for row in rows[1:]] == [row[1:] for row in entries[1:]]
