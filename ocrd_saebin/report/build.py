"""The site as a whole, and the same rows as CSV, JSON and a list of page IDs."""

import csv
import io
import json
import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, fields
from importlib.resources import files
from pathlib import Path
from typing import Any

from tqdm import tqdm

from ..errors import InputError
from ..formats.mets import Book
from ..runtime.files import write_atomically
from ..runtime.threads import usable_cores
from .flags import MIN_CONFIDENCE, Row, set_flags
from .inspection import Findings
from .pages import render_page


def build_report(mets_file: Path, group: str, output: Path, min_confidence: float = MIN_CONFIDENCE) -> list[Row]:
    book = Book(mets_file)
    results = book.files(group)
    if not book.page_ids:
        raise InputError(f"{mets_file}: has no pages")

    def render(number: int, page_id: str) -> Row:
        if page_id not in results:
            return Row(page_id, problem=f"{group} has no file for this page")
        row = Row(page_id, os.path.relpath(results[page_id], book.folder))
        try:
            render_page(book, row, results[page_id], output / "pages" / str(number))  # page IDs are no file names
        except InputError as error:
            row.problem = str(error)
        return row

    with ThreadPoolExecutor(min(usable_cores(), 8)) as pool:
        rendered = pool.map(render, range(1, len(book.page_ids) + 1), book.page_ids)
        rows = list(tqdm(rendered, "report", len(book.page_ids), unit="page", disable=None))
    set_flags(rows, min_confidence)

    records = [_record(number, row) for number, row in enumerate(rows, 1)]
    about = {"title": mets_file.resolve().parent.name, "group": group, "minConfidence": min_confidence, "rows": records}
    contents = {
        "pages.json": json.dumps(records, indent=1).encode(),
        "pages.csv": _csv(records),
        "flagged.txt": ",".join(row.page_id for row in rows if row.flags).encode(),
        "book.js": f"const book = {json.dumps(about)};\n".encode(),
        **{asset.name: asset.read_bytes() for asset in (files(__package__) / "site").iterdir()},
    }
    for name, content in contents.items():
        write_atomically(output / name, content, durable=False)
    return rows


def _record(number: int, row: Row) -> dict[str, Any]:
    record = {
        "number": number,
        "page_id": row.page_id,
        "flags": row.flags,
        "confidence": row.confidence,
        "binarization_confidence": row.binarization_confidence,
        "segmentation_confidence": row.segmentation_confidence,
        "regions": row.regions,
        **(asdict(row.findings) if row.findings else dict.fromkeys(field.name for field in fields(Findings))),
        "file": row.file,
        "problem": row.problem,
    }
    return {key: round(value, 4) if isinstance(value, float) else value for key, value in record.items()}


def _csv(records: list[dict[str, Any]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(records[0])
    writer.writerows([_cell(value) for value in record.values()] for record in records)
    return text.getvalue().encode("utf-8-sig", "replace")  # Excel needs the mark to read UTF-8


def _cell(value: Any) -> Any:
    """A leading apostrophe keeps a spreadsheet from taking text for a formula, a number or a date."""
    if isinstance(value, list):
        return "; ".join(value)
    return f"'{value}" if isinstance(value, str) and value and not (value[0].isalpha() or value[0] == "_") else value
