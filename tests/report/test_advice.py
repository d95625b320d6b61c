"""What the report says to try next, and how it shows pages that are rotated, mixed or failed."""

import io
import json
from pathlib import Path

import cv2
import numpy as np
import pytest
from commands import call, correct, faults, report, tiny_scan
from pdf_forms import scanned, write_pdf
from PIL import Image
from playwright.sync_api import expect
from shapely import box
from support import page, run, save

from ocrd_saebin import Label, Layout, Region
from ocrd_saebin.formats.ledger import Ledger
from ocrd_saebin.formats.mets import Book

ODD = "Mu\u0308ller's $HOME, 1"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def commands(tab):
    """For each flag, with all pages ticked."""
    tab.goto(Path("site/index.html").resolve().as_uri())
    tab.click("#tick-listed")
    items = tab.locator("#advice-list li:has(textarea)").all()
    return {item.get_attribute("data-flag"): item.locator("textarea").input_value() for item in items}


def test_its_commands_mend_what_is_missing_or_outdated_with_the_earlier_options(tab):
    for number, name in enumerate(["a", f"sub/{ODD}", "sub/new"]):
        save(Path(f"my scans/{name}.png"), tiny_scan(number))
    write_pdf(Path("my scans/book.pdf"), [scanned(tiny_scan(number)) for number in (3, 4)])
    Path("my scans/torn.png").touch()
    call("binarize 'my scans' -o bin --format tiff")
    call("segment 'my scans' -o seg --padding 9 --pages a,book_0001")
    corrected = correct("bin/a.tif")
    save(Path("my scans/a.png"), tiny_scan(5))
    assert len(faults("bin seg")) == 5

    found = commands(tab)
    expect(tab.locator("#plot .failed")).to_have_count(5)
    tab.locator("[data-flag='no output'] button").click()
    expect(tab.locator("[data-flag='no output'] button")).to_have_text("Copied")
    tab.locator("#search").press("ControlOrMeta+v")
    assert tab.locator("#search").input_value().split() == found["no output"].split()
    tab.fill("#search", "müller")
    expect(tab.locator(".card strong")).to_have_text([f"sub/{ODD}"])

    # A shell parts the lines into words, and the quick entry point takes them.
    script = (
        'function ocrd-saebin { printf "%q " "$@"; echo; }\n' + found["no output"] + "\n" + found["scan has changed"]
    )
    for line in run("bash", "-c", script, env={"LC_ALL": "C.UTF-8"}).stdout.splitlines():
        call(line)
    assert faults("bin seg") == {"torn": "no output"} and Path("bin/a.tif.1.bak").read_bytes() == corrected
    assert Ledger(Path("seg/sub")).records[f"{ODD}.xml"].options["--padding"] == "9" and Path("bin/a.tif").exists()


def test_its_command_for_a_workspace_goes_on_after_an_unreadable_page(tab):
    for number in range(3):
        save(Path(f"scans/Übung/{number}.png"), tiny_scan(number))
    call("workspace scans -o book")
    run("ocrd-saebin-binarize", "-I", "OCR-D-IMG", "-O", "BIN", "-P", "dpi", "400", "-g", "PHYS_0001", cwd="book")
    Path("book/OCR-D-IMG/0002_1.png").write_bytes(b"")
    call("report -m book/mets.xml -I BIN -o site")
    command = commands(tab)["no output"]
    expect(tab.locator(".card").first).to_contain_text("Übung/1.png")
    run("sh", "-c", command)
    assert "-P dpi 400" in command and list(Book(Path("book/mets.xml")).files("BIN")) == ["PHYS_0001", "PHYS_0003"]


@pytest.mark.parametrize("quarters", [1, 2])
def test_a_page_is_shown_upright_with_its_shapes(tab, quarters):
    upright = page().pixels.copy()
    upright[50:150, 50:250] = 200, 0, 0
    lying = np.rot90(upright, quarters)
    rows, columns = np.nonzero((lying == (200, 0, 0)).all(axis=2))
    region = Region(Label.TEXT, box(columns.min(), rows.min(), columns.max() + 1, rows.max() + 1))
    Layout(*lying.shape[1::-1], regions=[region], orientation=90 * quarters + 1).save(
        "a/a.xml", save(Path("a/a.png"), lying)
    )
    report("a")
    thumbnail = np.asarray(Image.open("site/pages/1.thumb.jpg"), int)
    assert np.abs(thumbnail - cv2.resize(upright, (171, 240), interpolation=cv2.INTER_AREA)).mean() < 6
    tab.set_viewport_size({"width": 900, "height": 1200})
    tab.goto(Path("site/index.html").resolve().as_uri() + "#1", wait_until="networkidle")
    corners = tab.locator("#regions polygon").get_attribute("points").split()
    assert set(corners) == {"50,50", "250,50", "250,150", "50,150"}
    tab.uncheck("#show-regions")
    tab.click("#zoom")
    shown = np.asarray(Image.open(io.BytesIO(tab.locator("#canvas").screenshot())).convert("RGB"), int)
    assert np.abs(shown[60:140, 60:240] - (200, 0, 0)).mean() < 6


def test_neighbours_are_those_of_the_same_folder_and_to_be_sharper_is_no_fault():
    sharp = page(0, 320, 450).pixels
    soft = cv2.GaussianBlur(sharp, (0, 0), 1.5)
    scans = {f"sharp/{n}": sharp for n in range(3)} | {"sharp/3": soft, "single/0": soft, "soft/0": sharp}
    scans |= {f"soft/{n}": soft for n in range(1, 4)}
    for name, pixels in scans.items():
        Layout(320, 450).save(f"mixed/{name}.xml", save(Path(f"mixed/{name}.png"), pixels))
    rows = report("mixed")
    assert [name for name, row in rows.items() if "blurred" in json.dumps(row["flags"])] == ["sharp/3"]
    assert "sharper" not in json.dumps(rows["soft/0"]["flags"])
