"""Reading a page for its lines, turned upright if it has to be."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..imaging.pixels import Pixels
from ..networks.runner import Runner
from .lines import Trace
from .orientation import skew, turn_votes, turned, turning
from .sight import Sight, look
from .sizes import find_traces

# Shares of the votes:
SIDEWAYS = 0.7  # from which the writing counts as standing on its side
SURELY_UPRIGHT = 0.9  # which spares the look at the other way up
LEAST_GAIN = (
    0.45  # by which a half turn must raise the vote for upright; foreign writing may look upside down both ways
)
STEEP_SKEW = 6  # degrees, from which a page is straightened and looked at again


@dataclass(frozen=True)
class Reading:
    """A page as it was seen after a clockwise turn by `angle`."""

    sight: Sight
    angle: float
    matrix: np.ndarray  # 3 × 3, from the image to the close view

    @cached_property
    def traces(self) -> list[Trace]:
        return find_traces(self.sight)

    @cached_property
    def votes(self) -> np.ndarray:
        return turn_votes(self.sight)

    @property
    def zoom(self) -> float:
        return float(np.hypot(*self.matrix[0, :2]))

    def to_view(self, points: np.ndarray) -> np.ndarray:
        return points @ self.matrix[:2, :2].T + self.matrix[:2, 2]

    def to_image(self, points: np.ndarray) -> np.ndarray:
        return (points - self.matrix[:2, 2]) @ np.linalg.inv(self.matrix[:2, :2]).T


def read(runner: Runner, pixels: Pixels, small: Pixels, inverted: bool, orient: bool) -> Reading:
    """The page as it is or, with `orient`, as it stands upright. The other arguments are those of `look`."""

    def at(angle: float) -> Reading:
        sight = look(runner, turned(pixels, angle), turned(small, angle), inverted)
        matrix, (width, height) = turning(pixels.shape, angle)
        return Reading(sight, angle, np.diag([sight.grey.shape[1] / width, len(sight.grey) / height, 1]) @ matrix)

    if not orient:
        return at(0)
    reading = _upright(at)
    slant = skew(reading.traces) or 0
    return at(reading.angle + slant) if abs(slant) > STEEP_SKEW else reading


def _upright(at: Callable[[float], Reading]) -> Reading:
    """A turn is taken only if a second look, at the turned page, confirms it."""
    given = at(0)
    if given.votes[1::2].sum() > SIDEWAYS:
        best = at(90)
        if best.votes[0] < SURELY_UPRIGHT:
            best = max(best, at(270), key=lambda reading: reading.votes[0])
        return best if best.votes[::2].sum() > SIDEWAYS else given
    if given.votes[2] > given.votes[0]:
        other = at(180)
        return other if other.votes[0] - given.votes[0] > LEAST_GAIN else given
    return given
