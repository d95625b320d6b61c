"""Printing: tables, JSON, and progress over many files of which some may be bad."""

import json
import math
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

import click
from tqdm import tqdm

from ..errors import InputError, one_line

Item = TypeVar("Item")


class Failures:
    """Reports each bad file in one line and goes on; `finish` makes the command exit non-zero."""

    def __init__(self) -> None:
        self.count = 0

    def each(self, items: Iterable[Item], work: Callable[[Item], Any], action: str) -> None:
        for item in tqdm(items, desc=action, unit="file", disable=None):
            with self.noted():
                work(item)

    @contextmanager
    def noted(self) -> Iterator[None]:
        try:
            yield
        except (InputError, OSError) as error:
            self.note(one_line(error))

    def note(self, problem: str) -> None:
        with tqdm.external_write_mode(sys.stderr):
            click.echo(f"Error: {problem}", err=True)
        self.count += 1

    def finish(self) -> None:
        if self.count:
            sys.exit(1)


def print_table(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Print a table. Numbers stand to the right and have two decimals, and text stands to the left."""
    rows = list(rows)
    numeric = [any(isinstance(row[column], int | float) for row in rows) for column in range(len(header))]
    cells = [list(header), *([f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for line in cells:
        columns = zip(line, widths, numeric, strict=True)
        click.echo("  ".join(cell.rjust(n) if right else cell.ljust(n) for cell, n, right in columns).rstrip())
    click.echo()


def print_json(data: Any) -> None:
    click.echo(json.dumps(_finite(data), indent=2))


def _finite(data: Any) -> Any:
    """Return the data with null for infinity, which is the PSNR of a perfect page, and which JSON lacks."""
    if isinstance(data, dict):
        return {key: _finite(value) for key, value in data.items()}
    if isinstance(data, list):
        return [_finite(value) for value in data]
    return None if isinstance(data, float) and not math.isfinite(data) else data
