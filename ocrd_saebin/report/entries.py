"""What a report is about: the pages, and the files that belong to each."""

from dataclasses import dataclass
from pathlib import Path

from ..formats.mets import Binarized
from ..imaging.documents import ScanPage
from .commands import Step


@dataclass(frozen=True)
class Entry:
    """A page and those of its results that belong to its scan as it is now."""

    page_id: str
    scan: ScanPage | None = None
    file: Path | None = None  # the latest step's result
    layout: Path | None = None  # a PAGE or ALTO file
    binarized: Binarized | None = None
    is_segmented: bool = False  # whether a segmenter has seen it, which may have found nothing
    is_upright: bool = False  # whether the results show the scan after its EXIF rotation
    label: str = ""  # in METS
    neighbourhood: object = None  # what it has in common with its neighbours: their folder or PDF
    steps: tuple[Step, ...] = ()  # that have made its results, or should have
    # Each of these is a cause in words, or else empty.
    missing: str = ""  # a step has no result
    unreadable: str = ""  # a result cannot be read
    changed: str = ""  # a result was made from another scan
    gone: str = ""  # the scan is not there


@dataclass(frozen=True)
class Volume:
    title: str
    folder: Path  # file names are shown from here
    entries: list[Entry]
    separator: str  # between the page IDs in a list
