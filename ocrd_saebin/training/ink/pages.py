"""Reading labelled pages as the `Binarizer` hands them to a network: dark on light."""

from collections.abc import Sequence
from itertools import chain, zip_longest

import numpy as np

from ...binarization.scale import at_working_scale
from ...errors import InputError
from ...formats.groundtruth import is_page_file, read_ink, read_layout
from ...imaging.decoding import ImageFile, read_image
from ...imaging.pixels import Mask, Pixels, is_bitonal, to_grey
from ...imaging.polarity import needs_inverting
from ...layout import Layout
from ..split import Part
from .packed_windows import is_packed

MOST_INK = 0.7  # Ground truth with a larger share of black is taken to be inverted.


def painted_and_lined(parts: Sequence[Part]) -> tuple[list[Part], list[Part]]:
    """Return the pages whose ink is painted, and those that have only lines or the weak labels made from them."""
    painted: list[Part] = []
    lined: list[Part] = []
    for part in parts:
        (lined if is_page_file(part.page.truth) or is_packed(part.page) else painted).append(part)
    return painted, lined


def read_painted(part: Part, colour: bool) -> tuple[Pixels, Mask]:
    """Return the page and its painted ink."""
    pixels, ink = read_image(part.page.image, colour), read_ink(part.page.truth)
    if ink.mean() > MOST_INK:
        raise InputError(f"{part.page.truth}: is mostly black, but ground truth has black ink on white")
    negative = ink.any() and pixels[ink].mean() > pixels[~ink].mean()
    return part.cut(~pixels if negative else pixels), part.cut(ink)


def read_lined(part: Part, colour: bool) -> tuple[Pixels, Layout]:
    """Return the page and its layout, both at the binarizer's working scale."""
    scan = ImageFile(part.page.image).scan(colour)
    pixels = ~scan.pixels if needs_inverting(grey := to_grey(scan.pixels), "auto") else scan.pixels
    pixels = pixels if is_bitonal(grey) else at_working_scale(pixels, scan.dpi)
    height, width = pixels.shape[:2]
    band, top = part.cut(pixels), int(part.rows[0] * height)
    layout = read_layout(part.page.truth, size=(width, height))
    return band, layout.moved(lambda points: points - (0, top), width, len(band))


def across_books(parts: Sequence[Part], count: int, seed: int = 0) -> list[Part]:
    """Return at most `count` of the pages, from each book in turn, since books differ much in length."""
    books: dict[str, list[Part]] = {}
    for part in dict.fromkeys(parts):
        books.setdefault(part.page.collection, []).append(part)
    rng = np.random.default_rng(seed)
    shuffled = [[book[index] for index in rng.permutation(len(book))] for book in books.values()]
    return list(filter(None, chain.from_iterable(zip_longest(*shuffled))))[:count]
