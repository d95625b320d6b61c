"""The `ocr` pages as one PDF through OCRmyPDF, with and without our plugin, beside our OCR-D chain."""

from pathlib import Path

import img2pdf

from ocrd_saebin.formats.mets import Book

from . import ocr
from .common import DATA, files_in, publish, run, run_parts, workspace

DPI = 300
OCRMYPDF = {"OCRmyPDF with our plugin": "--plugin ocrd_saebin.ocrmypdf", "plain OCRmyPDF": ""}
CHAIN = ("ocrd-saebin-binarize -I OCR-D-IMG -O BIN", *ocr.CHAINS["our lines"])


def through_ocrmypdf(folder: Path, scans: list[Path]) -> dict[str, tuple[list[str], float]]:
    """Return each page's text and the seconds, with our plugin and without."""
    (folder / "in.pdf").write_bytes(img2pdf.convert(scans, layout_fun=img2pdf.get_fixed_dpi_layout_fun((DPI, DPI))))
    results = {}
    for name, plugin in OCRMYPDF.items():
        seconds = run(folder, f"ocrmypdf {plugin} -l frk --sidecar book.txt in.pdf out.pdf").seconds
        results[name] = (folder / "book.txt").read_text().split("\f"), seconds
    return results


def publish_error_rates(table: str, scans: list[Path], results: dict[str, tuple[list[str], float]]) -> None:
    truths = [ocr.page_text(scan.with_suffix(".xml")) for scan in scans]
    rows = [
        [name, ocr.error_rate(zip(truths, texts, strict=True)), seconds] for name, (texts, seconds) in results.items()
    ]
    publish(table, ["way", "page CER, %", "seconds"], rows)


def searchable(folder: Path) -> None:
    scans = files_in(DATA / "ocr", "*.jpg")
    results = through_ocrmypdf(folder, scans)
    workspace(folder, scans)
    seconds = sum(run(folder, command).seconds for command in CHAIN)
    results["our OCR-D chain"] = list(map(ocr.page_text, Book(folder / "mets.xml").files("OCR").values())), seconds
    publish_error_rates("searchable", scans, results)


if __name__ == "__main__":
    run_parts(__doc__, searchable)
