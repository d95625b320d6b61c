"""The one exception that stands for a user's mistake rather than ours."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager


class InputError(ValueError):
    """A file or an option cannot be used. The message is one line that names it and the cause."""


def check_choice(name: str, value: str, choices: Sequence[str]) -> None:
    """Refuse a value that is not among the choices, and list them."""
    if value not in choices:
        raise InputError(f"unknown {name} {value!r:.40}: use one of {', '.join(choices)}")


def describe(error: BaseException) -> str:
    """The cause of an error in one line."""
    cause = error.strerror if isinstance(error, OSError) and error.strerror else str(error)
    return " ".join(cause.split()) or type(error).__name__


def one_line(error: BaseException) -> str:
    """The file, where the operating system names one, and the cause."""
    return f"{error.filename}: {describe(error)}" if isinstance(error, OSError) and error.filename else str(error)


@contextmanager
def reading(path: object, kind: str) -> Iterator[None]:
    """Blame the file for whatever goes wrong inside: decoders fail in too many ways to list."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"{path}: cannot read the {kind}: {describe(error)}") from error
