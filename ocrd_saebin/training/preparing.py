"""Preparing pages once: only those that training uses, and only as large as it sees them."""

from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

from ..binarization.scale import WORKING_DPI
from ..errors import InputError, reading
from ..formats.groundtruth import is_page_file
from ..imaging.decoding import ImageFile
from ..imaging.pixels import is_bitonal, reduced, scaled, to_grey
from .batches import on_all_cores
from .ink import validation as ink_validation
from .ink.labelling import Labelling
from .ink.packed_windows import packed_windows
from .ink.pages import across_books, painted_and_lined, read_lined
from .ink.task import NO_WEAK_LABELS
from .layout import validation as layout_validation
from .layout.truth import largest_zoom
from .packs import File, Prepared, image_file, packs_in, write_packs
from .split import ALL_ROWS, Part, Split

QUALITIES = {"binarize": 80, "segment": 60}  # The default quality of the lossy images, from 1 to 100.
VALIDATION_ZOOM = 2  # A segmenter's validation pages are kept this much larger, since it has to find their scale.


def prepare(task: str, split: Split, folder: Path, seed: int, labelling: Labelling, quality: int | None) -> list[Path]:
    """Write the packs for the split, and return them.

    The validation pages come first, and then the others from each book in turn, so the first packs are a fair sample.
    """
    if packs_in(folder):
        raise InputError(f"{folder}: holds prepared pages already; delete them, or choose another folder")
    if task == "binarize":
        validation = _used(split.validation, ink_validation.MOST_LINED_PAGES, 0)
        training = _used(split.training, labelling.most_pages, seed)
    else:
        validation, training = across_books(split.validation, layout_validation.MOST_PAGES), split.training
    times = Counter(split.training)
    pages = [(part, 0) for part in validation] + [(part, times[part]) for part in across_books(training, len(training))]
    preparer = _Preparer(task, labelling, quality or QUALITIES[task])
    prepared = list(filter(None, on_all_cores(preparer, pages, "preparing")))
    if not any(page.times for page in prepared):
        raise InputError(f"{training[0].page.truth}: {NO_WEAK_LABELS}")
    return write_packs(folder, task, prepared)


def _used(parts: list[Part], most_lined: int, seed: int) -> list[Part]:
    """Return the pages that a binarizer takes: all that are painted, and some of those with lines."""
    painted, lined = painted_and_lined(parts)
    return painted + across_books(lined, most_lined, seed)


@dataclass(frozen=True)
class _Preparer:
    task: str
    labelling: Labelling
    quality: int

    def __call__(self, given: tuple[Part, int]) -> Prepared | None:
        """Return the page that was given so many times for training, or None if there is nothing to learn from it."""
        part, times = given
        page = part.page
        with reading(page.image, "page"):
            if self.task == "segment":
                image = self._reduced(part, 1 if times else VALIDATION_ZOOM)
            elif not is_page_file(page.truth):
                image = _copied(page.image)  # Painted pages are few, and decide every pixel of a stroke's edge.
            elif not times:
                image = self._at_working_scale(part)
            else:
                scans = self.labelling(part, colour=True)
                return Prepared(part, times, *packed_windows(scans, self.quality)) if scans else None
            return Prepared(part, times, image, _copied(page.truth))

    def _reduced(self, part: Part, spare: float) -> File:
        """Return the scan at `spare` times the largest size in which a segmenter's training sees it."""
        file = ImageFile(part.page.image)
        shape = scaled(file.header.upright_shape, min(spare * largest_zoom(part), 1))
        pixels = reduced(file.read(colour=True, at_least=shape[0] * shape[1]), shape)
        return image_file(pixels, ".webp", quality=self.quality)

    def _at_working_scale(self, part: Part) -> File:
        """Return the page at the working resolution, as JPEG or PNG, since WebP cannot state a resolution."""
        pixels = read_lined(replace(part, rows=ALL_ROWS), colour=True)[0]
        if is_bitonal(grey := to_grey(pixels)):
            return image_file(grey > 0, ".png")
        return image_file(pixels, ".jpg", quality=self.quality, dpi=(WORKING_DPI,) * 2, optimize=True)


def _copied(path: Path) -> File:
    return path.suffix.lower(), path.read_bytes()
