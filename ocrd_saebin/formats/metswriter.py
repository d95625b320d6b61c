"""Making a workspace of scans, and adding to one, through OCR-D's own model of METS."""

from collections.abc import Sequence
from pathlib import Path

from lxml import etree
from ocrd_models import OcrdMets
from ocrd_utils import EXT_TO_MIME, config
from PIL import Image

from ..runtime.files import write_atomically
from .mets import Book


def create_workspace(mets_file: Path, scans: Sequence[Path], group: str = "OCR-D-IMG") -> None:
    """Write a METS file with a page for each scan; the scans lie in or below its folder."""
    mets = new_mets(mets_file)
    for number, scan in enumerate(scans, 1):
        add_page(mets, number, scan.relative_to(mets_file.parent), group)
    save_mets(mets, mets_file)


def new_mets(mets_file: Path) -> OcrdMets:
    mets = OcrdMets.empty_mets(cache_flag=True)
    mets.unique_identifier = mets_file.resolve().parent.name
    return mets


def editable_mets(book: Book) -> OcrdMets:
    mets = OcrdMets(content=etree.tostring(book.root, encoding="utf-8"))  # it takes all content for UTF-8
    cache_if_safe(mets)
    return mets


def add_page(mets: OcrdMets, number: int, scan: Path, group: str, label: str = "") -> str:
    """Add a page for the scan at this path from the workspace's folder, and return its ID."""
    page_id, suffix = f"PHYS_{number:04d}", scan.suffix.lower()
    kind = Image.registered_extensions().get(suffix, "")
    mimetype = EXT_TO_MIME.get(suffix) or Image.MIME.get(kind) or f"image/{suffix[1:]}"
    mets.add_file(group, ID=f"{group}_{number:04d}", pageId=page_id, mimetype=mimetype, local_filename=str(scan))
    if label:
        mets.update_physical_page_attributes(page_id, LABEL=label)
    return page_id


def save_mets(mets: OcrdMets, mets_file: Path) -> None:
    write_atomically(mets_file, mets.to_xml(xmllint=True))


def cache_if_safe(mets: OcrdMets) -> None:
    """Switch OCR-D's cache on, without which each page costs more than the one before, or off if it would fail.

    The cache takes all that is in a `fileGrp` for a file, even a comment, and keeps only the last group of a name.
    """
    groups = mets._tree.findall("{*}fileSec/{*}fileGrp")
    only_files = all(len(group) == len(group.findall("{*}file")) for group in groups)
    distinct = len({group.get("USE") for group in groups}) == len(groups)
    wanted = config.OCRD_METS_CACHING if config.is_set("OCRD_METS_CACHING") else True
    mets._cache_flag = wanted and only_files and distinct
    mets._refresh_caches()
