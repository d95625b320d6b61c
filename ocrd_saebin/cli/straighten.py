"""`ocrd-saebin straighten`."""

import click

from ..folders.job import Batch
from ..folders.straightening import PDF, SUFFIXES, Choices, Straightening
from . import options
from .batch import common, process


@click.command()
@common
@click.option("--split", is_flag=True, help="Part each spread at its gutter, into NAME_1 and NAME_2.")
@options.reading_direction("The order of a spread's pages; auto goes by its script.")
@click.option("--binarize", is_flag=True, help="Make the pages black and white, with their pictures dithered.")
@click.option("--format", "file_format", type=click.Choice(list(SUFFIXES), case_sensitive=False), default="png",
              show_default=True, help="An image for each page, or a PDF for each folder and each PDF.")  # fmt: skip
@options.gathered(Choices, "choices")
def straighten(batch: Batch, choices: Choices) -> None:
    """Write each page of the scans upright, deskewed and cropped. The scans may be images or PDFs."""
    if choices.binarize and choices.file_format == "jpeg":
        raise click.UsageError("JPEG cannot hold pure black and white: give --binarize with png, tiff or pdf")
    process(batch, lambda: Straightening(batch, choices), as_pdf=choices.file_format == PDF)
