"""Pixels → the bytes of an image file."""

import io
import struct
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np
from isal import isal_zlib
from PIL import Image, PngImagePlugin, TiffImagePlugin, TiffTags

from ..errors import InputError
from .decoding import Scan
from .pixels import BAND, Mask, Pixels, is_bitonal, to_grey
from .profiles import fitting_profile
from .resolution import across_and_down

BITONAL_SUFFIXES = (".png", ".tif", ".tiff")
JPEG_SUFFIXES = (".jpg", ".jpeg")
JPEG_QUALITY, LARGEST_JPEG_SIDE = 92, 65_000
PNG_EFFORT = 2  # of 3
PNG_SIGNATURE, PNG_FILTER_UP = b"\x89PNG\r\n\x1a\n", 2
PNG_GREY, PNG_RGB = 0, 2  # colour types
INCH = 0.0254  # metres


def encode_scan(scan: Scan) -> bytes:
    """Return a PNG file of the scan, with its resolution and its profile."""
    return encode_png(scan.pixels, scan.stated_dpi, scan.profile)


def encode_png(pixels: Pixels | Mask, dpi: float | None = None, profile: bytes | None = None) -> bytes:
    """Return a PNG file's bytes. A boolean array, true for white, makes a 1-bit image.

    ISA-L compresses a scan seven times as fast as the zlib in libpng and Pillow, to files a few per cent larger.
    """
    file, is_mask = io.BytesIO(), pixels.dtype == bool
    file.write(PNG_SIGNATURE)
    bits, colour_type = 1 if is_mask else 8, PNG_RGB if pixels.ndim == 3 else PNG_GREY
    PngImagePlugin.putchunk(file, b"IHDR", struct.pack(">IIBB3x", *pixels.shape[1::-1], bits, colour_type))
    if profile := fitting_profile(profile, pixels.ndim):
        PngImagePlugin.putchunk(file, b"iCCP", b"ICC profile\0\0", zlib.compress(profile))
    if dpi:
        per_metre = (round(per_inch / INCH) for per_inch in across_and_down(dpi))
        PngImagePlugin.putchunk(file, b"pHYs", struct.pack(">IIB", *per_metre, 1))
    compressor = isal_zlib.compressobj(PNG_EFFORT)
    for rows in _png_rows(np.packbits(pixels, axis=1) if is_mask else pixels):
        PngImagePlugin.putchunk(file, b"IDAT", compressor.compress(rows.data))
    PngImagePlugin.putchunk(file, b"IDAT", compressor.flush())
    PngImagePlugin.putchunk(file, b"IEND")
    return file.getvalue()


def _png_rows(samples: Pixels) -> Iterator[Pixels]:
    """Yield bands of rows as PNG stores them: the filter's number, and each byte less the one above it."""
    above = np.zeros((1, samples[0].size), np.uint8)
    for top in range(0, len(samples), BAND):
        band = samples[top : top + BAND].reshape(-1, above.size)
        rows = np.full((len(band), 1 + above.size), PNG_FILTER_UP, np.uint8)
        np.subtract(band, np.vstack([above, band[:-1]]), out=rows[:, 1:])
        above = band[-1:]
        yield rows


def encode_bitonal(ink: Mask, suffix: str, dpi: float | None = None) -> bytes:
    """Return a 1-bit file with the ink in black: PNG or Group 4 TIFF, by a file name's suffix in any case."""
    if suffix.lower() not in BITONAL_SUFFIXES:
        raise InputError(f"cannot write a bitonal image as {suffix!r}: use one of {', '.join(BITONAL_SUFFIXES)}")
    return encode_png(~ink, dpi) if suffix.lower() == ".png" else _encode_group_4(ink, dpi)


def encode_image(pixels: Pixels, suffix: str, dpi: float | None = None, profile: bytes | None = None) -> bytes:
    """Return a PNG, TIFF or JPEG file, by a file name's suffix in any case.

    The first two hold black and white in 1 bit.
    """
    if (suffix := suffix.lower()) not in (known := BITONAL_SUFFIXES + JPEG_SUFFIXES):
        raise InputError(f"cannot write an image as {suffix!r}: use one of {', '.join(known)}")
    if suffix in BITONAL_SUFFIXES and is_bitonal(pixels):
        return encode_bitonal(to_grey(pixels) == 0, suffix, dpi)
    if suffix == ".png":
        return encode_png(pixels, dpi, profile)
    encode = _encode_jpeg if suffix in JPEG_SUFFIXES else _encode_tiff
    return encode(pixels, dpi, fitting_profile(profile, pixels.ndim))


def _encode_jpeg(pixels: Pixels, dpi: float | None, profile: bytes | None) -> bytes:
    """Return a JPEG file with colour at the full resolution, which thin red writing needs."""
    if max(pixels.shape) > LARGEST_JPEG_SIDE:
        raise InputError(f"JPEG cannot hold a side of more than {LARGEST_JPEG_SIDE} pixels")
    Image.fromarray(pixels).save(
        buffer := io.BytesIO(), "JPEG", quality=JPEG_QUALITY, subsampling=0, icc_profile=profile, **_resolution(dpi)
    )
    return buffer.getvalue()


def _encode_tiff(pixels: Pixels, dpi: float | None, profile: bytes | None) -> bytes:
    import tifffile  # it takes a while to import

    tifffile.imwrite(
        buffer := io.BytesIO(),
        pixels,
        photometric="rgb" if pixels.ndim == 3 else "minisblack",
        compression="adobe_deflate",
        resolution=across_and_down(dpi) if dpi else None,
        iccprofile=profile,
        metadata=None,
        software=False,
        maxworkers=1,
    )
    return buffer.getvalue()


def _encode_group_4(ink: Mask, dpi: float | None) -> bytes:
    """Return a TIFF of one strip in which white is zero, as in a fax.

    Some readers assume both, and Group 4 compresses best that way.
    """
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
