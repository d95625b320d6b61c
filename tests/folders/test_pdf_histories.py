"""Whatever is done to the scans and to the loose pages, in any order: a PDF never gets shorter, and ends up whole."""

import shutil
from collections import Counter
from itertools import count, pairwise
from pathlib import Path
from random import Random
from unittest import mock

import pikepdf
import pytest
from commands import after_changes, call, overlapping, tiny_scan
from pdf_forms import scanned, write_pdf
from shapely import box
from support import save

from ocrd_saebin import Layout
from ocrd_saebin.straightening.crops import Crop

HISTORIES, STEPS = 8, 16
NAMES = ["a.png", "b.png", "c.png", "d.png", "sub/a.png", "book.pdf"]
OPTIONS = ["", "", "--split", "--skip-existing", "--overwrite", "--pages a", "--pages book_0002 --split"]
SCANS = Path("scans")


def find_crops(grey, layout, split):
    """Each page keeps its height, by which its scan can be told."""
    edges = [0, 10, layout.width] if split else [0, layout.width - 1]
    return [Crop(part := box(left, 0, right, layout.height), 0, part) for left, right in pairwise(edges)]


def pages_in(file):
    """The heights of the scans that a PDF holds, each once."""
    with pikepdf.open(file) as pdf:
        heights = [int(image.Height) for page in pdf.pages for image in page.Resources.XObject.values()]
    assert max(Counter(heights).values()) <= 2, "a scan is in it twice"
    return list(dict.fromkeys(heights))


class History:
    def __init__(self, random):
        self.random, self.numbers = random, count()
        self.scans, self.books = {}, {}  # the heights of the pages of each
        for name in random.sample(NAMES, 3):
            self.add_or_replace_scan(name)
        self.run_whole()

    def add_or_replace_scan(self, name=None):
        file = SCANS / (name or self.random.choice(NAMES))
        pages = [
            tiny_scan(next(self.numbers)) for _ in range(self.random.randint(1, 3) if file.suffix == ".pdf" else 1)
        ]
        write_pdf(file, map(scanned, pages)) if file.suffix == ".pdf" else save(file, pages[0])
        self.scans[file] = [len(pixels) for pixels in pages]

    def move_scan_away(self):
        if len(self.scans) > 1:
            (file := self.random.choice(sorted(self.scans))).unlink()
            del self.scans[file]

    def rename_scan(self):
        old, new = self.random.choice(sorted(self.scans)), SCANS / self.random.choice(NAMES)
        if old.suffix == new.suffix:
            new.parent.mkdir(exist_ok=True)
            self.scans[old.rename(new)] = self.scans.pop(old)

    def delete_loose_pages(self):
        shutil.rmtree("out/.pages", ignore_errors=True)

    def delete_loose_page(self):
        if files := sorted(Path("out/.pages").rglob("*.jpg")):
            self.random.choice(files).unlink()

    def line(self):
        given = self.random.choice([SCANS, SCANS, self.random.choice(sorted(self.scans))])
        return f"straighten {given} -o out --format pdf {self.random.choice(OPTIONS)}"

    def run(self):
        """Perhaps stopped just before any of its changes to the folder."""
        with after_changes(
            self.random.choice([self.random.randrange(16), 1000]), mock.Mock(side_effect=KeyboardInterrupt)
        ):
            assert "unexpected" not in call(self.line()).stderr

    def run_two_at_once(self):
        self.add_or_replace_scan()
        lines = (f"straighten scans -o out --format pdf {option}" for option in ("", "--split"))
        overlapping(*lines, changes=self.random.randrange(12))

    def run_whole(self):
        """Each scan is then in a PDF of its own source, in the order of the names."""
        assert call("straighten scans -o out --format pdf").exit_code == 0
        self.check()
        for source in {file if file.suffix == ".pdf" else file.parent for file in self.scans}:
            own = [file for file in sorted(self.scans) if source == (file if file.suffix == ".pdf" else file.parent)]
            wanted = [height for file in own for height in self.scans[file]]
            assert any([height for height in book if height in wanted] == wanted for book in self.books.values())

    def check(self):
        books = {file: pages_in(file) for file in Path("out").glob("*.pdf")}
        assert all(len(books[file]) >= len(pages) for file, pages in self.books.items())
        self.books = books


@pytest.mark.parametrize("seed", range(HISTORIES))
def test_any_history(seed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("ocrd_saebin.straightening.straightener.find_crops", find_crops)
    monkeypatch.setattr("ocrd_saebin.Segmenter.segment", lambda self, scan, dpi: Layout(*scan.shape[1::-1]))
    history = History(random := Random(seed))
    steps = [history.delete_loose_pages, history.delete_loose_page, history.run_two_at_once, history.run_whole]
    steps += 2 * [history.add_or_replace_scan, history.move_scan_away, history.rename_scan] + 6 * [history.run]
    for step in random.choices(steps, k=STEPS):
        step()
        history.check()
    history.run_whole()
