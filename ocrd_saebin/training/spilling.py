"""Keeping more training pages than fit into memory."""

import mmap
import pickle
from collections.abc import Iterable
from tempfile import TemporaryFile
from typing import TypeVar

ALIGNMENT = 64  # Each array begins at a multiple of so many bytes.

Page = TypeVar("Page")


def spilled(pages: Iterable[Page]) -> list[Page]:
    """Return the pages with their arrays read-only in a temporary file, of which the system caches what fits."""
    with TemporaryFile() as file:

        def write(buffer: pickle.PickleBuffer) -> None:
            start = file.seek(-file.tell() % ALIGNMENT, 1)
            spans.append(slice(start, start + file.write(buffer.raw())))

        spans: list[slice] = []
        rests = [pickle.dumps(page, 5, buffer_callback=write) for page in pages]
        file.truncate(file.tell() + 1)  # An empty file cannot be mapped.
        whole = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
    buffers = (whole[span] for span in spans)
    return [pickle.loads(rest, buffers=buffers) for rest in rests]
