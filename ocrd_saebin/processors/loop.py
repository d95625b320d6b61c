"""OCR-D's page loop, with several pages in work at once and their output committed in order."""

import threading
from pathlib import Path
from typing import Any

from ocrd import Processor, Workspace
from ocrd_models import OcrdFileType, OcrdMets
from ocrd_utils import config

from ..errors import InputError
from ..formats.metswriter import cache_if_safe
from ..runtime.memory import release_freed_memory
from ..runtime.pool import PagePool
from ..runtime.workers import InParent
from .committing import list_in_mets, write_files
from .failures import explaining_too_many_failures, log_bad_input_briefly
from .job import Job, Output
from .locating import Downloader, local_copy

FAILURE_LIMIT = "OCRD_MAX_MISSING_OUTPUTS"


class PageLoop(Processor):
    """Turns each input file into a `Job`, has it produced, and commits the `Output`."""

    threads: int  # the cores that this process may use
    read_ahead: bool  # whether pages may start before OCR-D asks for them

    def produce(self, job: Job) -> Output:
        """Return the page's output, not yet written. It runs in a worker, where only `locate` reaches METS."""
        raise NotImplementedError

    def pass_on(self, job: Job) -> Output | None:
        """Return the page's input as its output, for a page that has failed, or None if the input is what is broken."""
        raise NotImplementedError

    def locate(self, name: str) -> Path:
        """Return the file behind a path or a URL."""
        if "://" not in name:
            return Path(name)  # OCR-D runs us in the workspace's folder
        return self._download(name)

    def _local_copy(self, url: str) -> Path:
        with self._mets_lock:
            return local_copy(self.workspace, url)

    def process_workspace(self, workspace: Workspace) -> None:
        log_bad_input_briefly()
        if not self.output_file_grp:
            raise InputError("-O/--output-file-grp is required")
        workspace.resolver = Downloader(allowed=self.download)
        if isinstance(workspace.mets, OcrdMets):  # and not a METS server
            cache_if_safe(workspace.mets)
        self._mets_lock = threading.RLock()
        self._download = InParent(self._local_copy)
        self._pool = PagePool(self.produce, self.threads)
        try:
            with explaining_too_many_failures():
                super().process_workspace(workspace)
        finally:
            self._pool.close()

    def process_workspace_handle_tasks(self, tasks: Any) -> Any:
        """Finish the book and save METS before failing for too many bad pages, unless the user has set that limit.

        OCR-D would stop at once, and drop the finished pages. In a book of nine, one bad page is enough for that.
        """
        if config.is_set(FAILURE_LIMIT) or FAILURE_LIMIT in vars(config):
            return super().process_workspace_handle_tasks(tasks)
        setattr(config, FAILURE_LIMIT, -1)
        try:
            succeeded, failed, *_ = counts = super().process_workspace_handle_tasks(tasks)
        finally:
            delattr(config, FAILURE_LIMIT)
        if failed and failed / (succeeded + failed) > config.OCRD_MAX_MISSING_OUTPUTS:
            self.workspace.save_mets()
            raise InputError(f"{failed} of {succeeded + failed} pages failed; the others are done. See {FAILURE_LIMIT}")
        return counts

    def process_workspace_submit_page_task(self, executor: Any, max_seconds: int, input_file_tuple: Any) -> Any:
        """Note each page that OCR-D queues, to read ahead."""
        task, page_id, input_files = super().process_workspace_submit_page_task(executor, max_seconds, input_file_tuple)
        if self.read_ahead and not self._has_output(job := Job.of(input_files[0], self.output_file_grp)):
            self._pool.queue(job)
        return task, page_id, input_files

    def process_page_file(self, *input_files: OcrdFileType) -> None:
        """Several pages are in work at once. Each is listed in METS as soon as its files are complete."""
        with self._mets_lock:
            job = Job.of(input_files[0], self.output_file_grp)
            if self._has_output(job):
                raise FileExistsError(f"{job.file_id} exists already, and OCRD_EXISTING_OUTPUT is not OVERWRITE")
        output = self._pool.take(job)
        self._commit(job, output)
        self.logger.info("%s page %s", "processed" if output.page else "reused", job.page_id)
        release_freed_memory()

    def _copy_page_file(self, input_file: OcrdFileType) -> None:
        """Pass on the input of a failed page. OCR-D calls this under `OCRD_MISSING_OUTPUT=COPY`."""
        job = Job.of(input_file, self.output_file_grp)
        if output := self.pass_on(job):
            self._commit(job, output)

    def _has_output(self, job: Job) -> bool:
        """Return whether METS lists output of the page that must not be replaced."""
        overwrite = config.OCRD_EXISTING_OUTPUT == "OVERWRITE"
        return not overwrite and any(self.workspace.mets.find_files(ID=job.file_id, fileGrp=job.group))

    def _commit(self, job: Job, output: Output) -> None:
        write_files(job, output)
        with self._mets_lock:
            list_in_mets(self.workspace, job, output)
