"""Real pages of reports and articles, whose publishers marked only the tables, with their labels completed.

Pictures, captions and formulas are those of `figures.tsv`, which also says which tables are mere lists of contents.
The lines of a table follow from its ink, and the bundled segmenter finds all other lines.
"""

import csv
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np
import shapely
from lxml import etree
from shapely import Polygon

from ocrd_saebin import Segmenter
from ocrd_saebin.formats.shapes import parse_xml
from ocrd_saebin.imaging.decoding import ImageFile
from ocrd_saebin.imaging.pixels import resize, scaled, to_grey
from ocrd_saebin.layout import CAPTION, FORMULA, PICTURE, Label, Layout, Region
from ocrd_saebin.segmentation.regions.patches import rasterize
from ocrd_saebin.training.batches import on_all_cores

from .books import LONG_SIDE, save
from .printed_tables import Entry, table_of

FIGURES = Path(__file__).parents[2] / "sources" / "figures.tsv"
KINDS = "digital-table", "scanned-table"
ZONES = {PICTURE: (Label.DECORATION, PICTURE), "ornament": (Label.DECORATION, None), FORMULA: (Label.TEXT, FORMULA)}
PAGES = 20  # So many pages that follow each other make a book.


def write_reports(output: Path, pages: Path) -> None:
    """Write the pages of both `KINDS` that `make data` has built."""
    wanted = []
    for kind in KINDS:
        scans = sorted(path for path in (pages / kind).glob("*/*") if path.suffix in (".jpg", ".png"))
        wanted += [(scan, output / f"{kind}-{n // PAGES}" / f"{scan.stem}.xml") for n, scan in enumerate(scans)]
    missing = [(scan, path) for scan, path in wanted if not path.exists()]
    list(on_all_cores(_write, missing, "reports"))


def _write(files: tuple[Path, Path]) -> None:
    scan, path = files
    original = ImageFile(scan).read(colour=True)
    pixels = resize(original, *scaled(original.shape, min(LONG_SIDE / max(original.shape), 1)))
    grey = to_grey(pixels)
    move = partial(shapely.transform, transformation=lambda points: points * len(pixels) / len(original))
    marked = defaultdict(list, {kind: list(move(boxes)) for kind, boxes in _marked()[scan.name].items()})
    published = [(move(box), entries) for box, entries in _published_tables(scan)]
    published = [table for table in published if not shapely.contains(marked["contents"], table[0].centroid).any()]
    tables = [table_of(grey, *each) for each in [*published, *((box, []) for box in marked["table"])]]
    figures = [Region(label, box, type=type_) for kind, (label, type_) in ZONES.items() for box in marked[kind]]
    taken = [region.polygon for region in tables + figures]
    blanked = np.where(rasterize(taken, pixels.shape[:2]), np.uint8(np.median(grey[::8, ::8])), grey)
    text = _text(found := _segmenter().segment(blanked), shapely.union_all(taken), marked[CAPTION])
    save(pixels, Layout(found.width, found.height, found.border, [*tables, *text, *figures]), path)


def _text(found: Layout, taken: Polygon, captions: list[Polygon]) -> Iterator[Region]:
    """Yield the captions with the lines that lie in them, and the rest of the text without a type."""
    blocks = [
        [line for line in region.lines if not taken.contains(line.polygon.centroid)]
        for region in found.regions
        if region.label == Label.TEXT and region.orientation is None and region.reading_direction is None
    ]
    captions = [box for box in captions if not taken.contains(box.centroid)]
    for box in captions:
        lines = tuple(line for block in blocks for line in block if box.contains(line.polygon.centroid))
        yield Region(Label.TEXT, box, type=CAPTION, lines=lines)
    for block in blocks:
        if lines := tuple(line for line in block if not shapely.contains(captions, line.polygon.centroid).any()):
            region = Region(Label.TEXT, Polygon(), lines=lines)
            yield replace(region, polygon=region.outline)


def _published_tables(scan: Path) -> Iterator[tuple[Polygon, list[Entry]]]:
    """Yield each table's box and entries. UNLV has only boxes, and cTDaR's pages are not reduced."""
    if scan.with_suffix(".csv").exists():
        with scan.with_suffix(".csv").open(newline="") as file:
            yield from ((shapely.box(*map(float, row[1:5])), []) for row in csv.reader(file) if row[:1] == [scan.name])
        return
    for table in parse_xml(scan.with_suffix(".xml")).iterfind("table"):
        cells = table.findall("cell")
        numbers = {f"{cell.get('id')}:B": number for number, cell in enumerate(cells)}
        below = [[numbers[name] for name in cell.get("neighbors", "").split() if name in numbers] for cell in cells]
        yield _box(table), [Entry(_box(cell), own) for cell, own in zip(cells, below, strict=True)]


def _box(element: etree._Element) -> Polygon:
    points = np.array([point.split(",") for point in element.xpath("string(Coords/@points)").split()], float)
    return shapely.box(*points.min(axis=0), *points.max(axis=0))


@cache
def _marked() -> dict[str, dict[str, list[Polygon]]]:
    """Return the boxes of `figures.tsv`, by the name of the scan and their kind."""
    marked: dict[str, dict[str, list[Polygon]]] = defaultdict(lambda: defaultdict(list))
    with FIGURES.open(newline="") as file:
        for scan, kind, *bounds in list(csv.reader(file, delimiter="\t"))[1:]:
            marked[scan][kind].append(shapely.box(*map(float, bounds)))
    return marked


@cache
def _segmenter() -> Segmenter:
    return Segmenter(threads=1, device="cpu", orient=False, find_tables=False, reading_direction="left-to-right")
