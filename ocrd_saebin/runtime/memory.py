"""Tuning the C allocator, so that tiles are fast and long books stay flat."""

import ctypes
import itertools
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    pass


def keep_freed_memory() -> None:
    """Have glibc reuse the buffers of one tile for the next, instead of faulting in fresh pages each time.

    This holds for the whole process, so only our own executables call it.
    """
    mallopt = getattr(ctypes.CDLL(None), "mallopt", None) if sys.platform == "linux" else None
    if mallopt:
        trim_threshold, mmap_threshold = -1, -3
        mallopt(trim_threshold, 256 << 20)
        mallopt(mmap_threshold, 32 << 20)


_pages_done = itertools.count(1)


def release_freed_memory() -> None:
    """Call it after each page. Every 25th time it hands back the gaps between live blocks, which pile up otherwise."""
    if (
        next(_pages_done) % 25 == 0
        and sys.platform == "linux"
        and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None))
    ):
        trim(0)
