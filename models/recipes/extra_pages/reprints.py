"""Parts of newspapers of which only the labels are public: made-up type in the real columns and tables."""

from dataclasses import replace

import numpy as np
import shapely
from numpy.random import Generator

from ocrd_saebin.layout import Cell, Label, Layout, Line, Region, Table
from ocrd_saebin.training.layout.curves import Conventions
from ocrd_saebin.training.synthetic.compositor import Align, Compositor
from ocrd_saebin.training.synthetic.scripts import Script
from ocrd_saebin.training.synthetic.sheet import Box, Sheet
from ocrd_saebin.training.synthetic.table_columns import amounts, readings
from ocrd_saebin.training.synthetic.words import Face
from ocrd_saebin.training.textures import pick

PART = 85, 70  # A part is at most this many ems wide and high.
WIDEST_FIGURES = 5  # A line in a table's body holds figures if it is at most this many ems long.


def reprint(rng: Generator, labels: Layout, script: Script) -> Sheet | None:
    """Return a sheet with the layout of a part of the labels, or None if that part has no lines."""
    regions = [region for region in labels.regions if region.label == Label.TEXT and _has_rows(region)]
    if not (regions := [region for region in regions if any(line.baseline for line in region.lines)]):
        return None
    compositor = Compositor(rng, script, by_hand=False, em=int(rng.integers(16, 20)))
    zoom = compositor.em / _height([line for region in regions for line in region.lines])
    regions = [region.moved(lambda points: points * zoom) for region in regions]
    window = _window(rng, regions, compositor.em)
    if not (regions := [part for region in regions if (part := _within(region, window.polygon))]):
        return None
    bounds = Box(*shapely.total_bounds([region.outline for region in regions]))
    page = bounds.inset(-compositor.em * rng.uniform(1, 3))
    compositor.sheet = sheet = Sheet(page.width, page.height)
    for region in regions:
        _set(compositor, region.moved(lambda points: points - page[:2]))
    for separator in labels.separators:
        piece = shapely.clip_by_rect(shapely.transform(separator, lambda points: points * zoom), *bounds.inset(-3))
        if piece.area:
            _rule(sheet, shapely.transform(piece, lambda points: points - page[:2]), compositor.em)
    return sheet


def _height(lines: list[Line]) -> float:
    return max(Conventions.of([line for line in lines if line.baseline], None).height, 1)


def _has_rows(region: Region) -> bool:
    """Return False for a table whose labels lump rows of figures together in tall cells."""
    cells = region.cells if isinstance(region, Table) else ()
    tall = [
        cell
        for cell in cells
        if len(cell.lines) > 2 and Box(*cell.outline.bounds).height > Box(*cell.outline.bounds).width
    ]
    return sum(len(cell.lines) for cell in tall if cell.row > 1) <= 0.1 * len(region.lines)


def _window(rng: Generator, regions: list[Region], em: float) -> Box:
    """Return a part of the page that holds the top of one region, which is a table if there is any."""
    anchor = Box(*pick(rng, [each for each in regions if isinstance(each, Table)] or regions).outline.bounds).inset(-em)
    page, (width, height) = (
        Box(*shapely.total_bounds([each.outline for each in regions])).inset(-em),
        np.multiply(PART, em),
    )
    left = max(min(anchor.left, page.right - width), page.left)
    top = max(min(anchor.top - rng.uniform(0, 0.3) * height, page.bottom - height), page.top)
    return Box(left, top, left + max(width, min(anchor.width, 1.5 * width)), top + height)


def _within(region: Region, window: shapely.Polygon) -> Region | None:
    """Return the region with only those of its lines or cells that lie in the window, if it loses none at a side."""
    (left, _, right, _), inside = region.outline.bounds, Box(*window.bounds)
    if left < inside.left or right > inside.right:
        return None
    if not isinstance(region, Table):
        lines = tuple(line for line in region.lines if line.baseline and window.contains(line.baseline))
        return replace(region, polygon=_hull([line.baseline for line in lines]), lines=lines) if lines else None
    cells = [cell for cell in region.cells if cell.polygon and window.contains(cell.polygon.envelope)]
    if len({cell.row for cell in cells}) < 2:
        return None
    first, end = min(cell.row for cell in cells), max(cell.row + cell.row_span for cell in cells)
    cells = [replace(cell, row=cell.row - first) for cell in cells]
    return replace(region, polygon=_hull([cell.polygon for cell in cells]), rows=end - first, cells=tuple(cells))


def _hull(shapes: list[shapely.Geometry]) -> shapely.Polygon:
    return shapely.GeometryCollection(shapes).convex_hull.buffer(1, join_style="mitre")


def _set(compositor: Compositor, region: Region) -> None:
    """Set words on the region's baselines, and add it to the sheet with the lines as they were set."""
    if not (real := [line for line in region.lines if line.baseline]):
        return
    em, is_title = compositor.em, region.type in ("heading", "header")
    size = min(np.clip(_height(real), 0.7 * em, 6 * em if is_title else 1.1 * em), max(0.97 * _pitch(real), 0.6 * em))
    face = replace(compositor.display if is_title else compositor.body, size=float(size))
    if isinstance(region, Table):
        figures = [*readings(compositor.rng), *readings(compositor.rng), *amounts(compositor.rng), "1"]
        cells = tuple(replace(cell, lines=_entry(compositor, cell, face, figures)) for cell in region.cells)
        compositor.sheet.regions.append(replace(region, cells=cells))
    else:
        compositor.add(region.type, [_words(compositor, Box(*line.baseline.bounds), face) for line in real])


def _pitch(lines: list[Line]) -> float:
    """Return the usual distance from a line to the nearest one above or below it."""
    left, top, right, bottom = shapely.bounds([line.baseline for line in lines]).T
    distances = np.abs((top + bottom) - (top + bottom)[:, None]) / 2
    are_stacked = (left < right[:, None]) & (left[:, None] < right) & (distances > 4)
    return float(np.median(np.where(are_stacked, distances, np.inf).min(axis=1)))


def _entry(compositor: Compositor, cell: Cell, face: Face, figures: list[str]) -> tuple[Line, ...]:
    lines = []
    for box in (Box(*line.baseline.bounds) for line in cell.lines if line.baseline):
        if box.width < box.height or box.width > WIDEST_FIGURES * face.size or not cell.row:
            lines.append(_words(compositor, box, face))
            continue
        words = [compositor.figures(pick(compositor.rng, figures), face) for _ in range(6)]
        fitting = [word for word in words if word.width <= box.width] or [compositor.figures("1", face)]
        word, y = max(fitting, key=lambda word: word.width), (box.top + box.bottom) / 2
        lines.append(compositor.line([word], box.left, box.right - 2, y, face.size, Align.RIGHT))
    return tuple(lines)


def _words(compositor: Compositor, baseline: Box, face: Face) -> Line:
    """Set a line in the bounds of a baseline, which may run up the page."""
    if baseline.height > max(baseline.width, 1.5 * face.size):
        x = (baseline.left + baseline.right) / 2 - 0.3 * face.size
        return compositor.sideways(face, baseline._replace(left=x - face.size, right=x + face.size), 1)[0]
    align = Align.JUSTIFY if baseline.width > 12 * face.size else Align.LEFT
    return compositor.text(face, baseline.left, baseline.right, (baseline.top + baseline.bottom) / 2, 1, align)


def _rule(sheet: Sheet, separator: shapely.Geometry, em: float) -> None:
    """Draw a rule along the middle of the separator, unless that is no thin strip."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(separator))[:4]
    sides = np.hypot(*(corners - np.roll(corners, 1, axis=0)).T)
    if sides.min() < em:
        ends = ((corners + np.roll(corners, 1, axis=0)) / 2)[sides.argmin() % 2 :: 2]
        sheet.stroke(ends, 1 + (sides.min() > 0.4 * em), 230)
        sheet.separators.append(shapely.LineString(ends).buffer(1.5, cap_style="square"))
