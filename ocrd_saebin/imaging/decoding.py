"""Any image file → 8-bit pixels and a resolution."""

import logging
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import ExifTags, Image, TiffImagePlugin

from ..errors import InputError, reading
from .pixels import Pixels, stated_dpi, to_pixels

ImageLike: TypeAlias = Image.Image | NDArray[Any] | str | os.PathLike[str]
MAX_MEGAPIXELS = 600.0

# What each EXIF orientation asks for: swap the axes, then step through the rows and the columns in this direction.
ORIENTATIONS = {
    2: (False, 1, -1), 3: (False, -1, -1), 4: (False, -1, 1),
    5: (True, 1, 1), 6: (True, 1, -1), 7: (True, -1, -1), 8: (True, -1, 1),
}  # fmt: skip


@dataclass(frozen=True)
class Header:
    width: int  # as `ImageFile.read` returns it without `upright`
    height: int
    format: str | None  # Pillow's name for it
    dpi: float | None
    orientation: int  # the EXIF rotation that is still to be applied; 1 for none
    turned: bool  # whether the file asks for any rotation

    @property
    def upright_shape(self) -> tuple[int, int]:
        return (self.width, self.height) if self.orientation >= 5 else (self.height, self.width)


@dataclass(frozen=True)
class Scan:
    pixels: Pixels
    dpi: float | None


class ImageFile:
    """One frame of an image file. Nothing is decoded before `read`, and every failure names the file."""

    def __init__(self, path: Path, frame: int = 0, max_megapixels: float = MAX_MEGAPIXELS) -> None:
        self.path, self.frame = path, frame
        with self._open() as image:
            # Pillow turns a TIFF by itself while decoding, and reports the turned size.
            asked = _orientation(image)
            orientation = 1 if image.format == "TIFF" else asked
            self.header = Header(*image.size, image.format, stated_dpi(image), orientation, asked != 1)
        if (megapixels := image.width * image.height / 1e6) > max_megapixels:
            raise InputError(f"{path}: {megapixels:.4g} megapixels are more than max_megapixels ({max_megapixels:g})")

    def frames(self) -> list[int]:
        """The frames that are pages, without the thumbnails and pyramid levels that a TIFF may hold."""
        with self._open() as image:
            if not isinstance(image, TiffImagePlugin.TiffImageFile):
                return [0]
            pages = []
            for frame in range(image.n_frames):
                image.seek(frame)
                if not image.tag_v2.get(ExifTags.Base.NewSubfileType, 0) & 1:
                    pages.append(frame)
            return pages or [0]

    def scan(self, colour: bool = False) -> Scan:
        return Scan(self.read(colour), self.header.dpi)

    def read(self, colour: bool = False, upright: bool = True, at_least: int | None = None) -> Pixels:
        """Grey pixels, or RGB if wanted and there. A JPEG may come smaller, but `at_least` so many pixels large."""
        with self._open() as image:
            if at_least and image.format == "JPEG":
                factor = max(1.0, (image.width * image.height / at_least) ** 0.5)
                image.draft(None, (int(image.width / factor) + 1, int(image.height / factor) + 1))
            pixels = to_pixels(self._deep_colour(image), colour)
        if upright and self.header.orientation in ORIENTATIONS:
            swap, down, across = ORIENTATIONS[self.header.orientation]
            pixels = np.ascontiguousarray((pixels.swapaxes(0, 1) if swap else pixels)[::down, ::across])
        return pixels

    @contextmanager
    def _open(self) -> Iterator[Image.Image]:
        # Given a name instead of a file, Pillow maps it into memory, and then garbles a rotated TIFF.
        with reading(self.path, "image"), self.path.open("rb") as file:
            if not file.peek(1):
                raise ValueError("the file is empty")
            try:
                opened = Image.open(file)
            except Image.UnidentifiedImageError:
                raise ValueError("it is damaged, or in a format that Pillow does not know") from None
            with opened as image:
                image.seek(self.frame)
                yield image

    def _deep_colour(self, image: Image.Image) -> Image.Image | NDArray[Any]:
        """Pillow keeps only the upper byte of 16-bit colour, which is next to nothing if 12 bits are in use."""
        if image.mode not in ("RGB", "RGBA") or ";16" not in str(getattr(image, "tile", "")):
            return image
        if np.asarray(image)[..., :3].max() >= 64:
            return image
        encoded = np.fromfile(self.path, np.uint8)
        decoded, frames = cv2.imdecodemulti(encoded, cv2.IMREAD_UNCHANGED, range=(self.frame, self.frame + 1))
        return frames[0][..., [2, 1, 0, 3][: frames[0].shape[2]]] if decoded else image


def as_scan(image: ImageLike, colour: bool = False) -> Scan:
    """The 8-bit pixels and the stated resolution of a PIL image, an array, or the first page of an image file.

    A file is set upright as its EXIF data asks; an image in memory is taken as it is.
    """
    if isinstance(image, str | os.PathLike):
        return ImageFile(Path(image)).scan(colour)
    return Scan(to_pixels(image, colour), stated_dpi(image))


def read_image(path: Path, colour: bool = False) -> Pixels:
    return ImageFile(path).read(colour)


def own_the_image_limits() -> None:
    """For our executables: `max_megapixels` replaces Pillow's limit, and our one line replaces its warnings."""
    Image.MAX_IMAGE_PIXELS = None
    warnings.filterwarnings("ignore", module=r"PIL\.")
    logging.getLogger("PIL").setLevel(logging.CRITICAL)


def _orientation(image: Image.Image) -> int:
    try:
        # The base class reads only the header; the PNG plugin would decode the image in search of late chunks.
        orientation = Image.Image.getexif(image).get(ExifTags.Base.Orientation, 1)
    except (SyntaxError, ValueError, OSError):  # damaged EXIF data beside sound pixels
        return 1
    return orientation if orientation in ORIENTATIONS else 1
