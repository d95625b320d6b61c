"""The plugin in the real `ocrmypdf`, with the bundled models."""

import sys
from types import SimpleNamespace

import numpy as np
import pikepdf
import pytest
from searchable import Sheet, assert_in_place, found_words, needs_poppler, save_pdf, spelled
from shapely.affinity import translate
from support import needs_tesseract, run

pytestmark = [needs_tesseract, needs_poppler]


def ocrmypdf(pdf, name, *options):
    output, sidecar = pdf.with_name(f"{name}.pdf"), pdf.with_name(f"{name}.txt")
    done = run("ocrmypdf", "--plugin", "ocrd_saebin.ocrmypdf", "--sidecar", sidecar, *options, pdf, output)
    return SimpleNamespace(pdf=output, pages=sidecar.read_text().split("\f"), log=done.stderr)


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    sheets = [Sheet.two_columns(), Sheet.two_columns().rotated(90), Sheet.blank(300, 200)]
    pdf = save_pdf(tmp_path_factory.mktemp("book") / "in.pdf", *sheets)
    return SimpleNamespace(sheets=sheets, pdf=pdf, result=ocrmypdf(pdf, "out", "--jobs", "1", "--optimize", "0"))


def test_two_columns_are_found_in_order_and_in_place_also_on_their_side(book):
    for found, text, sheet in zip(found_words(book.result.pdf), book.result.pages, book.sheets, strict=True):
        assert_in_place(found, sheet.words)
        assert spelled(found) == text.split() == sheet.text
    assert "[tesseract] Page" not in book.result.log


def test_the_visible_pages_stay_as_they_are(book):
    def visible(path):
        with pikepdf.open(path) as pdf:
            return [
                (list(page.mediabox), page.rotation, [image.read_raw_bytes() for image in page.get_images().values()])
                for page in pdf.pages
            ]

    assert visible(book.result.pdf) == visible(book.pdf)


@pytest.mark.parametrize("workers", ["--use-threads", "--no-use-threads"])
def test_two_jobs_give_the_same(book, workers):
    result = ocrmypdf(book.pdf, workers.lstrip("-"), "--jobs", "2", workers)
    assert result.pages == book.result.pages
    assert found_words(result.pdf) == found_words(book.result.pdf)


def test_a_page_is_rotated_and_deskewed(tmp_path):
    upright = Sheet.two_columns()
    crooked = upright.rotated(94)
    result = ocrmypdf(save_pdf(tmp_path / "in.pdf", crooked), "out", "--rotate-pages", "--deskew")
    margins = np.subtract(crooked.cover.size[::-1], upright.cover.size) / 2
    assert_in_place(found_words(result.pdf)[0], [(word, translate(shape, *margins)) for word, shape in upright.words])


@pytest.mark.parametrize(
    "stand_in", ["None", "type(sys)('ocrmypdf'); sys.modules['ocrmypdf'].__version__ = '17.9.1'"], ids=["none", "old"]
)
def test_without_the_extra_the_plugin_says_what_to_install(stand_in):
    code = f"import sys; sys.modules['ocrmypdf'] = {stand_in}; import ocrd_saebin.ocrmypdf"
    last_line = run(sys.executable, "-c", code, check=False).stderr.splitlines()[-1]
    assert last_line.startswith("ImportError: this plugin needs OCRmyPDF 17.13") and "'.[ocrmypdf]'" in last_line
