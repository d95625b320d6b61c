"""`ocrd-saebin demo`."""

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

import click
import numpy as np

from ..errors import InputError
from ..formats.pagexml import read_layout
from ..imaging.classmaps import overlay
from ..imaging.decoding import ImageFile
from ..imaging.encoding import encode_png
from ..imaging.pixels import resize, scaled, to_rgb
from ..runtime.files import list_files, safe_name, write_atomically
from .options import FOLDER

STEPS = (("binarize", "OCR-D-IMG", "OCR-D-BIN"), ("segment", "OCR-D-BIN", "OCR-D-SEG"))
MARKER = ".ocrd-saebin-demo"
PICTURE_HEIGHT = 1100


@click.command()
@click.option("--images", type=FOLDER, help="Use the scans in this folder.  [default: made-up pages]")
@click.option("-o", "--output", type=FOLDER, default="demo", show_default=True)
@click.pass_context
def demo(ctx: click.Context, images: Path | None, output: Path) -> None:
    """Run both processors in a new workspace, then draw before and after, and write the report."""
    from ..formats.mets import Book, create_workspace
    from .report import report

    given = list_files(images) if images else []
    if images and not given:
        raise InputError(f"{images}: holds no images")
    workspace = _fresh_workspace(output, images)
    mets, folder = workspace / "mets.xml", workspace / "OCR-D-IMG"
    create_workspace(mets, _copy(given, folder) if given else _synthesize(folder))
    for task, source, target in STEPS:
        executable = Path(sysconfig.get_path("scripts")) / f"ocrd-saebin-{task}"
        command = [str(executable if executable.exists() else executable.name), "-I", source, "-O", target]
        if subprocess.run(command, cwd=workspace, env={"OCRD_MAX_MISSING_OUTPUTS": "1", **os.environ}).returncode:
            raise click.ClickException(f"{executable.name} failed")
    book = Book(mets)
    results = book.files("OCR-D-SEG")
    for page_id, file in results.items():
        scan = to_rgb(ImageFile(book.scan(file)).read(colour=True, upright=False))
        binarized = book.binarized(file)
        assert binarized
        panels = [scan, to_rgb(ImageFile(binarized.path).read())]
        panels = [resize(panel, *scaled(scan.shape, PICTURE_HEIGHT / max(scan.shape))) for panel in panels]
        picture = output / f"{page_id}.png"
        write_atomically(picture, encode_png(np.hstack([*panels, overlay(panels[0], read_layout(file))])))
        click.echo(f"{picture}: scan, binarization and regions")
    ctx.invoke(report, mets=mets, group="OCR-D-SEG", output=output / "report")
    ctx.exit(int(len(results) < len(book.page_ids)))


def _fresh_workspace(output: Path, images: Path | None) -> Path:
    """Only what an earlier demo has made is cleared."""
    if output.exists() and any(output.iterdir()):
        if not (output / MARKER).exists() or (images and images.resolve().is_relative_to(output.resolve())):
            raise InputError(f"{output}: holds files that the demo must not replace; choose another folder")
        for folder in ("workspace", "report"):
            shutil.rmtree(output / folder, ignore_errors=True)
        for picture in output.glob("PHYS_*.png"):
            picture.unlink()
    write_atomically(output / MARKER, b"")
    return output / "workspace"


def _copy(scans: list[Path], folder: Path) -> list[Path]:
    folder.mkdir(parents=True)
    return [Path(shutil.copyfile(scan, folder / f"{n:04d}_{safe_name(scan.name)}")) for n, scan in enumerate(scans, 1)]


def _synthesize(folder: Path) -> list[Path]:
    from ..training.synthetic import synthesize

    paths = [folder / f"page{number}.png" for number in range(1, 5)]
    for seed, path in enumerate(paths):
        write_atomically(path, encode_png(synthesize(seed, columns=2 - seed % 2).pixels, 300))
    return paths
