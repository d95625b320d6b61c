"""What Tesseract reads after our two steps, of writing that is no upright prose."""

from drawn_layouts import DrawnPage
from support import BINARIZE, SEGMENT, Shelf, needs_tesseract

from benchmarks import ocr

CAPTION = ["the old market near the harbour", "as seen from the church tower"]
RECOGNIZE = "ocrd-tesserocr-recognize -I SEG -O OCR -P model eng -P segmentation_level none -P textequiv_level line"


@needs_tesseract
def test_a_sideways_caption_on_an_upright_page_is_read(tmp_path):
    plate = DrawnPage(1350, 1500).write(150, 120, 1200, 8, size=33).hatch(180, 520, 980, 1380)
    plate.paste(DrawnPage(700, 110).put(10, 5, CAPTION[0], 36).put(10, 55, CAPTION[1], 36), 1030, 620, quarters=1)
    shelf = Shelf(tmp_path, {"plate": plate.scan()})
    shelf.run(*BINARIZE)
    shelf.run(*SEGMENT)
    shelf.run(*RECOGNIZE.split(), env={"OMP_THREAD_LIMIT": "1"})
    assert [text for _, text in ocr.lines(shelf.files("OCR")["plate"])[-2:]] == CAPTION
    assert not shelf.errors()
