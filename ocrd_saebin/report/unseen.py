"""The scans that no run has seen, such as those that were added later. They are looked for beside the known ones."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from ..errors import InputError
from ..folders.scans import ScanFinder, page_name
from ..imaging.documents import ScanPage, pages_of
from ..runtime.files import natural_key
from .commands import FolderStep, folder_command
from .entries import Unseen
from .results import Part, scans_folder, usual


def unseen_scans(parts: Sequence[Part]) -> Unseen:
    """Return the scans without any result in the input folders of the runs that have made these parts."""
    runs: dict[tuple[Path, Path, str], list[FolderStep]] = defaultdict(list)
    for part in parts:
        if (step := part.step) and not part.gone and not part.is_for_editing:
            runs[scans_folder(step.input, step.page_id), step.output, step.task].append(step)
    known: dict[Path, set[int | None]] = defaultdict(set)
    for page in (page for part in parts for page in (part.scan, part.file and ScanPage(part.file)) if page):
        known[page.path].add(page.number)

    unseen, commands, growing = set(), [], set()
    outputs = {output for _, output, _ in runs}
    for (folder, output, task), steps in sorted(runs.items(), key=lambda run: run[0][0] in outputs):
        # A folder that holds the results too may be any working folder, whose subfolders have other things.
        is_recursive = not output.is_relative_to(folder) or any("/" in step.page_id for step in steps)
        files = [] if folder in outputs else ScanFinder(output, lambda problem: None).names([folder], is_recursive)
        pages = [page for file in files for page in _unknown_pages(file, known[file])]
        if pages or folder in growing:
            options = usual(steps).options | {"--skip-existing": None}
            inputs = [folder] if is_recursive else [page.path for page in pages]
            commands += [folder_command(task, given, output, options) for given in inputs]
            unseen |= {page_name(ScanPage(Path(os.path.relpath(page.path)), number=page.number)) for page in pages}
            growing.add(output)
    return Unseen(sorted(unseen, key=natural_key), commands)


def _unknown_pages(file: Path, known: set[int | None]) -> Iterator[ScanPage]:
    """Yield the file as a whole if none of it is known, and else its other pages."""
    if not known:
        yield ScanPage(file)
    elif None not in known:
        with suppress(InputError):  # The report flags the known pages of a file that cannot be opened any more.
            yield from (page for page in pages_of(file) if page.number not in known)
