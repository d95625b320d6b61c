"""The default model on drawn pages of modern print."""

import io

import drawn_print
import pytest
from drawn_layouts import DrawnPage, lines_of
from PIL import Image

from ocrd_saebin import Segmenter
from ocrd_saebin.layout import CAPTION, FORMULA, PICTURE, RIGHT_TO_LEFT, Table


def as_jpeg(page):
    page.scan().save(file := io.BytesIO(), "JPEG", quality=85)
    return Image.open(file)


in_both_forms = pytest.mark.parametrize("scan", [DrawnPage.scan, as_jpeg])


@in_both_forms
@pytest.mark.parametrize("draw", [drawn_print.aligned_spaces, drawn_print.dot_matrix, drawn_print.comb_form])
def test_gaps_within_a_line_do_not_break_it(segmenter, draw, scan):
    (page := draw()).assert_whole(layout := segmenter.segment(scan(page)), least=0.85)
    assert abs(layout.orientation) < 1


def test_columns_that_are_hardly_further_apart_than_words_stay_two(segmenter):
    page = DrawnPage(900, 800).write(80, 80, 442, 22).write(458, 80, 820, 22)
    page.assert_whole(segmenter.segment(page.scan()))


def test_a_spaced_title_is_one_line(segmenter):
    page = drawn_print.spaced_title()
    page.assert_whole(segmenter.segment(page.scan()))


@in_both_forms
@pytest.mark.parametrize("draw", [drawn_print.spanning_heads, drawn_print.wrapped_cells, drawn_print.dense_figures])
def test_a_printed_table_has_its_cells_and_their_lines(segmenter, draw, scan):
    (table,) = (layout := segmenter.segment(scan(page := draw()))).regions
    assert isinstance(table, Table)
    owners = iter(page.shares(layout).argmax(axis=1).tolist())
    assert {(cell.row, cell.column): [next(owners) for _ in cell.lines] for cell in table.cells} == {
        place[:2]: lines for place, lines in page.cells.items()
    }
    assert all(table.cell(row, column).column_span == span for row, column, _, span in page.cells)


def test_the_script_tells_which_column_comes_first(segmenter):
    (page := drawn_print.right_to_left_columns()).assert_whole(layout := segmenter.segment(page.scan()))
    assert {region.reading_direction for region in layout.regions} == {RIGHT_TO_LEFT}
    forced = Segmenter(threads=1, reading_direction="left-to-right").segment(page.scan())
    stated = segmenter.segment(page.scan(), stated_direction="left-to-right")
    assert lines_of(forced)[0].polygon.centroid.x < page.image.width / 2 and stated == forced


@in_both_forms
def test_displayed_formulas_are_read_between_their_paragraphs(segmenter, scan):
    regions = segmenter.segment(scan(page := drawn_print.formulas())).regions
    assert [region.type for region in regions] == ["paragraph", FORMULA] * len(page.figures)
    assert all(found.polygon.buffer(8).covers(true) for found, true in zip(regions[1::2], page.figures, strict=True))


@in_both_forms
@pytest.mark.parametrize("draw", [drawn_print.photograph, drawn_print.chart])
def test_a_picture_is_whole_and_only_its_caption_is_read(segmenter, draw, scan):
    (page := draw()).assert_whole(layout := segmenter.segment(scan(page)))
    assert [region.type for region in layout.regions] == ["paragraph", CAPTION, "paragraph", PICTURE]
    picture = layout.regions[-1]
    assert picture.polygon.buffer(4).covers(true := page.figures[0]) and picture.polygon.area < 1.25 * true.area
    assert bool(picture.writing) == (draw is drawn_print.chart)
