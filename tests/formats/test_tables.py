"""Tables, music and directions in PAGE and ALTO."""

from dataclasses import replace

import pytest
from lxml import etree
from made_up_tables import LAYOUT, NOTE, TABLE, TITLE
from ocrd_models.ocrd_page import parseString
from ocrd_page_to_alto.convert import OcrdPageAltoConverter
from ocrd_validators import PageValidator

from ocrd_saebin import InputError, Layout
from ocrd_saebin.formats.altowriter import alto_file
from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.formats.pagewriter import add_layout, page_file
from ocrd_saebin.layout import TOP_TO_BOTTOM

CELLS = [f"region0002_cell000{number}" for number in (1, 2, 3)]


def read_back(folder, content):
    (folder / "a.xml").write_bytes(content)
    return read_layout(folder / "a.xml")


def order_of(page):
    return [region.id for region in page.get_AllRegions(order="reading-order-only")]


@pytest.mark.parametrize("write", [page_file, alto_file])
def test_what_is_written_is_read_back(tmp_path, write):
    read = read_back(tmp_path, write("a.png", LAYOUT))
    assert (read.regions, read.orientation) == (LAYOUT.regions, 2)


def test_a_table_stands_before_its_cells_in_a_reading_order_that_ocrd_can_validate():
    pcgts = parseString(page_file("a.png", LAYOUT), silence=True)
    assert order_of(pcgts.get_Page()) == ["region0001", "region0002", *CELLS, "region0003"]
    assert not PageValidator.validate(ocrd_page=pcgts).errors


def test_so_does_a_table_that_was_there_without_an_order():
    page = parseString(page_file("a.png", Layout(400, 400, None, [TITLE, TABLE])), silence=True).get_Page()
    page.set_ReadingOrder(None)
    add_layout(page, Layout(400, 400, None, [NOTE]))
    assert order_of(page) == ["region0002", *CELLS, "region0001", "region0003"]


def test_page_to_alto_takes_a_table_in_its_place_and_music_as_an_illustration():
    pcgts = parseString(page_file("a.png", LAYOUT), silence=True)
    alto = OcrdPageAltoConverter(pcgts=pcgts, region_order="reading-order").convert().to_etree()
    assert [block.tag for block in alto.find(".//PrintSpace")] == [
        "TextBlock",
        "ComposedBlock",
        "TextBlock",
        "Illustration",
    ]
    assert len(pcgts.get_Page().get_AllRegions(["Music"])) == 1


def test_the_lines_of_a_table_are_where_kraken_and_escriptorium_look_for_them():
    """Both take only the lines of the blocks at the top level, and eScriptorium takes the zone's name from those."""
    alto = etree.fromstring(alto_file("a.png", LAYOUT))
    lines = alto.findall("{*}Layout/{*}Page/{*}PrintSpace/{*}TextBlock/{*}TextLine")
    zones = {tag.get("ID"): tag.get("LABEL") for tag in alto.iter("{*}OtherTag")}
    assert [zones[line.getparent().get("TAGREFS")] for line in lines] == ["TableZone"] * len(TABLE.lines)


def test_a_table_is_whole_after_an_editor_has_dropped_its_composed_block(tmp_path):
    alto = etree.fromstring(alto_file("a.png", LAYOUT))
    etree.strip_elements(alto, "{*}ComposedBlock")
    table = read_back(tmp_path, etree.tostring(alto)).regions[1]
    assert table.cells == TABLE.cells and all(table.polygon.covers(cell.polygon) for cell in table.cells)


def test_a_table_is_whole_with_its_cells_inside_the_composed_block(tmp_path):
    alto = etree.fromstring(alto_file("a.png", LAYOUT))
    alto.find(".//{*}ComposedBlock").extend(alto.xpath("//*[contains(@ID, '_row')]"))
    assert read_back(tmp_path, etree.tostring(alto)).regions == LAYOUT.regions


def test_a_table_is_in_its_place_if_the_order_names_only_its_cells(tmp_path):
    page = etree.fromstring(page_file("a.png", LAYOUT))
    (reference,) = page.xpath("//*[@regionRef = 'region0002']")
    reference.getparent().remove(reference)
    assert read_back(tmp_path, etree.tostring(page)).regions == LAYOUT.regions


@pytest.mark.parametrize("of_page, own, stated", [(None, None, -90), (1.37, None, -88.63), (180, None, 90), (2, 90, 0)])
def test_columns_of_a_vertical_script_follow_from_the_right_and_are_turned_to_lie(tmp_path, of_page, own, stated):
    columns = replace(TITLE, reading_direction=TOP_TO_BOTTOM, orientation=own)
    content = page_file("a.png", Layout(400, 400, None, [columns], orientation=of_page))
    (region,) = etree.fromstring(content).iter("{*}TextRegion")
    assert (region.get("readingDirection"), region.get("textLineOrder")) == ("top-to-bottom", "right-to-left")
    assert float(region.get("orientation")) == stated
    assert read_back(tmp_path, content).regions == [columns]


def transkribus(folder, row):
    (folder / "a.xml").write_text(f"""<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2013-07-15">
        <Page imageFilename="a.png" imageWidth="400" imageHeight="400"><TableRegion id="t">
        <Coords points="0,0 300,0 300,200 0,200"/><TableCell id="c" row="{row}" col="2" rowSpan="2" colSpan="1">
        <Coords points="200,100 300,100 300,200 200,200"/>
        <TextLine id="l"><Coords points="210,110 290,110 290,130 210,130"/></TextLine>
        </TableCell></TableRegion></Page></PcGts>""")
    return folder / "a.xml"


def test_the_cells_of_transkribus_are_read(tmp_path):
    (table,) = read_layout(transkribus(tmp_path, 1)).regions
    assert (table.rows, table.columns, len(table.cell(2, 2).lines), table.cell(0, 2)) == (3, 3, 1, None)


@pytest.mark.parametrize("row", ["-1", "one", "9" * 12])
def test_a_cell_at_no_place_is_refused(tmp_path, row):
    with pytest.raises(InputError, match=rf"a\.xml: .*{row}"):
        read_layout(transkribus(tmp_path, row))
