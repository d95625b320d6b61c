"""What `ocrd-saebin segment` makes of a page."""

import os
import re
from collections.abc import Collection
from dataclasses import asdict, dataclass, replace
from functools import cache
from pathlib import Path

from ..errors import InputError
from ..formats.ledger import Ledger, Role
from ..imaging.classmaps import COLOURS, overlay
from ..imaging.documents import ScanPage
from ..imaging.encoding import encode_png
from .job import Batch, Result

SCAN, CLASS_MAP, OVERLAY = ".scan.png", ".classes.png", ".overlay.png"
NOT_IN_XML = re.compile(r"[\x00-\x1f\ud800-\udfff]")  # control characters, and bytes of a name that is not UTF-8


@dataclass(frozen=True)
class Choices:
    """The options that only this command has."""

    file_format: str
    padding: int
    find_lines: bool
    orient: bool
    reading_direction: str
    class_map: bool
    overlay: bool


class Segmenting:
    task, role, ending = "segment", Role.LAYOUT, ".xml"

    def __init__(self, batch: Batch, choices: Choices) -> None:
        from ..segmentation.segmenter import Segmenter

        self.batch, self.choices = batch, choices
        self._holds_binarizations = cache(_holds_binarizations)
        self.segmenter = Segmenter(
            batch.model,
            padding=choices.padding,
            polarity=batch.polarity,
            device=batch.device,
            threads=batch.threads,
            find_lines=choices.find_lines,
            orient=choices.orient,
            reading_direction=choices.reading_direction,
        )

    def depends_on(self, page: ScanPage, folder: Path) -> object:
        """The options other than those that only add files, and the image that the layout file names."""
        image = self._copy_ending(page, folder) or os.path.relpath(page.path, folder)
        return [asdict(replace(self.choices, class_map=False, overlay=False)), image]

    def extras(self, page: ScanPage, folder: Path) -> list[str]:
        wanted = {CLASS_MAP: self.choices.class_map, OVERLAY: self.choices.overlay}
        return [ending for ending in (self._copy_ending(page, folder), *filter(wanted.get, wanted)) if ending]

    def make(self, page: ScanPage, stem: Path, endings: Collection[str]) -> dict[str, Result]:
        from ..formats.saving import WRITERS

        copy = self._copy_ending(page, stem.parent)
        image_name = stem.name + copy if copy else os.path.relpath(page.path, stem.parent)
        if NOT_IN_XML.search(image_name):
            raise InputError(f"{page.path}: its name has a character that XML cannot hold; rename the file")
        scan = page.read(colour=True, max_megapixels=self.batch.max_megapixels)
        layout = self.segmenter.segment(scan.pixels, self.batch.dpi or scan.dpi)
        makers = {
            SCAN: lambda: encode_png(scan.pixels, scan.dpi),
            CLASS_MAP: lambda: encode_png(COLOURS[self.segmenter.classify(scan.pixels)]),
            OVERLAY: lambda: encode_png(overlay(scan.pixels, layout)),
            self.ending: lambda: WRITERS[self.choices.file_format](image_name, layout),
        }
        # The one other ending is that of a copy of the scan's file.
        return {ending: Result(makers.get(ending, page.path.read_bytes)()) for ending in endings}

    def _copy_ending(self, page: ScanPage, folder: Path) -> str | None:
        """The ending of the image that is written for the layout file to name; None if it names the scan itself.

        ALTO always has its image beside it, since eScriptorium knows an image by its bare name.
        """
        if not page.is_plain_image(self.batch.max_megapixels):
            return SCAN
        if self.choices.file_format != "alto" or page.path.parent == folder:
            return None
        return f".scan{page.path.suffix}" if self._holds_binarizations(folder) else page.path.suffix


def _holds_binarizations(folder: Path) -> bool:
    """Whether `binarize` writes here too, whose results may have the scans' names."""
    return any(record.role == Role.BINARIZATION for record in Ledger(folder).records.values())
