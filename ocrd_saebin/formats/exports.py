"""Pairing scans with ground truth by a METS file, as eScriptorium, Transkribus or OCR-D write it.

OCR-D's own reader wants media types and flat file groups, which the two editors do not give.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from urllib.parse import unquote

from lxml import etree

from ..errors import InputError, reading
from ..runtime.files import DOWNLOADS, IMAGE_SUFFIXES, download_name
from .layoutfile import image_name, is_page_file, xml_format
from .shapes import parse_xml

HREF = "{http://www.w3.org/1999/xlink}href"


@dataclass(frozen=True)
class Entry:
    group: str
    path: Path
    names: tuple[str, ...]  # all that the METS file calls it by
    is_image: bool


def pairs_in_mets(
    mets_file: Path, image_group: str | None = None, truth_group: str | None = None
) -> tuple[list[tuple[Path, Path]], list[str]]:
    """(image, ground truth) for each page that has the latter, and a line for each that lacks its image.

    A group need be named only where there is a choice.
    """
    with reading(mets_file, "METS file"):
        pages = _pages(parse_xml(mets_file), mets_file.parent)
    groups = list(dict.fromkeys(entry.group for page in pages for entry in page))
    for group in filter(None, (image_group, truth_group)):
        if group not in groups:
            raise InputError(f"{mets_file}: has no file group {group}; it has {', '.join(groups)}")
    truth_group = truth_group or _only_truth_group(mets_file, pages)
    pairs, problems = [], []
    for page in pages:
        if not (truth := _best(page, truth_group)):
            continue
        if truth.is_image and not image_group:
            raise InputError(
                f"{mets_file}: {truth_group} holds images, so name the group of the scans by --image-group"
            )
        if image := _scan(page, _best(page, image_group) if image_group else truth, mets_file.parent):
            pairs.append((image, truth.path))
        else:
            problems.append(f"{truth.path}: its page has no image in {image_group or mets_file}")
    return pairs, problems


def base_name(name: str) -> str:
    """The last part of a path that may have been written on any system."""
    return PureWindowsPath(name).name


def _pages(root: etree._Element, folder: Path) -> list[list[Entry]]:
    """The images and XML files of each physical page."""
    entries = {file.get("ID"): entry for file in root.iter("{*}file") if (entry := _entry(file, folder))}
    maps = root.findall("{*}structMap")
    physical = [found for found in maps if found.get("TYPE", "").upper() == "PHYSICAL"] or maps[:1]
    if not physical:
        raise ValueError("it has no structMap")
    pages = (div.xpath("*[local-name() = 'fptr']//@FILEID") for div in physical[0].iter("{*}div"))
    return [[entries[name] for name in names if name in entries] for names in pages]


def _entry(file: etree._Element, folder: Path) -> Entry | None:
    names = tuple(location.get(HREF, "") for location in file.iterfind("{*}FLocat"))
    if not names:
        return None
    local = next((name for name in names if "://" not in name), names[0])
    path = next((path for path in _places(local, folder) if path.is_file()), folder / local)
    is_image = path.suffix.lower() in IMAGE_SUFFIXES or file.get("MIMETYPE", "").startswith("image")
    group = file.getparent().get("USE") or file.getparent().get("ID", "")
    return Entry(group, path, names, is_image) if is_image or is_page_file(path) else None


def _places(name: str, folder: Path) -> Iterator[Path]:
    """Where a file may be: editors write addresses, or the paths of another computer."""
    yield folder / (Path(DOWNLOADS, download_name(name)) if "://" in name else name)
    name = unquote(name.removeprefix("file://")).replace("\\", "/")
    yield folder / name
    if "://" not in name:
        yield folder.joinpath(*Path(name).parts[-2:])
        yield folder / base_name(name)


def _only_truth_group(mets_file: Path, pages: list[list[Entry]]) -> str:
    """The group of PAGE files, or else that of ALTO files: Transkribus exports both, and its PAGE holds more."""
    samples = {entry.group: entry.path for page in reversed(pages) for entry in page if not entry.is_image}
    formats = {group: xml_format(path) for group, path in samples.items()}
    for wanted in ("page", "alto", None):
        match [group for group, found in formats.items() if found == wanted]:
            case [group]:
                return group
            case [_, *_] as groups:
                raise InputError(f"{mets_file}: give it by --mets, and by --gt-group one of {', '.join(groups)}")
    raise InputError(f"{mets_file}: lists no PAGE or ALTO files; name a group of images by --gt-group")


def _best(page: list[Entry], group: str) -> Entry | None:
    """The page's XML file in the group, or else its image."""
    return min((entry for entry in page if entry.group == group), key=lambda entry: entry.is_image, default=None)


def _scan(page: list[Entry], source: Entry | None, folder: Path) -> Path | None:
    """The image itself, or the one that an XML file names, or else the page's first."""
    if source is None or source.is_image:
        return source.path if source else None
    images, name = [entry for entry in page if entry.is_image], image_name(source.path)
    if named := next((entry for entry in images if name in entry.names), None):
        return named.path
    if (folder / name).is_file():
        return folder / name
    return images[0].path if images else None
