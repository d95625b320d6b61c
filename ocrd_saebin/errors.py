"""The exceptions that stand for a user's mistake rather than ours, and how any error becomes one line."""

import pickle
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path


class InputError(ValueError):
    """A file or an option cannot be used. The message is one line that names it and the cause."""


class UnwritableFolderError(Exception):
    """The output folder cannot be written. Unlike an `InputError`, this ends the run."""

    def __init__(self, folder: Path, cause: OSError) -> None:
        super().__init__(f"{folder}: cannot write to the output folder: {describe(cause)}")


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
def failing_alone(name: object, fail: Callable[[str], None]) -> Iterator[None]:
    """Tell `fail` in one line whatever goes wrong with the page or file of this name, so that the others go on."""
    try:
        yield
    except UnwritableFolderError:
        raise
    except (InputError, OSError) as error:
        is_named = isinstance(error, InputError) or error.filename
        fail(one_line(error) if is_named else f"{name}: {describe(error)}")
    except MemoryError:
        fail(f"{name}: there is not enough memory for it")
    except (Exception, SystemExit) as error:
        fail(f"{name}: unexpected {type(error).__name__} in {_origin(error)}: {describe(error)}")


def sendable(error: BaseException) -> BaseException:
    """Return a copy of the error for another process, which still tells where it was raised."""
    try:
        copy = pickle.loads(pickle.dumps(error))
    except Exception:  # some libraries' errors cannot be pickled
        copy = RuntimeError(f"{type(error).__name__}: {describe(error)}")
    copy.origin = _origin(error)
    copy.add_note("".join(traceback.format_tb(error.__traceback__)))
    return copy


def _origin(error: BaseException) -> str:
    last = traceback.extract_tb(error.__traceback__)[-1]
    return getattr(error, "origin", f"{Path(last.filename).name}:{last.lineno}")


@contextmanager
def reading(path: object, kind: str) -> Iterator[None]:
    """Blame the file for whatever goes wrong inside: decoders fail in too many ways to list."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"{path}: cannot read the {kind}: {describe(error)}") from error
