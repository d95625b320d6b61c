"""What a command is asked for, and what it has to know about its own results."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from ..formats.ledger import Role
from ..imaging.documents import ScanPage


@dataclass(frozen=True)
class Batch:
    """The options of both commands."""

    inputs: Sequence[Path]
    output: Path
    skip_existing: bool
    model: str
    dpi: float | None
    polarity: str
    max_megapixels: float
    device: str
    threads: int


@dataclass(frozen=True)
class Result:
    content: bytes
    confidence: float | None = None


class Job(Protocol):
    """What a command makes of a page. Its results are told apart by the endings of their names."""

    task: str
    role: Role  # of the main result
    ending: str  # of the main result

    def depends_on(self, page: ScanPage, folder: Path) -> object:
        """What the page's results depend on besides the scan and the common options, as JSON can hold it."""

    def extras(self, page: ScanPage, folder: Path) -> Sequence[str]:
        """The endings of the page's further results in this folder."""

    def make(self, page: ScanPage, stem: Path, endings: Collection[str]) -> Mapping[str, Result]:
        """At least the results with these endings."""
