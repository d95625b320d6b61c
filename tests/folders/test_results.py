"""Running `binarize` and `segment` again: what is reused, what is kept, and what is taken for a scan."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from commands import TINY_MODELS, call, correct, names, outcome, report, tiny_scan
from pdf_forms import scanned, write_pdf
from support import saebin, save

from ocrd_saebin.formats.groundtruth import read_ink
from ocrd_saebin.formats.layoutfile import image_name
from ocrd_saebin.formats.ledger import LEDGER

pytestmark = pytest.mark.usefixtures("scans")
A, B = tiny_scan(0), tiny_scan(1)


def test_a_correction_stays_whatever_changes_until_it_is_overwritten(monkeypatch):
    assert outcome("binarize scans -o gt") == "2 written, 0 reused, 0 failed"
    ours, corrected = Path("gt/a.png").read_bytes(), correct("gt/a.png")
    assert outcome("binarize scans -o gt --skip-existing") == "0 written, 1 reused, 1 skipped, 0 failed"
    assert outcome("binarize scans -o gt") == "0 written, 1 reused, 1 kept as corrected, 0 failed"
    monkeypatch.setattr("ocrd_saebin.folders.run.version", lambda package: "9.9")
    for change in ("", "--threshold 0.2", "--format tiff", ""):
        assert outcome(f"binarize scans -o gt {change}") == "1 written, 0 reused, 1 kept as corrected, 0 failed"
    assert Path("gt/a.png").read_bytes() == corrected and not Path("gt/a.tif").exists()

    untouched, done = Path("gt/b.png").stat().st_ino, call("binarize scans -o gt --overwrite")
    assert done.stdout == "1 written, 1 reused, 0 failed\n"
    assert "gt/a.png: was changed after it was written, and is kept as a.png.1.bak" in done.stderr
    Path("gt/a.png").write_text("a second try")
    call("binarize scans -o gt --overwrite")
    assert [Path("gt", name).read_bytes() for name in names("gt")[:3]] == [ours, corrected, b"a second try"]
    assert Path("gt/b.png").stat().st_ino == untouched
    assert call("binarize scans -o gt --overwrite --skip-existing").exit_code == 2


def test_a_result_is_made_anew_when_its_scan_model_or_options_change():
    call("binarize scans -o out")
    assert outcome("binarize scans -o out --threads 1") == "0 written, 2 reused, 0 failed"
    earlier = Path("out/a.png").read_bytes()
    save(Path("scans/a.png"), B)
    done = call("binarize scans -o out")
    assert done.stdout.startswith("1 written, 1 reused") and "made from another scan" in done.stderr
    assert np.array_equal(read_ink(Path("out/a.png")), read_ink(Path("out/b.png")))
    assert Path("out/a.png.1.bak").read_bytes() == earlier

    model = TINY_MODELS["binarize"].read_bytes()
    Path("copy.safetensors").write_bytes(model)
    assert outcome("binarize scans -o out -m copy.safetensors").startswith("0 written")
    Path("copy.safetensors").write_bytes(model[:-4] + bytes([model[-4] ^ 1]) + model[-3:])
    words = "binarize scans -o out"
    for change in ("-m copy.safetensors", "--threshold 0.2", "--dpi 600", "--polarity light-on-dark"):
        assert outcome(words := f"{words} {change}").startswith("2 written"), change


def test_an_interrupted_pdf_resumes():
    write_pdf(Path("book.pdf"), map(scanned, [A, B, A]))
    call("binarize book.pdf -o out")
    whole = {name: Path("out", name).read_bytes() for name in names("out")}
    Path("out/book_0003.png").unlink()
    Path("out", LEDGER).write_bytes(Path("out", LEDGER).read_bytes()[:-30])
    assert outcome("binarize book.pdf -o out") == "1 written, 2 reused, 0 failed"
    assert outcome("binarize book.pdf -o out") == "0 written, 3 reused, 0 failed"
    assert {name: Path("out", name).read_bytes() for name in names("out")} == whole


@pytest.mark.parametrize("command, file", [("binarize", "out/a.png"), ("segment", "out/a.xml")])
def test_a_correction_outlives_the_ledger(command, file):
    call(f"{command} scans -o out")
    Path("out", LEDGER).unlink()
    for page_file in Path("out").glob("*.xml"):
        page_file.write_text(page_file.read_text().replace("Created>20", "Created>19"))
    corrected, done = correct(file), call(f"{command} scans -o out")
    assert done.stdout == "1 written, 0 reused, 1 kept as corrected, 0 failed\n" and "was not written by" in done.stderr
    assert outcome(f"{command} scans -o out") == "0 written, 1 reused, 1 kept as corrected, 0 failed"
    assert len(names("out")) == 2 and Path(file).read_bytes() == corrected


def test_a_scan_that_is_not_among_the_inputs_is_not_taken_for_a_result():
    save(Path("scans/a.jpg"), B)
    call("binarize scans/a.jpg -o scans --overwrite")
    assert names("scans") == ["a.jpg", "a.png", "a_2.png", "b.png"]


def test_each_of_a_pages_results_is_judged_by_itself():
    call("segment scans -o out")
    corrected = correct("out/a.xml")
    assert outcome("segment scans -o out --overlay --skip-existing") == "2 written, 0 reused, 0 skipped, 0 failed"
    assert names("out") == ["a.overlay.png", "a.xml", "b.overlay.png", "b.xml"]
    assert outcome("segment scans -o out --overlay --overwrite") == "1 written, 1 reused, 0 failed"
    assert Path("out/a.xml.1.bak").read_bytes() == corrected
    for change in ("--padding 9", "--padding 9 --format alto"):
        assert outcome(f"segment scans -o out {change}").startswith("2 written")


def test_both_commands_can_share_a_folder():
    for expected in ("2 written", "0 written"):
        for command in ("binarize scans -o out", "segment scans -o out --format alto"):
            assert outcome(command).startswith(expected)
    assert names("out")[:3] == ["a.png", "a.scan.png", "a.xml"] and image_name(Path("out/a.xml")) == "a.scan.png"


def test_earlier_results_below_an_input_folder_are_no_scans():
    call("binarize scans -o scans/bin")
    call("segment scans -o scans/seg --overlay --format alto")
    call("report scans/bin -o scans/report")
    save(Path("scans/bin/a.png"), B)
    call("binarize scans -o out")
    assert names("out") == ["a.png", "b.png"]
    for _ in range(2):
        call(f"binarize {' '.join(map(str, Path('scans').glob('*.png')))} -o scans")
    assert sorted(path.name for path in Path("scans").glob("*.png")) == ["a.png", "a_2.png", "b.png", "b_2.png"]


def test_a_folder_of_results_can_be_the_next_steps_input():
    shutil.copytree("scans", "shelf/volume")
    call("binarize shelf -o one")
    call("binarize scans -o many/volume")
    save(Path("one/added.png"), A)
    assert outcome("segment one -o seg1").startswith("3 written")
    assert outcome("segment many -o seg2").startswith("2 written")


def test_a_folder_that_cannot_be_written_stops_the_run():
    done = saebin("binarize", "scans", "-o", "scans/a.png/out", check=False)
    assert done.returncode == 1 and done.stderr.count("\n") == 1 and "cannot write to the output folder" in done.stderr


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_stops_the_run_at_the_first_page():
    Path("out").mkdir()
    Path("out", LEDGER).symlink_to("/dev/full")
    done = call("binarize scans -o out")
    assert done.exit_code == 1 and done.stderr.count("No space left") == 1 and not names("out")


def test_a_name_that_cannot_be_written_fails_only_its_page():
    Path("out/a.png").mkdir(parents=True)
    assert outcome("binarize scans -o out") == "1 written, 0 reused, 1 failed"


def test_a_subfolder_that_cannot_be_made_fails_only_its_pages():
    save(Path("scans/sub/c.png"), tiny_scan(2))
    Path("out").mkdir()
    Path("out/sub").touch()
    assert outcome("binarize scans -o out") == "2 written, 0 reused, 1 failed"


def test_the_report_says_why_a_page_was_skipped():
    save(Path("out/a.png"), A)
    assert outcome("binarize scans -o out --skip-existing") == "1 written, 0 reused, 1 skipped, 0 failed"
    assert "this command did not write" in report("out")["a"]["problem"]


def test_of_two_results_of_one_scan_the_corrected_one_counts():
    save(Path("scans/sub/c.png"), tiny_scan(2))
    call("binarize scans/sub -o out")
    call("binarize scans/sub -o out/sub")
    corrected, done = correct("out/c.png"), call("binarize scans -o out")
    assert done.stdout == "2 written, 0 reused, 1 kept as corrected, 0 failed\n"
    assert "sub/c.png: is left over" in done.stderr and Path("out/c.png").read_bytes() == corrected
