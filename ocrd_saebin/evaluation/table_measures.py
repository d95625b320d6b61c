"""How well the rows and columns of tables are found, judged by which true lines they bring together."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence

import shapely
from shapely import LineString, Polygon

from ..layout import Cell, Layout, Table
from ..segmentation.overlays import intersection, valid
from .line_measures import Counts

MATCH = 0.75  # A true row and a found one match if they have this share of their lines in common.
RISE = 0.004  # A true line is looked for this share of the page's width above its baseline.


def count_tables(found: Layout, truth: Layout) -> Counts:
    """Return one page's counts, to be pooled. There are none if the truth has no cells with baselines."""
    true = [(table, cell, line.baseline) for table, cell in _cells(truth) for line in cell.lines if line.baseline]
    true = [(table, cell, baseline) for table, cell, baseline in true if baseline.length]
    if not true:
        return Counter()
    probes = shapely.transform([baseline for *_, baseline in true], lambda points: points - (0, RISE * truth.width))
    cells = list(_cells(found))
    homes = [None if home is None else cells[home] for home in _holders(probes, [cell.polygon for _, cell in cells])]
    counts: Counts = Counter(lines=len(true))
    for axis in ("row", "column"):
        right = _groups([(table, getattr(cell, axis)) for table, cell, _ in true])
        ours = _groups([home and (home[0], getattr(home[1], axis)) for home in homes])
        counts[f"matched {axis}s"] = sum(len(a & b) >= MATCH * len(a | b) for a in right for b in ours)
        counts[f"{axis}s"] = len(right) + len(ours)
    owners = Counter(_holders(probes, [line.polygon for region in found.all_regions for line in region.lines]))
    counts["own lines"] = sum(owner is not None and held == 1 for owner, held in owners.items())
    return counts


def table_scores(counts: Counts) -> dict[str, float]:
    """Return the scores in per cent."""
    return {
        "row_f": 200 * counts["matched rows"] / counts["rows"],
        "column_f": 200 * counts["matched columns"] / counts["columns"],
        "own_line": 100 * counts["own lines"] / counts["lines"],
    }


def _cells(layout: Layout) -> Iterator[tuple[int, Cell]]:
    """Yield each cell with the number of its table."""
    for number, region in enumerate(layout.regions):
        yield from ((number, cell) for cell in (region.cells if isinstance(region, Table) else ()))


def _holders(probes: Sequence[LineString], polygons: Sequence[Polygon]) -> Iterator[int | None]:
    """Yield for each probe the number of the polygon that holds most of it, or None if none holds over half."""
    tree = shapely.STRtree(valid(polygons))
    for probe in probes:
        near = tree.query(probe)
        held = shapely.length(intersection(tree.geometries[near], probe))
        yield int(near[held.argmax()]) if held.max(initial=0) > probe.length / 2 else None


def _groups(keys: Sequence[Hashable]) -> list[set[int]]:
    """Return for each key but None the numbers of the lines that have it."""
    members = defaultdict(set)
    for number, key in enumerate(keys):
        members[key].add(number)
    return [numbers for key, numbers in members.items() if key is not None]
