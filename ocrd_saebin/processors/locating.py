"""From the names in METS and PAGE to files on disk."""

from pathlib import Path

from ocrd import Workspace

from ..errors import reading


def local_copy(workspace: Workspace, url: str) -> Path:
    """The file behind a URL, downloaded unless it is there."""
    with reading(url, "file"):
        if listed := next(iter(workspace.mets.find_files(url=url)), None):
            return Path(workspace.download_file(listed).local_filename)
        return Path(workspace.resolver.download_to_directory(".", url, subdir="DOWNLOAD"))
