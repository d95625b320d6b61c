"""Changing a folder of results without losing what is there, wherever the run may be stopped."""

import errno
import logging
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, partial
from itertools import count
from pathlib import Path
from tempfile import TemporaryFile

from ..errors import InputError, UnwritableFolderError
from ..formats.layoutfile import is_page_file, with_image_name
from ..formats.ledger import LEDGER, Ledger, Record, Role, Stored
from ..imaging.documents import ScanPage
from ..runtime.files import checksum, file_checksum, shortened, write_atomically

# What the next page would run into as well, unlike one subfolder's permissions, for example.
CAUSES_THAT_STAY = {errno.EDQUOT, errno.EIO, errno.ENOSPC, errno.EROFS}
TIME_STAMPS = re.compile(rb"(?<=Created>)[^<]*|(?<=LastChange>)[^<]*")

log = logging.getLogger(__name__)


class ResultFolder:
    """The output folder and its subfolders. A record is noted before its file is written, so none is ever unknown."""

    def __init__(self, path: Path) -> None:
        self._given, self.path = path, path.resolve()
        self.ledger = cache(partial(Ledger, upgrade=True))
        try:
            path.mkdir(parents=True, exist_ok=True)
            TemporaryFile(dir=path).close()
        except OSError as error:
            raise UnwritableFolderError(path, error) from error

    def stored(self, targets: Iterable[Path]) -> list[Stored]:
        """Return the records in these folders, and in the subfolders that mirror the folders of their scans.

        Any other subfolder is an output folder of its own.
        """
        targets = set(targets)
        folders = sorted(targets | {path.parent for path in self.path.rglob(LEDGER)})
        everything = (stored for folder in folders for stored in self.ledger(folder).stored())
        return [one for one in everything if one.file.parent in targets or self.mirrors(one.file.parent, one.scan)]

    def mirrors(self, folder: Path, scan: Path) -> bool:
        """Return whether the way from the output folder to this one is the end of the way to the scan."""
        return ends_with(scan.parent, folder.relative_to(self.path))

    def get(self, file: Path) -> Stored | None:
        return self.ledger(file.parent).get(file.name)

    def shown(self, file: Path) -> Path:
        """Return the file's path for a message."""
        return self._given / file.relative_to(self.path)

    def note(self, file: Path, record: Record, scan: Path, durable: bool = False) -> Stored:
        """Put the record into the ledger beside the file."""
        ledger = self.ledger(file.parent)
        record = replace(record, name=file.name, scan=ledger.path_to(scan))
        with self._writing(file):
            if not ledger.records:
                (self.path / LEDGER).open("a").close()  # marks a folder of results, even if all are in subfolders
            ledger.add(record, durable)
        return Stored(file, scan, record)

    def forget(self, file: Path) -> None:
        with self._writing(file):
            self.ledger(file.parent).forget(file.name)

    def write(self, file: Path, content: bytes, record: Record, scan: Path, overwrite: bool) -> bool:
        """Write the file, with a backup of another one. If that is the user's, it needs `overwrite` or else stays."""
        if file.is_dir():
            raise InputError(f"{self.shown(file)}: is a folder, so the result cannot be written")
        record = replace(record, checksum=checksum(content))
        if file.exists():
            present, stored = file.read_bytes(), self.get(file)
            if present == content or (is_page_file(file) and _timeless(present) == _timeless(content)):
                self.note(file, replace(record, checksum=checksum(present)), scan)
                return True
            if not overwrite and not (stored and stored.is_untouched()):
                if not (stored and stored.exists()):
                    log.warning("%s: was not written by this command, and counts as corrected", self.shown(file))
                    self.note(file, record, scan)
                return False
            self.back_up(file)
        self.note(file, record, scan, durable=True)
        with self._writing(file):
            write_atomically(file, content)
        return True

    def write_in_place(self, file: Path, content: bytes, record: Record, scan: Path) -> None:
        """Write a file that is made from the one it replaces, so that the run cannot be stopped with neither there."""
        before = file_checksum(file) if (stored := self.get(file)) and stored.is_untouched() else None
        if file.exists():
            self.back_up(file, copy=True)
        self.note(file, replace(record, checksum=checksum(content), unmended=before or ""), scan, durable=True)
        with self._writing(file):
            write_atomically(file, content)

    def back_up(self, file: Path, copy: bool = False) -> None:
        if not ((stored := self.get(file)) and stored.exists()):
            reason = "was in the way"
        elif stored.is_untouched():
            reason = "was made from another scan, model or options"
        else:
            reason = "was changed after it was written"
        # With this suffix, neither training nor a later run takes it for a page.
        backups = (shortened(with_ending(file, f".{number}.bak")) for number in count(1))
        backup = next(path for path in backups if not path.exists())
        with self._writing(file):
            if copy:
                write_atomically(backup, file.read_bytes())
            else:
                file.rename(backup)
        log.warning("%s: %s, and is kept as %s", self.shown(file), reason, backup.name)

    def name_as_left_over(self, stored: Stored, successor: Path | None) -> None:
        """Say, once only, that the result's scan is gone or has another result now."""
        if not stored.record.is_left_over:
            cause = f"its page's result is now {self.shown(successor)}" if successor else "its scan is gone"
            log.warning("%s: is left over, since %s", self.shown(stored.file), cause)
            self.note(stored.file, replace(stored.record, is_left_over=True), stored.scan)

    def follow(self, stored: Stored, page: ScanPage, stem: Path) -> Stored:
        """Make the result one of this page: with this stem, and naming the right image."""
        file, record = with_ending(stem, stored.record.ending), stored.record
        if (stored.file, stored.scan) == (file, page.path) and not record.unmended:
            return stored
        if record.role == Role.LAYOUT:
            image = stem.name + record.copy if record.copy else self.ledger(file.parent).path_to(page.path)
            record = self._mend(stored, image)
        record = replace(record, frame=page.frame, number=page.number)
        return self.rename(Stored(stored.file, page.path, record), file)

    def rename(self, stored: Stored, file: Path) -> Stored:
        if file == stored.file:
            return self.note(file, stored.record, stored.scan)
        if file.exists():
            if not ((other := self.get(file)) and other.is_untouched()):
                raise InputError(f"{self.shown(stored.file)}: cannot follow its scan, since {file.name} is in the way")
            self.back_up(file)
        renamed = self.note(file, stored.record, stored.scan, durable=True)
        with self._writing(file):
            stored.file.rename(file)
        self.forget(stored.file)
        return renamed

    def _mend(self, stored: Stored, image: str) -> Record:
        """Have the layout name this image, and return its new record. It stays untouched, or stays corrected."""
        record, content = stored.record, stored.file.read_bytes()
        mended = with_image_name(content, image, stored.file)
        before, after = map(checksum, (content, mended)) if stored.is_untouched() else [record.checksum] * 2
        if mended != content:
            self.note(stored.file, replace(record, checksum=after, unmended=before), stored.scan, durable=True)
            with self._writing(stored.file):
                write_atomically(stored.file, mended)
        return replace(record, checksum=after, unmended="")

    @contextmanager
    def _writing(self, file: Path) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if error.errno in CAUSES_THAT_STAY:
                raise UnwritableFolderError(self.shown(file.parent), error) from error
            raise


def with_ending(stem: Path, ending: str) -> Path:
    return stem.with_name(stem.name + ending)


def ends_with(path: Path, tail: Path) -> bool:
    return not tail.parts or path.parts[-len(tail.parts) :] == tail.parts


def _timeless(page_file: bytes) -> bytes:
    return TIME_STAMPS.sub(b"", page_file)
