"""Finding and naming files, their checksums, and writing output so that no reader ever sees half of it."""

import hashlib
import json
import os
import re
import unicodedata
from collections.abc import Collection
from pathlib import Path

from ..errors import reading

IMAGE_SUFFIXES = frozenset(
    f".{name}" for name in "png tif tiff jpg jpeg jp2 j2k jpx jpf bmp gif webp pbm pgm ppm pnm".split()
)
NOT_UTF_8 = re.compile(r"[\udc80-\udcff]")  # what other bytes are decoded to
LONGEST_NUMBER = 20  # digits in a file name
DOWNLOADS = "DOWNLOAD"  # a workspace's folder for the files that METS does not list
DIGEST_LENGTH, TAIL_LENGTH = 16, 40  # characters of a download's name


def list_files(folder: Path, suffixes: Collection[str] = IMAGE_SUFFIXES, recursive: bool = False) -> list[Path]:
    """The visible files with one of the suffixes in any case, page 2 before page 10."""
    found = [
        path
        for path in folder.glob("**/*" if recursive else "*")
        if path.suffix.lower() in suffixes
        and not path.is_dir()
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]
    return sorted(found, key=lambda path: (natural_key(str(path)), path))


def natural_key(text: str) -> str:
    """A key that sorts page 2 before page 10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(LONGEST_NUMBER), text)


def name_key(name: str) -> str:
    """A key that is equal for names that a file system may confuse: macOS decomposes accents, Windows ignores case."""
    return unicodedata.normalize("NFC", name).casefold()


def safe_name(text: str) -> str:
    """Any text as one file name."""
    return re.sub(r"[^\w.-]+", "_", text).strip("._") or "_"


def read_text(path: Path) -> str:
    """A file that a user has saved: in UTF-8 or UTF-16, with or without a byte-order mark.

    Other bytes come through as they do in file names.
    """
    content = path.read_bytes()
    with reading(path, "text file"):
        return content.decode(json.detect_encoding(content), "surrogateescape")


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def file_checksum(path: Path) -> str | None:
    """None for a file that cannot be read."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def download_name(url: str) -> str:
    """A file name that no other address shares, and that ends as this one's path does."""
    digest = checksum(url.encode(errors="replace"))[:DIGEST_LENGTH]
    return f"{digest}_{safe_name(url.partition('?')[0].rpartition('/')[2][-TAIL_LENGTH:])}"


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
