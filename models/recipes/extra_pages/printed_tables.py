"""The lines and the grid of a real printed table, from its ink and from the boxes around what its cells hold."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np
import shapely
from shapely import LineString, Polygon

from ocrd_saebin.imaging.pixels import Mask, Pixels
from ocrd_saebin.layout import Cell, Label, Line, Table

# In heights of the table's usual letter:
RULE = 3.5  # A stroke that is longer than this is a rule.
WIDEST_SPACE = 1.7  # A wider gap than this ends a line, where the cells are not known.
LOWEST_LINE, HIGHEST_LINE = 0.5, 2.6  # Lower ink is a speck or a dash. Higher ink is several lines that touch.
ASCENT, DESCENT = 1.15, 0.3  # A line's outline reaches at least this far above and below its baseline.
CONTRAST = 45  # Ink is so many grey levels darker than what is around it.


class Entry(NamedTuple):
    """What one cell holds."""

    box: Polygon
    below: list[int]  # The numbers of the entries right below it.


def table_of(grey: Pixels, outline: Polygon, entries: list[Entry]) -> Table:
    """Return the table. If its entries are not known, or fit no grid, it is a single cell."""
    ink, letter = _ink(grey, outline)
    if entries:  # Their boxes tell the size of Chinese signs, which fall into small strokes.
        letter = max(letter, 0.55 * np.percentile([np.ptp(entry.box.bounds[1::2]) for entry in entries], 25))
        lines = [_lines(ink, entry.box, letter, len(ink[0])) or _dash(entry.box, letter) for entry in entries]
        if table := _in_grid(grey, outline, entries, lines):
            return table
    else:
        lines = [_lines(ink, outline, letter, WIDEST_SPACE * letter)]
    whole = Cell(Label.TEXT, outline, lines=tuple(line for own in lines for line in own))
    return Table(Label.TEXT, outline, rows=1, columns=1, cells=(whole,))


def _within(box: Polygon) -> tuple[slice, slice]:
    left, top, right, bottom = (max(round(side), 0) for side in box.bounds)
    return np.s_[top : bottom + 1, left : right + 1]


def _ink(grey: Pixels, outline: Polygon) -> tuple[Mask, float]:
    """Return the page's ink without its rules, and the height of the table's usual letter."""
    ink = cv2.absdiff(cv2.medianBlur(grey, 21), grey) > CONTRAST
    heights = cv2.connectedComponentsWithStats(ink[_within(outline)].astype(np.uint8))[2][1:, cv2.CC_STAT_HEIGHT]
    letter = float(np.percentile(heights[heights > 3], 65)) if (heights > 3).any() else 10
    level = cv2.morphologyEx(ink.view(np.uint8), cv2.MORPH_OPEN, np.ones((1, round(2 * RULE * letter)), np.uint8))
    upright = cv2.morphologyEx(ink.view(np.uint8), cv2.MORPH_OPEN, np.ones((round(RULE * letter), 1), np.uint8))
    return ink & ~cv2.dilate(level | upright, np.ones((3, 3), np.uint8)).view(bool), letter


def _lines(ink: Mask, box: Polygon, letter: float, widest_space: float) -> tuple[Line, ...]:
    """Return a line for each stretch of letters in the box, from the top."""
    rows, columns = _within(box)
    if not (own := ink[rows, columns].astype(np.uint8)).any():
        return ()
    reach = round(min(widest_space, own.shape[1])) | 1
    counts = cv2.boxFilter(own, cv2.CV_32F, (reach, 1), normalize=False, borderType=cv2.BORDER_CONSTANT)
    count, pieces = cv2.connectedComponents((counts > min(reach / 20, 2)).view(np.uint8), connectivity=4)
    ys, xs = np.nonzero(own)
    points = np.column_stack([xs + columns.start, ys + rows.start])
    parts = (part for number in range(1, count) for part in _parted(points[pieces[ys, xs] == number], letter))
    return tuple(_line(part, letter) for part in parts if np.ptp(part[:, 1]) + 1 > LOWEST_LINE * letter)


def _parted(points: np.ndarray, letter: float) -> Iterator[np.ndarray]:
    """Yield the ink of each line. Lines that touch are parted where there is least of it."""
    if len(points) and np.ptp(ys := points[:, 1]) >= HIGHEST_LINE * letter:
        first = ys.min() + round(letter)
        cut = first + np.bincount(ys)[first : -round(letter)].argmin()
        yield from (*_parted(points[ys < cut], letter), *_parted(points[ys > cut], letter))
    elif len(points):
        yield points


def _dash(box: Polygon, letter: float) -> tuple[Line]:
    """Return the line of an entry that is too low to be found as one."""
    (left, _, right, _), base = box.bounds, box.centroid.y + letter / 2
    return (_line(np.array([(left, base), (right, base)], int), letter),)


def _line(points: np.ndarray, letter: float) -> Line:
    (left, top), (right, bottom) = points.min(axis=0) - 1, points.max(axis=0) + 2
    profile = np.bincount(points[:, 1])
    base = np.flatnonzero(profile > 0.35 * profile.max())[-1] + 1
    outline = shapely.box(left, min(top, base - ASCENT * letter - 1), right, max(bottom, base + DESCENT * letter + 1))
    return Line(outline, LineString([(left, base), (right, base)]))


def _in_grid(grey: Pixels, outline: Polygon, entries: list[Entry], lines: list[tuple[Line, ...]]) -> Table | None:
    """Return the table with a cell for each entry, or None if two of them would share a place."""
    bounds = shapely.bounds([entry.box for entry in entries])
    xs, ys = bounds[:, ::2], bounds[:, 1::2] + (2, -2)  # The boxes of neighbouring rows overlap a little.
    stacked = [(number, entry.below[0]) for number, entry in enumerate(entries) if len(entry.below) == 1]
    columns, rows = _tracks(xs, ys, stacked), _tracks(ys, xs, [])
    left, top, right, bottom = outline.bounds
    window = _within(outline)
    across = _boundaries(rows, top, bottom, np.median(grey[:, window[1]], axis=1))
    down = _boundaries(columns, left, right, np.median(grey[window[0]], axis=0))
    taken, cells = np.zeros((len(rows), len(columns)), int), []
    for own_xs, own_ys, own in zip(xs, ys, lines, strict=True):
        (row, end_row), (column, end_column) = _covered(rows, own_ys), _covered(columns, own_xs)
        taken[row:end_row, column:end_column] += 1
        box = shapely.box(down[column], across[row], down[end_column], across[end_row])
        spans = {"row_span": end_row - row, "column_span": end_column - column}
        cells.append(Cell(Label.TEXT, box, lines=own, row=row, column=column, **spans))
    cells += [
        Cell(Label.TEXT, shapely.box(down[x], across[y], down[x + 1], across[y + 1]), row=y, column=x)
        for y, x in np.argwhere(taken == 0).tolist()
    ]
    table = Table(Label.TEXT, outline, rows=len(rows), columns=len(columns), cells=tuple(cells))
    return table if taken.max() == 1 else None


def _overlapping(spans: np.ndarray) -> Mask:
    return (spans[:, None, 0] < spans[:, 1]) & (spans[:, None, 1] > spans[:, 0])


def _tracks(spans: np.ndarray, crosswise: np.ndarray, linked: list[tuple[int, int]]) -> np.ndarray:
    """Return where each column begins and ends, given the entries' `spans` in x; for rows, x and y change places.

    An entry that overlaps two others which stand side by side spans columns, and has no say.
    """
    overlaps = _overlapping(spans)
    side_by_side = (_overlapping(crosswise) & ~overlaps).astype(np.float32)
    is_single = ~((overlaps @ side_by_side) * overlaps).any(axis=1)
    joined = [(spans[[*pair], 0].min(), spans[[*pair], 1].max()) for pair in linked if is_single[[*pair]].all()]
    starts, ends = np.array(sorted([*map(tuple, spans[is_single]), *joined]) or [(spans.min(), spans.max())]).T
    firsts = np.flatnonzero(starts >= np.append(-np.inf, np.maximum.accumulate(ends)[:-1]))
    return np.column_stack([starts[firsts], np.maximum.reduceat(ends, firsts)])


def _covered(tracks: np.ndarray, span: np.ndarray) -> tuple[int, int]:
    """Return the first of the tracks that the span touches and the one after the last, or else the nearest."""
    gaps = np.maximum(tracks[:, 0] - span[1], span[0] - tracks[:, 1])
    touched = np.flatnonzero((gaps < 0) | (gaps == gaps.min()))
    return int(touched[0]), int(touched[-1]) + 1


def _boundaries(tracks: np.ndarray, start: float, end: float, greys: np.ndarray) -> list[float]:
    """Return the table's two edges, and between each two tracks the printed rule or else the middle of the gap."""
    inner = []
    for (_, before), (after, _) in pairwise(tracks.astype(int)):
        gap = greys[before : after + 1]
        inner.append(before + gap.argmin() + 0.5 if len(gap) and np.ptp(gap) > CONTRAST else (before + after) / 2)
    return [start, *inner, end]
