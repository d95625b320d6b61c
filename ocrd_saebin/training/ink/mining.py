"""Choosing the windows of weakly labelled pages that a binarizer has most to learn from."""

from collections.abc import Iterator, Sequence

import cv2
import numpy as np
from numpy.random import Generator

from ...binarization.binarizer import Binarizer
from ...binarization.scale import WORKING_DPI
from ...imaging.masks import grown
from ...imaging.pixels import Mask, is_bitonal, to_grey
from ...networks.inputs import Window
from ..split import Part
from .crops import LabelledScan
from .pages import read_lined
from .weak_labels import WeakPage

SIDE = 448  # The windows that are kept have sides of this many pixels.
CELL = 32  # Their places are chosen on a grid of squares with sides of this many pixels.
HARD_WINDOWS = 2  # A page gives at most this many windows in which the teachers erased writing.
LEAST_MISSED = 25  # A cell needs this many pixels of erased writing to get a window.
LEAST_BLEEDING = 20  # A cell needs this many pixels of bleed-through to get a window.
LEAST_PASSED_OVER = 1000  # A page gets a window of pale words if its lines hold this many pixels of erased marks.
DARK_EMPHASIS = 2  # A pixel in the margin counts this much more if it is as dark as ink.
MARKED = 1 / 3  # A pixel belongs to a mark if it has this share of the darkness of the page's median ink.


def mine(part: Part, teachers: Sequence[Binarizer], colour: bool) -> list[LabelledScan]:
    """Return windows of the page: of what the teachers erased, bleed-through, plain and pale writing, and margins."""
    pixels, layout = read_lined(part, colour)
    if is_bitonal(to_grey(pixels)) or not any(region.is_read for region in layout.regions):
        return []
    taught = sum(teacher.activations(pixels, WORKING_DPI) for teacher in teachers) > len(teachers) / 2
    page, rng = WeakPage(pixels, layout, np.asarray(taught)), np.random.default_rng(0)
    seen = page.evidence
    marked = seen.flat < round(255 - MARKED * (255 - page.median))
    outside, passed_over = ~seen.content & (seen.taught | marked), marked & ~seen.pictured & ~grown(seen.taught, 7)
    between_lines = passed_over & seen.content & ~seen.written
    windows = [
        *_peaks(_counts(seen.missed()), HARD_WINDOWS, LEAST_MISSED),
        *_peaks(cv2.blur(_counts(between_lines), (5, 5)), 1, LEAST_BLEEDING),
        *_drawn(rng, _counts(seen.clear)),
        *_drawn(rng, _counts(passed_over & seen.lined), LEAST_PASSED_OVER),
        *_drawn(rng, _counts(outside) + DARK_EMPHASIS * _counts(outside & (seen.flat <= int(page.median)))),
    ]
    return [page.cut_out(_around(cell, pixels.shape)) for cell in windows]


def _counts(mask: Mask) -> np.ndarray:
    """Return how many pixels of each cell are set."""
    padded = cv2.copyMakeBorder(mask * np.uint8(255), 0, -len(mask) % CELL, 0, -mask.shape[1] % CELL, 0)
    return cv2.resize(padded, None, fx=1 / CELL, fy=1 / CELL, interpolation=cv2.INTER_AREA) * (CELL**2 / 255)


def _peaks(counts: np.ndarray, most: int, least: int) -> Iterator[tuple[int, ...]]:
    """Yield the fullest cells, at least half a window apart."""
    reach = SIDE // CELL // 2
    for _ in range(most):
        row, column = divmod(int(counts.argmax()), counts.shape[1])
        if counts[row, column] < least:
            return
        yield row, column
        counts[max(0, row - reach) : row + reach, max(0, column - reach) : column + reach] = 0


def _drawn(rng: Generator, counts: np.ndarray, least: int = 0) -> Iterator[tuple[int, ...]]:
    """Yield one random cell, the more likely the fuller it is, if all together hold more than `least`."""
    if counts.sum() > least:
        yield divmod(int(rng.choice(counts.size, p=counts.ravel() / counts.sum())), counts.shape[1])


def _around(cell: tuple[int, ...], shape: tuple[int, ...]) -> Window:
    top, left = (max(0, min(i * CELL + (CELL - SIDE) // 2, n - SIDE)) for i, n in zip(cell, shape, strict=False))
    return slice(top, top + SIDE), slice(left, left + SIDE)
