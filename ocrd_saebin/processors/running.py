"""Running a processor in a process of its own."""

import gc
import json
import os
from pathlib import Path
from typing import Any

from ocrd import Processor
from ocrd.decorators import ocrd_cli_wrap_processor
from ocrd_utils import parse_json_string_with_comments
from ocrd_validators import ParameterValidator

from ..errors import reading
from ..imaging.decoding import own_the_image_limits
from ..runtime.files import read_text
from ..runtime.memory import keep_freed_memory
from .failures import exiting_on_bad_input


def run_executable(processor: type[Processor], *args: Any, **kwargs: Any) -> None:
    """Make the settings that hold for the whole process, and pass OCR-D's own command line options on to it."""
    keep_freed_memory()
    own_the_image_limits()
    try:
        with exiting_on_bad_input():
            kwargs["parameter"] = [_as_json(value, processor) for value in kwargs["parameter"]]
            ocrd_cli_wrap_processor(processor, *args, **kwargs)
    finally:
        gc.freeze()  # spares the interpreter a last walk through all of torch's objects


def _as_json(value: str, processor: type[Processor]) -> str:
    """Return the checked JSON in a parameter file. Any other value passes.

    OCR-D would read only plain UTF-8, and would not name the file that a wrong parameter is in.
    """
    if not os.path.isfile(value):  # noqa: PTH113  # no name is too long for it
        return value
    with reading(value, "parameters"):
        if not isinstance(given := parse_json_string_with_comments(read_text(Path(value))), dict):
            raise ValueError("it holds no JSON object")
        # The validator fills in the defaults, so it gets a copy.
        if errors := ParameterValidator(processor(None).ocrd_tool).validate(dict(given)).errors:
            raise ValueError("; ".join(error.removeprefix("[] ") for error in errors))
        return json.dumps(given, allow_nan=False)
