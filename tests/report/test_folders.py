"""The report on the output folders of `binarize` and `segment`, and on folders of PAGE and ALTO files."""

import json

import numpy as np
import pytest
from browsing import open_page, page_file, seen, visit
from pdf_forms import scanned, write_pdf
from PIL import Image
from playwright.sync_api import expect
from shapely import LineString, box
from support import page, saebin, save

from ocrd_saebin.formats import pagewriter
from ocrd_saebin.formats.altowriter import alto_file
from ocrd_saebin.formats.groundtruth import read_ink
from ocrd_saebin.layout import Label, Layout, Line, Region


def report(folder, *results, check=True):
    saebin("report", *results, "-o", "site", cwd=folder, check=check)
    return {row["page_id"]: row for row in json.loads((folder / "site/pages.json").read_text())}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("folders")
    write_pdf(folder / "scans/book.pdf", [scanned(page(seed).pixels) for seed in range(2)])
    (exif := Image.Exif())[274] = 6
    save(folder / "scans/loose/p2.jpg", np.rot90(page().pixels), exif=exif, quality=95)
    save(folder / "scans/loose/p10.png", page().pixels)
    (folder / "scans/torn.tif").touch()
    saebin("binarize", "scans", "-o", "bin", "--format", "tiff", cwd=folder, check=False)
    saebin("segment", "scans", "-o", "seg", "--overlay", cwd=folder, check=False)
    save(corrected := folder / "bin/loose/p10.tif", ~read_ink(corrected))
    return folder


def test_both_steps_of_a_scan_make_one_page(folder, tab):
    rows = report(folder, "seg", "bin")
    assert [(name, row["scan"], row["scan_page"], row["flags"]) for name, row in rows.items()] == [
        ("book_0001", "scans/book.pdf", 1, []),
        ("book_0002", "scans/book.pdf", 2, []),
        ("loose/p2", "scans/loose/p2.jpg", None, []),
        ("loose/p10", "scans/loose/p10.png", None, []),
        ("torn", "scans/torn.tif", None, ["no output"]),
    ]
    assert "empty" in rows.pop("torn")["problem"] and (folder / "site/flagged.txt").read_text() == "torn"
    assert all(row["regions"] and row["segmentation_confidence"] for row in rows.values())
    assert [row["binarization_confidence"] is not None for row in rows.values()] == [True, True, True, False]
    for number, seed in ((2, 1), (3, 0)):
        shown = np.asarray(Image.open(page_file(folder / "site", number, ".jpg")), int)
        assert np.abs(shown - page(seed).pixels).mean() < 4

    visit(tab, folder / "site")
    picture = tab.locator(".card", has_text="book.pdf, page 2").locator("img")

    def thumbnail(kind):
        """The middle of the card's picture."""
        tab.select_option("#thumbnails", label=kind)
        expect(picture).not_to_have_js_property("naturalWidth", 0)
        return seen(picture)[70:160, 50:110]

    red, _, blue = thumbnail("scan").mean(axis=(0, 1))
    assert red > blue + 25 and np.ptp(thumbnail("binarization"), axis=2).max() < 5
    assert thumbnail("layout")[..., 2].mean() > blue + 10
    expect(tab.locator("#thumbnail-legend")).to_contain_text("border")


def test_a_page_that_was_segmented_from_its_binarization_keeps_its_scan(folder):
    saebin("segment", "bin/book_0002.tif", "-o", "after", "--format", "alto", cwd=folder)
    rows = report(folder, "bin", "after")
    assert [name for name, row in rows.items() if row["regions"]] == ["book_0002"] and len(rows) == 5
    assert rows["book_0002"]["scan"] == "scans/book.pdf" and rows["book_0002"]["binarization_confidence"]


def test_lines_types_separators_and_orientation_are_shown(tmp_path, tab):
    lines = tuple(Line(box(90, y, 550, y + 24), LineString([(90, y + 20), (550, y + 20)])) for y in (244, 269))
    regions = [
        Region(Label.TEXT, box(90, 180, 550, 220), type="heading"),
        Region(Label.DECORATION, box(60, 244, 88, 290), type="drop-capital"),
        Region(Label.TEXT, box(90, 244, 550, 760), type="paragraph", lines=lines),
    ]
    layout = Layout(640, 900, None, regions, [box(90, 230, 550, 233)], orientation=-2.5, confidence=0.42)
    save(tmp_path / "export/a.png", page().pixels)
    (tmp_path / "export/alto").mkdir()
    (tmp_path / "export/a.xml").write_bytes(pagewriter.page_file("a.png", layout))
    save(tmp_path / "export/b.png", page().pixels[::2, ::2])
    (tmp_path / "export/alto/b.xml").write_bytes(alto_file("C:\\Scans\\b.png", layout))
    (tmp_path / "export/metadata.xml").write_text("<trpDocMetadata/>")
    (tmp_path / "export/c.xml").write_text("<half")
    rows = report(tmp_path, "export", check=False)
    assert [(row["scan"], row["lines"]) for row in rows.values()] == [("export/a.png", 2), ("export/b.png", 2), ("", 0)]
    assert "The confidence in the segmentation is 42 %." in rows["a"]["seen"] and "c.xml" in rows["c"]["problem"]

    visit(tab, tmp_path / "site")
    open_page(tab, "a.png")
    expect(tab.locator("#page-facts")).to_have_text(
        "segmentation 42 % · 2 lines · upright when rotated 2.5° anticlockwise"
    )
    legend = ["paragraph", "heading", "drop capital", "separator", "text line", "baseline", "reading order"]
    expect(tab.locator("#page-legend li")).to_have_text(legend)
    expect(tab.locator("#order text")).to_have_text(["1", "2", "3"])
    expect(tab.locator("#lines .baseline").first).to_have_attribute("points", "90,264 550,264")
    in_legend = tab.locator("#page-legend li", has_text="heading").locator("i")
    expect(tab.locator("#regions .heading")).to_have_css("stroke", in_legend.evaluate("i => getComputedStyle(i).color"))
    tab.uncheck("#show-lines")
    expect(tab.locator("#lines .line").first).to_be_hidden()
    tab.go_back()
    open_page(tab, "b.png")
    expect(tab.locator("#lines .baseline").first).to_have_attribute("points", "45,132 275,132")


def test_a_folder_without_results_is_refused(folder):
    assert "scans: holds neither" in saebin("report", "scans", "-o", "site", cwd=folder, check=False).stderr
    assert "give either" in saebin("report", "-o", "site", cwd=folder, check=False).stderr


def test_a_page_is_judged_by_the_polarity_that_its_run_was_given(tmp_path):
    negative = np.full((300, 200), 40, np.uint8)
    negative[100:110, 50:150] = 220  # too little for `auto` to go by
    save(tmp_path / "scans/a.png", negative)
    saebin("binarize", "scans", "-o", "out", "--polarity", "light-on-dark", cwd=tmp_path)
    assert report(tmp_path, "out")["a"]["brightness"] == pytest.approx(215 / 255, abs=0.01)
