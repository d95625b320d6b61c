"""What a report is about: the pages, and the files that belong to each."""

import shlex
from dataclasses import dataclass, field
from pathlib import Path

from ..formats.mets import Binarized
from ..imaging.documents import ScanPage
from ..runtime.files import checksum
from .commands import Command, Step, shell_path

KEY_LENGTH = 16  # hexadecimal digits


@dataclass(frozen=True)
class Entry:
    """A page and those of its results that belong to its scan as it is now."""

    page_id: str
    key: str  # names the page's files, its address and its tick; see `page_key`
    scan: ScanPage | None = None
    file: Path | None = None  # the latest step's result
    layout: Path | None = None  # a PAGE or ALTO file
    binarized: Binarized | None = None
    is_segmented: bool = False  # whether a segmenter has seen it, which may have found nothing
    is_layout_corrected: bool = False
    is_upright: bool = False  # whether the results show the scan after its EXIF rotation
    label: str = ""  # in METS
    neighbourhood: object = None  # what it has in common with its neighbours: their folder or PDF
    steps: tuple[Step, ...] = ()  # that have made its results, or should have
    # Each of these is a cause in words, or else empty.
    missing: str = ""  # a step has no result
    unreadable: str = ""  # a result cannot be read
    changed: str = ""  # a result was made from another scan
    gone: str = ""  # the scan is not there

    @property
    def polarity(self) -> str:
        """The polarity that was given to the first step, which is the one that has read the scan."""
        return (self.steps[0].options.get("--polarity") if self.steps else None) or "auto"


@dataclass(frozen=True)
class Unseen:
    """The scans that lie among those of the report and have no result, and the commands that do them."""

    scans: list[str] = field(default_factory=list)
    commands: list[Command] = field(default_factory=list)


@dataclass(frozen=True)
class Volume:
    title: str
    entries: list[Entry]
    sources: list[str]  # the folders, or the file groups of the workspace
    mets: Path | None = None
    unseen: Unseen = field(default_factory=Unseen)

    @property
    def folder(self) -> Path:
        """The folder from which file names are shown."""
        return self.mets.parent if self.mets else Path.cwd()

    @property
    def separator(self) -> str:
        """What stands between the page IDs in a list."""
        return "," if self.mets else "\n"

    def arguments(self, last: str = "") -> str:
        """Return the arguments of `report` for these results, with one more folder or file group if it is given."""
        sources = [source for source in self.sources if source != last] + ([last] if last else [])
        if self.mets:
            return f"-m {shell_path(self.mets)} -I {shlex.quote(','.join(sources))}"
        return " ".join(shell_path(Path(source)) for source in sources)


def page_key(*identity: object) -> str:
    """Return a name that stays when other pages come and go, and that no page of another book has."""
    return checksum(ascii(identity).encode())[:KEY_LENGTH]
