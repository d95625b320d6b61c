"""Time and memory, whole process against whole process. Run it on an idle machine."""

import math
import shutil
import statistics
from pathlib import Path

import click
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.formats.mets import Book
from ocrd_saebin.layout import Table
from ocrd_saebin.training.synthetic import synthesize

from .common import DATA, Usage, publish, run, run_parts, workspace

BINARIZE = "ocrd-saebin-binarize -I OCR-D-IMG -O BIN --overwrite"
SEGMENT = "ocrd-saebin-segment -I BIN -O SEG --overwrite"
SEGMENT_SCANS = SEGMENT.replace("BIN", "OCR-D-IMG")
REPORT = "ocrd-saebin report -I SEG -o report"
REPEATS = 9
SHEETS, CELL = ((50, 20), (200, 50)), (90, 40)  # rows and columns; pixels across and down
PEERS = {
    BINARIZE: "ocrd-skimage-binarize -I OCR-D-IMG -O PEER-BIN --overwrite",
    SEGMENT: "ocrd-tesserocr-segment-region -I BIN -O PEER-SEG --overwrite",
}
STEPS = {
    "`ocrd-saebin-binarize`": BINARIZE,
    "`ocrd-saebin-segment`": SEGMENT,
    "`ocrd-saebin report`": REPORT,
    "`ocrd-saebin binarize`": "ocrd-saebin binarize OCR-D-IMG -o results",
    "`ocrd-saebin segment`": "ocrd-saebin segment OCR-D-IMG -o results",
    "`ocrd-saebin straighten`": "ocrd-saebin straighten OCR-D-IMG -o results",
}


def peers(folder: Path) -> None:
    workspace(folder, _printed_pages() * 2)
    rows = []
    for ours, peer in PEERS.items():
        rows += _race(folder, {f"`{command.split()[0]}`": command for command in (ours, peer)})
    publish("peers", ["executable", "seconds", "peak MB", "time over the peer's"], rows)


def commands(folder: Path) -> None:
    """Each folder command beside its processor."""
    workspace(folder, _printed_pages() * 5)
    pairs = [
        {name: STEPS[name] for name in ("`ocrd-saebin binarize`", "`ocrd-saebin-binarize`")},
        {"`ocrd-saebin segment`": STEPS["`ocrd-saebin segment`"], "`ocrd-saebin-segment`": SEGMENT_SCANS},
    ]
    rows = [row for pair in pairs for row in _race(folder, pair)]
    publish("commands", ["way", "seconds", "peak MB", "time over the second's"], rows)


def cells(folder: Path) -> None:
    rows = []
    for shape in SHEETS:
        _sheet_of_figures(*shape).save(scan := folder / "sheet.png")
        usage = run(book := workspace(folder / str(shape), [scan]), SEGMENT_SCANS)
        (result,) = map(read_layout, Book(book / "mets.xml").files("SEG").values())
        found = sum(len(region.cells) for region in result.regions if isinstance(region, Table))
        rows.append([math.prod(shape), found, *_cells(usage), *_cells(run(book, STEPS["`ocrd-saebin straighten`"]))])
    publish("cells", ["cells", "found", "segment, s", "peak MB", "straighten, s", "peak MB"], rows)


def _sheet_of_figures(rows: int, columns: int) -> Image.Image:
    """A table with rules between its columns, and a margin of two cells."""
    width, height = CELL
    sheet, font = (
        Image.new("L", ((columns + 4) * width, (rows + 4) * height), 235),
        ImageFont.load_default(0.6 * height),
    )
    draw, figures = ImageDraw.Draw(sheet), np.random.default_rng(0).integers(100, 10_000, (rows, columns))
    for x in width * np.arange(2, columns + 3):
        draw.line((x, 2 * height, x, (rows + 2) * height), 40, 2)
    for (row, column), figure in np.ndenumerate(figures):
        draw.text(((column + 2.85) * width, (row + 2.5) * height), str(figure), 30, font, "rm", stroke_width=0.4)
    return sheet


def _printed_pages() -> list[Path]:
    if scans := sorted((DATA / "ocr").glob("*.jpg")):
        return scans
    raise click.ClickException(f"{DATA}/ocr holds no pages; set DATA")


def _race(folder: Path, commands: dict[str, str]) -> list[list[object]]:
    """A row for each of two commands, which take turns: its median time, memory, and time over the second's."""
    runs = [[_afresh(folder, command) for command in commands.values()] for _ in range(REPEATS)]
    medians = [statistics.median(usage.seconds for usage in usages) for usages in zip(*runs, strict=True)]
    results = zip(commands, medians, runs[-1], strict=True)
    return [[name, seconds, round(usage.peak_megabytes), seconds / medians[1]] for name, seconds, usage in results]


def _afresh(folder: Path, command: str) -> Usage:
    """A folder command would reuse its earlier results."""
    shutil.rmtree(folder / "results", ignore_errors=True)
    return run(folder, command)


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
        steps = BINARIZE, SEGMENT_SCANS, STEPS["`ocrd-saebin straighten`"]
        rows.append([name, *(cell for command in steps for cell in _cells(run(book, command)))])
    header = [cell for step in ("binarize", "segment", "straighten") for cell in (f"{step}, s", "peak MB")]
    publish("sizes", ["one colour scan", *header], rows)


def books(folder: Path) -> None:
    scans = [folder / f"{seed}.jpg" for seed in range(10)]
    for seed, scan in enumerate(scans):
        Image.fromarray(synthesize(seed, 850, 1200).pixels).save(scan, quality=90)
    shelves = [workspace(folder / str(pages), scans * (pages // len(scans))) for pages in (100, 1000)]
    rows = [
        [name, *(round(_afresh(book, command).peak_megabytes) for book in shelves)] for name, command in STEPS.items()
    ]
    publish("books", ["peak MB", "100 pages", "1,000 pages"], rows)


def _cells(usage: Usage) -> tuple[float, int]:
    return usage.seconds, round(usage.peak_megabytes)


if __name__ == "__main__":
    run_parts(__doc__, peers, commands, sizes, cells, books)
