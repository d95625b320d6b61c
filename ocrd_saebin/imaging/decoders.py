"""The decoders for PNG, JPEG 2000 and Netpbm, which return the stored numbers.

Pillow reads only the headers of these formats. It keeps the upper byte of deep colour, which is next to nothing if
12 bits are in use, and turns the brightest values of JPEG 2000 black.
"""

import logging
from collections.abc import Callable
from typing import Any, BinaryIO

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL.ImageFile import ImageFile

from .pixels import from_colour_space, stretched, to_8_bits

CODESTREAM_START = b"\xff\x4f\xff\x51"
DEPTH_OFFSET = 42  # bytes from the start of a JPEG 2000 codestream to its first channel's bits less one
PROFILE_BOX = (b"colr\2", b"colr\3")  # the type of a JPEG 2000 box, and the methods that give an ICC profile
BOXES_REACH = 2**16  # bytes of a JPEG 2000 file within which its header's boxes start

logging.getLogger("imagecodecs").addHandler(logging.NullHandler())  # libpng warns of every interlaced file


def jpeg2000_profile(file: BinaryIO) -> bytes | None:
    """Return the ICC profile of a JPEG 2000 file, which Pillow does not read."""
    file.seek(0)
    boxes = file.read(BOXES_REACH).partition(CODESTREAM_START)[0]
    if (start := max(map(boxes.find, PROFILE_BOX))) < 0:
        return None
    file.seek(start + 7)  # past the type, the method and two more bytes; the box's length stands before the type
    return file.read(int.from_bytes(boxes[start - 4 : start]) - 11)


def _png(content: bytes, header: ImageFile) -> NDArray[Any]:
    import imagecodecs

    return imagecodecs.png_decode(content)


def _jpeg2000(content: bytes, header: ImageFile) -> NDArray[Any]:
    import imagecodecs

    codestream, profile = content[content.index(CODESTREAM_START) :], header.info.get("icc_profile")
    if header.mode in ("P", "PA"):
        return imagecodecs.jpeg2k_decode(content, planar=False)
    samples = imagecodecs.jpeg2k_decode(codestream if profile else content, planar=False)  # or it applies the profile
    samples = stretched(samples, 2 ** (codestream[DEPTH_OFFSET] + 1) - 1)
    return from_colour_space(to_8_bits(samples), "CMYK", profile) if header.mode == "CMYK" else samples


def _netpbm(content: bytes, header: Any) -> NDArray[Any]:
    if (samples := cv2.imdecode(np.frombuffer(content, np.uint8), cv2.IMREAD_UNCHANGED)) is None:
        raise ValueError("it is truncated or damaged")
    if (tile := header.tile[0]).codec_name == "ppm":  # a binary file that states its own white
        samples = stretched(samples, tile.args[-1])
    return samples[..., ::-1] if samples.ndim == 3 else samples


# By Pillow's name for the format. Each returns grey or RGB samples, with any alpha last.
DECODERS: dict[str | None, Callable[[bytes, ImageFile], NDArray[Any]]] = {
    "PNG": _png,
    "JPEG2000": _jpeg2000,
    "PPM": _netpbm,
}
