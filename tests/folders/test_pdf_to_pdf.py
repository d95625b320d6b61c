"""From PDF to PDF, a page looks as it did in a viewer, and all that goes with it stays. The geometry is given."""

import math
import shutil
from pathlib import Path

import cv2
import numpy as np
import pikepdf
import pypdfium2 as pdfium
import pytest
from commands import call, names
from pdf_forms import FILL, FOOTER, form, image, read, scanned, sheet, write_pdf
from pikepdf import Array, Dictionary, Name, OutlineItem
from pypdfium2 import raw
from shapely import box

from ocrd_saebin import Layout
from ocrd_saebin.straightening.crops import Crop

COMMAND = "straighten book.pdf -o out --format pdf"
WORDS = {"left": (40, 100, 14), "right": (150, 60, 20)}  # where a black square on the scan starts, and its side
SCAN = np.full((320, 480), 230, np.uint8)  # 240 × 160 points
for left, bottom, side in WORDS.values():
    SCAN[320 - 2 * (bottom + side) : 320 - 2 * bottom, 2 * left : 2 * (left + side)] = 20
PICTURE = "q 240 0 0 160 0 0 cm /I0 Do Q"
TEXT = " ".join(
    f"BT /F 5 Tf {x + side / 2 - 4} {y + side / 2 - 2} Td ({word}) Tj ET" for word, (x, y, side) in WORDS.items()
)
TEXT_FORM = form(f"3 Tr .5 0 0 .5 0 0 cm {TEXT}", matrix="2 0 0 2 0 0")
LAYERS = {
    "hidden": sheet(240, 160, image(SCAN), content=f"{PICTURE} 3 Tr {TEXT}"),
    "beneath": sheet(240, 160, image(SCAN), content=f"Q {TEXT} {PICTURE} q"),
    "in a form": sheet(240, 160, image(SCAN), TEXT_FORM, content=f"{PICTURE} /I1 Do"),
    "rotated": sheet(
        240, 160, image(SCAN), content=f"{PICTURE} 3 Tr {TEXT}", entries="/Rotate 180 /CropBox [9 9 231 150]"
    ),
}


@pytest.fixture(autouse=True)
def angle(tmp_path, monkeypatch):
    """Each scan loses a margin and is rotated by `angle[0]`, whole or in halves."""
    angle = [3]

    def find_crops(grey, layout, split):
        width, height = layout.width, layout.height
        sides = (
            [box(0, 0, width / 2, height), box(width / 2, 0, width, height)] if split else [box(0, 0, width, height)]
        )
        return [Crop(side & box(20, 20, width - 20, height - 20), angle[0], side) for side in sides]

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("ocrd_saebin.straightening.straightener.find_crops", find_crops)
    monkeypatch.setattr("ocrd_saebin.Segmenter.segment", lambda self, scan, dpi: Layout(*scan.shape[1::-1]))
    monkeypatch.setattr("ocrd_saebin.Binarizer.binarize", lambda self, scan, dpi: scan < 128)
    return angle


def straightened(options=""):
    done = call(f"{COMMAND} {options}")
    assert done.exit_code == 0, done.stderr
    return Path("out/book.pdf")


def shown(path):
    """Each page as grey pixels, two to a point."""
    with pdfium.PdfDocument(path) as pdf:
        pdf.init_forms()
        raw.FPDF_SetFormFieldHighlightAlpha(pdf.formenv and pdf.formenv.raw, 0)
        return [page.render(2, grayscale=True).to_numpy().copy().squeeze() for page in pdf]


def words_on_squares(path):
    """For each page its words, each with the side of the black square that it lies on."""
    with pdfium.PdfDocument(path) as pdf:
        for page, pixels in zip(pdf, shown(path), strict=True):
            text, areas = page.get_textpage(), {}
            labels = cv2.connectedComponents((pixels < 128).astype(np.uint8))[1]
            for word in text.get_text_range().split():
                left, bottom, right, top = text.get_charbox(text.get_text_range().index(word) + 2)
                label = labels[round(len(pixels) - bottom - top), round(left + right)]
                areas[word] = round(math.sqrt(np.sum(labels == label)) / 4) * 2
            yield areas


def edited(change, *sheets):
    with pikepdf.open(write_pdf(Path("plain.pdf"), sheets)) as pdf:
        change(pdf)
        pdf.save("book.pdf")


@pytest.mark.parametrize("options", ["", "--binarize", "--split", "--split --binarize"])
@pytest.mark.parametrize("degrees", [0, 3, 90, -172])
def test_hidden_text_stays_on_its_words_and_on_no_other_page(angle, degrees, options):
    angle[0] = degrees
    write_pdf(Path("book.pdf"), LAYERS.values())
    found = list(words_on_squares(straightened(options)))
    halves = [{"left": 14}, {"right": 20}]
    assert found == (3 * halves + halves[::-1] if "--split" in options else 4 * [{"left": 14, "right": 20}])


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_a_page_looks_as_its_image_does_and_keeps_its_data(angle, rotation):
    angle[0], jpeg = 90, image(SCAN, "DCT")
    write_pdf(Path("book.pdf"), [sheet(120, 80, jpeg, entries=f"/Rotate {rotation} /UserUnit 2")])
    call(COMMAND.replace("-o out --format pdf", "-o images"))
    (scan,), expected = read(straightened()), cv2.imread("images/book.png", cv2.IMREAD_GRAYSCALE)
    assert scan.dpi == 144 and np.array_equal(scan.pixels, expected)
    assert jpeg[1] in Path("out/book.pdf").read_bytes()
    assert jpeg[1] not in straightened("--binarize").read_bytes()


def test_each_page_keeps_its_size_unless_a_resolution_is_given(angle):
    angle[0] = 0
    write_pdf(Path("book.pdf"), [scanned(SCAN, 72), scanned(SCAN, 130)])
    for options, dpis in (("", (72, 130)), ("--binarize", (72, 130)), ("--dpi 300", (300, 300))):
        with pikepdf.open(straightened(options)) as pdf:
            widths = [float(page.MediaBox[2]) for page in pdf.pages]
        assert widths == pytest.approx([440 * 72 / dpi for dpi in dpis], rel=0.001)


COVER = [140, 50, 180, 90]  # over the right square


def cover(pdf, kind):
    """An annotation that paints that box white."""
    drawing = pdf.make_stream(b"1 g 0 0 2 1 re f", Subtype=Name.Form, BBox=[0, 0, 2, 1], Matrix=[0, 1, -1, 0, 7, 7])
    entries = {
        "stamp": {"/Subtype": Name.Stamp, "/AP": {"/N": drawing}},
        "field": {"/Subtype": Name.Widget, "/FT": Name.Btn, "/AS": Name.On, "/AP": {"/N": {"/On": drawing}}},
        "filled in": {"/Subtype": Name.Widget, "/FT": Name.Tx, "/MK": {"/BG": [1]}, "/DA": "0.6 g", "/V": "Name"},
        "square": {"/Subtype": Name.Square, "/IC": [1], "/C": [1]},
        "circle": {"/Subtype": Name.Circle, "/IC": [1, 1, 1], "/C": []},
        "polygon": {"/Subtype": Name.Polygon, "/IC": [1], "/C": [1], "/Vertices": [141, 51, 179, 51, 179, 89, 141, 89]},
        "line": {"/Subtype": Name.Line, "/C": [1], "/L": [141, 70, 179, 70], "/BS": {"/W": 36}},
        "ink": {"/Subtype": Name.Ink, "/C": [1], "/InkList": [[141, 70, 179, 70]], "/BS": {"/W": 36}},
        "free text": {"/Subtype": Name.FreeText, "/C": [1], "/DA": "/Helv 6 Tf 0.6 g", "/Contents": "Corrigé"},
    }
    return pdf.make_indirect(Dictionary({"/Rect": COVER, "/F": 4, "/T": kind, **entries[kind]}))


def ink(pixels):
    """In square points."""
    return np.sum(pixels < 128) / 4


@pytest.mark.parametrize("options", ["", "--binarize", "--split"])
def test_what_an_annotation_covers_stays_covered_in_every_result(options):
    kinds = ["stamp", "field", "filled in", "square", "circle", "polygon", "line", "ink", "free text"]

    def annotate(pdf):
        for page, kind in zip(pdf.pages, kinds, strict=True):
            page.Annots = [cover(pdf, kind)]
        pdf.Root.AcroForm = {"/Fields": [page.Annots[0] for page in pdf.pages[1:3]]}

    edited(annotate, *len(kinds) * [scanned(SCAN, 144)])
    pages = shown(straightened(options))
    pages = [*map(np.hstack, zip(pages[::2], pages[1::2], strict=True))] if options == "--split" else pages
    for results in (pages, [scan.pixels for scan in read(Path("book.pdf"))]):
        assert dict(zip(kinds, map(ink, results), strict=True)) == pytest.approx(dict.fromkeys(kinds, 14**2), abs=20)
    with pikepdf.open("out/book.pdf") as pdf:
        assert sum(len(page.get("/Annots", [])) for page in pdf.pages) == len(kinds)


def test_pages_may_share_their_annotations_and_inherit_their_boxes(angle):
    def share(pdf):
        annotations = pdf.make_indirect(Array([cover(pdf, "stamp")]))
        pdf.Root.Pages.Rotate, pdf.Root.Pages.MediaBox = 90, pdf.pages[0].MediaBox
        for page in pdf.pages:
            page.Annots = annotations
            del page.obj["/MediaBox"]

    angle[0] = -87
    edited(share, *3 * [scanned(SCAN, 144)])
    assert list(map(ink, shown(straightened()))) == pytest.approx(3 * [14**2], abs=20)


def test_a_pattern_and_a_stamp_that_does_not_rotate_stay_in_their_places(angle):
    def decorate(pdf):
        (page,), stamp = pdf.pages, cover(pdf, "stamp")
        stamp.F, stamp.Rect = 16, [120, 60, 160, 70]
        tiles = {"PatternType": 1, "PaintType": 1, "TilingType": 1, "BBox": [0, 0, 9, 9], "XStep": 25, "YStep": 25}
        page.Annots, page.Resources.Pattern = [stamp], {"/P": pdf.make_stream(b"0 g 0 0 9 9 re f", **tiles)}

    angle[0], content = 90, f"{PICTURE} /Pattern cs /P scn 60 20 50 80 re f"
    edited(decorate, sheet(240, 160, image(SCAN), content=content, entries="/Rotate 270"))
    (before,), (after,) = shown("book.pdf"), shown(straightened())
    assert np.mean(np.abs(np.rot90(before, -1)[20:-20, 20:-20].astype(int) - after) > 9) < 0.003


def test_a_hidden_annotation_is_not_drawn_and_one_in_the_margin_is():
    def annotate(pdf):
        pdf.pages[0].Annots = [hidden := cover(pdf, "square"), beside := cover(pdf, "square")]
        hidden.F, beside.Rect, beside.IC = 2, [250, 0, 260, 10], [0]

    edited(annotate, sheet(400, 400, image(SCAN), content=PICTURE))
    (scan,) = read(Path("book.pdf"))
    assert scan.pixels.shape == (320, 520) and ink(scan.pixels) == pytest.approx(14**2 + 20**2 + 8**2, abs=10)


@pytest.mark.parametrize("options", ["", "--binarize"])
def test_what_the_crop_box_hid_does_not_show_in_the_corners(angle, options):
    angle[0] = 40
    write_pdf(
        Path("book.pdf"),
        [sheet(240, 160, image(SCAN), content=f"{PICTURE} 3 Tr {TEXT}", entries="/CropBox [0 0 148 160]")],
    )
    assert list(words_on_squares(straightened(options))) == [{"left": 14}]
    assert ink(shown("out/book.pdf")[0]) == pytest.approx(14**2, abs=25)


def test_bookmarks_links_labels_notes_and_metadata_stay():
    def furnish(pdf):
        first, second, third = pdf.pages
        pdf.docinfo.Title, pdf.attachments["notes.txt"] = "Bücher", b"attached"
        with pdf.open_metadata() as metadata:
            metadata["dc:title"] = "Bücher"
        with pdf.open_outline() as outline:
            outline.root.extend(
                [OutlineItem("Right", Array([second.obj, Name.XYZ, 150, 80, None])), OutlineItem("Last", 2)]
            )
        pdf.Root.PageLabels = {"/Nums": [0, {"/S": Name.r}, 2, {"/S": Name.D, "/St": 7, "/P": "A-"}]}
        link = {"/Subtype": Name.Link, "/Rect": [40, 100, 54, 114], "/Dest": [third.obj, Name.FitH, 114]}
        first.Annots = [
            None,
            {"/Rect": [1]},
            link,
            {"/Subtype": Name.Text, "/Rect": [234, 154, 240, 160], "/Contents": "in the margin"},
        ]

    edited(furnish, *3 * [scanned(SCAN, 144)])
    pixels = shown(straightened("--split"))
    with pikepdf.open("out/book.pdf") as pdf:
        assert pdf.docinfo.Title == pdf.open_metadata()["dc:title"] == "Bücher" and "notes.txt" in pdf.attachments
        assert [page.label for page in pdf.pages] == ["i", "i", "ii", "ii", "A-7", "A-7"]
        (link,), (note,) = pdf.pages[0].Annots, pdf.pages[1].Annots
        right, last = (item.destination for item in pdf.open_outline().root)
        assert [pikepdf.Page(place[0]).index for place in (right, last, link.Dest)] == [3, 4, 4]
        assert pixels[3][round(len(pixels[3]) - 2 * right[3]) + 4, round(2 * right[2]) + 4] < 128
        assert pixels[0][round(len(pixels[0]) - link.Rect[1] - link.Rect[3]), round(link.Rect[0] + link.Rect[2])] < 128
        assert note.Contents == "in the margin" and pikepdf.Rectangle(note.Rect) <= pikepdf.Rectangle(
            pdf.pages[1].MediaBox
        )


@pytest.mark.parametrize("direction", ["left-to-right", "right-to-left"])
def test_a_bookmark_that_names_no_side_of_a_spread_leads_to_its_first_page(direction):
    def furnish(pdf):
        places = [Name.Fit], [Name.XYZ, None, None, None], [Name.FitH, 160], [Name.XYZ, 200, 80, None]
        with pdf.open_outline() as outline:
            outline.root.extend(OutlineItem("", Array([pdf.pages[0].obj, *place])) for place in places)

    edited(furnish, scanned(SCAN, 144))
    with pikepdf.open(straightened(f"--split --reading-direction {direction}")) as pdf:
        pages = [pikepdf.Page(item.destination[0]).index for item in pdf.open_outline().root]
    assert pages == [0, 0, 0, 1 if direction == "left-to-right" else 0]


def test_a_page_that_is_no_scan_or_is_damaged_is_copied_but_a_scan_with_a_footer_is_not():
    typed, ground = "BT /F 20 Tf 20 80 Td (Born digital) Tj ET", image(np.full((16, 24), 240, np.uint8))
    written = np.where(np.random.default_rng(0).random(SCAN.shape) < 0.1, 20, SCAN)
    sheets = [sheet(240, 160, content=typed), sheet(240, 160, ground, content=f"{PICTURE} {typed}")]
    sheets += [sheet(240, 160, image(SCAN), content=f"{FILL} {typed}"), scanned(SCAN, edit=lambda data: data[:99])]
    write_pdf(Path("book.pdf"), [*sheets, sheet(240, 160, image(written), content=f"{PICTURE} {FOOTER}")])
    done = call(f"{COMMAND} --binarize")
    assert done.exit_code == 1 and done.stderr.count("no scan") == 3 and "5 pages, with 1 left unchanged" in done.stderr
    with pikepdf.open("book.pdf") as old, pikepdf.open("out/book.pdf") as new:
        pairs = zip(old.pages, new.pages, strict=True)
        assert [a.Contents.read_bytes() == b.Contents.read_bytes() for a, b in pairs] == 4 * [True] + [False]


def test_one_page_is_redone_after_the_loose_ones_were_deleted():
    write_pdf(Path("book.pdf"), 3 * [LAYERS["hidden"]])
    before = shown(straightened("--split --binarize"))
    shutil.rmtree("out/.pages")
    after = shown(straightened("--pages book_0002"))
    assert len(after) == 5 and all(map(np.array_equal, after[:2] + after[3:], before[:2] + before[4:]))
    assert [len(words) for words in words_on_squares("out/book.pdf")] == [1, 1, 2, 1, 1]


def test_a_shorter_pdf_under_the_same_name_replaces_no_longer_one():
    write_pdf(Path("book.pdf"), 2 * [scanned(SCAN)])
    longer = straightened().read_bytes()
    write_pdf(Path("book.pdf"), [scanned(SCAN)])
    for _ in range(2):
        assert straightened().read_bytes() == longer and len(shown("out/book_2.pdf")) == 1
    assert [name for name in names("out") if name[0] != "."] == ["book.pdf", "book_2.pdf"]


def test_however_the_file_is_saved_it_keeps_its_text_and_its_restrictions():
    whole = write_pdf(Path("plain.pdf"), [LAYERS["hidden"]]).read_bytes()
    Path("book.pdf").write_bytes(whole.replace(b"1 0 obj", b"      1 0 obj", 1))
    assert list(words_on_squares(straightened())) == [{"left": 14, "right": 20}]
    with pikepdf.open("plain.pdf") as pdf:
        encryption = pikepdf.Encryption(owner="library", allow=pikepdf.Permissions(print_highres=False))
        pdf.save("book.pdf", encryption=encryption, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    assert list(words_on_squares(straightened())) == [{"left": 14, "right": 20}]
    with pikepdf.open("out/book.pdf") as pdf:
        assert not pdf.allow.print_highres
