"""Options and value types that several commands share."""

import functools
import math
from collections.abc import Callable
from dataclasses import fields
from pathlib import Path
from typing import Any

import click

from ..imaging.decoding import MAX_MEGAPIXELS

Decorator = Callable[[Any], Any]


class Number(click.FloatRange):
    """A number within optional bounds. Click would let `nan` through."""

    name = "number"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if math.isnan(number := super().convert(value, param, ctx)):
            self.fail(f"{value!r} is not a valid number.", param, ctx)
        return number


FILE = click.Path(dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)
POSITIVE = Number(0, min_open=True)
SHARE = Number(0, 1)


def together(*decorators: Decorator) -> Decorator:
    """Return several options as one decorator, listed in the help in this order."""

    def apply(function: Any) -> Any:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def gathered(kind: Any, name: str) -> Decorator:
    """Pass the options that are fields of the dataclass `kind` to a command as one argument of this name."""

    def apply(command: Any) -> Any:
        @functools.wraps(command)
        def with_values(**given: Any) -> Any:
            values = kind(**{field.name: given.pop(field.name) for field in fields(kind)})
            return command(**given, **{name: values})

        return with_values

    return apply


def reading_direction(meaning: str) -> Decorator:
    directions = click.Choice(["auto", "left-to-right", "right-to-left"])
    return click.option("--reading-direction", type=directions, default="auto", show_default=True, help=meaning)


max_megapixels = click.option(
    "--max-megapixels", type=POSITIVE, default=MAX_MEGAPIXELS, show_default=True, help="Refuse larger images."
)
hardware = together(
    click.option("--device", default="auto", show_default=True, help="auto, cpu, cuda, cuda:N or mps."),
    click.option("--threads", type=click.IntRange(0), default=0, help="Cores to use.  [default: all]"),
)
threshold = click.option(
    "--threshold",
    type=Number(0, 1, min_open=True, max_open=True),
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
