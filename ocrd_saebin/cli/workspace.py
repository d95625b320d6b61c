"""`ocrd-saebin workspace`."""

import shutil
from collections.abc import Sequence
from pathlib import Path

import click

from ..errors import InputError
from ..folders.scans import scans_in
from ..imaging.decoding import MAX_MEGAPIXELS
from ..imaging.documents import ScanPage, pages_of
from ..imaging.encoding import encode_png
from ..runtime.files import safe_name, write_atomically
from ..runtime.memory import release_freed_memory
from . import options
from .output import Failures

GROUP = "OCR-D-IMG"


@click.command()
@click.argument("inputs", metavar="FILES_OR_DIRS...", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("-o", "--output", type=options.FOLDER, required=True, help="A new folder for the workspace.")
@options.max_megapixels
def workspace(inputs: Sequence[Path], output: Path, max_megapixels: float) -> None:
    """Make an OCR-D workspace whose file group OCR-D-IMG has a copy of each page of the images and PDFs."""
    if output.exists() and any(output.iterdir()):
        raise InputError(f"{output}: is not empty; choose a new folder")
    files = [file for given in inputs for file in (scans_in(given, output) if given.is_dir() else [given])]
    failures = Failures()
    pages = import_scans(files, output, failures, max_megapixels)
    click.echo(f"{output / 'mets.xml'}: {pages} written, {failures.count} failed")
    failures.finish()


def import_scans(
    files: Sequence[Path], folder: Path, failures: Failures, max_megapixels: float = MAX_MEGAPIXELS
) -> int:
    """Make a workspace of the files' pages in this order, and count them. A bad one is noted and left out."""
    from ..formats.mets import create_workspace

    (folder / GROUP).mkdir(parents=True)
    copies: list[Path] = []

    def import_file(file: Path) -> None:
        for page in pages_of(file, max_megapixels):
            with failures.noted():
                copies.append(_copy(page, folder / GROUP, len(copies) + 1, max_megapixels))
            release_freed_memory()

    failures.each(files, import_file, "copying")
    if not copies:
        (folder / GROUP).rmdir()
        raise InputError(f"{folder}: no page could be read, so there is no workspace")
    create_workspace(folder / "mets.xml", copies, GROUP)
    return len(copies)


def _copy(page: ScanPage, folder: Path, position: int, max_megapixels: float) -> Path:
    """The file as it is; or an upright PNG file, where OCR-D would not see the page, or see it on its side."""
    if page.is_plain_image(max_megapixels):
        return Path(shutil.copyfile(page.path, folder / f"{position:04d}_{safe_name(page.path.name)}"))
    scan, number = page.read(True, max_megapixels), f"_{page.number:04d}" if page.number else ""
    copy = folder / f"{position:04d}_{safe_name(page.path.stem)}{number}.png"
    write_atomically(copy, encode_png(scan.pixels, scan.dpi))
    return copy
