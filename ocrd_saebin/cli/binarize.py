"""`ocrd-saebin binarize`."""

import click

from ..folders.binarizing import ENDINGS, Binarizing
from ..folders.job import Batch
from . import options
from .batch import common, process


@click.command()
@common
@click.option("--format", "file_format", type=click.Choice(list(ENDINGS), case_sensitive=False), default="png",
              show_default=True, help="PNG, or TIFF with Group 4 compression.")  # fmt: skip
@options.together(options.threshold, options.combination)
def binarize(batch: Batch, file_format: str, threshold: float, combination: str) -> None:
    """Write a black-and-white image for each page of the scans, which may be images or PDFs."""
    process(batch, lambda: Binarizing(batch, ENDINGS[file_format], threshold, combination))
