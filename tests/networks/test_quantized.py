from dataclasses import replace

import pytest
import torch
from support import page

from ocrd_saebin import Binarizer, InputError
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.networks import kernels
from ocrd_saebin.networks.modelfile import load_model, open_model, save_model
from ocrd_saebin.runtime.devices import cpu_has


@pytest.mark.skipif(not cpu_has("avx2"), reason="8 bits need an x86 CPU")
@pytest.mark.parametrize("weight_bits, least_f", [(8, 99.3), (7, 99.1)])
def test_8_bits_give_nearly_the_ink_of_32(monkeypatch, weight_bits, least_f):
    if weight_bits == 8 and not kernels.sums_in_32_bits():
        pytest.skip("weights of 8 bits need VNNI")
    monkeypatch.setattr(kernels, "sums_in_32_bits", lambda: weight_bits == 8)
    exact = Binarizer(device="cpu")
    monkeypatch.delenv("OCRD_SAEBIN_FLOAT32")
    fast = Binarizer(device="cpu")
    assert fast._tiled.quantized and not exact._tiled.quantized
    for pixels in (page().pixels, page().pixels[100:137, 100:301]):
        assert f_measure(fast.binarize(pixels), exact.binarize(pixels)) > least_f


def test_a_model_without_scales_and_another_cpu_run_in_floats(default_precision, monkeypatch):
    model = open_model("default", "binarize")
    assert not Binarizer(replace(model, quantization=None), device="cpu")._tiled.quantized
    monkeypatch.setattr(torch.cpu, "get_capabilities", dict, raising=False)
    assert not Binarizer(model, device="cpu")._tiled.quantized


@pytest.mark.parametrize("damage", [lambda s: s[1:], lambda s: [[0.0] * len(plane) for plane in s], lambda s: "steps"])
def test_damaged_scales_are_refused(tmp_path, damage):
    model = open_model("default", "binarize")
    save_model(tmp_path / "bad", replace(model, quantization=damage(model.quantization)))
    with pytest.raises(InputError, match=r"bad: .*quantization scales"):
        load_model(tmp_path / "bad")
