import sys

import numpy as np
import pytest
import torch
from support import page, run

from ocrd_saebin import Binarizer
from ocrd_saebin.networks.kernels import runs_in_bytes
from ocrd_saebin.runtime.devices import cpu_has

pytestmark = pytest.mark.skipif(not cpu_has("avx2"), reason="8 bits need an x86 CPU")


def raising(kernel, *arguments):
    raise RuntimeError("could not create a primitive descriptor")


def without_bias(kernel, *arguments):
    return kernel(*arguments[:6], None, *arguments[7:])


FAULTS = {
    "packing raises": ("qconv_prepack", raising, "could not create"),
    "raises": ("qconv2d_pointwise", raising, "could not create"),
    "other arguments": ("qconv2d_pointwise", lambda kernel, *arguments: kernel(*arguments[1:]), "fail"),
    "zeros": ("qconv2d_pointwise", lambda kernel, *arguments: kernel(*arguments) * 0, "wrong numbers"),
    "a count too low": ("qconv2d_pointwise", lambda kernel, *arguments: kernel(*arguments).clamp(1) - 1, "wrong"),
    "no bias": ("qconv2d_pointwise", without_bias, "wrong numbers"),
    "floats": ("qconv2d_pointwise", lambda kernel, *arguments: kernel(*arguments).float(), "wrong numbers"),
    "another size": ("qconv2d_pointwise", lambda kernel, *arguments: kernel(*arguments)[..., 1:], "wrong numbers"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_faulty_kernel_gives_the_float_result_and_a_warning(monkeypatch, caplog, fault):
    pixels = page().pixels[100:228, 100:292]
    expected = Binarizer(device="cpu").activations(pixels)
    monkeypatch.delenv("OCRD_SAEBIN_FLOAT32")
    monkeypatch.setattr(torch.cpu, "get_capabilities", lambda: {"avx2": True}, raising=False)  # and no bfloat16
    name, faulty, cause = FAULTS[fault]
    kernel = getattr(torch.ops.onednn, name)
    monkeypatch.setattr(torch.ops.onednn, name, lambda *arguments: faulty(kernel, *arguments))
    assert np.array_equal(Binarizer(device="cpu").activations(pixels), expected)
    (warning,) = caplog.messages
    assert "in floats" in warning and cause in warning


def test_sound_kernels_are_used_without_a_word(default_precision, caplog):
    assert runs_in_bytes(torch.device("cpu")) and not caplog.messages


def test_weights_get_7_bits_where_onednn_uses_no_vnni():
    code = "from ocrd_saebin.networks.kernels import *; print(runs_in_bytes(torch.device('cpu')), sums_in_32_bits())"
    done = run(sys.executable, "-c", code, env={"ONEDNN_MAX_CPU_ISA": "AVX2", "OCRD_SAEBIN_FLOAT32": ""})
    assert done.stdout == "True False\n"


COUNT_NEW_THREADS = """
import os, sys, cv2, numpy as np
from ocrd_saebin import Binarizer
cv2.setNumThreads(0)
binarizer = Binarizer(device="cpu", threads=int(sys.argv[1]))
before = set(os.listdir("/proc/self/task"))
binarizer.binarize(np.random.default_rng(0).integers(256, size=(256, 256), dtype=np.uint8))
print(len(set(os.listdir("/proc/self/task")) - before))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="threads are counted in /proc")
@pytest.mark.parametrize("cores, for_one_tile", [(1, 0), (2, 1)])
def test_the_kernels_start_no_threads_beside_their_worker(cores, for_one_tile):
    """OpenMP keeps the threads that it has started, and is told here to want more than one on any machine."""
    done = run(sys.executable, "-c", COUNT_NEW_THREADS, cores, env={"OMP_NUM_THREADS": "4", "OCRD_SAEBIN_FLOAT32": ""})
    assert done.stdout == f"{for_one_tile}\n" and not done.stderr
