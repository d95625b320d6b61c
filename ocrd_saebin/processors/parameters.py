"""Parameter files, however they were saved. OCR-D reads them in the system's encoding, and fails with a traceback."""

import json
import os
import re
from collections.abc import Callable
from pathlib import Path

from ocrd.processor.base import ResourceNotFoundError

from ..errors import InputError
from ..runtime.files import NOT_UTF_8, read_text

COMMENT = re.compile(r"^[ \t]*#.*", re.MULTILINE)  # as OCR-D allows them; the line stays, to be counted


def as_json(value: str, resolve_resource: Callable[[str], str]) -> str:
    """What `-p` was given, a file, a preset's name or JSON itself, as JSON that OCR-D will take."""
    if not value.strip():
        return value
    if value.lstrip().startswith(("{", "#")) and not os.path.exists(value):  # noqa: PTH110  # no name is too long for it
        return _checked(value, "--parameter")
    try:
        path = Path(value if os.path.exists(value) else resolve_resource(value))  # noqa: PTH110
    except (ResourceNotFoundError, OSError):
        raise InputError(f"{value}: no such parameter file") from None
    return _checked(read_text(path), value)


def _checked(text: str, name: str) -> str:
    problem = f"{name}: cannot read the parameters"
    text = COMMENT.sub("", re.sub(r"\r\n?", "\n", text))
    if not text.strip():
        raise InputError(f"{problem}: the file is empty; write {{}} for the defaults")
    if NOT_UTF_8.search(text):
        raise InputError(f"{problem}: they are neither in UTF-8 nor in UTF-16; save them as UTF-8")
    try:
        parameters = json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"{problem}: line {error.lineno}, column {error.colno}: {error.msg}") from error
    if not isinstance(parameters, dict):
        raise InputError(f'{problem}: they must be a JSON object, such as {{"dpi": 300}}')
    return json.dumps(parameters)
