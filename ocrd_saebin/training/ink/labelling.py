"""Making weak labels, and keeping them beside a checkpoint, so that a resumed run need not make them again."""

import io
import shutil
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

import numpy as np
import torch

from ...binarization.binarizer import Binarizer
from ...errors import reading
from ...networks.inputs import Exposure
from ...runtime.files import checksum, file_checksum, write_atomically
from ...runtime.resources import find_model
from ..split import Part
from .crops import GREY, LabelledScan
from .mining import mine
from .packed_windows import is_packed, unpacked_windows

MOST_LINED_PAGES = 1100  # By default no more pages get weak labels, since each takes about a second and 7 MB.


class Labelling:
    """Returns a page's weakly labelled windows, as `mine` finds them. With a `folder`, they are cached there."""

    def __init__(
        self, teachers: Sequence[str] = ("default",), folder: Path | None = None, most_pages: int | None = None
    ) -> None:
        self.teachers, self.folder, self.most_pages = teachers, folder, most_pages or MOST_LINED_PAGES

    def __call__(self, part: Part, colour: bool) -> list[LabelledScan]:
        if is_packed(part.page):
            return unpacked_windows(part.page, colour)
        if self.folder is None:
            return mine(part, self._binarizers, colour)
        origin = (
            *self._checksums,
            file_checksum(part.page.image),
            file_checksum(part.page.truth),
            part.rows,
            colour,
        )
        if not (path := self.folder / f"{checksum(repr(origin).encode())}.npz").exists():
            write_atomically(path, _as_npz(mine(part, self._binarizers, colour), colour))
        with reading(path, "weak labels"), np.load(path) as stored:
            planes = stored["planes"]
            windows = zip(stored["pixels"] if colour else planes[..., GREY], planes, stored["exposures"], strict=True)
            return [LabelledScan(pixels, stack, Exposure(*exposure.tolist())) for pixels, stack, exposure in windows]

    def discard(self) -> None:
        if self.folder and self.folder.is_dir():
            shutil.rmtree(self.folder)

    @cached_property
    def _binarizers(self) -> list[Binarizer]:
        threads = torch.get_num_threads()  # They run on the CPU, since a forked worker cannot use a GPU.
        return [Binarizer(name, polarity="dark-on-light", device="cpu", threads=threads) for name in self.teachers]

    @cached_property
    def _checksums(self) -> list[str | None]:
        return [file_checksum(find_model(name, "binarize")) for name in self.teachers]


def _as_npz(scans: list[LabelledScan], colour: bool) -> bytes:
    """Return the windows of one page, which are all of one size, as an `.npz` file."""
    np.savez(
        content := io.BytesIO(),
        planes=np.array([scan.planes for scan in scans], np.uint8) if scans else np.zeros((0, 1), np.uint8),
        pixels=np.array([scan.pixels for scan in scans if colour], np.uint8),
        exposures=np.array([(scan.exposure.paper_level, scan.exposure.ink_strength) for scan in scans]),
    )
    return content.getvalue()
