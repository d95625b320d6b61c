"""Running a processor in a process of its own."""

import gc
import json
import os
from pathlib import Path
from typing import Any

from ocrd import Processor
from ocrd.decorators import ocrd_cli_wrap_processor
from ocrd_utils import parse_json_string_with_comments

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
            kwargs["parameter"] = list(map(_as_json, kwargs["parameter"]))
            ocrd_cli_wrap_processor(processor, *args, **kwargs)
    finally:
        gc.freeze()  # spares the interpreter a last walk through all of torch's objects


def _as_json(value: str) -> str:
    """Return the JSON in a parameter file, which OCR-D would read only as plain UTF-8. Any other value passes."""
    if not os.path.isfile(value):  # noqa: PTH113  # no name is too long for it
        return value
    with reading(value, "parameters"):
        return json.dumps(parse_json_string_with_comments(read_text(Path(value))))
