"""Time and memory, whole process against whole process. Run it on an idle machine."""

import shutil
import statistics
import subprocess
from pathlib import Path

import click
import numpy as np
from PIL import Image

from ocrd_saebin.training.synthetic import synthesize

from .common import DATA, ROOT, Usage, publish, run, run_parts, workspace

BINARIZE = "ocrd-saebin-binarize -I OCR-D-IMG -O BIN --overwrite"
SEGMENT = "ocrd-saebin-segment -I BIN -O SEG -P find_lines true --overwrite"
REPORT = "ocrd-saebin report -I SEG -o report"
RELEASE, REPEATS = "7e6c01f", 3
PEERS = {
    BINARIZE: "ocrd-skimage-binarize -I OCR-D-IMG -O PEER-BIN --overwrite",
    SEGMENT: "ocrd-tesserocr-segment-region -I BIN -O PEER-SEG --overwrite",
}
STEPS = {
    "`ocrd-saebin-binarize`": BINARIZE,
    "`ocrd-saebin-segment`": SEGMENT,
    "`ocrd-saebin report`": REPORT,
    "`ocrd-saebin binarize`": "ocrd-saebin binarize OCR-D-IMG -o binarized",
    "`ocrd-saebin segment`": "ocrd-saebin segment OCR-D-IMG -o layout --find-lines",
}


def peers(folder: Path) -> None:
    workspace(folder, _printed_pages() * 2)
    rows = []
    for ours, peer in PEERS.items():
        rows += _race(folder, {f"`{command.split()[0]}`": command for command in (ours, peer)})
    publish("peers", ["executable", "seconds", "peak MB", "time over the peer's"], rows)


def release(folder: Path) -> None:
    """The binarizer beside that of an earlier commit, which runs from a copy in the same environment."""
    earlier = folder / RELEASE
    subprocess.run(["git", "archive", RELEASE, "-o", archive := folder / "release.zip"], cwd=ROOT, check=True)
    shutil.unpack_archive(archive, earlier)
    (earlier / "models").rename(earlier / "ocrd_saebin/models")
    (earlier / "run.py").write_text("from ocrd_saebin.processors.executables import binarize\nbinarize()\n")
    commands = {"this one": BINARIZE, RELEASE: f"python {earlier / 'run.py'} {BINARIZE.partition(' ')[2]}"}
    rows = _race(workspace(folder, _printed_pages() * 5), commands)
    publish("release", ["binarizer", "seconds", "peak MB", f"time over that of {RELEASE}"], rows)


def _printed_pages() -> list[Path]:
    if scans := sorted((DATA / "ocr").glob("*.jpg")):
        return scans
    raise click.ClickException(f"{DATA}/ocr holds no pages; set DATA")


def _race(folder: Path, commands: dict[str, str]) -> list[list[object]]:
    """A row for each of two commands, which take turns: its median time, memory, and time over the second's."""
    runs = [[run(folder, command) for command in commands.values()] for _ in range(REPEATS)]
    medians = [statistics.median(usage.seconds for usage in usages) for usages in zip(*runs, strict=True)]
    results = zip(commands, medians, runs[-1], strict=True)
    return [[name, seconds, round(usage.peak_megabytes), seconds / medians[1]] for name, seconds, usage in results]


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
    shelves = [workspace(folder / str(pages), scans * (pages // len(scans))) for pages in (100, 1000)]
    rows = [[name, *(round(run(book, command).peak_megabytes) for book in shelves)] for name, command in STEPS.items()]
    publish("books", ["peak MB", "100 pages", "1,000 pages"], rows)


def _cells(usage: Usage) -> tuple[float, int]:
    return usage.seconds, round(usage.peak_megabytes)


if __name__ == "__main__":
    run_parts(__doc__, peers, release, sizes, books)
