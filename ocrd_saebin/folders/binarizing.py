"""What `ocrd-saebin binarize` makes of a page."""

from collections.abc import Collection
from pathlib import Path

from ..formats.ledger import Role
from ..imaging.documents import ScanPage
from ..imaging.encoding import encode_bitonal
from ..imaging.pixels import plausible_dpi
from .job import Batch, Result

ENDINGS = {"png": ".png", "tiff": ".tif"}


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
