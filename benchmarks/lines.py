"""The segmenter's lines, tables, orientation and confidence on whole pages, through the installed processor."""

import math
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image
from scipy.stats import spearmanr

from ocrd_saebin.evaluation.line_measures import LINE_MEASURES
from ocrd_saebin.evaluation.segmenters import line_summary, pooled_summary, score_page
from ocrd_saebin.evaluation.table_measures import table_scores
from ocrd_saebin.formats.groundtruth import LabelledPage, find_pages
from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.formats.mets import Book
from ocrd_saebin.layout import Layout, Table, normalized_angle

from .common import DATA, IN_FLOATS, publish, run, run_parts, workspace

ROTATIONS = (90, 180, 270, 4)  # degrees, counterclockwise
TOLERANCE = 1  # degree
SCRIPTS = ("arabic", "japanese", "slanted")
WRONG = 70  # A page counts as wrong if its line F is lower than this.


def test_pages(*kinds: str) -> list[LabelledPage]:
    """Return the pages of `pages/test`, or of these kinds in `pages/more-test`, with their kinds as collections."""
    folders = [DATA / "pages/more-test" / kind for kind in kinds] or [DATA / "pages/test"]
    return [replace(page, collection=page.image.parent.name) for page in find_pages(folders, "segment")]


def segment(folder: Path, scans: list[Path], options: str = "", prefix: str = "") -> list[Path]:
    run(workspace(folder, scans), f"{prefix}ocrd-saebin-segment -I OCR-D-IMG -O SEG {options}")
    run(folder, "ocrd workspace validate --skip pixel_density")
    return list(Book(folder / "mets.xml").files("SEG").values())


def ours_and_tesseracts(folder: Path, scans: list[Path]) -> dict[str, list[Layout]]:
    """Return the layouts of both segmenters, each with its defaults."""
    ours = segment(folder, scans)
    run(folder, "ocrd-tesserocr-segment -I OCR-D-IMG -O PEER")
    files = {"ours": ours, "Tesseract": Book(folder / "mets.xml").files("PEER").values()}
    return {name: list(map(read_layout, results)) for name, results in files.items()}


def _scored(folder: Path, pages: list[LabelledPage], prefix: str = "") -> tuple[dict[str, Any], list[Layout]]:
    """Return the summary of the line measures, and the results."""
    results = segment(folder, [page.image for page in pages], "-P find_tables false", prefix)
    counts = {page: score_page(page, file).lines or Counter() for page, file in zip(pages, results, strict=True)}
    return line_summary(counts), list(map(read_layout, results))


def lines(folder: Path) -> None:
    summary, layouts = _scored(folder / "test", test_pages())
    in_floats, _ = _scored(folder / "float32", test_pages(), IN_FLOATS)
    rows = [
        [kind, *("" if math.isnan(scores[measure]) else scores[measure] for measure in LINE_MEASURES)]
        for kind, scores in {**summary["sets"], "mean": summary["mean"], "mean in float32": in_floats["mean"]}.items()
    ]
    publish("lines", ["kind", "lost", "merged", "split", "line F", "order", "type F"], rows)

    scripts, others = _scored(folder / "more-test", test_pages(*SCRIPTS))
    rotated = Counter(page["set"] for page, layout in zip(scripts["pages"], others, strict=True) if _is_rotated(layout))
    rows = [[kind, scores["line_f"], rotated[kind]] for kind, scores in scripts["sets"].items()]
    publish("scripts", ["kind", "line F", "pages rotated"], rows)

    rows = [["`test`", *_confidence(summary, layouts)], ["`more-test`", *_confidence(scripts, others)]]
    header = ["confidence against line F", "pages", "Spearman", "mean absolute error, points"]
    publish("line-confidence", [*header, f"mean where F is below {WRONG}", "mean elsewhere"], rows)


def _confidence(summary: dict[str, Any], layouts: list[Layout]) -> list[float]:
    pairs = [(100 * layout.confidence, page["line_f"]) for layout, page in zip(layouts, summary["pages"], strict=True)]
    said, true = np.array([pair for pair in pairs if not math.isnan(pair[1])]).T
    error, is_wrong = np.abs(said - true).mean(), true < WRONG
    return [len(said), spearmanr(said, true).statistic, error, said[is_wrong].mean(), said[~is_wrong].mean()]


def _is_rotated(layout: Layout) -> bool:
    return abs(layout.orientation or 0) >= 45


def tables(folder: Path) -> None:
    pages = test_pages("table")
    results = segment(folder / "tables", [page.image for page in pages])
    counts = {page: score_page(page, file).tables or Counter() for page, file in zip(pages, results, strict=True)}
    scores = pooled_summary(counts, table_scores)["all"]

    prose = [page for page in test_pages() if page.collection != "register" and not _tables(read_layout(page.truth))]
    layouts = list(map(read_layout, segment(folder / "prose", [page.image for page in prose])))
    tabled = sum(len(table.lines) for layout in layouts for table in _tables(layout))
    share = 100 * tabled / sum(len(region.lines) for layout in layouts for region in layout.regions)
    rotated = sum(_is_rotated(read_layout(file)) for file in results)
    header = ["row F", "column F", "own line", "pages rotated", f"lines in tables on {len(prose)} pages without any"]
    publish("tables", header, [[*scores.values(), rotated, share]])


def _tables(layout: Layout) -> list[Table]:
    return [region for region in layout.regions if isinstance(region, Table)]


def orientation(folder: Path) -> None:
    """A rotated page is right if its orientation is that of the page as scanned, plus the rotation."""
    pages = test_pages()
    scans = [page.image for page in pages]
    written = np.array([any(region.is_read for region in read_layout(page.truth).regions) for page in pages])

    def counted(right: list[bool]) -> list[int]:
        return [sum(right), len(right), int(written[right].sum()), int(written.sum())]

    upright = _orientations(folder / "0", scans)
    rows = [["not at all", *counted([abs(angle) < 45 for angle in upright])]]
    for rotation in ROTATIONS:
        copies = [folder / f"{rotation}-{scan.stem}.jpg" for scan in scans]
        for scan, copy in zip(scans, copies, strict=True):
            with Image.open(scan) as image:
                rotated = image.convert("RGB").rotate(
                    rotation, Image.Resampling.BILINEAR, expand=True, fillcolor="white"
                )
                rotated.save(copy, quality=92)
        found = zip(_orientations(folder / str(rotation), copies), upright, strict=True)
        right = [abs(normalized_angle(angle - own - rotation)) <= TOLERANCE for angle, own in found]
        rows.append([f"by {rotation}°", *counted(right)])
    publish("orientation", ["rotated", "right", "of", "right, with writing", "of"], rows)


def _orientations(folder: Path, scans: list[Path]) -> list[float]:
    return [read_layout(file).orientation or 0 for file in segment(folder, scans)]


if __name__ == "__main__":
    run_parts(__doc__, lines, tables, orientation)
