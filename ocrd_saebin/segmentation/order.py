"""Reading order: column by column, below whatever spans them; a note after its text, an initial before it."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon, affinity

from ..layout import DROP_CAPITAL, Region

X, Y = 0, 1
LEAST_LEVEL = 0.5  # the share of the lower box's height that two boxes beside each other have in common
MARGINAL_WIDTH = 0.4  # of the widest column
# Regions of these types are read before or after all others.
RANKS = {"header": -1, "marginalia": 1, "catch-word": 2, "signature-mark": 3}


def in_reading_order(regions: Sequence[Region], backwards: bool, skew: float = 0) -> list[Region]:
    """The regions that are read, in that order, and then the others. Columns run from the right if `backwards`."""

    def straight(region: Region) -> Polygon:
        written = shapely.GeometryCollection([line.polygon for line in region.lines] or [region.polygon])
        upright = affinity.rotate(written, skew, origin=(0, 0))
        return affinity.scale(upright, -1, origin=(0, 0)) if backwards else upright

    text = [region for region in regions if region.is_read and region.type != DROP_CAPITAL]
    by_rank, typed = [], any(region.type for region in text)
    for rank in sorted({RANKS.get(region.type or "", 0) for region in text}):
        alike = [region for region in text if RANKS.get(region.type or "", 0) == rank]
        by_rank += [alike[index] for index in reading_order([straight(region) for region in alike], typed)]
    ordered = _with_notes_in_place(by_rank)
    for initial in (region for region in regions if region.type == DROP_CAPITAL):
        begun = [index for index, region in enumerate(ordered) if region.lines and region.type != DROP_CAPITAL]
        nearest = min(begun, key=lambda index: _distance_to_start(initial, ordered[index], backwards), default=0)
        ordered.insert(nearest, initial)
    return ordered + [region for region in regions if not region.is_read]


def _with_notes_in_place(regions: list[Region]) -> list[Region]:
    """Each marginal note moved to the end of the text that stands beside its first line."""
    hosts = [index for index, region in enumerate(regions) if region.type in ("paragraph", "heading", "footnote")]

    def place(index: int) -> tuple[int, int]:
        if regions[index].type != "marginalia" or not hosts:
            return index, 0
        start = (regions[index].lines[0] if regions[index].lines else regions[index]).polygon.centroid
        return min(hosts, key=lambda host: regions[host].polygon.envelope.distance(start)), index

    return [regions[index] for index in sorted(range(len(regions)), key=place)]


def _distance_to_start(initial: Region, region: Region, backwards: bool) -> float:
    """From the middle of the initial's inner side to the nearest start of a line."""
    left, top, right, bottom = initial.polygon.bounds
    boxes = np.array([line.polygon.bounds for line in region.lines])
    across = boxes[:, 2] - left if backwards else boxes[:, 0] - right
    middle = (top + bottom) / 2
    return float(np.hypot(across, middle - np.clip(middle, boxes[:, 1], boxes[:, 3])).min())


def reading_order(polygons: Sequence[Polygon], typed: bool = False) -> list[int]:
    """Their numbers as they are read. Unless they are `typed`, a narrow first column is taken for marginal notes."""
    return _order(np.array([polygon.bounds for polygon in polygons]).reshape(-1, 4), list(range(len(polygons))), typed)


def _order(boxes: np.ndarray, members: list[int], typed: bool) -> list[int]:
    if len(members) < 2:
        return members
    for tolerance in (0.02, 0.1, 0.25):  # boxes overlap a little on a skewed page
        groups = (_side_by_side if typed else _columns)(boxes, members, tolerance)
        if len(groups) == 1:
            groups = _bands(boxes, members, tolerance)
        if len(groups) > 1:
            return [index for group in groups for index in _order(boxes, group, typed)]
    return sorted(members, key=lambda index: (boxes[index, Y], boxes[index, X]))


def _split(boxes: np.ndarray, members: list[int], axis: int, tolerance: float) -> list[list[int]]:
    """Groups that nothing bridges along the axis."""
    slack = tolerance * (boxes[:, axis + 2] - boxes[:, axis])
    starts, ends = boxes[:, axis] + slack, boxes[:, axis + 2] - slack
    groups: list[list[int]] = []
    reach = -np.inf
    for index in sorted(members, key=lambda index: starts[index]):
        if starts[index] >= reach:
            groups.append([])
        groups[-1].append(index)
        reach = max(reach, ends[index])
    return groups


def _side_by_side(boxes: np.ndarray, members: list[int], tolerance: float) -> list[list[int]]:
    """Groups that are parted by gutters. Blocks that are only staggered, like a letter's date and greeting, are one."""
    groups: list[list[int]] = []
    for group in _split(boxes, members, X, tolerance):
        if groups and not _level(boxes[groups[-1]], boxes[group]):
            groups[-1] += group
        else:
            groups.append(group)
    return groups


def _level(some: np.ndarray, others: np.ndarray) -> bool:
    """Whether any of some boxes stands beside any of the others."""
    shared = np.minimum.outer(some[:, 3], others[:, 3]) - np.maximum.outer(some[:, 1], others[:, 1])
    return bool((shared > LEAST_LEVEL * np.minimum.outer(some[:, 3] - some[:, 1], others[:, 3] - others[:, 1])).any())


def _columns(boxes: np.ndarray, members: list[int], tolerance: float) -> list[list[int]]:
    """Left to right, but notes in the left margin come after the text that they stand beside."""
    columns = _side_by_side(boxes, members, tolerance)
    if len(columns) > 1:
        first, second = (boxes[column, 2:].max(axis=0) - boxes[column, :2].min(axis=0) for column in columns[:2])
        if first[X] < MARGINAL_WIDTH * second[X] and second[Y] > 0.3 * second[X]:
            columns[:2] = columns[1], columns[0]
    return columns


def _bands(boxes: np.ndarray, members: list[int], tolerance: float) -> list[list[int]]:
    """Top to bottom; bands that share a gutter stay together, so that each column is read to its end."""
    bands: list[list[int]] = []
    for band in _split(boxes, members, Y, tolerance):
        if bands and len(_side_by_side(boxes, bands[-1] + band, tolerance)) > 1:
            bands[-1] += band
        else:
            bands.append(band)
    return bands
