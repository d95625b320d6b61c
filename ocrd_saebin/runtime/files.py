"""Finding input files, and writing output so that no reader ever sees half of it."""

import os
import re
import unicodedata
from collections.abc import Collection
from pathlib import Path

IMAGE_SUFFIXES = frozenset(
    f".{name}" for name in "png tif tiff jpg jpeg jp2 j2k jpx jpf bmp gif webp pbm pgm ppm pnm".split()
)


def list_files(folder: Path, suffixes: Collection[str] = IMAGE_SUFFIXES, recursive: bool = False) -> list[Path]:
    """The visible files with one of the suffixes in any case, page 2 before page 10."""
    found = [
        path
        for path in folder.glob("**/*" if recursive else "*")
        if path.suffix.lower() in suffixes
        and not path.is_dir()
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]
    return sorted(found, key=lambda path: (re.sub(r"\d+", lambda number: number[0].zfill(20), str(path)), path))


def name_key(name: str) -> str:
    """Equal for names that some file system takes for the same: macOS decomposes accents, Windows ignores case."""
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
