"""The three lists of sources: what a row names, and which files it becomes."""

import csv
import re
from abc import ABC, abstractmethod
from dataclasses import dataclass, fields
from pathlib import Path, PurePosixPath

from ocrd_saebin.errors import reading

from . import images, regions

SOURCES = Path(__file__).parents[2] / "sources"
ARABIC = "arabic", "slanted"  # These kinds of page are read from the right, which their labels do not state.


@dataclass(frozen=True)
class Page(ABC):
    """A scan and its labels in a repository."""

    repo: str
    commit: str
    image: str
    labels: str

    @property
    @abstractmethod
    def files(self) -> list[Path]:
        """Where the scan and the labels go."""

    @abstractmethod
    def convert(self, *originals: bytes) -> list[bytes]:
        """Return the contents of its `files`, made from what the repository holds."""

    @property
    def title(self) -> str:
        return self.files[0].with_suffix("").as_posix()

    def locate(self, path: str) -> tuple[str, str]:
        """Return the commit and the path of a file, which may name a commit of its own as COMMIT:PATH."""
        other = re.fullmatch(r"([0-9a-f]{40}):(.*)", path)
        return (other[1], other[2]) if other else (self.commit, path)


@dataclass(frozen=True)
class WholePage(Page):
    """A row of pages.tsv, whose scan stays as it is. Labels without a scan have a kind of their own."""

    kind: str
    book: str

    @property
    def files(self) -> list[Path]:
        if not self.image:
            return [Path(f"{self.kind}-labels", self.book, PurePosixPath(self.labels).stem + ".xml")]
        image = Path(self.kind, self.book, PurePosixPath(self.image).name)
        return [image, image.with_suffix(".csv" if self.labels.endswith(".csv") else ".xml")]

    def convert(self, *originals: bytes) -> list[bytes]:
        if self.kind not in ARABIC:
            return list(originals)
        with reading(self.labels, "PAGE or ALTO file"):
            return [originals[0], regions.from_the_right(originals[1])]


@dataclass(frozen=True)
class PaintedPage(Page):
    """A row of binarization.tsv, whose labels are an ink mask."""

    split: str
    set: str
    name: str

    @property
    def files(self) -> list[Path]:
        return [Path(self.split, self.set, file) for file in (f"images/{self.name}.jpg", f"gt/{self.name}.png")]

    def convert(self, *originals: bytes) -> list[bytes]:
        with reading(self.image, "image"):
            scan, size = images.full_scan(originals[0])
        with reading(self.labels, "mask"):
            return [scan, images.ink_mask(originals[1], size)]


@dataclass(frozen=True)
class BorderedPage(Page):
    """A row of segmentation.tsv: a reduced scan with its regions and its `Border`."""

    split: str
    book: str
    name: str
    collection: str
    kind: str
    licence: str
    border: str  # The source of the `Border`: publisher, model-labelled or none.
    corners: str  # The points of a model-labelled `Border`, in pixels of the reduced scan.

    @property
    def files(self) -> list[Path]:
        return [Path(self.split, self.book, self.name + suffix) for suffix in (".jpg", ".xml")]

    def convert(self, *originals: bytes) -> list[bytes]:
        with reading(self.image, "image"):
            scan, size = images.reduced_scan(originals[0])
        with reading(self.labels, "PAGE or ALTO file"):
            border, found = regions.read_regions(originals[1], size)
            if self.border == "publisher" and not border:
                raise ValueError("it has no Border")
        border = border if self.border == "publisher" else self.corners
        credit = f"{self.repo} at {self.commit}, {self.labels}; {self.licence}; scaled; Border: {self.border}"
        return [scan, regions.page_file(self.files[0].name, size, border, found, credit)]


def read_sources(path: Path) -> list[Page]:
    """Return the listed pages, but for test pages. Of one that two repositories hold, the first counts."""
    pages: dict[str, Page] = {}
    with reading(path, "list of sources"), path.open(encoding="utf-8-sig", newline="") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE, restval="")
        kind_of_page = _with_columns(set(rows.fieldnames or ()))
        for row in rows:
            if None in row or not row["labels"]:
                raise ValueError(f"line {rows.line_num} has too many columns, or no labels")
            if row.get("split") != "test":
                page = kind_of_page(**row)
                pages.setdefault(page.title, page)
    return list(pages.values())


def _with_columns(columns: set[str]) -> type[Page]:
    for kind_of_page in (WholePage, PaintedPage, BorderedPage):
        if columns == {field.name for field in fields(kind_of_page)}:
            return kind_of_page
    raise ValueError("its columns are not those of pages.tsv, binarization.tsv or segmentation.tsv")
