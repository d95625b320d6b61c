"""What the network should predict for a close view, drawn from the knots of its lines."""

from dataclasses import dataclass

import cv2
import numpy as np

from ...imaging.pixels import Floats, Mask
from ...networks.planes import BAND_INSET, BAND_WIDTH, LINE_HEIGHT, UPS
from .curves import up_of
from .warps import Placement, Warp

RIM = 12  # Knots count up to twice this many pixels outside the window.
END_WEIGHT = 3  # The weight of the band's loss around the ends of lines.
SHORT_LINE = 8  # The loss of `REGION_START` weighs more on a line that is shorter than this many line heights.
LONE_LINE = 3  # A line shorter than this many line heights, such as a page number, is easily missed.
LONE_WEIGHT = 9  # This is added to the weight of the band's loss on a line shorter than `LONE_LINE`.
SUPPORT = 1.5  # A line's other planes are learned up to this many pixels beyond its band.


class Targets:
    """The numbers of the target planes. Most match one of the `Planes`, and the others weigh those in the loss."""

    AXIS, CENTRE, ROTATION = slice(0, 2), slice(2, 4), slice(4, 8)
    THICKNESS, SIZE, REGION_START = range(8, 11)
    ON_LINE, OUTLINE_KNOWN, UP_KNOWN, START_WEIGHT, SEPARATOR, SEPARATOR_WEIGHT = range(11, 17)
    RIGHT_TO_LEFT, DIRECTION_KNOWN = range(17, 19)
    COUNT = 19


@dataclass(frozen=True)
class Nearest:
    """For each pixel of a target: the nearest knot, and where the pixel lies relative to that knot's line."""

    knots: np.ndarray
    up: Floats  # The distance above the middle of the line, in pixels of the window.
    inside: Floats  # The distance to the nearer end of the line, which is negative beyond it.

    @classmethod
    def among(cls, knots: np.ndarray, numbers: np.ndarray, stride: int, reach: float) -> "Nearest":
        """Return one for the `numbers` of the nearest knots. A knot counts up to `reach` pixels along its line."""
        nearest = knots.take(numbers)  # Indexing would copy the records field by field, which is slower.
        steps = np.arange(len(numbers), dtype=np.float32) * stride + stride / 2
        dx, dy = steps - nearest["point"][..., 0], steps[:, None] - nearest["point"][..., 1]
        along_x, along_y = nearest["along"][..., 0], nearest["along"][..., 1]
        ahead = dx * along_x + dy * along_y
        up = np.where(np.abs(ahead) < reach + nearest["height"], dx * along_y - dy * along_x, np.float32(1e3))
        return cls(nearest, up, np.minimum(nearest["to_start"] + ahead, nearest["to_end"] - ahead))

    @property
    def length(self) -> Floats:
        return self.knots["to_start"] + self.knots["to_end"]

    def depth(self) -> tuple[Floats, Floats]:
        """Return how far inside the band each pixel lies, across the line and along it."""
        height = self.knots["height"]
        across = np.maximum(BAND_WIDTH * height / 2, 2) - np.abs(self.up)
        return across, self.inside - np.minimum(BAND_INSET * height, self.length / 4)


def in_window(knots: np.ndarray, placement: Placement, warp: Warp) -> np.ndarray:
    """Return the knots that show in the window, in its pixels. Mirrored lines are reversed, so that up stays up."""
    on_canvas = placement.to_canvas(knots["point"])
    points = warp.to_window(on_canvas)
    shown = placement.shows(on_canvas) & (np.abs(points - warp.side / 2) < warp.side / 2 + 2 * RIM - 2).all(axis=1)
    knots, points = knots[shown], points[shown]
    along, up = (
        warp.to_window(placement.to_canvas(knots["point"] + step)) - points
        for step in (knots["along"], up_of(knots["along"]))
    )
    stretch = np.hypot(*along.T)
    knots["point"], knots["along"] = points, along / stretch[:, None] * (-1 if warp.mirrored else 1)
    ends = knots["to_start"] * stretch, knots["to_end"] * stretch
    knots["to_start"], knots["to_end"] = ends[::-1] if warp.mirrored else ends
    for name in ("above", "below", "height"):
        knots[name] *= (up * up_of(knots["along"])).sum(axis=1)
    return knots


def nearest_knots(knots: np.ndarray, side: int) -> np.ndarray:
    """Return the number of the nearest knot for each square of 2 × 2 pixels."""
    numbers = np.full((side // 2 + 2 * RIM,) * 2, -1, np.int32)
    columns, rows = (knots["point"] / 2 + RIM).astype(int).T
    numbers[rows, columns] = np.arange(len(knots))
    empty = numbers < 0
    seeds = cv2.distanceTransformWithLabels(empty.view(np.uint8), cv2.DIST_L2, 5, labelType=cv2.DIST_LABEL_PIXEL)[1]
    return numbers[~empty][np.asarray(seeds, np.int32)[RIM:-RIM, RIM:-RIM] - 1]


def draw_band(near: Nearest, unlabelled: Mask) -> Floats:
    """Return the band's target and its weight, as two planes."""
    across, along = near.depth()
    height = near.knots["height"]
    band = np.clip(across / 2 + 0.5, 0, 1) * np.clip(along / 2 + 0.5, 0, 1)
    beside = (np.abs(near.up) < 0.5 * height) & (near.inside > -height)
    weight = np.where(beside & (near.inside < height), END_WEIGHT, ~unlabelled | (beside & (near.inside > 0)))
    return np.stack([band, weight + LONE_WEIGHT * band * (near.length < LONE_LINE * height)], dtype=np.float32)


def draw_lines(near: Nearest, mirrored: bool, start_weight: float) -> Floats:
    """Return the planes of `Targets` for the lines, which are 0 away from them."""
    across, along = near.depth()
    on_line = (across > -SUPPORT) & (along > -SUPPORT)
    knots, up = near.knots[on_line], near.up[on_line]
    (x, y), upwards = knots["along"].T, up_of(knots["along"])
    leaning = np.where(knots["vertical"][:, None], -knots["along"], upwards) @ UPS.T
    values = np.zeros((Targets.COUNT, len(knots)), np.float32)
    values[Targets.AXIS] = x * x - y * y, 2 * x * y
    values[Targets.CENTRE] = upwards.T * ((knots["above"] - knots["below"]) / 2 - up) / LINE_HEIGHT
    # Mirrored writing stands in for unknown scripts, in which the network must not claim to know which way is up.
    values[Targets.ROTATION] = (leaning**2 / 2 if mirrored else np.maximum(leaning, 0) ** 2).T
    values[Targets.THICKNESS] = (knots["above"] + knots["below"]) / LINE_HEIGHT
    values[Targets.SIZE] = np.log(knots["height"] / LINE_HEIGHT)
    values[Targets.REGION_START] = knots["starts_region"]
    emphasis = np.clip(SHORT_LINE * knots["height"] / near.length[on_line], 1, END_WEIGHT)
    values[Targets.START_WEIGHT] = start_weight * emphasis * knots["knows_up"]
    values[Targets.RIGHT_TO_LEFT], values[Targets.DIRECTION_KNOWN] = knots["right_to_left"], not mirrored
    values[Targets.ON_LINE] = 1
    values[Targets.OUTLINE_KNOWN], values[Targets.UP_KNOWN] = knots["knows_outline"], knots["knows_up"]
    targets = np.zeros((Targets.COUNT, *on_line.shape), np.float32)
    targets[:, on_line] = values
    return targets
