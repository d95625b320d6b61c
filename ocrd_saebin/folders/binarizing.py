"""What `ocrd-saebin binarize` makes of a page."""

from collections.abc import Collection, Sequence
from pathlib import Path

from ..formats.ledger import Role
from ..imaging.decoding import Scan
from ..imaging.documents import ScanPage
from ..imaging.encoding import encode_bitonal
from .job import Batch, Pictures, Result

ENDINGS = {"png": ".png", "tiff": ".tif"}


class Binarizing:
    task = "binarize"
    roles: Sequence[Role] = (Role.BINARIZATION,)

    def __init__(self, batch: Batch, ending: str, threshold: float, combination: str) -> None:
        from ..binarization.binarizer import Binarizer

        self.batch, self.ending = batch, ending
        self.endings: Sequence[str] = [ending]
        self.settings: object = [threshold, combination]
        self.binarizer = Binarizer(
            batch.model,
            threshold=threshold,
            polarity=batch.polarity,
            combination=combination,
            device=batch.device,
            threads=batch.threads,
        )
        self.colour = self.binarizer.reads_colour

    def pictures(self, page: ScanPage, folder: Path) -> Pictures:
        return Pictures()

    def make(self, page: ScanPage, scan: Scan, stem: Path, endings: Collection[str]) -> dict[str, Result]:
        dpi = self.batch.dpi or scan.stated_dpi
        result = self.binarizer.run(scan.pixels, dpi)
        return {self.ending: Result(encode_bitonal(result.ink, self.ending, dpi), result.confidence)}
