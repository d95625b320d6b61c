"""What a command is asked for, and what it has to tell about its own results."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from ..formats.ledger import Role
from ..imaging.decoding import Scan
from ..imaging.documents import ScanPage
from ..runtime.threads import usable_cores


@dataclass(frozen=True)
class Batch:
    """The options of all commands that turn scans into results."""

    inputs: Sequence[Path]
    output: Path
    pages: Sequence[str]  # IDs, lists of them, or files of them; without any, all pages are done
    skip_existing: bool
    overwrite: bool
    model: str
    dpi: float | None
    polarity: str
    max_megapixels: float
    device: str
    threads: int

    @property
    def cores(self) -> int:
        return self.threads or usable_cores()


@dataclass(frozen=True)
class Result:
    content: bytes
    confidence: float | None = None
    note: str = ""  # for the user
    placement: dict[str, Any] | None = None  # as in a `Record`


@dataclass(frozen=True)
class Pictures:
    """The files that go with a page's results, by the endings of their names."""

    endings: Sequence[str] = ()
    copy: str = ""  # the one that the results name in place of the scan


class Job(Protocol):
    """What a command makes of a page. Its files are told apart by the endings of their names."""

    task: str  # whose model `Batch.model` is
    roles: Sequence[Role]  # of its results, and then of their pictures if it has any
    endings: Sequence[str]  # of the results that a page may get
    colour: bool  # whether it needs the scans in colour
    settings: object  # what its results depend on besides the scan and the `Batch`, as JSON can hold it

    def pictures(self, page: ScanPage, folder: Path) -> Pictures:
        """Return the pictures that the page gets in this folder."""

    def make(self, page: ScanPage, scan: Scan, stem: Path, endings: Collection[str]) -> Mapping[str, Result]:
        """Return the files with these endings, less those that the page turns out not to have.

        A job that may split a page offers the endings of the whole and of the halves, and makes one or the other.
        Once one of those files is corrected, no other options change any of them. Several calls may run at once.
        """
