"""Reading a METS file, as OCR-D, eScriptorium or Transkribus write it.

OCR-D's own reader wants media types and flat file groups, which the two editors do not give.
"""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from urllib.parse import unquote

import numpy as np
from lxml import etree

from ..errors import InputError, reading
from ..runtime.files import DOWNLOADS, IMAGE_SUFFIXES, download_name
from .layoutfile import is_page_file
from .pagexml import GEOMETRY_FEATURES, features, parse_page, rank
from .shapes import name_of, optional_number, parse_xml

HREF, OPTION = "{http://www.w3.org/1999/xlink}href", "{https://ocr-d.de}option"
PAGE_MIMETYPE = "application/vnd.prima.page+xml"


@dataclass(frozen=True)
class Listed:
    """An image or an XML file that METS lists."""

    group: str
    path: Path
    names: tuple[str, ...]  # all that METS calls it by
    mimetype: str
    is_image: bool


@dataclass(frozen=True)
class Binarized:
    """A page's binarized image."""

    path: Path
    confidence: float | None = None
    to_page: np.ndarray = field(default_factory=lambda: np.eye(3))  # from its pixels to those of the scan


@dataclass(frozen=True)
class ProcessorRun:
    executable: str
    input_group: str
    parameters: str  # as JSON


class Book:
    """A workspace or an editor's export, for reading."""

    def __init__(self, mets_file: Path) -> None:
        self.path, self.folder = mets_file, mets_file.parent
        with reading(mets_file, "METS file"):
            self.root = parse_xml(mets_file)
            if name_of(self.root) != "mets":
                raise ValueError(f"its root element is {name_of(self.root)}, not mets")
        innermost = (group for group in self.root.iter("{*}fileGrp") if group.find("{*}fileGrp") is None)
        self.groups = list(dict.fromkeys(map(_group_name, innermost)))
        by_id = {file.get("ID"): listed for file in self.root.iter("{*}file") if (listed := _listed(file, self.folder))}
        self._by_name = {name: listed for listed in by_id.values() for name in listed.names}
        self._divs = {div.get("ID", str(number)): div for number, div in enumerate(_page_divs(self.root), 1)}
        self.page_ids = list(self._divs)
        self.pages = {
            page_id: [by_id[name] for name in div.xpath("*[local-name() = 'fptr']//@FILEID") if name in by_id]
            for page_id, div in self._divs.items()
        }

    def listed(self, group: str) -> dict[str, Listed]:
        """Return by page ID the page's PAGE file in the group, or else another XML file, or else its image."""
        if group not in self.groups:
            raise InputError(f"{self.path}: has no file group {group}; it has {', '.join(self.groups)}")
        return {
            page_id: min(in_group, key=lambda file: (file.mimetype != PAGE_MIMETYPE, file.is_image))
            for page_id, files in self.pages.items()
            if (in_group := [file for file in files if file.group == group])
        }

    def files(self, group: str) -> dict[str, Path]:
        """Return the paths of the `listed` files."""
        return {page_id: file.path for page_id, file in self.listed(group).items()}

    def labels(self) -> dict[str, str]:
        """Return the labels by page ID, for the pages that have one."""
        return {page_id: label for page_id, div in self._divs.items() if (label := div.get("LABEL"))}

    def runs(self) -> dict[str, ProcessorRun]:
        """Return by file group the first run of a processor that has written to it."""
        runs: dict[str, ProcessorRun] = {}
        for agent in self.root.iter("{*}agent"):
            notes = {note.get(OPTION): note.text or "" for note in agent.iterfind("{*}note")}
            executable = agent.findtext("{*}name", "").partition(" ")[0]
            run = ProcessorRun(executable, notes.get("input-file-grp", ""), notes.get("parameter", ""))
            runs.setdefault(notes.get("output-file-grp", ""), run)
        return runs

    def locate(self, name: str) -> Path:
        """Return the file behind a path or a URL; nothing is downloaded."""
        return self._by_name[name].path if name in self._by_name else _place(name, self.folder)

    def scan(self, file: Path) -> Path:
        """Return the image that a PAGE file describes, or the file itself if it is an image."""
        return self.locate(parse_page(file).get("imageFilename", "")) if is_page_file(file) else file

    def binarized(self, page_file: Path) -> Binarized | None:
        """Return the page's binarized image that an OCR-D processor would take."""
        images = parse_page(page_file).findall("{*}AlternativeImage")
        images = [image for image in images if "binarized" in features(image.get("comments"))]
        if not images:
            return None
        best = sorted(images, key=lambda image: rank(image.get("comments")))[-1]
        path, confidence = self.locate(best.get("filename", "")), optional_number(best.get("conf"))
        if not (applied := set(features(best.get("comments")))) & GEOMETRY_FEATURES:
            return Binarized(path, confidence)
        from .derivedimages import to_page  # OCR-D takes a while to import

        return Binarized(path, confidence, to_page(page_file, applied, self.locate))


def _page_divs(root: etree._Element) -> list[etree._Element]:
    """Return the pages of the physical structure. Transkribus has one structure, and other names for both."""
    maps = root.findall("{*}structMap")
    physical = [found for found in maps if found.get("TYPE", "").upper() == "PHYSICAL"] or maps
    divs = list(physical[0].iter("{*}div")) if physical else []
    pages = [div for div in divs if div.get("TYPE") == "page"]
    return pages or [div for div in divs if div.find("{*}fptr") is not None]


def _group_name(group: etree._Element) -> str:
    return group.get("USE") or group.get("ID", "")


def _listed(file: etree._Element, folder: Path) -> Listed | None:
    if not (names := tuple(location.get(HREF, "") for location in file.iterfind("{*}FLocat"))):
        return None
    path = _place(next((name for name in names if "://" not in name), names[0]), folder)
    mimetype = file.get("MIMETYPE", "")
    is_image = path.suffix.lower() in IMAGE_SUFFIXES or mimetype.startswith("image")
    is_wanted = is_image or is_page_file(path) or mimetype == PAGE_MIMETYPE
    return Listed(_group_name(file.getparent()), path, names, mimetype, is_image) if is_wanted else None


def _place(name: str, folder: Path) -> Path:
    """Return the first of the name's `_places` that has a file, or else what the name says."""
    return next(filter(os.path.isfile, _places(name, folder)), folder / name.removeprefix("file://"))


def _places(name: str, folder: Path) -> Iterator[Path]:
    """Yield where a file may be: editors write addresses, or the paths of another computer."""
    yield folder / (Path(DOWNLOADS, download_name(name)) if "://" in name else name)
    name = unquote(name.removeprefix("file://")).replace("\\", "/")
    yield folder / name
    if "://" not in name:
        yield folder.joinpath(*Path(name).parts[-2:])
        yield folder / PureWindowsPath(name).name
