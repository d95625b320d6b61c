"""What goes into the work on one page, and what comes out."""

from dataclasses import dataclass, field
from typing import Self

from ocrd_models import OcrdFileType
from ocrd_utils import MIMETYPE_PAGE, make_file_id


@dataclass(frozen=True)
class Job:
    """A page's input and output, read from METS once so that no worker needs to."""

    page_id: str
    source: str = field(compare=False)  # the input file's path, or its URL until it is downloaded
    mimetype: str
    group: str  # of the output
    file_id: str  # of the output's PAGE file

    @classmethod
    def of(cls, input_file: OcrdFileType, output_group: str) -> Self:
        source = str(input_file.local_filename or input_file.url)
        in_place = input_file.fileGrp == output_group and input_file.mimetype == MIMETYPE_PAGE
        file_id = input_file.ID if in_place else make_file_id(input_file, output_group)
        return cls(input_file.pageId, source, input_file.mimetype or "", output_group, file_id)

    @property
    def page_file(self) -> str:
        return f"{self.group}/{self.file_id}.xml"


@dataclass
class Output:
    """The files of a finished page, by their paths in the workspace; None is a file that is in place already."""

    page: bytes | None = None
    images: dict[str, bytes | None] = field(default_factory=dict)
