"""Putting a page's output into the workspace, so that at any moment all that METS lists is whole."""

from pathlib import Path

from ocrd import Workspace
from ocrd_utils import MIMETYPE_PAGE

from ..errors import InputError, one_line
from ..runtime.files import write_atomically
from .job import Job, Output


def write_files(job: Job, output: Output) -> None:
    """Write the images, and then the PAGE file that names them."""
    for name, content in {**output.images, job.page_file: output.page}.items():
        if content is not None:
            try:
                write_atomically(Path(name), content)
            except OSError as error:
                raise InputError(f"cannot write {one_line(error)}") from error


def list_in_mets(workspace: Workspace, job: Job, output: Output) -> None:
    """Add the written files to METS, in place of any entries of an earlier run."""
    for name in [*output.images, job.page_file]:
        workspace.add_file(
            job.group,
            file_id=Path(name).stem,
            page_id=job.page_id,
            local_filename=name,
            mimetype=MIMETYPE_PAGE if name == job.page_file else "image/png",
            force=True,
        )
