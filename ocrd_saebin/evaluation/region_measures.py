"""How well pictures, captions, formulas and tables are found, and whether the prose around them is still read."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import product

import numpy as np
from shapely import Polygon, union_all

from ..imaging.paper import rough_ink
from ..imaging.pixels import Mask, Pixels
from ..layout import CAPTION, FORMULA, PICTURE, TEXT_TYPES, Layout, Region, Table
from ..segmentation.overlays import valid
from .erasure import covered
from .line_measures import Counts, per_cent

SMALLEST_PICTURE = 0.01  # A true picture counts only if it covers at least this share of the page.
COVERED = 0.7  # Found pictures must cover this share of a true one, whose outline may include a margin.
MOST_READ = 0.01  # Less than this share of a true picture may lie in regions that are read.
SAME_TABLE = 0.6  # The boxes of a true table and of its match have at least this IoU.


def count_regions(grey: Pixels, found: Layout, truth: Layout, rows: tuple[float, float] = (0, 1)) -> Counts:
    """Return one page's counts, to be pooled. `grey` is the scan at the working size.

    Only the band between `rows` counts, which are shares of the page's height.
    """

    def in_band(layout: Layout) -> list[Region]:
        regions = (region for region in layout.resized(*grey.shape[::-1]).regions if region.outline)
        return [each for each in regions if rows[0] <= sum(each.outline.bounds[1::2]) / 2 / len(grey) <= rows[1]]

    ours, true = in_band(found), in_band(truth)
    counts = _count_pictures(ours, true, grey.size) + _count_ink(ours, true, rough_ink(grey))
    return counts + _count_tables(ours, true) if marks_tables(truth) else counts


def region_scores(counts: Counts) -> dict[str, float]:
    """Return the scores in per cent. A score is not a number if the truth has nothing of its kind."""

    def f_measure(kind: str) -> float:
        true = counts[f"true {kind}"]
        return per_cent(2 * counts[f"right {kind}"], true + counts[f"found {kind}"]) if true else math.nan

    return {
        "pictures": per_cent(counts[f"right {PICTURE}"], counts[f"true {PICTURE}"]),
        "caption_f": f_measure(CAPTION),
        "formula_f": f_measure(FORMULA),
        "table_f": f_measure("table"),
        "prose_read": per_cent(counts["read prose"], counts["prose"]),
    }


def has_more_than_prose(counts: Counts) -> bool:
    """Return whether the truth has a picture, a caption, a formula or a table."""
    return any(counts[f"true {kind}"] for kind in (PICTURE, CAPTION, FORMULA, "table"))


def marks_tables(truth: Layout) -> bool:
    """Return whether the truth has a table to be found. One that has only lines, and no cells, does not count."""
    return any(isinstance(region, Table) and (region.cells or not region.lines) for region in truth.regions)


def is_found_whole(picture: Polygon, seen: Polygon, read: Polygon) -> bool:
    """Return whether the area `seen` as pictures covers the true one, and the area that is `read` keeps out of it."""
    return (seen & picture).area >= COVERED * picture.area and (read & picture).area < MOST_READ * picture.area


def matching_tables(found: Iterable[Polygon], true: Iterable[Polygon]) -> int:
    """Return how many pairs of a found and a true outline are the same table."""
    return sum(0 < (one & other).area >= SAME_TABLE * (one | other).area for one, other in product(found, true))


def area_of(regions: Iterable[Region]) -> Polygon:
    """Return the union of the regions' outlines."""
    return union_all([valid(region.outline) for region in regions])


def _count_pictures(found: Sequence[Region], true: Sequence[Region], page_area: int) -> Counts:
    """Count the true pictures, and those that are found whole and stay out of the reading order."""
    pictures = [valid(region.outline) for region in true if region.type == PICTURE]
    if not (pictures := [picture for picture in pictures if picture.area >= SMALLEST_PICTURE * page_area]):
        return Counter()
    seen = area_of(region for region in found if region.type == PICTURE)
    read = area_of(region for region in found if region.is_read) - area_of(region for region in true if region.is_read)
    whole = sum(is_found_whole(picture, seen, read) for picture in pictures)
    return Counter({f"true {PICTURE}": len(pictures), f"right {PICTURE}": whole})


def _count_ink(found: Sequence[Region], true: Sequence[Region], ink: Mask) -> Counts:
    """Count the ink of captions, formulas and prose.

    A page that marks no caption may still have one. There, a found one is wrong only in text of another type.
    The same holds for formulas.
    """

    def ink_in(regions: Iterable[Region]) -> Mask:
        return ink & covered((region.outline for region in regions), ink.shape)

    prose, typed = ink_in(r for r in true if r.type == "paragraph"), ink_in(r for r in true if r.type in TEXT_TYPES)
    masks = {"prose": prose, "read prose": prose & ink_in(region for region in found if region.is_read)}
    for kind in (CAPTION, FORMULA):
        ours, right = (ink_in(region for region in side if region.type == kind) for side in (found, true))
        masks |= {f"true {kind}": right, f"right {kind}": ours & right}
        masks[f"found {kind}"] = ours if right.any() else ours & typed
    return Counter({name: int(np.count_nonzero(mask)) for name, mask in masks.items()})


def _count_tables(found: Sequence[Region], true: Sequence[Region]) -> Counts:
    ours, right = ([each.outline.envelope for each in side if isinstance(each, Table)] for side in (found, true))
    return Counter({"true table": len(right), "found table": len(ours), "right table": matching_tables(ours, right)})
