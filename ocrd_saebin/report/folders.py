"""The pages of some folders of results. The results of one scan are one page, in whichever folder they lie."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import product
from pathlib import Path

from ..formats.ledger import Role
from ..formats.mets import Binarized
from ..imaging.documents import ScanPage
from ..runtime.files import file_checksum, natural_key
from .commands import FolderStep
from .entries import Entry, Volume, page_key
from .results import Part, parts_in, scans_folder, usual
from .unseen import unseen_scans

Source = tuple[Path, Role]  # a given folder, and the step whose results it holds


def in_folders(folders: Sequence[Path]) -> Volume:
    content = cache(file_checksum)
    parts = [part for folder in folders for part in parts_in(folder, content)]
    binarizations = {ScanPage(part.file): part for part in parts if part.file and part.role == Role.BINARIZATION}
    pages: dict[object, list[Part]] = defaultdict(list)
    for part in sorted(parts, key=lambda part: part.role == Role.LAYOUT):
        if part.scan and part.role == Role.LAYOUT and (origin := binarizations.get(part.scan)):
            part = _through(origin, part)
        pages[part.scan or part.file, bool(part.gone)].append(part)
    gaps = _Gaps(list(pages.values()))
    entries = [_entry([*page, *gaps.of(page)]) for page in pages.values()]
    entries.sort(key=lambda entry: natural_key(entry.page_id))
    title = " · ".join(folder.resolve().name for folder in folders)
    return Volume(title, entries, [os.path.relpath(folder) for folder in folders], unseen=unseen_scans(parts))


def _through(origin: Part, layout: Part) -> Part:
    """Return a layout that was made from a binarized image as one of that image's scan, and outdated with it."""
    if origin.changed and layout.is_sound:
        step = layout.step and replace(layout.step, is_due=True)
        layout = replace(layout, step=step, changed="So was the layout that was made from it.")
    elif layout.changed and layout.step and not origin.changed and origin.step and origin.step.repair():
        # The image is only damaged. Its repair may give back the one that the layout was made from.
        layout = replace(layout, step=replace(layout.step, is_due=False), changed="")
    return replace(layout, scan=origin.scan, gone=layout.gone or origin.gone)


class _Gaps:
    """Finds the folders that lack a page. One that shares no page with the page's own folder holds another volume."""

    def __init__(self, pages: Sequence[list[Part]]) -> None:
        by_source = defaultdict(list)
        for part in (part for page in pages for part in page if part.scan and not part.is_for_editing):
            by_source[_source(part)].append(part)
        self.samples = {source: _sample(parts) for source, parts in by_source.items()}
        self.sharing = {pair for page in pages for pair in product(map(_source, page), repeat=2)}

    def of(self, page: list[Part]) -> Iterator[Part]:
        for (folder, role), sample in self.samples.items() if page[0].scan and not page[0].gone else []:
            own = {_source(part) for part in page if part.role == role}
            if (folder, role) not in own and (not own or any(((folder, role), one) in self.sharing for one in own)):
                missing = f"{os.path.relpath(folder)} has no {role} of this page"
                yield Part(folder, role, page[0].page_id, page[0].scan, missing=missing, step=_step(sample, page[0]))


def _source(part: Part) -> Source:
    return part.folder, part.role


def _sample(parts: list[Part]) -> Part:
    """Return a part that shows how the folder's results were made."""
    steps = [part.step for part in parts if part.step]
    step = usual(steps) if steps else None
    return next(part for part in parts if part.step is step)


def _step(sample: Part, known: Part) -> FolderStep | None:
    """Return the step that has made the sample, for the page of which another folder has a result."""
    if not (sample.step and sample.scan and known.scan):
        return None
    page_id = known.step.page_id if known.step else known.page_id
    scans = scans_folder(known.scan.path, page_id)
    if known.step and sample.step.input != sample.scan.path:  # The step works on binarized images.
        scans = known.step.output
    given = known.scan.path if scans == sample.step.output else scans
    return FolderStep(sample.step.task, True, page_id, given, sample.step.output, sample.step.options)


def _entry(parts: list[Part]) -> Entry:
    """Return the page that has these parts. Of two sound results of one step, the later counts."""
    shown = {part.role: part for part in parts if part.is_sound}
    binarization, layout, scan = shown.get(Role.BINARIZATION), shown.get(Role.LAYOUT), parts[0].scan
    return Entry(
        parts[0].page_id,
        page_key(scan or parts[0].file, bool(parts[0].gone)),
        scan,
        file=next((part.file for part in (layout, binarization, *parts[::-1]) if part and part.file), None),
        layout=layout.file if layout else None,
        binarized=Binarized(binarization.file, binarization.confidence) if binarization and binarization.file else None,
        is_segmented=bool(layout),
        is_layout_corrected=bool(layout and layout.step and layout.step.is_corrected),
        is_upright=any(part.step for part in parts if part.file),
        neighbourhood=scan and (scan.path if scan.number else scan.path.parent),
        steps=tuple(part.step for part in sorted(parts, key=lambda part: part.role == Role.LAYOUT) if part.step),
        missing="; ".join(dict.fromkeys(part.missing for part in parts if part.missing)),
        unreadable="; ".join(part.unreadable for part in parts if part.unreadable),
        changed=" ".join(part.changed for part in parts if part.changed),
        gone=" ".join(dict.fromkeys(part.gone for part in parts if part.gone)),
    )
