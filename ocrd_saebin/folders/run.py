"""A job on all pages: what is reused, what stays because it is the user's, and what is made anew."""

import json
import logging
import math
import os
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import partial
from importlib.metadata import version

from tqdm import tqdm

from ..errors import InputError, failing_alone
from ..formats.ledger import Options, Record, Stored
from ..imaging.decoding import Scan
from ..imaging.documents import ScanPage
from ..runtime.files import checksum, file_checksum
from ..runtime.memory import LARGE_PAGE, release_freed_memory, trim_the_heap
from ..runtime.pool import PagePool
from ..runtime.resources import find_model
from .job import Batch, Job, Result
from .naming import Task
from .plan import Planner
from .results import ResultFolder
from .scans import page_name

log = logging.getLogger(__name__)


class Outcome(StrEnum):
    WRITTEN = "written"
    REUSED = "reused"
    CORRECTED = "kept as corrected"
    SKIPPED = "skipped"


@dataclass
class _Work:
    """What a worker has found out about a page and made for it. It writes nothing."""

    record: Record  # what the page's new records have in common
    outcome: Outcome = Outcome.REUSED  # unless something is written
    current: list[Stored] = field(default_factory=list)
    due: list[str] = field(default_factory=list)
    made: Mapping[str, Result] = field(default_factory=dict)
    warning: str = ""


class Run:
    """Several pages are in work at once, and are written in their order. A bad page does not stop the rest."""

    def __init__(
        self, batch: Batch, folder: ResultFolder, job: Job, options: Options, fail: Callable[[str], None]
    ) -> None:
        self.batch, self.folder, self.job, self.options, self.fail = batch, folder, job, options, fail
        self.outcomes: Counter[Outcome] = Counter()
        self._planner = Planner(batch, folder, job, options, fail)
        model = file_checksum(find_model(batch.model, job.task))
        self._recipe = [version("ocrd_saebin"), model, batch.dpi, batch.polarity, job.settings]

    @property
    def left_out(self) -> int:
        """The number of files in the input folders that are no scans."""
        return self._planner.finder.left_out

    def process(self, action: str) -> list[Task]:
        """Do the pages, and return them with the stems of their results. `action` names the progress bar."""
        tasks = self._planner.plan()
        with closing(PagePool(self._work, self.batch.cores)) as pool:
            for task in tasks:
                pool.queue(task)
            for task in tqdm(tasks, action, unit="page", disable=None):
                with failing_alone(page_name(task.page), partial(self._give_up, task)):
                    self.outcomes[self._commit(task, pool.take(task))] += 1
                release_freed_memory()
        return tasks

    def _work(self, task: Task) -> _Work:
        if task.problem:
            raise InputError(task.problem)
        work = self._judge(task)
        if work.due:  # No variable holds the scan here, so that the job can free it.
            work.made = self.job.make(task.page, self._read(task.page), task.stem, work.due)
        return work

    def _read(self, page: ScanPage) -> Scan:
        scan = page.read(self.job.colour, self.batch.max_megapixels)
        if math.prod(scan.pixels.shape[:2]) > LARGE_PAGE:
            trim_the_heap()
        return scan

    def _judge(self, task: Task) -> _Work:
        """Work out which of the page's files are due."""
        page, content = task.page, self._planner.content(task.page.path) or ""
        made_from = checksum(json.dumps([self._recipe, content, page.frame, task.copy]).encode())
        record = Record("", self.job.roles[0], "", page.frame, page.number, made_from, scan_checksum=content)
        work = _Work(replace(record, options=self.options, copy=task.copy))
        kept = Outcome.SKIPPED if self.batch.skip_existing else Outcome.CORRECTED
        changed = [stored for stored in task.earlier if not stored.is_untouched()]
        corrected = [] if self.batch.overwrite else [stored for stored in changed if stored.exists()]
        # A layout and the copy that it names stand or fall together.
        binding = [one for one in corrected if one.record.role == record.role or one.record.ending == one.record.copy]
        has_alternatives = len(self.job.endings) > 1
        for stored in binding:
            if stored.record.scan_checksum != content:
                work.warning = f"{self.folder.shown(stored.file)}: is corrected, but its scan has changed since"
            elif stored.record.ending not in task.endings:
                work.warning = f"{self.folder.shown(stored.file)}: is corrected, so no other format is written"
            elif has_alternatives and stored.record.made_from != made_from:
                work.warning = f"{self.folder.shown(stored.file)}: is corrected, so its scan is not done anew"
        is_outdated = any(stored.record.made_from != made_from for stored in task.earlier)
        if work.warning or (has_alternatives and is_outdated and self.batch.skip_existing):
            return replace(work, outcome=kept)
        work.current = [one for one in task.earlier if one.record.made_from == made_from and one not in changed]
        lacks = {ending for one in task.earlier if one.record.made_from == made_from for ending in one.record.lacks}
        work.record = replace(work.record, lacks=sorted(lacks))
        settled = lacks | {stored.record.ending for stored in work.current}
        staying = {stored.record.ending for stored in corrected}
        staying |= {stored.record.copy for stored in binding if stored.record.role == record.role}
        for ending in (ending for ending in task.endings if ending not in settled):
            if (self.batch.skip_existing or ending in staying) and os.path.exists(task.file(ending)):  # noqa: PTH110
                work.outcome = kept
            else:
                work.due.append(ending)
        return work

    def _commit(self, task: Task, work: _Work) -> Outcome:
        """Write what was made, and say how the page counts."""
        if work.warning:
            log.warning("%s; --overwrite replaces it", work.warning)
            return work.outcome
        outcome, results = work.outcome, self.job.endings
        if work.due and outcome != Outcome.CORRECTED:
            outcome = Outcome.WRITTEN
        lacks = [ending for ending in work.due if ending not in work.made]
        for ending in (ending for ending in work.due if ending in work.made):
            result, role = work.made[ending], self.job.roles[0 if ending in results else 1]
            record = replace(work.record, role=role, ending=ending, confidence=result.confidence, note=result.note)
            record = replace(record, lacks=[*record.lacks, *lacks], placement=result.placement)
            if not self.folder.write(task.file(ending), result.content, record, task.page.path, self.batch.overwrite):
                outcome = Outcome.CORRECTED
        for stored in (stored for stored in work.current if stored.record.ending in results):
            self.folder.note(stored.file, replace(stored.record, options=self.options), stored.scan)
        self._retire(task, [*work.record.lacks, *lacks])
        for stored in filter(None, (self.folder.get(task.file(ending)) for ending in results)):
            if stored.record.note and stored.is_untouched():
                log.warning("%s: %s", self.folder.shown(stored.file), stored.record.note)
        if work.outcome == Outcome.SKIPPED:
            self._explain(task, "--skip-existing left a file in its place that this command did not write")
        return outcome

    def _retire(self, task: Task, lacks: list[str]) -> None:
        """Deal with the page's earlier results that now go by another ending."""
        for stored in filter(None, (self.folder.get(task.file(ending)) for ending in lacks)):
            if stored.exists():
                self.folder.back_up(stored.file)
            self.folder.forget(stored.file)
        for stored in task.earlier:
            if stored.record.role == self.job.roles[0] and stored.record.ending not in task.endings:
                if stored.is_corrected() and self.batch.overwrite:
                    self.folder.back_up(stored.file)
                    self.folder.forget(stored.file)
                else:
                    self.folder.name_as_left_over(stored, task.file(self.job.endings[0]))

    def _give_up(self, task: Task, problem: str) -> None:
        self.fail(problem)
        with suppress(OSError):  # the ledger may be what cannot be written
            self._explain(task, problem)

    def _explain(self, task: Task, problem: str) -> None:
        """If the page has no result, note the cause for the report."""
        if (announced := self.folder.get(task.file(self.job.endings[0]))) and not announced.exists():
            self.folder.note(announced.file, replace(announced.record, problem=problem), announced.scan)
