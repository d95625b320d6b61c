"""The labels of modern print are checked against the ink, and against what each kind of page is to teach."""

from dataclasses import replace

import cv2
import numpy as np
import pytest
import shapely

from ocrd_saebin.imaging.masks import grown
from ocrd_saebin.layout import RIGHT_TO_LEFT, Label, Table
from ocrd_saebin.segmentation.regions.patches import rasterize
from ocrd_saebin.training.synthetic import forms, newspapers, pages, plain_print, reports, scanning, typescripts
from ocrd_saebin.training.synthetic.compositor import Compositor
from ocrd_saebin.training.synthetic.printed_tables import printed_table
from ocrd_saebin.training.synthetic.scripts import PILLOWS_FONT, PLAIN_LATIN, foreign
from ocrd_saebin.training.synthetic.sheet import Sheet
from ocrd_saebin.training.synthetic.table_styles import Kind
from ocrd_saebin.training.synthetic.words import Face, stamp

PROSE = [plain_print.loose_book, plain_print.directory, plain_print.close_columns]
TABULAR = [reports.report, reports.yearbook]
OTHERS = [plain_print.title_page, newspapers.newspaper, typescripts.typescript, typescripts.printout, forms.form]


def compositor_of(seed, direction=None):
    script = replace(PLAIN_LATIN, hands=PLAIN_LATIN.fonts, direction=direction)
    return Compositor(np.random.default_rng(seed), script, by_hand=False, em=16)


def sheet_of(kind, seed, direction=None):
    kind(compositor := compositor_of(seed, direction))
    return compositor.sheet


@pytest.mark.parametrize("kind", PROSE + TABULAR + OTHERS)
def test_every_line_lies_on_ink_within_the_sheet(kind):
    for sheet in (sheet_of(kind, seed) for seed in range(2)):
        lines = [line.polygon for region in sheet.regions for line in region.lines]
        assert lines and all(line.is_valid and sheet.area(line.bounds).any() for line in lines)
        assert sheet.box.polygon.contains(lines).all()


@pytest.mark.parametrize("kind", [*PROSE, newspapers.newspaper])
def test_all_ink_is_labelled(kind):
    sheet = sheet_of(kind, 2)
    shapes = [line.polygon for region in sheet.regions for line in region.lines] + sheet.separators
    shapes += [region.polygon for region in sheet.regions if region.label != Label.TEXT]
    assert grown(rasterize(shapes, sheet.ink.shape), 3)[sheet.ink > 127].mean() > 0.99


@pytest.mark.parametrize("kind", [*PROSE, forms.form, typescripts.printout])
def test_aligned_spaces_and_boxes_make_no_table(kind):
    assert not any(isinstance(region, Table) for seed in range(3) for region in sheet_of(kind, seed).regions)


@pytest.mark.parametrize("direction", [None, RIGHT_TO_LEFT])
@pytest.mark.parametrize("kind", Kind)
def test_cells_fill_their_grid_once_and_hold_their_lines_which_no_rule_crosses(kind, direction):
    spans = set()
    for compositor in (compositor_of(seed, direction) for seed in range(8)):
        sheet = compositor.sheet = Sheet(800, 360)
        printed_table(compositor, sheet.box.inset(20), kind)
        (table,), rules = sheet.regions, shapely.union_all(sheet.separators)
        counts = np.zeros((table.rows, table.columns), int)
        for cell in table.cells:
            counts[cell.row : cell.row + cell.row_span, cell.column : cell.column + cell.column_span] += 1
            assert (cell.column == 0) == (cell.polygon.bounds[0] == pytest.approx(table.polygon.bounds[0]))
            for line in cell.lines:
                assert cell.polygon.buffer(2).contains(line.baseline)
                assert not rules.intersects(line.polygon.envelope.buffer(-3))
        assert (counts == 1).all()
        spans |= {cell.column_span for cell in table.cells}
    assert max(spans) > 1 or kind == Kind.WRAPPED


@pytest.mark.parametrize("kind", [pages.tables, reports.report, newspapers.newspaper])
def test_all_writing_states_its_direction(kind):
    regions = [region for region in sheet_of(kind, 0, RIGHT_TO_LEFT).regions if region.lines]
    cells = [cell for region in regions if isinstance(region, Table) for cell in region.cells]
    assert {region.reading_direction for region in regions + cells} == {RIGHT_TO_LEFT}


def test_a_rare_script_runs_as_unicode_says():
    assert (foreign("Syriac").direction, foreign("Thai").direction) == (RIGHT_TO_LEFT, None)


def test_tracking_widens_a_word_and_dots_stay_apart():
    face = Face(PILLOWS_FONT, 50)
    assert stamp("HILL", replace(face, tracking=2)).width - stamp("HILL", face).width == pytest.approx(300, abs=3)
    pieces, _ = cv2.connectedComponents(np.uint8(stamp("H", replace(face, dots=10, bolder=1.5)).ink > 127))
    assert pieces > 12


@pytest.mark.parametrize("look", [scanning.digital, scanning.office, scanning.microfilm])
def test_the_ink_shows_inside_the_border_and_film_is_dark_around_it(look):
    sheet = sheet_of(plain_print.loose_book, 0)
    for pixels, layout in (look(np.random.default_rng(seed), sheet) for seed in range(3)):
        left, top, right, bottom = map(int, layout.border.polygon.bounds)
        assert pixels.shape == (layout.height, layout.width, 3)
        assert np.corrcoef(pixels[top:bottom, left:right, 1].ravel(), sheet.ink.ravel())[0, 1] < -0.7
        around = pixels[~rasterize([layout.border.polygon], pixels.shape[:2])]
        assert np.median(around) < 80 if look is scanning.microfilm else not around.size
