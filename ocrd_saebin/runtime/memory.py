"""How much memory there is, and tuning the C allocator and the garbage collector for fast tiles and long books."""

import ctypes
import gc
import itertools
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil

M_TRIM_THRESHOLD, M_MMAP_THRESHOLD = -1, -3  # glibc's numbers for these options
KEPT_FREE_BYTES = 256 << 20
LARGEST_REUSED_BYTES = 32 << 20  # larger blocks go back to the system at once
PAGES_BETWEEN_TRIMS = 25
LARGE_PAGE = 25e6  # pixels, from which the heap is trimmed between a page's steps too

_pages_done = itertools.count(1)


def usable_memory(limit_file: Path = Path("/sys/fs/cgroup/memory.max")) -> int:
    """Return the bytes that this process may still take, by the machine's free memory and its container's limit."""
    free = psutil.virtual_memory().available
    try:
        return min(free, int(limit_file.read_text()) - psutil.Process().memory_info().rss)
    except (OSError, ValueError):  # no cgroup, or a limit of "max"
        return free


def keep_freed_memory() -> None:
    """Have glibc reuse the buffers of one tile for the next, instead of faulting in fresh pages each time.

    This holds for the whole process, so only our own executables call it.
    """
    if mallopt := from_glibc("mallopt"):
        mallopt(M_TRIM_THRESHOLD, KEPT_FREE_BYTES)
        mallopt(M_MMAP_THRESHOLD, LARGEST_REUSED_BYTES)


def release_freed_memory() -> None:
    """Count a finished page, and every few pages trim the heap, whose gaps pile up otherwise."""
    if next(_pages_done) % PAGES_BETWEEN_TRIMS == 0:
        trim_the_heap()


def trim_the_heap() -> None:
    """Hand back the gaps between live blocks. The arrays of a large page cannot use them, and would come on top."""
    if trim := from_glibc("malloc_trim"):
        trim(0)


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """Pause the collector, and keep it off what is made meanwhile. Imports make many objects and no garbage."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.freeze()
            gc.enable()


def from_glibc(function: str) -> Callable[..., int] | None:
    return getattr(ctypes.CDLL(None), function, None) if sys.platform == "linux" else None
