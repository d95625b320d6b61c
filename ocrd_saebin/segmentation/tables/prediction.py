"""Running the network for tables on the deskewed page and its lines."""

from collections.abc import Sequence
from dataclasses import dataclass

import cv2
import numpy as np

from ...imaging.pixels import Floats, Pixels, resize
from ...networks.planes import DRAWN_LINE, TABLE_ZOOM, TablePlanes, table_view
from ..frames import Frame
from ..inference.networks import Networks
from ..inference.overview import sigmoid
from ..lines.textline import TextLine

STRIDE = 2 / TABLE_ZOOM  # One pixel of the tables' maps is so many pixels of the close view wide.


@dataclass(frozen=True)
class TableMaps:
    planes: Floats  # the probabilities of the `TablePlanes`
    lines: Floats  # how much of each pixel the middles of the lines cover
    frame: Frame
    corner: np.ndarray  # in that frame

    def to_view(self, points: np.ndarray) -> np.ndarray:
        return self.frame.to_view(points * STRIDE + self.corner)

    def from_view(self, points: np.ndarray) -> np.ndarray:
        return (self.frame.from_view(points) - self.corner) / STRIDE

    def hold_most_of(self, lines: Sequence[TextLine]) -> bool:
        """Return whether most of the lines stand in tables."""
        middles = self.from_view(np.reshape([line.middle_in_view().mean(axis=0) for line in lines], (-1, 2)))
        x, y = middles.clip(0, np.subtract(self.lines.shape[::-1], 1)).astype(int).T
        return bool(2 * np.count_nonzero(self.planes[TablePlanes.AREA, y, x] > 0.5) > len(lines))


def predict_tables(networks: Networks, grey: Pixels, lines: Sequence[TextLine], frame: Frame) -> TableMaps:
    """Return the tables' maps for the close view `grey`, which is deskewed into the frame first."""
    height, width = grey.shape
    corners = frame.from_view(np.array([(0, 0), (width, 0), (0, height), (width, height)]))
    corner, size = corners.min(axis=0), np.ceil(np.ptp(corners, axis=0) * TABLE_ZOOM).astype(int)
    small = (
        cv2.resize(grey, None, fx=TABLE_ZOOM, fy=TABLE_ZOOM, interpolation=cv2.INTER_AREA)
        if min(grey.shape) > 1
        else grey
    )
    shift = frame.from_view(np.array([0.5, 0.5])) - 0.5 - corner * TABLE_ZOOM  # OpenCV counts from a pixel's middle
    level = cv2.warpAffine(small, np.column_stack([frame.axes, shift]), size.tolist(), borderMode=cv2.BORDER_REPLICATE)
    middles = [(frame.from_view(line.middle_in_view()) - corner) * TABLE_ZOOM for line in lines]
    logits = networks.tables(view := table_view(level, middles))
    _, rows, columns = logits.shape
    quarters = logits.reshape(TablePlanes.COUNT, 2, 2, rows, columns).transpose(0, 3, 1, 4, 2)
    drawn = np.pad(view[..., -1] / DRAWN_LINE, [(0, -length % 4) for length in level.shape])
    planes = sigmoid(quarters.reshape(-1, 2 * rows, 2 * columns))
    return TableMaps(planes, resize(drawn, *planes.shape[1:]), frame, corner)
