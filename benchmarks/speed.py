"""Time and memory, whole process against whole process. Run it on an idle machine."""

import statistics
from pathlib import Path

import click
import numpy as np
from PIL import Image

from ocrd_saebin.training.synthetic import synthesize

from .common import DATA, Usage, publish, run, run_parts, workspace

BINARIZE = "ocrd-saebin-binarize -I OCR-D-IMG -O BIN --overwrite"
SEGMENT = "ocrd-saebin-segment -I BIN -O SEG --overwrite"
REPORT = "ocrd-saebin report -I SEG -o report"
PEERS = {
    BINARIZE: "ocrd-skimage-binarize -I OCR-D-IMG -O PEER-BIN --overwrite",
    SEGMENT: "ocrd-tesserocr-segment-region -I BIN -O PEER-SEG --overwrite",
}


def peers(folder: Path, repeats: int = 3) -> None:
    scans = sorted((DATA / "ocr").glob("*.jpg"))
    if not scans:
        raise click.ClickException(f"{DATA}/ocr holds no pages; set DATA")
    workspace(folder, scans * 2)
    rows = []
    for ours, peer in PEERS.items():
        runs = [[run(folder, command) for command in (ours, peer)] for _ in range(repeats)]  # taking turns
        medians = [statistics.median(usage.seconds for usage in usages) for usages in zip(*runs, strict=True)]
        for command, seconds, usage in zip((ours, peer), medians, runs[-1], strict=True):
            rows.append([f"`{command.split()[0]}`", seconds, round(usage.peak_megabytes), seconds / medians[1]])
    publish("peers", ["executable", "seconds", "peak MB", "time over the peer's"], rows)


def sizes(folder: Path) -> None:
    page = synthesize(width=1250, height=2000).pixels
    scans = {
        f"{2.5 * a * b:g} megapixels": (np.tile(page, (a, b, 1)), 300) for a, b in ((1, 1), (2, 5), (4, 5), (5, 8))
    }
    scans["200×4000, tagged 25 dpi"] = np.tile(page[:, 300:500], (2, 1, 1)), 25
    rows = []
    for number, (name, (pixels, dpi)) in enumerate(scans.items()):
        Image.fromarray(pixels).save(scan := folder / "scan.tif", dpi=(dpi, dpi))
        book = workspace(folder / str(number), [scan])
        rows.append([name, *_cells(run(book, BINARIZE)), *_cells(run(book, SEGMENT))])
    publish("sizes", ["one colour scan", "binarize, s", "peak MB", "segment, s", "peak MB"], rows)


def books(folder: Path) -> None:
    scans = [folder / f"{seed}.jpg" for seed in range(10)]
    for seed, scan in enumerate(scans):
        Image.fromarray(synthesize(seed, 850, 1200).pixels).save(scan, quality=90)
    rows = []
    for pages in (100, 1000):
        book = workspace(folder / str(pages), scans * (pages // len(scans)))
        for name, command in (("binarize", BINARIZE), ("segment", SEGMENT), ("report", REPORT)):
            usage = run(book, command)
            rows.append([name, pages, *_cells(usage), round(1000 * usage.seconds / pages)])
    publish("books", ["step", "pages", "seconds", "peak MB", "ms a page"], sorted(rows))


def _cells(usage: Usage) -> tuple[float, int]:
    return usage.seconds, round(usage.peak_megabytes)


if __name__ == "__main__":
    run_parts(__doc__, peers, sizes, books)
