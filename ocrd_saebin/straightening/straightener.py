"""The `Straightener`: segment, decide on the crops, and resample each once."""

import os
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
from shapely import Polygon

from ..binarization.binarizer import Binarizer
from ..errors import InputError
from ..imaging.classmaps import at_working_size
from ..imaging.decoding import ImageLike, as_scan
from ..imaging.encoding import encode_image
from ..imaging.pixels import Pixels, is_bitonal, quick_grey, to_grey
from ..imaging.polarity import needs_inverting
from ..imaging.resolution import OblongDpi, with_square_pixels
from ..layout import RIGHT_TO_LEFT, TOP_TO_BOTTOM, Layout
from ..networks.modelfile import Model, open_model
from ..runtime.files import write_atomically
from ..runtime.memory import LARGE_PAGE, trim_the_heap
from ..runtime.threads import torch_threads
from ..segmentation.overlays import intersection
from ..segmentation.segmenter import Segmenter
from .crops import Crop, find_crops
from .dithering import with_pictures_dithered
from .views import View

SAMPLING_STEP = 8  # The paper's colour is measured on every so many pixels.


@dataclass(frozen=True)
class Page:
    pixels: Pixels  # 8 bits, grey or RGB
    dpi: float | None  # the scan's, where it is known
    orientation: float  # the clockwise rotation in degrees that it was given
    outline: Polygon  # what it shows of the scan, in the scan's pixels, made square
    matrix: np.ndarray  # 3 × 3, from those pixels to its own
    note: str = ""  # why less was done than was asked for
    profile: bytes | None = None  # the scan's ICC profile

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a PNG, TIFF or JPEG file, by the suffix. Black and white takes 1 bit, but for JPEG."""
        write_atomically(Path(path), encode_image(self.pixels, Path(path).suffix, self.dpi, self.profile))


class Straightener:
    """Sets a page upright, deskews it, and crops it to its border. A page in doubt stays as it is.

    Images, `model`, `polarity`, `device` and `threads` are as for `Segmenter`.

    split: whether to part a spread at its gutter.
    reading_direction: the order of a spread's pages, `left-to-right` or `right-to-left`; `auto` goes by its script.
    binarize: whether to make the pages black and white, with the default binarizer. Pictures are dithered.
    """

    def __init__(
        self,
        model: str | os.PathLike[str] | Model = "default",
        *,
        split: bool = False,
        reading_direction: str = "auto",
        binarize: bool = False,
        polarity: str = "auto",
        device: str = "auto",
        threads: int = 0,
    ) -> None:
        with torch_threads(1):
            loaded = open_model(model, "segment")
        if not loaded.network.knows_lines:
            name = "this model" if isinstance(model, Model) else f"the model {model}"
            raise InputError(f"{name} sees no lines, and so cannot straighten; take one such as the default")
        self._split, self._polarity, self._direction = split, polarity, reading_direction
        self._segmenter = Segmenter(
            loaded, polarity=polarity, device=device, threads=threads, reading_direction=reading_direction
        )
        self._binarizer = Binarizer(polarity=polarity, device=device, threads=threads) if binarize else None

    def straighten(self, image: ImageLike, dpi: float | None = None) -> list[Page]:
        """Return one page, or the two of a spread in their order.

        `dpi` overrides the resolution in the image's metadata.
        """
        scan = as_scan(image, colour=True)
        pixels, stated = scan.pixels, scan.stated_dpi
        if isinstance(stated, OblongDpi):  # such pixels cannot be rotated
            pixels, stated = with_square_pixels(pixels, stated), max(stated.across, stated.down)
        dpi = dpi or stated
        grey = at_working_size(quick_grey(pixels))
        layout, is_negative = self._segmenter.segment(pixels, dpi), needs_inverting(grey, self._polarity)
        crops = find_crops(~grey if is_negative else grey, layout, self._split)
        if self._binarizer and not self._binarizer.reads_colour:
            pixels = to_grey(pixels)  # a third as much to resample
        direction = layout.reading_direction if self._direction == "auto" else self._direction
        crops = crops[::-1] if direction in (RIGHT_TO_LEFT, TOP_TO_BOTTOM) else crops
        return [self._page(pixels, dpi, scan.profile, crop, layout, is_negative) for crop in crops]

    def _page(
        self, scan: Pixels, dpi: float | None, profile: bytes | None, crop: Crop, layout: Layout, is_negative: bool
    ) -> Page:
        """Return the crop as a page.

        It is binarized last, since a black-and-white image is the worse for being rotated.
        """
        view = View.around(crop.outline, crop.angle)
        is_exact = crop.angle % 90 == 0 or is_bitonal(scan)  # No new grey may come up then.
        paper = _paper_colour(scan, crop.outline)
        pixels = view.of(scan, paper, cv2.INTER_NEAREST if is_exact else cv2.INTER_CUBIC)
        if len(scan) * scan.shape[1] > LARGE_PAGE:
            trim_the_heap()
        if not crop.side.contains(view.outline):
            pixels[~view.mask([crop.side])] = paper
        if self._binarizer:
            ink = self._binarizer.binarize(pixels, dpi)
            if not is_bitonal(scan):  # Otherwise its pictures have no tones to keep.
                ink = with_pictures_dithered(ink, pixels, is_negative, layout, view)
            pixels = ~ink * np.uint8(255)
        return Page(pixels, dpi, crop.angle, intersection(view.outline, crop.side), view.matrix, crop.note, profile)


def _paper_colour(scan: Pixels, page: Polygon) -> np.ndarray:
    """Return the median in the page's box, as a value that the scan has."""
    left, top, right, bottom = (max(int(bound), 0) for bound in page.bounds)
    samples = scan[top : bottom + 1 : SAMPLING_STEP, left : right + 1 : SAMPLING_STEP]
    return np.percentile(samples, 50, axis=(0, 1), method="nearest")
