"""Any image file → 8-bit pixels, with their resolution and their ICC profile."""

import logging
import math
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, TypeAlias

from numpy.typing import NDArray
from PIL import ExifTags, Image

from ..errors import InputError, reading
from ..runtime.room import make_room
from .decoders import DECODERS, jpeg2000_profile
from .header import ORIENTATIONS, Header, set_upright
from .pixels import Pixels, plausible_dpi, to_pixels
from .resolution import OblongDpi, oriented_dpi, stated_dpi, with_square_pixels

if TYPE_CHECKING:
    from .tiff import Tiff

ImageLike: TypeAlias = Image.Image | NDArray[Any] | str | os.PathLike[str]
MAX_MEGAPIXELS = 600.0
PAGED_FORMATS = ("AVIF", "DCX", "GIF", "PNG", "WEBP")  # the frames of others are previews, sizes or layers
TIFF_STARTS = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")


@dataclass(frozen=True)
class Scan:
    pixels: Pixels
    stated_dpi: float | None  # which goes into the output, however odd it is
    profile: bytes | None = None  # the file's ICC profile
    to_page: NDArray[Any] | None = None  # 3 × 3, from the pixels to a PDF's page, if they show a scan on one

    @property
    def dpi(self) -> float | None:
        """The resolution to scale by: the stated one, if a scanner could have meant it."""
        return self.stated_dpi if plausible_dpi(self.stated_dpi) else None


class ImageFile:
    """One frame of an image file, by default its first page.

    Nothing is decoded before `read`, and every failure names the file.
    """

    def __init__(self, path: Path, frame: int | None = None, max_megapixels: float = MAX_MEGAPIXELS) -> None:
        self.path, self._max_megapixels = path, max_megapixels
        with self._open() as opened:
            self.frame = opened.first_page() if frame is None else frame
            self.header = opened.header(self.frame)
        check_size(path, self.header.width * self.header.height, max_megapixels)

    def frames(self) -> list[int]:
        """Return the frames that are pages."""
        with self._open() as opened:
            return opened.frames(self._max_megapixels)

    def scan(self, colour: bool = False) -> Scan:
        dpi = oriented_dpi(self.header.dpi, swapped=ORIENTATIONS[self.header.orientation][0])
        return Scan(self.read(colour), dpi, self.header.profile)

    def square_scan(self, colour: bool = False) -> Scan:
        """Return the `scan` with oblong pixels stretched until they are square."""
        scan = self.scan(colour)
        if not isinstance(dpi := scan.dpi, OblongDpi):
            return scan
        check_size(self.path, math.prod(dpi.square_shape(scan.pixels.shape)), self._max_megapixels)
        return replace(scan, pixels=with_square_pixels(scan.pixels, dpi), stated_dpi=max(dpi.across, dpi.down))

    def read(self, colour: bool = False, upright: bool = True, at_least: int | None = None) -> Pixels:
        """Return grey pixels, or RGB if wanted and there.

        A JPEG may come smaller, but `at_least` so many pixels large.
        """
        make_room(self.header.width * self.header.height)
        with self._open() as opened:
            if at_least and isinstance(opened, _Picture):
                opened.draft(at_least)
            pixels = opened.read(self.frame, colour)
        return set_upright(pixels, self.header.orientation) if upright else pixels

    @contextmanager
    def _open(self) -> Iterator["Tiff | _Picture"]:
        # Given a name instead of a file, Pillow maps it into memory, and then garbles a rotated TIFF.
        with reading(self.path, "image"), self.path.open("rb") as file:
            if not (start := file.peek(4)):
                raise ValueError("the file is empty")
            if start.startswith(b"%PDF"):
                raise ValueError("it is a PDF; `ocrd-saebin workspace` makes a workspace of its pages")
            if start.startswith(TIFF_STARTS):
                from .tiff import Tiff  # its library takes a while to import

                yield Tiff(file)
            else:
                yield _Picture(file)


class _Picture:
    """An open file of any other format than TIFF, with the methods of `Tiff`."""

    def __init__(self, file: BinaryIO) -> None:
        try:
            self._file, self._image = file, Image.open(file)
        except Image.UnidentifiedImageError:
            raise ValueError("it is damaged, or in a format that Pillow does not know") from None
        if self._image.format == "JPEG2000" and self._image.mode not in ("P", "PA"):  # a palette comes in sRGB
            self._image.info["icc_profile"] = jpeg2000_profile(file)

    def first_page(self) -> int:
        return 0

    def frames(self, max_megapixels: float) -> list[int]:
        return list(range(getattr(self._image, "n_frames", 1) if self._image.format in PAGED_FORMATS else 1))

    def header(self, frame: int) -> Header:
        image = self._image
        image.seek(frame)
        try:
            # The base class reads only the header; the PNG plugin would decode the image in search of late chunks.
            asked = Image.Image.getexif(image).get(ExifTags.Base.Orientation, 1)
        except (SyntaxError, ValueError, OSError):  # damaged EXIF data beside sound pixels
            asked = 1
        orientation = asked if asked in ORIENTATIONS else 1
        profile = image.info.get("icc_profile")
        return Header(*image.size, image.format, stated_dpi(image), orientation, orientation != 1, profile)

    def draft(self, at_least: int) -> None:
        """Let a JPEG be decoded at a fraction of its size, which is faster."""
        if (image := self._image).format == "JPEG":
            factor = max(1.0, (image.width * image.height / at_least) ** 0.5)
            image.draft(None, (int(image.width / factor) + 1, int(image.height / factor) + 1))

    def read(self, frame: int, colour: bool) -> Pixels:
        self._image.seek(frame)
        if frame or not (decode := DECODERS.get(self._image.format)):
            return to_pixels(self._image, colour)
        self._file.seek(0)
        try:
            return to_pixels(decode(self._file.read(), self._image), colour)
        except RuntimeError as error:  # the codecs name only their own functions
            raise ValueError("it is truncated or damaged") from error


def as_scan(image: ImageLike, colour: bool = False) -> Scan:
    """Return the 8-bit pixels and the stated resolution of a PIL image, an array, or the first page of an image file.

    A file is set upright as its EXIF data asks; an image in memory is taken as it is.
    """
    if isinstance(image, str | os.PathLike):
        return ImageFile(Path(image)).scan(colour)
    file = _file_behind(image) if isinstance(image, Image.Image) else None
    if file:
        return Scan(file.read(colour, upright=False), file.header.dpi, file.header.profile)
    return Scan(to_pixels(image, colour), stated_dpi(image), getattr(image, "info", {}).get("icc_profile"))


def read_image(path: Path, colour: bool = False) -> Pixels:
    return ImageFile(path).read(colour)


def check_size(name: object, pixels: int, max_megapixels: float) -> None:
    """Refuse the image of this name if it has too many pixels."""
    if (megapixels := pixels / 1e6) > max_megapixels:
        raise InputError(f"{name}: {megapixels:.4g} megapixels are more than max_megapixels ({max_megapixels:g})")


def own_the_image_limits() -> None:
    """Switch off Pillow's size limit and the decoders' messages, since our executables have their own."""
    Image.MAX_IMAGE_PIXELS = None
    warnings.filterwarnings("ignore", module=r"PIL\.|pikepdf\.|ocrd_saebin\.imaging\.pdf\.")
    for library in ("PIL", "tifffile", "imagecodecs", "pikepdf"):
        logging.getLogger(library).setLevel(logging.CRITICAL)


def _file_behind(image: Image.Image) -> ImageFile | None:
    """Return the file of an image that Pillow might misread, unless the image is loaded and so may be changed."""
    name, file = getattr(image, "filename", ""), getattr(image, "fp", None)
    if image.format not in ("TIFF", *DECODERS) or not (name and file and getattr(image, "tile", None)):
        return None
    path = Path(os.fsdecode(name))
    if not (path.is_file() and os.path.samestat(path.stat(), os.fstat(file.fileno()))):
        return None
    found = ImageFile(path, image.tell(), math.inf)
    is_whole = sorted((found.header.width, found.header.height)) == sorted(image.size)  # Pillow may rotate it
    return found if is_whole else None
