"""The segmenter's lines, regions, orientation and confidence on whole pages, through the installed processor."""

import math
from dataclasses import replace
from pathlib import Path

from PIL import Image
from scipy.stats import spearmanr

from ocrd_saebin.evaluation.line_measures import LINE_MEASURES
from ocrd_saebin.evaluation.segmenters import line_summary, score_page
from ocrd_saebin.formats.groundtruth import LabelledPage, find_pages
from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.formats.mets import Book
from ocrd_saebin.layout import normalized_angle

from .common import DATA, publish, run, run_parts, workspace

ROTATIONS = (90, 180, 270, 4)  # degrees, counterclockwise
TOLERANCE = 1  # degree


def test_pages() -> list[LabelledPage]:
    """With their kinds as collections."""
    return [replace(page, collection=page.image.parent.name) for page in find_pages([DATA / "pages/test"], "segment")]


def segment(folder: Path, scans: list[Path], options: str = "") -> list[Path]:
    run(workspace(folder, scans), f"ocrd-saebin-segment -I OCR-D-IMG -O SEG {options}")
    return list(Book(folder / "mets.xml").files("SEG").values())


def lines(folder: Path) -> None:
    pages = test_pages()
    results = segment(folder, [page.image for page in pages], "-P find_lines true")
    run(folder, "ocrd workspace validate --skip pixel_density")
    counts = {page: score_page(page, file).lines for page, file in zip(pages, results, strict=True)}
    summary = line_summary({page: counted for page, counted in counts.items() if counted is not None})
    rows = [
        [kind, *("" if math.isnan(scores[measure]) else scores[measure] for measure in LINE_MEASURES)]
        for kind, scores in {**summary["sets"], "mean": summary["mean"]}.items()
    ]
    publish("lines", ["kind", "lost", "merged", "split", "line F", "order", "type F"], rows)

    pairs = zip((read_layout(file).confidence for file in results), summary["pages"], strict=True)
    lined = [(confidence, page["line_f"]) for confidence, page in pairs if not math.isnan(page["line_f"])]
    rows = [
        ["confidence against line F: Spearman", float(spearmanr(lined).statistic)],
        ["mean absolute error, points", sum(abs(100 * said - true) for said, true in lined) / len(lined)],
    ]
    publish("line-confidence", [f"over {len(lined)} pages", "value"], rows)


def orientation(folder: Path) -> None:
    """A rotated page is right if its orientation is that of the page as scanned, plus the rotation."""
    scans = [page.image for page in test_pages()]
    upright = _orientations(folder / "0", scans)
    rows = [["not at all", sum(abs(angle) < 45 for angle in upright), len(scans)]]
    for rotation in ROTATIONS:
        copies = [folder / f"{rotation}-{scan.stem}.jpg" for scan in scans]
        for scan, copy in zip(scans, copies, strict=True):
            with Image.open(scan) as image:
                rotated = image.convert("RGB").rotate(
                    rotation, Image.Resampling.BILINEAR, expand=True, fillcolor="white"
                )
                rotated.save(copy, quality=92)
        found = zip(_orientations(folder / str(rotation), copies), upright, strict=True)
        right = sum(abs(normalized_angle(angle - own - rotation)) <= TOLERANCE for angle, own in found)
        rows.append([f"by {rotation}°", right, len(scans)])
    publish("orientation", ["rotated", "right", "of"], rows)


def _orientations(folder: Path, scans: list[Path]) -> list[float]:
    return [read_layout(file).orientation or 0 for file in segment(folder, scans)]


if __name__ == "__main__":
    run_parts(__doc__, lines, orientation)
