"""Pixels → the bytes of an image file."""

import io
import struct
import zlib
from typing import Any

import numpy as np
from PIL import Image, PngImagePlugin, TiffImagePlugin, TiffTags

from ..errors import InputError
from .pixels import BAND, Mask, Pixels, is_bitonal, to_grey
from .resolution import across_and_down

BITONAL_SUFFIXES = (".png", ".tif", ".tiff")
JPEG_SUFFIXES = (".jpg", ".jpeg")
JPEG_QUALITY, LARGEST_JPEG_SIDE = 92, 65_000
PNG_EFFORT = 3  # of 9
PNG_GREY, PNG_RGB = 0, 2  # colour types
PNG_UNFILTERED, PNG_LESS_ROW_ABOVE = 0, 2  # filters
INCH = 0.0254  # metres


def encode_png(pixels: Pixels | Mask, dpi: float | None = None) -> bytes:
    """A PNG file's bytes; a boolean array, true for white, makes a 1-bit image.

    Pillow takes up to three times as long, and first copies the pixels, for which a very large page has no room.
    """
    is_mask, buffer = pixels.dtype == bool, io.BytesIO()
    buffer.write(b"\x89PNG\r\n\x1a\n")
    bits, colour_type = 1 if is_mask else 8, PNG_RGB if pixels.ndim == 3 else PNG_GREY
    PngImagePlugin.putchunk(buffer, b"IHDR", struct.pack(">IIBB3x", *pixels.shape[1::-1], bits, colour_type))
    if dpi:
        per_metre = (round(per_inch / INCH) for per_inch in across_and_down(dpi))
        PngImagePlugin.putchunk(buffer, b"pHYs", struct.pack(">IIB", *per_metre, 1))
    # For a mask, coding its runs is twice as fast as a search for repeats, and as small.
    deflate = zlib.compressobj(strategy=zlib.Z_RLE) if is_mask else zlib.compressobj(PNG_EFFORT)
    for top in range(0, len(pixels), BAND):
        if compressed := deflate.compress(_filtered_band(pixels, top).tobytes()):
            PngImagePlugin.putchunk(buffer, b"IDAT", compressed)
    PngImagePlugin.putchunk(buffer, b"IDAT", deflate.flush())
    PngImagePlugin.putchunk(buffer, b"IEND")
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
    return _encode_jpeg(pixels, dpi) if suffix in JPEG_SUFFIXES else _encode_tiff(pixels, dpi)


def _encode_jpeg(pixels: Pixels, dpi: float | None) -> bytes:
    """With colour at the full resolution, for thin red writing."""
    if max(pixels.shape) > LARGEST_JPEG_SIDE:
        raise InputError(f"JPEG cannot hold a side of more than {LARGEST_JPEG_SIDE} pixels")
    Image.fromarray(pixels).save(
        buffer := io.BytesIO(), "JPEG", quality=JPEG_QUALITY, subsampling=0, **_resolution(dpi)
    )
    return buffer.getvalue()


def _encode_tiff(pixels: Pixels, dpi: float | None) -> bytes:
    import tifffile  # it takes a while to import

    tifffile.imwrite(
        buffer := io.BytesIO(),
        pixels,
        photometric="rgb" if pixels.ndim == 3 else "minisblack",
        compression="adobe_deflate",
        resolution=across_and_down(dpi) if dpi else None,
        metadata=None,
        software=False,
        maxworkers=1,
    )
    return buffer.getvalue()


def _filtered_band(pixels: Pixels | Mask, top: int) -> Pixels:
    """PNG's rows, each after the number of its filter: a mask's as they are, and others less the row above."""
    band = pixels[top : top + BAND]
    if band.dtype == bool:
        return np.insert(np.packbits(band, axis=1), 0, PNG_UNFILTERED, axis=1)
    steps = np.diff(band, axis=0, prepend=pixels[top - 1 : top] if top else np.uint8(0))
    return np.insert(steps.reshape(len(band), -1), 0, PNG_LESS_ROW_ABOVE, axis=1)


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
