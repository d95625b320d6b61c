"""How much clear writing a binarizer erases, and how much clutter it keeps, on pages whose lines are marked."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import cv2
import numpy as np
from shapely import Polygon

from ..imaging.masks import Box, grown
from ..imaging.paper import estimate_paper, flattened
from ..imaging.pixels import Mask, Pixels
from ..layout import DROP_CAPITAL, Layout

WIDEST_STROKE = 41  # A dark mark that is narrower than this many pixels is not taken for paper.
NARROWEST_PIECE = 16  # A line is cut into pieces that are at least this many pixels wide.
LEAST_INK = 0.02  # A piece counts only if clear ink covers this share of its square.
BARE_DISTANCE = 15  # The bare area lies at least this many pixels from every region.


@dataclass(frozen=True)
class Erasure:
    pieces: int  # The number of pieces that the lines are cut into, each about as wide as it is high.
    erased: list[Box]  # The pieces that kept less than half of their clear ink.
    clutter: float | None  # The black share of the bare area. A page without lines has none.


def count_erasure(grey: Pixels, ink: Mask, layout: Layout) -> Erasure:
    """Return what the binarized `ink` has erased, and how much clutter it has.

    Clear ink is darker than the page's median ink. It is kept where the result has ink within a pixel.
    """
    lines = line_outlines(layout)
    written = covered(lines, grey.shape)
    if not written.any():
        return Erasure(0, [], None)
    _, clear = dark_and_clear_ink(grey, written)
    kept = grown(ink.astype(bool), 3)
    pieces = [piece for line in lines for piece in _pieces(line, clear, kept)]
    content = written | covered([*(region.polygon for region in layout.regions), *layout.separators], grey.shape)
    bare = ~grown(content, 2 * BARE_DISTANCE + 1)
    erased = [box for box, share_kept in pieces if share_kept < 0.5]
    return Erasure(len(pieces), erased, float(ink[bare].mean()) if bare.any() else 0.0)


def dark_and_clear_ink(grey: Pixels, written: Mask) -> tuple[Mask, Mask]:
    """Return the pixels that reach each of the `ink_levels` of the `written` area, against the paper around them."""
    flat = flattened(grey, estimate_paper(grey, WIDEST_STROKE))
    threshold, median = ink_levels(flat[written])
    return flat <= threshold, flat <= median


def ink_levels(values: Pixels) -> tuple[float, float]:
    """Return Otsu's threshold of these grey values, and the median of the dark ones."""
    threshold = cv2.threshold(values, 0, 1, cv2.THRESH_OTSU)[0]
    dark = values[values <= threshold]
    return threshold, float(np.median(dark)) if dark.size else -1.0


def line_outlines(layout: Layout) -> list[Polygon]:
    """Return the outlines of all lines but those of drop capitals, which are pictures as much as writing."""
    return [line.polygon for region in layout.all_regions if region.type != DROP_CAPITAL for line in region.lines]


def covered(polygons: Iterable[Polygon], shape: tuple[int, ...]) -> Mask:
    mask = np.zeros(shape[:2], np.uint8)
    for polygon in polygons:
        if not polygon.is_empty:
            cv2.fillPoly(mask, [corners_of(polygon)], (1,))
    return mask.view(bool)


def cut_out(polygon: Polygon, shape: tuple[int, ...]) -> tuple[tuple[slice, slice], Mask]:
    """Return the polygon's bounding box within the page, and which of the box's pixels it covers."""
    corners = corners_of(polygon).reshape(-1, 2)
    left, top = np.clip(corners.min(axis=0, initial=max(shape)), 0, shape[1::-1])
    right, bottom = np.clip(corners.max(axis=0, initial=0) + 1, (left, top), shape[1::-1])
    inside = np.zeros((bottom - top, right - left), np.uint8)
    if inside.size:
        cv2.fillPoly(inside, [corners - (left, top)], (1,))
    return (slice(top, bottom), slice(left, right)), inside.view(bool)


def _pieces(line: Polygon, clear: Mask, kept: Mask) -> Iterator[tuple[Box, float]]:
    """Yield each piece of the line that holds clear ink, with the share of that ink which is kept."""
    box, inside = cut_out(line, clear.shape)
    if not inside.size:
        return
    height, width = inside.shape
    side = max(NARROWEST_PIECE, int(inside.sum()) // width)
    starts, own = np.arange(0, width, side), inside & clear[box]
    sizes, saved = (np.add.reduceat(mask.sum(axis=0), starts) for mask in (own, own & kept[box]))
    for start, size, count in zip(starts.tolist(), sizes, saved, strict=True):
        if size >= LEAST_INK * side**2:
            yield Box(int(box[1].start) + start, int(box[0].start), side, height), count / size


def corners_of(polygon: Polygon) -> np.ndarray:
    return np.asarray(polygon.exterior.coords).astype(np.int32)
