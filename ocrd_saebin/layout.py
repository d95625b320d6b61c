"""A page's layout as shapes."""

from dataclasses import dataclass, field
from enum import IntEnum

from shapely import Polygon


class Label(IntEnum):
    PERIPHERY = 0
    BACKGROUND = 1
    TEXT = 2
    DECORATION = 3
    # Only in ground truth:
    UNFRAMED = 4  # periphery or background, on a page without a Border
    IGNORED = 5  # music, stamps and the like


CLASSES = 4


@dataclass(frozen=True)
class Region:
    label: Label
    polygon: Polygon
    confidence: float | None = None


@dataclass(frozen=True)
class Layout:
    """Shapes in the pixel coordinates of an image. Text regions are in reading order."""

    width: int
    height: int
    border: Region | None = None
    regions: list[Region] = field(default_factory=list)
