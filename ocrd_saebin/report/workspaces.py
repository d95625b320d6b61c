"""The pages of a workspace's file group."""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from importlib.resources import files
from itertools import count
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..folders.workspace import GROUP, is_ours, neighbourhood
from ..formats.layoutfile import is_page_file
from ..formats.mets import Book
from ..formats.pagexml import parse_page
from ..imaging.documents import ScanPage
from .commands import BINARIZE, SEGMENT, WorkspaceStep
from .entries import Entry, Volume


def in_workspace(mets_file: Path, group: str) -> Volume:
    book = Book(mets_file)
    files_in = cache(book.files)
    results, labels, has_our_labels = files_in(group), book.labels(), is_ours(book)
    if not book.page_ids:
        raise InputError(f"{mets_file}: has no pages")
    images: dict[str, Path] = {}  # to name the scan of a page whose result does not
    for other in book.mets.file_groups:
        images = {page_id: file for page_id, file in files_in(other).items() if not is_page_file(file)} | images
    steps = list(_steps(book, group))[::-1]

    def entry(page_id: str) -> Entry:
        found = Entry(
            page_id,
            ScanPage(images[page_id]) if page_id in images else None,
            file := results.get(page_id),
            label=(label := labels.get(page_id, "")),
            neighbourhood=neighbourhood(label) if has_our_labels else None,
            steps=tuple(replace(step, page_id=page_id, is_due=page_id not in files_in(step.output)) for step in steps),
        )
        if not file:
            return replace(found, missing=f"{group} has no file for this page")
        try:
            found = replace(found, scan=ScanPage(book.scan(file)))
            if is_page_file(file):
                return replace(found, layout=file, binarized=book.binarized(file), is_segmented=_is_segmented(file))
        except InputError as error:
            return replace(found, unreadable=str(error))
        return found

    return Volume(f"{mets_file.resolve().parent.name} · {group}", book.folder, list(map(entry, book.page_ids)), ",")


def _is_segmented(page_file: Path) -> bool:
    steps = parse_page(page_file).xpath("../*/*[@type='processingStep']/@name")
    return any(step.startswith("layout/segmentation") for step in steps)


def _steps(book: Book, group: str) -> Iterator[WorkspaceStep]:
    """The runs of our processors that have led to the group, the last one first, as METS records them."""
    groups, runs, tasks = book.mets.file_groups, book.runs(), set()
    while group in groups and (run := runs.pop(group, None)):
        if (task := run.executable.removeprefix("ocrd-saebin-")) in (BINARIZE, SEGMENT):
            tasks.add(task)
            spare, parameters = _spare(group, groups), _chosen(run.executable, run.parameters)
            yield WorkspaceStep(task, False, "", book.path, run.input_group, group, spare, parameters)
        group = run.input_group
    if BINARIZE not in tasks and GROUP in groups:  # ours can still be tried on what another has binarized
        yield WorkspaceStep(BINARIZE, False, "", book.path, GROUP, GROUP, _spare("OCR-D-BIN", groups), {})


def _spare(group: str, groups: list[str]) -> str:
    return next(name for number in count(2) if (name := f"{group}{number}") not in groups)


def _chosen(executable: str, parameters: str) -> dict[str, Any]:
    """The parameters that were not the defaults."""
    known = json.loads((files("ocrd_saebin") / "ocrd-tool.json").read_bytes())["tools"].get(executable, {})
    defaults = {name: schema.get("default") for name, schema in known.get("parameters", {}).items()}
    with suppress(ValueError, AttributeError):
        return {name: value for name, value in json.loads(parameters).items() if defaults.get(name, value) != value}
    return {}
