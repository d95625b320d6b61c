"""No scan is passed over, and no page ends the run."""

import os
from pathlib import Path

import pytest
from commands import call, correct, faults, names, outcome, report, tiny_scan
from pdf_forms import scanned, write_pdf
from PIL import Image
from support import run, save, validation_errors

from ocrd_saebin.folders import results, workspace
from ocrd_saebin.formats.layoutfile import image_name
from ocrd_saebin.imaging.decoding import ImageFile
from ocrd_saebin.imaging.documents import ScanPage

pytestmark = pytest.mark.usefixtures("scans")


def test_linked_subfolders_are_followed_once_each():
    save(Path("scans/sub/c.png"), tiny_scan(2))
    save(Path("shelf/volume/d.png"), tiny_scan(3))
    links = {"alias": "sub", "far": "../shelf/volume", "far2": "far", "self": ".", "up": "..", "results": "../out"}
    for name, target in links.items():
        Path("scans", name).symlink_to(target)
    assert outcome("binarize scans -o out") == "4 written, 0 reused, 0 failed"
    for given, count in (("scans shelf", 4), ("scans/far/d.png", 1), ("shelf/volume", 1), ("scans", 4)):
        assert outcome(f"binarize {given} -o out") == f"0 written, {count} reused, 0 failed"
    assert names("out") == ["a.png", "b.png", "far/d.png", "sub/c.png"] and not faults("out")
    Path("scans/results").unlink()
    assert outcome("workspace scans shelf -o book") == "book/mets.xml: 4 written, 0 failed"


@pytest.mark.filterwarnings("ignore:.* format is deprecated")
def test_every_suffix_that_can_be_decoded_is_taken():
    suffixes = {".btf": "TIFF", ".jif": "JPEG"} | Image.registered_extensions()
    for suffix, kind in suffixes.items():
        file = Path("many", f"{suffix[1:]}{suffix.upper()}")
        try:
            ImageFile(save(file, tiny_scan(0), format=kind)).read()
        except (OSError, ValueError, KeyError):  # Pillow only writes it, or only reads it
            file.unlink(missing_ok=True)
    for needs_ghostscript_or_is_huge in ("eps.EPS", "ps.PS", "icns.ICNS"):
        Path("many", needs_ghostscript_or_is_huge).unlink(missing_ok=True)
    assert {"jfif.JFIF", "j2c.J2C", "tga.TGA"} < set(written := names("many"))
    assert outcome("binarize many -o out") == f"{len(written)} written, 0 reused, 0 failed"
    assert outcome("workspace many -o book") == f"book/mets.xml: {len(written)} written, 0 failed"
    assert not validation_errors(Path("book/mets.xml").resolve())


def test_the_last_line_counts_the_files_that_are_left_out():
    for name in ("notes.txt", "more.txt", "photo.heic", ".hidden.png", "._a.png", ".DS_Store"):
        Path("scans", name).touch()
    Path("scans/unmounted").symlink_to("nowhere")
    done = call("binarize scans -o scans/out")
    assert done.stdout == "2 written, 0 reused, 5 left out, 0 failed\n" and done.exit_code == 0
    assert ".hidden.png, more.txt, photo.heic, unmounted" in done.stderr
    assert outcome("workspace scans -o book") == "book/mets.xml: 2 written, 5 left out, 0 failed"


def test_a_subfolder_that_cannot_be_listed_fails(monkeypatch):
    save(Path("scans/private/c.png"), tiny_scan(2))

    def scandir(path, real=os.scandir):  # no mode keeps root out
        if Path(path).name == "private":
            raise PermissionError(13, "Permission denied", path)
        return real(path)

    monkeypatch.setattr(os, "scandir", scandir)
    done = call("binarize scans -o out")
    assert done.stdout == "2 written, 0 reused, 1 failed\n" and "private: Permission denied" in done.stderr


@pytest.mark.parametrize("stem", ["n" * 245, "ä" * 125 + "n"], ids=["249 bytes", "255 bytes"])
def test_the_longest_names_work(stem):
    save(Path("long", f"{stem}.png"), tiny_scan(2))
    assert outcome("binarize long -o out") == "1 written, 0 reused, 0 failed" and names("out") == [f"{stem}.png"]
    corrected = correct(f"out/{stem}.png")
    assert outcome("binarize long -o out --overwrite") == "1 written, 0 reused, 0 failed"
    assert [file.read_bytes() for file in Path("out").glob("*.1.bak")] == [corrected]

    write_pdf(Path("long", f"{stem}.pdf"), [scanned(tiny_scan(number)) for number in (3, 4)])
    assert outcome("segment long -o seg") == "3 written, 0 reused, 0 failed"
    assert outcome("segment long -o seg --overlay") == "3 written, 0 reused, 0 failed"
    assert outcome("segment long -o seg --overlay") == "0 written, 3 reused, 0 failed"
    assert all((file.parent / image_name(file)).exists() for file in Path("seg").glob("*.xml"))
    assert len(report("seg")) == 3 and not faults("seg")
    assert outcome("workspace long -o book") == "book/mets.xml: 3 written, 0 failed"


ERRORS = {"not enough memory": MemoryError, "unexpected KeyError in test_scans.py": KeyError, "SystemExit": SystemExit}
STAGES = {
    "listing": ("binarize", ImageFile, "frames"),
    "naming": ("segment", ScanPage, "is_plain_image"),
    "announcing": ("binarize", results.ResultFolder, "note"),
    "decoding": ("binarize", ImageFile, "square_scan"),
    "writing": ("binarize", results, "write_atomically"),
    "listing for a workspace": ("workspace", ImageFile, "frames"),
    "copying": ("workspace", workspace, "write_atomically"),
}


@pytest.mark.parametrize("cause", ERRORS)
@pytest.mark.parametrize("stage", STAGES)
def test_whatever_one_page_raises_the_others_go_on(monkeypatch, stage, cause):
    command, owner, name = STAGES[stage]
    real = getattr(owner, name)

    def failing(*arguments, **options):
        if any(str(getattr(each, "path", each)).endswith("a.png") for each in arguments[:2]):
            raise ERRORS[cause]
        return real(*arguments, **options)

    monkeypatch.setattr(owner, name, failing)
    done = call(f"{command} scans -o out")
    (line,) = done.stderr.splitlines()
    assert "scans/a.png: " in line and cause in line
    assert done.exit_code == 1 and "1 written" in done.stdout and done.stdout.endswith("1 failed\n")


@pytest.mark.parametrize("command", ["segment", "straighten"])
def test_a_page_that_fails_in_a_forked_worker_gets_one_line(command):
    script = f"""
from ocrd_saebin import Segmenter
from ocrd_saebin.cli.main import main
def segment(self, pixels, *rest, real=Segmenter.segment, **options):
    return real(self, pixels, *rest, **options) if len(pixels) > {len(tiny_scan(0))} else 1 / 0
Segmenter.segment = segment
main("{command} scans -o out --threads 3".split())
"""
    done = run("python", "-c", script, check=False)
    assert done.returncode == 1 and done.stdout == "1 written, 0 reused, 1 failed\n"
    assert "a.png: unexpected ZeroDivisionError" in done.stderr and "Traceback" not in done.stderr
