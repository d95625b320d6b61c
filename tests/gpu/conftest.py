"""The tests of `make test-gpu`. TEST_DEVICE names the device under test; with `cpu` they are only rehearsed."""

import os

import numpy as np
import pytest
import torch

from ocrd_saebin import InputError
from ocrd_saebin.runtime.devices import select_device
from ocrd_saebin.training.synthetic import newspapers, pages
from ocrd_saebin.training.synthetic.compositor import Compositor
from ocrd_saebin.training.synthetic.scanning import scanned
from ocrd_saebin.training.synthetic.scripts import PLAIN_LATIN


@pytest.fixture(scope="session")
def device():
    name = os.environ.get("TEST_DEVICE", "cuda")
    try:
        select_device(name)
    except InputError as error:
        pytest.exit(f"nothing was tested: {error}. `make test-gpu DEVICE=cpu` rehearses these tests.", returncode=1)
    print(f"\ntorch {torch.__version__} on", torch.cuda.get_device_name(name) if "cuda" in name else name)
    return name


@pytest.fixture(scope="session")
def typeset():
    """Twelve scans with their true lines, in turn of a book, a newspaper, tables and verse."""
    scans = []
    for seed, kind in enumerate([pages.book, newspapers.newspaper, pages.tables, pages.verse] * 3):
        kind(compositor := Compositor(rng := np.random.default_rng(seed), PLAIN_LATIN, by_hand=False))
        scans.append(scanned(rng, compositor.sheet, by_hand=False))
    return scans


@pytest.fixture(autouse=True)
def rehearsal(device, monkeypatch):
    """In a rehearsal the CPU takes the path of a GPU, through the owner's queue and in half precision."""
    if device == "cpu":
        monkeypatch.setenv("OCRD_SAEBIN_CPU_AS_GPU", "true")


@pytest.fixture
def reference(default_precision, monkeypatch):
    """Returns a function's result for the CPU in float32. Everything else in the test has the default precision."""

    def in_float32(function):
        with monkeypatch.context() as patched:
            patched.setenv("OCRD_SAEBIN_FLOAT32", "true")
            patched.delenv("OCRD_SAEBIN_CPU_AS_GPU", raising=False)
            return function("cpu")

    return in_float32
