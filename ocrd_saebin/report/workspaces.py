"""The pages of a workspace's file groups."""

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from importlib.resources import files
from itertools import count
from pathlib import Path
from string import digits
from typing import Any

from ..errors import InputError
from ..folders.workspace import GROUP, is_ours, neighbourhood
from ..formats.layoutfile import is_page_file
from ..formats.mets import Book
from ..formats.pagexml import parse_page
from ..imaging.documents import ScanPage
from .commands import BINARIZE, SEGMENT, WorkspaceStep
from .entries import Entry, Volume, page_key


def in_workspace(mets_file: Path, groups: Sequence[str]) -> Volume:
    """Return each page as the last of the groups has it, so that a second try on some pages can follow the first."""
    book, place = Book(mets_file), mets_file.resolve()
    files_in = cache(book.files)
    holders = {page_id: group for group in groups for page_id in files_in(group)}
    labels, has_our_labels = book.labels(), is_ours(book)
    if not book.page_ids:
        raise InputError(f"{mets_file}: has no pages")
    images: dict[str, Path] = {}  # These name the scan of a page whose result does not.
    for other in book.groups:
        images = {page_id: file for page_id, file in files_in(other).items() if not is_page_file(file)} | images
    steps = {group: list(_steps(book, group))[::-1] for group in groups}

    def on_page(step: WorkspaceStep, page_id: str) -> WorkspaceStep:
        file = files_in(step.output).get(page_id)
        is_result = file and step.output != step.input and is_page_file(file)
        return replace(step, page_id=page_id, is_due=not file, file=file if is_result else None)

    def entry(page_id: str) -> Entry:
        group = holders.get(page_id, groups[0])
        found = Entry(
            page_id,
            page_key(place, page_id),
            ScanPage(images[page_id]) if page_id in images else None,
            file := files_in(group).get(page_id),
            label=(label := labels.get(page_id, "")),
            neighbourhood=neighbourhood(label) if has_our_labels else None,
            steps=tuple(on_page(step, page_id) for step in steps[group]),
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

    return Volume(" · ".join([place.parent.name, *groups]), list(map(entry, book.page_ids)), list(groups), mets_file)


def _is_segmented(page_file: Path) -> bool:
    steps = parse_page(page_file).xpath("../*/*[@type='processingStep']/@name")
    return any(step.startswith("layout/segmentation") for step in steps)


def _steps(book: Book, group: str) -> Iterator[WorkspaceStep]:
    """Yield the runs of our processors that have led to the group, the last one first, as METS records them."""
    groups, runs, tasks = book.groups, book.runs(), set()
    while group in groups and (run := runs.pop(group, None)):
        if (task := run.executable.removeprefix("ocrd-saebin-")) in (BINARIZE, SEGMENT):
            tasks.add(task)
            spare, parameters = _spare(group, groups), _chosen(run.executable, run.parameters)
            yield WorkspaceStep(task, False, "", book.path, run.input_group, group, spare, parameters)
        group = run.input_group
    if BINARIZE not in tasks and GROUP in groups:  # Ours can still be tried on what another tool has binarized.
        yield WorkspaceStep(BINARIZE, False, "", book.path, GROUP, GROUP, _spare("OCR-D-BIN", groups), {})


def _spare(group: str, groups: list[str]) -> str:
    return next(name for number in count(2) if (name := f"{group.rstrip(digits)}{number}") not in groups)


def _chosen(executable: str, parameters: str) -> dict[str, Any]:
    """Return the parameters that were not the defaults, less `resume`, which would keep a page as it is."""
    known = json.loads((files("ocrd_saebin") / "ocrd-tool.json").read_bytes())["tools"].get(executable, {})
    defaults = {name: schema.get("default") for name, schema in known.get("parameters", {}).items() if name != "resume"}
    with suppress(ValueError, AttributeError):
        return {name: value for name, value in json.loads(parameters).items() if defaults.get(name, value) != value}
    return {}
