"""A page's layout as shapes."""

import os
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import IntEnum
from pathlib import Path
from typing import Self

import numpy as np
from shapely import LineString, MultiPolygon, Polygon, transform


class Label(IntEnum):
    PERIPHERY = 0
    BACKGROUND = 1
    TEXT = 2
    DECORATION = 3
    # Only in ground truth:
    UNFRAMED = 4  # periphery or background, on a page without a Border
    IGNORED = 5  # music, stamps and the like


CLASSES = 4
CAPTION = "caption"
# The types of text region that a segmenter tells apart, by their names in PAGE.
TEXT_TYPES = (
    "paragraph", "heading", "header", "page-number", "marginalia", "footnote", "catch-word", "signature-mark", CAPTION
)  # fmt: skip
DROP_CAPITAL = "drop-capital"  # decoration by its class, but text to OCR
FORMULA = "formula"  # A displayed formula is text by its class.
PICTURE = "picture"  # A photograph, chart, map or plate. Decoration without a type is an ornament.
GRAPHIC = "graphic"  # Ground truth may leave it open whether decoration is a picture or an ornament.
MUSIC = "music"
LEFT_TO_RIGHT = "left-to-right"
RIGHT_TO_LEFT, TOP_TO_BOTTOM = "right-to-left", "top-to-bottom"  # reading directions; columns follow from the right

Move = Callable[[np.ndarray], np.ndarray]  # maps an array of points (x, y) onto another image


def normalized_angle(angle: float) -> float:
    """Return the same angle as PAGE wants it: above -180, and at most 180."""
    return round(180 - (180 - angle) % 360, 2) + 0.0


@dataclass(frozen=True)
class Line:
    polygon: Polygon
    baseline: LineString | None = None  # from left to right as it stands upright; down the middle of a vertical line
    confidence: float | None = None

    def moved(self, move: Move) -> "Line":
        return replace(self, polygon=transform(self.polygon, move), baseline=transform(self.baseline, move))


@dataclass(frozen=True)
class Region:
    label: Label
    polygon: Polygon  # empty in ground truth whose lines lie in no zone
    confidence: float | None = None
    type: str | None = None  # PAGE's type of a text region, where it is known
    lines: tuple[Line, ...] = ()  # in reading order
    orientation: float | None = None  # as a page's, where its writing is rotated against that of the page
    reading_direction: str | None = None  # of its lines, where that is not left to right
    # The text regions inside a picture, which have no place in the reading order.
    writing: tuple["Region", ...] = field(default=(), kw_only=True)

    @property
    def outline(self) -> Polygon:
        """Its polygon, or the hull of its lines if it has none."""
        return self.polygon or MultiPolygon([line.polygon for line in self.lines]).convex_hull

    @property
    def is_read(self) -> bool:
        """Whether OCR reads it, so that it has a place in the reading order."""
        return self.label == Label.TEXT or self.type == DROP_CAPITAL

    def moved(self, move: Move) -> Self:
        return replace(
            self,
            polygon=transform(self.polygon, move),
            lines=tuple(line.moved(move) for line in self.lines),
            writing=tuple(region.moved(move) for region in self.writing),
        )

    def without_lines(self) -> Self:
        return replace(self, lines=(), writing=tuple(region.without_lines() for region in self.writing))

    def rotated(self, angle: float) -> Self:
        """Return the region with the orientation that it has in an image which still needs this clockwise rotation."""
        orientation = None if self.orientation is None else normalized_angle(self.orientation + angle)
        return replace(self, orientation=orientation, writing=tuple(region.rotated(angle) for region in self.writing))


@dataclass(frozen=True)
class Cell(Region):
    """Rows and columns count from 0, from the top left of the upright table."""

    row: int = 0
    column: int = 0
    row_span: int = 1
    column_span: int = 1


@dataclass(frozen=True)
class Table(Region):
    """If it has cells, its `lines` are theirs."""

    rows: int = 0
    columns: int = 0
    cells: tuple[Cell, ...] = ()  # those that hold writing, in reading order

    def __post_init__(self) -> None:
        if self.cells:
            object.__setattr__(self, "lines", tuple(line for cell in self.cells for line in cell.lines))

    def cell(self, row: int, column: int) -> Cell | None:
        """Return the cell that covers this place of the grid, or None if nothing is written there."""
        for cell in self.cells:
            if 0 <= row - cell.row < cell.row_span and 0 <= column - cell.column < cell.column_span:
                return cell
        return None

    def moved(self, move: Move) -> Self:
        if not self.cells:
            return super().moved(move)
        return replace(self, polygon=transform(self.polygon, move), cells=tuple(c.moved(move) for c in self.cells))

    def without_lines(self) -> Self:
        return replace(self, lines=(), cells=tuple(cell.without_lines() for cell in self.cells))

    def rotated(self, angle: float) -> Self:
        return replace(super().rotated(angle), cells=tuple(cell.rotated(angle) for cell in self.cells))


@dataclass(frozen=True)
class Layout:
    """Shapes in the pixel coordinates of an image. The regions that are read come in reading order."""

    width: int
    height: int
    border: Region | None = None
    regions: list[Region] = field(default_factory=list)
    separators: list[Polygon] = field(default_factory=list)
    orientation: float | None = None  # the clockwise rotation in degrees that sets the page upright
    confidence: float | None = None  # that the lines and regions are right, from 0 to 1
    scan: Path | None = field(default=None, compare=False, repr=False)  # the image's file, if it came from one
    _in_memory: object = field(default=None, compare=False, repr=False)  # or else the image itself, for `save`

    @property
    def writing(self) -> list[Region]:
        """The text regions inside its pictures."""
        return [text for region in self.regions for text in region.writing]

    @property
    def all_regions(self) -> list[Region]:
        """Its regions, and after them the writing in its pictures."""
        return [*self.regions, *self.writing]

    @property
    def reading_direction(self) -> str | None:
        """The direction of most of its text by area, where that is not left to right."""
        areas: dict[str | None, float] = defaultdict(float)
        for region in (region for region in self.regions if region.is_read and region.type != FORMULA):
            for part in region.cells if isinstance(region, Table) and region.cells else [region]:
                areas[part.reading_direction] += part.outline.area
        return max(areas, key=areas.__getitem__, default=None)

    def save(
        self, path: str | os.PathLike[str], image: str | os.PathLike[str] | None = None, *, format: str | None = None
    ) -> None:
        """Write a PAGE file, or ALTO with `format="alto"` or a name that ends in `.alto.xml`.

        image: the scan that the file is to name. By default it is what was segmented, which is written beside the
        file if that cannot name it.
        """
        from .formats.saving import save_layout  # the one import that points up: users look for `save` here

        save_layout(self, Path(path), Path(image) if image else None, format)

    def moved(self, move: Move, width: int, height: int) -> "Layout":
        """Return the same shapes on an image of another size."""
        return replace(
            self,
            width=width,
            height=height,
            border=self.border and self.border.moved(move),
            regions=[region.moved(move) for region in self.regions],
            separators=[transform(separator, move) for separator in self.separators],
        )

    def resized(self, width: int, height: int) -> "Layout":
        if (width, height) == (self.width, self.height):
            return self
        return self.moved(lambda points: points * (width / self.width, height / self.height), width, height)
