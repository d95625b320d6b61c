"""The pages of PDFs and of TIFFs with several, as image files that ground truth can be paired with."""

import re
from collections.abc import Collection, Sequence
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

from ..imaging.documents import ScanPage, is_pdf, pages_of
from ..imaging.encoding import encode_scan
from ..runtime.files import name_key, write_atomically

PAGE_NUMBER = re.compile(r"_\d{4,}$")


def with_pages_unpacked(scans: Sequence[Path], wanted: Collection[str]) -> list[Path]:
    """Return the images, and in place of each document those of its pages whose names are wanted, by `name_key`.

    The names are those that `binarize` and `segment` give. A page that has an image of its name already is passed over.
    """
    lacking = set(wanted) - {name_key(scan.stem) for scan in scans if not is_pdf(scan)}
    documents = lacking | {PAGE_NUMBER.sub("", name) for name in lacking}
    images = []
    for scan in scans:
        stems = [stem for stem in (f"{scan.stem}_{scan.suffix[1:]}", scan.stem) if name_key(stem) in documents]
        pages = pages_of(scan) if stems else []
        if not is_pdf(scan) and len(pages) < 2:
            images.append(scan)
            continue
        names = {page: stems[0] + page.name_suffix for page in pages}
        images += [_unpacked(page, name) for page, name in names.items() if name_key(name) in lacking]
    return images


def _unpacked(page: ScanPage, name: str) -> Path:
    """Return a PNG file that lasts as long as this process. A page has only one, however often it is asked for."""
    file = _folder_for(page.path.resolve(), page.path.stat().st_mtime_ns) / f"{name}.png"
    if not file.exists():
        scan = page.read(colour=True)
        write_atomically(file, encode_scan(scan), durable=False)
    return file


@cache
def _folder_for(document: Path, version: int) -> Path:
    return Path(mkdtemp(dir=_scratch().name))


@cache
def _scratch() -> TemporaryDirectory[str]:
    return TemporaryDirectory(prefix="ocrd-saebin-")
