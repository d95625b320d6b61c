"""`ocrd-saebin segment`."""

import click

from ..folders.job import Batch
from ..folders.segmenting import Choices, Segmenting
from . import options
from .batch import common, process


@click.command()
@common
@click.option("--format", "file_format", type=click.Choice(["page", "alto"], case_sensitive=False), default="page",
              show_default=True, help="PAGE, or ALTO with a copy of the scan beside it.")  # fmt: skip
@click.option("--padding", type=click.IntRange(0, 200), default=4, show_default=True,
              help="Room around each text region, in pixels at 300 dpi.")  # fmt: skip
@click.option("--find-lines/--no-find-lines", default=None,
              help="Write the text lines and their baselines.  [default: if the model can]")  # fmt: skip
@click.option("--find-tables/--no-find-tables", default=None,
              help="Read tables by rows and cells, not column by column.  [default: if the model can]")  # fmt: skip
@click.option("--orient/--no-orient", default=True, show_default=True,
              help="Find out whether a page is rotated or skewed, and read it as if it were upright.")  # fmt: skip
@options.reading_direction("The order of the columns; auto goes by each page's script.")
@click.option("--class-map", is_flag=True, help="Also write NAME.classes.png, in black, white, blue and red.")
@click.option("--overlay", is_flag=True, help="Also write NAME.overlay.png, the layout drawn on the scan.")
@options.gathered(Choices, "choices")
def segment(batch: Batch, choices: Choices) -> None:
    """Write the border, regions, lines and order of each page of the scans, which may be images or PDFs."""
    process(batch, lambda: Segmenting(batch, choices))
