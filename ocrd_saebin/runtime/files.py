"""Finding and naming files, their checksums, and writing output so that no reader ever sees half of it."""

import hashlib
import json
import os
import re
import unicodedata
from collections.abc import Callable, Collection
from pathlib import Path

from ..errors import reading

IMAGE_SUFFIXES = frozenset(
    f".{name}"
    for names in (
        "tif tiff btf tf2 tf8 ptif ptiff",
        "jpg jpeg jpe jfif jfi jif mpo",
        "jp2 j2k j2c jpc jpx jpf",
        "png apng gif webp avif avifs bmp dib qoi",
        "pbm pgm ppm pnm pfm",
        "psd pcx dcx pcd tga icb vda vst sgi rgb rgba bw ras xbm xpm fit fits msp pxr im",
        "ico cur icns dds blp ftc ftu gbr fli flc",
    )
    for name in names.split()
)
LONGEST_NAME = 255  # bytes of a file name, on all usual file systems
KEPT_END = 32  # characters at the end of a name that is shortened, which hold its numbers and suffixes
LONGEST_NUMBER = 20  # digits in a file name
DOWNLOADS = "DOWNLOAD"  # a workspace's folder for the files that METS does not list
DIGEST_LENGTH, TAIL_LENGTH = 16, 40  # characters of a download's name


def list_files(folder: Path, suffixes: Collection[str] = IMAGE_SUFFIXES, recursive: bool = False) -> list[Path]:
    """Return the visible files with one of the suffixes in any case, page 2 before page 10."""
    files = walk(folder, lambda below: recursive)
    return [path for path in files if path.suffix.lower() in suffixes and not path.name.startswith(".")]


def walk(folder: Path, enters: Callable[[Path], bool], on_error: Callable[[OSError], None] | None = None) -> list[Path]:
    """Return the files in the folder and in the visible subfolders that it `enters`, page 2 before page 10.

    A subfolder is listed once: under its own name if it has one here, and else under that of the first link to it.
    A link to a folder above counts as a loop.
    """
    files, tops, seen = [], [folder], set(folder.resolve().parents)
    for top in tops:  # it grows by the links, which thus come after the folders themselves
        for current, subfolders, names in os.walk(top, onerror=on_error):
            if (real := Path(current).resolve()) in seen:
                subfolders.clear()
                continue
            seen.add(real)
            files += [Path(current, name) for name in names]
            subfolders[:] = sorted(name for name in subfolders if name[0] != "." and enters(Path(current, name)))
            tops += filter(os.path.islink, (Path(current, name) for name in subfolders))
    return sorted(files, key=lambda path: (natural_key(str(path)), path))


def natural_key(text: str) -> str:
    """Return a key that sorts page 2 before page 10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(LONGEST_NUMBER), text)


def name_key(name: str) -> str:
    """Return a key that ignores case, as Windows does, and the form of accents, which macOS changes."""
    return unicodedata.normalize("NFC", name).casefold()


def safe_name(text: str) -> str:
    """Return any text as one file name."""
    return re.sub(r"[^\w.-]+", "_", text).strip("._") or "_"


def shortened(path: Path, spare: int = 0) -> Path:
    """Return the path with a name that can take so many more bytes. One that is too long loses some of its middle."""
    start, gap, end = path.name[:-KEPT_END], "", path.name[-KEPT_END:]
    while len(os.fsencode(start + gap + end)) + spare > LONGEST_NAME:
        start, gap = start[:-1], "~"
    return path.with_name(start + gap + end)


def read_text(path: Path) -> str:
    """Return the text of a file in UTF-8 or UTF-16."""
    with reading(path, "text file"):
        content = path.read_bytes()
        return content.decode(json.detect_encoding(content))


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def file_checksum(path: Path) -> str | None:
    """Return the checksum, or None for a file that cannot be read."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def download_name(url: str) -> str:
    """Return a file name that no other address shares, and that ends as this one's path does."""
    digest = checksum(url.encode(errors="replace"))[:DIGEST_LENGTH]
    return f"{digest}_{safe_name(url.partition('?')[0].rpartition('/')[2][-TAIL_LENGTH:])}"


def write_atomically(path: Path, content: bytes, durable: bool = True) -> None:
    """Replace the file in one step. `durable` also guards against a power cut, at the price of a disk flush."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = shortened(path.with_name(f".{path.name}.partial"))  # fixed, so the next try clears what a kill left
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
