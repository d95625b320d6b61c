"""Running a processor in a process of its own."""

import gc
from typing import Any

from ocrd import Processor
from ocrd.decorators import ocrd_cli_wrap_processor

from ..imaging.decoding import own_the_image_limits
from ..runtime.memory import keep_freed_memory
from .failures import exiting_on_bad_input
from .parameters import as_json


def run_executable(processor: type[Processor], *args: Any, **kwargs: Any) -> None:
    """Make the settings that hold for the whole process, and pass OCR-D's own command line options on to it."""
    keep_freed_memory()
    own_the_image_limits()
    try:
        with exiting_on_bad_input():
            if kwargs.get("parameter"):
                kwargs["parameter"] = [
                    as_json(value, processor(None).resolve_resource) for value in kwargs["parameter"]
                ]
            ocrd_cli_wrap_processor(processor, *args, **kwargs)
    finally:
        gc.freeze()  # spares the interpreter a last walk through all of torch's objects
