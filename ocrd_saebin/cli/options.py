"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

Decorator = Callable[[Any], Any]

FILE = click.Path(dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)
POSITIVE = click.FloatRange(0, min_open=True)


def together(*decorators: Decorator) -> Decorator:
    def apply(function: Any) -> Any:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


hardware = together(
    click.option("--device", default="auto", show_default=True, help="auto, cpu, cuda, cuda:N or mps."),
    click.option("--threads", type=click.IntRange(0), default=0, help="Cores to use.  [default: all]"),
)
threshold = click.option(
    "--threshold",
    type=click.FloatRange(0, 1, min_open=True, max_open=True),
    default=0.5,
    show_default=True,
    help="The activation above which a pixel is ink.",
)
combination = click.option(
    "--combination",
    type=click.Choice(["weighted", "class-based"]),
    default="weighted",
    show_default=True,
    help="How a model of specialists joins them.",
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON instead of a table.")
