"""TIFF files, through tifffile. Pillow garbles deep samples, planes and big-endian BigTIFF."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import Any, BinaryIO

import numpy as np
import tifffile
from numpy.typing import NDArray
from PIL import ExifTags, Image
from tifffile import COMPRESSION, EXTRASAMPLE, PHOTOMETRIC, PLANARCONFIG, PREDICTOR, RESUNIT, TiffPage

from .header import ORIENTATIONS, Header, set_upright
from .pixels import Pixels, from_colour_space, stretched, to_8_bits, to_pixels
from .pyramids import is_scaled_down, shows_the_same
from .resolution import dpi_of, oriented_dpi

UNITS_PER_INCH: dict[int, float] = {RESUNIT.INCH: 1, RESUNIT.CENTIMETER: 2.54}
COLOUR_CHANNELS: dict[int, int] = {
    PHOTOMETRIC.MINISWHITE: 1,
    PHOTOMETRIC.MINISBLACK: 1,
    PHOTOMETRIC.PALETTE: 1,
    PHOTOMETRIC.RGB: 3,
    PHOTOMETRIC.YCBCR: 3,
    PHOTOMETRIC.CIELAB: 3,
    PHOTOMETRIC.SEPARATED: 4,
}
FAX_COMPRESSIONS = (2, 3, 4)  # by number, since tifffile has renamed them
WITHOUT_PREDICTOR = (COMPRESSION.NONE, COMPRESSION.PACKBITS, COMPRESSION.JPEG)
TIP_SIDE = 128  # pixels; levels below that have too little detail to be compared, and no page is so small
XMP_ORIENTATION = re.compile(rb"""tiff:Orientation(?:\s*=\s*["']|>)\s*([1-8])""")


class Tiff:
    """An open TIFF file. Its frames are rotated as their orientation asks, as Pillow and thus OCR-D do."""

    def __init__(self, file: BinaryIO) -> None:
        self._file, self._tiff = file, tifffile.TiffFile(file)
        if not self._tiff.pages:
            raise ValueError("it is truncated or damaged")

    def first_page(self) -> int:
        return next(self._pages(), 0)

    def frames(self, max_megapixels: float) -> list[int]:
        """Return the frames that are pages, without thumbnails, pyramid levels and masks."""
        count = len(self._tiff.pages)
        if self._lacks_frames():
            raise ValueError(f"it is truncated or damaged after frame {count}")
        pages = list(self._pages())
        levels = self._unflagged_levels(pages, max_megapixels)
        return [frame for frame in pages if frame not in levels] or [0]

    def header(self, frame: int) -> Header:
        page = self._page(frame)
        orientation, size = _orientation(page), (page.imagewidth, page.imagelength)
        width, height = size[::-1] if (swapped := ORIENTATIONS[orientation][0]) else size
        return Header(width, height, "TIFF", oriented_dpi(_dpi(page), swapped), 1, orientation != 1, page.iccprofile)

    def read(self, frame: int, colour: bool) -> Pixels:
        page = self._page(frame)
        ends = (start + count for start, count in zip(page.dataoffsets, page.databytecounts, strict=False))
        if max(ends, default=0) > self._tiff.filehandle.size:
            raise ValueError("it is truncated")
        if page.imagedepth > 1:
            raise ValueError("it is a volume, not a page")
        if _needs_libtiff(page):
            with Image.open(self._file) as image:
                image.seek(frame)
                image.getexif()[ExifTags.Base.Orientation] = _orientation(page)  # not every Pillow looks into XMP
                return to_pixels(image, colour)
        return set_upright(to_pixels(_grey_or_rgb(page), colour), _orientation(page))

    def _lacks_frames(self) -> bool:
        """Return whether the last frame that can be read points to one that cannot, which tifffile only logs."""
        if (place := self._tiff.pages.next_page_offset) is None:
            return False
        self._file.seek(place)
        pointer = self._file.read(self._tiff.tiff.offsetsize)
        following = int.from_bytes(pointer, "little" if self._tiff.byteorder == "<" else "big")
        return following != 0 and all(following != page.offset for page in self._tiff.pages)

    def _unflagged_levels(self, pages: list[int], max_megapixels: float) -> set[int]:
        """Return the frames that repeat a larger one.

        Their size alone does not tell, since a next page may be a small one.
        """
        shapes = {frame: (self._page(frame).imagelength, self._page(frame).imagewidth) for frame in pages}
        if len(set(shapes.values())) < 2:
            return set()
        levels: set[int] = set()
        for larger, frame in [*self._levels_by_size(), *pairwise(pages)]:
            is_open = frame not in levels and {larger, frame} <= shapes.keys()
            if is_open and is_scaled_down(shapes[larger], shapes[frame]):
                is_tip = larger in levels and max(shapes[frame]) < TIP_SIDE
                is_readable = math.prod(shapes[larger]) <= max_megapixels * 1e6
                if is_tip or (is_readable and self._repeats(larger, frame)):
                    levels.add(frame)
        return levels

    def _repeats(self, larger: int, frame: int) -> bool:
        try:
            return shows_the_same(self.read(larger, colour=False), self.read(frame, colour=False))
        except (ValueError, OSError, RuntimeError):  # a damaged frame stays a page, and fails as one
            return False

    def _levels_by_size(self) -> Iterator[tuple[int, int]]:
        """Yield each pair of a larger and a smaller frame that tifffile takes for adjacent levels of a pyramid."""
        with suppress(Exception):  # it reads the metadata of many makers for this, and we can do without
            for series in self._tiff.series:
                for upper, lower in pairwise(series.levels):
                    pairs = zip(upper.pages, lower.pages, strict=False)
                    yield from ((a.index, b.index) for a, b in pairs if a and b and not (a.is_subifd or b.is_subifd))

    def _page(self, frame: int) -> TiffPage:
        return self._tiff.pages[frame].aspage()

    def _pages(self) -> Iterator[int]:
        for frame, page in enumerate(found.aspage() for found in self._tiff.pages):
            if not (page.is_reduced or page.is_mask or page.photometric == PHOTOMETRIC.MASK):
                yield frame


def _orientation(page: TiffPage) -> int:
    """Return the frame's orientation as its tag says, or else its XMP data."""
    orientation, xmp = (page.tags.valueof(tag) for tag in (ExifTags.Base.Orientation, ExifTags.Base.XMLPacket))
    xmp = xmp.encode() if isinstance(xmp, str) else xmp
    if orientation is None and isinstance(xmp, bytes) and (stated := XMP_ORIENTATION.search(xmp)):
        return int(stated[1])
    return int(orientation) if orientation in ORIENTATIONS else 1


def _dpi(page: TiffPage) -> float | None:
    try:
        return dpi_of(*(per_unit * UNITS_PER_INCH[page.resolutionunit] for per_unit in page.resolution))
    except (KeyError, TypeError, ValueError, OverflowError, ZeroDivisionError):
        return None


def _needs_libtiff(page: TiffPage) -> bool:
    """Tell whether Pillow has to decode the frame, which it does with libtiff.

    tifffile leaves out old-style JPEG and packed YCbCr, and loses the rest of a fax after one line with noise.
    """
    is_ycbcr = page.photometric == PHOTOMETRIC.YCBCR and page.compression not in (COMPRESSION.JPEG, COMPRESSION.NONE)
    return is_ycbcr or page.compression in (COMPRESSION.OJPEG, *FAX_COMPRESSIONS)


def _grey_or_rgb(page: TiffPage) -> Pixels:
    """Return the frame as 8-bit grey or RGB, with alpha last if it has any."""
    channels = COLOUR_CHANNELS.get(page.photometric)
    is_deep_lab = page.photometric == PHOTOMETRIC.CIELAB and page.bitspersample != 8
    if channels is None or channels > page.samplesperpixel or is_deep_lab:
        kind = getattr(page.photometric, "name", page.photometric)
        raise ValueError(f"its kind of colour is not supported ({kind} in {page.bitspersample} bits)")
    samples = _samples(page)
    colours = _colours(page, samples[..., :channels])
    extra = page.extrasamples[0] if page.extrasamples else EXTRASAMPLE.UNASSALPHA
    if page.samplesperpixel == channels or extra == EXTRASAMPLE.UNSPECIFIED:  # such as an infrared channel
        return colours
    alpha = _in_8_bits(page, samples[..., channels : channels + 1])
    if extra == EXTRASAMPLE.ASSOCALPHA:
        colours = np.minimum(colours.astype(np.uint16) * 255 // np.maximum(alpha, 1), 255).astype(np.uint8)
    return np.dstack([colours, alpha])


def _samples(page: TiffPage) -> NDArray[Any]:
    """Return the stored numbers, height × width × samples."""
    if page.dtype is None or page.dtype.kind not in "buif":
        raise ValueError(f"its samples are not supported ({page.dtype or page.bitspersample})")
    if not all(page.databytecounts):  # tifffile would fill the gap with black
        raise ValueError("a part of its pixels is missing")
    if page.compression in WITHOUT_PREDICTOR:  # some programs write the tag all the same, with any value
        page.predictor = PREDICTOR.NONE
    try:
        planes = page.asarray(squeeze=False, maxworkers=1)[:, 0]
    except ValueError as error:
        raise ValueError(f"it is damaged, or compressed in an unknown way ({error})") from error
    return planes[0] if len(planes) == 1 else np.moveaxis(planes[..., 0], 0, -1)


def _colours(page: TiffPage, samples: NDArray[Any]) -> Pixels:
    """Return the colour samples as 8-bit grey or RGB."""
    if page.photometric == PHOTOMETRIC.PALETTE:
        if page.colormap is None:
            raise ValueError("it lacks its palette")
        return to_8_bits(page.colormap.T).take(samples[..., 0], axis=0)
    pixels = _in_8_bits(page, samples)
    if page.photometric == PHOTOMETRIC.MINISWHITE:
        return ~pixels
    if page.photometric == PHOTOMETRIC.SEPARATED:
        return from_colour_space(pixels, "CMYK", page.iccprofile)
    if page.photometric == PHOTOMETRIC.CIELAB:
        return from_colour_space(pixels, "LAB")
    converted = page.compression == COMPRESSION.JPEG and page.planarconfig == PLANARCONFIG.CONTIG  # by its decoder
    return from_colour_space(pixels, "YCbCr") if page.photometric == PHOTOMETRIC.YCBCR and not converted else pixels


def _in_8_bits(page: TiffPage, samples: NDArray[Any]) -> Pixels:
    return to_8_bits(stretched(samples, 2**page.bitspersample - 1) if isinstance(page.bitspersample, int) else samples)
