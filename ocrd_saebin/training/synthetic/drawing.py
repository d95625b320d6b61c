"""A picture in colour, with the lines of writing that it holds."""

from dataclasses import dataclass, field
from typing import Any

import cv2
import numpy as np
import shapely
from numpy.random import Generator

from ...imaging.masks import FRACTION_BITS, fixed_point
from ...imaging.pixels import Pixels
from ...layout import Line
from .sheet import Box, moving
from .words import Word

Colour = tuple[float, ...]
BLACK, WHITE = (0, 0, 0), (255, 255, 255)


@dataclass
class Drawing:
    pixels: Pixels  # They are RGB, on a white ground.
    lines: list[Line] = field(default_factory=list)

    @classmethod
    def blank(cls, width: float, height: float) -> "Drawing":
        return cls(np.full((max(int(height), 1), max(int(width), 1), 3), 255, np.uint8))

    @property
    def size(self) -> np.ndarray:
        """The width and the height."""
        return np.array(self.pixels.shape[1::-1])

    def stroke(self, points: Any, pen: int = 1, colour: Colour = BLACK) -> None:
        cv2.polylines(self.pixels, [fixed_point(points)], False, colour, pen, cv2.LINE_AA, FRACTION_BITS)

    def shape(self, points: Any, fill: Colour, pen: int = 1) -> None:
        """Draw a filled polygon, with a black outline unless `pen` is 0. Lines that it hides are dropped."""
        self.lines = [line for line in self.lines if not shapely.Polygon(points).contains(line.polygon.centroid)]
        cv2.fillPoly(self.pixels, [fixed_point(points)], fill, cv2.LINE_AA, FRACTION_BITS)
        if pen:
            self.stroke([*points, points[0]], pen)

    def write(self, word: Word, middle: Any, degrees: float = 0) -> None:
        """Write the word around this point, turned counterclockwise. One that would overhang or collide is left out."""
        size = np.array(word.ink.shape[::-1])
        matrix = cv2.getRotationMatrix2D((size / 2).tolist(), degrees, 1)
        matrix[:, 2] += np.round(middle - size / 2)
        line = Line(shapely.box(0, 0, *size), shapely.LineString([(0, -word.top), (size[0], -word.top)]))
        line = line.moved(moving(matrix))
        if not shapely.box(0, 0, *self.size - 1).contains(line.polygon):
            return
        if any(line.polygon.intersects(other.polygon) for other in self.lines):
            return
        left, top, right, bottom = map(int, line.polygon.bounds)
        ink = cv2.warpAffine(word.ink, matrix - [[0, 0, left], [0, 0, top]], (right - left + 1, bottom - top + 1))
        place = self.pixels[top : bottom + 1, left : right + 1]
        ink_colour = 255 if place.mean() < 90 else 0
        place[:] = place + (ink_colour - place.astype(np.float32)) * (ink[..., None] / 255)
        self.lines.append(line)

    def paste(self, other: "Drawing", middle: Any) -> None:
        """Put a smaller drawing around this point, or as near as it fits."""
        left, top = corner = np.clip(middle - other.size / 2, 0, self.size - other.size).astype(int)
        self.pixels[top : top + other.size[1], left : left + other.size[0]] = other.pixels
        self.lines += [line.moved(lambda points: points + corner) for line in other.lines]

    def trimmed(self) -> "Drawing":
        """Return the drawing without its white margins."""
        left, top, width, height = cv2.boundingRect(255 - cv2.inRange(self.pixels, np.full(3, 251), np.full(3, 255)))
        lines = [line.moved(lambda points: points - (left, top)) for line in self.lines]
        return Drawing(self.pixels[top : top + max(height, 1), left : left + max(width, 1)], lines)

    def fitted(self, width: float, height: float) -> "Drawing":
        """Return the drawing, reduced if it is larger than this."""
        if (scale := min(width / self.size[0], height / self.size[1])) >= 1:
            return self
        size = np.maximum(self.size * scale, 1).astype(int).tolist()
        lines = [line.moved(lambda points: points * scale) for line in self.lines]
        return Drawing(cv2.resize(self.pixels, size, interpolation=cv2.INTER_AREA), lines)

    def in_grey(self) -> "Drawing":
        return Drawing(cv2.cvtColor(cv2.cvtColor(self.pixels, cv2.COLOR_RGB2GRAY), cv2.COLOR_GRAY2RGB), self.lines)


def pastel(rng: Generator) -> Colour:
    return tuple((255 - rng.uniform(20, 130) * rng.permutation([1, rng.random(), 0.1])).tolist())


def vivid(rng: Generator) -> Colour:
    return tuple(rng.permutation([rng.uniform(130, 240), rng.uniform(0, 150), rng.uniform(0, 50)]).tolist())


def corners(box: Box) -> np.ndarray:
    return np.array(box.polygon.exterior.coords[:4])
