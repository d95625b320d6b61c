"""What `binarize` and `segment` share: going through files and their pages, and naming and reusing the results."""

import json
import os
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from importlib.metadata import version
from pathlib import Path
from typing import Protocol

import click
from tqdm import tqdm

from ..errors import InputError, one_line
from ..formats.ledger import Record, Role
from ..imaging.documents import ScanPage, pages_of
from ..imaging.polarity import POLARITIES
from ..runtime.files import checksum, file_checksum, name_key
from ..runtime.memory import release_freed_memory
from ..runtime.resources import find_model
from . import options
from .inputs import find_scans
from .output import Failures
from .results import ResultFolder


@dataclass(frozen=True)
class Batch:
    """The options of both commands."""

    inputs: Sequence[Path]
    output: Path
    skip_existing: bool
    model: str
    dpi: float | None
    polarity: str
    max_megapixels: float
    device: str
    threads: int


common = options.together(
    click.argument("inputs", metavar="FILES_OR_DIRS...", nargs=-1, required=True, type=click.Path(path_type=Path)),
    click.option("-o", "--output", type=options.FOLDER, required=True, help="The folder for the results."),
    click.option("--skip-existing", is_flag=True,
                 help="Leave a file that is in a result's way alone.  [default: keep it as NAME.1.bak]"),
    click.option("-m", "--model", default="default", show_default=True, help="An installed model's name, or a path."),
    click.option("--dpi", type=options.POSITIVE, help="The scans' resolution.  [default: from their metadata]"),
    click.option("--polarity", type=click.Choice(POLARITIES), default="auto", show_default=True),
    options.max_megapixels,
    options.hardware,
    options.gathered(Batch, "batch"),
)  # fmt: skip


@dataclass(frozen=True)
class Result:
    content: bytes
    confidence: float | None = None


class Job(Protocol):
    """What a command makes of a page. Its results are told apart by the endings of their names."""

    task: str
    role: Role  # of the main result
    ending: str  # of the main result

    def depends_on(self, page: ScanPage, folder: Path) -> object:
        """What the page's results depend on besides the scan and the common options, as JSON can hold it."""

    def extras(self, page: ScanPage, folder: Path) -> Sequence[str]:
        """The endings of the page's further results in this folder."""

    def make(self, page: ScanPage, stem: Path, endings: Collection[str]) -> Mapping[str, Result]:
        """At least the results with these endings."""


class Run:
    """A job on all scans. No result replaces an input or another result, and a bad page does not stop the rest."""

    def __init__(self, batch: Batch, folder: ResultFolder, job: Job) -> None:
        self.batch, self.folder, self.job = batch, folder, job
        self.failures = Failures()
        self.outcomes: Counter[str] = Counter()
        self.taken: set[str] = set()
        model = file_checksum(find_model(batch.model, job.task))
        self.recipe = [version("ocrd_saebin"), model, batch.dpi, batch.polarity]

    def process(self) -> None:
        """Do the pages, print how they went, and exit with 1 if any failed."""
        stems = find_scans(self.batch.inputs, self.folder.path, self.failures)
        self.taken = {name_key(str(path.resolve())) for path in stems}
        try:
            with tqdm(desc=self.job.task, total=len(stems), unit="page", disable=None) as progress:
                for path, stem in stems.items():
                    self._process_file(path, stem, progress)
        finally:
            skipped = f"{self.outcomes['skipped']} skipped, " if self.batch.skip_existing else ""
            done = f"{self.outcomes['written']} written, {self.outcomes['reused']} reused"
            click.echo(f"{done}, {skipped}{self.failures.count} failed")
        self.failures.finish()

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
        self.failures.note(problem := one_line(error))
        file = stem.with_name(stem.name + self.job.ending)
        if os.path.exists(os.path.normpath(stem.parent / about.scan)) and not os.path.exists(file):  # noqa: PTH110
            with self.failures.noted():
                self.folder.note(file, replace(about, name=file.name, problem=problem))
