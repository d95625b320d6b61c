"""`ocrd-saebin workspace`."""

from collections.abc import Sequence
from pathlib import Path

import click

from ..folders.scans import scans_in
from . import options
from .output import Failures


@click.command()
@click.argument("inputs", metavar="FILES_OR_DIRS...", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("-o", "--output", type=options.FOLDER, required=True,
              help="A new folder, or a workspace that this command has made.")  # fmt: skip
@options.max_megapixels
def workspace(inputs: Sequence[Path], output: Path, max_megapixels: float) -> None:
    """Make an OCR-D workspace whose file group OCR-D-IMG has a copy of each page of the images and PDFs.

    Run it again to add the pages that the workspace does not have yet.
    """
    from ..folders.workspace import Importer

    failures = Failures()
    names: dict[Path, str] = {}
    importer = Importer(output, failures.note, max_megapixels)
    for given in inputs:
        if given.is_dir():
            names |= {file: file.relative_to(given.resolve()).as_posix() for file in scans_in(given, output)}
        else:
            names.setdefault(given.parent.resolve() / given.name, given.name)
    importer.add(names)
    reused = f"{importer.reused} reused, " if importer.reused else ""
    click.echo(f"{importer.mets_file}: {importer.written} written, {reused}{failures.count} failed")
    failures.finish()
