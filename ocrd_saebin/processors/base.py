"""What both processors add to OCR-D's page loop: reading ahead, atomic output, resuming, and short errors."""

import gc
import logging
import os
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar

import cv2
from ocrd import Processor, Workspace
from ocrd.decorators import ocrd_cli_wrap_processor
from ocrd.processor.base import ResourceNotFoundError
from ocrd_models.ocrd_page import PcGtsType, to_xml
from ocrd_utils import MIMETYPE_PAGE, config, make_file_id

from ..errors import InputError, describe, one_line, reading
from ..imaging.decoding import own_the_image_limits
from ..imaging.pixels import plausible_dpi
from ..runtime.devices import select_device
from ..runtime.files import write_atomically
from ..runtime.memory import keep_freed_memory, release_freed_memory
from ..runtime.resources import bundled_folder, find_model, installed_models
from ..runtime.threads import usable_cores
from .executables import without_garbage_collection
from .provenance import Output, file_checksum, fingerprint, reusable, stamp
from .sources import Sources, image_names

PAGES_AT_ONCE = 4  # at most; one is decoded or encoded while another is in the network
LARGE_PAGE = 25e6  # pixels; only one such page is in memory at a time
NO_EFFECT_ON_RESULT = ("resume", "threads", "max_megapixels", "model")  # the model counts by its content


@dataclass(frozen=True)
class Job:
    """A page's input and output, read from METS once so that no other thread needs to."""

    page_id: str
    source: str
    mimetype: str
    group: str
    file_id: str

    @property
    def page_file(self) -> str:
        return f"{self.group}/{self.file_id}.xml"


class SaebinProcessor(Processor):
    task: ClassVar[str]
    colour: bool  # whether the model needs it

    def load(self, model: Path, device: str, threads: int) -> None:
        raise NotImplementedError

    def work(self, pcgts: PcGtsType, job: Job, sources: Sources) -> dict[str, bytes]:
        """Change the page, and return its new image files by their paths. Several may run at once."""
        raise NotImplementedError

    def resolution(self, coords: dict[str, Any]) -> float | None:
        return plausible_dpi(self.parameter["dpi"] if self.parameter["dpi"] > 0 else coords.get("DPI"))

    @cached_property
    def executable(self) -> str:
        return f"ocrd-saebin-{self.task}"

    @property
    def moduledir(self) -> str:
        return str(bundled_folder(self.task))

    def list_all_resources(self) -> list[str]:
        return sorted(path.name for path in installed_models(self.task).values())

    def resolve_resource(self, val: str) -> str:
        try:
            return super().resolve_resource(val)
        except ResourceNotFoundError:
            if val not in installed_models(self.task):
                raise
            return str(installed_models(self.task)[val])

    def setup(self) -> None:
        with without_garbage_collection():
            import torch

        # Pages and tiles run side by side, each on one thread. That also keeps torch safe to fork.
        torch.set_num_threads(1)
        cv2.setNumThreads(1)
        device = select_device(self.parameter["device"])
        workers = max(1, config.OCRD_MAX_PARALLEL_PAGES)
        if device.type != "cpu":
            self.max_workers = workers = 1  # a GPU context cannot be forked
        self.threads = int(self.parameter["threads"]) or max(1, usable_cores() // workers)
        self.read_ahead = workers == 1 and not config.OCRD_PROCESSING_PAGE_TIMEOUT
        model = find_model(self.parameter["model"], self.task)
        self.load(model, str(device), self.threads)
        relevant = {name: value for name, value in self.parameter.items() if name not in NO_EFFECT_ON_RESULT}
        self.settings = {**relevant, "model": file_checksum(model), "version": self.version}
        self.mets_lock, self.large_page = threading.RLock(), threading.Lock()

    def process_workspace(self, workspace: Workspace) -> None:
        for logger in (self._base_logger, logging.getLogger("ocrd.processor.helpers.run_processor")):
            logger.addFilter(_without_traceback)
        self.waiting: dict[str, Job] = {}
        self.started: dict[str, Future[Output]] = {}
        self.pool = ThreadPoolExecutor(PAGES_AT_ONCE)  # it starts no thread before it is used
        try:
            super().process_workspace(workspace)
        finally:
            self.pool.shutdown(cancel_futures=True)

    def process_workspace_submit_page_task(self, executor: Any, max_seconds: int, input_file_tuple: Any) -> Any:
        task, page_id, input_files = super().process_workspace_submit_page_task(executor, max_seconds, input_file_tuple)
        if self.read_ahead and not self._has_output(job := self._job(input_files[0])):
            self.waiting[job.page_id] = job
        return task, page_id, input_files

    def process_workspace_handle_tasks(self, tasks: Any) -> Any:
        try:
            return super().process_workspace_handle_tasks(tasks)
        except Exception as error:
            if str(error).startswith("too many failures"):
                raise InputError(f"{error}; see OCRD_MAX_MISSING_OUTPUTS") from error
            raise

    def process_page_file(self, *input_files: Any) -> None:
        with self.mets_lock:
            job = self._job(input_files[0])
            if self._has_output(job):
                raise FileExistsError(f"{job.file_id} exists already, and OCRD_EXISTING_OUTPUT is not OVERWRITE")
        while self.waiting and len(self.started) < min(self.threads, PAGES_AT_ONCE):
            upcoming = self.waiting.pop(next(iter(self.waiting)))
            self.started[upcoming.page_id] = self.pool.submit(self._produce, upcoming)
        output = self.started.pop(job.page_id).result() if job.page_id in self.started else self._produce(job)
        self._commit(job, output)
        self.logger.info("%s page %s", "processed" if output.page else "reused", job.page_id)
        release_freed_memory()

    def _copy_page_file(self, input_file: Any) -> None:
        """For `OCRD_MISSING_OUTPUT=COPY`: pass the input on, unless it is the input that is broken."""
        job = self._job(input_file)
        try:
            pcgts = self._sources().read_page(job.source, job.mimetype)
        except InputError:
            return
        self._describe(pcgts, job)
        self._commit(job, Output(to_xml(pcgts).encode()))

    def _job(self, input_file: Any) -> Job:
        source = str(input_file.local_filename or input_file.url)
        in_place = input_file.fileGrp == self.output_file_grp and input_file.mimetype == MIMETYPE_PAGE
        file_id = input_file.ID if in_place else make_file_id(input_file, self.output_file_grp)
        return Job(input_file.pageId, source, input_file.mimetype or "", self.output_file_grp, file_id)

    def _has_output(self, job: Job) -> bool:
        overwrite = config.OCRD_EXISTING_OUTPUT == "OVERWRITE"
        return not overwrite and any(self.workspace.mets.find_files(ID=job.file_id, fileGrp=job.group))

    def _sources(self) -> Sources:
        return Sources(self._locate, self.colour, self.parameter["max_megapixels"], self.logger)

    def _locate(self, name: str) -> Path:
        if "://" not in name:
            return Path(name)  # OCR-D runs us in the workspace's folder
        with self.mets_lock, reading(name, "file"):
            if listed := next(iter(self.workspace.mets.find_files(url=name)), None):
                return Path(self.workspace.download_file(listed).local_filename)
            return Path(self.workspace.resolver.download_to_directory(".", name, subdir="DOWNLOAD"))

    def _produce(self, job: Job) -> Output:
        sources = self._sources()
        pcgts = sources.read_page(job.source, job.mimetype)
        page = pcgts.get_Page()
        inputs = dict.fromkeys([job.source, *image_names(page)])
        made_from = fingerprint({**self.settings, "source": job.source}, map(self._locate, inputs))
        if self.parameter["resume"] and (earlier := reusable(Path(), job.page_file, made_from)):
            return earlier
        header = sources.open(page.imageFilename).header
        with self.large_page if header.width * header.height > LARGE_PAGE else nullcontext():
            images = self.work(pcgts, job, sources)
        self._describe(pcgts, job)
        stamp(pcgts, made_from, images)
        return Output(to_xml(pcgts).encode(), dict(images))

    def _describe(self, pcgts: PcGtsType, job: Job) -> None:
        pcgts.set_pcGtsId(job.file_id)
        self.add_metadata(pcgts)

    def _commit(self, job: Job, output: Output) -> None:
        """Images, then the PAGE file that names them, then METS: at any moment, all that is listed is whole."""
        files = {**output.images, job.page_file: output.page}
        for name, content in files.items():
            if content is not None:
                try:
                    write_atomically(Path(name), content)
                except OSError as error:
                    raise InputError(f"cannot write {one_line(error)}") from error
        with self.mets_lock:
            for name in files:
                self.workspace.add_file(
                    job.group,
                    file_id=Path(name).stem,
                    page_id=job.page_id,
                    local_filename=name,
                    mimetype=MIMETYPE_PAGE if name == job.page_file else "image/png",
                    force=True,
                )


def _without_traceback(record: logging.LogRecord) -> bool:
    if record.exc_info and isinstance(record.exc_info[1], InputError):
        record.exc_info = None
    return True


def run_executable(processor: type[SaebinProcessor], *args: Any, **kwargs: Any) -> None:
    keep_freed_memory()
    own_the_image_limits()
    os.environ.setdefault("OCRD_METS_CACHING", "true")  # without it, each page costs more than the one before
    try:
        ocrd_cli_wrap_processor(processor, *args, **kwargs)
    except (InputError, OSError) as error:
        sys.exit(f"Error: {one_line(error)}")
    except Exception as error:
        if str(error).startswith(("Invalid parameters", "Invalid input/output")):  # OCR-D has no class for these
            sys.exit(f"Error: {describe(error)}")
        raise
    finally:
        gc.freeze()  # spares the interpreter a last walk through all of torch's objects
