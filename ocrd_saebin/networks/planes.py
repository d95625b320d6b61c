"""What the segmenters that see lines take in and give out."""

import cv2
import numpy as np

from ..imaging.masks import FRACTION_BITS, fixed_point
from ..imaging.pixels import Floats, Pixels
from ..layout import CLASSES, DROP_CAPITAL, FORMULA, MUSIC, PICTURE, TEXT_TYPES
from .inputs import rough_paper_level

LINE_HEIGHT = 20  # A close view is scaled so that its usual line is this many pixels high.
TABLE_ZOOM = 0.5  # The table view is the close view, scaled by this factor.
DRAWN_LINE = 2  # A text line has this value in the last channel of the table view.
CLOSE_CHANNELS, TABLE_CHANNELS = 2, 3  # A network tells its views apart by their channels. The overview has 4.
ORNAMENT = "ornament"
TYPES = (*TEXT_TYPES, FORMULA, DROP_CAPITAL, ORNAMENT, MUSIC, PICTURE)
# These vectors (x, y) point up for letters that are turned counterclockwise by 0 to 3 quarters.
UPS = np.array([(0, -1), (-1, 0), (0, 1), (1, 0)], np.float32)

# A line is shown by a band along its middle. These lengths are in line heights.
BAND_RISE = 0.2  # The middle of the band lies this far above the baseline, except in vertical scripts.
BAND_WIDTH = 0.32
BAND_INSET = 0.2  # The band stops this far short of each end of the line, so that neighbours stay apart.


class Planes:
    """The places of the outputs. The overview has only the first three. Distances are in units of `LINE_HEIGHT`.

    Only `ROTATION` depends on which way is up, so a line in an unknown script still gets its outline.
    """

    CLASS = slice(0, CLASSES)
    TYPE = slice(4, 18)
    SIZE = 18  # The logarithm of the line's height.
    BAND = slice(19, 23)  # The band in the four quarters of an output pixel, row by row.
    REGION_START = 23  # Whether the line is the first of its region.
    ROTATION = slice(24, 28)  # Which of the `UPS` is up for the letters.
    SEPARATOR = 28
    AXIS = slice(29, 31)  # The cosine and sine of twice the angle at which the line runs.
    CENTRE = slice(31, 33)  # The offset (x, y) to the middle between the two long sides of the line's outline.
    THICKNESS = 33  # The distance between those two sides.
    RIGHT_TO_LEFT = 34  # Whether the script is read from the right.
    COUNT = 35


class TablePlanes:
    """The outputs for the table view. Each is four planes, the quarters of an output pixel."""

    AREA, ROW_BOUNDARY, COLUMN_BOUNDARY = range(3)
    COUNT = 3


def close_view(grey: Pixels) -> Floats:
    """Return the `close_channels` as one array of height × width × channels."""
    return cv2.merge(close_channels(grey))


def close_channels(grey: Pixels) -> list[Floats]:
    """Return the darkness against the page's paper, and that against the surroundings of about a line's height."""
    level = rough_paper_level(grey[::8, ::8])
    overall = cv2.LUT(grey, np.maximum(1 - np.arange(256, dtype=np.float32) / level, -1) * 2)
    around = cv2.blur(grey, (LINE_HEIGHT + 5, LINE_HEIGHT + 5))
    gain = cv2.LUT(around, 5 / (np.arange(256, dtype=np.float32) + level / 4))
    return [overall, np.multiply(cv2.subtract(around, grey, dtype=cv2.CV_32F), gain, out=gain)]


def table_view(grey: Pixels, middles: list[np.ndarray]) -> Floats:
    """Return the `close_view` with a third channel that shows the lines' `middles`, given as points (x, y)."""
    lines = np.zeros(grey.shape, np.uint8)
    cv2.polylines(
        lines, [fixed_point(points - 0.5) for points in middles], False, (255,), 2, cv2.LINE_AA, FRACTION_BITS
    )
    return np.dstack([close_view(grey), lines * np.float32(DRAWN_LINE / 255)])
