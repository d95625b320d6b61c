"""Whether an image's data breaks off. PDFium then fills the rest in, without a word.

Only missing rows count. A wrong checksum, stray bytes or a missing end mark cost no pixel, and PDFium draws on.
"""

import io
import math
import re
from collections.abc import Iterator
from typing import Any

import pikepdf
from isal import isal_zlib
from PIL import Image

from .stored import StoredImage

FLATE, JPEG, JPEG_2000 = ("/FlateDecode", "/Fl"), ("/DCTDecode", "/DCT"), "/JPXDecode"
UNCHECKED = ("/CCITTFaxDecode", "/CCF", "/JBIG2Decode")  # no decoder here tells where their data ends
CHANNELS = {"/DeviceRGB": 3, "/CalRGB": 3, "/Lab": 3, "/DeviceCMYK": 4}
ZLIB_HEADER = 2  # bytes

# Markers in a JPEG file. 0xFF before 0 is data, and restart markers lie within the data.
START_OF_IMAGE, START_OF_SCAN = b"\xff\xd8", 0xDA
MARKER = re.compile(rb"\xff[^\x00\xd0-\xd7\xff]")
SEQUENTIAL_FRAMES = (0xC0, 0xC1)
FRAMES = {*range(0xC0, 0xD0)} - {0xC4, 0xC8, 0xCC}
METADATA = {*range(0xE0, 0xF0), 0xFE}
HEIGHT, FRAME_CHANNELS, SCAN_CHANNELS = slice(5, 7), 9, 4  # where a frame's and a scan's segment state them
LOOKAHEAD = bytes(8)  # what libjpeg reads beyond the last block

# Markers in a JPEG 2000 codestream, which its packets cannot contain.
START_OF_TILE, END_OF_CODESTREAM = b"\xff\x90\x00\x0a", b"\xff\xd9"


def breaks_off(image: StoredImage) -> bool:
    filters = [str(name) for name in _listed(image.stream.get("/Filter"))]
    last = filters[-1] if filters else None
    if last in UNCHECKED:
        return False
    try:
        if last == JPEG_2000:
            return _jpeg2000_breaks_off(_decoded(image.stream, len(filters) - 1))
        if last in JPEG:
            return _jpeg_breaks_off(_decoded(image.stream, len(filters) - 1), image.size[1])
        least = _row_bytes(image) * (image.size[1] - 1) + 1  # the last row has begun
        if last in FLATE:
            return len(_inflated(_decoded(image.stream, len(filters) - 1), least)) < least
        return len(_decoded(image.stream, len(filters))) < least
    except (pikepdf.PdfError, RuntimeError, isal_zlib.error):  # type: ignore[misc]  # its stub calls the class an instance
        return True


def _listed(entry: Any) -> list[Any]:
    return [] if entry is None else list(entry) if isinstance(entry, pikepdf.Array) else [entry]


def _decoded(stream: Any, count: int) -> bytes:
    """Return the stream's data after so many of its filters."""
    if not count:
        return stream.read_raw_bytes()
    with pikepdf.new() as scratch:
        copy = scratch.copy_foreign(stream)
        for key in ("/Filter", "/DecodeParms"):
            copy[key] = pikepdf.Array(_listed(copy.get(key))[:count])
        return copy.read_bytes(pikepdf.StreamDecodeLevel.specialized)


def _row_bytes(image: StoredImage) -> int:
    """Return the bytes of a row, without the one that a predictor would add."""
    stream = image.stream
    bits = 1 if image.is_stencil else int(stream.get("/BitsPerComponent", 1)) * _channels(stream)
    return math.ceil(image.size[0] * bits / 8)


def _channels(stream: Any) -> int:
    family, *details = _listed(stream.get("/ColorSpace")) or [None]
    if family == "/ICCBased" and details and isinstance(details[0], pikepdf.Stream):
        return int(details[0].get("/N", 1))
    return len(details[0]) if family == "/DeviceN" and details else CHANNELS.get(str(family), 1)


def _inflated(data: bytes, most: int) -> bytes:
    """Return up to so many bytes of a zlib stream. Its header has to be right, but not its checksum."""
    isal_zlib.decompressobj().decompress(data[:ZLIB_HEADER])
    return isal_zlib.decompressobj(-isal_zlib.MAX_WBITS).decompress(data[ZLIB_HEADER:], most)


def _jpeg2000_breaks_off(data: bytes) -> bool:
    """Tell whether the last part of a tile is shorter than it says, or has no length and no end mark."""
    part = data[data.rfind(START_OF_TILE) :]
    length = int.from_bytes(part[6:10])
    return len(part) < length if length else END_OF_CODESTREAM not in part


def _jpeg_breaks_off(data: bytes, rows: int) -> bool:
    try:
        with Image.open(io.BytesIO(b"".join(_strict_jpeg(data, rows))), formats=["JPEG"]) as jpeg:
            jpeg.draft(None, (1, 1))
            jpeg.load()
    except (OSError, IndexError):
        return True
    return False


def _strict_jpeg(data: bytes, rows: int) -> Iterator[bytes]:
    """Yield the parts of a JPEG file that decodes only if the data holds so many rows.

    A sheet-feed scanner writes the header before it knows the height, so the PDF's height counts. And at any marker
    libjpeg makes up what is missing, so an image of a single scan ends without one.
    """
    yield START_OF_IMAGE
    position, frame = data.find(START_OF_IMAGE) + len(START_OF_IMAGE), bytearray()
    while marker := MARKER.search(data, position):
        position = marker.end() + int.from_bytes(data[marker.end() : marker.end() + 2])
        segment = data[marker.start() : position]
        if segment[1] in FRAMES:
            frame = bytearray(segment)
            frame[HEIGHT] = min(int.from_bytes(frame[HEIGHT]) or rows, rows).to_bytes(2)
            yield bytes(frame)
        elif segment[1] not in METADATA:
            yield segment
        if segment[1] == START_OF_SCAN:
            is_single = frame[1] in SEQUENTIAL_FRAMES and frame[FRAME_CHANNELS] == segment[SCAN_CHANNELS]
            end = MARKER.search(data, position)
            yield data[position : end.start() if end else None] + LOOKAHEAD if is_single else data[position:]
            return
