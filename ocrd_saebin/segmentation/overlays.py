"""Overlays of polygons that do not fail. GEOS raises an error on a shape that crosses or touches itself.

Traced, simplified, buffered and rotated shapes all do now and then, so every overlay in the segmenter goes through
here. The functions take single shapes or arrays of them.
"""

from typing import Any

import numpy as np
import shapely
from shapely import Polygon


def valid(shapes: Any) -> Any:
    """Return each shape as it is or, if it is not valid, as all the area that its rings enclose."""
    if isinstance(shapes, Polygon) and shapes.is_valid:
        return shapes
    mended = np.array(shapes, object)
    if (faulty := ~shapely.is_valid(mended)).any():
        mended[faulty] = shapely.make_valid(mended[faulty], method="structure", keep_collapsed=False)
    for index in map(tuple, np.argwhere(shapely.get_type_id(mended) == shapely.GeometryType.GEOMETRYCOLLECTION)):
        mended[index] = shapely.union_all(parts_of(mended[index]) or [Polygon()])
    return mended[()]


def intersection(first: Any, second: Any) -> Any:
    return shapely.intersection(valid(first), valid(second))


def difference(first: Any, second: Any) -> Any:
    return shapely.difference(valid(first), valid(second))


def union(*shapes: Any) -> Any:
    return shapely.union_all(valid(shapes))


def parts_of(shape: Any) -> list[Polygon]:
    """Return the polygons in any geometry."""
    parts = [shape] if isinstance(shape, Polygon) else shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, Polygon) and not part.is_empty]


def largest_part(shape: Any) -> Polygon:
    return max(parts_of(valid(shape)), key=lambda part: part.area, default=Polygon())
