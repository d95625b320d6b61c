"""Where networks run: the device and its precision."""

import os
import re
from typing import TYPE_CHECKING

from ..errors import InputError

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
