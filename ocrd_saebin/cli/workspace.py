"""`ocrd-saebin workspace`."""

from collections.abc import Sequence
from pathlib import Path

import click

from ..folders.scans import ScanFinder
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
    from ..folders.workspace import importing

    failures = Failures()
    finder = ScanFinder(output, failures.note)
    with importing(output, failures.note, max_megapixels) as importer:
        importer.add(finder.names(inputs))
    reused = f"{importer.reused} reused, " if importer.reused else ""
    left_out = f"{finder.left_out} left out, " if finder.left_out else ""
    click.echo(f"{importer.mets_file}: {importer.written} written, {reused}{left_out}{failures.count} failed")
    failures.finish()
