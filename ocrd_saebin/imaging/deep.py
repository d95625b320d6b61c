"""JPEG 2000, PNG and Netpbm files of more than 8 bits a sample.

Pillow keeps the upper byte of deep colour, which is next to nothing if 12 bits are in use, and turns the brightest
values of JPEG 2000 black. These files go to libraries that return the stored numbers.
"""

from collections.abc import Callable
from typing import Any, BinaryIO

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from .pixels import from_colour_space, to_8_bits

PNG_DEPTH_OFFSET = 24  # bytes from the file's start
CODESTREAM_START = b"\xff\x4f\xff\x51"
CODESTREAM_DEPTH_OFFSET = 42  # bytes from there to the first channel's bits less one, plus 128 if it is signed


def deep_samples(image: Image.Image, file: BinaryIO) -> NDArray[Any] | None:
    """Grey or RGB with any alpha last, for an image that Pillow has opened from the file; None if it is not deep."""
    if image.format not in _FORMATS:
        return None
    is_deep, decode = _FORMATS[image.format]
    if not is_deep(image, file):
        return None
    file.seek(0)
    samples = decode(file.read())
    return from_colour_space(to_8_bits(samples), "CMYK") if image.mode == "CMYK" else samples


def _png_is_deep(image: Image.Image, file: BinaryIO) -> bool:
    return _read_at(file, PNG_DEPTH_OFFSET, 1)[0] > 8


def _jpeg2000_is_deep(image: Image.Image, file: BinaryIO) -> bool:
    start = 0
    while _read_at(file, start, 4) != CODESTREAM_START:
        box = _read_at(file, start, 16)  # its length, its type, and a longer length if the first is 1
        long = box[:4] == b"\0\0\0\1"
        length = int.from_bytes(box[8:] if long else box[:4])
        if box[4:8] == b"jp2c":
            length = 16 if long else 8  # the codestream is inside
        if not length:
            raise ValueError("it has no codestream")
        start += length
    return _read_at(file, start + CODESTREAM_DEPTH_OFFSET, 1)[0] >= 8


def _netpbm_is_deep(image: Image.Image, file: BinaryIO) -> bool:
    arguments = getattr(image, "tile", [])[0].args  # with the white value last, unless that is 255
    return image.mode == "RGB" and isinstance(arguments[-1], int) and arguments[-1] > 255


def _decode_png(content: bytes) -> NDArray[Any]:
    import imagecodecs

    return imagecodecs.png_decode(content)


def _decode_jpeg2000(content: bytes) -> NDArray[Any]:
    import imagecodecs

    return imagecodecs.jpeg2k_decode(content, planar=False)


def _decode_netpbm(content: bytes) -> NDArray[Any]:
    if (bgr := cv2.imdecode(np.frombuffer(content, np.uint8), cv2.IMREAD_UNCHANGED)) is None:
        raise ValueError("it is truncated or damaged")
    return bgr[..., ::-1]


def _read_at(file: BinaryIO, offset: int, count: int) -> bytes:
    file.seek(offset)
    if len(content := file.read(count)) < count:
        raise ValueError("it is truncated")
    return content


_FORMATS: dict[str | None, tuple[Callable[[Image.Image, BinaryIO], bool], Callable[[bytes], NDArray[Any]]]] = {
    "PNG": (_png_is_deep, _decode_png),
    "JPEG2000": (_jpeg2000_is_deep, _decode_jpeg2000),
    "PPM": (_netpbm_is_deep, _decode_netpbm),
}
