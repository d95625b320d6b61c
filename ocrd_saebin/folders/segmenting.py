"""What `ocrd-saebin segment` makes of a page."""

import os
from collections.abc import Collection, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cache
from pathlib import Path

from ..formats.layoutfile import CLASS_MAP, OVERLAY, SCAN_COPY, check_image_name
from ..formats.ledger import Ledger, Role
from ..imaging.classmaps import COLOURS
from ..imaging.decoding import Scan
from ..imaging.documents import ScanPage
from ..imaging.encoding import encode_png, encode_scan
from ..imaging.overlay import overlay
from .job import Batch, Pictures, Result

LAYOUT = ".xml"


@dataclass(frozen=True)
class Choices:
    """The options that only this command has."""

    file_format: str
    padding: int
    find_lines: bool | None
    orient: bool
    reading_direction: str
    class_map: bool
    overlay: bool
    find_tables: bool | None


class Segmenting:
    task, colour = "segment", True
    roles: Sequence[Role] = (Role.LAYOUT, Role.PICTURE)
    endings: Sequence[str] = (LAYOUT,)

    def __init__(self, batch: Batch, choices: Choices) -> None:
        from ..segmentation.segmenter import Segmenter

        self.batch, self.choices = batch, choices
        self._holds_binarizations = cache(_holds_binarizations)
        self.segmenter = Segmenter(
            batch.model,
            padding=choices.padding,
            polarity=batch.polarity,
            device=batch.device,
            threads=1,  # for each page: the cores go to the pages that are in work at once
            find_lines=choices.find_lines,
            orient=choices.orient,
            reading_direction=choices.reading_direction,
            find_tables=choices.find_tables,
        )
        found = replace(choices, find_lines=self.segmenter.finds_lines, find_tables=self.segmenter.finds_tables)
        self.settings: object = asdict(replace(found, class_map=False, overlay=False))  # pictures only add files

    def pictures(self, page: ScanPage, folder: Path) -> Pictures:
        copy = self._copy_ending(page, folder)
        wanted = {copy: bool(copy), CLASS_MAP: self.choices.class_map, OVERLAY: self.choices.overlay}
        return Pictures(list(filter(wanted.get, wanted)), copy)

    def make(self, page: ScanPage, scan: Scan, stem: Path, endings: Collection[str]) -> dict[str, Result]:
        from ..formats.saving import WRITERS

        copy = self._copy_ending(page, stem.parent)
        image_name = stem.name + copy if copy else os.path.relpath(page.path, stem.parent.resolve())
        check_image_name(image_name, page.path)
        layout = self.segmenter.segment(scan.pixels, self.batch.dpi or scan.dpi)
        makers = {
            SCAN_COPY: lambda: encode_scan(scan),
            CLASS_MAP: lambda: encode_png(COLOURS[self.segmenter.classify(scan.pixels)]),
            OVERLAY: lambda: encode_png(overlay(scan.pixels, layout), profile=scan.profile),
            LAYOUT: lambda: WRITERS[self.choices.file_format](image_name, layout),
        }
        # The one other ending is that of a copy of the scan's file.
        return {ending: Result(makers.get(ending, page.path.read_bytes)()) for ending in endings}

    def _copy_ending(self, page: ScanPage, folder: Path) -> str:
        """Return the ending of the scan's copy that the layout is to name, or an empty string if it needs none.

        ALTO always has its image beside it, since eScriptorium knows an image by its bare name.
        """
        if not page.is_plain_image(self.batch.max_megapixels):
            return SCAN_COPY
        if self.choices.file_format != "alto" or page.path.parent == folder:
            return ""
        return f".scan{page.path.suffix}" if self._holds_binarizations(folder) else page.path.suffix


def _holds_binarizations(folder: Path) -> bool:
    """Return whether `binarize` writes here too, whose results may have the scans' names."""
    return any(record.role == Role.BINARIZATION for record in Ledger(folder).records.values())
