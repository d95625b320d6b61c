"""Where networks run: the device, the precision, the threads and the memory allocator."""

import ctypes
import itertools
import math
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from .errors import InputError

if TYPE_CHECKING:
    import torch


def select_device(name: str = "auto") -> "torch.device":
    import torch

    if name == "auto":
        name = "cuda" if torch.cuda.is_available() else "mps" if torch.backends.mps.is_available() else "cpu"
    match = re.fullmatch(r"cpu|mps|cuda(?::(0|[1-9][0-9]*))?", name)
    if not match:
        raise InputError(f"unknown device {name!r}: use auto, cpu, cuda, cuda:N or mps")
    if name == "mps" and not torch.backends.mps.is_available():
        raise InputError("device 'mps' is not available here: use auto or cpu")
    if name.startswith("cuda") and int(match[1] or 0) >= (count := torch.cuda.device_count()):
        raise InputError(f"device {name!r} is not available here ({count} CUDA devices found): use auto or cpu")
    return torch.device(name)


def fast_precision(device: "torch.device") -> "torch.dtype":
    """Half precision on a GPU, and bfloat16 on a CPU that computes in it; others only emulate it, slowly."""
    import torch

    if os.environ.get("OCRD_SAEBIN_FLOAT32", "").lower() in ("1", "true"):
        return torch.float32
    if device.type != "cpu":
        return torch.float16
    capabilities: dict[str, object] = getattr(torch.cpu, "get_capabilities", dict)()  # an older torch does not tell
    return torch.bfloat16 if capabilities.get("avx512_bf16") else torch.float32


def usable_cores(quota_file: Path = Path("/sys/fs/cgroup/cpu.max")) -> int:
    """The cores that this process may use, by its affinity and its container's quota."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    try:
        quota, period = quota_file.read_text().split()
        return max(1, min(cores, math.ceil(int(quota) / int(period))))
    except (OSError, ValueError):  # no cgroup, or a quota of "max"
        return cores


@contextmanager
def torch_threads(count: int) -> Iterator[None]:
    import torch

    if (before := torch.get_num_threads()) == count:
        yield
        return
    torch.set_num_threads(count)
    try:
        yield
    finally:
        torch.set_num_threads(before)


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
