"""Erased writing on whole pages, the report's flag for it, and what 8-bit numbers cost."""

import json
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ocrd_saebin.evaluation.baselines import baseline
from ocrd_saebin.evaluation.brightness import brightness
from ocrd_saebin.evaluation.erasure import Erasure, count_erasure, cut_out, line_outlines
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.groundtruth import LabelledPage, read_ink
from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.imaging.decoding import ImageFile
from ocrd_saebin.imaging.encoding import encode_bitonal
from ocrd_saebin.imaging.pixels import Mask
from ocrd_saebin.report.flags import ERASED

from .common import IN_FLOATS, TEST_SETS, publish, run, run_parts
from .lines import test_pages as whole_pages
from .quality import binarize, test_pages

PRECISIONS = {"default": "", "float32": IN_FLOATS}
WORD = 2  # A word that is painted out is so many line heights long.


def erased(folder: Path) -> None:
    pages, painted, rows = whole_pages(), test_pages(), []
    scans, paths, counts = [page.image for page in (*pages, *painted)], {}, {}

    def score(name: str, inks: list[Mask]) -> None:
        counts[name] = [_count(page, ink) for page, ink in zip(pages, inks, strict=False)]
        rows.append([name, *_summary(counts[name], painted, inks[len(pages) :])])

    for name, prefix in PRECISIONS.items():
        paths[name] = [result.path for result in binarize(folder / name, scans, prefix)]
        score(name, list(map(read_ink, paths[name])))
    score("ISauvola", [baseline("isauvola", ImageFile(scan).read()) for scan in scans])
    header = ["binarizer", "erased pieces", "of", "on pages", "clutter, %", *(f"F on {name}" for name in TEST_SETS)]
    publish("erased", header, rows)
    _flags(folder / "default", pages, paths["default"], counts["default"])


def _summary(counts: Sequence[Erasure], painted: Sequence[LabelledPage], inks: list[Mask]) -> list[float]:
    scores = {page: f_measure(ink, read_ink(page.truth)) for page, ink in zip(painted, inks, strict=True)}
    return [
        sum(len(page.erased) for page in counts),
        sum(page.pieces for page in counts),
        sum(bool(page.erased) for page in counts),
        100 * float(np.mean([page.clutter for page in counts if page.clutter is not None])),
        *(float(np.mean([f for page, f in scores.items() if page.collection == name])) for name in TEST_SETS),
    ]


def _count(page: LabelledPage, ink: Mask) -> Erasure:
    return count_erasure(brightness(ImageFile(page.image)), ink, read_layout(page.truth))


def _flags(book: Path, pages: Sequence[LabelledPage], paths: Sequence[Path], counts: Sequence[Erasure]) -> None:
    """Publish how many pages without an erased piece are flagged: as they are, and with a word painted out."""
    sound = [number for number, count in enumerate(counts) if count.pieces and not count.erased]
    rows = [["as binarized", _flagged(book, sound), len(sound)]]
    for number in sound:
        paths[number].write_bytes(encode_bitonal(_without_a_word(pages[number], read_ink(paths[number])), ".png"))
    rows.append(["with a word painted out", _flagged(book, sound), len(sound)])
    publish("flags", ["sound pages", f'flagged "{ERASED}"', "of"], rows)


def _flagged(book: Path, numbers: Sequence[int]) -> int:
    run(book, "ocrd-saebin report -I BIN -o report")
    records = json.loads((book / "report/pages.json").read_bytes())
    return sum(ERASED in records[number]["flags"] for number in numbers)


def _without_a_word(page: LabelledPage, ink: Mask) -> Mask:
    """Return the ink without the middle of a line that is longer than two thirds of the others."""
    lines = sorted(line_outlines(read_layout(page.truth)), key=lambda line: line.length)
    box, inside = cut_out(lines[2 * len(lines) // 3], ink.shape)
    width = inside.shape[1]
    ink[box] &= ~(inside & (np.abs(np.arange(width) - width / 2) < WORD / 2 * inside.sum() / width))
    return ink


if __name__ == "__main__":
    run_parts(__doc__, erased)
