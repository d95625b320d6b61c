"""Before any page is done: list the pages, let earlier results follow their scans, and note what is still to do."""

import logging
import os
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from tqdm import tqdm

from ..errors import failing_alone
from ..formats.ledger import Options, Record, Stored
from ..imaging.documents import ScanPage, pages_of
from ..runtime.files import file_checksum, name_key
from .job import Batch, Job
from .matching import match
from .naming import ASIDE, Names, Task, numbered, settle_stem
from .results import ResultFolder, ends_with, with_ending
from .scans import ScanFinder, page_name
from .selection import Selection

NOT_YET_DONE = "the run was stopped before it came to this page, or is still going on"

log = logging.getLogger(__name__)


class Planner:
    def __init__(
        self, batch: Batch, folder: ResultFolder, job: Job, options: Options, fail: Callable[[str], None]
    ) -> None:
        self.batch, self.folder, self.job, self.options, self.fail = batch, folder, job, options, fail
        self.content, self.finder = cache(file_checksum), ScanFinder(batch.output, fail)
        self._page_numbers: dict[Path, set[int | None]] = {}  # of each file that could be opened

    def plan(self) -> list[Task]:
        """Return the pages in their order."""
        stems = {scan: self.folder.path / stem for scan, stem in self.finder.stems(self.batch.inputs).items()}
        records = self.folder.stored({stem.parent for stem in stems.values()})
        records = [stored for stored in records if stored.record.role in self.job.roles]
        stems = self._in_known_folders(stems, records)
        tasks = list(self._tasks(stems, records))
        results = [stored for stored in records if stored.exists()]
        matched = match({task.page: task.stem for task in tasks}, results, self.content)
        announced = {(stored.scan, stored.record.number): stored.stem for stored in records if not stored.exists()}
        for task in tasks:
            task.earlier = matched[task.page]
            if not task.earlier:
                task.stem = announced.get((task.page.path, task.page.number), task.stem)
            with failing_alone(page_name(task.page), task.give_up):
                self._find_names(task)
        Names(self.batch, self.folder, self.job.roles, stems).give_out(tasks)
        self._follow(tasks)
        for task in tasks:
            with failing_alone(page_name(task.page), task.give_up):
                self._announce(task)
        self._tidy(records, tasks)
        return tasks

    def _in_known_folders(self, stems: dict[Path, Path], records: Sequence[Stored]) -> dict[Path, Path]:
        """Return the stems, with each scan's in the subfolder that has the results of its neighbours.

        That differs from the given one if the input is only a part of an earlier run's.
        """
        folders = {stored.scan.parent: stored.file.parent for stored in records}
        # The scans of a linked subfolder stay known by the link, also when they are given by their real paths.
        links = {real: link for link in folders if (real := Path(os.path.realpath(link))) not in folders}
        stems = {links.get(path.parent, path.parent) / path.name: stem for path, stem in stems.items()}

        def placed(path: Path, stem: Path) -> Path:
            known = folders.get(path.parent, stem.parent)
            is_deeper = ends_with(known.relative_to(self.folder.path), stem.parent.relative_to(self.folder.path))
            return known / stem.name if is_deeper else stem

        return {path: placed(path, stem) for path, stem in stems.items()}

    def _tasks(self, stems: dict[Path, Path], records: Sequence[Stored]) -> Iterator[Task]:
        """Yield a task for each page that is wanted, and one for each file that cannot be opened."""
        wanted: dict[Path, set[int | None]] = {path: {None} for path in stems}
        if self.batch.pages:
            wanted = Selection(stems, records, self.folder.path).pages(self.batch.pages, self.fail)
        for path in tqdm([path for path in stems if path in wanted], "listing", unit="file", disable=None, leave=False):
            whole = Task(ScanPage(path), stems[path])
            with failing_alone(path, whole.give_up):
                pages = pages_of(path, self.batch.max_megapixels)
            if whole.problem:
                yield whole
                continue
            self._page_numbers[path] = {page.number for page in pages}
            for number in sorted(filter(None, wanted[path] - self._page_numbers[path])):
                self.fail(f"{path}: has no page {number}")
            for page in pages:
                if wanted[path] & {None, page.number}:
                    yield Task(page, with_ending(stems[path], page.name_suffix))

    def _find_names(self, task: Task) -> None:
        task.endings = list(self.job.endings)
        settle_stem(task, self.folder)
        pictures = self.job.pictures(task.page, task.stem.parent)
        task.endings, task.copy = [*pictures.endings, *task.endings], pictures.copy

    def _follow(self, tasks: Sequence[Task]) -> None:
        """Rename and mend the results. Those whose names others are to get are set aside first."""
        wanted = {name_key(str(task.file(stored.record.ending))) for task in tasks for stored in task.earlier}
        former = {task: task.earlier[-1].stem for task in tasks if task.earlier}

        def set_aside(stored: Stored, task: Task) -> Stored:
            if stored.stem == task.stem or name_key(str(stored.file)) not in wanted:
                return stored
            ending = ASIDE + stored.record.ending
            files = (with_ending(stem, ending) for stem in numbered(stored.stem, [ending]))
            return self.folder.rename(stored, next(file for file in files if not file.exists()))

        def follow(stored: Stored, task: Task) -> Stored:
            if stored.record.is_left_over and stored.record.ending in task.endings:
                stored = self.folder.note(stored.file, replace(stored.record, is_left_over=False), stored.scan)
            return self.folder.follow(stored, task.page, task.stem)

        for step in (set_aside, follow):
            for task in former:
                earlier, task.earlier = task.earlier, []
                with failing_alone(page_name(task.page), task.give_up):
                    task.earlier = [step(stored, task) for stored in earlier]
        for task, stem in former.items():
            if task.earlier and stem != task.stem:
                log.info("%s: is now %s, after its scan", self.folder.shown(stem), self.folder.shown(task.stem))

    def _announce(self, task: Task) -> None:
        """Note the page if it has no result, so that the report does not miss it if the run is stopped."""
        has_result = any(stored.record.role == self.job.roles[0] for stored in task.earlier)
        file, page = task.file(ending := self.job.endings[0]), task.page
        if not has_result and page.path.exists() and not ((other := self.folder.get(file)) and other.exists()):
            record = Record("", self.job.roles[0], "", page.frame, page.number, problem=NOT_YET_DONE)
            self.folder.note(file, replace(record, ending=ending, options=self.options), page.path)

    def _tidy(self, records: Sequence[Stored], tasks: Collection[Task]) -> None:
        """Name once the results that belong to no page, and forget the records that have neither."""
        in_use = {task.file(ending) for task in tasks for ending in task.endings}
        in_use |= {stored.file for task in tasks for stored in task.earlier}
        by_page = {(task.page.path, task.page.number): task for task in tasks}
        sees_all = not self.batch.pages and any(map(os.path.isdir, self.batch.inputs))
        for stored in filter(None, (self.folder.get(one.file) for one in records if one.file not in in_use)):
            numbers = self._page_numbers.get(stored.scan)
            is_gone = stored.record.number not in numbers if numbers else sees_all and not stored.has_scan()
            task = by_page.get((stored.scan, stored.record.number))
            with failing_alone(self.folder.shown(stored.file), self.fail):
                if (is_gone or task) and not stored.exists():
                    self.folder.forget(stored.file)
                elif (is_gone or task) and stored.record.role == self.job.roles[0]:
                    self.folder.name_as_left_over(stored, task.file(self.job.endings[0]) if task else None)
