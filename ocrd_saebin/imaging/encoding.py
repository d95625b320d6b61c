"""Pixels → the bytes of an image file."""

import io
import struct
import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image, PngImagePlugin, TiffImagePlugin, TiffTags

from ..errors import InputError
from .pixels import Mask, Pixels, is_bitonal, to_grey
from .resolution import across_and_down

BITONAL_SUFFIXES = (".png", ".tif", ".tiff")
JPEG_SUFFIXES = (".jpg", ".jpeg")
JPEG_QUALITY, LARGEST_JPEG_SIDE = 92, 65_000
PNG_EFFORT = 3  # of 9
INCH = 0.0254  # metres


def encode_png(image: Image.Image | NDArray[Any], dpi: float | None = None) -> bytes:
    """A PNG file's bytes; a boolean array, true for white, makes a 1-bit image."""
    if isinstance(image, np.ndarray) and image.dtype == bool:
        return _encode_packed(image, dpi)
    image = image if isinstance(image, Image.Image) else Image.fromarray(image)
    buffer = io.BytesIO()
    image.save(buffer, "PNG", compress_level=PNG_EFFORT, **_resolution(dpi))
    return buffer.getvalue()


def encode_bitonal(ink: Mask, suffix: str, dpi: float | None = None) -> bytes:
    """A 1-bit file with the ink in black: PNG or Group 4 TIFF, by a file name's suffix in any case."""
    if suffix.lower() not in BITONAL_SUFFIXES:
        raise InputError(f"cannot write a bitonal image as {suffix!r}: use one of {', '.join(BITONAL_SUFFIXES)}")
    return encode_png(~ink, dpi) if suffix.lower() == ".png" else _encode_group_4(ink, dpi)


def encode_image(pixels: Pixels, suffix: str, dpi: float | None = None) -> bytes:
    """A PNG, TIFF or JPEG file, by a file name's suffix in any case. The first two hold black and white in 1 bit."""
    if (suffix := suffix.lower()) not in (known := BITONAL_SUFFIXES + JPEG_SUFFIXES):
        raise InputError(f"cannot write an image as {suffix!r}: use one of {', '.join(known)}")
    if suffix in BITONAL_SUFFIXES and is_bitonal(grey := to_grey(pixels)):
        return encode_bitonal(grey == 0, suffix, dpi)
    if suffix == ".png":
        return encode_png(pixels, dpi)
    image, buffer = Image.fromarray(pixels), io.BytesIO()
    if suffix not in JPEG_SUFFIXES:
        image.save(buffer, "TIFF", compression="tiff_adobe_deflate", **_resolution(dpi))
    elif max(image.size) > LARGEST_JPEG_SIDE:
        raise InputError(f"JPEG cannot hold a side of more than {LARGEST_JPEG_SIDE} pixels")
    else:  # colour at the full resolution, for thin red writing
        image.save(buffer, "JPEG", quality=JPEG_QUALITY, subsampling=0, **_resolution(dpi))
    return buffer.getvalue()


def _encode_packed(white: Mask, dpi: float | None) -> bytes:
    """A 1-bit PNG file. Pillow packs and filters the rows pixel by pixel, which takes three times as long."""
    buffer = io.BytesIO()
    buffer.write(b"\x89PNG\r\n\x1a\n")
    PngImagePlugin.putchunk(buffer, b"IHDR", struct.pack(">IIB4x", *white.shape[::-1], 1))
    if dpi:
        per_metre = (round(per_inch / INCH) for per_inch in across_and_down(dpi))
        PngImagePlugin.putchunk(buffer, b"pHYs", struct.pack(">IIB", *per_metre, 1))
    unfiltered_rows = np.pad(np.packbits(white, axis=1), ((0, 0), (1, 0)))
    runs = zlib.compressobj(strategy=zlib.Z_RLE)  # twice as fast as a search for repeats, and as small
    PngImagePlugin.putchunk(buffer, b"IDAT", runs.compress(unfiltered_rows.tobytes()) + runs.flush())
    PngImagePlugin.putchunk(buffer, b"IEND")
    return buffer.getvalue()


def _encode_group_4(ink: Mask, dpi: float | None) -> bytes:
    """One strip in which white is zero, as in a fax: some readers assume both, and the codes are made for it."""
    buffer = io.BytesIO()
    tags = {TiffImagePlugin.ROWSPERSTRIP: len(ink)}
    Image.fromarray(ink).save(buffer, "TIFF", compression="group4", tiffinfo=tags, **_resolution(dpi))
    # Asked for that, Pillow inverts pixel by pixel in Python. So the ink goes in as ones, and the tag is set here.
    tiff = buffer.getvalue()
    entry = struct.Struct(("<" if tiff.startswith(b"II") else ">") + "HHIH")  # tag, type, count, value
    black_is_zero, white_is_zero = (
        entry.pack(TiffImagePlugin.PHOTOMETRIC_INTERPRETATION, TiffTags.SHORT, 1, value) for value in (1, 0)
    )
    return white_is_zero.join(tiff.rsplit(black_is_zero, 1))  # the tags follow the pixels


def _resolution(dpi: float | None) -> dict[str, Any]:
    return {"dpi": across_and_down(dpi)} if dpi else {}
