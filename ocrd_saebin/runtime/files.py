"""Finding input files, and writing output so that no reader ever sees half of it."""

import os
import re
import unicodedata
from collections.abc import Collection
from pathlib import Path

IMAGE_SUFFIXES = frozenset(
    f".{name}" for name in "png tif tiff jpg jpeg jp2 j2k jpx jpf bmp gif webp pbm pgm ppm pnm".split()
)
LONGEST_NUMBER = 20  # digits in a file name


def list_files(folder: Path, suffixes: Collection[str] = IMAGE_SUFFIXES, recursive: bool = False) -> list[Path]:
    """The visible files with one of the suffixes in any case, page 2 before page 10."""
    found = [
        path
        for path in folder.glob("**/*" if recursive else "*")
        if path.suffix.lower() in suffixes
        and not path.is_dir()
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]
    return sorted(found, key=lambda path: (_with_padded_numbers(str(path)), path))


def _with_padded_numbers(text: str) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(LONGEST_NUMBER), text)


def name_key(name: str) -> str:
    """A key that is equal for names that a file system may confuse: macOS decomposes accents, Windows ignores case."""
    return unicodedata.normalize("NFC", name).casefold()


def safe_name(text: str) -> str:
    """Any text as one file name."""
    return re.sub(r"[^\w.-]+", "_", text).strip("._") or "_"


def write_atomically(path: Path, content: bytes, durable: bool = True) -> None:
    """Replace the file in one step. `durable` also guards against a power cut, at the price of a disk flush."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.partial")  # a fixed name, so the next try clears what a kill left
    try:
        with partial.open("wb") as file:
            file.write(content)
            if durable:
                file.flush()
                os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        partial.unlink(missing_ok=True)
