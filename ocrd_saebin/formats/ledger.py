"""The hidden list in which a folder of results says what each was made from.

It has a line of JSON for each change, and only grows: the last line about a name counts.
"""

import json
import os
from contextlib import suppress
from dataclasses import asdict, dataclass, field, fields
from enum import StrEnum
from pathlib import Path
from typing import Any

from ..runtime.files import file_checksum
from .ledgermigration import migrated

LEDGER = ".ocrd-saebin.jsonl"

Options = dict[str, str | None]  # of a command: each flag with its value, if it takes one


class Role(StrEnum):
    BINARIZATION = "binarization"
    LAYOUT = "layout"
    PICTURE = "picture"  # goes with a layout: a copy of its scan, an overlay or a class map
    PAGE = "page"  # a straightened one
    BOOK = "book"  # a PDF of such pages, whose scan is a folder or a PDF


@dataclass(frozen=True)
class Record:
    name: str  # of the result
    role: Role
    scan: str  # its path from the ledger's folder
    frame: int | None = None  # None if the scan's file could not be opened
    number: int | None = None  # of the page in a file of several
    made_from: str = ""  # a checksum of the scan, the model and the options
    checksum: str = ""  # of the result as it was written; empty if there is none yet
    confidence: float | None = None
    problem: str = ""  # why there is no result
    ending: str = ""  # what the name has after that of the page
    scan_checksum: str = ""  # of the scan's file when the result was made
    options: Options = field(default_factory=dict)  # those that were not the defaults
    copy: str = ""  # the ending of the image that a layout names in place of its scan
    lacks: list[str] = field(default_factory=list)  # endings for which the page turned out to have no result
    unmended: str = ""  # the earlier `checksum`, which counts too while the file is being replaced
    is_left_over: bool = False  # whether the user has been told that its scan is gone, or has another result
    note: str = ""  # what the user is told about the result on each run
    placement: dict[str, Any] | None = None  # for a page from PDF to PDF: where its content goes, unless it stays
    contents: dict[str, list[list[Any]]] = field(default_factory=dict)  # a PDF's pages, by the checksum of its file


@dataclass(frozen=True)
class Stored:
    """A record with its paths."""

    file: Path
    scan: Path
    record: Record

    @property
    def stem(self) -> Path:
        """What the names of all results of the page start with."""
        return self.file.with_name(self.file.name.removesuffix(self.record.ending))

    def exists(self) -> bool:
        return bool(self.record.checksum) and os.path.isfile(self.file)  # noqa: PTH113  # no name is too long for it

    def has_scan(self) -> bool:
        return os.path.exists(self.scan)  # noqa: PTH110  # it raises no error for a folder that cannot be entered

    def is_untouched(self) -> bool:
        """Return whether the file is there as it was written."""
        return file_checksum(self.file) in (self.record.checksum, self.record.unmended)

    def is_corrected(self) -> bool:
        return self.exists() and not self.is_untouched()


class Ledger:
    """The records of one folder. With `upgrade`, those that an earlier release wrote are saved in today's form."""

    def __init__(self, folder: Path, upgrade: bool = False) -> None:
        self.folder, self.path = folder, folder / LEDGER
        self._real_folder = folder.resolve()
        latest = _latest_lines(self.path)
        filled_in = migrated(self._real_folder, latest)
        self.records = {name: Record(**values) for name, values in (latest | filled_in).items()}  # the oldest first
        for name, values in filled_in.items() if upgrade else []:
            stored = self._stored(self.records[name])
            if stored.exists() and stored.has_scan():  # or else it waits, since the scan may come back
                self._append(values)

    def get(self, name: str) -> Stored | None:
        record = self.records.get(name)
        return self._stored(record) if record else None

    def stored(self) -> list[Stored]:
        return [self._stored(record) for record in self.records.values()]

    def path_to(self, scan: Path) -> str:
        return os.path.relpath(scan, self._real_folder)

    def add(self, record: Record, durable: bool = False) -> None:
        if self.records.get(record.name) != record:
            self._append(asdict(record), durable)
            self.records.pop(record.name, None)
            self.records[record.name] = record

    def forget(self, name: str) -> None:
        if name in self.records:
            self._append({"name": name})
            del self.records[name]

    def _stored(self, record: Record) -> Stored:
        return Stored(self.folder / record.name, Path(os.path.normpath(self._real_folder / record.scan)), record)

    def _append(self, values: dict[str, object], durable: bool = False) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        with self.path.open("a") as file:
            file.write(f"\n{json.dumps(values)}")  # never on the end of a cut line
            if durable:
                file.flush()
                os.fsync(file.fileno())


def _latest_lines(path: Path) -> dict[str, dict[str, Any]]:
    """Return the last line about each name that has a record, with only the fields that we know."""
    latest: dict[str, dict[str, Any]] = {}
    known = {field.name for field in fields(Record)}
    for line in path.read_bytes().splitlines() if os.path.isfile(path) else []:  # noqa: PTH113
        with suppress(ValueError, TypeError, KeyError):  # a line that a crash has cut short
            values = json.loads(line)
            latest.pop(values["name"], None)
            if "role" in values and "scan" in values:
                latest[values["name"]] = {key: values[key] for key in values if key in known}
    return latest
