"""Copying scans into an OCR-D workspace: a new one, or one that was made here before."""

import logging
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath

import numpy as np
from tqdm import tqdm

from ..errors import InputError, failing_alone
from ..formats.layoutfile import NOT_IN_XML
from ..formats.mets import Book
from ..formats.metswriter import add_page, editable_mets, new_mets, save_mets
from ..imaging.decoding import MAX_MEGAPIXELS, ImageFile
from ..imaging.documents import ScanPage, pages_of
from ..imaging.encoding import encode_scan
from ..imaging.pixels import Pixels
from ..runtime.files import checksum, file_checksum, safe_name, write_atomically
from ..runtime.locks import LOCK, locked
from ..runtime.memory import release_freed_memory
from .scans import page_name

GROUP = "OCR-D-IMG"
COPY = re.compile(rf"{GROUP}/\d{{4,}}_[^/]+")
PAGE_OF_FILE = re.compile(r"(.*), page \d+")  # a label
LONGEST_STEM = 50  # characters of a copy's name, which may take four bytes each

log = logging.getLogger(__name__)


def is_ours(book: Book) -> bool:
    """Return whether the workspace's scans were copied here, which their names show."""
    copies = [file.names[0] for page in book.pages.values() for file in page if file.group == GROUP]
    return bool(copies) and all(map(COPY.fullmatch, copies))


def neighbourhood(label: str) -> str:
    """Return the PDF or the folder that the page with this label has come from."""
    return of_file[1] if (of_file := PAGE_OF_FILE.fullmatch(label)) else str(PurePosixPath(label).parent)


@contextmanager
def importing(folder: Path, fail: Callable[[str], None], max_megapixels: float) -> Iterator["Importer"]:
    """Yield an importer that has the workspace to itself."""
    if not (folder / LOCK).exists():
        _own_book(folder)  # so that a folder that is refused gets no lock file
    with locked(folder):
        yield Importer(folder, fail, max_megapixels)


def _own_book(folder: Path) -> Book | None:
    """Return the workspace that this command has made, or None if there is none yet. Any other folder is refused."""
    book = Book(folder / "mets.xml") if (folder / "mets.xml").exists() else None
    names = {path.name for path in folder.glob("*")}
    if LOCK in names:  # a first run that is killed leaves its copies, but no METS file
        names -= {LOCK, GROUP, ".mets.xml.partial"}
    if not is_ours(book) if book else names:
        raise InputError(f"{folder}: is not empty, and is no workspace that this command made; choose a new folder")
    return book


class Importer:
    """Adds the pages that the workspace does not have yet. A bad one is told to `fail` and left out."""

    def __init__(self, folder: Path, fail: Callable[[str], None], max_megapixels: float = MAX_MEGAPIXELS) -> None:
        self.folder, self.fail, self.max_megapixels = folder, fail, max_megapixels
        self.mets_file = folder / "mets.xml"
        self.written = self.reused = 0
        book = _own_book(folder)
        self.mets = editable_mets(book) if book else new_mets(self.mets_file)
        self._unmatched, labels = (book.files(GROUP), book.labels()) if book else ({}, {})  # by page ID
        self._by_label, self._by_content = defaultdict(list), defaultdict(list)
        for page_id, copy in self._unmatched.items():
            self._by_label[labels.get(page_id)].append(page_id)
            self._by_content[file_checksum(copy)].append(page_id)
        names = [*self.mets.physical_pages, *(file.ID for file in self.mets.find_files(fileGrp=GROUP))]
        self._last_number = max((int(found[0]) for name in names if (found := re.search(r"\d+$", name))), default=0)
        self._new: list[str] = []  # the pages that were added since the last known one

    def add(self, files: Mapping[Path, Path]) -> None:
        """Add the files' pages in this order. Each file comes with its name for the label."""
        try:
            for file, name in tqdm(files.items(), "copying", unit="file", disable=None):
                for page in self._pages_of(file):
                    with failing_alone(page_name(page), self.fail):
                        self._add(page, name.as_posix() + (f", page {page.number}" if page.number else ""))
                    release_freed_memory()
        finally:  # so that a run that is stopped can go on
            if self.written or self.reused:
                save_mets(self.mets, self.mets_file)
        if not self.mets_file.exists():
            raise InputError(f"{self.folder}: no page could be read, so there is no workspace")

    def _pages_of(self, file: Path) -> list[ScanPage]:
        with failing_alone(file, self.fail):
            return pages_of(file, self.max_megapixels)
        return []

    def _add(self, page: ScanPage, label: str) -> None:
        """Copy the file as it is; or as an upright PNG file, where OCR-D would not see the page, or not upright."""
        label = NOT_IN_XML.sub("\ufffd", unicodedata.normalize("NFC", label))
        scan = page.read(True, self.max_megapixels)  # also of a file that is only copied: one bad scan can stop a chain
        is_plain = page.is_plain_image(self.max_megapixels)
        content = page.path.read_bytes() if is_plain else encode_scan(scan)
        if known := self._known(label, checksum(content), scan.pixels):
            self._keep(known)
            return
        if self._by_label.get(label):
            log.warning("%s: is not the scan that the workspace has under this name, and is added as well", page.path)
        stem = safe_name(unicodedata.normalize("NFC", page.path.stem))[:LONGEST_STEM]
        ending = page.path.suffix if is_plain else f"{page.name_suffix}.png"
        copy = Path(GROUP, f"{self._last_number + 1:04d}_{stem}{ending}")
        write_atomically(self.folder / copy, content, durable=False)
        self._last_number += 1
        self._new.append(add_page(self.mets, self._last_number, copy, GROUP, label))
        self.written += 1

    def _known(self, label: str, content: str, pixels: Pixels) -> str | None:
        """Return the ID of the page that the workspace has of this scan."""
        alike = [page_id for page_id in self._by_content.get(content, []) if page_id in self._unmatched]
        for page_id in (page_id for page_id in self._by_label.get(label, []) if page_id in self._unmatched):
            with suppress(InputError):
                copy = ImageFile(self._unmatched[page_id], max_megapixels=self.max_megapixels)
                if page_id in alike or np.array_equal(copy.read(colour=True), pixels):
                    return page_id
        return next(iter(alike), None)

    def _keep(self, page_id: str) -> None:
        """Count the page, and put the new ones that came before it in their place."""
        del self._unmatched[page_id]
        if self._new:
            divs = {div.get("ID"): div for div in self.mets.get_physical_pages(return_divs=True)}
            for new in self._new:
                divs[page_id].addprevious(divs[new])
            self._new = []
        self.reused += 1
