"""Made-up layouts through OCRmyPDF's Python API, with the real Tesseract."""

from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import ocrmypdf
import pikepdf
import pytest
from drawn_layouts import DrawnPage
from ocrmypdf.builtin_plugins.tesseract_ocr import TesseractOcrEngine
from PIL import Image
from searchable import (
    LEFT,
    RIGHT,
    Sheet,
    assert_in_place,
    found_words,
    needs_poppler,
    save_pdf,
    spelled,
    unclipped_words,
)
from shapely import box
from support import needs_tesseract, run

from benchmarks.common import environment
from ocrd_saebin import Label, Layout, Line, Region
from ocrd_saebin.layout import FORMULA, PICTURE
from ocrd_saebin.ocrmypdf import engine, recognition, tesseract
from ocrd_saebin.ocrmypdf.steps import Steps

pytestmark = [needs_tesseract, needs_poppler]


@pytest.fixture
def ocr(tmp_path, monkeypatch):
    """A function that gives the words in the PDF and the sidecar, with these regions in place of the segmenter's."""
    monkeypatch.setattr(Image, "MAX_IMAGE_PIXELS", Image.MAX_IMAGE_PIXELS)  # OCRmyPDF sets it

    def ocr(sheet, regions=None, orientation=None, border=None, finds_lines=True, edit=None, **options):
        if regions is not None:
            layout = Layout(*sheet.cover.size, border, regions, orientation=orientation)
            segmenter = SimpleNamespace(segment=lambda *_: layout, finds_lines=finds_lines)
            steps = Steps(SimpleNamespace(binarize=lambda *_: sheet.ink), segmenter)
            monkeypatch.setattr(engine, "steps_for", lambda _: steps)
        pdf, output, sidecar = save_pdf(tmp_path / "in.pdf", sheet), tmp_path / "out.pdf", tmp_path / "out.txt"
        if edit:
            with pikepdf.open(pdf, allow_overwriting_input=True) as document:
                edit(document.pages[0])
                document.save()
        options |= {"sidecar": sidecar, "output_type": "pdf", "optimize": 0, "progress_bar": False}
        ocrmypdf.ocr(pdf, output, plugins=["ocrd_saebin.ocrmypdf"], **options)
        return found_words(output)[0], sidecar.read_text()

    return ocr


def test_writing_in_any_direction_is_read_upright_and_put_in_its_place(ocr):
    sheet = Sheet.blank()
    regions = [
        sheet.write(LEFT[:2], 200, 60),
        sheet.write(["a caption up the margin", "map"], 50, 500, 90, orientation=90),
        sheet.write(["another runs down"], 940, 60, -90, orientation=-90),
        sheet.write(["this stands on its head"], 800, 480, 180, orientation=180),
        sheet.write(["slightly crooked words"], 200, 220, -3),
        sheet.write(["found without any lines", "yet read"], 200, 320).without_lines(),
        sheet.write(["sideways too"], 720, 360, 90, orientation=90).without_lines(),
    ]
    found, text = ocr(sheet, regions)
    assert text.split() == sheet.text
    assert text.startswith(f"{LEFT[0]}\n{LEFT[1]}\n\na caption")
    assert_in_place(found, sheet.words)


def test_a_baseline_gives_the_direction_and_a_line_without_one_takes_the_pages(ocr):
    sheet = Sheet.blank()
    steep, bare = sheet.write(["climbing very steeply"], 500, 450, 40), sheet.write(["down we go"], 100, 100, -90)
    _, text = ocr(sheet, [steep, replace(bare, lines=(Line(bare.polygon),))], orientation=-90)
    assert text.split() == sheet.text


def test_vertical_writing_is_read_from_the_top(ocr):
    """Tesseract's models for it expect it on its left side, which sets Latin words within it upright."""
    sheet = Sheet.blank()
    found, _ = ocr(
        sheet, [sheet.write(["down the first column", "end"], 500, 60, -90, reading_direction="top-to-bottom")]
    )
    assert_in_place(found, sheet.words)


def test_only_the_ink_within_a_line_is_read(ocr):
    sheet = Sheet.blank()
    region = sheet.write(LEFT[:3], 100, 100)
    empty, picture = Line(box(600, 300, 900, 340)), Region(Label.DECORATION, region.lines[0].polygon)
    assert ocr(sheet, [replace(region, lines=(region.lines[1], empty)), picture])[1] == f"{LEFT[1]}\n"


def test_writing_in_no_text_region_is_read_last_if_it_is_on_the_page(ocr):
    sheet = Sheet.blank()
    in_picture = replace(sheet.write(LEFT[:1], 100, 60), label=Label.DECORATION, lines=())
    found = sheet.write(LEFT[1:3], 100, 200)
    sheet.write(["a note nobody found"], 100, 400)
    on_the_page = list(sheet.words)
    sheet.write(["other page"], 800, 300)
    words, text = ocr(sheet, [found, in_picture], border=Region(Label.BACKGROUND, box(0, 0, 700, 560)))
    assert text == f"{LEFT[1]}\n{LEFT[2]}\n\n{LEFT[0]}\n\na note nobody found\n"
    assert_in_place(words, on_the_page)


@pytest.mark.parametrize("prose", [LEFT[:2], []])
def test_the_words_of_a_picture_are_searchable_once_and_are_not_in_the_sidecar(ocr, prose):
    sheet = Sheet.blank()
    regions = [sheet.write([text], 100, 60 + 60 * row, type=FORMULA) for row, text in enumerate(prose)]
    picture = Region(Label.DECORATION, box(50, 200, 900, 500), type=PICTURE, writing=(sheet.write(RIGHT[:1], 99, 280),))
    sheet.write(["a label nobody found"], 100, 400)
    words, text = ocr(sheet, [*regions, picture])
    assert text.split() == " ".join(prose).split()
    assert_in_place(words, sheet.words)


def test_a_picture_gives_no_words(ocr):
    sheet = Sheet.blank()
    region = sheet.write(LEFT[:1], 100, 60)
    engraving = DrawnPage(800, 400).hatch(0, 0, 800, 400).image.convert("L")
    sheet.cover.paste(engraving.point(lambda grey: 255 * (grey < 128)), (100, 120))
    assert ocr(sheet, [region])[1] == f"{LEFT[0]}\n"


def test_a_table_is_read_by_rows_unless_tables_are_off(ocr, tmp_path):
    page = DrawnPage(1350, 1200).write(150, 120, 1200, 5, size=33)
    page.table([150, 480, 720, 960, 1200], 420, entries := page.figures(10, 4), 60, 36, rules="some")
    figures = [row[1:] for row in entries[1:]]
    text = ocr(page)[1]
    assert [row.split("\t")[1:] for row in text.splitlines()[-9:]] == figures
    layer = run("pdftotext", "-raw", tmp_path / "out.pdf", "-").stdout.strip()
    assert [row.split()[1:] for row in layer.splitlines()[-9:]] == figures
    assert " ".join(row[0] for row in figures[:5]) in " ".join(ocr(page, saebin_no_tables=True)[1].split())


def test_a_model_without_lines_gives_its_regions_in_their_order(ocr):
    sheet = Sheet.blank()
    regions = [sheet.write(LEFT[:2], 100, 400).without_lines(), sheet.write(RIGHT[:2], 100, 100).without_lines()]
    found, text = ocr(sheet, regions, finds_lines=False)
    assert text.split() == sheet.text
    assert_in_place(found, sheet.words)


def test_the_text_layer_is_whole_on_a_page_that_is_rasterized_finer_than_its_scan(ocr, tmp_path):
    sheet = Sheet.two_columns()
    found, _ = ocr(sheet, edit=lambda page: page.contents_add(b"20 10 m 340 10 l S"))  # A rule makes it 400 dpi.
    assert spelled(found) == sheet.text
    assert_in_place(unclipped_words(tmp_path / "out.pdf"), sheet.words)


def test_the_text_layer_is_whole_on_a_page_that_the_pdf_rotates(ocr, tmp_path):
    sheet = Sheet.two_columns()
    ocr(sheet.rotated(90), edit=lambda page: page.rotate(90, relative=True))
    assert_in_place(unclipped_words(tmp_path / "out.pdf"), sheet.words)


@pytest.mark.parametrize("entries", [{"/MediaBox": [50, 40, 360, 201.6]}, {"/UserUnit": 1.5}], ids=["cut", "scaled"])
def test_the_text_layer_is_whole_on_a_page_with_another_origin_or_unit(ocr, tmp_path, entries):
    def edit(page):
        for name, value in entries.items():
            page[name] = value

    sheet = Sheet.blank()
    sheet.write(LEFT[:2], 170, 100)
    sheet.write(RIGHT[:3], 540, 320)
    read = ocr(sheet, edit=edit)[1].split()  # Tesseract misreads a letter or two of the resampled page.
    assert spelled(unclipped_words(tmp_path / "out.pdf")) == read and len(read) == len(sheet.text)


def test_a_line_that_tesseract_takes_for_no_text_is_read_raw(ocr, monkeypatch):
    monkeypatch.setattr(tesseract, "SINGLE_LINE", 3)  # its full layout analysis passes over a lone number
    sheet = Sheet.blank()
    regions = [sheet.write(["7"], 400, 60), sheet.write(LEFT[:1], 100, 200), sheet.write(["4"], 400, 400)]
    assert ocr(sheet, regions)[1].split() == sheet.text


def test_a_page_without_lines_goes_to_tesseract(ocr):
    sheet = Sheet.blank()
    sheet.write(LEFT[:3], 100, 100)
    found, text = ocr(sheet, [Region(Label.TEXT, box(0, 0, 50, 50))], deskew=True, rotate_pages=True)
    assert_in_place(found, sheet.words)
    assert text.split() == sheet.text


def test_so_does_a_page_on_whose_lines_tesseract_fails(ocr, monkeypatch, caplog):
    monkeypatch.setattr(recognition, "read_lines", mock.Mock(side_effect=ocrmypdf.SubprocessOutputError))
    sheet = Sheet.blank()
    assert ocr(sheet, [sheet.write(LEFT[:3], 100, 100)])[1].split() == sheet.text
    assert "gets the whole page" in caplog.text


@pytest.mark.parametrize("seconds", [0, 0.001])
def test_a_page_that_takes_too_long_is_marked_as_skipped(ocr, seconds):
    sheet = Sheet.blank()
    with mock.patch.object(TesseractOcrEngine, "generate_hocr", wraps=TesseractOcrEngine.generate_hocr) as call:
        found, text = ocr(sheet, [sheet.write(LEFT[:2], 100, 100)], tesseract_timeout=seconds)
    assert (found, text.strip(), call.call_count) == ([], "[skipped page]", 1)


def test_the_options_for_tesseract_hold(ocr, tmp_path):
    (config := tmp_path / "config").write_text("tessedit_char_blacklist e\n")
    sheet = Sheet.blank()
    text = ocr(sheet, [sheet.write(["water and mill"], 100, 100)], tesseract_config=[str(config)])[1]
    assert "and mill" in text and "e" not in text


@pytest.mark.parametrize("rotation", [0, 180])
def test_a_half_turn_is_made_only_if_the_page_does_not_read_better_without(ocr, tmp_path, monkeypatch, rotation):
    sheet = Sheet.blank()
    true = sheet.write(LEFT[:3], 500, 280, rotation)
    false = replace(true, lines=tuple(Line(line.polygon, line.baseline.reverse()) for line in true.lines))
    turned, as_it_lies = (true, false) if rotation else (false, true)
    layouts = {
        True: Layout(1000, 560, regions=[turned], orientation=180),
        False: Layout(1000, 560, regions=[as_it_lies]),
    }
    segmenter = SimpleNamespace(segment=lambda *_, orient=True: layouts[orient], finds_lines=True)
    steps = Steps(SimpleNamespace(binarize=lambda *_: sheet.ink), segmenter)
    monkeypatch.setattr(engine, "steps_for", lambda _: steps)
    assert ocr(sheet)[1].split() == sheet.text
    sheet.scan().save(file := tmp_path / "page.png")
    for seconds in (180, 0):
        options = ocrmypdf.OcrOptions(input_file="in.pdf", output_file="out.pdf", tesseract_timeout=seconds)
        assert engine.SaebinEngine.get_orientation(file, options).angle == rotation


def test_deskewing_cuts_no_writing_off(ocr, caplog):
    sheet = Sheet.blank()
    _, text = ocr(sheet, [sheet.write(LEFT[:1], 20, 80, 10)], orientation=10, deskew=True)
    assert "not deskewed" in caplog.text and text.split() == sheet.text


def test_a_right_to_left_language_puts_the_right_column_first(ocr, tmp_path, monkeypatch):
    models = Path(environment()["TESSDATA_PREFIX"])
    (tmp_path / "heb.traineddata").symlink_to(models / "eng.traineddata")  # the drawn words are English
    (tmp_path / "configs").symlink_to(models / "configs")
    monkeypatch.setenv("TESSDATA_PREFIX", str(tmp_path))
    assert ocr(Sheet.two_columns(), language=["heb"])[1].split() == " ".join(RIGHT + LEFT).split()


@pytest.mark.parametrize(
    "option, value, message",
    [
        ("pdf_renderer", "sandwich", "leave out either it or the plugin"),
        ("saebin_binarize_model", "nowhere.safetensors", "nowhere.safetensors"),
        ("saebin_segment_model", "nowhere.safetensors", "nowhere.safetensors"),
    ],
)
def test_an_option_that_cannot_work_is_refused(ocr, option, value, message):
    with pytest.raises(ocrmypdf.BadArgsError, match=message):
        ocr(Sheet.blank(300, 200), **{option: value})


def test_another_engine_is_left_alone(ocr):
    sheet = Sheet.blank()
    assert ocr(sheet, [sheet.write(LEFT[:1], 100, 100)], ocr_engine="none")[0] == []
