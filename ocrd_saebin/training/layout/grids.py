"""The tables of ground truth as the boundaries between their rows and between their columns."""

from dataclasses import dataclass

import numpy as np
import shapely

from ...imaging.pixels import Floats
from ...layout import Move, Table


@dataclass(frozen=True)
class Grid:
    """A table's inner boundaries, as arrays of pieces × 2 ends × (x, y). `rows` is 0 if there are none."""

    outline: Floats
    row_boundaries: Floats
    column_boundaries: Floats
    rows: int

    @classmethod
    def of(cls, table: Table) -> "Grid":
        rows, columns = [], []
        for cell in (cell for cell in table.cells if not cell.polygon.is_empty):
            points = shapely.get_coordinates(cell.polygon)
            down, up = points.sum(axis=1), points[:, 0] - points[:, 1]
            top_left, top_right, bottom_right, bottom_left = points[
                [down.argmin(), up.argmax(), down.argmax(), up.argmin()]
            ]
            rows += [(top_left, top_right)] * (cell.row > 0)
            rows += [(bottom_left, bottom_right)] * (cell.row + cell.row_span < table.rows)
            columns += [(top_left, bottom_left)] * (cell.column > 0)
            columns += [(top_right, bottom_right)] * (cell.column + cell.column_span < table.columns)
        outline = shapely.get_coordinates(table.outline).astype(np.float32)
        across, down = (np.array(pieces, np.float32).reshape(-1, 2, 2) for pieces in (rows, columns))
        return cls(outline, across, down, table.rows if rows or columns else 0)

    def moved(self, move: Move) -> "Grid":
        return Grid(move(self.outline), move(self.row_boundaries), move(self.column_boundaries), self.rows)
