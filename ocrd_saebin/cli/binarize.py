"""`ocrd-saebin binarize`."""

from collections.abc import Collection
from pathlib import Path

import click

from ..formats.ledger import Role
from ..imaging.documents import ScanPage
from ..imaging.encoding import encode_bitonal
from ..imaging.pixels import plausible_dpi
from . import options
from .batch import Batch, Result, Run, common
from .results import ResultFolder

ENDINGS = {"png": ".png", "tiff": ".tif"}


@click.command()
@common
@click.option("--format", "file_format", type=click.Choice(list(ENDINGS), case_sensitive=False), default="png",
              show_default=True, help="PNG, or TIFF with Group 4 compression.")  # fmt: skip
@options.together(options.threshold, options.combination)
def binarize(batch: Batch, file_format: str, threshold: float, combination: str) -> None:
    """Write a black-and-white image for each page of the scans, which may be images or PDFs."""
    Run(batch, ResultFolder(batch.output), Binarizing(batch, ENDINGS[file_format], threshold, combination)).process()


class Binarizing:
    task, role = "binarize", Role.BINARIZATION

    def __init__(self, batch: Batch, ending: str, threshold: float, combination: str) -> None:
        from ..binarization.binarizer import Binarizer

        self.batch, self.ending = batch, ending
        self.settings = [threshold, combination]
        self.binarizer = Binarizer(
            batch.model,
            threshold=threshold,
            polarity=batch.polarity,
            combination=combination,
            device=batch.device,
            threads=batch.threads,
        )

    def depends_on(self, page: ScanPage, folder: Path) -> object:
        return self.settings

    def extras(self, page: ScanPage, folder: Path) -> list[str]:
        return []

    def make(self, page: ScanPage, stem: Path, endings: Collection[str]) -> dict[str, Result]:
        scan = page.read(self.binarizer.reads_colour, self.batch.max_megapixels)
        dpi = plausible_dpi(self.batch.dpi) if self.batch.dpi else scan.dpi
        result = self.binarizer.run(scan.pixels, dpi)
        return {self.ending: Result(encode_bitonal(result.ink, self.ending, dpi), result.confidence)}
