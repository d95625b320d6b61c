"""Binding finished pages into a PDF for each folder of scans, and for each PDF among them."""

import logging
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from ..errors import failing_alone, reading
from ..formats.ledger import Record, Role, Stored
from ..imaging.documents import PDF_SUFFIX, is_pdf, pages_of
from ..runtime.files import checksum, file_checksum, name_key
from .contents import Contents, Leaf, Origin, finished, from_list, listed, merged
from .job import Batch
from .naming import Task, numbered
from .results import ResultFolder, with_ending

LOOSE_PAGES = ".pages"  # the subfolder that keeps the pages, so that a run can go on and need not redo them

log = logging.getLogger(__name__)


class Binder:
    """A PDF holds all finished pages of its source, and never loses one that it has held."""

    def __init__(self, batch: Batch, pages: ResultFolder, fail: Callable[[str], None]) -> None:
        self.batch, self.pages, self.fail = batch, pages, fail
        self.folder, self._content = ResultFolder(batch.output), cache(file_checksum)
        self._scans: set[str] = set()

    def bind(self, tasks: Sequence[Task]) -> None:
        """Make the PDFs to which these pages belong."""
        sources: dict[Path, list[Stored]] = defaultdict(list)
        for stored in self.pages.stored({task.stem.parent for task in tasks}):
            sources[_source(stored.scan)].append(stored)
        stems = {_source(task.page.path): self._stem(task) for task in tasks}
        books = [one for one in self.folder.stored({stem.parent for stem in stems.values()}) if _is_book(one)]
        known = {book.scan: book.file for book in sorted(books, key=lambda book: not book.record.is_left_over)}
        self._scans = {name_key(str(task.page.path.resolve())) for task in tasks}
        for source, stem in stems.items():
            with failing_alone(source, self.fail):
                self._bind(source, stem, known.get(source), sources[source])
        for book in filter(None, (self.folder.get(book.file) for book in books)):
            if book.exists() and not book.has_scan():
                self.folder.name_as_left_over(book, None)

    def _stem(self, task: Task) -> Path:
        """Return the stem of the page's PDF, which is named after the PDF or the folder that the page comes from."""
        scan, below = task.page.path, task.stem.parent.relative_to(self.pages.path)
        if is_pdf(scan):
            return self.folder.path / below / scan.stem
        return self.folder.path / (below if below.parts else scan.parent.name or "scans")

    def _bind(self, source: Path, stem: Path, file: Path | None, pages: Sequence[Stored]) -> None:
        wanted = [page for page in pages if page.has_scan() and not page.record.is_left_over]
        if not (new := finished(page for page in wanted if page.record.scan_checksum == self._content(page.scan))):
            return
        file = file or self._free_name(stem, {origin.checksum for origin in new})
        book = self.folder.get(file) if file.exists() else None
        if book and not book.is_untouched() and not self.batch.overwrite:
            log.warning("%s: is kept as corrected; --overwrite replaces it", self.folder.shown(file))
            return
        rows = _rows(book) if book else []
        # Where a PDF's pages are not listed, the loose ones of scans that are gone stand in for them.
        earlier = finished(page for page in pages if not page.has_scan()) if rows is None else from_list(rows)
        contents = self._contents(source, earlier, new)
        if book and rows != listed(contents) and self.batch.skip_existing:
            log.warning("%s: is skipped, and so not up to date", self.folder.shown(file))
            return
        target = self._free_name(stem, set()) if book and _is_shorter(contents, file, rows) else file
        if book and rows == listed(contents):
            self.folder.note(file, replace(book.record, is_left_over=False), source)
        else:
            self._write(target, _pdf(source, contents, file), contents, source)
        if book and target != file:
            log.warning("%s: stays, since a new one would have fewer pages", self.folder.shown(file))
            self.folder.name_as_left_over(book, target)
        log.info("%s: %s", self.folder.shown(target), _summary(source, contents, wanted))

    def _free_name(self, stem: Path, scans: set[str]) -> Path:
        """Return a name that no file has, or that of a PDF whose source has moved here, going by these checksums."""

        def is_free(file: Path) -> bool:
            if name_key(str(file)) in self._scans or not file.exists():
                return name_key(str(file)) not in self._scans
            if not (scans and (other := self.folder.get(file)) and _is_book(other) and other.is_untouched()):
                return False
            held = {origin.checksum for origin in from_list(_rows(other) or [])}
            return not other.has_scan() and (not held or not held.isdisjoint(scans))

        return next(filter(is_free, (with_ending(each, PDF_SUFFIX) for each in numbered(stem))))

    def _contents(self, source: Path, earlier: Contents, new: Contents) -> Contents:
        """Return the pages of the PDF. One that is made from a PDF has all of that, done or not."""
        if not is_pdf(source):
            return merged(earlier, new, lambda origin: self._content(source / origin.name) == origin.checksum)
        content = self._content(source) or ""
        done = {origin.number: leaves for origin, leaves in (earlier | new).items() if origin.checksum == content}
        return {Origin("", content, page.number): done.get(page.number, [Leaf()]) for page in pages_of(source)}

    def _write(self, file: Path, content: bytes, contents: Contents, source: Path) -> None:
        """Write the PDF. The earlier one's list stays in the ledger, in case the run is stopped before that."""
        book = self.folder.get(file)
        lists = {key: rows for key, rows in book.record.contents.items() if key == file_checksum(file)} if book else {}
        record = Record("", Role.BOOK, "", ending=PDF_SUFFIX, contents=lists | {checksum(content): listed(contents)})
        self.folder.write_in_place(file, content, record, source)


def _rows(book: Stored) -> list[list[Any]] | None:
    """Return the list of the PDF's pages, or None if the ledger has none for the file as it is."""
    return book.record.contents.get(file_checksum(book.file) or "")


def _is_shorter(contents: Contents, file: Path, rows: list[list[Any]] | None) -> bool:
    """Tell whether the PDF would lose pages. The halves of a spread count as one, as far as they are known."""
    if rows is None:
        return len(listed(contents)) < len(pages_of(file))
    return len(contents) < len({tuple(row[: len(Origin._fields)]) for row in rows})


def _pdf(source: Path, contents: Contents, earlier: Path) -> bytes:
    from ..imaging.pdf import books
    from ..imaging.pdf.placement import Placement

    done = [[(leaf.placement, leaf.picture) for leaf in one if leaf.picture is not None] for one in contents.values()]
    with reading(source, "pages for its PDF"):
        if not is_pdf(source):
            return books.of_pictures([picture for leaves in done for _, picture in leaves], earlier)
        parts = [[(Placement(**placement), picture) for placement, picture in leaves if placement] for leaves in done]
        return books.placed_anew(source, parts, earlier)


def _summary(source: Path, contents: Contents, wanted: Sequence[Stored]) -> str:
    leaves = [leaf for own in contents.values() for leaf in own]
    summary = f"has {len(leaves)} {'page' if len(leaves) == 1 else 'pages'}"
    if is_pdf(source):
        undone = sum(leaf.picture is None for leaf in leaves)
        return f"{summary}, with {undone} left unchanged that failed or are not yet done" if undone else summary
    held = {(origin.name, origin.number) for origin in contents}
    if gone := sum(len(own) for origin, own in contents.items() if not (source / origin.name).exists()):
        summary += f", {gone} of them from scans that are gone"
    lacking = {(page.scan.name, page.record.number) for page in wanted} - held
    return f"{summary}, and lacks {len(lacking)} that failed or are not yet done" if lacking else summary


def _source(scan: Path) -> Path:
    return scan if is_pdf(scan) else scan.parent


def _is_book(stored: Stored) -> bool:
    return stored.record.role == Role.BOOK
