"""What both processors share: finding and loading the model, and the way from a page's input to its output."""

from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar

from ocrd.processor.base import ResourceNotFoundError
from ocrd_models.ocrd_page import PageType, PcGtsType, to_xml
from ocrd_utils import config

from ..errors import InputError
from ..imaging.pixels import plausible_dpi
from ..runtime.devices import device_for
from ..runtime.files import file_checksum
from ..runtime.resources import bundled_folder, find_model, installed_models
from ..runtime.threads import one_thread_each, usable_cores
from .job import Job, Output
from .loop import PageLoop
from .provenance import fingerprint, reusable, stamp
from .sources import Sources, image_names

NO_EFFECT_ON_RESULT = ("resume", "threads", "max_megapixels", "model")  # the model counts by its content


class SaebinProcessor(PageLoop):
    task: ClassVar[str]
    colour: bool  # whether the model needs it

    def load(self, model: Path, device: str, threads: int) -> None:
        """Load the model, once for all pages."""
        raise NotImplementedError

    def work(self, pcgts: PcGtsType, job: Job, sources: Sources) -> dict[str, bytes]:
        """Change the page, and return its new image files by their paths. Several may run at once."""
        raise NotImplementedError

    def images_read(self, page: PageType) -> list[str]:
        """Return the names of the images on which the page's output depends."""
        return image_names(page)

    def resolution(self, coords: dict[str, Any]) -> float | None:
        """Return the `dpi` parameter, or else what the scan states."""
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
        """Return the path of a resource; a model is also found without its suffix."""
        try:
            return super().resolve_resource(val)
        except ResourceNotFoundError:
            if val not in installed_models(self.task):
                raise
            return str(installed_models(self.task)[val])

    def setup(self) -> None:
        """Choose the device, share out the cores, and load the model."""
        one_thread_each()
        device = device_for(self.task, self.parameter["device"], int(self.parameter["threads"]) or usable_cores())
        workers = max(1, config.OCRD_MAX_PARALLEL_PAGES)
        if device.type != "cpu":
            self.max_workers = workers = 1  # a GPU context cannot be forked
        self.threads = int(self.parameter["threads"]) or max(1, usable_cores() // workers)
        self.read_ahead = workers == 1 and not config.OCRD_PROCESSING_PAGE_TIMEOUT
        model = find_model(self.parameter["model"], self.task)
        self.load(model, str(device), self.threads)
        relevant = {name: value for name, value in self.parameter.items() if name not in NO_EFFECT_ON_RESULT}
        self.settings = {**relevant, "model": file_checksum(model), "version": self.version}

    def produce(self, job: Job) -> Output:
        sources = self._sources()
        pcgts = sources.read_page(job.source, job.mimetype)
        page = pcgts.get_Page()
        sources.open(page.imageFilename)  # refuses a bad scan, even if an earlier output could be reused
        inputs = dict.fromkeys([job.source, *self.images_read(page)])
        made_from = fingerprint({**self.settings, "source": job.source}, map(self.locate, inputs))
        if self.parameter["resume"] and (earlier := reusable(job.page_file, made_from)):
            return earlier
        images = self.work(pcgts, job, sources)
        self._describe(pcgts, job)
        stamp(pcgts, made_from, images)
        return Output(to_xml(pcgts).encode(), dict(images))

    def pass_on(self, job: Job) -> Output | None:
        try:
            pcgts = self._sources().read_page(job.source, job.mimetype)
        except InputError:
            return None
        self._describe(pcgts, job)
        return Output(to_xml(pcgts).encode())

    def _sources(self) -> Sources:
        return Sources(self.locate, self.colour, self.parameter["max_megapixels"], self.logger)

    def _describe(self, pcgts: PcGtsType, job: Job) -> None:
        """Give the page its ID, and record this processing step in it."""
        pcgts.set_pcGtsId(job.file_id)
        self.add_metadata(pcgts)
