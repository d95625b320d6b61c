"""From the names in METS and PAGE to files on disk."""

import os
from pathlib import Path
from typing import Any

from ocrd import Resolver, Workspace
from ocrd_utils import get_local_filename, is_local_filename

from ..errors import InputError, describe, reading
from ..runtime.files import DOWNLOADS, download_name


class Downloader(Resolver):
    """OCR-D's downloads and copies, each whole and under a name of its own.

    OCR-D names a file by the last part of its address and takes any file of that name for it, also half of one.
    With IIIF, nearly every image is called `default.jpg`.
    """

    def __init__(self, allowed: bool) -> None:
        self.allowed = allowed

    def download_to_directory(
        self, directory: str, url: str, basename: str | None = None, subdir: str | None = None, **options: Any
    ) -> str:
        """Return the file's path from the directory. It is fetched unless it is there."""
        name = Path(subdir or "", basename or download_name(str(url)))
        if (target := Path(directory, name)).exists():
            return str(name)
        if not self.allowed and not is_local_filename(str(url)):
            raise InputError(f"{url}: is not in the workspace, and OCRD_DOWNLOAD_INPUT is false")
        partial = target.with_name(f".{target.name}.{os.getpid()}.partial")  # workers may fetch one file at once
        try:
            super().download_to_directory(directory, url, partial.name, "overwrite", subdir)
            partial.replace(target)
        except OSError as error:  # also every error of the network
            raise InputError(f"{url}: cannot fetch the file: {describe(error)}") from error
        finally:
            partial.unlink(missing_ok=True)
        return str(name)


def local_copy(workspace: Workspace, url: str) -> Path:
    """Return the file behind a URL, through its entry in METS if it has one."""
    with reading(url, "file"):
        if listed := next(iter(workspace.mets.find_files(url=url)), None):
            return Path(workspace.download_file(listed).local_filename)
        if is_local_filename(url):
            return Path(get_local_filename(url))
        return Path(workspace.resolver.download_to_directory(workspace.directory, url, subdir=DOWNLOADS))
