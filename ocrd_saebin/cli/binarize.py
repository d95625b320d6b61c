"""`ocrd-saebin binarize`."""

from pathlib import Path
from typing import Any

import click

from ..imaging.encoding import encode_png
from ..imaging.pixels import plausible_dpi
from ..runtime.files import write_atomically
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
