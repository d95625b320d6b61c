"""`ocrd-saebin demo`."""

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

import click
import numpy as np

from ..errors import InputError
from ..folders import DEMO_MARKER
from ..folders.scans import ScanFinder
from ..folders.workspace import GROUP, Importer
from ..formats.layoutfile import read_layout
from ..formats.mets import Book
from ..formats.metswriter import create_workspace
from ..imaging.decoding import ImageFile
from ..imaging.encoding import encode_png
from ..imaging.overlay import overlay
from ..imaging.pixels import Pixels, resize, scaled, to_rgb
from ..runtime.files import write_atomically
from .options import FOLDER
from .output import Failures
from .report import report

BINARIZED, SEGMENTED = "OCR-D-BIN", "OCR-D-SEG"
STEPS = {
    "ocrd-saebin-binarize": ["-I", GROUP, "-O", BINARIZED],
    "ocrd-saebin-segment": ["-I", BINARIZED, "-O", SEGMENTED],
}
MADE_UP_PAGES, MADE_UP_DPI = 4, 300
PICTURE_SIDE = 1100  # In the pictures, a page's longer side has this many pixels.


@click.command()
@click.option("--images", type=click.Path(exists=True, path_type=Path),
              help="Use this PDF, or the images and PDFs in this folder.  [default: made-up pages]")  # fmt: skip
@click.option("-o", "--output", type=FOLDER, default="demo", show_default=True)
@click.pass_context
def demo(ctx: click.Context, images: Path | None, output: Path) -> None:
    """Run both processors in a new workspace, then draw before and after, and write the report."""
    _check_output(output, images)
    failures = Failures()
    given = ScanFinder(output, failures.note).names([images] if images else [], recursive=False)
    failures.finish()  # before an earlier demo is cleared
    workspace = _cleared(output) / "workspace"
    if given:
        Importer(workspace, failures.note).add(given)
    else:
        _make_up_pages(workspace)
    for name, arguments in STEPS.items():
        _run_processor(name, arguments, workspace)
    book = Book(workspace / "mets.xml")
    results = book.files(SEGMENTED)
    for page_id, file in results.items():
        write_atomically(picture := output / f"{page_id}.png", encode_png(_side_by_side(book, file)))
        click.echo(f"{picture}: scan, binarization and layout")
    ctx.invoke(report, folders=(), mets=book.path, group=SEGMENTED, output=output / "report")
    ctx.exit(int(failures.count > 0 or len(results) < len(book.page_ids)))


def _check_output(output: Path, images: Path | None) -> None:
    """Refuse a folder with anything in it but an earlier demo, or with the scans in it."""
    holds_scans = images and images.resolve().is_relative_to(output.resolve())
    if output.exists() and any(output.iterdir()) and (holds_scans or not (output / DEMO_MARKER).exists()):
        raise InputError(f"{output}: holds files that the demo must not replace; choose another folder")


def _cleared(output: Path) -> Path:
    """Remove what an earlier demo has made, and return the folder."""
    for folder in ("workspace", "report"):
        shutil.rmtree(output / folder, ignore_errors=True)
    for picture in output.glob("PHYS_*.png"):
        picture.unlink()
    write_atomically(output / DEMO_MARKER, b"")
    return output


def _make_up_pages(workspace: Path) -> None:
    from ..training.synthetic import synthesize

    paths = [workspace / GROUP / f"page{number + 1}.png" for number in range(MADE_UP_PAGES)]
    for seed, path in enumerate(paths):
        write_atomically(path, encode_png(synthesize(seed, columns=2 - seed % 2).pixels, MADE_UP_DPI))
    create_workspace(workspace / "mets.xml", paths, GROUP)


def _run_processor(name: str, arguments: list[str], workspace: Path) -> None:
    """Run the executable that is installed with this Python, and let it go on after any number of bad pages."""
    executable = Path(sysconfig.get_path("scripts")) / name
    command = [str(executable) if executable.exists() else name, *arguments]
    if subprocess.run(command, cwd=workspace, env={"OCRD_MAX_MISSING_OUTPUTS": "1", **os.environ}).returncode:
        raise click.ClickException(f"{name} failed")


def _side_by_side(book: Book, page_file: Path) -> Pixels:
    """Return one picture of the scan, its binarization and its layout."""
    scan = to_rgb(ImageFile(book.scan(page_file)).read(colour=True, upright=False))
    binarized = book.binarized(page_file)
    assert binarized
    shape = scaled(scan.shape, PICTURE_SIDE / max(scan.shape))
    before, after = (resize(panel, *shape) for panel in (scan, to_rgb(ImageFile(binarized.path).read())))
    return np.hstack([before, after, overlay(before, read_layout(page_file))])
