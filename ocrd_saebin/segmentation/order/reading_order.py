"""Reading order by type and place: a header first, a note after its text, a drop capital before it."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon, affinity

from ...layout import DROP_CAPITAL, Region
from .xycut import xy_cut_order

# Regions of these types are read before or after all others, which have rank 0.
RANKS: dict[str | None, int] = {"header": -1, "footnote": 1, "marginalia": 2, "catch-word": 3, "signature-mark": 4}
ANNOTATED = ("paragraph", "heading", "footnote")  # the types that a marginal note can belong to


def in_reading_order(regions: Sequence[Region], right_to_left: bool, skew: float = 0) -> list[Region]:
    """The regions that are read, in that order, and then the others."""
    text = [region for region in regions if region.is_read and region.type != DROP_CAPITAL]
    ordered = _with_notes_in_place(_by_rank_and_place(text, right_to_left, skew))
    for capital in (region for region in regions if region.type == DROP_CAPITAL):
        ordered.insert(_place_of_drop_capital(capital, ordered, right_to_left), capital)
    return ordered + [region for region in regions if not region.is_read]


def _by_rank_and_place(regions: Sequence[Region], right_to_left: bool, skew: float) -> list[Region]:
    ordered, untyped = [], not any(region.type for region in regions)
    for rank in sorted({RANKS.get(region.type, 0) for region in regions}):
        alike = [region for region in regions if RANKS.get(region.type, 0) == rank]
        shapes = [_as_read(region, right_to_left, skew) for region in alike]
        ordered += [alike[number] for number in xy_cut_order(shapes, guess_margin=untyped)]
    return ordered


def _as_read(region: Region, right_to_left: bool, skew: float) -> Polygon:
    """The region's writing, deskewed and running from left to right."""
    writing = shapely.GeometryCollection([line.polygon for line in region.lines] or [region.polygon])
    deskewed = affinity.rotate(writing, skew, origin=(0, 0))
    return affinity.scale(deskewed, -1, origin=(0, 0)) if right_to_left else deskewed


def _with_notes_in_place(regions: list[Region]) -> list[Region]:
    """Each marginal note moved to the end of the text that stands beside its first line."""
    hosts = [index for index, region in enumerate(regions) if region.type in ANNOTATED]
    followed_by_notes = [[region] for region in regions]
    for index, note in enumerate(regions):
        if note.type == "marginalia" and hosts:
            start = (note.lines[0] if note.lines else note).polygon.centroid
            distances = [regions[host].polygon.envelope.distance(start) for host in hosts]
            followed_by_notes[hosts[np.argmin(distances)]].append(followed_by_notes[index].pop())
    return [region for group in followed_by_notes for region in group]


def _place_of_drop_capital(capital: Region, ordered: Sequence[Region], right_to_left: bool) -> int:
    """The index of the region with a line that starts nearest to the middle of the capital's inner side."""
    left, top, right, bottom = capital.polygon.bounds
    x, y = left if right_to_left else right, (top + bottom) / 2

    def distance(index: int) -> float:
        lefts, tops, rights, bottoms = shapely.bounds([line.polygon for line in ordered[index].lines]).T
        starts = rights if right_to_left else lefts
        return float(np.hypot(starts - x, y - np.clip(y, tops, bottoms)).min())

    lined = [index for index, region in enumerate(ordered) if region.lines and region.type != DROP_CAPITAL]
    return min(lined, key=distance, default=0)
