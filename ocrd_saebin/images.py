"""Any image file or array → 8-bit pixels and a resolution."""

import io
import logging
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

from .errors import InputError, reading

Pixels: TypeAlias = NDArray[Any]  # uint8, height × width (grey) or height × width × 3 (RGB)
Mask: TypeAlias = NDArray[Any]  # bool, height × width
Floats: TypeAlias = NDArray[Any]  # float32

MAX_MEGAPIXELS = 600.0
BAND = 256  # rows converted at a time, to spare memory
PLAUSIBLE_DPI = (140, 2400)  # 1, 72 and 96 are what software writes when it does not know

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


def plausible_dpi(dpi: float | None) -> float | None:
    return float(dpi) if dpi and PLAUSIBLE_DPI[0] <= dpi <= PLAUSIBLE_DPI[1] else None


def stated_dpi(image: Image.Image | NDArray[Any]) -> float | None:
    """The resolution in the image's metadata, if a scanner could have meant it."""
    try:
        return plausible_dpi(round(float(getattr(image, "info", {})["dpi"][0])))
    except (KeyError, TypeError, ValueError, OverflowError, ZeroDivisionError):
        return None


def to_pixels(image: Image.Image | NDArray[Any], colour: bool = False) -> Pixels:
    """Any mode or depth as 8-bit grey, or as RGB if wanted and there. What is transparent becomes paper."""
    array = _samples(image, colour) if isinstance(image, Image.Image) else np.asarray(image)
    if array.ndim not in (2, 3) or not array.size or array[0, 0].size > 4 or array.dtype.kind not in "buif":
        raise InputError(f"an image is height × width numbers with up to 4 channels, not {array.dtype} {array.shape}")
    alpha = None
    if array.ndim == 3 and array.shape[2] in (2, 4):
        array, alpha = array[..., :-1], _to_8_bits(array[..., -1])
    pixels = np.ascontiguousarray(_to_8_bits(array[..., 0] if array.shape[2:] == (1,) else array))
    pixels = pixels if colour else to_grey(pixels)
    return pixels if alpha is None or alpha.min() == 255 else _flatten(pixels, alpha)


def _samples(image: Image.Image, colour: bool) -> NDArray[Any]:
    if image.mode.startswith(("I", "F")):
        array = np.asarray(image)
        tags = getattr(image, "tag_v2", {})
        if array.dtype == np.int32 and tags.get(TiffImagePlugin.SAMPLEFORMAT, (1,))[0] == 1 and tags:
            array = array.view(np.uint32)  # Pillow has no unsigned 32-bit mode
        white_is_zero = tags.get(TiffImagePlugin.PHOTOMETRIC_INTERPRETATION) == 0  # Pillow heeds it up to 8 bits
        return 255 - _to_8_bits(array) if white_is_zero else array
    grey = image.mode in ("1", "L", "LA", "La")
    if image.has_transparency_data:
        mode = "LA" if grey else "RGBA"
    else:
        image = image.convert("RGB") if image.mode in ("LAB", "HSV") else image
        mode = "RGB" if colour and not grey else "L"
    array = np.empty((image.height, image.width, len(mode)), np.uint8)
    for top in range(0, image.height, BAND):
        band = image.crop((0, top, image.width, min(top + BAND, image.height)))
        array[top : top + BAND] = np.atleast_3d(np.asarray(band if band.mode == mode else band.convert(mode)))
    return array


def _to_8_bits(array: NDArray[Any]) -> Pixels:
    """Files do not say how much of their range they use, so white is the first usual limit that holds the data."""
    if array.dtype == np.uint8:
        return array
    whites = [1] if array.dtype.kind in "bf" else []
    whites += [2**bits - 1 for bits in (8, 10, 12, 14, 16, 24, 31, 32)]
    if array.dtype.kind == "f":
        array = np.nan_to_num(array, nan=0, posinf=0, neginf=0)
    # Floats overshoot their white a little after sharpening or flat-field correction.
    peak = float(array.max()) / (1.5 if array.dtype.kind == "f" else 1)
    white = next((white for white in whites if peak <= white), peak)
    pixels = np.empty(array.shape, np.uint8)
    for top in range(0, len(array), BAND):
        pixels[top : top + BAND] = np.clip(array[top : top + BAND] * np.float32(255 / white) + 0.5, 0, 255)
    return pixels


def _flatten(pixels: Pixels, alpha: Pixels) -> Pixels:
    """Onto the colour of the visible paper, which leaves no edge; onto white if only the ink is opaque."""
    visible = pixels[::3, ::3][alpha[::3, ::3] > 127]
    paper = np.median(visible, axis=0) if len(visible) > alpha[::3, ::3].size / 2 else np.full(pixels.shape[2:], 255)
    image = Image.fromarray(pixels)
    backing = Image.new(image.mode, image.size, tuple(int(value) for value in np.atleast_1d(paper)))
    return np.asarray(Image.composite(image, backing, Image.fromarray(alpha)))


def to_grey(pixels: Pixels) -> Pixels:
    # Through Pillow, so that an array and an image with the same colours give the same grey.
    return pixels if pixels.ndim == 2 else np.asarray(Image.fromarray(pixels).convert("L"))


def is_bitonal(grey: Pixels) -> bool:
    """Nothing but black and white; a single pixel does not count."""
    return grey.size > 1 and not any(((rows - np.uint8(1)) < 254).any() for rows in (grey[::50], grey))


def to_rgb(pixels: Pixels) -> Pixels:
    return pixels if pixels.ndim == 3 else cv2.cvtColor(pixels, cv2.COLOR_GRAY2RGB)


def resize(pixels: NDArray[Any], height: int, width: int) -> NDArray[Any]:
    """Average when shrinking, interpolate when enlarging."""
    if (height, width) == pixels.shape[:2]:
        return pixels
    shrinking = height * width < pixels.shape[0] * pixels.shape[1]
    return cv2.resize(pixels, (width, height), interpolation=cv2.INTER_AREA if shrinking else cv2.INTER_LINEAR)


def scaled(shape: tuple[int, ...], factor: float) -> tuple[int, int]:
    return max(1, round(shape[0] * factor)), max(1, round(shape[1] * factor))


def encode_png(image: Image.Image | NDArray[Any], dpi: float | None = None) -> bytes:
    """A PNG file's bytes; a boolean array, true for white, makes a 1-bit image."""
    image = image if isinstance(image, Image.Image) else Image.fromarray(image)
    buffer = io.BytesIO()
    image.save(buffer, "PNG", compress_level=3, **({"dpi": (dpi, dpi)} if dpi else {}))
    return buffer.getvalue()
