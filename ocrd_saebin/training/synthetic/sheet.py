"""Ink on a sheet, from 0 for none to 255, and the shapes that describe it."""

from itertools import pairwise
from typing import Any, NamedTuple

import cv2
import numpy as np
import shapely
from shapely import Polygon

from ...imaging.masks import FRACTION_BITS, fixed_point
from ...imaging.pixels import Pixels
from ...layout import Label, Layout, Move, Region


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def polygon(self) -> Polygon:
        return shapely.box(*self)

    def inset(self, by: float) -> "Box":
        return Box(self.left + by, self.top + by, self.right - by, self.bottom - by)

    def below(self, y: float) -> "Box":
        return self._replace(top=y)

    def above(self, y: float) -> "Box":
        return self._replace(bottom=y)


class Sheet:
    def __init__(self, width: float, height: float) -> None:
        self.ink = np.zeros((max(int(height), 1), max(int(width), 1)), np.uint8)
        self.box = Box(0, 0, self.ink.shape[1], len(self.ink))
        self.regions: list[Region] = []
        self.separators: list[Polygon] = []
        self.colours: list[tuple[Box, np.ndarray]] = []  # How the RGB of each picture differs from its grey.

    @property
    def layout(self) -> Layout:
        border = Region(Label.BACKGROUND, self.box.polygon)
        return Layout(self.ink.shape[1], len(self.ink), border, self.regions, self.separators)

    def area(self, box: Box) -> Pixels:
        """Return a view of the ink inside the box."""
        left, top, right, bottom = (max(int(side), 0) for side in box)
        return self.ink[top:bottom, left:right]

    def press(self, ink: Pixels, x: float, y: float) -> Box:
        """Add the ink with its top left corner at (x, y), and return its box. What overhangs the sheet is lost."""
        left, top = round(x), round(y)
        place = self.area(box := Box(left, top, left + ink.shape[1], top + len(ink)))
        np.maximum(place, ink[max(-top, 0) :, max(-left, 0) :][: len(place), : place.shape[1]], out=place)
        return box

    def paint(self, rgb: Pixels, x: float, y: float) -> Box:
        """Press the grey of a picture as ink, keep its colours for `coloured`, and return its box."""
        grey = cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
        box = self.press(255 - grey, x, y)
        self.colours.append((box, rgb - grey[..., None].astype(np.int16)))
        return box

    def coloured(self, pixels: Pixels) -> Pixels:
        """Add the colours of its pictures to an RGB image of this sheet, and return that image."""
        for box, colours in self.colours:
            place = pixels[int(box.top) : int(box.bottom), int(box.left) : int(box.right)]
            place[:] = np.clip(place + colours[: len(place), : place.shape[1]], 0, 255)
        return pixels

    def decorate(self, ink: Pixels, x: float, y: float, type_: str | None = None) -> Box:
        """Press the ink as a region of decoration, and return its box."""
        box = self.press(ink, x, y)
        self.regions.append(Region(Label.DECORATION, box.inset(-2).polygon, type=type_))
        return box

    def stroke(self, points: Any, pen: int = 1, tone: float = 255) -> None:
        """Draw a line through the points, `pen` pixels wide, which the layout does not describe."""
        cv2.polylines(self.ink, [fixed_point(points)], False, (tone,), pen, cv2.LINE_AA, FRACTION_BITS)

    def rule(self, box: Box, pen: int = 1, tone: float = 255) -> None:
        """Draw a separator from one corner of the box to the other."""
        self.stroke([box[:2], box[2:]], pen, tone)
        self.separators.append(box.inset(-pen).polygon)

    def frame(self, box: Box, pen: int) -> None:
        """Draw a separator along each side of the box."""
        for ends in pairwise(box.polygon.exterior.coords):
            self.rule(Box(*shapely.LineString(ends).bounds), pen)

    def placement(self, degrees: float, middle: Any) -> np.ndarray:
        """Return the matrix that rotates this sheet counterclockwise and centres it on the point `middle`."""
        own = np.array(self.box[2:]) / 2
        matrix = cv2.getRotationMatrix2D(own.tolist(), degrees, 1)
        matrix[:, 2] += middle - own
        return matrix

    def paste(self, slip: "Sheet", placement: np.ndarray) -> list[Region]:
        """Add the ink and the separators of another sheet. Return its regions at their new places."""
        move = moving(placement)
        left, top, right, bottom = map(int, shapely.transform(slip.box.polygon, move).bounds)
        shifted = placement - [[0, 0, left], [0, 0, top]]
        self.press(cv2.warpAffine(slip.ink, shifted, (right - left + 1, bottom - top + 1)), left, top)
        self.separators += [shapely.transform(separator, move) for separator in slip.separators]
        return [region.moved(move) for region in slip.regions]


def moving(matrix: np.ndarray) -> Move:
    return lambda points: points @ matrix[:, :2].T + matrix[:, 2]
