"""Modern print: printed tables, dense figures, and the pictures, captions and formulas of articles."""

import csv
import math
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import shapely
from lxml import etree
from shapely import Polygon

from ocrd_saebin.evaluation.line_measures import Counts, per_cent
from ocrd_saebin.evaluation.region_measures import SMALLEST_PICTURE, area_of, is_found_whole, matching_tables
from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.formats.shapes import parse_points
from ocrd_saebin.layout import CAPTION, FORMULA, Cell, Label, Layout, Line, Table
from ocrd_saebin.segmentation.overlays import valid

from .common import LISTED, files_in, publish, run_parts
from .lines import ours_and_tesseracts, segment

HELD = 0.7  # A found cell has to hold this share of a true one.
STEEP = 30  # degrees
SIDE = 1000  # DocBank gives its boxes in thousandths of the page.
SHORTEST_WORD = 4  # letters


def tables(folder: Path) -> None:
    rows = []
    for kind, pattern in {"scanned-table": "*.png", "digital-table": "*.jpg"}.items():
        scans = files_in(LISTED / kind, pattern)
        for name, layouts in ours_and_tesseracts(folder / kind, scans).items():
            counts = sum(map(_count_tables, layouts, scans), Counter())
            has_grids = name == "ours" and counts["neighbours"]  # Tesseract gives no rows and columns.
            neighbours = _share(counts, "neighbours") if has_grids else ""
            rows.append([f"`{kind}`, {name}", len(scans), _share(counts, "tables"), neighbours])
    publish("printed-tables", ["printed tables", "pages", "table F", "neighbours"], rows)


def weather(folder: Path) -> None:
    scans = files_in(LISTED / "weather", "*.jpg")
    pages = [[line for region in read_layout(file).regions for line in region.lines] for file in segment(folder, scans)]
    rows = [[scan.stem, len(lines), sum(map(_is_steep, lines))] for scan, lines in zip(scans, pages, strict=True)]
    publish("weather", ["dense figures", "lines", f"steeper than {STEEP}°"], rows)


def articles(folder: Path) -> None:
    scans = files_in(LISTED / "article", "*.jpg")
    counts = sum(map(_count_article, map(read_layout, segment(folder, scans)), scans), Counter())
    measures = {"pictures": "pictures", "caption F": CAPTION, "formula F": FORMULA, "prose read": "words"}
    scores = [_share(counts, counted) for counted in measures.values()]
    publish("articles", ["articles", *measures], [[len(scans), *scores]])


def _share(counts: Counts, counted: str) -> float:
    """Return how many per cent of what was counted under this name were matched."""
    return per_cent(counts[f"{counted} matched"], counts[counted])


def _count_tables(layout: Layout, scan: Path) -> Counts:
    """Return a page's counts. Its truth is a CSV file of the tables' boxes, or a cTDaR file with their cells."""
    found, counts = [region for region in layout.regions if isinstance(region, Table)], Counts()
    if (boxes := scan.with_suffix(".csv")).exists():
        true = [shapely.box(*map(float, row[1:5])) for row in csv.reader(boxes.read_text().split())]
    else:
        elements = etree.parse(scan.with_suffix(".xml")).findall("table")
        true = list(map(_outline, elements))
        counts = sum((_count_neighbours(element, found) for element in elements), counts)
    ours = [table.outline.envelope for table in found]
    return counts + Counter({"tables": len(true) + len(ours), "tables matched": 2 * matching_tables(ours, true)})


def _count_neighbours(true_table: etree._Element, tables: list[Table]) -> Counts:
    """Count the pairs of neighbouring true cells, and those that are two found cells in one row or column."""
    cells = [(number, cell) for number, table in enumerate(tables) for cell in table.cells]
    outlines = np.array([valid(cell.polygon) for _, cell in cells], object)
    homes = {}
    for true in true_table.iter("cell"):
        box = _outline(true)
        if len(holders := np.flatnonzero(shapely.area(shapely.intersection(outlines, box)) > HELD * box.area)):
            homes[true.get("id")] = holders[0]
    tenants = Counter(homes.values())
    own = {name: cells[home] for name, home in homes.items() if tenants[home] == 1}
    counts = Counts()
    for name, other, axis in _neighbours(true_table):
        is_found = name in own and other in own and _places(*own[name], axis) & _places(*own[other], axis)
        counts.update({"neighbours": 1, "neighbours matched": int(bool(is_found))})
    return counts


def _neighbours(table: etree._Element) -> Iterator[tuple[str, str, str]]:
    """Yield the IDs of each cell and of one to its right or below it, and whether they share a row or a column."""
    for cell in table.iter("cell"):
        for other, side in (entry.split(":") for entry in cell.get("neighbors", "").split()):
            if side in ("R", "B"):
                yield cell.get("id"), other, "row" if side == "R" else "column"


def _places(table: int, cell: Cell, axis: str) -> set[tuple[int, int]]:
    """Return the rows or the columns that the cell covers, each with the number of its table."""
    return {(table, getattr(cell, axis) + step) for step in range(getattr(cell, f"{axis}_span"))}


def _outline(element: etree._Element) -> Polygon:
    return valid(parse_points(element.find("Coords").get("points")))


def _is_steep(line: Line) -> bool:
    across, down = np.ptp(shapely.get_coordinates(line.baseline)[[0, -1]], axis=0)
    return math.degrees(math.atan2(down, across)) > STEEP


def _count_article(layout: Layout, scan: Path) -> Counts:
    """Return a page's counts. Its truth is DocBank's list of words and figures, each with a box and a label."""
    regions = layout.resized(SIDE, SIDE).regions
    pictures = area_of(region for region in regions if region.label == Label.DECORATION and not region.is_read)
    read = area_of(part for region in regions if region.is_read for part in getattr(region, "cells", [region]))
    typed = {kind: area_of(region for region in regions if region.type == kind) for kind in (CAPTION, FORMULA)}
    counts = Counts()
    for word, *fields, label in (row.split("\t") for row in scan.with_suffix(".txt").read_text().splitlines()):
        box, label = shapely.box(*map(float, fields[:4])), FORMULA if label == "equation" else label
        if label == "figure" and box.area >= SMALLEST_PICTURE * SIDE**2:
            counts.update({"pictures": 1, "pictures matched": is_found_whole(box, pictures, read)})
        elif not word.startswith("##"):  # Such an entry stands for a rule or a drawing.
            for kind, area in typed.items():
                is_found, is_true = area.contains(box.centroid), label == kind
                counts.update({kind: is_found + is_true, f"{kind} matched": 2 * (is_found and is_true)})
            if label == "paragraph" and len(word) >= SHORTEST_WORD and word.isalpha():
                counts.update({"words": 1, "words matched": read.contains(box.centroid)})
    return counts


if __name__ == "__main__":
    run_parts(__doc__, tables, weather, articles)
