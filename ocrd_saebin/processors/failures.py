"""A user's mistake gets one line; only our own get a traceback."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from lxml import etree

from ..errors import InputError, describe, one_line
from ..runtime.workers import WorkerDiedError

PAGE_LOGGERS = ("ocrd.processor.base", "ocrd.processor.helpers.run_processor")  # where OCR-D reports a failed page
# OCR-D has no class for these errors, so they are known by how their messages begin.
BAD_ARGUMENTS = ("Invalid parameters", "Invalid input/output", "Error parsing", "Not a valid JSON object", "-I/--input")


def log_bad_input_briefly() -> None:
    """Have OCR-D log an `InputError` or a worker's death without a traceback."""
    for name in PAGE_LOGGERS:
        logging.getLogger(name).addFilter(_without_traceback)


@contextmanager
def explaining_too_many_failures() -> Iterator[None]:
    """Turn OCR-D's bare `Exception` for too many failed pages into an `InputError` that names the setting."""
    try:
        yield
    except Exception as error:
        if str(error).startswith("too many failures"):
            raise InputError(f"{error}; see OCRD_MAX_MISSING_OUTPUTS") from error
        raise


@contextmanager
def exiting_on_bad_input() -> Iterator[None]:
    """End the process with one line and the status 1 if a file or an option cannot be used."""
    try:
        yield
    except (InputError, OSError) as error:
        sys.exit(f"Error: {one_line(error)}")
    except etree.XMLSyntaxError as error:  # we read the PAGE files ourselves, so it is from METS
        sys.exit(f"Error: {error.filename}: cannot read the METS file: {error.msg}")
    except Exception as error:
        if str(error).startswith(BAD_ARGUMENTS):
            sys.exit(f"Error: {describe(error)}")
        raise


def _without_traceback(record: logging.LogRecord) -> bool:
    if record.exc_info and isinstance(record.exc_info[1], InputError | WorkerDiedError):
        record.exc_info = None
    return True
