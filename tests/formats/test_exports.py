import numpy as np
import pytest
from ocrd_models.ocrd_page import AlternativeImageType
from shapely import box
from support import Shelf, save

from ocrd_saebin import InputError, Label, Layout, Region
from ocrd_saebin.formats.exports import pairs_in_mets
from ocrd_saebin.formats.groundtruth import find_pages, labelled_pages

TASKS = ("binarize", "segment")
PIXELS = np.full((60, 40), 200, np.uint8)
LAYOUT = Layout(40, 60, regions=[Region(Label.TEXT, box(5, 5, 30, 50))])
METS = '<mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink">{}</mets>'
ESCRIPTORIUM = """<fileSec>
<fileGrp USE="image"><file ID="image0"><FLocat xlink:href="{}"/></file></fileGrp>
<fileGrp USE="transcription"><file ID="transcription0"><FLocat xlink:href="{}"/></file></fileGrp></fileSec>
<structMap TYPE="physical"><div TYPE="document"><div TYPE="page">
<fptr FILEID="image0"/><fptr FILEID="transcription0"/></div></div></structMap>"""
TRANSKRIBUS = """<fileSec><fileGrp ID="MASTER">
<fileGrp ID="IMG"><file ID="IMG_1" MIMETYPE="image/jpeg"><FLocat xlink:href="a.jpg"/></file></fileGrp>
<fileGrp ID="ALTO"><file ID="ALTO_1" MIMETYPE="application/xml"><FLocat xlink:href="alto/a.xml"/></file></fileGrp>
<fileGrp ID="PAGEXML"><file ID="XML_1" MIMETYPE="application/xml"><FLocat xlink:href="page/a.xml"/></file></fileGrp>
</fileGrp></fileSec><structMap TYPE="MANUSCRIPT"><div><div ID="PAGE_1">
<fptr><par><area FILEID="IMG_1"/><area FILEID="ALTO_1"/><area FILEID="XML_1"/></par></fptr></div></div></structMap>"""


def found(folder):
    pages = find_pages([folder], "segment")
    return [(page.collection, *(str(file.relative_to(folder)) for file in (page.image, page.truth))) for page in pages]


def test_an_export_of_escriptorium(tmp_path):
    LAYOUT.save(tmp_path / "book/a.xml", image := save(tmp_path / "book/a.jpg", PIXELS), format="alto")
    (mets := tmp_path / "book/METS.xml").write_text(METS.format(ESCRIPTORIUM.format("a.jpg", "a.xml")))
    assert found(tmp_path) == [("book", "book/a.jpg", "book/a.xml")]
    assert pairs_in_mets(mets) == ([(image, image.with_suffix(".xml"))], [])


def test_an_export_of_transkribus(tmp_path):
    image = save(tmp_path / "book/a.jpg", PIXELS)
    (tmp_path / "book/metadata.xml").write_text("<trpDocMetadata/>")
    (mets := tmp_path / "book/mets.xml").write_text(METS.format(TRANSKRIBUS))
    for format in ("alto", "page"):
        LAYOUT.save(truth := tmp_path / f"book/{format}/a.xml", image, format=format)
        assert found(tmp_path) == [("book", "book/a.jpg", f"book/{format}/a.xml")]
        assert pairs_in_mets(mets) == ([(image, truth)], [])
    assert pairs_in_mets(mets, truth_group="ALTO")[0] == [(image, tmp_path / "book/alto/a.xml")]


def test_files_of_other_names_pair_by_the_named_image_or_by_mets(tmp_path):
    LAYOUT.save(tmp_path / "one/alto/0001.xml", save(tmp_path / "one/images/f 1r.png", PIXELS), format="alto")
    save(tmp_path / "two/scans/f 1r.png", PIXELS)
    LAYOUT.save(tmp_path / "two/page/0001.xml", "lost.png")
    (tmp_path / "two/METS.xml").write_text(METS.format(ESCRIPTORIUM.format("scans/f%201r.png", r"C:\b\page\0001.xml")))
    assert found(tmp_path) == [
        ("one", "one/images/f 1r.png", "one/alto/0001.xml"),
        ("two", "two/scans/f 1r.png", "two/page/0001.xml"),
    ]


def test_a_workspace_needs_a_group_only_where_there_is_a_choice(tmp_path):
    shelf = Shelf(tmp_path, {"a": PIXELS, "unlabelled": PIXELS})
    shelf.add_page_file("a", group="GT")
    assert [row[1:] for row in found(tmp_path)] == [("OCR-D-IMG/a.png", "GT/GT_PHYS_0001.xml")]
    shelf.add_page_file("a", group="SEG")
    with pytest.raises(InputError, match="--gt-group one of GT, SEG"):
        found(tmp_path)
    with pytest.raises(InputError, match="has no file group TRUTH; it has OCR-D-IMG, GT, SEG"):
        pairs_in_mets(shelf.mets, truth_group="TRUTH")
    assert pairs_in_mets(shelf.mets, "SEG", "GT")[0] == [(shelf.scans["a"], shelf.files("GT")["a"])]


def test_a_binarizer_takes_the_named_mask_or_else_the_shapes(tmp_path):
    shelf = Shelf(tmp_path, {"a": PIXELS, "b": PIXELS})
    mask = save(tmp_path / "BIN/a.png", PIXELS > 0)
    image = AlternativeImageType(filename="BIN/a.png", comments="binarized")
    shelf.add_page_file("a", lambda page: page.add_AlternativeImage(image))
    shelf.add_page_file("b")
    truths = {task: [page.truth for page in labelled_pages(shelf.mets, None, None, task)] for task in TASKS}
    assert truths == {"binarize": [mask, shelf.files("IN")["b"]], "segment": list(shelf.files("IN").values())}


def test_shapes_of_other_proportions_are_left_out_with_a_warning(tmp_path, caplog):
    for name, size in {"a": (80, 120), "b": (60, 40)}.items():
        LAYOUT.resized(*size).save(save(tmp_path / f"{name}.png", PIXELS).with_suffix(".xml"))
    assert [row[1] for row in found(tmp_path)] == ["a.png"]
    assert "b.xml: is 60×40 pixels, but b.png is 40×60; the page is left out" in caplog.text
    for name in ("a.png", "a.xml"):
        (tmp_path / name).unlink()
    with pytest.raises(InputError, match=r"b.xml: is 60×40"):
        found(tmp_path)
