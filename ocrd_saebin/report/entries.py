"""Which files belong to each page, in a workspace or in the output folders of `binarize` and `segment`."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from urllib.parse import unquote

from ..errors import InputError
from ..formats.exports import base_name
from ..formats.layoutfile import image_name, is_page_file, xml_format
from ..formats.ledger import LEDGER, Ledger, Record, Role
from ..formats.mets import Binarized, Book
from ..formats.pagexml import parse_page
from ..imaging.documents import ScanPage
from ..runtime.files import list_files, natural_key


@dataclass(frozen=True)
class Entry:
    """A page and its results."""

    page_id: str
    scan: ScanPage | None = None
    file: Path | None = None  # the latest step's result
    layout: Path | None = None  # a PAGE or ALTO file
    binarized: Binarized | None = None
    is_segmented: bool = False  # whether a segmenter has seen it, which may have found nothing
    is_upright: bool = False  # whether the results show the scan after its EXIF rotation
    problem: str = ""  # why there is no result


@dataclass(frozen=True)
class Volume:
    """What a report is about."""

    title: str
    folder: Path  # file names are shown from here
    entries: list[Entry]
    separator: str  # between the page IDs in a list


def in_workspace(mets_file: Path, group: str) -> Volume:
    book = Book(mets_file)
    results = book.files(group)
    if not book.page_ids:
        raise InputError(f"{mets_file}: has no pages")
    images: dict[str, Path] = {}  # to name the scan of a page whose result does not
    for other in book.mets.file_groups:
        images = {page_id: file for page_id, file in book.files(other).items() if not is_page_file(file)} | images

    def entry(page_id: str) -> Entry:
        found = Entry(page_id, ScanPage(images[page_id]) if page_id in images else None, file := results.get(page_id))
        if not file:
            return replace(found, problem=f"{group} has no file for this page")
        try:
            found = replace(found, scan=ScanPage(book.scan(file)))
            if is_page_file(file):
                return replace(found, layout=file, binarized=book.binarized(file), is_segmented=_is_segmented(file))
        except InputError as error:
            return replace(found, problem=str(error))
        return found

    return Volume(f"{mets_file.resolve().parent.name} · {group}", book.folder, list(map(entry, book.page_ids)), ",")


def in_folders(folders: Sequence[Path]) -> Volume:
    """The results of one scan are one page, also if they lie in different folders."""
    parts = [part for folder in folders for part in _parts(folder)]
    # A page may have been segmented from its binarized image.
    origins = {ScanPage(part.binarized.path): part for part in parts if part.binarized}
    pages: dict[object, Entry] = {}
    for part in sorted(parts, key=lambda part: part.is_segmented):
        if origin := part.scan and part.is_segmented and origins.get(part.scan):
            part = replace(part, scan=origin.scan, is_upright=True)
        key = part.scan or part.file
        pages[key] = _joined(pages[key], part) if key in pages else part
    entries = sorted(pages.values(), key=lambda entry: natural_key(entry.page_id))
    return Volume(" · ".join(folder.resolve().name for folder in folders), Path.cwd(), entries, "\n")


def _is_segmented(page_file: Path) -> bool:
    steps = parse_page(page_file).xpath("../*/*[@type='processingStep']/@name")
    return any(step.startswith("layout/segmentation") for step in steps)


def _parts(given: Path) -> list[Entry]:
    """An entry for each result in and below the folder: those of our commands, and any other PAGE or ALTO file."""
    if not given.is_dir():
        raise InputError(f"{given}: no such folder")
    folder = given.resolve()
    if (folder / "mets.xml").exists() and not (folder / LEDGER).exists():
        raise InputError(f"{given}: is a workspace; give `-m {given / 'mets.xml'} -I FILEGRP` instead")
    ledgers = [Ledger(path.parent) for path in sorted(folder.rglob(LEDGER))]
    parts = [_recorded(folder, ledger, record) for ledger in ledgers for record in _standing(ledger)]
    known = {part.file for part in parts}
    others = [file for file in list_files(folder, {".xml"}, recursive=True) if file not in known]
    parts += [_unrecorded(folder, file) for file in others if xml_format(file) != "other"]
    if not parts:
        raise InputError(f"{given}: holds neither PAGE or ALTO files nor the {LEDGER} that `binarize` writes")
    return parts


def _standing(ledger: Ledger) -> Iterator[Record]:
    """The results that are still there, and the failures that no later run has made good."""
    latest = {(record.role, record.scan): record for record in ledger.records.values()}
    for record in ledger.records.values():
        is_settled = record.frame is None and latest[record.role, record.scan] is not record
        if record.role != Role.PICTURE and (
            not is_settled if record.problem else (ledger.folder / record.name).exists()
        ):
            yield record


def _recorded(folder: Path, ledger: Ledger, record: Record) -> Entry:
    file = ledger.folder / record.name
    scan = ScanPage(ledger.scan_of(record), record.frame or 0, record.number)
    entry = Entry(_page_id(folder, file), scan, is_segmented=record.role == Role.LAYOUT, is_upright=True)
    if record.problem and not file.exists():
        return replace(entry, problem=record.problem)
    if record.role == Role.LAYOUT:
        return replace(entry, file=file, layout=file)
    confidence = record.confidence if ledger.untouched(record.name) else None  # not of a corrected image
    return replace(entry, file=file, binarized=Binarized(file, confidence))


def _unrecorded(folder: Path, file: Path) -> Entry:
    entry = Entry(_page_id(folder, file), file=file, layout=file, is_segmented=True)
    try:
        name = image_name(file)
    except InputError as error:
        return replace(entry, problem=str(error))
    # An export keeps its scans beside the file or one folder up, and may name them by their paths on another machine.
    names, parents = (name, base_name(name), base_name(unquote(name))), (file.parent, file.parent.parent)
    places = [Path(os.path.normpath(parent / name)) for name in names for parent in parents]
    return replace(entry, scan=ScanPage(next(filter(os.path.isfile, places), places[0])))


def _page_id(folder: Path, file: Path) -> str:
    return file.relative_to(folder).with_suffix("").as_posix()


def _joined(earlier: Entry, later: Entry) -> Entry:
    """Both steps of a page. Of two results of one step, the later counts."""
    is_next_step = earlier.is_segmented != later.is_segmented
    return replace(
        later,
        page_id=earlier.page_id,
        binarized=later.binarized or earlier.binarized,
        is_upright=earlier.is_upright or later.is_upright,
        problem=later.problem or (earlier.problem if is_next_step else ""),
    )
