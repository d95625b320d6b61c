"""Binding finished pages into a PDF for each folder of scans, and for each PDF among them."""

import logging
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from functools import cache
from pathlib import Path

from ..errors import InputError, one_line, reading
from ..formats.ledger import Record, Role, Stored
from ..imaging.documents import PDF_SUFFIX, is_pdf
from ..runtime.files import checksum, file_checksum, name_key, natural_key
from .job import Batch
from .naming import Task, numbered
from .results import ResultFolder, with_ending

LOOSE_PAGES = ".pages"  # the subfolder that keeps the pages, so that a run can go on and need not redo them

log = logging.getLogger(__name__)


class Binder:
    """A PDF holds all finished pages of its source, also those of earlier runs."""

    def __init__(self, batch: Batch, pages: ResultFolder, fail: Callable[[str], None]) -> None:
        self.batch, self.pages, self.fail = batch, pages, fail
        self.folder, self._content = ResultFolder(batch.output), cache(file_checksum)

    def bind(self, tasks: Sequence[Task]) -> None:
        """Make the PDFs to which these pages belong."""
        sources: dict[Path, list[Stored]] = defaultdict(list)
        for stored in self.pages.stored({task.stem.parent for task in tasks}):
            if not stored.record.is_left_over and stored.scan.exists():
                sources[_source(stored.scan)].append(stored)
        stems = {_source(task.page.path): self._stem(task) for task in tasks}
        books = [one for one in self.folder.stored({stem.parent for stem in stems.values()}) if _is_book(one)]
        known = {book.scan: book.file for book in books}
        taken = {name_key(str(task.page.path.resolve())) for task in tasks}
        for source, stem in stems.items():
            try:
                file = known.get(source) or self._free_name(stem, taken)
                self._bind(file, source, sources[source])
            except (InputError, OSError) as error:
                self.fail(one_line(error))
        for book in filter(None, (self.folder.get(book.file) for book in books)):
            if book.exists() and not book.scan.exists():
                self.folder.name_as_left_over(book, None)

    def _stem(self, task: Task) -> Path:
        """A PDF's result takes its place, and a folder's stands in place of that folder."""
        scan, below = task.page.path, task.stem.parent.relative_to(self.pages.path)
        if is_pdf(scan):
            return self.folder.path / below / scan.stem
        return self.folder.path / (below if below.parts else scan.parent.name or "scans")

    def _free_name(self, stem: Path, scans: Collection[str]) -> Path:
        """Neither a scan's, nor that of a file which is the user's or belongs to another source."""

        def is_free(file: Path) -> bool:
            other = self.folder.get(file)
            is_abandoned = other and _is_book(other) and other.is_untouched() and not other.scan.exists()
            return name_key(str(file)) not in scans and (not file.exists() or bool(is_abandoned))

        return next(filter(is_free, (with_ending(each, PDF_SUFFIX) for each in numbered(stem))))

    def _bind(self, file: Path, source: Path, records: Sequence[Stored]) -> None:
        pages = [one for one in records if one.exists() and one.record.scan_checksum == self._content(one.scan)]
        if not pages:
            return
        pages.sort(key=lambda one: (natural_key(one.scan.name), one.scan, one.record.number or 0, one.record.ending))
        made_from = checksum(" ".join(str(file_checksum(page.file)) for page in pages).encode())
        shown, earlier = self.folder.shown(file), self.folder.get(file)
        if not (earlier and earlier.record.made_from == made_from and earlier.is_untouched()):
            if file.exists() and self.batch.skip_existing:
                log.warning("%s: is skipped, and so not up to date", shown)
                return
            record = Record("", Role.BOOK, "", made_from=made_from, ending=PDF_SUFFIX)
            if not self.folder.write(file, _pdf(pages, shown), record, source, self.batch.overwrite):
                log.warning("%s: is kept as corrected; --overwrite replaces it", shown)
                return
        lacking = {_place(one) for one in records} - {_place(one) for one in pages}
        gap = f", and lacks {len(lacking)} that failed or are not yet done" if lacking else ""
        log.info("%s: has %d %s%s", shown, len(pages), "page" if len(pages) == 1 else "pages", gap)


def _pdf(pages: Sequence[Stored], name: Path) -> bytes:
    import img2pdf

    engine = img2pdf.Engine.internal  # the other one refuses the whole book for one tiny page
    with reading(name, "pages for it"):
        return img2pdf.convert([page.file.read_bytes() for page in pages], nodate=True, engine=engine)


def _source(scan: Path) -> Path:
    return scan if is_pdf(scan) else scan.parent


def _place(stored: Stored) -> tuple[Path, int | None]:
    return stored.scan, stored.record.number


def _is_book(stored: Stored) -> bool:
    return stored.record.role == Role.BOOK
