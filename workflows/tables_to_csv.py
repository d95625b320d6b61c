"""python tables_to_csv.py PAGE_FILE...: writes each recognized table beside its file, as NAME.TABLE_ID.csv."""

import csv
import re
import sys
from pathlib import Path

from lxml import etree

FORMULA = re.compile(r"[=@\t\r]|[+-].*[^\d.,\s]", re.DOTALL)  # how a spreadsheet's formulas begin; figures are none


def rows_of(table: etree._Element) -> list[list[str]]:
    """A cell that spans has its text at its top left."""
    rows = [[""] * int(table.get("columns", 0)) for _ in range(int(table.get("rows", 0)))]
    for cell in table.iterfind("{*}TextRegion"):
        if (role := cell.find("{*}Roles/{*}TableCellRole")) is not None:
            text = " ".join(cell.findtext("{*}TextEquiv/{*}Unicode", "").split())
            rows[int(role.get("rowIndex"))][int(role.get("columnIndex"))] = "'" + text if FORMULA.match(text) else text
    return rows


def main(files: list[Path]) -> None:
    for file in files:
        for table in etree.parse(file).iter("{*}TableRegion"):
            with file.with_suffix(f".{table.get('id')}.csv").open("w", encoding="utf-8-sig", newline="") as output:
                csv.writer(output).writerows(rows_of(table))


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]])
