"""The names of each page's results. They mirror the scans', and change only when those do."""

import os
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from ..formats.layoutfile import is_page_file
from ..formats.ledger import Role, Stored
from ..imaging.documents import PDF_SUFFIX, ScanPage
from ..runtime.files import name_key, shortened
from .job import Batch
from .results import ResultFolder, ends_with, with_ending

ASIDE = ".moving"  # after the stem of a result that makes way for another while both are being renamed


@dataclass(eq=False)
class Task:
    """A page of this run."""

    page: ScanPage
    stem: Path  # what the names of its results start with
    endings: list[str] = field(default_factory=list)  # pictures first, so that no result names one that is missing
    copy: str = ""  # the ending of the picture that its results name
    earlier: list[Stored] = field(default_factory=list)  # the results that it has
    problem: str = ""  # why it cannot be done

    def file(self, ending: str) -> Path:
        return with_ending(self.stem, ending)

    def all_endings(self) -> set[str]:
        return {*self.endings, *(stored.record.ending for stored in self.earlier)}

    def give_up(self, problem: str) -> None:
        """Note why the page cannot be done. The first cause counts."""
        self.problem = self.problem or problem


def settle_stem(task: Task, folder: ResultFolder) -> None:
    """Change the stem that the page would get in an empty folder to the one that its earlier results call for."""
    if len({stored.stem for stored in task.earlier}) > 1:  # a run into a subfolder has given it another result
        task.earlier.sort(key=lambda stored: (stored.is_corrected(), stored.stem == task.stem))
        task.earlier = list({stored.record.ending: stored for stored in task.earlier}.values())
    if in_place := [stored for stored in task.earlier if stored.scan == task.page.path and not _is_aside(stored)]:
        task.stem = max(in_place, key=lambda stored: stored.stem != in_place[0].stem and stored.is_corrected()).stem
    elif task.earlier:
        old = task.earlier[-1]
        is_part_of_input = ends_with(old.file.parent, task.stem.parent.relative_to(folder.path))
        if is_part_of_input and folder.mirrors(old.file.parent, task.page.path):
            keeps_name = old.scan.name == task.page.path.name and not _is_aside(old)
            task.stem = old.stem if keeps_name else old.file.with_name(task.stem.name)


class Names:
    """Numbers the stems, so that no result takes the place of a scan, a correction, or another scan's result."""

    def __init__(self, batch: Batch, folder: ResultFolder, roles: Collection[Role], scans: Collection[Path]) -> None:
        self.batch, self.folder, self.roles = batch, folder, roles
        self.taken = {name_key(str(path.resolve())) for path in scans}

    def give_out(self, tasks: Sequence[Task]) -> None:
        """Give each task its stem. Results that need not move keep their names, whatever else wants them."""
        in_run = {task.page.path for task in tasks}
        moving = []
        for task in tasks:
            task.stem = next(numbered(task.stem, task.all_endings()))
            stays = task.earlier and all(stored.stem == task.stem for stored in task.earlier)
            if not (stays and self._claim(task, task.stem, {stored.file for stored in task.earlier}, in_run)):
                moving.append(task)
        vacated = {stored.file for task in moving for stored in task.earlier}
        for task in sorted(moving, key=lambda task: not task.earlier):
            stems = numbered(task.stem, task.all_endings())
            task.stem = next(stem for stem in stems if self._claim(task, stem, vacated, in_run))

    def _claim(self, task: Task, stem: Path, vacated: Collection[Path], in_run: Collection[Path]) -> bool:
        files = [with_ending(stem, ending) for ending in task.all_endings()]
        keys = {name_key(str(file)) for file in files}
        if keys & self.taken or not all(file in vacated or self._is_free(file, task, in_run) for file in files):
            return False
        self.taken |= keys
        return True

    def _is_free(self, file: Path, task: Task, in_run: Collection[Path]) -> bool:
        other = self.folder.get(file)
        is_anothers = other and (
            other.record.role not in self.roles or (other.scan != task.page.path and other.has_scan())
        )
        if not os.path.isfile(file):  # noqa: PTH113  # no name is too long for it
            return not other or not is_anothers or (other.scan in in_run and other.record.role in self.roles)
        if other and other.exists():
            return not is_anothers and other.is_untouched() and not self.batch.skip_existing
        # An unknown file is taken for a correction of this page, unless it may be a scan or the page has its own.
        may_be_scan = file.parent == task.page.path.parent and not is_page_file(file)
        return not may_be_scan and not any(file.name.endswith(stored.record.ending) for stored in task.earlier)


def numbered(stem: Path, endings: Collection[str] = (PDF_SUFFIX,)) -> Iterator[Path]:
    """Yield the stem, and then the same with _2, _3 and so on. Each is short enough for any of the endings."""
    spare = max(map(len, endings))
    yield shortened(stem, spare)
    yield from (shortened(with_ending(stem, f"_{number}"), spare) for number in count(2))


def _is_aside(stored: Stored) -> bool:
    return stored.stem.name.endswith(ASIDE)
