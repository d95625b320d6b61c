"""What a faultless network would say of made-up lines and grids, in the pixels of the close view."""

import cv2
import numpy as np
import shapely

from ocrd_saebin.layout import Label
from ocrd_saebin.networks.planes import LINE_HEIGHT, TYPES, UPS, Planes, TablePlanes
from ocrd_saebin.segmentation.frames import Frame
from ocrd_saebin.segmentation.inference.maps import STRIDE, Maps
from ocrd_saebin.segmentation.tables.prediction import TableMaps

SURE = 8  # a logit


def straight(x, y, length, angle=0):
    """The middle of a line that starts at (x, y), and runs so many degrees clockwise from the right."""
    return np.array([x, y]) + np.outer([0, length], Frame(angle).axes[0])


def block(x, y, length, count, angle=0):
    return [straight(x, y, length, angle) + 26 * row * Frame(angle).axes[1] for row in range(count)]


def maps_of(lines, vertical=(), unknown=(), size=(640, 640)):
    """Lines are their middles. Letters stand along the `vertical` ones, and have no known up in the `unknown` ones."""
    logits = np.zeros((Planes.COUNT, size[1] // STRIDE, size[0] // STRIDE), np.float32)
    logits[[Planes.SEPARATOR, Planes.REGION_START]], logits[Planes.THICKNESS] = -SURE, 1
    logits[Label.BACKGROUND] = logits[Planes.TYPE.start + TYPES.index("paragraph")] = SURE
    band = np.zeros((size[1] // 2, size[0] // 2), np.uint8)
    for kind, each in ((kind, each) for kind, group in enumerate([lines, vertical, unknown]) for each in group):
        points = shapely.get_coordinates(shapely.LineString(each).segmentize(3))
        ends = np.hypot(*(points[:, None] - points[[0, -1]]).T).min(axis=0) < 0.3 * LINE_HEIGHT
        cv2.polylines(band, [np.int32(4 * points[~ends] - 4)], False, 1, 2, shift=3)
        for point, (x, y) in zip(points, np.gradient(points, axis=0), strict=True):
            column, row = (point // STRIDE).astype(int)
            cells = logits[:, max(row - 1, 0) : row + 2, max(column - 1, 0) : column + 2].T
            x, y = np.array([x, y]) / np.hypot(x, y)
            leaning = UPS @ ((-x, -y) if kind == 1 else (y, -x))
            cells[..., Planes.AXIS] = x * x - y * y, 2 * x * y
            cells[..., Planes.ROTATION] = np.log((leaning if kind == 2 else leaning.clip(0)) ** 2 + 1e-4)
            cells[..., Label.TEXT] = 2 * SURE
    quarters = band.reshape(len(band) // 2, 2, -1, 2).transpose(1, 3, 0, 2).reshape(4, *logits.shape[1:])
    logits[Planes.BAND] = SURE * (2.0 * quarters - 1)
    return Maps(np.full(size[::-1], 255, np.uint8), logits, logits[: Planes.SIZE + 1])


def table_maps_of(box, rows, columns, size=(640, 640)):
    """A table's box, and the boundaries within it as curves."""
    planes = np.zeros((TablePlanes.COUNT, size[1] // STRIDE, size[0] // STRIDE), np.float32)
    left, top, right, bottom = np.array(box) // STRIDE
    planes[TablePlanes.AREA, top:bottom, left:right] = 1
    for plane, curves in ((TablePlanes.ROW_BOUNDARY, rows), (TablePlanes.COLUMN_BOUNDARY, columns)):
        cv2.polylines(planes[plane], [np.int32(2 * np.array(curve) - 4) for curve in curves], False, 1, 1, shift=3)
        planes[plane] = np.minimum(2.4 * cv2.GaussianBlur(planes[plane], (0, 0), 1), 1)
    return TableMaps(planes, np.zeros_like(planes[0]), Frame(), np.zeros(2))
