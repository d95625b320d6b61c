"""`ocrd-saebin binarize`."""

from pathlib import Path
from typing import Any

import click

from ..files import write_atomically
from ..images import encode_png, plausible_dpi
from . import batch, options


@click.command()
@options.together(batch.common, options.threshold, options.combination)
def binarize(inputs: tuple[Path, ...], output: Path, dpi: float | None, max_megapixels: float, **settings: Any) -> None:
    """Write a 1-bit PNG file for each scan."""
    from ..binarization.binarizer import Binarizer

    binarizer = Binarizer(**settings)

    def work(item: batch.Item) -> None:
        resolution = plausible_dpi(dpi) if dpi else item.image.header.dpi
        ink = binarizer.binarize(item.image.read(binarizer.reads_colour), resolution)
        write_atomically(item.result(".png"), encode_png(~ink, resolution))

    batch.process_files(inputs, output, max_megapixels, [".png"], work)
