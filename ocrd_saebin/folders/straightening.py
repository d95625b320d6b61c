"""What `ocrd-saebin straighten` makes of a page."""

from collections.abc import Collection, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import InputError
from ..formats.ledger import Role
from ..imaging.decoding import Scan
from ..imaging.documents import ScanPage, is_pdf
from ..imaging.encoding import encode_image
from ..imaging.pdf.placement import Placement
from ..imaging.pixels import is_bitonal
from ..runtime.files import file_checksum
from ..runtime.resources import find_model
from .job import Batch, Pictures, Result

if TYPE_CHECKING:
    from ..straightening.straightener import Page

PDF = "pdf"
NO_SCAN = "is copied as it is, since it is no scan"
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

        self.batch, self._choices, self._suffixes = batch, choices, SUFFIXES[choices.file_format]
        parts = WHOLE + HALVES if choices.split else WHOLE
        self.endings: Sequence[str] = [part + suffix for part in parts for suffix in dict.fromkeys(self._suffixes)]
        binarizer = file_checksum(find_model("default", "binarize")) if choices.binarize else None
        self.settings: object = [asdict(choices), binarizer]
        self._straightener = Straightener(
            batch.model,
            split=choices.split,
            reading_direction=choices.reading_direction,
            binarize=choices.binarize,
            polarity=batch.polarity,
            device=batch.device,
            threads=1,  # for each page: the cores go to the pages that are in work at once
        )

    def pictures(self, page: ScanPage, folder: Path) -> Pictures:
        return Pictures()

    def make(self, page: ScanPage, scan: Scan, stem: Path, endings: Collection[str]) -> dict[str, Result]:
        is_placed = self._choices.file_format == PDF and is_pdf(page.path)
        if is_placed and scan.to_page is None:
            return {self._suffixes[0]: Result(encode_image(scan.pixels, self._suffixes[0]), note=NO_SCAN)}
        pages, results = self._straightener.straighten(scan.pixels, self.batch.dpi or scan.stated_dpi), {}
        placements = [self._placement(scan, made) if is_placed else None for made in pages]
        profile = scan.profile
        del scan  # makes room for encoding
        for part, made, placement in zip(WHOLE if len(pages) == 1 else HALVES, pages, placements, strict=True):
            suffix = self._suffixes[is_bitonal(made.pixels)]
            try:
                content = encode_image(made.pixels, suffix, made.dpi, profile)
            except InputError as error:
                raise InputError(f"{page.path}: {error}") from error
            results[part + suffix] = Result(content, note=made.note, placement=placement)
        return results

    def _placement(self, scan: Scan, made: "Page") -> dict[str, Any] | None:
        """Return where the PDF page's content goes, or None if the page can stay as it is.

        Only binarizing needs new pixels, and not for a scan that is black and white already.
        """
        assert scan.to_page is not None
        has_new_pixels = self._choices.binarize and not is_bitonal(scan.pixels)
        scale = scan.stated_dpi / self.batch.dpi if scan.stated_dpi and self.batch.dpi else 1
        is_whole = made.orientation == 0 and made.pixels.shape[:2] == scan.pixels.shape[:2]
        if is_whole and scale == 1 and not has_new_pixels:
            return None
        return asdict(Placement.of(scan.to_page, made.matrix, made.pixels, made.outline, scale, has_new_pixels))
