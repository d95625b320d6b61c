"""Where networks run: the device and its precision."""

import logging
import os
import re
import threading
from contextlib import AbstractContextManager, nullcontext
from typing import TYPE_CHECKING

from ..errors import InputError

if TYPE_CHECKING:
    import torch

SEGMENTING_CORES = 12  # So many cores segment about as many pages as one thread can launch the kernels for on a GPU.

_gpu_lock = threading.RLock()


def device_for(task: str, name: str, cores: int) -> "torch.device":
    """Return the device for a task's pages. `auto` leaves the segmenter to the CPU if that has many cores."""
    return select_device("cpu" if name == "auto" and task == "segment" and cores >= SEGMENTING_CORES else name)


def select_device(name: str = "auto") -> "torch.device":
    """Return the named device, tried out and made ready. `auto` takes a GPU that works, or else the CPU."""
    import torch

    if name == "auto":
        best = "cuda" if torch.cuda.is_available() else "mps" if torch.backends.mps.is_available() else "cpu"
        try:
            return select_device(best)
        except InputError as error:
            logging.getLogger(__name__).warning("running on the CPU, since %s", error)
            return torch.device("cpu")
    match = re.fullmatch(r"cpu|mps|cuda(?::(0|[1-9][0-9]*))?", name)
    if not match:
        raise InputError(f"unknown device {name!r}: use auto, cpu, cuda, cuda:N or mps")
    if name == "mps" and not torch.backends.mps.is_available():
        raise InputError("device 'mps' is not available here: use auto or cpu")
    if name.startswith("cuda") and int(match[1] or 0) >= (count := torch.cuda.device_count()):
        raise InputError(f"device {name!r} is not available here ({count} CUDA devices found): use auto or cpu")
    device = torch.device(name)
    if device.type == "cuda" and float32_demanded():
        # TF32, which CUDA uses for convolutions unasked, is no more exact than half precision.
        torch.backends.cudnn.allow_tf32 = torch.backends.cuda.matmul.allow_tf32 = False
    if device.type != "cpu":
        _try_out(device)
    return device


def is_gpu(device: "torch.device") -> bool:
    """Return whether networks take a GPU's path. For tests and rehearsals, a variable has the CPU take it too."""
    return device.type != "cpu" or _is_set("OCRD_SAEBIN_CPU_AS_GPU")


def exclusive_use(device: "torch.device") -> AbstractContextManager[object]:
    """Return a context that one thread at a time holds on a GPU, and any number on the CPU.

    MPS aborts the process when two threads use it at once, and on any GPU each would take memory of its own.
    """
    return _gpu_lock if is_gpu(device) else nullcontext()


def fast_precision(device: "torch.device") -> "torch.dtype":
    """Return half precision on a GPU, and bfloat16 on a CPU that computes in it; others only emulate it, slowly."""
    import torch

    if float32_demanded():
        return torch.float32
    if is_gpu(device):
        return torch.float16
    return torch.bfloat16 if cpu_has("avx512_bf16") else torch.float32


def cpu_has(extension: str) -> bool:
    """Return whether the CPU has `avx2` or `avx512_bf16`. Older versions of torch can tell only a few such sets."""
    import torch

    if hasattr(torch.cpu, "get_capabilities"):
        return bool(torch.cpu.get_capabilities().get(extension))
    return bool(getattr(torch.cpu, f"_is_{extension}_supported")())  # an older torch has a function for each


def float32_demanded() -> bool:
    return _is_set("OCRD_SAEBIN_FLOAT32")


def _is_set(variable: str) -> bool:
    return os.environ.get(variable, "").lower() in ("1", "true")


def _try_out(device: "torch.device") -> None:
    """Run a small convolution, since torch calls a card available even if it was built without kernels for it."""
    import torch

    try:
        with exclusive_use(device):
            ones = torch.ones(1, 1, 3, 3).to(device, fast_precision(device))
            torch.nn.functional.conv2d(ones, ones).relu().cpu()  # errors show only when the result is fetched
    except Exception as error:  # drivers and torch raise several kinds
        cause = str(error).strip().partition("\n")[0]
        raise InputError(f"device '{device}' does not work with torch {torch.__version__}: {cause}") from error
