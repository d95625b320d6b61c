"""`ocrd-saebin tables`."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from ..errors import InputError
from ..formats.layoutfile import xml_format
from ..formats.tabletext import Rows, csv_file, read_tables
from ..runtime.files import list_files, safe_name, write_atomically
from .options import FOLDER
from .output import Failures


@click.command()
@click.argument("inputs", metavar="FILES_OR_DIRS...", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("-o", "--output", type=FOLDER, help="The folder for the CSV files.  [default: that of each file]")
@click.option("--overwrite", is_flag=True, help="Replace a CSV file that differs, as one does that you have edited.")
def tables(inputs: Sequence[Path], output: Path | None, overwrite: bool) -> None:
    """Write each table of recognized PAGE or ALTO files as NAME.TABLE_ID.csv."""
    failures, written = Failures(), 0
    for file, name in _layout_files(inputs):
        with failures.noted():
            for table_id, rows in read_tables(file).items():
                target = (output / name if output else file).with_suffix(f".{safe_name(table_id)}.csv")
                with failures.noted():
                    _write(rows, target, overwrite, f"{file}: the table {table_id}")
                    written += 1
    click.echo(f"{written} written, {failures.count} failed")
    failures.finish()


def _layout_files(inputs: Sequence[Path]) -> Iterator[tuple[Path, Path]]:
    """Yield each file with its path below the output folder. A folder's METS files and the like are left out."""
    for given in inputs:
        if given.is_dir():
            files = list_files(given, {".xml"}, recursive=True)
            yield from ((file, file.relative_to(given)) for file in files if xml_format(file) != "other")
        else:
            yield given, Path(given.name)


def _write(rows: Rows, target: Path, overwrite: bool, table: str) -> None:
    if not any(map(any, rows)):
        raise InputError(f"{table} has no text; give the files that a recognizer has written")
    content = csv_file(rows)
    if not overwrite and target.exists() and target.read_bytes() != content:
        raise InputError(f"{target}: is there with another content; --overwrite replaces it")
    write_atomically(target, content)
