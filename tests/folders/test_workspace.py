"""`ocrd-saebin workspace` on damaged scans, and on a workspace that it has made."""

from pathlib import Path

import pytest
from commands import call, outcome, tiny_scan
from pdf_forms import scanned, write_pdf
from PIL import Image
from support import Shelf, saebin, save, validation_errors

from ocrd_saebin.formats.mets import Book

pytestmark = pytest.mark.usefixtures("scans")
METS = Path("book/mets.xml")


def pages():
    """Each page's label, and the number of its scan."""
    book = Book(METS)
    files, labels = book.files("OCR-D-IMG"), book.labels()
    return [(labels.get(name), (Image.open(files[name]).width - 36) // 3) for name in book.page_ids]


def test_a_damaged_scan_is_refused_and_takes_its_place_once_it_is_mended():
    whole = save(torn := Path("scans/a2.jpg"), tiny_scan(2), quality=100).read_bytes()
    torn.write_bytes(whole[:-300])
    save(Path("scans/Bu\u0308cher & <Hefte>/Gru\u0308n.png"), tiny_scan(3))
    write_pdf(Path("scans/c.pdf"), [scanned(tiny_scan(number)) for number in (4, 5)])
    done = call("workspace scans -o book")
    assert done.stdout == "book/mets.xml: 5 written, 1 failed\n" and "a2.jpg: cannot read the image" in done.stderr
    expected = [
        ("Bücher & <Hefte>/Grün.png", 3),
        ("a.png", 0),
        ("b.png", 1),
        ("c.pdf, page 1", 4),
        ("c.pdf, page 2", 5),
    ]
    assert pages() == expected and Path("book/OCR-D-IMG/0001_Grün.png").exists()

    before = Book(METS).files("OCR-D-IMG")
    torn.write_bytes(whole)
    Path("scans/b.png").rename("scans/b1.png")
    save(Path("scans/d.png"), tiny_scan(6))
    assert outcome("workspace scans -o book") == "book/mets.xml: 2 written, 5 reused, 0 failed"
    assert pages() == [*expected[:2], ("a2.jpg", 2), *expected[2:], ("d.png", 6)]
    assert before.items() <= Book(METS).files("OCR-D-IMG").items() and not validation_errors(METS.resolve())


def test_equal_scans_are_pages_of_their_own_and_a_changed_one_replaces_nothing():
    save(Path("scans/b.png"), tiny_scan(0))
    assert outcome("workspace scans -o book").endswith("2 written, 0 failed")
    save(Path("scans/b.png"), tiny_scan(2))
    assert "is added as well" in call("workspace scans -o book").stderr
    assert pages() == [("a.png", 0), ("b.png", 0), ("b.png", 2)]


def test_a_workspace_without_labels_is_added_to_and_that_of_another_tool_is_refused():
    Shelf(Path("book"), {"0001_a": tiny_scan(0)})
    assert outcome("workspace scans -o book").endswith("1 written, 1 reused, 0 failed")
    assert pages() == [(None, 0), ("b.png", 1)]
    before = Shelf(Path("other"), {"a": tiny_scan(0)}).mets.read_bytes()
    assert "no workspace that this command made" in call("workspace scans -o other").stderr
    assert Path("other/mets.xml").read_bytes() == before


def test_a_name_that_the_locale_cannot_spell_gets_one_line():
    save(Path("scans/Grün.png"), tiny_scan(2))
    outcome("workspace scans -o book")
    done = saebin("workspace", "scans", "-o", "book", env={"LC_ALL": "C", "PYTHONUTF8": "0"}, check=False)
    assert done.returncode == 1 and done.stderr.count("\n") == 1
    assert "book/OCR-D-IMG/0001_Gr" in done.stderr and "set PYTHONUTF8=1" in done.stderr
