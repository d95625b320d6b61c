"""Finding the scans among the files and folders that a command is given."""

import logging
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from functools import cache
from pathlib import Path

from ..errors import InputError, one_line
from ..formats.ledger import LEDGER, Ledger
from ..imaging.documents import PDF_SUFFIX, is_pdf
from ..runtime.files import IMAGE_SUFFIXES, list_files, name_key
from . import DEMO_MARKER, REPORT_MARKER

log = logging.getLogger(__name__)


def find_scans(inputs: Sequence[Path], output: Path, fail: Callable[[str], None]) -> dict[Path, Path]:
    """Each file with the stem of its results, which mirror the subfolders. Files of one stem add their suffixes."""
    output = output.resolve()
    named = {given.parent.resolve() / given.name: output / given.stem for given in inputs if not given.is_dir()}
    # `scans/* -o scans` also names the results of the last run.
    again = [path for path, scan in _results_among(named).items() if path.parent == output and scan in named]
    stems = {path: stem for path, stem in named.items() if path not in again}
    for given in filter(Path.is_dir, inputs):
        try:
            for path in scans_in(given, output):
                stems.setdefault(path, output / path.relative_to(given.resolve()).with_suffix(""))
        except (InputError, OSError) as error:
            fail(one_line(error))
    # PDFs give way, so that the names of an image's results do not depend on a PDF beside it.
    uses = Counter((name_key(str(stem)), is_pdf(path)) for path, stem in stems.items())
    for path, stem in stems.items():
        if uses[name_key(str(stem)), False] + is_pdf(path) * uses[name_key(str(stem)), True] > 1:
            stems[path] = stem.with_name(f"{stem.name}_{path.suffix[1:]}")
    return {path: stems[path] for path in sorted(stems, key=lambda path: (is_pdf(path), path))}


def scans_in(given: Path, output: Path, recursive: bool = True) -> list[Path]:
    """The images and PDFs in a folder, without what our commands have written below it."""
    folder, output = given.resolve(), output.resolve()
    if folder == output:
        raise InputError(f"{given}: is also the output folder, where results would be taken for scans")

    @cache
    def is_ours(below: Path) -> bool:
        if below == folder:
            return False
        marked = any((below / marker).exists() for marker in (DEMO_MARKER, REPORT_MARKER))
        return below == output or marked or is_ours(below.parent)

    files = [path for path in list_files(folder, IMAGE_SUFFIXES | {PDF_SUFFIX}, recursive) if not is_ours(path.parent)]
    results, found = _results_among(files), set(files)
    # A folder of results may be the next step's input. Then only what was made from its own files is left out.
    holds_scans = len(results) < len(files) and not (folder / LEDGER).exists()
    left_out = {path for path, scan in results.items() if holds_scans or scan in found}
    if left_out:
        log.info("%s: earlier results are not taken for scans (%d)", given, len(left_out))
    if left_out == found:
        raise InputError(f"{given}: holds no images or PDFs")
    return [path for path in files if path not in left_out]


def _results_among(files: Collection[Path]) -> dict[Path, Path]:
    """The files that one of our commands wrote, each with its scan."""
    ledgers = {folder: Ledger(folder) for folder in {path.parent for path in files}}
    records = {path: ledgers[path.parent].get(path.name) for path in files}
    return {path: stored.scan for path, stored in records.items() if stored and stored.record.checksum}
