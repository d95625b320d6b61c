import contextlib
from dataclasses import replace

import numpy as np
import pytest
from commands import TINY_MODELS
from hypothesis import given
from hypothesis import strategies as st
from ocrd_validators import PageValidator, XsdPageValidator
from PIL import Image
from shapely import LineString, Polygon, box
from support import page, save

from ocrd_saebin import InputError, Label, Layout, Line, Region, Segmenter
from ocrd_saebin.formats.altowriter import alto_file
from ocrd_saebin.formats.groundtruth import read_labels
from ocrd_saebin.formats.layoutfile import image_name, read_layout, xml_format
from ocrd_saebin.formats.pagexml import parse_page
from ocrd_saebin.imaging import classmaps, overlay
from ocrd_saebin.layout import CAPTION, DROP_CAPITAL, FORMULA, GRAPHIC, PICTURE, RIGHT_TO_LEFT, TEXT_TYPES
from ocrd_saebin.segmentation.polygons import fit_layout


def block(top, region_type, label=Label.TEXT):
    line = Line(Polygon([(22, top + 2), (170, top + 3), (172, top + 17), (22, top + 16)]))
    line = replace(line, baseline=LineString([(22, top + 12), (90, top + 12), (171, top + 13)]))
    return Region(label, box(20, top, 180, top + 20), type=region_type, lines=(line,))


LAYOUT = Layout(
    200,
    400,
    Region(Label.BACKGROUND, Polygon([(3, 2), (198, 5), (196, 395), (1, 390)])),
    [
        block(340, DROP_CAPITAL, Label.DECORATION),
        *(block(30 * number + 10, region_type) for number, region_type in enumerate([*TEXT_TYPES, None])),
        block(315, FORMULA),
        Region(Label.TEXT, box(120, 300, 140, 310), type=FORMULA),
        Region(
            Label.DECORATION, box(10, 290, 190, 345), type=PICTURE, writing=(block(295, None), block(320, "heading"))
        ),
        Region(Label.DECORATION, box(20, 300, 100, 330)),
        Region(Label.DECORATION, box(20, 380, 100, 390), type=GRAPHIC),
    ],
    [box(20, 370, 180, 373)],
    orientation=-91.5,
    confidence=0.875,
)
ALTO = """<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#">
<Tags><OtherTag ID="t" LABEL="MainZone"/></Tags>
<Layout><Page WIDTH="100" HEIGHT="60"><PrintSpace HPOS="0" VPOS="0" WIDTH="100" HEIGHT="60">
<TextBlock ID="a" TAGREFS="t" HPOS="5" VPOS="5" WIDTH="90" HEIGHT="50">
<TextLine BASELINE="10 18 90 18"><Shape><Polygon POINTS="10 10 90 10 90 20 10 20"/></Shape></TextLine>
</TextBlock></PrintSpace></Page></Layout></alto>"""
PAGE = """<PcGts><Page imageWidth="100" imageHeight="60">
<TextRegion id="a" custom="readingOrder {index:0;} structure {type:MainZone;}"><Coords points="5,5 95,5 95,55"/>
</TextRegion></Page></PcGts>"""


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "a.xml").write_text(text)
        return read_layout(tmp_path / "a.xml", **options)

    return read


@pytest.mark.parametrize("name, format, way", [("a.xml", "page", "../"), ("a.alto.xml", "alto", "")])
def test_what_is_saved_is_read_back(tmp_path, name, format, way):
    scan = save(tmp_path / "<ä> & b.tif", np.zeros((400, 200), np.uint8))
    LAYOUT.save(path := tmp_path / "out" / name, scan)
    assert (xml_format(path), read_layout(path), image_name(path)) == (format, LAYOUT, way + scan.name)
    assert (path.parent / image_name(path)).read_bytes() == scan.read_bytes()


def test_a_saved_layout_names_no_image_that_is_missing_or_has_other_pixels(tmp_path):
    def named(file):
        return np.asarray(Image.open(tmp_path / image_name(tmp_path / file)))

    upright = np.random.default_rng(0).integers(0, 256, (400, 200), np.uint8)
    (exif := Image.Exif())[274] = 6
    replace(LAYOUT, scan=save(tmp_path / "photo.png", np.rot90(upright), exif=exif)).save(tmp_path / "photo.xml")
    other = save(tmp_path / "a.png", ~upright[:100]).read_bytes()
    replace(LAYOUT, scan=save(tmp_path / "scans/a.png", upright)).save(tmp_path / "a.alto.xml")
    assert np.array_equal(named("photo.xml"), upright) and np.array_equal(named("a.alto.xml"), upright)
    assert (tmp_path / "a.png").read_bytes() == other
    for layout in (LAYOUT, replace(LAYOUT, scan=tmp_path / "gone.png")):
        layout.save(tmp_path / "a.xml")
        assert image_name(tmp_path / "a.xml") == ""


def test_saved_page_is_valid_and_names_the_scan(tmp_path):
    replace(LAYOUT, scan=save(tmp_path / "scan.jpg", np.zeros((400, 200), np.uint8))).save(path := tmp_path / "a.xml")
    assert image_name(path) == "scan.jpg" and not XsdPageValidator.validate(path).errors
    save(tmp_path / "a.tif", np.zeros((400, 200), np.uint8))
    LAYOUT.save(str(path), format="alto")
    assert (image_name(path), xml_format(path)) == ("a.tif", "alto")
    with pytest.raises(InputError, match=r"a.tif: .* must end in .xml"):
        LAYOUT.save(tmp_path / "a.tif")


@pytest.mark.parametrize(
    "zone, label, region_type",
    [
        ("MainZone:column#2", Label.TEXT, "paragraph"),
        ("MainZone-Head", Label.TEXT, "heading"),
        ("MarginTextZone:apparatus", Label.TEXT, "marginalia"),
        ("NumberingZone", Label.TEXT, "page-number"),
        ("RunningTitleZone", Label.TEXT, "header"),
        ("QuireMarksZone", Label.TEXT, None),
        ("footnote-continued", Label.TEXT, "footnote"),
        ("DropCapitalZone", Label.DECORATION, DROP_CAPITAL),
        ("GraphicZone:illustration", Label.DECORATION, PICTURE),
        ("Figure", Label.DECORATION, PICTURE),
        ("DecorationZone", Label.DECORATION, None),
        ("GraphicZone#1", Label.DECORATION, GRAPHIC),
        ("caption", Label.TEXT, CAPTION),
        ("StampZone", Label.IGNORED, None),
        ("a name of my own", Label.TEXT, None),
    ],
)
def test_zones_mean_the_same_in_both_formats(read, zone, label, region_type):
    for text in (ALTO, PAGE):
        assert [(region.label, region.type) for region in read(text.replace("MainZone", zone)).regions] == [
            (label, region_type)
        ]


@pytest.mark.parametrize(
    "tag, label, region_type, scored",
    [
        ("ImageRegion", Label.DECORATION, PICTURE, Label.DECORATION),
        ("LineDrawingRegion", Label.DECORATION, PICTURE, Label.DECORATION),
        ("ChartRegion", Label.DECORATION, PICTURE, Label.IGNORED),
        ("MapRegion", Label.DECORATION, PICTURE, Label.IGNORED),
        ("MathsRegion", Label.TEXT, FORMULA, Label.IGNORED),
        ("GraphicRegion", Label.DECORATION, GRAPHIC, Label.DECORATION),
        ('GraphicRegion type="frame"', Label.DECORATION, GRAPHIC, Label.DECORATION),
        ('GraphicRegion type="decoration"', Label.DECORATION, None, Label.DECORATION),
    ],
)
def test_what_the_regions_of_page_are_and_how_they_are_scored(read, tmp_path, tag, label, region_type, scored):
    (region,) = read(PAGE.replace("<TextRegion", f"<{tag}").replace("TextRegion", tag.split()[0])).regions
    assert (region.label, region.type) == (label, region_type)
    assert read_labels(tmp_path / "a.xml", (60, 100))[10, 90] == scored


@pytest.mark.parametrize("stated, region_type", [("", PICTURE), ("map", PICTURE), ("decoration", None)])
def test_an_illustration_is_a_picture_unless_its_type_is_another(read, stated, region_type):
    text = ALTO.replace("TextBlock", "Illustration").replace('TAGREFS="t"', f'TYPE="{stated}"')
    assert [region.type for region in read(text).regions] == [region_type]


def test_a_page_that_is_read_from_the_right_says_so_and_each_region_keeps_its_own_direction(tmp_path, read):
    mostly = [replace(block(top, "paragraph"), reading_direction=RIGHT_TO_LEFT) for top in (10, 40)]
    layout = Layout(200, 400, regions=[*mostly, block(70, "footnote")])
    layout.save(path := tmp_path / "mixed.xml")
    assert [parse_page(path).get("readingDirection"), layout.reading_direction] == [RIGHT_TO_LEFT] * 2
    assert read_layout(path) == layout and LAYOUT.reading_direction is None
    assert read(PAGE.replace("<Page", '<Page readingDirection="right-to-left"')).reading_direction == RIGHT_TO_LEFT


def test_a_picture_grows_to_hold_its_writing_and_both_are_cut_to_the_border(tmp_path):
    inside, beyond = block(100, None), block(200, None)
    picture = Region(Label.DECORATION, box(10, 90, 100, 150), type=PICTURE, writing=(inside, beyond))
    layout = fit_layout(Layout(200, 400, Region(Label.BACKGROUND, box(0, 0, 175, 400)), [picture]))
    layout.save(path := tmp_path / "a.xml")
    assert not PageValidator.validate(filename=str(path)).errors and len(layout.regions) == 1
    assert [text.lines[0].polygon for text in layout.writing] == [text.lines[0].polygon for text in (inside, beyond)]


def test_shapes_are_scaled_to_the_image(read):
    (region,) = read(ALTO, size=(200, 120)).regions
    assert region.polygon.equals(box(10, 10, 190, 110)) and region.lines[0].baseline.bounds == (20, 36, 180, 36)


def test_lines_outside_all_zones_are_kept_and_painted(read):
    layout = read(ALTO.replace(' TAGREFS="t" HPOS="5" VPOS="5" WIDTH="90" HEIGHT="50"', ""))
    assert layout.regions[0].polygon.is_empty and layout.regions[0].outline.equals(box(10, 10, 90, 20))
    assert (classmaps.paint(layout, (60, 100)) == Label.TEXT).sum() == 81 * 11


def test_older_and_other_ways_to_write_a_line(read):
    old = '<TextLine HPOS="10" VPOS="25,0" WIDTH="80" HEIGHT="10" BASELINE="33"/>'
    bare = '<TextLine BASELINE="10,48 90,48"/></TextBlock>'
    _, boxed, outlined = read(ALTO.replace("</TextBlock>", old + bare)).regions[0].lines
    assert boxed.polygon.equals(box(10, 25, 90, 35)) and boxed.baseline.bounds == (10, 33, 90, 33)
    assert outlined.polygon.bounds == pytest.approx((10, 41, 90, 50), abs=0.5)


def test_the_overlay_shows_lines_baselines_and_separators():
    scan = np.full((800, 400), 255, np.uint8)
    scan[740:746, 40:360] = 0  # The separator has ink, as on any page, so no label is put on it.
    picture = overlay.overlay(scan, LAYOUT)
    found = [tuple(picture[y, x]) for x, y in [(100, 44), (44, 34), (320, 740)]]
    assert found == [overlay.BASELINE_COLOUR, overlay.LINE_COLOUR, overlay.SEPARATOR_COLOUR]
    untyped = replace(LAYOUT, regions=[*LAYOUT.regions[:2], replace(LAYOUT.regions[2], type=None)])
    typed = replace(LAYOUT, regions=LAYOUT.regions[:3])
    assert not np.array_equal(*(overlay.overlay(picture, layout) for layout in (typed, untyped)))


@pytest.mark.parametrize(
    "old, new, cause",
    [
        ("10 10 90 10", "10 10 90", "invalid points"),
        ("10 18 90 18", "10 nan 90 18", "invalid points"),
        ('HPOS="5"', 'HPOS="1e99"', "invalid points"),
        ('HPOS="5"', 'HPOS="5 5"', "invalid length"),
        ('<Page WIDTH="100"', "<Page", "no valid width"),
        ("</Page>", "</Page><Page/>", "2 Page elements"),
        ("</alto>", "", "Premature end"),
    ],
)
def test_broken_alto_is_named(read, old, new, cause):
    with pytest.raises(InputError, match=rf"a.xml: cannot read the PAGE or ALTO file: .*{cause}"):
        read(ALTO.replace(old, new))


@given(st.lists(st.tuples(st.floats(0, 1, exclude_max=True), st.sampled_from(["", "-9", "1e6", "0", "x"])), max_size=4))
def test_alto_with_odd_values_is_refused_or_can_be_used(tmp_path_factory, edits):
    pieces = alto_file("a.png", LAYOUT).decode().split('"')
    for where, value in edits:
        pieces[int(where * (len(pieces) // 2)) * 2 + 1] = value
    (path := tmp_path_factory.getbasetemp() / "odd.xml").write_text('"'.join(pieces))
    layout = LAYOUT
    with contextlib.suppress(InputError):
        layout = read_layout(path, size=(50, 100))
    assert overlay.overlay(np.zeros((100, 50), np.uint8), layout).shape == (100, 50, 3)


@pytest.mark.parametrize("name", ["a.xml", "a.alto.xml"])
def test_an_image_in_memory_is_written_beside_its_layout(tmp_path, name):
    pixels = page(0, 320, 450).pixels
    save(tmp_path / "a.png", ~pixels)
    Segmenter(TINY_MODELS["segment"]).segment(Image.fromarray(pixels)).save(tmp_path / name)
    assert image_name(tmp_path / name) == "a.scan.png" and np.array_equal(Image.open(tmp_path / "a.scan.png"), pixels)
