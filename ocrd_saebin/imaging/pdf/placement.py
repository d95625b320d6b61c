"""Where a PDF page's content goes on a page that is made from it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

DIGITS = 6  # after the point, in a PDF's numbers


@dataclass(frozen=True)
class Placement:
    """Its values are such as JSON holds. Lengths are in the old page's unit, which the new one keeps."""

    matrix: list[float]  # the six numbers of PDF's `cm`, from the old page to the new one
    size: list[float]  # the new page's width and height
    outline: list[list[float]]  # the part of the new page that shows the old one
    paper: list[float]  # the rest's grey or RGB, from 0 to 1
    has_new_pixels: bool  # whether a picture takes the place of all that the old page draws

    @classmethod
    def of(
        cls,
        to_page: np.ndarray,
        to_pixels: np.ndarray,
        pixels: np.ndarray,
        outline: shapely.Geometry,
        scale: float,
        has_new_pixels: bool,
    ) -> "Placement":
        """Return the placement that shows what these pixels show, and enlarges the page by `scale`.

        The matrices lead from the scan's pixels to the old page, and to these pixels. `outline` lies on the scan.
        """
        width, height = (sides := scale * np.hypot(*to_page[:2, :2])) * pixels.shape[1::-1]
        to_new_page = np.array([[sides[0], 0, 0], [0, -sides[1], height], [0, 0, 1]]) @ to_pixels
        corners = shapely.get_coordinates(max(shapely.get_parts(outline), key=shapely.area).exterior)
        return cls(
            _rounded((to_new_page @ np.linalg.inv(to_page))[:2].T.ravel()),
            _rounded([width, height]),
            _rounded(corners @ to_new_page[:2, :2].T + to_new_page[:2, 2]),
            _rounded(np.median(np.atleast_3d(pixels)[::8, ::8], axis=(0, 1)) / 255),
            has_new_pixels,
        )

    @property
    def middle(self) -> list[float]:
        """The point of the old page that lands in the middle of the new one."""
        matrix = np.reshape(self.matrix, (3, 2))
        return ((np.divide(self.size, 2) - matrix[2]) @ np.linalg.inv(matrix[:2])).tolist()

    def move(self, points: Iterable[Any]) -> np.ndarray:
        """Return points of the old page, in rows or in one flat list, as rows of x and y on the new one."""
        matrix = np.reshape(self.matrix, (3, 2))
        return np.array(list(points), float).reshape(-1, 2) @ matrix[:2] + matrix[2]

    def move_box(self, box: Iterable[Any]) -> shapely.Polygon:
        return shapely.transform(shapely.box(*map(float, box)), self.move)

    def distance(self, box: Iterable[Any]) -> float:
        """Return how far a box of the old page lies from what the new one shows; 0 if any of it is shown."""
        return self.move_box(box).convex_hull.distance(shapely.Polygon(self.outline))

    def entry(self) -> str:
        """Return the operators after which the old page's drawing lands in its new place, and nowhere else."""
        return f"{path(self.outline)} h W n {numbers(self.matrix)} cm\n"


def path(points: Iterable[Iterable[float]]) -> str:
    """Return the operators of a path through the points."""
    return " ".join(f"{numbers(point)} {'l' if index else 'm'}" for index, point in enumerate(points))


def numbers(values: Iterable[Any]) -> str:
    """Return them as a content stream has them, which is without an exponent."""
    return " ".join(f"{float(value):.{DIGITS}f}" for value in values)


def _rounded(values: Any) -> Any:
    return np.round(values, DIGITS).tolist()
