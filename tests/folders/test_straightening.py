"""The files of `straighten`. In place of the geometry, each scan but the smallest is halved."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from commands import RELEASED, call, correct, names, outcome, stopped_at, tiny_scan
from pdf_forms import scanned, write_pdf
from PIL import Image
from shapely import box
from support import save

from ocrd_saebin import Layout
from ocrd_saebin.imaging.documents import pages_of
from ocrd_saebin.straightening.crops import Crop

pytestmark = pytest.mark.usefixtures("scans")


@pytest.fixture(autouse=True)
def halving(monkeypatch):
    def find_crops(grey, layout, split):
        width, height = layout.width, layout.height
        if not split or height == len(tiny_scan(0)):
            return [Crop(whole := box(0, 0, width, height), 0, whole, "is small" * (height == len(tiny_scan(0))))]
        return [Crop(half, 0, half) for half in (box(0, 0, 10, height), box(10, 0, width, height))]

    monkeypatch.setattr("ocrd_saebin.straightening.straightener.find_crops", find_crops)
    monkeypatch.setattr("ocrd_saebin.Segmenter.segment", lambda self, scan, dpi: Layout(*scan.shape[1::-1]))


def visible(folder):
    return [name for name in names(folder) if not name.startswith(".")]


def sizes(pdf):
    return [page.read().pixels.shape for page in pages_of(Path(pdf))]


@pytest.mark.parametrize("name, suffix, error", [("png", "png", 0), ("TIFF", "tif", 0), ("jpeg", "jpg", 3)])
def test_each_format_keeps_pixels_and_resolution_and_a_note_is_repeated(name, suffix, error):
    for counts in ("2 written, 0 reused", "0 written, 2 reused"):
        done = call(f"straighten scans -o out --format {name} --dpi 400")
        assert done.stdout.startswith(counts) and done.stderr == f"out/a.{suffix}: is small\n"
    with Image.open(f"out/b.{suffix}") as image:
        assert image.format == name.upper() and image.info["dpi"] == pytest.approx((400, 400), abs=0.1)
        assert np.abs(np.asarray(image, int) - tiny_scan(1)).mean() <= error


def test_halves_take_the_place_of_the_whole_also_if_the_run_is_stopped_between_them():
    call("straighten scans -o out")
    assert outcome("straighten scans -o out --split --skip-existing").startswith("0 written, 0 reused, 2 skipped")
    stopped_at(1, "straighten scans -o out --split")
    call("straighten scans -o out --split")
    assert names("out") == ["a.png", "b.png.1.bak", "b_1.png", "b_2.png"]
    assert np.array_equal(np.hstack([Image.open(f"out/b_{half}.png") for half in (1, 2)]), tiny_scan(1))


def test_a_corrected_page_gets_no_halves_beside_it():
    call("straighten scans -o out")
    corrected = correct("out/b.png")
    assert "b.png: is corrected" in call("straighten scans -o out --split").stderr
    assert names("out") == ["a.png", "b.png"]
    call("straighten scans -o out --split --overwrite")
    assert Path("out/b.png.1.bak").read_bytes() == corrected and Path("out/b_2.png").exists()


def test_a_pdf_for_each_folder_and_each_pdf_follows_its_scans():
    command = "straighten scans -o out --format pdf --split --dpi 300"
    write_pdf(Path("scans/book.pdf"), [scanned(tiny_scan(2)), scanned(tiny_scan(0))])
    save(Path("scans/book/p10.png"), tiny_scan(0)[..., 0] > 128)
    save(Path("scans/book/p9.png"), tiny_scan(3))
    assert outcome(command) == "6 written, 0 reused, 0 failed"
    assert visible("out") == ["book.pdf", "book_2.pdf", "scans.pdf"]
    assert sizes("out/scans.pdf") == [(48, 36), (52, 10), (52, 29)]
    assert sizes("out/book.pdf") == [(60, 10), (60, 35), (48, 36)]
    assert sizes("out/book_2.pdf") == [(56, 10), (56, 32), (48, 36)] and b"CCITT" in Path("out/book.pdf").read_bytes()
    assert pages_of(Path("out/scans.pdf"))[0].read().dpi == 300

    assert outcome(command + " --pages a").startswith("0 written, 1 reused") and len(visible("out")) == 3
    Path("scans/c.png").touch()
    done = call(command.replace("--split", ""))
    assert done.exit_code == 1 and "out/scans.pdf: has 2 pages, and lacks 1" in done.stderr
    assert sizes("out/scans.pdf") == [(48, 36), (52, 39)] and Path("out/scans.pdf.1.bak").exists()


@pytest.mark.parametrize("keeps_loose_pages", [True, False])
def test_a_pdf_keeps_the_pages_of_scans_that_were_moved_away(keeps_loose_pages):
    call(command := "straighten scans -o out --format pdf --split")
    Path("scans/b.png").rename("b.png")
    save(Path("scans/c.png"), tiny_scan(2))
    if not keeps_loose_pages:
        shutil.rmtree("out/.pages")
    assert "has 5 pages, 2 of them from scans that are gone" in call(command).stderr
    assert sizes("out/scans.pdf") == [(48, 36), (52, 10), (52, 29), (56, 10), (56, 32)]
    Path("out/scans.pdf").unlink()
    call(command)
    assert sizes("out/scans.pdf") == [(48, 36), (56, 10), (56, 32)]


def test_one_page_is_redone_after_the_loose_ones_were_deleted():
    call(command := "straighten scans -o out --format pdf")
    shutil.rmtree("out/.pages")
    call(f"{command} --split --pages b")
    assert sizes("out/scans.pdf") == [(48, 36), (52, 10), (52, 29)]


@pytest.mark.parametrize(
    "keeps_loose_pages, expected", [(True, {"scans.pdf": 2}), (False, {"scans.pdf": 2, "scans_2.pdf": 1})]
)
def test_a_pdf_whose_pages_are_not_listed_gets_no_shorter(keeps_loose_pages, expected):
    call(command := "straighten scans -o out --format pdf")
    Path("out/scans.pdf").write_bytes(Path("out/scans.pdf").read_bytes() + b"% checked\n")
    Path("scans/a.png").unlink()
    if not keeps_loose_pages:
        shutil.rmtree("out/.pages")
    call(f"{command} --overwrite")
    assert {file.name: len(sizes(file)) for file in Path("out").glob("*.pdf")} == expected


def test_another_volume_in_a_folder_of_the_same_name_gets_its_own_pdf():
    call("straighten scans -o out --format pdf")
    shutil.rmtree("scans")
    save(Path("next/scans/a.png"), tiny_scan(2))
    call("straighten next/scans -o out --format pdf")
    assert sizes("out/scans.pdf") == [(48, 36), (52, 39)] and sizes("out/scans_2.pdf") == [(56, 42)]


def test_a_pdf_replaces_neither_its_scan_nor_a_correction():
    write_pdf(Path("book.pdf"), [scanned(tiny_scan(2))])
    scan = Path("book.pdf").read_bytes()
    call("straighten book.pdf -o . --format pdf --overwrite")
    Path("book_2.pdf").write_bytes(corrected := Path("book_2.pdf").read_bytes() + b"% checked\n")
    done = call("straighten book.pdf book_2.pdf -o . --format pdf --split")
    assert done.stdout.startswith("1 written") and "book_2.pdf: is kept as corrected" in done.stderr
    assert {file.name: file.read_bytes() for file in Path().glob("*.pdf")} == {
        "book.pdf": scan,
        "book_2.pdf": corrected,
    }


@pytest.mark.parametrize(
    "options, cause",
    [
        (f"-o out -m {RELEASED / '7e6c01f/segmenter.safetensors'}", "sees no lines, and so cannot straighten"),
        ("-o out --binarize --format jpeg", "JPEG cannot hold"),
        ("-o scans --format pdf", "is also the output folder"),
    ],
)
def test_what_cannot_be_done_is_refused(options, cause):
    done = call(f"straighten scans {options}")
    assert done.exit_code and cause in done.stderr
