"""Ink on a sheet, and the shapes that describe it."""

from typing import NamedTuple

import cv2
import numpy as np
import shapely
from shapely import Polygon

from ocrd_saebin.layout import Label, Layout, Region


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


class Sheet:
    def __init__(self, width: float, height: float) -> None:
        self.ink = np.zeros((max(int(height), 1), max(int(width), 1)), np.uint8)
        self.regions: list[Region] = []
        self.separators: list[Polygon] = []

    @property
    def box(self) -> Box:
        return Box(0, 0, *self.ink.shape[::-1])

    @property
    def layout(self) -> Layout:
        border = Region(Label.BACKGROUND, self.box.polygon)
        return Layout(*self.ink.shape[::-1], border, self.regions, self.separators)

    def press(self, ink: np.ndarray, x: float, y: float) -> Box:
        left, top = max(round(x), 0), max(round(y), 0)
        place = self.ink[top : top + len(ink), left : left + ink.shape[1]]
        np.maximum(place, ink[: len(place), : place.shape[1]], out=place)
        return Box(left, top, left + ink.shape[1], top + len(ink))

    def stroke(self, points: np.ndarray | list, pen: int = 1, tone: int = 255) -> None:
        cv2.polylines(self.ink, [np.int32(np.multiply(points, 8))], False, (int(tone),), int(pen), cv2.LINE_AA, 3)

    def rule(self, box: Box, pen: int = 1, tone: int = 255) -> None:
        """A separator from one corner of the box to the other."""
        self.stroke([box[:2], box[2:]], pen, tone)
        self.separators.append(box.inset(-pen).polygon)

    def rotation(self, degrees: float, middle: tuple[float, float]) -> np.ndarray:
        """The matrix that rotates this sheet counterclockwise and puts its middle at that point."""
        own = np.array(self.box[2:]) / 2
        matrix = cv2.getRotationMatrix2D(own.tolist(), degrees, 1)
        matrix[:, 2] += middle - own
        return matrix

    def paste(self, slip: "Sheet", matrix: np.ndarray) -> list[Region]:
        """Add its ink and separators. Returns its regions at their new places, for the caller to keep."""

        def move(points: np.ndarray) -> np.ndarray:
            return points @ matrix[:, :2].T + matrix[:, 2]

        left, top, right, bottom = np.maximum(shapely.transform(slip.box.polygon, move).bounds, 0).astype(int)
        shifted = matrix - [[0, 0, left], [0, 0, top]]
        self.press(cv2.warpAffine(slip.ink, shifted, (int(right - left) + 1, int(bottom - top) + 1)), left, top)
        self.separators += [shapely.transform(separator, move) for separator in slip.separators]
        return [region.moved(move) for region in slip.regions]

    def clockwise(self) -> "Sheet":
        upright = Sheet(*self.ink.shape)
        upright.regions = upright.paste(self, self.rotation(-90, (len(self.ink) / 2, self.ink.shape[1] / 2)))
        return upright
