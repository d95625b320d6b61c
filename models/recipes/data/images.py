"""Scans and masks in the form that the bundled models learned from. Any change here changes what they would learn."""

import io
from typing import Any, TypeAlias

import numpy as np
from PIL import Image

Size: TypeAlias = tuple[int, int]  # width, height

FULL_QUALITY = 90
REDUCTIONS = ((1200, 85), (1024, 72))  # A scan is reduced twice, each time to a long side and a JPEG quality.
INK_BELOW = 192  # The threshold is so high because the masks of `bickley` keep the grey of their ink.


def full_scan(original: bytes) -> tuple[bytes, Size]:
    """Return a JPEG file of the same size, in grey if the scan has no colour, and that size."""
    scan = Image.open(io.BytesIO(original)).convert("RGB")
    is_grey = not np.ptp(np.asarray(scan), axis=2).any()
    return _encoded(scan.convert("L") if is_grey else scan, "JPEG", quality=FULL_QUALITY), scan.size


def reduced_scan(content: bytes) -> tuple[bytes, Size]:
    """Return a colour JPEG file with a long side of at most 1024 pixels, and its size."""
    for side, quality in REDUCTIONS:
        scan = Image.open(io.BytesIO(content))
        factor = min(1, side / max(scan.size))
        size = max(1, round(scan.width * factor)), max(1, round(scan.height * factor))
        scan.draft("RGB", size)
        content = _encoded(scan.convert("RGB").resize(size, Image.Resampling.LANCZOS), "JPEG", quality=quality)
    return content, size


def ink_mask(original: bytes, size: Size) -> bytes:
    """Return a bitonal PNG file with black ink. Some masks have it white, so ink is what there is less of."""
    mask = Image.open(io.BytesIO(original))
    if mask.size != size:
        raise ValueError(f"it has {mask.width} × {mask.height} pixels, and its scan {size[0]} × {size[1]}")
    light = np.asarray(mask.convert("L")) >= INK_BELOW
    return _encoded(Image.fromarray(light if light.mean() >= 0.5 else ~light), "PNG")


def _encoded(image: Image.Image, form: str, **options: Any) -> bytes:
    """Return a file of the pixels alone, without the comments and profiles that Pillow would carry over."""
    image.info.clear()
    image.save(buffer := io.BytesIO(), form, **options)
    return buffer.getvalue()
