"""Scoring segmentation on labelled pages."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from itertools import compress
from pathlib import Path
from typing import Any, TypeVar

from ..formats.groundtruth import LabelledPage, read_labels
from ..formats.layoutfile import is_page_file, read_layout
from ..imaging.classmaps import at_working_size, paint, resize_labels
from ..imaging.decoding import ImageFile
from ..imaging.pixels import to_grey
from ..layout import Layout, Table
from ..segmentation.segmenter import Segmenter
from .brightness import brightness
from .layout_measures import Tally, tally
from .line_measures import LINE_MEASURES, Counts, count_lines, line_scores
from .order_measures import count_order
from .region_measures import count_regions
from .table_measures import count_tables

TYPED_SET = "typed"  # In a set of this name, all regions have their types.

Pooled = TypeVar("Pooled", Counts, Tally)


@dataclass(frozen=True)
class PageScore:
    """A page's counts. Where the result or the truth is an image of classes, it has only `pixels`."""

    pixels: Tally
    lines: Counts | None = None
    tables: Counts | None = None
    order: Counts | None = None
    regions: Counts | None = None


def score_page(
    page: LabelledPage, source: Segmenter | Path, class_map: bool = False, rows: tuple[float, float] = (0, 1)
) -> PageScore:
    """Score a finished file, a segmenter's shapes, or with `class_map` its pixel classifier alone.

    Only the band between `rows` counts, which are shares of the page's height.
    """
    image = ImageFile(page.image)
    scan, layout = image.scan(colour=True), None
    small, size = to_grey(at_working_size(scan.pixels)), (scan.pixels.shape[1], scan.pixels.shape[0])
    if isinstance(source, Path):
        found = read_labels(source, small.shape)
        layout = read_layout(source, size=size) if is_page_file(source) else None
    elif class_map:
        found = resize_labels(source.classify(scan.pixels), small.shape)
    else:
        found = paint(layout := source.segment(scan.pixels, scan.dpi), small.shape)
    band = slice(int(rows[0] * len(small)), int(rows[1] * len(small)))
    pixels = tally(found[band], read_labels(page.truth, small.shape)[band], small[band])
    if layout is None or not is_page_file(page.truth):
        return PageScore(pixels)
    regions = count_regions(small, layout, truth := read_layout(page.truth, size=size), rows)
    layout, truth = _lines_within(layout, rows), _lines_within(truth, rows)
    lines = count_lines(brightness(image), layout, truth)
    return PageScore(pixels, lines, count_tables(layout, truth), count_order(layout, truth), regions)


def summary(tallies: Mapping[LabelledPage, Tally]) -> dict[str, Any]:
    """Return the pixel measures by page, and with the pixels pooled by set and for all."""
    return pooled_summary(tallies, Tally.scores, Tally)


def line_summary(pages: Mapping[LabelledPage, Counts], typed: Collection[str] = ()) -> dict[str, Any]:
    """Return the line measures by page, pooled by set, and averaged over the sets.

    `merged` is pooled over all sets instead of averaged, since some sets have few lines side by side.
    Types count in the `typed` sets: by default in `TYPED_SET`, or in all sets if there is none of that name.
    """
    sets = _by_set(pages, Counter)
    typed = typed or ([TYPED_SET] if TYPED_SET in sets else list(sets))

    def scores(name: str, counts: Counts) -> dict[str, float]:
        return line_scores(counts) | ({} if name in typed else {"type_f": math.nan})

    by_set = {name: scores(name, counts) for name, counts in sets.items()}
    mean = {measure: _mean([row[measure] for row in by_set.values()]) for measure in LINE_MEASURES}
    return {
        "pages": [{"set": p.collection, "page": p.image.stem, **scores(p.collection, c)} for p, c in pages.items()],
        "sets": by_set,
        "mean": mean | {"merged": line_scores(sum(sets.values(), Counter()))["merged"]},
    }


def pooled_summary(
    pages: Mapping[LabelledPage, Pooled], scores: Callable[[Pooled], dict[str, float]], kind: type = Counter
) -> dict[str, Any]:
    """Return the scores by page, and pooled by set and for all. `kind` is the class of the pages' counts."""
    return {
        "pages": [{"set": p.collection, "page": p.image.stem, **scores(c)} for p, c in pages.items()],
        "sets": {name: scores(counts) for name, counts in _by_set(pages, kind).items()},
        "all": scores(sum(pages.values(), kind())),
    }


def _lines_within(layout: Layout, rows: tuple[float, float]) -> Layout:
    """Return the layout without the lines whose middles lie outside the band."""

    def trimmed(region: Any) -> Any:
        if isinstance(region, Table) and region.cells:
            return replace(region, cells=tuple(map(trimmed, region.cells)))
        middles = (sum(line.polygon.bounds[1::2]) / 2 / layout.height for line in region.lines)
        lines = tuple(compress(region.lines, (rows[0] <= y <= rows[1] for y in middles)))
        return replace(region, lines=lines, writing=tuple(map(trimmed, region.writing)))

    return layout if rows == (0, 1) else replace(layout, regions=list(map(trimmed, layout.regions)))


def _by_set(pages: Mapping[LabelledPage, Pooled], kind: type) -> dict[str, Pooled]:
    sets: dict[str, Pooled] = {}
    for page, counts in pages.items():
        sets[page.collection] = sets.get(page.collection, kind()) + counts
    return sets


def _mean(values: list[float]) -> float:
    known = [value for value in values if not math.isnan(value)]
    return sum(known) / len(known) if known else math.nan
