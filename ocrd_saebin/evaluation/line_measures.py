"""Measures of regions, lines, order and types, counted on the ink of the true lines. They add up over pages."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import cv2
import numpy as np
from shapely import Polygon

from ..imaging.pixels import Mask, Pixels
from ..layout import DROP_CAPITAL, GRAPHIC, TEXT_TYPES, Label, Layout, Region
from .erasure import corners_of, covered, dark_and_clear_ink, line_outlines

LINE_MEASURES = ("lost", "merged", "split", "line_f", "order", "type_f")
MAIN_TEXT = ("paragraph", "heading", None)
LEAST_INK = 20  # A true line with fewer pixels of ink does not count.
HOME_SHARE = 0.3  # A found region is a line's home only if it holds more than this share of its ink.
MATCHING_IOU = 0.75  # The ink of a true line and of its match has at least this IoU.
NEIGHBOUR_GAP = 4  # Lines side by side are neighbours if they are less than this many line heights apart.
LEAST_TYPED = 5  # A type counts only if at least this many true lines have it.

Counts = Counter[str]


@dataclass(frozen=True)
class Patch:
    """The pixels of a mask that lie in a polygon, within its bounding box."""

    box: tuple[int, int, int, int]  # left, top, right, bottom
    pixels: Mask

    @classmethod
    def cut(cls, polygon: Polygon, mask: Mask) -> "Patch":
        corners = corners_of(polygon).clip(0, np.subtract(mask.shape[::-1], 1))
        (left, top), (right, bottom) = corners.min(axis=0), corners.max(axis=0) + 1
        inside = cv2.fillPoly(np.zeros((bottom - top, right - left), np.uint8), [corners - (left, top)], (1,))
        return cls((left, top, right, bottom), inside.view(bool) & mask[top:bottom, left:right])

    @property
    def size(self) -> int:
        return int(np.count_nonzero(self.pixels))

    def within(self, left: int, top: int, right: int, bottom: int) -> Mask:
        x, y = self.box[:2]
        return self.pixels[top - y : bottom - y, left - x : right - x]


@dataclass(frozen=True)
class TrueLine:
    polygon: Polygon
    ink: Patch
    region: Region


def count_lines(grey: Pixels, found: Layout, truth: Layout) -> Counts:
    """Return one page's counts. Both layouts have the size of the scan. Drop capitals are not counted."""
    written = covered(line_outlines(truth), grey.shape)
    ink = _ink(grey, written)
    regions = [region for region in truth.all_regions if region.type != DROP_CAPITAL]
    lines = [TrueLine(line.polygon, Patch.cut(line.polygon, ink), r) for r in regions for line in r.lines]
    lines = [line for line in lines if line.ink.size >= LEAST_INK]

    counts = _count_regions(lines, [region for region in found.all_regions if region.is_read], ink)
    found_lines = line_outlines(found)
    matches = _match([line.ink for line in lines], [Patch.cut(polygon, ink) for polygon in found_lines])
    unmarked = (
        covered((region.polygon for region in truth.all_regions if _may_hide_lines(region)), grey.shape) & ~written
    )
    extra = [polygon for index, polygon in enumerate(found_lines) if index not in matches.values()]
    wrong = sum(Patch.cut(polygon, unmarked).size < cv2.contourArea(corners_of(polygon)) / 2 for polygon in extra)
    counts.update(lines=len(lines), matched=len(matches), found=len(matches) + wrong)
    return counts + _count_order(lines, matches)


def line_scores(counts: Counts) -> dict[str, float]:
    """Return the scores in per cent. Where there was nothing to count, a score is not a number."""
    frequent = [name for name in TEXT_TYPES if counts[f"is {name}"] >= LEAST_TYPED]
    types = [per_cent(2 * counts[f"right {n}"], counts[f"is {n}"] + counts[f"called {n}"]) for n in frequent]
    return {
        "lost": per_cent(counts["lost"], counts["lines"]),
        "merged": per_cent(counts["merged"], counts["neighbours"]),
        "split": per_cent(counts["split"], counts["successors"]),
        "line_f": per_cent(2 * counts["matched"], counts["lines"] + counts["found"]),
        "order": per_cent(counts["kept transitions"], counts["transitions"]),
        "type_f": float(np.mean(types)) if types else math.nan,
    }


def per_cent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else math.nan


def _ink(grey: Pixels, written: Mask) -> Mask:
    """Return the pixels within the true lines that are dark against the paper around them."""
    return written & dark_and_clear_ink(grey, written)[0] if written.any() else written


def _count_regions(lines: Sequence[TrueLine], found: Sequence[Region], ink: Mask) -> Counts:
    """Count the lost, merged, split and typed lines, by the found region that holds most of each: its home."""
    counts: Counts = Counter()
    text = covered((region.outline for region in found), ink.shape) & ink
    shared = _shared([line.ink for line in lines], [Patch.cut(region.outline, ink) for region in found])
    homes: list[Region | None] = []
    for line, row in zip(lines, shared, strict=True):
        homes.append(home := found[row.argmax()] if row.max(initial=0) / line.ink.size > HOME_SHARE else None)
        left, top, right, bottom = line.ink.box
        counts["lost"] += bool(2 * np.count_nonzero(line.ink.pixels & text[top:bottom, left:right]) < line.ink.size)
        if (name := line.region.type) in TEXT_TYPES:
            counts.update([f"is {name}", f"called {home and home.type}"])
            counts[f"right {name}"] += home is not None and home.type == name
    for one, other in _side_by_side([line.polygon for line in lines]):
        if lines[one].region is not lines[other].region:
            counts.update(neighbours=1, merged=homes[one] is not None and homes[one] is homes[other])
    for (line, home), (following, its_home) in pairwise(zip(lines, homes, strict=True)):
        if line.region is following.region and home and its_home:
            counts.update(successors=1, split=home is not its_home)
    return counts


def _side_by_side(polygons: Sequence[Polygon]) -> list[tuple[int, int]]:
    """Return the pairs of lines that share over half the smaller height, and neither overlap much nor lie far apart."""
    boxes = np.array([cv2.boundingRect(corners_of(polygon)) for polygon in polygons]).reshape(-1, 4)
    left, top, width, height = boxes.T
    lower = np.minimum.outer(height, height)
    level = np.minimum.outer(top + height, top + height) - np.maximum.outer(top, top) > lower / 2
    gap = np.maximum.outer(left, left) - np.minimum.outer(left + width, left + width)
    return [
        (one, other) for one, other in np.argwhere(np.triu(level & (-lower < gap) & (gap < NEIGHBOUR_GAP * lower), 1))
    ]


def _match(true: Sequence[Patch], found: Sequence[Patch]) -> dict[int, int]:
    """Return the found line for each true one that has a match. Each matches once, and the best pairs go first."""
    shared = _shared(true, found)
    unions = np.add.outer([patch.size for patch in true], [patch.size for patch in found]) - shared
    ious = shared / np.maximum(unions, 1)
    pairs = np.argwhere(ious >= MATCHING_IOU)
    matches: dict[int, int] = {}
    for one, other in pairs[np.argsort(-ious[tuple(pairs.T)], kind="stable")].tolist():
        if one not in matches and other not in matches.values():
            matches[one] = other
    return matches


def _count_order(lines: Sequence[TrueLine], matches: dict[int, int]) -> Counts:
    """Count the steps from a matched line of the main text to the next, and those that the found order has too."""
    main = [index for index, line in enumerate(lines) if line.region.type in MAIN_TEXT]
    as_found = sorted((index for index in main if index in matches), key=matches.__getitem__)
    transitions = {pair for pair in pairwise(main) if all(index in matches for index in pair)}
    return Counter({"transitions": len(transitions), "kept transitions": len(transitions & set(pairwise(as_found)))})


def _shared(rows: Sequence[Patch], columns: Sequence[Patch]) -> np.ndarray:
    """Return how many pixels each pair of patches has in common."""
    first, second = (np.array([patch.box for patch in patches], int).reshape(-1, 4) for patches in (rows, columns))
    starts, ends = np.maximum(first[:, None, :2], second[:, :2]), np.minimum(first[:, None, 2:], second[:, 2:])
    shared = np.zeros((len(rows), len(columns)), int)
    for row, column in np.argwhere((starts < ends).all(axis=2)):
        box = (*starts[row, column], *ends[row, column])
        shared[row, column] = np.count_nonzero(rows[row].within(*box) & columns[column].within(*box))
    return shared


def _may_hide_lines(region: Region) -> bool:
    """Return whether this true region may hold unmarked lines, so that one found in it cannot be called wrong."""
    is_ornament = region.label == Label.DECORATION and region.type in (None, GRAPHIC)
    return not is_ornament and (region.type == DROP_CAPITAL or not region.lines)
