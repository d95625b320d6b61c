"""Running `binarize` and `segment` again: what is reused, what is kept, and what is taken for a scan.

The tests need many runs, so most call the executable's entry point instead of starting it.
"""

import logging
import shutil
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from pdf_forms import scanned, write_pdf
from support import page, saebin, save

from ocrd_saebin.cli.main import main
from ocrd_saebin.formats.groundtruth import read_ink
from ocrd_saebin.formats.layoutfile import image_name
from ocrd_saebin.formats.ledger import LEDGER
from ocrd_saebin.runtime.resources import find_model

A, B = (page(seed, 320, 450).pixels[100:260] for seed in range(2))


@pytest.fixture(autouse=True)
def scans(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for process_wide in ("keep_freed_memory", "own_the_image_limits"):
        monkeypatch.setattr(f"ocrd_saebin.cli.main.{process_wide}", lambda: None)
    log = logging.getLogger("ocrd_saebin")
    for setting in ("handlers", "propagate", "level"):
        monkeypatch.setattr(log, setting, getattr(log, setting))
    save(Path("scans/a.png"), A)
    save(Path("scans/b.png"), B)


def call(words):
    return CliRunner().invoke(main, words.split(), catch_exceptions=False)


def outcome(words):
    return call(words).stdout.strip()


def names(folder):
    return sorted(str(path.relative_to(folder)) for path in Path(folder).rglob("[!.]*.*"))


def test_a_correction_outlives_the_next_runs():
    assert outcome("binarize scans -o gt") == "2 written, 0 reused, 0 failed"
    ours, untouched = Path("gt/a.png").read_bytes(), Path("gt/b.png").stat().st_ino
    corrected = save(Path("gt/a.png"), np.ones(A.shape[:2], bool)).read_bytes()
    assert outcome("binarize scans -o gt --skip-existing") == "0 written, 1 reused, 1 skipped, 0 failed"
    assert Path("gt/a.png").read_bytes() == corrected

    done = saebin("binarize", "scans", "-o", "gt")
    assert done.stdout == "1 written, 1 reused, 0 failed\n"
    assert "a.png: was changed after it was written, and is kept as a.png.1.bak" in done.stderr
    Path("gt/a.png").write_text("a second try")
    call("binarize scans -o gt")
    assert [Path("gt", name).read_bytes() for name in names("gt")[:3]] == [ours, corrected, b"a second try"]
    assert Path("gt/b.png").stat().st_ino == untouched


def test_a_result_is_made_anew_when_its_scan_model_or_options_change():
    call("binarize scans -o out")
    assert outcome("binarize scans -o out --threads 1") == "0 written, 2 reused, 0 failed"
    earlier = Path("out/a.png").read_bytes()
    save(Path("scans/a.png"), B)
    done = call("binarize scans -o out")
    assert done.stdout.startswith("1 written, 1 reused") and "made from another scan" in done.stderr
    assert np.array_equal(read_ink(Path("out/a.png")), read_ink(Path("out/b.png")))
    assert Path("out/a.png.1.bak").read_bytes() == earlier

    model = find_model("default", "binarize").read_bytes()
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


def test_an_unknown_file_is_kept_unless_it_is_the_same():
    call("binarize scans -o out")
    Path("out", LEDGER).unlink()
    Path("out/a.png").write_text("mine")
    assert "a.png: was in the way" in call("binarize scans -o out").stderr
    assert names("out") == ["a.png", "a.png.1.bak", "b.png"] and Path("out/a.png.1.bak").read_text() == "mine"


def test_each_of_a_pages_results_is_judged_by_itself():
    call("segment scans -o out")
    Path("out/a.xml").write_text(corrected := Path("out/a.xml").read_text() + "<!-- checked -->")
    assert outcome("segment scans -o out --overlay --skip-existing") == "2 written, 0 reused, 0 skipped, 0 failed"
    assert names("out") == ["a.overlay.png", "a.xml", "b.overlay.png", "b.xml"]
    assert outcome("segment scans -o out --overlay") == "1 written, 1 reused, 0 failed"
    assert Path("out/a.xml.1.bak").read_text() == corrected
    for change in ("--padding 9", "--padding 9 --format alto"):
        assert outcome(f"segment scans -o out {change}").startswith("2 written")


def test_both_commands_can_share_a_folder():
    for expected in ("2 written", "0 written"):
        for command in ("binarize scans -o out", "segment scans -o out --format alto"):
            assert outcome(command).startswith(expected)
    assert names("out")[:3] == ["a.png", "a.scan.png", "a.xml"] and image_name(Path("out/a.xml")) == "a.scan.png"


def test_when_the_scans_move_only_files_that_name_them_are_made_anew():
    call("binarize scans -o out")
    call("segment scans -o out")
    Path("scans").rename("moved")
    assert outcome("binarize moved -o out").startswith("0 written")
    assert outcome("segment moved -o out").startswith("2 written")
    assert image_name(Path("out/a.xml")) == "../moved/a.png"


def test_earlier_results_below_an_input_folder_are_no_scans():
    call("binarize scans -o scans/bin")
    call("segment scans -o scans/seg --overlay --format alto")
    call("report scans/bin -o scans/report")
    save(Path("scans/bin/a.png"), B)
    saebin("binarize", "scans", "-o", "out")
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
    save(Path("scans", "c" * 251 + ".jp2"), A, format="PNG")
    assert outcome("segment scans -o out --overlay").endswith("1 failed")
    assert outcome("binarize scans/a.png scans/b.png -o out") == "1 written, 0 reused, 1 failed"
