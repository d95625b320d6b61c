"""The commands that the report offers do what it says."""

import json
import shutil
from pathlib import Path

import cv2
import pytest
from browsing import offered, open_page, paste, visit
from commands import RELEASED, TINY_MODELS, call, correct, faults, names, report, tiny_scan
from pdf_forms import scanned, write_pdf
from playwright.sync_api import expect
from support import page, run, save

from ocrd_saebin import Layout
from ocrd_saebin.formats.ledger import Ledger
from ocrd_saebin.formats.mets import Book
from ocrd_saebin.training.synthetic import synthesize

pytestmark = pytest.mark.usefixtures("in_new_folder")

ODD = "Mu\u0308ller's $HOME, 1"


def tick_all(tab):
    visit(tab)
    tab.click("#tick-listed")


def cut_short(file):
    """Damage the file, and return what is left of it."""
    Path(file).write_bytes(rest := Path(file).read_bytes()[:60])
    return rest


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

    tick_all(tab)
    found = {flag: offered(tab, flag, "again")[1] for flag in ("no output", "scan has changed")}
    expect(tab.locator("#plot .failed")).to_have_count(5)
    tab.locator("[data-flag='no output'] button").click()
    expect(tab.locator("[data-flag='no output'] button")).to_have_text("Copied")
    tab.locator("#search").press("ControlOrMeta+v")
    assert tab.locator("#search").input_value().split() == found["no output"].split()
    tab.fill("#search", "müller")
    expect(tab.locator(".card strong")).to_have_text([f"sub/{ODD}"])

    paste("\n".join(found.values()))
    assert faults("bin seg") == {"torn": "no output"} and Path("bin/a.tif.1.bak").read_bytes() == corrected
    assert Ledger(Path("seg/sub")).records[f"{ODD}.xml"].options["--padding"] == "9" and Path("bin/a.tif").exists()


def test_its_command_for_a_workspace_goes_on_after_an_unreadable_page(tab):
    for number in range(3):
        save(Path(f"scans/Übung/{number}.png"), tiny_scan(number))
    call("workspace scans -o book")
    run("ocrd-saebin-binarize", "-I", "OCR-D-IMG", "-O", "BIN", "-P", "dpi", "400", "-g", "PHYS_0001", cwd="book")
    Path("book/OCR-D-IMG/0002_1.png").write_bytes(b"")
    call("report -m book/mets.xml -I BIN -o site")
    tick_all(tab)
    _, command = offered(tab, "no output", "again")
    expect(tab.locator(".card").first).to_contain_text("Übung/1.png")
    run("sh", "-c", command)
    assert "-P dpi 400" in command and list(Book(Path("book/mets.xml")).files("BIN")) == ["PHYS_0001", "PHYS_0003"]


@pytest.mark.parametrize("segmented", ["scans", "out/bin"])
def test_damaged_results_are_repaired_with_backups_and_a_correction_beside_them_stays(tab, segmented):
    for number, name in enumerate(["a", "sub/b", "c"]):
        save(Path(f"scans/{name}.png"), tiny_scan(number))
    call("binarize scans -o out/bin")
    call(f"segment {segmented} -o out/seg")
    damaged = {file: cut_short(f"out/{file}") for file in ("bin/a.png", "seg/sub/b.xml", "bin/c.png", "seg/c.xml")}
    corrected = correct("out/seg/a.xml")
    assert call("report out -o site").exit_code == 1
    tick_all(tab)
    said, commands = offered(tab, "no output", "again")
    paste(commands)
    assert "backup" in said and {file: Path(f"out/{file}.1.bak").read_bytes() for file in damaged} == damaged
    assert not faults("out") and Path("out/seg/a.xml").read_bytes() == corrected


def test_damaged_results_in_a_workspace_of_the_last_release_are_repaired_and_a_second_try_is_shown(tab):
    shutil.copytree(RELEASED / "dfeceb2", ".", dirs_exist_ok=True)
    cut_short("workspace/BIN/BIN_0001.IMG-BIN.png")
    damaged = cut_short("workspace/SEG/SEG_0002.xml")
    assert call("report -m workspace/mets.xml -I SEG -o site --min-confidence 0").exit_code == 1
    tick_all(tab)
    run("sh", "-ec", offered(tab, "no output", "again")[1])
    (done,) = paste(tab.input_value("#again textarea"))
    assert done.exit_code == 0 and Path("workspace/SEG/SEG_0002.xml.1.bak").read_bytes() == damaged

    tab.reload()
    tab.locator(".card", has_text="PHYS_0001").locator("input").uncheck()
    command, next_report = tab.locator("[data-remedy='more ink'] textarea").all()[:2]
    run("sh", "-ec", command.input_value())
    paste(next_report.input_value())
    rows = json.loads(Path("site/pages.json").read_bytes())
    assert [row["file"] for row in rows] == ["SEG/SEG_0001.xml", "BIN2/BIN2_0002.xml"]


def test_scans_that_no_run_has_seen_are_named_and_done_with_the_usual_options(tab):
    for number, name in enumerate("abc"):
        save(Path(f"scans/{name}.png"), tiny_scan(number))
    write_pdf(Path("scans/book.pdf"), [scanned(tiny_scan(number)) for number in (3, 4)])
    call("binarize scans -o bin --threshold 0.4 --pages a,b,c,book_0001")
    call("binarize scans -o bin --threshold 0.2 --pages c")
    call("segment bin -o seg")
    save(Path(f"scans/<b>new/{ODD}.png"), tiny_scan(5))
    unseen = [f"scans/<b>new/{ODD}.png", "scans/book.pdf, page 2"]
    assert f"no run has seen {'; '.join(unseen)}" in call("report bin seg -o site").stderr
    visit(tab)
    tab.click("#unseen summary")
    expect(tab.locator("#unseen li")).to_have_text(unseen)
    paste(tab.input_value("#unseen textarea"))
    assert not faults("bin seg") and len(report("bin seg")) == 6
    thresholds = {name: record.options["--threshold"] for name, record in Ledger(Path("bin")).records.items()}
    assert (thresholds["book_0002.png"], thresholds["c.png"]) == ("0.4", "0.2")
    tab.reload()
    expect(tab.locator("#unseen")).to_be_hidden()


def test_the_subfolders_of_a_working_folder_are_not_searched_for_scans():
    for number, name in enumerate(["a", "b", "holidays/c"]):
        save(Path(f"{name}.png"), tiny_scan(number))
    call("binarize a.png -o bin")
    assert call("report bin -o site").stderr == "Warning: no run has seen b.png\n"


def test_pages_to_correct_keep_subfolders_and_tables_and_are_shown_among_the_others(tab):
    save(Path("scans/one/a.png"), synthesize(1, table=True).pixels, dpi=(300, 300))
    for number, name in enumerate(["two/a", "two/other"]):
        save(Path(f"scans/{name}.png"), tiny_scan(number))
    write_pdf(Path("scans/two/book.pdf"), [scanned(tiny_scan(number)) for number in (3, 4)])
    call("segment scans/one -o seg/one --model default --padding 9")
    call(f"segment scans -o seg --pages two/a,two/other,two/book --model {TINY_MODELS['segment']}")
    call("report seg -o site --min-confidence 1")
    before = json.loads(Path("site/pages.json").read_bytes())
    visit(tab)
    for name in ("one/a", "two/a", "two/book_0002"):
        tab.get_by_label(f"Tick {name}").check()
    expect(tab.locator("[data-remedy='by hand']").first).to_contain_text("Correct the files in an editor")
    boxes = [block.locator("textarea").all() for block in tab.locator("[data-remedy='by hand']").all()]
    commands = "\n".join(command.input_value() for command, _ in boxes)
    paste(commands.replace("-o to-correct/one", "--model default -o to-correct/one"))  # Tests name their model.
    files = ["one/a.xml", "two/a.xml", "two/book_0002.xml"]
    assert [name for name in names("to-correct") if name.endswith(".xml")] == files and "--padding 9" in commands
    correct("to-correct/one/a.xml")

    (done,) = paste(boxes[0][1].input_value())
    after = json.loads(Path("site/pages.json").read_bytes())
    assert [row["file"] for row in after if "to-correct" in row["file"]] == [f"to-correct/{file}" for file in files]
    assert not done.stderr and (after[2], after[4]) == (before[2], before[4])
    assert "low confidence" in before[0]["flags"] and not after[0]["flags"]
    tab.reload()
    expect(tab.locator("#tick-count")).to_have_text("3 ticked")
    expect(tab.locator("[data-flag='not flagged'] textarea")).to_have_count(0)  # Nothing may replace the correction.
    open_page(tab, "one/a")
    assert after[0]["tables"] == before[0]["tables"] == 1 and tab.locator("#regions .cell").count() > 4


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
