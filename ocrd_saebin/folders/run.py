"""Going through files and their pages, and naming and reusing the results."""

import json
import os
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

from tqdm import tqdm

from ..errors import InputError, one_line
from ..formats.ledger import Record, Role
from ..imaging.documents import ScanPage, pages_of
from ..runtime.files import checksum, file_checksum, name_key
from ..runtime.memory import release_freed_memory
from ..runtime.resources import find_model
from .job import Batch, Job
from .results import ResultFolder
from .scans import find_scans


class Run:
    """A job on all scans. No result replaces an input or another result, and a bad page does not stop the rest."""

    def __init__(self, batch: Batch, folder: ResultFolder, job: Job, fail: Callable[[str], None]) -> None:
        self.batch, self.folder, self.job = batch, folder, job
        self.fail = fail
        self.outcomes: Counter[str] = Counter()
        self.taken: set[str] = set()
        model = file_checksum(find_model(batch.model, job.task))
        self.recipe = [version("ocrd_saebin"), model, batch.dpi, batch.polarity]

    def process(self) -> None:
        stems = find_scans(self.batch.inputs, self.folder.path, self.fail)
        self.taken = {name_key(str(path.resolve())) for path in stems}
        with tqdm(desc=self.job.task, total=len(stems), unit="page", disable=None) as progress:
            for path, stem in stems.items():
                self._process_file(path, stem, progress)

    def _process_file(self, path: Path, stem: Path, progress: tqdm) -> None:
        about = Record("", self.job.role, os.path.relpath(path, stem.parent))
        try:
            pages = pages_of(path, self.batch.max_megapixels)
        except InputError as error:
            self._fail(error, stem, about)
            progress.update()
            return
        progress.total += len(pages) - 1
        content = file_checksum(path)
        for page in pages:
            record = replace(about, frame=page.frame, number=page.number)
            own = stem.with_name(f"{stem.name}_{page.number:04d}") if page.number else stem
            try:
                sources = [self.recipe, content, page.frame, self.job.depends_on(page, stem.parent)]
                record = replace(record, made_from=checksum(json.dumps(sources).encode()))
                endings = [*self.job.extras(page, stem.parent), self.job.ending]
                own = self._claim(own, endings)
                self.outcomes[self._process_page(page, own, endings, record)] += 1
            except (InputError, OSError) as error:
                self._fail(error, own, record)
            progress.update()
            release_freed_memory()

    def _process_page(self, page: ScanPage, stem: Path, endings: Sequence[str], about: Record) -> str:
        """Write those of the page's results that are due, and say how the page counts."""
        due, outcome = {}, "reused"
        for ending in endings:
            file = stem.with_name(stem.name + ending)
            if record := self.folder.current(file, about.made_from):
                self.folder.note(file, replace(record, scan=about.scan))  # it may have moved
            elif self.batch.skip_existing and file.exists():
                outcome = "skipped"
            else:
                due[ending] = file
        if not due:
            return outcome
        results = self.job.make(page, stem, due)
        for ending, file in due.items():
            result, role = results[ending], self.job.role if ending == self.job.ending else Role.PICTURE
            record = replace(
                about, name=file.name, role=role, checksum=checksum(result.content), confidence=result.confidence
            )
            self.folder.write(file, result.content, record)
        return "written"

    def _claim(self, stem: Path, endings: Sequence[str]) -> Path:
        """The stem, with a number added if one of its names is taken."""
        candidate, number = stem, 1
        while self.taken & (names := {name_key(f"{candidate}{ending}") for ending in endings}):
            number += 1
            candidate = stem.with_name(f"{stem.name}_{number}")
        self.taken.update(names)
        return candidate

    def _fail(self, error: Exception, stem: Path, about: Record) -> None:
        """Print the cause. Unless the page has an earlier result, the ledger keeps it for the report."""
        self.fail(problem := one_line(error))
        file = stem.with_name(stem.name + self.job.ending)
        if os.path.exists(os.path.normpath(stem.parent / about.scan)) and not os.path.exists(file):  # noqa: PTH110
            try:
                self.folder.note(file, replace(about, name=file.name, problem=problem))
            except OSError as unnoted:
                self.fail(one_line(unnoted))
