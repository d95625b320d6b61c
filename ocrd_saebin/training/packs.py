"""Prepared pages in a few ZIP files, the packs, which are small enough to carry to another machine.

A pack holds images, their ground truth, and a list of both. Pages are packed in the order in which they come.
"""

import io
import json
import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZIP_BZIP2, ZIP_STORED, ZipFile

from PIL import Image

from ..errors import InputError, reading
from ..formats.groundtruth import LabelledPage
from ..imaging.pixels import Pixels
from ..runtime.files import safe_name, write_atomically
from .split import Part, Split

log = logging.getLogger(__name__)

FORMAT = 1
CONTENTS = "contents.json"
PACK_BYTES = 4 << 20  # A pack is closed by the page that takes it beyond this size.

File = tuple[str, bytes]  # A suffix and the content.


@dataclass(frozen=True)
class Prepared:
    part: Part
    times: int  # How often the page was given for training, or 0 if it is a validation page.
    image: File
    truth: File


def image_file(pixels: Pixels, suffix: str, **options: Any) -> File:
    """Return the pixels in the format of this suffix, written with these options of Pillow."""
    Image.fromarray(pixels).save(content := io.BytesIO(), Image.registered_extensions()[suffix], **options)
    return suffix, content.getvalue()


def packs_in(folder: Path) -> list[Path]:
    """Return the packs in the folder, in their order."""
    return sorted(folder.glob("prepared-[0-9][0-9][0-9][0-9].zip"))


def write_packs(folder: Path, task: str, pages: Iterable[Prepared]) -> list[Path]:
    """Pack the pages, and return the files."""
    packs: list[tuple[io.BytesIO, list[dict[str, Any]]]] = []
    for number, page in enumerate(pages):
        if not packs or packs[-1][0].getbuffer().nbytes > PACK_BYTES:
            packs.append((io.BytesIO(), []))
        content, listed = packs[-1]
        entry = {"collection": page.part.page.collection, "rows": page.part.rows, "times": page.times}
        with ZipFile(content, "a") as pack:
            for role, (suffix, data) in (("image", page.image), ("truth", page.truth)):
                entry[role] = name = f"{number}/{role}/{safe_name(page.part.page.image.stem)}{suffix}"
                pack.writestr(name, data, ZIP_BZIP2 if suffix in (".xml", ".bmp", ".tif", ".tiff") else ZIP_STORED)
        listed.append(entry)
    for number, (content, listed) in enumerate(packs, 1):
        with ZipFile(content, "a", ZIP_BZIP2) as pack:
            pack.writestr(CONTENTS, json.dumps({"format": FORMAT, "task": task, "packs": len(packs), "pages": listed}))
        write_atomically(folder / f"prepared-{number:04d}.zip", content.getvalue())
    return packs_in(folder)


@contextmanager
def unpacked(folders: Sequence[Path], task: str) -> Iterator[Split]:
    """Yield the pages of the packs in these folders, which lie in the temporary folder meanwhile."""
    split = Split([], [])
    with TemporaryDirectory(prefix="ocrd-saebin-") as scratch:
        for number, folder in enumerate(folders):
            counts = [_unpack(pack, task, Path(scratch, str(number)), split) for pack in packs_in(folder)]
            if len(counts) < max(counts):
                log.warning("%s: holds only %d of its %d packs", folder, len(counts), max(counts))
        if not (split.training and split.validation):
            raise InputError(
                f"{folders[0]}: lacks the packs with {'validation' if split.training else 'training'} pages"
            )
        yield split


def _unpack(path: Path, task: str, folder: Path, split: Split) -> int:
    """Add the pack's pages to the split, and return how many packs were made together with it."""
    with reading(path, "prepared pages"), ZipFile(path) as pack:
        contents = json.loads(pack.read(CONTENTS))
        if contents["format"] != FORMAT:
            raise ValueError(f"they have format {contents['format']!r:.20}, and this release reads format {FORMAT}")
        if contents["task"] != task:
            raise ValueError(f"they are for a model to {contents['task']}, not to {task}")
        for entry in contents["pages"]:
            image, truth = (Path(pack.extract(entry[role], folder / path.stem)) for role in ("image", "truth"))
            part = Part(LabelledPage(entry["collection"], image, truth), tuple(entry["rows"]))
            (split.training if entry["times"] else split.validation).extend([part] * (entry["times"] or 1))
        return int(contents["packs"])
