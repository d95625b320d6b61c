"""The site as a whole, and the same rows as CSV, JSON and a list of page IDs."""

import csv
import io
import json
import os
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, fields
from importlib.resources import files
from pathlib import Path
from typing import Any

from tqdm import tqdm

from ..errors import InputError
from ..folders import REPORT_MARKER
from ..runtime.files import write_atomically
from ..runtime.threads import usable_cores
from .advice import ADVICE, REMEDIES, Adviser
from .entries import Entry, Volume
from .flags import BLANK, CHANGED, ERASED, GONE, MIN_CONFIDENCE, NO_OUTPUT, Row, set_flags
from .inspection import Findings
from .order import DIGIT_WIDTH
from .pages import SCRIPT_START, render_page
from .shapes import KINDS

MAX_PAGES_AT_ONCE = 8


def build_report(volume: Volume, output: Path, min_confidence: float = MIN_CONFIDENCE) -> list[Row]:
    """Write the site into `output`, and return its rows."""
    write_atomically(output / REPORT_MARKER, b"", durable=False)

    written: set[Path] = set()

    def render(entry: Entry) -> Row:
        row = _row(entry, volume.folder)
        try:
            if entry.scan and entry.file and not (entry.unreadable or entry.gone):
                for ending, content in render_page(entry, row).items():
                    write_atomically(file := output / "pages" / (entry.key + ending), content, durable=False)
                    written.add(file)
        except InputError as error:
            row.problem, row.is_unreadable = str(error), not entry.changed
        return row

    with ThreadPoolExecutor(min(usable_cores(), MAX_PAGES_AT_ONCE)) as pool:
        rows = list(tqdm(pool.map(render, volume.entries), "report", len(volume.entries), unit="page", disable=None))
    set_flags(rows, min_confidence)

    records = [_record(number, row) for number, row in enumerate(rows, 1)]
    book = _book(volume, rows, records, Adviser(volume, output, min_confidence))
    contents = {
        "pages.json": json.dumps(records, indent=1).encode(),
        "pages.csv": _csv(records),
        "flagged.txt": os.fsencode(volume.separator.join(row.page_id for row in rows if row.flags)),
        "book.js": f"const book = {json.dumps(book, default=asdict)};\n".encode(),
        **{asset.name: asset.read_bytes() for asset in (files(__package__) / "site").iterdir()},
    }
    for name, content in contents.items():
        write_atomically(output / name, content, durable=False)
    _remove_earlier_files(output / "pages", written)
    return rows


def _book(volume: Volume, rows: list[Row], records: list[dict[str, Any]], adviser: Adviser) -> dict[str, Any]:
    """Return all that the site's scripts know about the book."""
    in_use = {kind for row in rows for kind in row.kinds}
    return {
        "title": volume.title,
        "made": str(time.time_ns()),
        "separator": volume.separator,
        "minConfidence": adviser.min_confidence,
        "blank": BLANK,
        "urgent": [NO_OUTPUT, CHANGED, ERASED],
        "failed": [NO_OUTPUT, CHANGED, GONE],
        "advice": {flag: advice.text for flag, advice in ADVICE.items()},
        "remedies": REMEDIES,
        "again": adviser.report(volume.arguments()),
        "unseen": volume.unseen,
        "kinds": {kind: {"colour": colour, "name": name} for kind, (colour, name) in KINDS.items() if kind in in_use},
        "digitWidth": DIGIT_WIDTH,
        "rows": [
            record | {"key": entry.key, "offers": adviser.offers(entry, row)}
            for entry, row, record in zip(volume.entries, rows, records, strict=True)
        ],
    }


def _remove_earlier_files(folder: Path, written: set[Path]) -> None:
    """Delete what earlier reports have written of pages. A page's script shows that its files are not the user's."""
    scripts = [file for file in folder.glob("*.js") if file in written or _is_page_script(file)]
    keys = {script.stem for script in scripts}
    earlier = [file for file in folder.glob("*.*") if file.name.partition(".")[0] in keys and file not in written]
    for file in sorted(earlier, key=lambda file: file.suffix == ".js"):
        file.unlink()


def _is_page_script(file: Path) -> bool:
    return file.read_bytes().startswith(SCRIPT_START.encode())


def _row(entry: Entry, folder: Path) -> Row:
    """Return what is known of a page before its files are read."""
    return Row(
        entry.page_id,
        scan=os.path.relpath(entry.scan.path, folder) if entry.scan else "",
        scan_page=entry.scan.number if entry.scan else None,
        file=os.path.relpath(entry.file, folder) if entry.file else "",
        label=entry.label,
        neighbourhood=entry.neighbourhood,
        problem=entry.unreadable or entry.missing,
        is_unreadable=bool(entry.unreadable),
        flags={flag: cause for flag, cause in ((CHANGED, entry.changed), (GONE, entry.gone)) if cause},
    )


def _record(number: int, row: Row) -> dict[str, Any]:
    """Return a row's columns. New ones go last, for programs that count them."""
    findings = asdict(row.findings) if row.findings else dict.fromkeys(field.name for field in fields(Findings))
    del findings["scanned_ink"]
    record = {
        "number": number,
        "page_id": row.page_id,
        "flags": list(row.flags),
        "confidence": row.confidence,
        "binarization_confidence": row.binarization_confidence,
        "segmentation_confidence": row.segmentation_confidence,
        "regions": row.regions,
        **findings,
        "file": row.file,
        "problem": row.problem,
        "scan": row.scan,
        "scan_page": row.scan_page,
        "seen": list(row.flags.values()),
        "erased_places": row.erased_places,
        "lines": row.lines,
        "orientation": row.orientation,
        "label": row.label,
        "tables": len(row.grids),
        "grid_confidence": row.grid_confidence,
    }
    return {key: round(value, 4) if isinstance(value, float) else value for key, value in record.items()}


def _csv(records: list[dict[str, Any]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(records[0])
    writer.writerows([_cell(value) for value in record.values()] for record in records)
    return text.getvalue().encode("utf-8-sig", "replace")  # Excel needs the mark to read UTF-8


def _cell(value: Any) -> Any:
    """Return a value for a spreadsheet, which takes no text after an apostrophe for a formula, a number or a date."""
    value = "; ".join(value) if isinstance(value, list) else value
    return f"'{value}" if isinstance(value, str) and value and not (value[0].isalpha() or value[0] == "_") else value
