"""A wrong label on a made-up page would be learned, so the labels are checked against the ink."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from ocrd_saebin.errors import InputError
from ocrd_saebin.imaging.masks import grown
from ocrd_saebin.layout import RIGHT_TO_LEFT, TOP_TO_BOTTOM, Label, Table
from ocrd_saebin.segmentation.regions.patches import rasterize
from ocrd_saebin.training.synthetic import pages
from ocrd_saebin.training.synthetic.compositor import Compositor
from ocrd_saebin.training.synthetic.scanning import scanned
from ocrd_saebin.training.synthetic.scripts import PLAIN_LATIN

PLAIN = [pages.book, pages.verse, pages.framed_verse, pages.contents, pages.songs, pages.tables]
PLAIN += [pages.plate, pages.glossed, pages.numbered, pages.vertical]


def sheet_of(kind, seed, **changes):
    direction = TOP_TO_BOTTOM if kind is pages.vertical else RIGHT_TO_LEFT if seed == 1 else None
    script = replace(PLAIN_LATIN, hands=PLAIN_LATIN.fonts, direction=direction, **changes)
    kind(compositor := Compositor(np.random.default_rng(seed), script, by_hand=seed == 2, em=14))
    return compositor.sheet


@pytest.mark.parametrize("kind", [*PLAIN, pages.ornamented, pages.textured])
def test_every_line_lies_on_ink_and_nearly_all_ink_is_labelled(kind):
    for sheet in (sheet_of(kind, seed) for seed in range(3)):
        lines = [line.polygon for region in sheet.regions for line in region.lines]
        assert lines and all(line.is_valid and sheet.area(line.bounds).any() for line in lines)
        others = [region.polygon for region in sheet.regions if region.label != Label.TEXT or region.type == "heading"]
        labelled = grown(rasterize([*lines, *others, *sheet.separators], sheet.ink.shape), 3)
        assert kind not in PLAIN or labelled[sheet.ink > 127].mean() > 0.9  # Bands, dashes and stems have no label.


def test_the_cells_of_a_table_fill_its_grid_once_and_hold_their_lines():
    tables = [one for seed in range(25) for one in sheet_of(pages.tables, seed).regions if isinstance(one, Table)]
    assert any(cell.column_span > 1 for table in tables for cell in table.cells)
    for table in tables:
        counts = np.zeros((table.rows, table.columns), int)
        for cell in table.cells:
            counts[cell.row : cell.row + cell.row_span, cell.column : cell.column + cell.column_span] += 1
            assert all(cell.polygon.contains(line.baseline.centroid) for line in cell.lines)
        assert (counts == 1).all()


def test_the_layout_moves_with_the_sheet_onto_a_desk():
    sheet = sheet_of(pages.contents, 0)
    scans = [scanned(np.random.default_rng(seed), sheet, by_hand=False) for seed in range(6)]
    assert any(layout.width > sheet.box.width for _, layout in scans)
    for pixels, layout in scans:
        left, top, right, bottom = map(int, layout.border.polygon.bounds)
        assert np.corrcoef(pixels[top:bottom, left:right, 1].ravel(), sheet.ink.ravel())[0, 1] < -0.8
        assert layout.regions[0].polygon.equals(shapely.affinity.translate(sheet.regions[0].polygon, left, top))


def test_a_missing_font_is_named():
    with pytest.raises(InputError, match=r"NoSuchFont.*make deps-fonts"):
        sheet_of(pages.book, 0, fonts="NoSuchFont")
