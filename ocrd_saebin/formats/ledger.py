"""The hidden list in which a folder of results says what each was made from.

It has a line of JSON for each file that was written, and only grows: the last line about a name counts.
"""

import json
import os
from contextlib import suppress
from dataclasses import asdict, dataclass, fields
from enum import StrEnum
from pathlib import Path

from ..runtime.files import file_checksum

LEDGER = ".ocrd-saebin.jsonl"


class Role(StrEnum):
    BINARIZATION = "binarization"
    LAYOUT = "layout"
    PICTURE = "picture"


@dataclass(frozen=True)
class Record:
    name: str  # of the result
    role: Role
    scan: str  # its path from the ledger's folder
    frame: int | None = None  # None if the scan's file could not be opened
    number: int | None = None  # of the page in a file of several
    made_from: str = ""  # a checksum of the scan, the model and the options
    checksum: str = ""  # of the result as it was written
    confidence: float | None = None
    problem: str = ""  # why the result could not be made


class Ledger:
    def __init__(self, folder: Path) -> None:
        self.folder, self.path = folder, folder / LEDGER
        self.records: dict[str, Record] = {}  # by name, the oldest first
        for line in self.path.read_bytes().splitlines() if self.path.is_file() else []:
            with suppress(ValueError, TypeError, KeyError):  # a line that a crash has cut short
                values = json.loads(line)
                self._keep(Record(**{field.name: values[field.name] for field in fields(Record)}))

    def add(self, record: Record) -> None:
        if self.records.get(record.name) != record:
            self.folder.mkdir(parents=True, exist_ok=True)
            with self.path.open("a") as file:
                file.write(f"\n{json.dumps(asdict(record))}")  # never on the end of a cut line
            self._keep(record)

    def untouched(self, name: str) -> Record | None:
        """The file's record, if it still is as it was written."""
        record = self.records.get(name)
        return record if record and record.checksum == file_checksum(self.folder / name) else None

    def scan_of(self, record: Record) -> Path:
        return Path(os.path.normpath(self.folder.resolve() / record.scan))

    def _keep(self, record: Record) -> None:
        self.records.pop(record.name, None)
        self.records[record.name] = record
