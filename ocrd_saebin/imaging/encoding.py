"""Pixels → the bytes of an image file."""

import io
from typing import Any

from numpy.typing import NDArray
from PIL import Image


def encode_png(image: Image.Image | NDArray[Any], dpi: float | None = None) -> bytes:
    """A PNG file's bytes; a boolean array, true for white, makes a 1-bit image."""
    image = image if isinstance(image, Image.Image) else Image.fromarray(image)
    buffer = io.BytesIO()
    image.save(buffer, "PNG", compress_level=3, **({"dpi": (dpi, dpi)} if dpi else {}))
    return buffer.getvalue()
