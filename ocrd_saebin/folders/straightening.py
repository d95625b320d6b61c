"""What `ocrd-saebin straighten` makes of a page."""

from collections.abc import Collection, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from ..errors import InputError
from ..formats.ledger import Role
from ..imaging.decoding import Scan
from ..imaging.documents import ScanPage
from ..imaging.encoding import encode_image
from ..imaging.pixels import is_bitonal, to_grey
from ..runtime.files import file_checksum
from ..runtime.forks import Forked
from ..runtime.resources import find_model
from .job import Batch, Pictures, Result

PDF = "pdf"
# For grey or colour, and for black and white. A PDF takes its pages' files in as they are.
SUFFIXES = {"png": (".png", ".png"), "tiff": (".tif", ".tif"), "jpeg": (".jpg", ".jpg"), PDF: (".jpg", ".tif")}
WHOLE, HALVES = ("",), ("_1", "_2")


@dataclass(frozen=True)
class Choices:
    """The options that only this command has."""

    file_format: str
    split: bool
    reading_direction: str
    binarize: bool


class Straightening:
    task, colour = "segment", True
    roles: Sequence[Role] = (Role.PAGE,)

    def __init__(self, batch: Batch, choices: Choices) -> None:
        from ..straightening.straightener import Straightener

        self.batch, self._suffixes = batch, SUFFIXES[choices.file_format]
        parts = WHOLE + HALVES if choices.split else WHOLE
        self.endings: Sequence[str] = [part + suffix for part in parts for suffix in dict.fromkeys(self._suffixes)]
        binarizer = file_checksum(find_model("default", "binarize")) if choices.binarize else None
        self.settings: object = [asdict(choices), binarizer]
        straightener = Straightener(
            batch.model,
            split=choices.split,
            reading_direction=choices.reading_direction,
            binarize=choices.binarize,
            polarity=batch.polarity,
            device=batch.device,
            threads=1,  # for each page: the cores go to the pages that are in work at once
        )
        self._straighten = Forked(straightener.straighten, batch.cores)

    def pictures(self, page: ScanPage, folder: Path) -> Pictures:
        return Pictures()

    def make(self, page: ScanPage, scan: Scan, stem: Path, endings: Collection[str]) -> dict[str, Result]:
        pages, results = self._straighten(scan.pixels, self.batch.dpi or scan.stated_dpi), {}
        profile = scan.profile
        del scan  # makes room for encoding
        for part, made in zip(WHOLE if len(pages) == 1 else HALVES, pages, strict=True):
            suffix = self._suffixes[is_bitonal(to_grey(made.pixels))]
            try:
                results[part + suffix] = Result(encode_image(made.pixels, suffix, made.dpi, profile), note=made.note)
            except InputError as error:
                raise InputError(f"{page.path}: {error}") from error
        return results
