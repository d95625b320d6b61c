"""How many cores there are, and how many of them torch uses."""

import math
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .memory import without_garbage_collection


def usable_cores(quota_file: Path = Path("/sys/fs/cgroup/cpu.max")) -> int:
    """Return the cores that this process may use, by its affinity and its container's quota."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    try:
        quota, period = quota_file.read_text().split()
        return max(1, min(cores, math.ceil(int(quota) / int(period))))
    except (OSError, ValueError):  # no cgroup, or a quota of "max"
        return cores


def one_thread_each() -> None:
    """Have torch and OpenCV compute on the thread that calls them, in the whole process.

    Pages and tiles then run side by side, with the same result for any number of cores, and torch is safe to fork.
    """
    with without_garbage_collection():
        import cv2
        import torch

    torch.set_num_threads(1)
    cv2.setNumThreads(1)


@contextmanager
def torch_threads(count: int) -> Iterator[None]:
    """Have torch compute on so many threads, and afterwards on as many as before."""
    import torch

    if (before := torch.get_num_threads()) == count:
        yield
        return
    torch.set_num_threads(count)
    try:
        yield
    finally:
        torch.set_num_threads(before)
