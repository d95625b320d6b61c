"""Whether a table that the segmenter has not named runs across a gutter. Shapes are those of the upright spread."""

from collections.abc import Sequence

import numpy as np
import shapely

from ..layout import TOP_TO_BOTTOM, Layout, Region
from .skew import elongation

# Shares of the spread's width or height:
LONG_SEPARATOR = 0.05
INNER_MARGIN = 0.08  # in which the separator of a row may pause
SAME_ROW = 0.02

FEWEST_ROWS = 4  # two framed pages with a running title have three separators in common
FEWEST_ROWS_BESIDE_ENTRIES = 2
FEWEST_ENTRIES = 10  # on each page
LONGEST_ENTRY = 5  # the median in line heights; prose and verse have longer lines


def table_runs_across(spread: Layout, gutter: float) -> bool:
    """By rows that are ruled on both pages, by short entries on both, or by some of each. `gutter` is its x."""
    entries = _has_entries(spread.regions, 0, gutter), _has_entries(spread.regions, gutter, spread.width)
    return all(entries) or _ruled_rows(spread, gutter) >= (FEWEST_ROWS_BESIDE_ENTRIES if any(entries) else FEWEST_ROWS)


def _ruled_rows(spread: Layout, gutter: float) -> int:
    """At how many heights a separator comes up to the gutter from both sides."""
    margin, slack = INNER_MARGIN * spread.width, SAME_ROW * spread.height
    separators = np.array(spread.separators, object)
    left, top, right, bottom = shapely.bounds(separators).T
    level = separators[(right - left > LONG_SEPARATOR * spread.width) & (right - left > bottom - top)]

    def heights_at(x: float) -> np.ndarray:
        crossings = shapely.intersection(level, shapely.LineString([(x, 0), (x, spread.height)]))
        return shapely.get_coordinates(shapely.centroid(crossings))[:, 1]

    before, after = heights_at(gutter - margin), heights_at(gutter + margin)
    shared = np.sort(before[(np.abs(before[:, None] - after) < slack).any(axis=1)])
    return int(np.count_nonzero(np.diff(shared, prepend=-np.inf) > slack))


def _has_entries(regions: Sequence[Region], left: float, right: float) -> bool:
    """Short columns of a vertical script are no sign of a table: they fill the room around pictures."""
    lines = [(region, line) for region in regions for line in region.lines if left < line.polygon.centroid.x < right]
    level = [line for region, line in lines if region.reading_direction != TOP_TO_BOTTOM]
    if len(level) < max(FEWEST_ENTRIES, len(lines) / 2):
        return False
    return bool(np.median(list(map(elongation, level))) < LONGEST_ENTRY)
