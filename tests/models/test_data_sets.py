"""The two sets that `make data` converts: painted pages, and reduced pages with a border."""

import csv
import io
from functools import partial

import numpy as np
import pytest
from click.testing import CliRunner
from lxml import etree
from ocrd_validators import XsdPageValidator
from PIL import Image
from support import needs_data, points, run, save

from benchmarks.common import DATA
from models.recipes.data.__main__ import main
from models.recipes.data.sources import SOURCES, read_sources
from ocrd_saebin.formats.groundtruth import find_pages, read_ink, read_layout
from ocrd_saebin.layout import RIGHT_TO_LEFT

INK = np.random.default_rng(0).random((40, 60)) < 0.2
GREY = np.where(INK, 60, 220).astype(np.uint8)
COLOUR = np.dstack([GREY, GREY, GREY // 2])
ALTO = """<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#">
<Tags><OtherTag ID="a" LABEL="MainZone#1"/><OtherTag ID="b" LABEL="StampZone"/></Tags>
<Layout><Page WIDTH="4096" HEIGHT="1024"><PrintSpace>
<TextBlock ID="one" TAGREFS="a"><Shape><Polygon POINTS="400 40 800 40 800 600 400 600"/></Shape></TextBlock>
<TextBlock ID="two" TAGREFS="b"><Shape><Polygon POINTS="-8 0 80 0 80 1100 -8 1100"/></Shape></TextBlock>
</PrintSpace></Page></Layout></alto>"""
PAGE = f"""<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2013-07-15">
<Page imageWidth="2048" imageHeight="512"><Border><Coords points="{points(20, 10, 2000, 500)}"/></Border>
<TableRegion><Coords points="{points(100, 100, 900, 300)}"/>
<TextRegion type="heading"><Coords points="{points(100, 100, 300, 200)}"/></TextRegion></TableRegion>
<TextRegion><Coords points="{points(100, 320, 1900, 480)}"/></TextRegion>
</Page></PcGts>"""


@pytest.fixture(scope="module")
def clones(tmp_path_factory):
    """A folder with the repository `name`, and its commit."""
    folder = tmp_path_factory.mktemp("clones") / "name"
    wide = np.full((512, 2048), 230, np.uint8)
    wide[20:300, 200:400] = 30
    masks = {"black": ~INK, "white": INK, "shaded": np.where(INK, 180, 255).astype(np.uint8), "small": INK[1:]}
    for name, pixels in {"colour": COLOUR, "grey": np.dstack([GREY] * 3), "wide": wide, **masks}.items():
        save(folder / f"{name}.png", pixels)
    for name, text in {"alto": ALTO, "page": PAGE, "odd": ALTO.replace("Stamp", "Odd"), "cut": PAGE[:99]}.items():
        (folder / f"{name}.xml").write_text(text)
    git = partial(run, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", cwd=folder)
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Add pages"]):
        git(*command)
    return folder.parent, git("rev-parse", "HEAD").stdout.strip()


def build(folder, clones, like, *rows):
    """From a list with the columns of the committed one."""
    columns = (SOURCES / f"{like}.tsv").read_text(encoding="utf-8").partition("\n")[0].split("\t")
    usual = {"split": "train", "set": "set", "book": "book", "name": "a", "repo": "owner/name", "commit": clones[1]}
    lines = [columns, *([(usual | row).get(column, "") for column in columns] for row in rows)]
    (folder / "list").write_text("".join("\t".join(line) + "\n" for line in lines))
    return CliRunner().invoke(main, list(map(str, [folder, "--sources", folder / "list", "--clones", clones[0]])))


def shapes(path):
    found = etree.parse(path).iter("{*}Coords")
    return [(etree.QName(c.getparent()).localname, c.getparent().get("type"), c.get("points")) for c in found]


@pytest.mark.parametrize("scan, mask", [("colour", "black"), ("grey", "white"), ("grey", "shaded")])
def test_a_painted_page_gets_a_jpeg_and_black_ink(tmp_path, clones, scan, mask):
    row = {"image": f"{scan}.png", "labels": f"{mask}.png"}
    assert build(tmp_path, clones, "binarization", row, row | {"split": "test"}).exit_code == 0
    Image.fromarray({"colour": COLOUR, "grey": GREY}[scan]).save(expected := io.BytesIO(), "JPEG", quality=90)
    (page,) = find_pages([tmp_path / "train"], "binarize")
    assert page.image == tmp_path / "train/set/images/a.jpg" and not (tmp_path / "test").exists()
    assert np.array_equal(Image.open(page.image), Image.open(expected))
    assert np.array_equal(read_ink(tmp_path / "train/set/gt/a.png"), INK)


ZONES = [("TextRegion", "paragraph", points(100, 10, 200, 150)), ("GraphicRegion", "stamp", points(0, 0, 20, 256))]
TABLE = [("TableRegion", None, points(50, 50, 450, 150)), ("TextRegion", "heading", points(50, 50, 150, 100))]
TABLE += [("TextRegion", None, points(50, 160, 950, 240))]
CORNERS = "3,4 1000,9 990,250 5,240"


@pytest.mark.parametrize(
    "labels, border, corners, expected",
    [
        ("alto.xml", "model-labelled", CORNERS, [("Border", None, CORNERS), *ZONES]),
        ("page.xml", "model-labelled", CORNERS, [("Border", None, CORNERS), *TABLE]),
        ("page.xml", "publisher", "", [("Border", None, points(10, 5, 1000, 250)), *TABLE]),
        ("page.xml", "none", "", TABLE),
    ],
)
def test_a_reduced_page_gets_its_regions_and_the_listed_border(tmp_path, clones, labels, border, corners, expected):
    row = {"image": "wide.png", "labels": labels, "border": border, "corners": corners, "licence": "<CC & BY>"}
    assert build(tmp_path, clones, "segmentation", row).exit_code == 0
    (page,) = find_pages([tmp_path / "train"], "segment")
    dark = Image.open(page.image).convert("L").point(lambda grey: grey < 128)
    assert dark.size == (1024, 256) and dark.getbbox() == (100, 10, 200, 150)
    written = tmp_path / "train/book/a.xml"
    assert shapes(written) == expected and XsdPageValidator.validate(written).is_valid
    assert "<CC & BY>" in etree.parse(written).findtext(".//{*}Comments")


@pytest.mark.parametrize(
    "like, image, labels, cause",
    [
        ("binarization", "alto.xml", "black.png", "alto.xml: cannot read the image"),
        ("binarization", "grey.png", "small.png", "small.png: cannot read the mask: it has 60 × 39 pixels"),
        ("segmentation", "wide.png", "cut.xml", "cut.xml: cannot read the PAGE or ALTO file"),
        ("segmentation", "wide.png", "odd.xml", "unknown zone 'OddZone'"),
        ("segmentation", "wide.png", "alto.xml", "it has no Border"),
    ],
)
def test_a_page_that_cannot_be_converted_is_named_and_left_out(tmp_path, clones, like, image, labels, cause):
    done = build(tmp_path, clones, like, {"image": image, "labels": labels, "border": "publisher"})
    assert done.exit_code == 1 and cause in done.stderr and not (tmp_path / "train").exists()


@pytest.mark.parametrize("labels", ["alto.xml", "page.xml"])
@pytest.mark.parametrize("kind, direction", [("arabic", RIGHT_TO_LEFT), ("slanted", RIGHT_TO_LEFT), ("print", None)])
def test_arabic_labels_are_stated_to_run_from_the_right(tmp_path, clones, labels, kind, direction):
    assert build(tmp_path, clones, "pages", {"kind": kind, "image": "wide.png", "labels": labels}).exit_code == 0
    built, original = tmp_path / kind / "book/wide.xml", clones[0] / "name" / labels
    assert read_layout(built).reading_direction == direction
    assert [each.polygon for each in read_layout(built).regions] == [
        each.polygon for each in read_layout(original).regions
    ]


def test_each_model_labelled_border_has_its_corners():
    pages = read_sources(SOURCES / "segmentation.tsv")
    assert len(pages) == 352
    assert all((len(page.corners.split()) >= 4) == (page.border == "model-labelled") for page in pages)


@needs_data
@pytest.mark.parametrize("name", ["binarization", "segmentation"])
def test_the_lists_name_the_files_of_the_copies(name):
    listed = {DATA / name / file for page in read_sources(SOURCES / f"{name}.tsv") for file in page.files}
    assert listed == {path for path in (DATA / name / "train").rglob("*") if path.is_file()}


@needs_data
def test_the_corners_are_those_of_the_copies():
    with (SOURCES / "segmentation.tsv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["corners"]]
    borders = [shapes(DATA / "segmentation/{split}/{book}/{name}.xml".format(**row))[0] for row in rows]
    assert borders == [("Border", None, row["corners"]) for row in rows] and len(rows) > 300
