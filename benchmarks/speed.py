"""Time and memory of whole processes, from start to exit. Run it on an idle machine."""

import math
import shutil
from pathlib import Path

import img2pdf
import numpy as np
from lxml import etree
from PIL import Image, ImageDraw, ImageFont

from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.layout import Table
from ocrd_saebin.training.synthetic import synthesize

from .common import DATA, Usage, files_in, publish, run, run_parts, sample, workspace

PAGES = DATA / "pages/test"
BOOK_PAGES, PEER_PAGES = 16, 100
REPEATS = 2  # A ratio's commands run so many times, and the fastest run counts.
SHEETS, CELL = ((50, 20), (200, 50)), (90, 40)  # rows and columns; pixels across and down
API_PROGRAM = """
import pathlib, sys, ocrd_saebin
work = getattr(getattr(ocrd_saebin, sys.argv[1])(), sys.argv[2])
for scan in sorted(pathlib.Path("OCR-D-IMG").iterdir()):
    work(scan)
"""

# The ways to process the pages of a `_shelf`, by their names in the tables. Some need the results of those above them.
WAYS = {
    "`ocrd-saebin-binarize`": "ocrd-saebin-binarize -I OCR-D-IMG -O BIN --overwrite",
    "`ocrd-saebin-segment`": "ocrd-saebin-segment -I BIN -O SEG --overwrite",
    "`report`": "ocrd-saebin report -I SEG -o results",
    "`workspace`": "ocrd-saebin workspace OCR-D-IMG -o results",
    "`binarize`": "ocrd-saebin binarize OCR-D-IMG -o results",
    "`binarize` on a PDF": "ocrd-saebin binarize scans.pdf -o results",
    "`segment`": "ocrd-saebin segment OCR-D-IMG -o results",
    "`segment --overlay`": "ocrd-saebin segment OCR-D-IMG -o results --overlay",
    "`straighten`": "ocrd-saebin straighten OCR-D-IMG -o results",
    "`straighten --split --binarize --format pdf`": (
        "ocrd-saebin straighten OCR-D-IMG -o results --split --binarize --format pdf"
    ),
    "`Binarizer` in a loop": "python api.py Binarizer binarize",
    "`Segmenter` in a loop": "python api.py Segmenter segment",
    "`Straightener` in a loop": "python api.py Straightener straighten",
    "the plugin, with Tesseract": "ocrmypdf --plugin ocrd_saebin.ocrmypdf -l frk scans.pdf out.pdf",
}
# These run on the small page alone, whose ground truth is in `truth`.
SINGLE_WAYS = {
    "`evaluate binarizer`": "ocrd-saebin evaluate binarizer truth",
    "`evaluate segmenter`": "ocrd-saebin evaluate segmenter truth",
    **{
        f"`train {task}`, one step": f"ocrd-saebin train {task} truth --from default --max-steps 1 -o results/model"
        for task in ("binarizer", "segmenter")
    },
    "`demo`": "ocrd-saebin demo --images OCR-D-IMG -o results",
    "`models`": "ocrd-saebin models",
    "`register`": "ocrd-saebin register --file results/tools.json",
    "`--help`": "ocrd-saebin --help",
}
RATIOS = {"`straighten`": "`segment`", "`segment --overlay`": "`segment`", "`binarize` on a PDF": "`binarize`"}
PEERS = {
    "`ocrd-saebin-binarize`": "ocrd-skimage-binarize -I OCR-D-IMG -O PEER-BIN",
    "`ocrd-saebin-segment`": "ocrd-tesserocr-segment-region -I BIN -O PEER-SEG",
}
STEPS = "`binarize`", "`segment`", "`straighten`"


def commands(folder: Path) -> None:
    """Time every way on a small page, a book and a large newspaper."""
    book, newspapers = files_in(PAGES / "typed", "*.jpg")[-BOOK_PAGES:], files_in(PAGES / "newspaper", "*.jpg")
    small = min(book, key=_megapixels)
    sets = {"a small page": [small], "a book": book, "a newspaper": [max(newspapers, key=_megapixels)]}
    shelves = [_shelf(folder / name, scans) for name, scans in sets.items()]
    (shelves[0] / "truth").mkdir()
    for file in (small, small.with_suffix(".xml")):
        shutil.copy(file, shelves[0] / "truth")
    rows = []
    for name, command in WAYS.items():
        usages = [_afresh(shelf, command) for shelf in shelves]
        rows.append([name, *(usage.seconds for usage in usages), round(usages[-1].peak_megabytes)])
    rows += [[name, _afresh(shelves[0], command).seconds, "", "", ""] for name, command in SINGLE_WAYS.items()]
    sizes = [f"{name}: {len(scans)} × {np.mean(list(map(_megapixels, scans))):.0f} MP" for name, scans in sets.items()]
    publish("commands", ["seconds", *sizes, "peak MB on that"], rows)


def ratios(folder: Path) -> None:
    """Time the commands that should cost little more than another, on every other test page."""
    _shelf(folder, scans := files_in(PAGES, "*/*.jpg")[::2])
    names = list(dict.fromkeys([*RATIOS, *RATIOS.values()]))
    runs = [[_afresh(folder, WAYS[name]).seconds for name in names] for _ in range(REPEATS)]
    seconds = dict(zip(names, np.min(runs, axis=0), strict=True))
    rows = [[one, seconds[one], other, seconds[other], seconds[one] / seconds[other]] for one, other in RATIOS.items()]
    publish("ratios", [f"on {len(scans)} mixed pages", "seconds", "beside", "seconds", "ratio"], rows)


def peers(folder: Path) -> None:
    workspace(folder, scans := sample((files_in(DATA / "ocr", "*.jpg") * PEER_PAGES)[:PEER_PAGES]))
    rows = []
    for name, peer in PEERS.items():
        ours, theirs = run(folder, WAYS[name]), run(folder, peer)
        rows += [[name, *_cells(ours), ours.seconds / theirs.seconds], [f"`{peer.split()[0]}`", *_cells(theirs), ""]]
    publish("peers", [f"on {len(scans)} printed pages", "seconds", "peak MB", "time over the peer's"], rows)


def sizes(folder: Path) -> None:
    page = synthesize(width=1250, height=2000).pixels
    scans = {f"{2.5 * a * b:g} megapixels": (np.tile(page, (a, b, 1)), 300) for a, b in sample([(2, 5), (5, 8)])}
    scans["200×4000, tagged 25 dpi"] = np.tile(page[:, 300:500], (2, 1, 1)), 25
    (folder / "OCR-D-IMG").mkdir()
    rows = []
    for name, (pixels, dpi) in scans.items():
        Image.fromarray(pixels).save(folder / "OCR-D-IMG/scan.tif", dpi=(dpi, dpi))
        rows.append([name, *(cell for step in STEPS for cell in _cells(_afresh(folder, WAYS[step])))])
    publish("sizes", ["one colour scan", *(cell for step in STEPS for cell in (f"{step}, s", "peak MB"))], rows)


def cells(folder: Path) -> None:
    (folder / "OCR-D-IMG").mkdir()
    rows = []
    for shape in sample(SHEETS):
        _sheet_of_figures(*shape).save(folder / "OCR-D-IMG/sheet.png")
        straightening, segmenting = (_afresh(folder, WAYS[step]) for step in ("`straighten`", "`segment`"))
        regions = read_layout(result := folder / "results/sheet.xml").regions
        found = sum(len(region.cells) for region in regions if isinstance(region, Table))
        _add_text(result)
        exporting = run(folder, "ocrd-saebin tables results")
        rows.append([math.prod(shape), found, *_cells(segmenting), straightening.seconds, exporting.seconds])
    publish("cells", ["cells", "found", "`segment`, s", "peak MB", "`straighten`, s", "`tables`, s"], rows)


def books(folder: Path) -> None:
    """Show that memory does not grow with the number of pages."""
    scans = [folder / f"{seed}.jpg" for seed in range(10)]
    for seed, scan in enumerate(scans):
        Image.fromarray(synthesize(seed, 850, 1200).pixels).save(scan, quality=90)
    shelves = [workspace(folder / str(pages), sample(scans * (pages // len(scans)))) for pages in (100, 1000)]
    names = [*PEERS, "`report`", *STEPS]
    rows = [[name, *(round(_afresh(book, WAYS[name]).peak_megabytes) for book in shelves)] for name in names]
    publish("books", ["peak MB", "100 pages", "1,000 pages"], rows)


def _shelf(folder: Path, scans: list[Path]) -> Path:
    """Return a new workspace of the scans, which also holds them as a PDF, and the program that uses the API."""
    workspace(folder, scans)
    (folder / "scans.pdf").write_bytes(img2pdf.convert(scans))
    (folder / "api.py").write_text(API_PROGRAM)
    return folder


def _afresh(folder: Path, command: str) -> Usage:
    """Run the command without the results of the last one, which it would reuse."""
    shutil.rmtree(folder / "results", ignore_errors=True)
    return run(folder, command)


def _megapixels(scan: Path) -> float:
    with Image.open(scan) as image:
        return image.width * image.height / 1e6


def _cells(usage: Usage) -> tuple[float, int]:
    return usage.seconds, round(usage.peak_megabytes)


def _sheet_of_figures(rows: int, columns: int) -> Image.Image:
    """Return a table with rules between its columns, and a margin of two cells."""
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


def _add_text(page_file: Path) -> None:
    """Give each line a text, as a recognizer would."""
    page = etree.parse(page_file)
    for line in page.iter("{*}TextLine"):
        namespace = etree.QName(line).namespace
        etree.SubElement(etree.SubElement(line, f"{{{namespace}}}TextEquiv"), f"{{{namespace}}}Unicode").text = "27"
    page.write(page_file)


if __name__ == "__main__":
    run_parts(__doc__, commands, ratios, peers, sizes, cells, on_request=[books])
