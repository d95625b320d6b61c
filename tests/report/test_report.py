import csv
import io
import json
import re
import shutil

import cv2
import numpy as np
import pytest
from browsing import open_page, view_of, visit
from ocrd_models.ocrd_page import AlternativeImageType, BorderType, CoordsType, TextRegionType
from playwright.sync_api import expect
from support import BINARIZE, GO_ON, SEGMENT, Shelf, needs_data, page, points, saebin, save

from benchmarks.common import DATA, ROOT
from ocrd_saebin.imaging.decoding import read_image

HOSTILE = '=1+1<img src=x onerror="document.title=1">'
SPOILERS = {
    "blurred": lambda pixels: cv2.GaussianBlur(pixels, (0, 0), len(pixels) / 400),
    "dark": lambda pixels: pixels // 10,
    "washed-out": lambda pixels: 225 + pixels // 9,
    "blank": lambda pixels: cv2.medianBlur(cv2.dilate(pixels, np.ones((61, 61))), 21),
}


def spoiled_book(folder, sound):
    """Every fourth page is spoiled, and the last one is broken."""
    scans = {}
    for number, pixels in enumerate(sound):
        name = list(SPOILERS)[number // 4] if number % 4 == 2 and number < 16 else "sound"
        scans[f"{number}-{name}"] = SPOILERS[name](pixels) if name in SPOILERS else pixels
    shelf = Shelf(folder, scans | {"99-broken": sound[0]})
    shelf.scans["99-broken"].write_bytes(b"")
    shelf.run(*BINARIZE, env=GO_ON)
    shelf.run(*SEGMENT)
    return shelf


def report(shelf, group):
    saebin("report", "-m", shelf.mets, "-I", group, "-o", shelf.folder / "site")
    return dict(zip(shelf.scans, json.loads((shelf.folder / "site/pages.json").read_text()), strict=True))


def assert_only_spoiled_pages_are_flagged(rows):
    flags = {name.split("-", 1)[1]: row["flags"] for name, row in rows.items()}
    assert all(flags[name] for name in SPOILERS) and "blank page" in flags["blank"] and flags["broken"] == ["no output"]
    sound = {name: row["flags"] for name, row in rows.items() if "sound" in name}
    assert sum(map(bool, sound.values())) <= len(sound) / 10, sound


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    shelf = spoiled_book(tmp_path_factory.mktemp("book"), [page(seed).pixels for seed in range(16)])
    shelf.mets.write_text(
        shelf.mets.read_text().replace("PHYS_0001", HOSTILE.replace("<", "&lt;").replace('"', "&quot;"))
    )
    return shelf, report(shelf, "SEG")


def test_spoiled_pages_are_flagged(book):
    assert_only_spoiled_pages_are_flagged(rows := book[1])
    for name, seen in {"2-blurred": "more blurred", "6-dark": "darker", "10-washed-out": "paler"}.items():
        assert f"much {seen} than its neighbours" in rows[name]["flags"]
    assert "Its brightness is 10 % of theirs." in rows["6-dark"]["seen"]


@needs_data
def test_spoiled_pages_of_real_books_are_flagged(tmp_path):
    """Two books bound in one, each page twice."""
    files = [
        sorted((DATA / "segmentation/test" / name).glob("*.jpg"))
        for name in ("bpt6k8710026t", "bnf_fr_24428-bestiaire")
    ]
    sound = [read_image(file, colour=True) for file in files[0] * 2 + files[1] * 2]
    assert_only_spoiled_pages_are_flagged(report(spoiled_book(tmp_path, sound), "SEG"))


def test_the_exports_hold_the_same_rows_as_text(book):
    shelf, rows = book
    table = list(csv.DictReader(io.StringIO((shelf.folder / "site/pages.csv").read_text("utf-8-sig"))))
    assert [line["flags"] for line in table] == ["; ".join(row["flags"]) for row in rows.values()]
    assert table[0]["page_id"] == "'" + HOSTILE and rows["0-sound"]["page_id"] == HOSTILE
    assert [line["scan"] for line in table] == [f"OCR-D-IMG/{name}.png" for name in rows]


def test_the_guides_command_takes_the_flagged_pages_and_none_if_there_are_none(book):
    shelf, rows = book
    (advice,) = re.findall(r"^test -s report/flagged.txt.*?```", (ROOT / "docs/review.md").read_text(), re.M | re.S)
    command = advice.strip("`")
    (flagged := shelf.folder / "report/flagged.txt").parent.mkdir()
    flagged.touch()
    shelf.run("sh", "-c", command, check=False)
    assert "OCR-D-BIN2" not in shelf.workspace().mets.file_groups
    shutil.copyfile(shelf.folder / "site/flagged.txt", flagged)
    shelf.run("sh", "-c", command)
    readable = [name for name, row in rows.items() if row["flags"] and row["file"] and row["page_id"] != HOSTILE]
    assert list(shelf.files("OCR-D-BIN2")) == readable


def test_the_site_works_from_disk(book, tab):
    shelf, rows = book
    flagged = [row["page_id"] for name, row in rows.items() if row["flags"] and "blank" not in name]
    visit(tab, shelf.folder / "site")
    names = tab.locator(".card strong")
    assert set(names.all_inner_texts()[: len(flagged)]) == set(flagged)
    expect(tab.locator(".card").last).to_contain_text("14-blank.png")
    expect(tab.locator("#plot circle")).to_have_count(16)
    tab.select_option("#filter", "no output")
    expect(names).to_have_text(["PHYS_0017"])
    tab.select_option("#filter", "all")
    tab.select_option("#sort", "number")
    expect(names.first).to_have_text(HOSTILE)
    names.first.click()
    tab.keyboard.press("ArrowRight")
    expect(tab.locator("#page-id")).to_have_text("PHYS_0002")
    expect(tab.locator("#page-scan")).to_have_text("OCR-D-IMG/1-sound.png")
    expect(tab.locator("#regions polygon:not(.separator)")).to_have_count(rows["1-sound"]["regions"] + 1)
    tab.click("#canvas")
    assert tab.locator("#canvas > image").bounding_box()["width"] == pytest.approx(640)
    tab.keyboard.press("Escape")
    expect(tab.locator("#overview")).to_be_visible()
    assert tab.title().endswith("SEG")


def test_ticked_pages_are_remembered_and_copied(book, tab):
    visit(tab, book[0].folder / "site")
    tab.get_by_label("Tick PHYS_0004").check()
    tab.select_option("#filter", "no output")
    tab.click("#tick-listed")
    tab.select_option("#filter", "all")
    open_page(tab, HOSTILE)
    tab.keyboard.press("t")
    expect(tab.locator("#tick")).to_be_checked()
    tab.keyboard.press("Escape")
    tab.reload()
    tab.click("#copy")
    expect(tab.locator("#tick-count")).to_have_text("Copied")
    tab.locator("#search").press("ControlOrMeta+v")
    expect(tab.locator("#search")).to_have_value(f"{HOSTILE},PHYS_0004,PHYS_0017")
    tab.click("#untick")
    expect(tab.locator("#ticked-ids")).to_be_empty()


def test_keys_in_quick_succession_act_on_the_page_that_they_reached(book, tab):
    visit(tab, book[0].folder / "site")
    tab.select_option("#sort", "number")
    tab.evaluate("""() => {
        document.querySelector(".card a").click();
        for (const key of ["ArrowRight", "ArrowRight", "t"])
            document.dispatchEvent(new KeyboardEvent("keydown", {key}));
    }""")
    expect(tab.locator("#page-id")).to_have_text("PHYS_0003")
    expect(tab.locator("#ticked-ids")).to_have_value("PHYS_0003")


def test_other_tools_output_is_checked_without_confidence(tmp_path):
    borders = {"cut": (30, 30, 400, 870), "good": (30, 30, 610, 870), "missed": (30, 30, 610, 870)}
    shelf = Shelf(tmp_path, dict.fromkeys(borders, page().pixels))
    for name, (left, top, right, bottom) in borders.items():
        save(tmp_path / f"IN/{name}.tif", ~page().ink[top:bottom, left:right])

        def other_tool(element, name=name):
            element.set_Border(BorderType(CoordsType(points(*borders[name]))))
            element.add_AlternativeImage(AlternativeImageType(filename=f"IN/{name}.tif", comments="cropped,binarized"))
            corners = 70, 60, borders[name][2], 400 if name == "missed" else 850
            element.add_TextRegion(TextRegionType(id="r", Coords=CoordsType(points(*corners))))

        shelf.add_page_file(name, other_tool)
    rows = report(shelf, "IN")
    assert [row["flags"] for row in rows.values()] == [["text cut by the border"], [], ["ink outside every region"]]
    assert {row["confidence"] for row in rows.values()} == {None}
    assert rows["missed"]["seen"][0].endswith("% of the writing is in no region.")
    assert view_of(tmp_path / "site", 2)["binarized"]["matrix"] == [1, 0, 0, 1, 30, 30]
