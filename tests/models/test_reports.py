"""The labels of real printed tables, as the recipe completes them. A wrong one would be learned."""

import numpy as np
import pytest
import shapely
from drawn_layouts import DrawnPage
from support import save

from models.recipes.extra_pages import reports
from models.recipes.extra_pages.printed_tables import Entry, table_of
from ocrd_saebin.formats.groundtruth import read_layout
from ocrd_saebin.layout import CAPTION, PICTURE, Table

OUTLINE = shapely.box(60, 110, 540, 310)
XS, YS = (80, 260, 420), (130, 175, 220, 265)
ENTRIES = {(0, 0): "Goods", (0, 1): "Prices at the river market", (1, 1): "May", (1, 2): "June"}
ENTRIES |= {(2, 0): "Wheat", (2, 1): "1204", (2, 2): "987", (3, 0): "Barley", (3, 1): "655", (3, 2): "4310"}
BELOW = {(0, 1): [(1, 1), (1, 2)], (1, 1): [(2, 1)], (1, 2): [(2, 2)], (2, 0): [(3, 0)]}
RULE = 210  # The y of a rule below the heads, which is not the middle of that gap.


def coords(shape):
    return f'<Coords points="{" ".join(f"{x:.0f},{y:.0f}" for x, y in shape.exterior.coords[:4])}"/>'


@pytest.fixture(scope="module")
def drawn():
    """A table with a head that spans two columns, between a caption and prose, above a picture."""
    page = DrawnPage(600, 700)
    for (row, column), text in ENTRIES.items():
        page.put(XS[column], YS[row], text, 20)
    page.draw.line((60, RULE, 540, RULE), "black")
    page.put(80, 60, "Table 1. Prices in the great winter", 20).write(60, 350, 540, 5, 20)
    page.hatch(100, 540, 500, 660)
    return page


@pytest.fixture(scope="module")
def completed(drawn, tmp_path_factory):
    """The layouts that are written for that page with cTDaR's labels, and at three times its size with UNLV's."""
    folder, places = tmp_path_factory.mktemp("pages"), list(ENTRIES)
    below = [" ".join(f"{places.index(other)}:B" for other in BELOW.get(place, ())) for place in places]
    cells = "".join(f'<cell id="{n}" neighbors="{own}">{coords(drawn.lines[n])}</cell>' for n, own in enumerate(below))
    scan = save(folder / "digital-table/book/a.png", np.asarray(drawn.image))
    scan.with_suffix(".xml").write_text(f"<document><table>{coords(OUTLINE)}{cells}</table></document>")
    scan = save(folder / "scanned-table/book/b.png", np.asarray(drawn.image.resize((1800, 2100))))
    scan.with_suffix(".csv").write_text("other.png,1,1,900,900,table\n\nb.png,180,330,1620,930,table\n")
    rows = ["scan kind left top right bottom", "a.png caption 70 55 450 90", "a.png picture 100 540 500 660"]
    (figures := folder / "figures.tsv").write_text(
        "\n".join([*rows, "b.png caption 210 165 1350 270"]).replace(" ", "\t")
    )
    with pytest.MonkeyPatch.context() as patched:
        patched.setattr(reports, "FIGURES", figures)
        patched.setattr(reports, "LONG_SIDE", 700)
        reports.write_reports(folder / "out", folder)
    return [read_layout(folder / "out" / name) for name in ("digital-table-0/a.xml", "scanned-table-0/b.xml")]


def only_table(layout):
    (table,) = (region for region in layout.regions if isinstance(region, Table))
    return table


def assert_a_line_for_each(lines, boxes):
    assert len(lines) == len(boxes)
    for box in boxes:
        (line,) = (line for line in lines if line.polygon.contains(box.centroid))
        assert line.polygon.bounds == pytest.approx(box.bounds, abs=12)


def test_the_boxes_of_the_entries_give_the_grid_and_its_spanning_head(completed):
    table = only_table(completed[0])
    assert (table.rows, table.columns) == (4, 3)
    spans = {(cell.row, cell.column): (cell.row_span, cell.column_span) for cell in table.cells if cell.lines}
    assert spans == dict.fromkeys(ENTRIES, (1, 1)) | {(0, 1): (1, 2)}
    assert table.cell(2, 0).polygon.bounds[1] == pytest.approx(RULE, abs=1)


@pytest.mark.parametrize("number", [0, 1], ids=["cTDaR", "UNLV"])
def test_each_entry_the_caption_and_the_prose_get_their_lines(drawn, completed, number):
    table, count = only_table(layout := completed[number]), len(ENTRIES)
    assert table.polygon.bounds == OUTLINE.bounds
    assert_a_line_for_each(table.lines, drawn.lines[:count])
    (caption,) = (region for region in layout.regions if region.type == CAPTION)
    assert_a_line_for_each(caption.lines, drawn.lines[count : count + 1])
    prose = [line for region in layout.regions if region not in (table, caption) for line in region.lines]
    assert_a_line_for_each([line for line in prose if line.polygon.centroid.y < 540], drawn.lines[count + 1 :])


def test_a_table_without_entries_is_one_cell_and_only_listed_pictures_are_marked(completed):
    assert (only_table(completed[1]).rows, only_table(completed[1]).columns) == (1, 1)
    pictures = [[each.polygon.bounds for each in layout.regions if each.type == PICTURE] for layout in completed]
    assert pictures == [[(100, 540, 500, 660)], []]


def test_entries_that_fit_no_grid_make_one_cell(drawn):
    entries = [Entry(box, []) for box in (*drawn.lines[: len(ENTRIES)], drawn.lines[0])]
    table = table_of(np.asarray(drawn.image.convert("L")), OUTLINE, entries)
    assert (table.rows, table.columns, len(table.lines)) == (1, 1, len(entries))
