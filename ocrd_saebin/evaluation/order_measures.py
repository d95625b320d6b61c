"""Measures of the order of whole passages. A count of lines would score even interleaved articles highly."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby, pairwise

import shapely
from shapely import Polygon

from ..layout import Layout, Region, Table
from ..segmentation.overlays import valid
from .erasure import line_outlines
from .line_measures import per_cent

FEWEST_LINES = 4  # A passage has at least this many lines, which leaves out headings and most of a masthead.
SAME_COLUMN = 0.5  # Two passages of one column have this share of the narrower one's width in common.


def count_order(found: Layout, truth: Layout) -> Counter[str]:
    """Return one page's counts, which add up over pages."""
    parts = (part for region in truth.regions for part in _with_own_lines(region))
    passages = [valid(part.outline) for part in parts if len(part.lines) >= FEWEST_LINES]
    tree = shapely.STRtree(passages)
    middles = (outline.envelope.centroid for outline in line_outlines(found))
    homes = [min(held) for middle in middles if len(held := tree.query(middle, "within"))]
    visits = (home for home, lines in groupby(homes) if len(list(lines)) > 1)  # A single stray line is forgiven.
    sequence = [home for home, _ in groupby(visits)]
    counts = Counter({"pages": 1, "pages in order": int(sequence == list(range(len(passages))))})
    return counts + count_jumps(passages, range(len(passages)), sequence)


def count_jumps(passages: Sequence[Polygon], true: Sequence[int], found: Sequence[int]) -> Counter[str]:
    """Return how many steps of the true order lead to another column, and how many of those the found one takes."""
    jumps = {(one, other) for one, other in pairwise(true) if _is_jump(passages[one], passages[other])}
    return Counter({"jumps": len(jumps), "jumps taken": len(jumps & set(pairwise(found)))})


def order_scores(counts: Counter[str]) -> dict[str, float]:
    """Return the scores in per cent. Where there was nothing to count, a score is not a number."""
    return {
        "jumps": per_cent(counts["jumps taken"], counts["jumps"]),
        "pages_in_order": per_cent(counts["pages in order"], counts["pages"]),
    }


def _with_own_lines(region: Region) -> Sequence[Region]:
    return region.cells if isinstance(region, Table) and region.cells else [region]


def _is_jump(one: Polygon, other: Polygon) -> bool:
    (left, _, right, _), (start, _, end, _) = one.bounds, other.bounds
    return min(right, end) - max(left, start) < SAME_COLUMN * min(right - left, end - start)
