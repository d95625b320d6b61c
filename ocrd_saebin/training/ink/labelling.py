"""Making weak labels, and keeping them beside a checkpoint, so that a resumed run need not make them again."""

import io
import shutil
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


class Labelling:
    """The windows that `mine` finds with the model `teacher`. With a `folder`, those of each page are stored there."""

    def __init__(self, teacher: str = "default", folder: Path | None = None) -> None:
        self.teacher, self.folder = teacher, folder

    def __call__(self, part: Part, colour: bool) -> list[LabelledScan]:
        if self.folder is None:
            return mine(part, self._binarizer, colour)
        origin = (
            self._teacher_checksum,
            file_checksum(part.page.image),
            file_checksum(part.page.truth),
            part.rows,
            colour,
        )
        if not (path := self.folder / f"{checksum(repr(origin).encode())}.npz").exists():
            write_atomically(path, _packed(mine(part, self._binarizer, colour), colour))
        with reading(path, "weak labels"), np.load(path) as stored:
            planes = stored["planes"]
            windows = zip(stored["pixels"] if colour else planes[..., GREY], planes, stored["exposures"], strict=True)
            return [LabelledScan(pixels, stack, Exposure(*exposure.tolist())) for pixels, stack, exposure in windows]

    def discard(self) -> None:
        if self.folder and self.folder.is_dir():
            shutil.rmtree(self.folder)

    @cached_property
    def _binarizer(self) -> Binarizer:
        return Binarizer(self.teacher, polarity="dark-on-light", threads=torch.get_num_threads())

    @cached_property
    def _teacher_checksum(self) -> str | None:
        return file_checksum(find_model(self.teacher, "binarize"))


def _packed(scans: list[LabelledScan], colour: bool) -> bytes:
    """The windows of one page, which are all of one size."""
    np.savez(
        content := io.BytesIO(),
        planes=np.array([scan.planes for scan in scans], np.uint8) if scans else np.zeros((0, 1), np.uint8),
        pixels=np.array([scan.pixels for scan in scans if colour], np.uint8),
        exposures=np.array([(scan.exposure.paper_level, scan.exposure.ink_strength) for scan in scans]),
    )
    return content.getvalue()
