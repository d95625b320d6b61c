"""The recognized text of the tables in a PAGE or ALTO file, and CSV files of it."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from lxml import etree

from ..errors import reading
from . import alto, pagexml
from .layoutfile import KIND, is_alto, page_element
from .shapes import Place

MOST_FIELDS = 10**7  # in one table, which keeps a wrong index from filling the memory
# A spreadsheet would compute a field that begins like this. A figure with a sign is no formula.
SPREADSHEET_FORMULA = re.compile(r"[=@＝＠]|[+\-＋－].*[^\d.,\s]")

Rows = list[list[str]]


def read_tables(path: Path) -> dict[str, Rows]:
    """Return the rows of each table by its ID. A cell that spans has its text at its top left."""
    with reading(path, KIND):
        page = page_element(path)
        return dict(_alto_tables(page) if is_alto(page) else _page_tables(page))


def csv_file(rows: Rows) -> bytes:
    """Return CSV with a byte-order mark, by which Excel knows UTF-8, and with an apostrophe before each formula."""
    output = io.StringIO()
    csv.writer(output).writerows(
        ["'" + text if SPREADSHEET_FORMULA.match(text) else text for text in row] for row in rows
    )
    return output.getvalue().encode("utf-8-sig")


def _page_tables(page: etree._Element) -> Iterator[tuple[str, Rows]]:
    for table in page.iter("{*}TableRegion"):
        if places := pagexml.cell_places(table):
            yield table.get("id", ""), _rows({place: _page_text(cell) for cell, place in places.items()})


def _alto_tables(page: etree._Element) -> Iterator[tuple[str, Rows]]:
    for name, places in alto.cell_places(page.iter("{*}TextBlock")).items():
        yield name, _rows({place: _alto_text(cell) for cell, place in places.items()})


def _page_text(cell: etree._Element) -> str:
    """Return the text of its lines, which is what editors correct, or else its own."""
    of_lines = _joined(line.findtext("{*}TextEquiv/{*}Unicode", "") for line in cell.iterfind("{*}TextLine"))
    return of_lines or _joined([cell.findtext("{*}TextEquiv/{*}Unicode", "")])


def _alto_text(cell: etree._Element) -> str:
    return _joined(word.get("CONTENT", "") for word in cell.iter("{*}String"))


def _joined(texts: Iterable[str]) -> str:
    return " ".join(word for text in texts for word in text.split())


def _rows(texts: dict[Place, str]) -> Rows:
    height = max(place.row + place.row_span for place in texts)
    width = max(place.column + place.column_span for place in texts)
    if height * width > MOST_FIELDS:
        raise ValueError(f"a table has {height} rows of {width} columns")
    rows = [[""] * width for _ in range(height)]
    for place, text in texts.items():
        rows[place.row][place.column] = text
    return rows
