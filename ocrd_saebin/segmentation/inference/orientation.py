"""Finding the rotation by right angles that sets a page upright.

Each pixel of writing votes for one of four directions as its up. A rotation is taken only if a prediction of the
rotated page confirms it.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...imaging.pixels import Pixels, reduced, scaled
from ...networks.planes import Planes
from .maps import Maps
from .networks import Passes
from .overview import softmax
from .prediction import MOST_PIXELS, predict
from .rotation import rotated, rotation_matrix

FEWEST_VOTES = 400  # A page with fewer pixels of writing in its maps, about one line, is left as it is.
SIDEWAYS = 0.7  # The share of votes for 90° or 270° from which a page counts as lying on its side.
CONFIDENTLY_UPRIGHT = 0.9  # With this share of votes for upright after a quarter turn, the other is not tried.
AGREED = 0.85  # A page with a blank middle is rotated only if it then gets this share of votes for upright.
SURELY_UPRIGHT = 2  # From this `uprightness` on, the page is not tried upside down.
LEAST_GAIN = 9.5  # A half turn must raise `uprightness` by this much. An unknown script may gain less by chance.
DOUBTFUL_GAIN = 2.5  # If a half turn raises `uprightness` by this much and is not taken, the page is in doubt.


@dataclass(frozen=True)
class OrientedPage:
    """The maps of a page that was rotated clockwise by `angle`."""

    maps: Maps
    small: Pixels  # The copy for the overview.
    angle: float
    matrix: np.ndarray  # 3 × 3, from the image to the close view.
    in_doubt: bool = False  # Whether the page might be upside down.

    @cached_property
    def votes(self) -> np.ndarray:
        """The shares of the writing that vote for turning by 0°, 90°, 180° and 270°; all 0 if there is too little."""
        if (written := self.maps.written).sum() < FEWEST_VOTES:
            return np.zeros(4)
        return softmax(self.maps.logits[Planes.ROTATION].reshape(4, -1).compress(written.ravel(), axis=1)).mean(axis=1)

    @cached_property
    def uprightness(self) -> float:
        """The lines' mean log-odds of upright against upside down; NaN if there is too little writing.

        Shares of the votes saturate, and so cannot tell a script that the network knows from one that it guesses at.
        """
        if not (self.votes.any() and (on_lines := self.maps.on_band()).any()):
            return np.nan
        upright, _, upside_down, _ = self.maps.logits[Planes.ROTATION]
        return float((upright - upside_down)[on_lines].mean())

    @property
    def zoom(self) -> float:
        return float(np.hypot(*self.matrix[0, :2]))

    def to_view(self, points: np.ndarray) -> np.ndarray:
        return points @ self.matrix[:2, :2].T + self.matrix[:2, 2]

    def to_image(self, points: np.ndarray) -> np.ndarray:
        return (points - self.matrix[:2, 2]) @ np.linalg.inv(self.matrix[:2, :2]).T


def as_it_lies(passes: Passes, pixels: Pixels, small: Pixels, inverted: bool) -> OrientedPage:
    """Return the page, unturned, at the scale and the contrast that it then keeps. The arguments are `predict`'s."""
    maps, small = predict(passes, pixels, small, inverted)
    return OrientedPage(maps, small, 0, np.diag([*np.divide(maps.grey.shape, pixels.shape)[::-1], 1]))


def upright(passes: Passes, given: OrientedPage) -> OrientedPage:
    """Return the page at the right angle at which it stands upright, or as it was given if that is unclear."""
    best = _best_rotation(passes, given) if passes.left else given
    if best.maps.has_blank_middle and best.votes[0] < AGREED:
        return given
    if best.angle and passes.left:  # The overview tells the types only on an upright page.
        return replace(best, maps=replace(best.maps, overview=passes.overview(best.small)))
    return best


def turned(passes: Passes, page: OrientedPage, angle: float) -> OrientedPage:
    """Return the page with its maps after a further clockwise rotation. A right angle takes one pass, others two."""
    small, grey = rotated(page.small, angle), rotated(page.maps.grey, angle)
    matrix, size = rotation_matrix(page.maps.grey.shape, angle)
    if angle % 90:
        grey = reduced(grey, scaled(grey.shape, min((MOST_PIXELS / grey.size) ** 0.5, 1)))
    overview = passes.overview(small) if angle % 90 else np.rot90(page.maps.overview, -int(angle // 90), (1, 2)).copy()
    matrix = np.diag([*np.divide(grey.shape[::-1], size), 1]) @ matrix @ page.matrix
    maps = replace(passes.maps(grey, overview), shows_reverse=page.maps.shows_reverse)
    return OrientedPage(maps, small, page.angle + angle, matrix, page.in_doubt)


def _best_rotation(passes: Passes, given: OrientedPage) -> OrientedPage:
    if given.votes[1::2].sum() > SIDEWAYS:
        best = turned(passes, given, 90 if given.votes[1] >= given.votes[3] else 270)
        if best.votes[0] < CONFIDENTLY_UPRIGHT and passes.left:
            best = max(best, turned(passes, given, 360 - best.angle), key=lambda page: page.votes[0])
        return best if best.votes[::2].sum() > SIDEWAYS else given
    if given.uprightness < SURELY_UPRIGHT:
        other = turned(passes, given, 180)
        gain = other.uprightness - given.uprightness
        return other if gain > LEAST_GAIN else replace(given, in_doubt=gain > DOUBTFUL_GAIN)
    return given
