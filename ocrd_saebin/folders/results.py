"""Writing results into a folder without losing what is there."""

import errno
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import count
from pathlib import Path
from tempfile import TemporaryFile

from ..errors import InputError, describe
from ..formats.ledger import LEDGER, Ledger, Record
from ..runtime.files import file_checksum, write_atomically

# What the next page would run into as well, unlike a name that is too long, for example.
CAUSES_THAT_STAY = {errno.EACCES, errno.EDQUOT, errno.EIO, errno.ENOSPC, errno.EROFS}
LEDGERS_IN_MEMORY = 8

log = logging.getLogger(__name__)


class UnwritableFolderError(Exception):
    """Unlike an `InputError`, it ends the run."""


class ResultFolder:
    """The output folder and its subfolders."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.ledger = lru_cache(LEDGERS_IN_MEMORY)(Ledger)
        try:
            path.mkdir(parents=True, exist_ok=True)
            TemporaryFile(dir=path).close()
        except OSError as error:
            raise _unwritable(path, error) from error

    def current(self, file: Path, made_from: str) -> Record | None:
        """The file's record, if it is ours, untouched and made from the same."""
        record = self.ledger(file.parent).untouched(file.name)
        return record if record and record.made_from == made_from else None

    def write(self, file: Path, content: bytes, record: Record) -> None:
        """Write the file, and keep one with other content as a backup."""
        if file.is_dir():
            raise InputError(f"{file}: is a folder, so the result cannot be written")
        with self._writing(file):
            if file.exists() and file_checksum(file) != record.checksum:
                self._back_up(file)
            self.note(file, record)  # first, so that no crash leaves a result that the ledger does not know
            write_atomically(file, content)

    def note(self, file: Path, record: Record) -> None:
        """Put the record into the ledger beside the file."""
        with self._writing(file):
            (self.path / LEDGER).open("a").close()  # marks a folder of results, even if all are in subfolders
            self.ledger(file.parent).add(record)

    def _back_up(self, file: Path) -> None:
        ledger = self.ledger(file.parent)
        if ledger.untouched(file.name):
            reason = "was made from another scan, model or options"
        elif (record := ledger.records.get(file.name)) and record.checksum:
            reason = "was changed after it was written"
        else:
            reason = "was in the way"
        # With this suffix, neither training nor a later run takes it for a page.
        backup = next(path for n in count(1) if not (path := file.with_name(f"{file.name}.{n}.bak")).exists())
        file.rename(backup)
        log.warning("%s: %s, and is kept as %s", file, reason, backup.name)

    @contextmanager
    def _writing(self, file: Path) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if error.errno in CAUSES_THAT_STAY:
                raise _unwritable(file.parent, error) from error
            raise


def _unwritable(folder: Path, error: OSError) -> UnwritableFolderError:
    return UnwritableFolderError(f"{folder}: cannot write to the output folder: {describe(error)}")
