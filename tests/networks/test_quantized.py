from dataclasses import replace

import pytest
import torch
from support import page

from ocrd_saebin import Binarizer, InputError
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.imaging.pixels import resize, to_grey
from ocrd_saebin.networks import kernels
from ocrd_saebin.networks.inputs import whole_page
from ocrd_saebin.networks.modelfile import load_model, open_model, save_model
from ocrd_saebin.networks.planes import close_view
from ocrd_saebin.networks.quantized.scales import measure_scales
from ocrd_saebin.runtime.devices import cpu_has
from ocrd_saebin.segmentation.inference.maps import Maps
from ocrd_saebin.segmentation.inference.networks import Networks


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


@pytest.mark.skipif(not cpu_has("avx2"), reason="8 bits need an x86 CPU")
@pytest.mark.parametrize("size", [(640, 448), (301, 77)])
def test_both_views_of_a_segmenter_give_nearly_the_maps_of_floats(monkeypatch, size):
    model, pixels = open_model("default", "segment"), page().pixels
    views = whole_page("overview", resize(pixels, 768, 512)), close_view(to_grey(pixels[:896]))
    model = replace(model, quantization=measure_scales(model.network, *([view[None]] for view in views)))
    exact = Networks(model, torch.device("cpu"))
    monkeypatch.delenv("OCRD_SAEBIN_FLOAT32")
    fast = Networks(model, torch.device("cpu"))
    assert fast.quantized and not exact.quantized
    grey = to_grey(pixels := pixels[: size[0], -size[1] - 150 : -150])
    said, true = (Maps(grey, each.close(grey), each.overview(pixels)) for each in (fast, exact))
    assert said.logits.shape == true.logits.shape and f_measure(said.band > 0.5, true.band > 0.5) > 97
    assert (said.classes.argmax(axis=0) == true.classes.argmax(axis=0)).mean() > 0.97
