"""Finding the scans among the files and folders that a command is given."""

import logging
import os
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from functools import cache
from pathlib import Path

from ..errors import InputError, failing_alone, one_line
from ..formats.ledger import LEDGER, Ledger
from ..imaging.documents import PDF_SUFFIX, ScanPage, is_pdf
from ..runtime.files import IMAGE_SUFFIXES, name_key, walk
from . import DEMO_MARKER, REPORT_MARKER

SUFFIXES = IMAGE_SUFFIXES | {PDF_SUFFIX}

log = logging.getLogger(__name__)


class ScanFinder:
    """Lists the scans among a command's inputs, and counts the other files. What cannot be listed is told to `fail`."""

    def __init__(self, output: Path, fail: Callable[[str], None]) -> None:
        self.output, self.fail = output.resolve(), fail
        self.left_out = 0

    def names(self, inputs: Sequence[Path], recursive: bool = True) -> dict[Path, Path]:
        """Return each scan once, in the order given, with its path below its input folder or else its bare name."""
        found: dict[Path, tuple[Path, Path]] = {}  # by the place that the scan has once links to folders are resolved
        real = cache(Path.resolve)
        for given in inputs:
            with failing_alone(given, self.fail):
                folder = real(given if given.is_dir() else given.parent)
                for path in self._scans_in(given, recursive) if given.is_dir() else [folder / given.name]:
                    found.setdefault(real(path.parent) / path.name, (path, path.relative_to(folder)))
        return dict(found.values())

    def stems(self, inputs: Sequence[Path]) -> dict[Path, Path]:
        """Return each scan with the stem of its results, from the output folder. Namesakes add their suffixes."""
        stems = {path: name.with_suffix("") for path, name in self.names(sorted(inputs, key=os.path.isdir)).items()}
        # `scans/* -o scans` also names the results of the last run.
        in_output = _results_among([path for path in stems if path.parent == self.output])
        stems = {path: stem for path, stem in stems.items() if in_output.get(path) not in stems}
        # PDFs give way, so that the names of an image's results do not depend on a PDF beside it.
        uses = Counter((name_key(str(stem)), is_pdf(path)) for path, stem in stems.items())
        for path, stem in stems.items():
            if uses[name_key(str(stem)), False] + is_pdf(path) * uses[name_key(str(stem)), True] > 1:
                stems[path] = stem.with_name(f"{stem.name}_{path.suffix[1:]}")
        return {path: stems[path] for path in sorted(stems, key=lambda path: (is_pdf(path), path))}

    def _scans_in(self, given: Path, recursive: bool) -> list[Path]:
        """Return the images and PDFs in a folder, without what our commands have written below it."""
        if (folder := given.resolve()) == self.output:
            raise InputError(f"{given}: is also the output folder, where results would be taken for scans")
        everything = walk(folder, lambda below: recursive and not self._is_ours(below), self._cannot_list)
        results = _results_among(everything)
        files = [path for path in everything if path.suffix.lower() in SUFFIXES and not path.name.startswith(".")]
        self._leave_out(given, sorted(filter(_is_users, set(everything) - set(files) - set(results))))
        # A folder of results may be the next step's input. Then only what was made from its own files is left out.
        found = set(files)
        holds_scans = not found <= results.keys() and not (folder / LEDGER).exists()
        earlier = {path for path in found & results.keys() if holds_scans or results[path] in found}
        if earlier:
            log.info("%s: earlier results are not taken for scans (%d)", given, len(earlier))
        if earlier == found:
            raise InputError(f"{given}: holds no images or PDFs")
        return [path for path in files if path not in earlier]

    def _is_ours(self, folder: Path) -> bool:
        is_marked = any(os.path.exists(folder / marker) for marker in (DEMO_MARKER, REPORT_MARKER))  # noqa: PTH110
        return is_marked or folder.resolve() == self.output

    def _cannot_list(self, error: OSError) -> None:
        self.fail(one_line(error))

    def _leave_out(self, given: Path, files: Sequence[Path]) -> None:
        """Count the files, and name one of each suffix."""
        self.left_out += len(files)
        if samples := {path.suffix.lower(): path.relative_to(given.resolve()) for path in reversed(files)}:
            shown = ", ".join(map(str, sorted(samples.values())[:10]))
            log.info("%s: %d left out as hidden, or as neither image nor PDF, such as %s", given, len(files), shown)


def page_name(page: ScanPage) -> str:
    """Return what a message calls the page."""
    return f"{page.path}, page {page.number}" if page.number else str(page.path)


def _is_users(file: Path) -> bool:
    """Tell a user's files from the hidden ones that programs keep, such as the `._a.png` of macOS."""
    return not file.name.startswith(".") or (file.suffix.lower() in SUFFIXES and not file.name.startswith("._"))


def _results_among(files: Collection[Path]) -> dict[Path, Path]:
    """Return the files that one of our commands wrote, each with its scan."""
    ledgers = {folder: Ledger(folder) for folder in {path.parent for path in files}}
    records = {path: ledgers[path.parent].get(path.name) for path in files}
    return {path: stored.scan for path, stored in records.items() if stored and stored.record.checksum}
