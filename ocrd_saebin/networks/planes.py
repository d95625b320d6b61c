"""What the segmenters that see lines take in and give out."""

import cv2
import numpy as np

from ..imaging.pixels import Floats, Pixels
from ..layout import CLASSES, DROP_CAPITAL, FORMULA, MUSIC, PICTURE, TEXT_TYPES

LINE_HEIGHT = 20  # pixels: a close view is scaled so that its usual line is this high
TABLE_ZOOM = 0.5  # from the close view to the table view
DRAWN_LINE = 2  # the value of a line in its last channel
CLOSE_CHANNELS, TABLE_CHANNELS = 2, 3  # by which a network knows its views; the overview has 4
ORNAMENT = "ornament"
TYPES = (*TEXT_TYPES, FORMULA, DROP_CAPITAL, ORNAMENT, MUSIC, PICTURE)
UPS = np.array([(0, -1), (-1, 0), (0, 1), (1, 0)], np.float32)  # where up is after 0 to 3 counterclockwise quarters

# A line is shown by a band along its middle. In line heights:
BAND_RISE = 0.2  # from the baseline to the middle of the band, except in vertical scripts
BAND_WIDTH = 0.32
BAND_INSET = 0.2  # by which the band falls short of each end, so that neighbours stay apart


class Planes:
    """Where the outputs are. The overview has the first three; distances are in units of `LINE_HEIGHT`.

    Only `ROTATION` depends on which way is up, so a line in an unknown script still gets its outline.
    """

    CLASS = slice(0, CLASSES)
    TYPE = slice(4, 18)
    SIZE = 18  # the logarithm of the line's height
    BAND = slice(19, 23)  # the four quarters of an output pixel, row by row
    REGION_START = 23  # the line is the first of its region
    ROTATION = slice(24, 28)  # which of the `UPS` is up for the letters
    SEPARATOR = 28
    AXIS = slice(29, 31)  # the cosine and sine of twice the angle at which the line runs
    CENTRE = slice(31, 33)  # the way (x, y) to halfway between the two sides of its outline
    THICKNESS = 33  # between those sides
    RIGHT_TO_LEFT = 34  # the script is read from the right
    COUNT = 35


class TablePlanes:
    """The outputs for the table view. Each is four planes, the quarters of an output pixel."""

    AREA, ROW_BOUNDARY, COLUMN_BOUNDARY = range(3)
    COUNT = 3


def close_view(grey: Pixels) -> Floats:
    """Height × width × `close_channels`."""
    return cv2.merge(close_channels(grey))


def close_channels(grey: Pixels) -> list[Floats]:
    """Darkness against the page's paper, and against the surroundings of about a line."""
    level = max(float(np.percentile(grey[::8, ::8], 80)), 16.0)
    overall = cv2.LUT(grey, np.maximum(1 - np.arange(256, dtype=np.float32) / level, -1) * 2)
    around = cv2.blur(grey, (LINE_HEIGHT + 5, LINE_HEIGHT + 5))
    gain = cv2.LUT(around, 5 / (np.arange(256, dtype=np.float32) + level / 4))
    return [overall, np.multiply(cv2.subtract(around, grey, dtype=cv2.CV_32F), gain, out=gain)]


def table_view(grey: Pixels, middles: list[np.ndarray]) -> Floats:
    """Height × width × 3: as `close_view`, and the middles of the lines, which are points (x, y) in its pixels."""
    lines = np.zeros(grey.shape, np.uint8)
    eighths = [(8 * (points - 0.5)).astype(np.int32) for points in middles]
    cv2.polylines(lines, eighths, False, (255,), 2, cv2.LINE_AA, 3)
    return np.dstack([close_view(grey), lines * np.float32(DRAWN_LINE / 255)])
