"""The reading order of newspapers: on scans, from true regions, and as the text of a searchable PDF."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import shapely
from lxml import etree

from ocrd_saebin.evaluation.order_measures import count_jumps, count_order, order_scores
from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.formats.pagexml import parse_page, regions_of
from ocrd_saebin.formats.shapes import name_of
from ocrd_saebin.layout import Label, Line, Region
from ocrd_saebin.segmentation.order.reading_order import in_reading_order
from ocrd_saebin.segmentation.overlays import intersection

from .common import LISTED, files_in, publish, run_parts
from .lines import ours_and_tesseracts
from .searchable import publish_error_rates, through_ocrmypdf

FEWEST_LINES = 3  # A passage in an article has at least so many lines.
READ_PAGES = 6


def order(folder: Path) -> None:
    scans, labels = files_in(LISTED / "newspaper", "*.tif"), files_in(LISTED / "europeana", "*.xml")
    truths, rows = [read_layout(scan.with_suffix(".xml")) for scan in scans], []
    for name, layouts in ours_and_tesseracts(folder, scans).items():
        counts = sum(map(count_order, layouts, truths), Counter())
        rows.append([f"NZZ, {name}", len(scans), counts["jumps"], *order_scores(counts).values()])
    counts = sum(map(_within_articles, labels), Counter())
    rows.append(["Europeana, ours from true regions", len(labels), counts["jumps"], order_scores(counts)["jumps"], ""])
    publish("order", ["newspapers", "pages", "true jumps", "jumps", "pages in order"], rows)


def newspapers(folder: Path) -> None:
    scans = files_in(LISTED / "newspaper", "*.tif")[:READ_PAGES]
    publish_error_rates("newspapers", scans, through_ocrmypdf(folder, scans))


def _within_articles(file: Path) -> Counter[str]:
    """Return the counts of a page that has an ordered group for each article, and no order between them."""
    page, layout = parse_page(file), read_layout(file)
    regions = {element.get("id"): _with_lines(region, element) for element, region in regions_of(page).items()}
    groups = (group.findall("{*}RegionRefIndexed") for group in page.iter("{*}OrderedGroup", "{*}OrderedGroupIndexed"))
    names = ([ref.get("regionRef") for ref in sorted(refs, key=lambda ref: int(ref.get("index")))] for refs in groups)
    articles = [[regions[name] for name in each if name in regions] for each in names]
    passages = [region for article in articles for region in article if len(region.lines) >= FEWEST_LINES]
    numbers = {id(region): number for number, region in enumerate(passages)}

    def numbered(regions: list[Region]) -> list[int]:
        return [numbers[id(region)] for region in regions if id(region) in numbers]

    unordered = sorted(regions.values(), key=lambda region: region.polygon.area)
    found = numbered(in_reading_order(replace(layout, regions=unordered), right_to_left=False))
    outlines = [region.polygon for region in passages]
    return sum((count_jumps(outlines, numbered(article), found) for article in articles), Counter())


def _with_lines(region: Region, element: etree._Element) -> Region:
    """Return the region cut into as many strips as its text has lines. A table is read, but has none."""
    if name_of(element) == "TableRegion":
        return replace(region, label=Label.TEXT)
    left, top, right, bottom = region.polygon.bounds
    count = len(element.findtext("{*}TextEquiv/{*}Unicode", "").strip().splitlines())
    strips = (shapely.box(left, start, right, end) for start, end in pairwise(np.linspace(top, bottom, count + 1)))
    return replace(region, lines=tuple(Line(intersection(region.polygon, strip).envelope) for strip in strips))


if __name__ == "__main__":
    run_parts(__doc__, order, newspapers)
