"""Results follow their scans."""

import shutil
from pathlib import Path

import pytest
from commands import call, correct, faults, names, outcome, report, tiny_scan
from pdf_forms import scanned, write_pdf
from PIL import Image
from support import save

from ocrd_saebin.formats.layoutfile import image_name, stated_size, with_image_name

pytestmark = pytest.mark.usefixtures("scans")


@pytest.mark.parametrize("option", ["", "--skip-existing"])
def test_when_the_scans_move_only_their_paths_change(option):
    call("binarize scans -o out")
    call("segment scans -o out")
    before = [Path("out/a.xml").read_bytes(), correct("out/b.xml")]
    Path("scans").rename("R&D")
    assert faults("out") == {"a": "scan is gone", "b": "scan is gone"}
    assert outcome(f"binarize R&D -o out {option}").startswith("0 written, 2 reused")
    assert outcome(f"segment R&D -o out {option}").startswith("0 written, 1 reused, 1 ")
    after = [Path("out", name).read_bytes() for name in ("a.xml", "b.xml")]
    assert after == [content.replace(b"../scans/", b"../R&amp;D/") for content in before]
    assert outcome("segment R&D -o out") == "0 written, 1 reused, 1 kept as corrected, 0 failed"
    assert names("out") == ["a.png", "a.xml", "b.png", "b.xml"] and not faults("out")


def test_results_are_renamed_with_their_scans_and_copies():
    write_pdf(Path("scans/book.pdf"), [scanned(tiny_scan(number)) for number in (2, 3)])
    call("segment scans -o out --format alto")
    correct("out/a.xml")
    Path("scans/b.png").rename("scans/c.png")
    Path("scans/a.png").rename("scans/b.png")
    save(Path("scans/a.png"), tiny_scan(4))
    Path("scans/sub").mkdir()
    Path("scans/book.pdf").rename("scans/sub/Bücher.pdf")
    done = call("segment scans -o out --format alto")
    assert (
        done.stdout == "1 written, 3 reused, 1 kept as corrected, 0 failed\n" and "out/a: is now out/b," in done.stderr
    )
    expected = {"a": 4, "b": 0, "c": 1, "sub/Bücher_0001": 2, "sub/Bücher_0002": 3}
    for stem, number in expected.items():
        file, size = Path(f"out/{stem}.xml"), tiny_scan(number).shape[1::-1]
        assert stated_size(file) == Image.open(file.with_name(image_name(file))).size == size
    assert len(names("out")) == 2 * len(expected) and b"checked" in Path("out/b.xml").read_bytes()
    assert not call("segment scans -o out --format alto").stderr


def test_equal_scans_keep_their_own_results():
    shutil.copyfile("scans/a.png", "scans/b.png")
    call("binarize scans -o out")
    corrected = correct("out/b.png")
    Path("scans").rename("moved")
    shutil.copyfile("moved/a.png", "moved/0.png")
    assert outcome("binarize moved -o out") == "1 written, 1 reused, 1 kept as corrected, 0 failed"
    assert Path("out/b.png").read_bytes() == corrected


def test_one_scan_of_a_folder_replaces_its_own_result():
    save(Path("scans/one/b.jpg"), tiny_scan(2))
    call("binarize scans -o bin")
    save(Path("scans/one/new.jpg"), tiny_scan(3))
    assert outcome("binarize scans/one/b.jpg scans/one/new.jpg -o bin --threshold 0.3").startswith("2 written")
    assert names("bin") == ["a.png", "b.png", "one/b.png", "one/b.png.1.bak", "one/new.png"]
    Path("scans").rename("moved")
    assert outcome("binarize moved/one -o bin --threshold 0.3").startswith("0 written, 2 reused")
    assert len(names("bin")) == 5


def test_a_result_keeps_its_name_when_other_scans_want_it():
    call("binarize scans -o out")
    corrected = correct("out/a.png")
    save(Path("scans/a.tif"), tiny_scan(2))
    save(Path("other/b.png"), tiny_scan(3))
    call("binarize scans -o out")
    call("binarize other -o out")
    assert names("out") == ["a.png", "a_tif.png", "b.png", "b_2.png"] and Path("out/a.png").read_bytes() == corrected


def test_an_output_folder_inside_another_is_left_alone():
    call("binarize scans -o out/trial --threshold 0.3")
    assert outcome("binarize scans -o out").startswith("2 written")
    assert names("out") == ["a.png", "b.png", "trial/a.png", "trial/b.png"]


def test_a_result_that_is_left_over_is_named_once_and_does_not_fail_the_report():
    call("binarize scans -o out")
    Path("scans/a.png").unlink()
    assert call("binarize scans -o out --format tiff").stderr.splitlines() == [
        "out/a.png: is left over, since its scan is gone",
        "out/b.png: is left over, since its page's result is now out/b.tif",
    ]
    assert not call("binarize scans -o out --format tiff").stderr
    assert faults("out") == {"a": "scan is gone"} and report("out")["b"]["file"] == "out/b.tif"
    done = call("binarize scans -o out --pages a")
    assert done.exit_code == 0 and done.stderr == "a: is left out, since its scan is gone\n"
    call("binarize scans -o out")
    assert report("out")["b"]["file"] == "out/b.png"


def test_a_correction_of_an_earlier_scan_stays_and_is_flagged():
    call("segment scans -o out --format alto")
    corrected, copy = correct("out/a.xml"), Path("out/a.png").read_bytes()
    save(Path("scans/a.png"), tiny_scan(2))
    save(Path("scans/b.png"), tiny_scan(3))
    assert faults("out") == {"a": "scan has changed", "b": "scan has changed"}
    assert [row["regions"] for row in report("out").values()] == [0, 0]
    assert "a.xml: is corrected, but its scan has changed" in call("segment scans -o out --format alto").stderr
    assert (Path("out/a.xml").read_bytes(), Path("out/a.png").read_bytes()) == (corrected, copy)
    assert faults("out") == {"a": "scan has changed"}
    call("segment scans -o out --format alto --overwrite")
    assert not faults("out") and Path("out/a.xml.1.bak").read_bytes() == corrected


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "iso-8859-1"])
def test_mending_a_file_changes_nothing_else_however_it_was_saved(tmp_path, encoding):
    declared = encoding.removesuffix("-sig")
    text = f"<?xml version='1.0' encoding='{declared}'?>\r\n"
    text += "<PcGts><!-- ß imageFilename='x' --><Page imageFilename='a'/></PcGts>"
    (file := tmp_path / "a.xml").write_bytes(with_image_name(text.encode(encoding), name := '<ő\'s> & "b".png', file))
    assert image_name(file) == name and with_image_name(file.read_bytes(), "a", file) == text.encode(encoding)
