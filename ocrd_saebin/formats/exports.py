"""Pairing scans with ground truth by the METS file of a workspace or of an editor's export."""

from collections.abc import Sequence
from pathlib import Path, PureWindowsPath

from ..errors import InputError
from .layoutfile import image_name, xml_format
from .mets import Book, Listed


def pairs_in_mets(
    mets_file: Path, image_group: str | None = None, truth_group: str | None = None
) -> tuple[list[tuple[Path, Path]], list[str]]:
    """Return (image, ground truth) for each page that has the latter, and a line for each that lacks its image.

    A group need be named only where there is a choice.
    """
    book = Book(mets_file)
    truths = book.listed(truth_group := truth_group or _only_truth_group(book))
    sources = book.listed(image_group) if image_group else truths
    if not image_group and any(truth.is_image for truth in truths.values()):
        raise InputError(f"{mets_file}: {truth_group} holds images, so name the group of the scans by --image-group")
    pairs, problems = [], []
    for page_id, truth in truths.items():
        if page_id in sources and (image := _scan(sources[page_id], book.pages[page_id], book.folder)):
            pairs.append((image, truth.path))
        else:
            problems.append(f"{truth.path}: its page has no image in {image_group or mets_file}")
    return pairs, problems


def base_name(name: str) -> str:
    """Return the last part of a path that may have been written on any system."""
    return PureWindowsPath(name).name


def _only_truth_group(book: Book) -> str:
    """Return the group of PAGE files, or else that of ALTO files: Transkribus exports both, and its PAGE holds more."""
    samples = {file.group: file.path for page in reversed(book.pages.values()) for file in page if not file.is_image}
    formats = {group: xml_format(path) for group, path in samples.items()}
    for wanted in ("page", "alto", None):
        match [group for group, found in formats.items() if found == wanted]:
            case [group]:
                return group
            case [_, *_] as groups:
                raise InputError(f"{book.path}: give it by --mets, and by --gt-group one of {', '.join(groups)}")
    raise InputError(f"{book.path}: lists no PAGE or ALTO files; name a group of images by --gt-group")


def _scan(source: Listed, page: Sequence[Listed], folder: Path) -> Path | None:
    """Return the image itself, or the one that an XML file names, or else the page's first."""
    if source.is_image:
        return source.path
    images, name = [file for file in page if file.is_image], image_name(source.path)
    if named := next((file for file in images if name in file.names), None):
        return named.path
    if (folder / name).is_file():
        return folder / name
    return images[0].path if images else None
