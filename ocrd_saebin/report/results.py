"""The results in a folder, and whether each still belongs to its scan."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from urllib.parse import unquote

from ..errors import InputError
from ..folders.matching import Checksums
from ..folders.results import ends_with
from ..folders.selection import page_id
from ..formats.exports import base_name
from ..formats.layoutfile import image_name, xml_format
from ..formats.ledger import LEDGER, Ledger, Role, Stored
from ..imaging.documents import ScanPage
from ..runtime.files import list_files
from .commands import BINARIZE, SEGMENT, TO_CORRECT, FolderStep

TASKS = {Role.BINARIZATION: BINARIZE, Role.LAYOUT: SEGMENT}


@dataclass(frozen=True)
class Part:
    """What one step has made of one page in one of the given folders. The causes are those of an `Entry`."""

    folder: Path
    role: Role
    page_id: str
    scan: ScanPage | None = None
    file: Path | None = None
    confidence: float | None = None
    step: FolderStep | None = None  # None for another tool's file
    missing: str = ""
    unreadable: str = ""
    changed: str = ""
    gone: str = ""

    @property
    def is_sound(self) -> bool:
        return not (self.missing or self.unreadable or self.changed or self.gone)

    @property
    def is_for_editing(self) -> bool:
        """Whether its folder is the one that is meant to hold only the pages that are corrected by hand."""
        return self.folder.name == TO_CORRECT.name


def parts_in(given: Path, content: Checksums) -> list[Part]:
    """Return the results in and below the folder: those of our commands, and any other PAGE or ALTO file."""
    if not given.is_dir():
        raise InputError(f"{given}: no such folder")
    folder = given.resolve()
    if (folder / "mets.xml").exists() and not (folder / LEDGER).exists():
        raise InputError(f"{given}: is a workspace; give `-m {given / 'mets.xml'} -I FILEGRP` instead")
    records = [stored for path in sorted(folder.rglob(LEDGER)) for stored in Ledger(path.parent).stored()]
    parts = [_recorded(folder, stored, content) for role in TASKS for stored in _standing(records, role, content)]
    known = {stored.file for stored in records if stored.record.checksum}
    others = [file for file in list_files(folder, {".xml"}, recursive=True) if file not in known]
    parts += [_unrecorded(folder, file) for file in others if xml_format(file) != "other"]
    if not parts and any(stored.record.role in (Role.PAGE, Role.BOOK) for stored in records):
        raise InputError(
            f"{given}: holds straightened pages; run `binarize` or `segment` on them, and give that folder"
        )
    if not parts:
        raise InputError(f"{given}: holds neither PAGE or ALTO files nor the {LEDGER} that `binarize` writes")
    return parts


def scans_folder(scan: Path, page_id: str) -> Path:
    """Return the input folder of the run that has given the scan this ID, which mirrors its subfolders."""
    subfolder = Path(page_id).parent
    return scan.parents[len(subfolder.parts) if ends_with(scan.parent, subfolder) else 0]


def usual(steps: Sequence[FolderStep]) -> FolderStep:
    """Return a step with the options that most have, and so not those of a second try on a few pages."""
    counts = Counter(frozenset(step.options.items()) for step in steps)
    return max(steps, key=lambda step: counts[frozenset(step.options.items())])


def _standing(records: list[Stored], role: Role, content: Checksums) -> Iterator[Stored]:
    """Yield the results whose scan is gone, and the record that counts for each other page."""
    own = [stored for stored in records if stored.record.role == role]
    opened = {stored.scan: place for place, stored in enumerate(own) if stored.record.frame is not None}
    pages: dict[object, list[Stored]] = {}
    for place, stored in enumerate(own):
        if _is_gone(stored, content):
            yield from [stored] if stored.exists() else []
        elif stored.record.frame is not None or opened.get(stored.scan, -1) < place:  # or a later run could open it
            pages.setdefault((stored.scan, stored.record.number), []).append(stored)
    for rivals in pages.values():
        if len(rivals) > 1:
            rivals.sort(key=lambda one: (one.is_corrected(), not one.record.is_left_over, one.exists()))
        yield rivals[-1]


def _is_gone(stored: Stored, content: Checksums) -> bool:
    is_replaced = stored.record.is_left_over and stored.record.scan_checksum != content(stored.scan)
    return is_replaced or not stored.scan.exists()


def _recorded(folder: Path, stored: Stored, content: Checksums) -> Part:
    record, name, shown = stored.record, page_id(stored.stem, folder), os.path.relpath(stored.file)
    # The given folder may hold several output folders. Each has a ledger at its top.
    tops = (path for path in stored.file.parents[::-1] if path.is_relative_to(folder))
    output = next(path for path in tops if (path / LEDGER).exists())
    step = FolderStep(TASKS[record.role], True, page_id(stored.stem, output), stored.scan, output, record.options)
    part = Part(folder, record.role, name, ScanPage(stored.scan, record.frame or 0, record.number), step=step)
    if not stored.exists():
        return replace(part, missing=record.problem or f"{shown} is not there")
    step = replace(step, file=stored.file, is_corrected=stored.is_corrected())
    part = replace(part, file=stored.file, step=step)
    if _is_gone(stored, content):
        return replace(part, gone=f"The scan of {shown} is no longer at {os.path.relpath(stored.scan)}.")
    if record.scan_checksum != content(stored.scan):
        what = f"{shown}, which has been corrected," if step.is_corrected else shown
        return replace(part, changed=f"{what} was made from another scan, and is not shown.")
    confidence = None if step.is_corrected else record.confidence
    return replace(part, step=replace(step, is_due=False), confidence=confidence)


def _unrecorded(folder: Path, file: Path) -> Part:
    part = Part(folder, Role.LAYOUT, page_id(file.with_suffix(""), folder), file=file)
    try:
        name = image_name(file)
    except InputError as error:
        return replace(part, unreadable=str(error))
    # An export keeps its scans beside the file or one folder up, and may name them by their paths on another machine.
    names, parents = (name, base_name(name), base_name(unquote(name))), (file.parent, file.parent.parent)
    places = [Path(os.path.normpath(parent / name)) for name in names for parent in parents]
    if scan := next(filter(os.path.isfile, places), None):
        return replace(part, scan=ScanPage(scan))
    return replace(part, scan=ScanPage(places[0]), gone=f"{os.path.relpath(file)} names {name!r}, which is not there.")
