"""`ocrd-saebin segment`."""

import os
from pathlib import Path
from typing import Any

import click

from ..imaging.classmaps import COLOURS
from ..imaging.classmaps import overlay as draw_overlay
from ..imaging.encoding import encode_png
from ..runtime.files import write_atomically
from . import batch

ENDINGS = (".xml", ".scan.png", ".classes.png", ".overlay.png")


@click.command()
@batch.common
@click.option("--padding", type=click.IntRange(0, 200), default=4, show_default=True,
              help="Room around the ink of each text region, in pixels at 300 dpi.")  # fmt: skip
@click.option("--class-map", is_flag=True, help="Also write NAME.classes.png, in black, white, blue and red.")
@click.option("--overlay", is_flag=True, help="Also write NAME.overlay.png, the regions drawn on the scan.")
def segment(
    inputs: tuple[Path, ...],
    output: Path,
    dpi: float | None,
    max_megapixels: float,
    class_map: bool,
    overlay: bool,
    **settings: Any,
) -> None:
    """Write a PAGE file with the frame, regions and reading order of each scan."""
    from ..formats.pagewriter import page_file
    from ..segmentation.segmenter import Segmenter

    segmenter = Segmenter(**settings)

    def work(item: batch.Item) -> None:
        scan, source = item.image.scan(colour=True), item.image.path
        layout = segmenter.segment(scan.pixels, dpi or scan.dpi)
        if item.image.header.turned or not item.is_whole_file:  # PAGE can refer to neither a frame nor a rotation
            write_atomically(source := item.result(".scan.png"), encode_png(scan.pixels, scan.dpi))
        if class_map:
            write_atomically(item.result(".classes.png"), encode_png(COLOURS[segmenter.classify(scan.pixels)]))
        if overlay:
            write_atomically(item.result(".overlay.png"), encode_png(draw_overlay(scan.pixels, layout)))
        write_atomically(item.result(".xml"), page_file(os.path.relpath(source, item.stem.parent), layout))

    batch.process_files(inputs, output, max_megapixels, ENDINGS, work)
